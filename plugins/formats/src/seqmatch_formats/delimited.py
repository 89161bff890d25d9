"""CSV and its relatives, to and from tables."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import islice

from seqmatch import InputError
from seqmatch.plugin import Source, Table

# What a spreadsheet would turn into a formula, or into a number, date or truth value that reads back differently.
_FRAGILE = re.compile(
    r"'*(?:[=+\-@].*|(?![1-9]\d{0,10}$|0$)[$€£(.,]?\d[\d.,:/ -]*(?:e[+-]?\d+|[%)€]|[ap]m)?|true|false|#[a-z/0]+[!?]?"
    r"|(?:\d+[ -])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[ -]?\d+)",
    re.IGNORECASE | re.DOTALL,
)


class Name(str):
    """A cell that must stay text in a spreadsheet."""

    __slots__ = ()


def read_table(source: Source) -> Table:
    text, notes = source.text, source.notes
    if stated := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        delimiter, text = stated[1], "\n" + text[stated.end() :]
    else:
        delimiter = max("\t;|,", key=lambda candidate: _rows_split(text[:20_000], candidate))
    try:
        rows, numbers = _parse(source, text, delimiter)
    except InputError:  # spaces after a closing quote are harmless
        rows, numbers = _parse(source, re.sub(f'" +(?={re.escape(delimiter)}|\n|$)', '"', text), delimiter)
    for row in rows if "'" in text else ():
        row[:] = [cell[1:] if cell[:1] == "'" and _FRAGILE.fullmatch(cell) else cell for cell in row]
    return Table(source.name, rows, numbers, delimiter, notes)


def write_table(rows: Iterable[Sequence[object]], for_excel: bool = False) -> bytes:
    """A fragile `Name` gets a leading apostrophe, which `read_table` takes off again.

    Excel reads UTF-8 only after a byte-order mark, so `for_excel` adds one where the text is not ASCII.
    """
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        ["'" + cell if isinstance(cell, Name) and _FRAGILE.fullmatch(cell) else cell for cell in row] for row in rows
    )
    return out.getvalue().encode("utf-8-sig" if for_excel and not out.getvalue().isascii() else "utf-8")


def _rows_split(sample: str, delimiter: str) -> int:
    try:
        return sum(len(row) > 1 for row in islice(csv.reader(io.StringIO(sample), delimiter=delimiter), 200))
    except csv.Error:
        return 0


def _parse(source: Source, text: str, delimiter: str) -> tuple[list[list[str]], list[int]]:
    rows, numbers, number = [], [], 0
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True)
        for number, row in enumerate(reader, 1):
            if any(row):
                rows.append(row)
                numbers.append(number)
    except (csv.Error, ValueError):
        raise InputError(
            f"{source.name}, row {number + 1}: a quote is not closed, or a cell is far too long. "
            'Put the whole cell in quotes, and double each " inside it.'
        ) from None
    return rows, numbers
