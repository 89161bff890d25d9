"""A sheet's cells by row number and column, and what is known of the roster's names and codes."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import islice, pairwise
from typing import Literal

from seqmatch.cells import ABLE, UNABLE, Cell, CellError, Unreadable, column_letters, text
from seqmatch.plugin import RosterSheet
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.dates import Dates
from seqmatch_formats.layouts.grammar.days import day_of_a_cycle, day_parts, names_a_week, stamp_of, week_named
from seqmatch_formats.layouts.grammar.hours import hours_in, is_clock, split_hours
from seqmatch_formats.layouts.grammar.words import flag, folded, name_key, plain
from seqmatch_formats.layouts.mapping.blocks import CellRange

Kind = Literal["worker", "job", "clock", "moment", "day", "week", "hours", "mark", "off", "number", "text"]
"""What a cell seems to be, seen alone. A moment is a date with a time, and hours are a range or a code for one."""

ITEMS = re.compile(r"[,;|/\n&+:()\[\]]| and ")
"""What may part the names in one cell."""
_NO_DASHES = frozenset('?("〃„”→←↑↓<>')
"""Signs of doubt, and those that repeat a neighbour."""
_VOLUMES = words.wordset("""
    parcels units orders cases pallets items calls customers footfall patients sales transactions volume volumes
""")
_PEOPLE = words.wordset("staff staffing people heads headcount workers nurses agents cover required needed")
_TITLES = 2
_LONGEST_LABEL = 80
_SHORTEST_ID = 3
"""A shorter number is more likely a count, even if somebody has it as their ID."""


@dataclass(frozen=True, eq=False)
class SheetView:
    """The cells of a sheet, or some of them. No view changes the sheet."""

    source: RosterSheet
    rows: Mapping[int, Sequence[Cell]]
    """The rows that hold anything, by number. An empty cell is None."""

    @classmethod
    def of(cls, sheet: RosterSheet) -> "SheetView":
        table = sheet.table
        rises = all(before < after for before, after in pairwise(table.numbers))
        numbers = table.numbers if rises else range(1, len(table.rows) + 1)
        blanks = {cell for cell in set().union(*table.rows) if isinstance(cell, str) and not text(cell)}
        rows = (row if blanks.isdisjoint(row) else [None if c in blanks else c for c in row] for row in table.rows)
        return cls(sheet, {number: row for number, row in zip(numbers, rows, strict=True) if _holds_any(row)})

    @property
    def title(self) -> str:
        return self.source.title

    @property
    def name(self) -> str:
        return self.source.table.name

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows.values()), default=0)

    @cached_property
    def distinct(self) -> set[Cell]:
        return set().union(*self.rows.values()) - {None}

    @cached_property
    def filled_columns(self) -> set[int]:
        return {column for row in self.rows.values() for column, cell in enumerate(row) if cell is not None}

    def cell(self, row: int | None, column: int) -> Cell:
        cells = () if row is None else self.rows.get(row, ())
        return cells[column] if column < len(cells) else None

    def filled(self, row: int) -> dict[int, Cell]:
        """The cells of a row that are not empty, by column."""
        return {column: cell for column, cell in enumerate(self.rows.get(row, ())) if cell is not None}

    def line(self, row: int) -> str:
        """A row as one text."""
        return " ".join(map(text, self.filled(row).values()))

    def below(self, row: int, most: int) -> list[int]:
        """The numbers of the next rows that hold anything."""
        return list(islice((number for number in self.rows if number > row), most))

    def column(self, column: int, rows: Iterable[int]) -> list[Cell]:
        return [cell for row in rows if (cell := self.cell(row, column)) is not None]

    def where(self, row: int, column: int | None = None) -> str:
        """A place, as every message begins with it."""
        return f"{self.name}, row {row}" if column is None else f"{self.name}, cell {column_letters(column)}{row}"

    def within(self, area: CellRange) -> "SheetView":
        rows = {number: row for number, row in self.rows.items() if area.top <= number <= area.bottom}
        if area.left or area.right < self.width - 1:
            rows = {number: [*[None] * area.left, *row[area.left : area.right + 1]] for number, row in rows.items()}
        return replace(self, rows={number: row for number, row in rows.items() if _holds_any(row)})

    def without(self, areas: Sequence[CellRange]) -> "SheetView":
        if not areas:
            return self
        rows = dict(self.rows)
        for area in areas:
            for number in [number for number in rows if area.top <= number <= area.bottom]:
                rows[number] = [None if area.has(number, at) else cell for at, cell in enumerate(rows[number])]
        return replace(self, rows={number: row for number, row in rows.items() if _holds_any(row)})

    def with_words(self, given: Mapping[str, str]) -> "SheetView":
        """With each of these texts read as another."""
        meant = {folded(word): meaning or None for word, meaning in given.items()}
        swaps = {cell: meant[folded(cell)] for cell in self.distinct if folded(cell) in meant} if meant else {}
        if not swaps:
            return self
        return replace(self, rows={number: [swaps.get(c, c) for c in row] for number, row in self.rows.items()})

    def cells(self) -> Iterator[tuple[int, int, Cell]]:
        return ((row, column, cell) for row in self.rows for column, cell in self.filled(row).items())


def _holds_any(row: Sequence[Cell]) -> bool:
    return row.count(None) < len(row)


@dataclass(frozen=True, kw_only=True, eq=False)
class Known:
    """The names and codes of a roster, by which the cells of its other sheets are told."""

    workers: frozenset[str] = frozenset()
    """As `name_key` gives them. With IDs, and with first names and surnames alone."""
    jobs: frozenset[str] = frozenset()
    """As `folded` gives them. With the skills that jobs need."""
    codes: frozenset[str] = frozenset()
    """Those that a legend gives hours."""
    streams: frozenset[str] | None = None
    """The streams of volume that drive jobs. None if no job has a rate."""
    _kinds: dict[Cell, Kind] = field(default_factory=dict, init=False)

    def is_worker(self, cell: Cell) -> bool:
        return name_key(cell) in self.workers

    def has_workers(self, cell: Cell) -> bool:
        """Whether a cell is a worker's name, or a list with one."""
        return any(map(self.is_worker, [cell, *ITEMS.split(text(cell))]))

    def is_job(self, cell: Cell) -> bool:
        return folded(cell) in self.jobs

    def job_in(self, title: Cell) -> str:
        """The "Till" of "Demand - Till", or ""."""
        parts = text(title)[:_LONGEST_LABEL].replace("_", " ").split()
        return next(filter(self.is_job, (" ".join(parts[first:]) for first in range(len(parts)))), "")

    def counts_volumes(self, view: SheetView) -> bool:
        """Whether the numbers of a grid of demand are work to be done, and not people."""
        return self.streams is not None and bool(self.title_of_volumes(view))

    def title_of_volumes(self, view: SheetView) -> str:
        """A title like "Parcels per hour", or ""."""
        for title in [view.title, *map(view.line, islice(view.rows, _TITLES))]:
            said = {word for word in words.words_in(title) if not self.is_job(word) or word in (self.streams or ())}
            if said & (_VOLUMES | (self.streams or set())) and not said & _PEOPLE:
                return title
        return ""

    def is_off(self, cell: Cell) -> bool:
        """Whether a cell is a dash, or a word or a code for no work."""
        if isinstance(cell, Unreadable) or hours_in(cell) or words.says_half(cell) or folded(cell) in self.codes:
            return False
        if not plain(cell):
            return flag(cell) is not True and _NO_DASHES.isdisjoint(text(cell))
        is_a_word = plain(cell) in words.ELSEWHERE | words.OFF_CODES | words.NOTHING or words.says(cell, words.AWAY)
        return is_a_word and not self.is_job(cell)

    def kind(self, cell: Cell) -> Kind:
        if cell not in self._kinds:
            self._kinds[cell] = "text" if isinstance(cell, Unreadable) else self._kind(cell)
        return self._kinds[cell]

    def kinds(self, cells: Iterable[Cell]) -> set[Kind]:
        return {self.kind(cell) for cell in cells if cell is not None}

    def _kind(self, cell: Cell) -> Kind:
        found = stamp_of(cell)
        if is_clock(cell) and not self.is_worker(cell):
            return "clock"
        if found and found.number is not None and not found.has_day:
            if len(text(cell)) >= _SHORTEST_ID and (self.is_worker(cell) or self.is_job(cell)):
                return "worker" if self.is_worker(cell) else "job"
            return "mark" if flag(cell) is not None else "number"
        if self.is_job(cell):
            return "job"
        if self.is_worker(cell):
            return "worker"
        if folded(cell) in self.codes or (self.codes and {*map(folded, ITEMS.split(text(cell)))} <= self.codes):
            return "hours"
        if found and found.has_day and found.clock:
            return "moment"
        return _kind_of_days(cell) or self._kind_of_words(cell)

    def _kind_of_words(self, cell: Cell) -> Kind:
        hours = hours_in(cell)
        if len(text(cell)) <= _LONGEST_LABEL and self.has_workers(split_hours(cell)[1] if hours else cell):
            return "worker"
        if hours and len(hours.rest) <= _LONGEST_LABEL // 3:
            return "hours"
        if any(map(self.is_job, ITEMS.split(text(cell)))):
            return "job"
        if flag(cell) is not None or folded(cell) in ABLE | UNABLE or plain(cell) in words.ANY_TIME:
            return "mark"
        return "off" if len(words.words_in(cell)) <= 3 and self.is_off(cell) else "text"


def _kind_of_days(cell: Cell) -> Kind | None:
    parts = day_parts(cell)
    if day_of_a_cycle(cell) or (parts and parts.is_day and not parts.rest):
        return "day"
    try:
        days = Dates("dmy", []).days_in(cell) if plain(cell) not in ("weekday", "all", "any", "daily") else None
    except CellError:
        days = None
    if days and len(days) > 1:
        return "week" if len(days) == 7 and isinstance(days[0], date) else "day"
    if parts and parts.is_day and not names_a_week(parts.rest) and len(parts.rest.split()) <= 3:
        return "day"
    return "week" if week_named(cell) or (parts and (parts.is_dated or not parts.rest)) else None
