"""The rows under a header, read by field."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from copy import copy
from itertools import compress
from typing import TypeVar

from seqmatch._errors import listed
from seqmatch._model.limits import MAX_ROWS, check_size
from seqmatch._tables.cells import values, words
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Header, Table, find_header, is_empty
from seqmatch._tables.cells.values import EMPTY, Cell, CellError, Unreadable, text

T = TypeVar("T")

_QUOTED = 40
"""So many characters of a heading or a skipped row are shown."""
_QUOTED_VALUE = 60
_DOUBTS_A_FIELD = 2
"""A column that makes no sense must not crowd out the other warnings."""
_NEARLY_WHOLE = 1e-9


class Columns:
    """The rows under a header, by field. Every cell that cannot be read becomes a fault with its row."""

    def __init__(self, table: Table, report: Report, header: Header) -> None:
        check_size(f"rows in {table.name}", len(table.rows), MAX_ROWS)
        self.table = table
        self.report = report
        self.found = header.columns
        self.headings = [text(cell) for cell in table.rows[header.row]]
        self.rows: list[Sequence[Cell]] = []
        self._header_row = header.row
        self._positions: Sequence[int] = ()  # of each row in the table
        self._instead: str | None = None
        self._doubts: Counter[str] = Counter()

        for note in table.notes:
            report.note(note)
        for warning in table.warnings:
            report.warn(warning)
        self._gather_rows()

    @classmethod
    def of(
        cls, table: Table, report: Report, required: Sequence[str], optional: Sequence[str] = ()
    ) -> "Columns | None":
        """Find the header, or report why not."""
        if is_empty(table):
            report.fault(table.name, f"it is empty. It needs a header with {listed(required)}, and rows below.")
            return None

        header = find_header(table, required, optional)
        headings = [text(cell) for cell in table.rows[header.row]]
        where = table.where(header.row)
        for field in [*required, *optional]:
            _take_misspelt(field, headings, header.columns, report, where)
        if missing := [field for field in required if field not in header.columns]:
            seen = listed(repr(heading[:_QUOTED]) for heading in headings if heading) or "nothing"
            report.fault(where, f"no column is named {listed(missing)}; the row has {seen}. Add or rename it.")
            return None

        for field, column in header.columns.items():
            if _has_twin(field, column, headings):
                report.fault(where, f"two columns are named {headings[column]!r}. Rename the one that is not {field}.")
        return cls(table, report, header)

    def _gather_rows(self) -> None:
        width = len(self.headings)
        lead = min(self.found.values())
        first = self._header_row + 1
        body = self.table.rows[first:]

        # A full row is data, unless its leading cell is blank or the heading again.
        is_full = [len(row) == width and all(row) for row in body]
        leading = {row[lead] for row in compress(body, is_full)}
        suspect = {cell for cell in leading if text(cell) in ("", self.headings[lead])}
        if all(is_full) and not suspect:
            self.rows = list(body)
            self._positions = range(first, first + len(body))
            return

        positions = []
        for position, row in enumerate(body, first):
            if (is_full[position - first] and row[lead] not in suspect) or self._is_data(position, row):
                self.rows.append(row if len(row) >= width else [*row, *[None] * (width - len(row))])
                positions.append(position)
        self._positions = positions

    def _is_data(self, position: int, row: Sequence[Cell]) -> bool:
        """Whether a row is more than a gap, a comment, a total or the header again."""
        texts = [text(cell) for cell in row]
        used = [texts[column] for column in self.found.values() if column < len(texts)]
        filled = [cell for cell in texts if cell]
        if not filled or used == [self.headings[column] for column in self.found.values()]:
            return False

        is_comment = len(filled) == 1 and filled[0].startswith("# ")
        is_total = (
            words.plain(filled[0]) in words.TOTALS
            and sum(map(bool, used)) < len(self.found)
            and all(cell[-1].isdigit() for cell in filled[1:])
        )
        if is_comment or is_total or not any(used):
            self.report.note(f"{self.table.where(position)} was skipped: {filled[0][:_QUOTED]!r}.")
            return False

        if self.table.delimiter and any(texts[len(self.headings) :]):
            self.report.fault(
                self.table.where(position),
                f"it has more cells than the header, up to {filled[-1][:_QUOTED]!r}. "
                f"Put quotes around a name or number that holds a {self.table.delimiter!r}.",
            )
        return True

    def __len__(self) -> int:
        return len(self.rows)

    def claim(self, field: str) -> bool:
        """Take an unused column for a field, if one has such a heading and no twin. Returns whether it has one now."""
        if field in self.found:
            return True
        ranks = {column: words.rank(field, self.headings[column]) for column in self.unused()}
        matches = [(rank, column) for column, rank in ranks.items() if rank is not None]
        if not matches:
            _take_misspelt(field, self.headings, self.found, self.report, self.table.where(self._header_row))
        elif not _has_twin(field, column := min(matches)[1], self.headings):
            self.found[field] = column
        return field in self.found

    def unused(self) -> list[int]:
        used = set(self.found.values())
        return [column for column in range(len(self.headings)) if column not in used]

    def only(self, rows: Iterable[int]) -> "Columns":
        """Some of the rows, numbered anew."""
        chosen = list(rows)
        part = copy(self)
        part.rows = [self.rows[row] for row in chosen]
        part._positions = [self._positions[row] for row in chosen]
        return part

    def with_cells(self, field: str, cells: Sequence[Cell]) -> "Columns":
        """The same rows, with other cells in the column of a field."""
        column = self.found[field]
        changed = copy(self)
        changed.rows = [[*row[:column], cell, *row[column + 1 :]] for row, cell in zip(self.rows, cells, strict=True)]
        return changed

    def renamed(self, field: str, new_field: str, heading: str) -> "Columns":
        """The same rows, as if the column of a field were that of another, and had this heading."""
        column = self.found[field]
        changed = copy(self)
        changed.found = {new_field: column}
        changed.headings = [*self.headings[:column], heading, *self.headings[column + 1 :]]
        return changed

    def leniently(self, instead: str) -> "Columns":
        """The same rows, whose faults are only warnings. `instead` says what holds for such a row."""
        lenient = copy(self)
        lenient._instead = instead
        return lenient

    def where(self, row: int, field: str | None = None) -> str:
        return self.table.where(self._positions[row], self.found.get(field or ""))

    def heading(self, field: str) -> str:
        return self.headings[self.found[field]] if field in self.found else ""

    def shown(self, row: int, field: str) -> str:
        return text(self.rows[row][self.found[field]])

    def cells(self, field: str) -> list[Cell]:
        column = self.found.get(field)
        return [None] * len(self) if column is None else [row[column] for row in self.rows]

    def filled(self, field: str) -> list[bool]:
        """For each row, whether the cell says more than "none" or a dash."""
        return [text(cell).casefold() not in words.NOTHING for cell in self.cells(field)]

    def complain(self, row: int, field: str, reason: str) -> None:
        """`reason` goes on from the field and its value: "is …. Do …." """
        where = self.where(row, field)
        cell = self.rows[row][self.found[field]] if field in self.found else None
        value = f" {text(cell)[:_QUOTED_VALUE]!r}" if text(cell) and not isinstance(cell, Unreadable) else ""
        if self._instead is None:
            self.report.fault(where, f"{field}{value} {reason}")
            return

        self._doubts[field] += 1
        if self._doubts[field] <= _DOUBTS_A_FIELD:
            heading = self.heading(field) or field
            self.report.warn(f"{where}: {heading}{value} {reason} In this row and any like it, {self._instead}.")

    def read(self, field: str, parse: Callable[[Cell], T], fallback: T) -> list[T]:
        """Parse each different cell once. A faulty one is reported, and stands as `fallback`."""
        cells = self.cells(field)
        keys = values.identities(cells)
        parsed: dict[Hashable, T] = {}
        reasons: dict[Hashable, str] = {}
        for key, cell in dict(zip(keys, cells, strict=True)).items():
            try:
                if isinstance(cell, Unreadable):
                    raise CellError(cell)
                parsed[key] = parse(cell)
            except CellError as error:
                parsed[key] = fallback
                reasons[key] = str(error)

        if reasons:
            for row, key in enumerate(keys):
                if key in reasons:
                    self.complain(row, field, reasons[key])
        return [parsed[key] for key in keys]

    def names(self, field: str, needed: bool = True) -> list[str]:
        def parse(cell: Cell) -> str:
            name = values.name(cell)
            if needed and not name:
                raise CellError(EMPTY)
            return name

        return self.read(field, parse, "")

    def mark(self, cells: Sequence[Cell]) -> str:
        """The decimal mark of some cells of this table."""
        return values.decimal_mark(cells, "," if self.table.delimiter == ";" else ".")

    def numbers(
        self, field: str, *, default: float | None, low: float = 0, high: float, whole: bool = False
    ) -> list[float]:
        """`default` stands for an empty cell; with None, such a cell is a fault."""
        mark = self.mark(self.cells(field))

        def parse(cell: Cell) -> float:
            if not text(cell):
                if default is None:
                    raise CellError(EMPTY)
                return default
            value = values.number(cell, mark)
            if whole and abs(value - round(value)) < _NEARLY_WHOLE:
                value = round(value)
            if not low <= value <= high or (whole and value % 1):
                kind = "whole number" if whole else "number"
                raise CellError(f"must be a {kind} from {low:,.0f} to {high:,.0f}.")
            return value

        return self.read(field, parse, 0.0)


def _take_misspelt(field: str, headings: list[str], found: dict[str, int], report: Report, where: str) -> None:
    """If a field has no column, give it the first free one whose heading is a slip away."""
    if field in found:
        return
    used = set(found.values())
    for column, heading in enumerate(headings):
        if column not in used and words.misspells(field, heading):
            found[field] = column
            report.warn(f"{where}: the column {heading!r} was taken for {field}. Rename it.")
            return


def _has_twin(field: str, column: int, headings: list[str]) -> bool:
    own = headings[column]
    alike = [other for other in headings if words.plain(other) == words.plain(own)]
    return sum(words.rank(field, other) == words.rank(field, own) for other in alike) > 1
