"""What a sheet holds out of sight, and could change a plan: hidden columns and pop-up comments."""

import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from seqmatch.plugin import Table
from seqmatch_formats.markup import Position, rich_text

_TIMES = (
    r"(?<![\d:.])\d\d?(:[0-5]\d|(\.[0-5]\d)? ?[ap]m\b)",  # 15:00, 3pm
    r"\b(at|until|from|after|before) \d\d?(\.?[0-5]\d)?\b",  # at 3
    r"(?<![\w-])(?<!\d )[012]?\d ?[-–] ?[012]?\d(?![\w-])",  # 9-13
    r"(?<![\d/])\d\d?/\d\d?\b|\b\d{4}-\d\d-\d\d",  # 16/03
    r"\b\d\d?(st|nd|rd|th)? (jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)",  # 16 March
)
_TIME = re.compile("|".join(_TIMES), re.IGNORECASE)
_ABSENCE = re.compile(
    r"\b(sick|ill|absent|unavailable|leaves?|leaving|holiday|vacation|cancel+ed|closed|swapped|expired)\b"
    r"|(?<!signed )\boff\b|\bnot (available|in|coming|working)\b",
    re.IGNORECASE,
)
_THREAD_NOTICE = re.compile(r"^\[Threaded comment\].*?Comment:", re.DOTALL)
"""What Excel puts before a comment for its older versions."""
_FIELDS = ("worker", "job", "start", "end")
_QUOTED = 60

Rows = Mapping[int, Sequence[Any]]


def tells_of_a_time(remark: str) -> bool:
    """Whether a remark has a time or a date in it."""
    return bool(_TIME.search(remark))


def doubts_of_hidden_columns(where: str, rows: Rows, hidden: Sequence[range]) -> tuple[str, ...]:
    """`hidden` has the columns' numbers, from 1."""
    from openpyxl.utils import get_column_letter

    if not hidden:
        return ()
    filled = {column for cells in rows.values() for column, cell in enumerate(cells, 1) if cell is not None}
    columns = sorted(column for column in filled if any(column in span for span in hidden))
    if not columns:
        return ()

    count = "1 hidden column" if len(columns) == 1 else f"{len(columns)} hidden columns"
    place = f"{where}, column {get_column_letter(columns[0])}"
    return (f"{place}: the sheet has {count}, read like any other. Show them, and delete what must not count.",)


def doubts_of_comments(where: str, rows: Rows, comments: Mapping[Position, str]) -> tuple[str, ...]:
    """A comment on a heading only explains its column."""
    from openpyxl.utils import get_column_letter

    telling = [at for at in sorted(comments) if tells_of_a_time(comments[at]) or _ABSENCE.search(comments[at])]
    telling = [at for at in telling if not _is_a_heading(rows, at)]
    if not telling:
        return ()

    row, column = telling[0]
    others = f" (and {len(telling) - 1} more)" if len(telling) > 1 else ""
    place = f"{where}, cell {get_column_letter(column)}{row}{others}"
    said = comments[row, column][:_QUOTED]
    return (f"{place}: the pop-up comment {said!r} was not read. Put what it says into the cells, and delete it.",)


def _is_a_heading(rows: Rows, position: Position) -> bool:
    row, column = position
    cell = Table("", [rows.get(row, ())[column - 1 : column]], [row])
    return any(map(cell.has_columns, _FIELDS))


def read_comments(archive: ZipFile, sheet_path: str) -> dict[Position, str]:
    from openpyxl.utils.cell import coordinate_to_tuple

    comments = {}
    for path in _comment_parts(archive, sheet_path):
        for comment in ElementTree.fromstring(archive.read(path)).iterfind("{*}commentList/{*}comment"):
            written = " ".join(rich_text(text) for text in comment.iterfind("{*}text"))
            first_cell = comment.attrib["ref"].partition(":")[0]
            comments[coordinate_to_tuple(first_cell)] = " ".join(_THREAD_NOTICE.sub("", written).split())
    return comments


def _comment_parts(archive: ZipFile, sheet_path: str) -> Iterator[str]:
    folder, name = posixpath.split(sheet_path)
    parts = set(archive.namelist())
    links = f"{folder}/_rels/{name}.rels"
    if links not in parts:
        return

    for link in ElementTree.fromstring(archive.read(links)):
        path = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        if link.get("Type", "").endswith("/comments") and path in parts:
            yield path
