"""A list under its header, held by columns, for the steps to reshape."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from operator import itemgetter
from typing import TypeVar

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.days import Day
from seqmatch._layouts.basics.vocabulary import folded, plain
from seqmatch._model.limits import MAX_ROWS, check_size
from seqmatch._tables import Cell, Table, text, words

Key = TypeVar("Key", bound=Hashable)

TITLE_ROWS = 50
"""How far down a header may stand."""

_MOST_CELLS = 30_000_000
_TIMES = ("start", "end", "date", "end_date")
FIELDS_OF = {
    "skills": ("worker", "job"),
    "workers": ("worker",),
    "demand": ("job", *_TIMES, "headcount"),
    "availability": ("worker", *_TIMES),
    "absence": ("worker", *_TIMES),
    "pins": ("worker", "job", *_TIMES),
    "breaks": ("worker",),
}
"""The tables that layouts may reshape, and the columns that are looked for in each."""


@dataclass(eq=False)
class Column:
    heading: str
    cells: list[Cell]
    field: str = ""
    """What it holds: a column of a plain table, or "shift", "slot", "entry", "week" or "mark"."""
    overflows: bool = False
    """Whether it lies past the header's end in a text file, as when a name holds the delimiter."""

    def distinct(self) -> list[Cell]:
        """The different cells that are not empty."""
        return [cell for cell in dict.fromkeys(self.cells) if text(cell)]


@dataclass(eq=False, kw_only=True)
class Listing:
    """One sheet, or one block of a sheet, on its way to a plain table. Steps change it in place."""

    role: str
    """The table that it will be, or be part of."""
    source: Table
    columns: list[Column]
    origins: list[int | str]
    """For each row its number in the source, or else its place in full."""
    header_number: int
    titles: list[Cell] = field(default_factory=list)
    """What stands above the header, nearest first, and then the sheet's own title."""
    caption: Cell = None
    """For a further block of a sheet, what stands between it and the block before."""
    changed: bool = False
    from_grid: bool = False
    is_part: bool = False
    """Whether its rows were split off from another list."""
    cells_a_row: int = 1
    """How many rows of the list each row of a grid gave, until rows are dropped."""
    first_weekday: int = 0
    """On which a grid's weeks begin, from 0 for Monday."""
    days: set[Day] = field(default_factory=set)
    """The days of a grid, also those on which nobody works."""

    def __len__(self) -> int:
        return len(self.origins)

    def where(self, row: int) -> str:
        origin = self.origins[row]
        return origin if isinstance(origin, str) else f"{self.source.name}, row {origin}"

    def column(self, field: str) -> Column | None:
        return next((column for column in self.columns if column.field == field), None)

    def cells(self, field: str) -> list[Cell]:
        """A field's cells, which are all empty if it has no column."""
        column = self.column(field)
        return [None] * len(self) if column is None else column.cells

    def has(self, *fields: str) -> bool:
        return all(self.column(field) for field in fields)

    def workers(self) -> set[str]:
        """In lower case."""
        return set(map(folded, set(self.cells("worker"))))

    def spare(self, headings: Collection[str] | None = None) -> list[Column]:
        """The columns that hold no field, or those of them that have one of these headings."""
        spare = [column for column in self.columns if not column.field]
        return spare if headings is None else [column for column in spare if plain(column.heading) in headings]

    def put(self, field: str, cells: Iterable[Cell]) -> Column:
        """Give a field new cells, in a new column if it has none."""
        column = self.column(field)
        if column is None:
            column = Column(heading=field, cells=[], field=field)
            self.columns.append(column)
        column.heading = field
        column.cells = list(cells)
        self.changed = True
        return column

    def remove(self, *columns: Column | None) -> None:
        for column in columns:
            if column in self.columns:
                self.columns.remove(column)
                self.changed = True

    def take(self, rows: Sequence[int]) -> None:
        """Keep these rows, each as often as it is listed."""
        check_size(f"rows in {self.source.name}", len(rows), MAX_ROWS)
        for column in self.columns:
            column.cells = [column.cells[row] for row in rows]
        self.origins = [self.origins[row] for row in rows]
        self.changed = True

    def drop(self, rows: Collection[int]) -> None:
        if rows:
            dropped = set(rows)
            self.take([row for row in range(len(self)) if row not in dropped])

    def spread(self, values: Sequence[Sequence[Cell]], field: str) -> None:
        """Repeat each row for each of its values, which become the field's cells."""
        check_size(f"rows in {self.source.name}", sum(map(len, values)), MAX_ROWS)
        self.take([row for row, own in enumerate(values) for _ in own])
        self.put(field, (value for own in values for value in own))

    def part(self, rows: Sequence[int], role: str) -> "Listing":
        """A copy with only these rows."""
        part = replace(self, role=role, columns=[replace(column) for column in self.columns], days=set())
        part.is_part = True
        part.take(rows)
        return part

    def table(self) -> Table:
        """The plain table. A list that no step has changed is its source, untouched."""
        if not self.changed:
            return self.source

        columns = sorted(self.columns, key=lambda column: column.overflows)
        header = [column.heading for column in columns if not column.overflows]
        rows = [header, *zip(*(column.cells for column in columns), strict=True)]
        origins = [self.header_number, *self.origins]
        return replace(
            self.source,
            rows=rows,
            numbers=[0 if isinstance(origin, str) else origin for origin in origins],
            origins=[origin if isinstance(origin, str) else "" for origin in origins],
        )


def first_rows(cells: Iterable[Key]) -> dict[Key, int]:
    """The first row of each different cell, in the order of the rows."""
    found: dict[Key, int] = {}
    for row, cell in enumerate(cells):
        found.setdefault(cell, row)
    return found


def fields_in(headings: Sequence[Cell], role: str) -> dict[int, str]:
    """The field of each column that names one. Of two columns for one field, the likelier heading wins."""
    ranked = [
        (rank, position, field)
        for position, heading in enumerate(headings)
        if isinstance(heading, str) and heading
        for field in FIELDS_OF[role]
        if (rank := words.rank(field, heading)) is not None
    ]
    found: dict[int, str] = {}
    for _, position, name in sorted(ranked):
        if position not in found and name not in found.values():
            found[position] = name
    return found


def header_of(table: Table, role: str) -> int | None:
    """The first row with all the columns that the table needs, or else the one with the most headings."""
    needed = {*FIELDS_OF[role]} - {"date", "end_date", "headcount"}
    best = None
    most = 0
    for index, row in enumerate(table.rows[:TITLE_ROWS]):
        if needed <= {*fields_in(row, role).values()} and (len(needed) > 1 or sum(map(bool, row)) > 1):
            return index
        count = len({cell for cell in row if vocabulary.is_heading(cell)})
        if count > most:
            best = index
            most = count
    return best


def read_listing(table: Table, role: str, title: str) -> Listing | None:
    """The rows under the header, without totals, comments and repeats of the header. None if there is no header."""
    index = header_of(table, role)
    if index is None:
        return None

    header = table.rows[index]
    rows = table.rows[index + 1 :]
    numbers: list[int | str] = list(table.numbers[index + 1 :])
    by_column = _by_column(rows, len(header))
    if odd := {row for row in _odd_rows(by_column, header) if not _is_data(rows[row], header)}:
        numbers = [number for row, number in enumerate(numbers) if row not in odd]
        by_column = _by_column([cells for row, cells in enumerate(rows) if row not in odd], len(header))

    fields = fields_in(header, role)
    columns = [
        Column(
            heading=text(heading),
            cells=cells,
            field=fields.get(position, ""),
            overflows=bool(table.delimiter) and position >= len(header),
        )
        for position, (heading, cells) in enumerate(zip_longest(header, by_column))
    ]
    return Listing(
        role=role,
        source=table,
        columns=[column for column in columns if column.heading or column.distinct()],
        origins=numbers,
        header_number=table.numbers[index],
        titles=[*titles_in(table.rows[:index]), title],
    )


def titles_in(rows: Sequence[Sequence[Cell]]) -> list[Cell]:
    """Each row as one text, the last first."""
    lines = (" ".join(text(cell) for cell in row if text(cell)) for row in reversed(rows))
    return [line for line in lines if line]


def _by_column(rows: Sequence[Sequence[Cell]], least: int) -> list[list[Cell]]:
    lengths = set(map(len, rows))
    width = max([least, *lengths])
    check_size("cells in a table", width * len(rows), _MOST_CELLS)
    if lengths != {width}:
        rows = [[*row, *[None] * (width - len(row))] for row in rows]
    return [_without_spaces(list(map(itemgetter(position), rows))) for position in range(width)]


def _without_spaces(cells: list[Cell]) -> list[Cell]:
    """A cell of nothing but spaces becomes None, so that `all` tells a full column."""
    spaces = {cell for cell in set(cells) if isinstance(cell, str) and cell.isspace()}
    return [None if cell in spaces else cell for cell in cells] if spaces else cells


def _odd_rows(by_column: list[list[Cell]], header: Sequence[Cell]) -> set[int]:
    """Those that may be no data: they have an empty cell, or begin as the header does."""
    named = [(heading, cells) for heading, cells in zip(header, by_column, strict=False) if text(heading)]
    odd = {row for _, cells in named if not all(cells) for row, cell in enumerate(cells) if not cell}
    heading, cells = named[0]
    return odd | {row for row, cell in enumerate(cells) if cell == heading} if heading in cells else odd


def _is_data(row: Sequence[Cell], header: Sequence[Cell]) -> bool:
    filled = [written for written in map(text, row) if written]
    if not filled or (len(filled) == 1 and filled[0].startswith("# ")):
        return False
    if words.plain(filled[0]) in words.TOTALS and all(cell[-1].isdigit() for cell in filled[1:]):
        return len(filled) >= sum(map(bool, header))
    return filled[0] not in header or filled != [written for written in map(text, header) if written]
