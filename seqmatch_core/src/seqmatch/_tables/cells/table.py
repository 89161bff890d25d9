"""A grid of cells, and its columns once the header is found."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from numbers import Integral, Real
from typing import Any, TypeVar

from seqmatch._errors import InputError, listed
from seqmatch._model.limits import MAX_ROWS, check_size
from seqmatch._tables.cells import values as cells
from seqmatch._tables.cells import words
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.values import Cell, CellError, Unreadable, text

T = TypeVar("T")
TITLE_ROWS = 50
"""How far down the header may stand."""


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
        if not isinstance(origin, str):
            own = origin[column] if column is not None and column < len(origin) else ""
            origin = own or next(filter(None, origin), "")
        return origin or f"{self.name}, row {self.numbers[row]}"

    @staticmethod
    def unreadable(reason: str) -> Cell:
        """A cell that is a fault if it is needed. `reason` goes on from the column's name: "is …. Do …." """
        return Unreadable(reason)

    def has_columns(self, *fields: str) -> bool:
        """Whether a header names all of these: worker, job, start, end or period."""
        return len(find_header(self, fields, ())[1]) == len(fields)


def table_of(name: str, given: Any, fields: Sequence[str]) -> Table:
    """A table from Python: a data frame, a dict of columns, or rows as dicts, named tuples or tuples of `fields`."""
    if isinstance(given, str | bytes) or not (isinstance(given, Iterable) or hasattr(given, "to_pydict")):
        raise InputError(f"{name} must be rows or a data frame, not {given!r}. To read a file, use seqmatch.read.")
    if hasattr(given, "reset_index") and (any(given.index.names) or given.index.dtype.kind == "O"):
        given = given.reset_index(drop=all(key in given.columns for key in given.index.names))
    if hasattr(given, "to_pydict"):
        given = given.to_pydict()
    rows: list[Any]
    try:
        if isinstance(given, Mapping) or hasattr(given, "columns"):
            header = list(given if isinstance(given, Mapping) else given.columns)
            rows = list(zip(*(given[key] for key in header), strict=True))
        else:
            rows = [row._asdict() if hasattr(row, "_asdict") else row for row in given]
            header = list(fields)
            if rows and all(isinstance(row, Mapping) for row in rows):
                header = list(dict.fromkeys(key for row in rows for key in row))
                rows = [[row.get(key) for key in header] for row in rows]
        if any(isinstance(row, str | Mapping) for row in rows):
            raise TypeError
        grid = [[_cell(value) for value in row] for row in [header, *rows]]
    except (TypeError, ValueError):
        raise InputError(f"{name} must be rows of {', '.join(fields)}: all tuples, or all dicts.") from None
    return Table(name, grid, range(len(grid)), ",")


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if type(value).__name__ in ("NAType", "NaTType") or (isinstance(value, Real) and value != value):
        return None
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return value if isinstance(value, date | time | timedelta) else str(value)


def find_header(table: Table, required: Sequence[str], optional: Sequence[str]) -> tuple[int, dict[str, int]]:
    """The first row that names most of the required fields, and the column of each field that it names."""
    best: tuple[int, int, dict[str, int]] = (-1, 0, {})
    for index, row in enumerate(table.rows[:TITLE_ROWS]):
        headings = {column: cell for column, cell in enumerate(row) if isinstance(cell, str) and cell}
        found: dict[str, int] = {}
        for fields in (required, optional):
            ranked = [(words.rank(field, cell), column, field) for field in fields for column, cell in headings.items()]
            for _, column, field in sorted(entry for entry in ranked if entry[0] is not None):
                if field not in found and column not in found.values():
                    found[field] = column
        for ours, dated in [("start", "date"), ("end", "end_date"), ("time", "date")]:
            if ours in required and ours not in found and dated in found:
                found[ours] = found.pop(dated)  # "Start date" and "End date" hold the times too
        if (count := sum(field in found for field in required)) > best[0]:
            best = count, index, found
        if count == len(required):
            break
    return best[1:]


class Columns:
    """The rows under a header, by field. Every cell that cannot be read becomes a fault with its row."""

    def __init__(self, table: Table, report: Report, header: int, found: dict[str, int]) -> None:
        check_size(f"rows in {table.name}", len(table.rows), MAX_ROWS)
        self.table, self.report, self.found = table, report, found
        self.headings = [text(cell) for cell in table.rows[header]]
        self.rows: list[Sequence[Cell]] = []
        self.row_numbers: list[int] = []
        width, lead = len(self.headings), min(found.values())
        for note in table.notes:
            report.note(note)
        for number, row in zip(table.numbers[header + 1 :], table.rows[header + 1 :], strict=True):
            ordinary = len(row) == width and all(row) and text(row[lead]) not in ("", self.headings[lead])
            if ordinary or self._is_data(number, row):
                self.rows.append(row if len(row) >= width else [*row, *[None] * (width - len(row))])
                self.row_numbers.append(number)

    @classmethod
    def of(
        cls, table: Table, report: Report, required: Sequence[str], optional: Sequence[str] = ()
    ) -> "Columns | None":
        """Find the header, or report why not."""
        if not any(text(cell) for row in table.rows for cell in row):
            report.fault(table.name, f"it is empty. It needs a header with {listed(required)}, and rows below.")
            return None
        header, found = find_header(table, required, optional)
        headings = [text(cell) for cell in table.rows[header]]
        where = f"{table.name}, row {table.numbers[header]}"
        for field in [*required, *optional]:
            near = [i for i, h in enumerate(headings) if i not in found.values() and words.misspells(field, h)]
            if field not in found and near:
                found[field] = near[0]
                report.warn(f"{where}: the column {headings[near[0]]!r} was taken for {field}.")
        if missing := [field for field in required if field not in found]:
            seen = listed(repr(heading[:40]) for heading in headings if heading) or "nothing"
            report.fault(where, f"no column is named {listed(missing)}; the row has {seen}. Add or rename it.")
            return None
        for field, column in found.items():
            if [words.plain(heading) for heading in headings].count(words.plain(headings[column])) > 1:
                report.fault(where, f"two columns are named {headings[column]!r}. Rename the one that is not {field}.")
        columns = cls(table, report, header, found)
        columns._explain(optional)
        return columns

    def _is_data(self, number: int, row: Sequence[Cell]) -> bool:
        """Whether a row is more than a gap, a comment, a total or the header again."""
        texts = [text(cell) for cell in row]
        used = [texts[column] for column in self.found.values() if column < len(texts)]
        filled, where = [cell for cell in texts if cell], f"{self.table.name}, row {number}"
        if not filled or used == [self.headings[column] for column in self.found.values()]:
            return False
        comment = len(filled) == 1 and filled[0].startswith("# ")
        total = words.plain(filled[0]) in words.TOTALS and sum(map(bool, used)) < len(self.found)
        if comment or not any(used) or (total and all(cell[-1].isdigit() for cell in filled[1:])):
            self.report.note(f"{where} was skipped: {filled[0][:40]!r}.")
            return False
        if self.table.delimiter and any(texts[len(self.headings) :]):
            self.report.fault(
                where,
                f"it has more cells than the header, up to {filled[-1][:40]!r}. "
                f"Put quotes around a name or number that holds a {self.table.delimiter!r}.",
            )
        return True

    def _explain(self, optional: Sequence[str]) -> None:
        renamed = [f"{self.headings[c]!r} as {f}" for f, c in self.found.items() if words.rank(f, self.headings[c])]
        if renamed:
            self.report.note(f"{self.table.name}: read {listed(renamed)}.")
        ignored = [column for column, heading in enumerate(self.headings) if column not in self.found.values()]
        if named := [repr(self.headings[column]) for column in ignored if self.headings[column]]:
            self.report.note(f"{self.table.name}: did not use {listed(named)}.")
        for column in ignored if "headcount" in optional and "headcount" not in self.found else ():
            if self.rows and all(text(row[column]).isdigit() for row in self.rows):
                heading = self.headings[column]
                self.report.warn(f"{self.table.name}: if the column {heading!r} counts workers, rename it headcount.")

    def __len__(self) -> int:
        return len(self.rows)

    def drop(self, rows: set[int]) -> None:
        self.rows = [row for i, row in enumerate(self.rows) if i not in rows]
        self.row_numbers = [number for i, number in enumerate(self.row_numbers) if i not in rows]

    def where(self, row: int) -> str:
        return f"{self.table.name}, row {self.row_numbers[row]}"

    def cells(self, field: str) -> list[Cell]:
        column = self.found.get(field)
        return [None] * len(self) if column is None else [row[column] for row in self.rows]

    def complain(self, row: int, field: str, reason: str) -> None:
        cell = self.rows[row][self.found[field]]
        shown = f" {text(cell)[:60]!r}" if text(cell) and not isinstance(cell, Unreadable) else ""
        self.report.fault(self.where(row), f"{field}{shown} {reason}")

    def read(self, field: str, parse: Callable[[Cell], T], fallback: T) -> list[T]:
        """Parse each different cell once. A faulty one is reported, and stands as `fallback`."""
        column = self.cells(field)
        values: dict[Cell, T] = {}
        reasons: dict[Cell, str] = {}
        for cell in dict.fromkeys(column):
            try:
                if isinstance(cell, Unreadable):
                    raise CellError(cell)
                values[cell] = parse(cell)
            except CellError as error:
                values[cell], reasons[cell] = fallback, str(error)
        for row, cell in enumerate(column) if reasons else ():
            if cell in reasons:
                self.complain(row, field, reasons[cell])
        return [values[cell] for cell in column]

    def names(self, field: str, needed: bool = True) -> list[str]:
        def parse(cell: Cell) -> str:
            if not (found := cells.name(cell)) and needed:
                raise CellError("is empty. Fill it in, or delete the row.")
            return found

        return self.read(field, parse, "")

    def mark(self, column: list[Cell]) -> str:
        return cells.decimal_mark(column, "," if self.table.delimiter == ";" else ".")

    def numbers(self, field: str, default: float | None, low: float, high: float, whole: bool = False) -> list[float]:
        mark = self.mark(self.cells(field))

        def parse(cell: Cell) -> float:
            if not text(cell):
                if default is None:
                    raise CellError("is empty. Fill it in, or delete the row.")
                return default
            value = cells.number(cell, mark)
            if whole and abs(value - round(value)) < 1e-9:
                value = round(value)
            if not low <= value <= high or (whole and value % 1):
                raise CellError(f"must be a {'whole ' * whole}number from {low:,.0f} to {high:,.0f}.")
            return value

        return self.read(field, parse, 0.0)
