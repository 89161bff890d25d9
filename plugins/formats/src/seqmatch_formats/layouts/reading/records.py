"""A record on its way to a plain table, and all that the steps share."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple

from seqmatch.cells import Cell, CellError, Report, Unreadable
from seqmatch_formats.layouts.grammar.dates import Dates
from seqmatch_formats.layouts.grammar.days import Day, DayParts, date_of_serial, stamp_of
from seqmatch_formats.layouts.grammar.words import shown
from seqmatch_formats.layouts.mapping.blocks import Block
from seqmatch_formats.layouts.sheets import Known, SheetView

ENTRY = "entry"
"""The key of a grid's only cell, which may be a mark for the hours or the count of its row and column."""
WHO = ("worker", "id", "first_name", "surname")

Places = Mapping[str, tuple[tuple[int | None, int], ...]]
"""The cells of each key of a record, by row and column. None is the record's own row."""


@dataclass(eq=False, kw_only=True)
class Origin:
    """A block, with its cells."""

    block: Block
    view: SheetView
    whole: SheetView
    headings: dict[str, str] = field(default_factory=dict)
    """By key, for every key that its records may have."""
    labelled: set[str] = field(default_factory=set)
    """The keys that come from rows of labels."""
    from_titles: set[str] = field(default_factory=set)
    """The keys that come from above the header, or from the sheet's title."""
    repeats_rows: bool = False
    """Whether a row of it was spread over several days."""

    @property
    def has_layout(self) -> bool:
        return bool(self.block.grid) or self.repeats_rows

    def keys(self, *fields: str) -> list[str]:
        """Those for these fields. A field that is given again has keys like "note#2"."""
        return [key for key in self.headings if field_of(key) in fields]


def field_of(key: str) -> str:
    return key.partition("#")[0]


class Record(dict[str, Cell]):
    """The cells of one row or tile that are not empty, by key."""

    __slots__ = ("idle", "is_repeat", "origin", "places", "row")

    def __init__(self, cells: Mapping[str, Cell], origin: Origin, row: int, places: Places) -> None:
        super().__init__(cells)
        self.origin = origin
        self.row = row
        self.places = places
        self.idle: Literal["", "empty", "off"] = ""
        """Set if it gives no hours. It stays until the days are settled, as its day is one of the roster's."""
        self.is_repeat = False
        """Whether its day comes from a daily or weekly pattern."""

    def but(self, **changes: Cell) -> "Record":
        """A copy with other cells. None takes a cell away."""
        cells = {key: cell for key, cell in {**self, **changes}.items() if cell is not None}
        copy = Record(cells, self.origin, self.row, self.places)
        copy.idle, copy.is_repeat = self.idle, self.is_repeat
        return copy

    def only(self, *keys: str) -> "Record":
        places = {key: self.places[key] for key in keys if key in self.places}
        return Record({key: self[key] for key in keys if key in self}, self.origin, self.row, places)

    def cells(self, keys: Iterable[str] | None = None) -> Iterator[tuple[int, int, str]]:
        """The row, column and key of each cell that it was made from."""
        for key in self.places if keys is None else keys:
            yield from ((self.row if row is None else row, column, key) for row, column in self.places.get(key, ()))

    def where(self, key: str = "") -> str:
        """In a list its row. In a grid the cell of a key, or else its own."""
        block = self.origin.block
        if not block.grid:
            return self.origin.view.where(self.row)
        own = (cell for cell in self.cells() if cell[1] not in block.columns and cell[0] >= self.row)
        row, column, _ = next(self.cells([key]), None) or next(own, None) or (self.row, None, "")
        return self.origin.view.where(row, column)


class Code(NamedTuple):
    """A line of a legend."""

    hours: str
    """As a cell of a rota would give them. Empty for a code without hours."""
    meaning: str = ""
    record: Record | None = None


@dataclass(eq=False, kw_only=True)
class Draft:
    """The roster so far: its records by table, what is known, and what became of the other cells."""

    known: Known
    dates: Dates
    report: Report
    has_contracts: bool
    codes: dict[str, Code] = field(default_factory=dict)
    tables: defaultdict[str, list[Record]] = field(default_factory=lambda: defaultdict(list))
    consulted: list[Record] = field(default_factory=list)
    """The records that were used, but are in no table: codes, closed days, the status of people."""
    dropped: list[tuple[Record, str]] = field(default_factory=list)
    unused: list[tuple[Record, str, str]] = field(default_factory=list)
    """Single keys of records, each with the reason."""
    zone: str = ""
    _noted: set[tuple[str, str]] = field(default_factory=set)

    def drop(self, record: Record, reason: str) -> None:
        self.dropped.append((record, reason))

    def discard(self, record: Record, key: str, reason: str) -> None:
        if record.pop(key, None) is not None:
            self.unused.append((record, key, reason))

    def warn(self, record: Record, message: str, key: str = "") -> None:
        self.report.warn(f"{record.where(key)}: {message}")

    def note(self, record: Record, message: str) -> None:
        """Once for each sheet."""
        if (record.origin.view.name, message) not in self._noted:
            self._noted.add((record.origin.view.name, message))
            self.report.note(f"{record.where()}: {message}")

    def fault(self, record: Record, cell: Cell, reason: str, key: str = "") -> None:
        self.report.fault(record.where(key), said_of(cell, reason))

    def settle_days(self, labels: Sequence[DayParts], titles: Sequence[Cell], sheet: str) -> list[Day]:
        """As `Dates.settle`, with a note if a title dates them: it may be the day of printing. Raises CellError."""
        days = self.dates.settle(labels, titles)
        if isinstance(days[0], date) and (title := self.dates.dating_title(labels, titles)):
            self.report.note(f"{sheet}: days without a year were dated by {shown(title)}, so the first is {days[0]}.")
        return days

    def day_in(self, record: Record, key: str) -> Day | None:
        """The day of a cell that is a date, or a time with its day. One that cannot be settled stops the reading."""
        found = stamp_of(record.get(key))
        if found is None or (key in ("start", "end") and not found.has_day and not date_of_serial(found.number or 0)):
            return None
        try:
            return self.dates.day_in(record[key])
        except CellError as error:
            self.fault(record, record[key], str(error), key)
            self.report.stop_if_faulty()
            raise

    def day_of(self, record: Record) -> Day | None:
        day = self.day_in(record, "date")
        return self.day_in(record, "start") if day is None else day

    def days_of(self, records: Iterable[Record]) -> set[Day]:
        """All the days that these records name. An end at midnight names none."""
        days = set()
        distinct: dict[tuple[Cell, ...], Record] = {}
        for record in records:
            distinct.setdefault((record.get("date"), record.get("start"), record.get("end")), record)
        for record in distinct.values():
            end = stamp_of(record.get("end"))
            days |= {self.day_of(record), self.day_in(record, "end") if end and end.clock != 0 else None}
        return {day for day in days if day is not None}

    @cached_property
    def dates_of_demand(self) -> tuple[date, date] | None:
        """The first and the last, or None if demand has no dates. Ask only when demand has been read."""
        dates = [day for day in self.days_of(self.tables["demand"]) if isinstance(day, date)]
        return (min(dates), max(dates)) if dates else None


def said_of(cell: Cell, reason: str) -> str:
    return f"the cell {cell}" if isinstance(cell, Unreadable) else f"{shown(cell)} {reason}"
