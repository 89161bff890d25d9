"""A grid of cells, and where its header is."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from seqmatch._tables.cells import words
from seqmatch._tables.cells.values import Cell, Unreadable, text

TITLE_ROWS = 50
"""How far down the header may stand."""
_DATE_BESIDE = {"start": "date", "end": "end_date", "time": "date"}


@dataclass(frozen=True)
class Table:
    """The cells of a file or sheet, with any title above the header. Rows may differ in length."""

    name: str
    """The file or sheet, for messages."""
    rows: Sequence[Sequence[Cell]]
    numbers: Sequence[int]
    """The number of each row as the user sees it."""
    delimiter: str = ""
    """What separated the cells, if they came from text."""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    origins: Sequence[str | Sequence[str]] = ()
    """For a table that was reshaped, where each row stood in the user's file, or else where each of its cells did."""

    def where(self, row: int, column: int | None = None) -> str:
        """The place of a row or a cell, for messages. Both count from 0, in `rows`."""
        origin = self.origins[row] if self.origins else ""
        places = [origin] if isinstance(origin, str) else origin
        own = places[column] if column is not None and column < len(places) else ""
        return own or next(filter(None, places), "") or f"{self.name}, row {self.numbers[row]}"

    @staticmethod
    def unreadable(reason: str) -> Cell:
        """A cell that is a fault if it is needed. `reason` goes on from the column's name: "is …. Do …." """
        return Unreadable(reason)

    def has_columns(self, *fields: str) -> bool:
        """Whether a header names all of these: worker, job, start, end or period."""
        return len(find_header(self, fields, ()).columns) == len(fields)


class Header(NamedTuple):
    row: int
    columns: dict[str, int]
    """The column of each field that the row names."""


def is_empty(table: Table) -> bool:
    return not any(text(cell) for row in table.rows for cell in row)


def find_header(table: Table, required: Sequence[str], optional: Sequence[str]) -> Header:
    """The first row that names most of the required fields."""
    best = Header(row=0, columns={})
    most = -1
    for index, row in enumerate(table.rows[:TITLE_ROWS]):
        columns = _fields_of(row, required, optional)
        count = sum(field in columns for field in required)
        if count > most:
            best = Header(row=index, columns=columns)
            most = count
        if count == len(required):
            break
    return best


def _fields_of(row: Sequence[Cell], required: Sequence[str], optional: Sequence[str]) -> dict[str, int]:
    """Give each field its likeliest heading. The required fields choose first."""
    headings = {column: cell for column, cell in enumerate(row) if isinstance(cell, str) and cell}
    found: dict[str, int] = {}
    for fields in (required, optional):
        matches = [
            (rank, column, field)
            for field in fields
            for column, heading in headings.items()
            if (rank := words.rank(field, heading)) is not None
        ]
        for _, column, field in sorted(matches):
            if field not in found and column not in found.values():
                found[field] = column

    for field, date in _DATE_BESIDE.items():
        if field in required and field not in found and date in found:
            found[field] = found.pop(date)  # "Start date" and "End date" hold the times too
    return found
