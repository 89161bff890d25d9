"""One cell as a name or a number."""

import math
import re
import unicodedata
from collections.abc import Hashable, Sequence
from datetime import UTC, date, datetime, time, timedelta
from string import ascii_uppercase

Cell = str | int | float | datetime | date | time | timedelta | None

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_UNBREAKABLE_SPACES = dict.fromkeys(map(ord, "\xa0\u202f"), " ")
_TIDY = _INVISIBLE | _UNBREAKABLE_SPACES
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[., '’])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
"""Thousands or a fraction."""
_HALF_A_SECOND = 500_000
"""In microseconds."""

EMPTY = "is empty. Fill it in, or delete the row."


class CellError(ValueError):
    """A cell cannot be read. The message is the reason and the remedy; the caller knows the place."""


class Unreadable(str):
    """A cell that holds no value, such as an error or a formula never calculated. Its text says why."""

    __slots__ = ()


def identities(cells: Sequence[Cell]) -> Sequence[Hashable]:
    """For each cell a key that it shares only with cells that read alike.

    Python's own equality is too coarse: 1 equals True, one instant is equal in all zones, and the two passes through
    the repeated hour of a clock change are equal too.
    """
    if set(map(type, cells)) <= {str, type(None)}:
        return cells
    return [(type(cell).__name__, cell, cell.utcoffset() if isinstance(cell, datetime) else None) for cell in cells]


def text(cell: Cell) -> str:
    """A cell as the user sees it, without outer spaces."""
    if isinstance(cell, str):
        if cell.isascii():
            return cell.strip()
        return unicodedata.normalize("NFC", cell).translate(_TIDY).strip()
    if cell is None:
        return ""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(cell, time):
        return text(timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second, microseconds=cell.microsecond))
    if isinstance(cell, datetime):
        return _rounded(cell).isoformat(timespec="seconds")
    return str(cell)


def _rounded(moment: datetime) -> datetime:
    """A datetime whose whole seconds are the nearest."""
    if moment.microsecond < _HALF_A_SECOND or moment.year == datetime.max.year:
        return moment
    if moment.utcoffset() is None:
        return moment + timedelta(seconds=1)
    # Adding on the local clock would forget which pass through a repeated hour is meant.
    return (moment.astimezone(UTC) + timedelta(seconds=1)).astimezone(moment.tzinfo)


def name(cell: Cell) -> str:
    """A name, or "" for an empty cell. A line break inside it is a space."""
    found = text(cell)
    if _CONTROL.search(found):
        found = re.sub(r"\s*[\r\n\t]\s*", " ", found)
        if _CONTROL.search(found):
            raise CellError("holds a control character. Type it again.")
    return found


def decimal_mark(cells: Sequence[Cell], usual: str) -> str:
    """The decimal mark that a column shows beyond doubt; else `usual`, the one that its kind of file suggests."""
    texts = {cell.strip() for cell in set(cells) if isinstance(cell, str)}
    sure = [cell for cell in texts if _PLAIN.fullmatch(cell) and not _EITHER.fullmatch(cell)]
    marks = [mark for mark in ".," if any(mark in cell for cell in sure)]
    return marks[0] if len(marks) == 1 else usual


def number(cell: Cell, mark: str) -> float:
    """A finite number. `mark` is the column's decimal mark, which settles 1,234 and 1.234."""
    if isinstance(cell, float) and math.isfinite(cell):
        return cell

    written = text(cell).replace("−", "-").strip("€$£ ")
    if either := _EITHER.fullmatch(written):
        if either[1] != mark:
            thousands = written.replace(either[1], "")
            fraction = written.replace(either[1], mark)
            raise CellError(f"could be thousands or a fraction. Write {thousands} or {fraction}.")
    elif grouped := _GROUPED.fullmatch(written):
        written = written.replace(grouped["group"], "")

    value = float(written.replace(",", ".")) if _PLAIN.fullmatch(written) else math.nan
    if not math.isfinite(value):
        raise CellError("is not a number. Write it like 2 or 0.5.")
    return value


def number_or_none(cell: Cell, mark: str = ".") -> float | None:
    try:
        return number(cell, mark)
    except CellError:
        return None


def column_letters(position: int) -> str:
    """A column's name in a spreadsheet: A for 0."""
    more, last = divmod(position, len(ascii_uppercase))
    return (column_letters(more - 1) if more else "") + ascii_uppercase[last]


def column_position(letters: str) -> int:
    """The position of a column from 0, by its name in a spreadsheet."""
    before = column_position(letters[:-1]) + 1 if letters[:-1] else 0
    return before * len(ascii_uppercase) + ascii_uppercase.index(letters[-1])
