"""CSV and its relatives, to and from tables."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import compress, count, islice

from seqmatch import InputError
from seqmatch.plugin import Source, Table

# What a spreadsheet would turn into a formula, or into a number, date or truth value that reads back differently.
_FRAGILE = re.compile(
    r"'*(?:[=+\-@].*|(?![1-9]\d{0,10}$|0$)[$€£(.,]?\d[\d.,:/ -]*(?:e[+-]?\d+|[%)€]|[ap]m)?|true|false|#[a-z/0]+[!?]?"
    r"|(?:\d+[ -])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[ -]?\d+)",
    re.IGNORECASE | re.DOTALL,
)
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_FENCE = re.compile(r"```\w*(?=\n)")
_DELIMITERS = ("\t", ";", "|", ",")
"""Of two that split as many rows, the first wins."""
_SAMPLE_LETTERS = 20_000
_SAMPLE_ROWS = 200


class Name(str):
    """A cell that must stay text in a spreadsheet."""

    __slots__ = ()


def read_table(source: Source) -> Table:
    text = _without_fence(source.text)
    if stated := _STATED_DELIMITER.match(text):
        delimiter = stated[1]
        text = "\n" + text[stated.end() :]  # the line stays, so that the rows keep their numbers
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _rows_split(text[:_SAMPLE_LETTERS], candidate))

    try:
        rows, numbers = _parse(source, text, delimiter)
    except InputError:
        without_spaces_after_quotes = re.sub(f'" +(?={re.escape(delimiter)}|\n|$)', '"', text)
        rows, numbers = _parse(source, without_spaces_after_quotes, delimiter)

    if "'" in text:
        rows = [[_unguarded(cell) for cell in row] for row in rows]
    return Table(source.name, rows, numbers, delimiter=delimiter, notes=source.notes)


def write_table(rows: Iterable[Sequence[object]], for_excel: bool = False, delimiter: str = ",") -> bytes:
    """A fragile `Name` gets a leading apostrophe, which `read_table` takes off again.

    Excel reads UTF-8 only after a byte-order mark, so `for_excel` adds one where the text is not ASCII.
    """
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_guarded(cell) for cell in row] for row in rows)

    text = out.getvalue()
    return text.encode("utf-8-sig" if for_excel and not text.isascii() else "utf-8")


def _without_fence(text: str) -> str:
    """A table that was copied from a chat or a README. The first line stays, so that the rows keep their numbers."""
    opening = _FENCE.match(text)
    return text[opening.end() :].rstrip().removesuffix("```") if opening else text


def _guarded(cell: object) -> object:
    return "'" + cell if isinstance(cell, Name) and _FRAGILE.fullmatch(cell) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FRAGILE.fullmatch(cell) else cell


def _rows_split(sample: str, delimiter: str) -> int:
    """How many of the first rows this delimiter would split."""
    try:
        rows = islice(csv.reader(io.StringIO(sample), delimiter=delimiter), _SAMPLE_ROWS)
        return sum(len(row) > 1 for row in rows)
    except csv.Error:
        return 0


def _parse(source: Source, text: str, delimiter: str) -> tuple[list[list[str]], list[int]]:
    """The rows that are not empty, and their numbers."""
    rows: list[list[str]] = []
    try:
        rows += csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True)
    except (csv.Error, ValueError):
        raise InputError(
            f"{source.name}, row {len(rows) + 1}: a quote is not closed, or a cell is far too long. "
            'Put the whole cell in quotes, and double each " inside it.'
        ) from None

    is_filled = list(map(any, rows))
    return list(compress(rows, is_filled)), list(compress(count(1), is_filled))
