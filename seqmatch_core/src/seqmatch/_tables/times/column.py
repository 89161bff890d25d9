"""One column of times, each joined with the date beside it."""

from dataclasses import replace
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell, CellError, text
from seqmatch._tables.times.stamps import Stamp, stamp

DATE_FIELDS = ("date", "end_date")
SERIAL_DAYS = range(36526, 73051)
"""The numbers by which spreadsheets count the days of this century."""

_SERIAL_EPOCH = date(1899, 12, 30)
_LAST_DAY_NUMBER = 366
_NO_DAY = Stamp()


class Sighting(NamedTuple):
    """A stamp, and the first row of a column that has it."""

    column: "TimeColumn"
    row: int
    stamp: Stamp

    @property
    def shown(self) -> str:
        return self.column.shown(self.row)


class TimeColumn:
    """A column's stamps, with None for a faulty cell. A column of ends is given that of its `start`."""

    def __init__(self, columns: Columns, field: str, order: str | None, start: "TimeColumn | None" = None) -> None:
        self.columns = columns
        self.field = field
        self.start = start
        self._order = order
        self._mark = columns.mark([cell for name in {"start", "end", field} for cell in columns.cells(name)])
        self.stamps: list[Stamp | None] = columns.read(field, self._stamp, None)
        self.borrowed = [False] * len(columns)
        """Whether an end has only the date of its start, and so may lie on the next day."""

        beside = "end_date" if start else "date"
        if beside in columns.found:
            self._join_days(beside)
        if start:
            self._borrow_days(start)

    def sightings(self) -> list[Sighting]:
        """Each different stamp. Rows with the same cells share one object, so identity is enough, and quick."""
        rows = range(len(self.stamps))
        first_rows = dict(zip(map(id, reversed(self.stamps)), reversed(rows), strict=True))
        return [
            Sighting(column=self, row=row, stamp=found)
            for row in sorted(first_rows.values())
            if (found := self.stamps[row])
        ]

    def shown(self, row: int) -> str:
        return self.columns.shown(row, self.field)

    def complain(self, row: int, reason: str, about_date: bool = False) -> None:
        field = "date" if about_date and "date" in self.columns.found else self.field
        self.columns.complain(row, field, reason)

    def _stamp(self, cell: Cell) -> Stamp:
        return stamp(cell, self._mark, self._order)

    def _join_days(self, field: str) -> None:
        days = self.columns.read(field, lambda cell: _day(self._stamp(cell)) if text(cell) else _NO_DAY, None)
        is_needed = not self.start and any(map(text, self.columns.cells(field)))
        for row, (own, day) in enumerate(zip(self.stamps, days, strict=True)):
            self.stamps[row] = _joined(own, day)
            if is_needed and day is _NO_DAY and own and not own.day:
                self.columns.complain(row, field, "is empty. Fill it in.")
                self.stamps[row] = None

    def _borrow_days(self, start: "TimeColumn") -> None:
        if all(own.stamp.has_day for own in self.sightings()) or not any(
            own.stamp.has_day for own in start.sightings()
        ):
            return
        for row, (own, first) in enumerate(zip(self.stamps, start.stamps, strict=True)):
            if own and first and first.has_day and not own.has_day:
                self.stamps[row] = _joined(own, first)
                self.borrowed[row] = True


def serial_day(number: float) -> Stamp:
    """The date of a spreadsheet cell that lost its format."""
    return stamp(_SERIAL_EPOCH + timedelta(days=int(number)))


def _day(found: Stamp) -> Stamp:
    """What a cell means in a column of days."""
    if found.number is not None and found.number % 1 == 0:
        if 0 <= found.number <= _LAST_DAY_NUMBER:
            return Stamp(weekday=int(found.number) - 1, numbered=True)
        if int(found.number) in SERIAL_DAYS:
            return serial_day(found.number)
    if not found.has_day:
        raise CellError("is no date or weekday. Write it like 2026-03-17.")
    return found


@lru_cache(maxsize=4096)
def _joined(time: Stamp | None, day: Stamp | None) -> Stamp | None:
    if not time or not day:
        return None
    if time.day or day == _NO_DAY:
        return time
    offset = day.offset if time.offset is None else time.offset
    return replace(
        time, day=day.day, unordered=day.unordered, weekday=day.weekday, numbered=day.numbered, offset=offset
    )
