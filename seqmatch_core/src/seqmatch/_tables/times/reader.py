"""The time columns of several tables, read together: one kind of time, one date order."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise

from seqmatch._model.timeline import DAY, WEEK
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Columns
from seqmatch._tables.cells.values import CellError, text
from seqmatch._tables.times.stamps import Stamp, stamp

DATE_FIELDS = ("date", "end_date")
_LONGEST_NIGHT = 16 * 3600
"""A longer row that ends before it starts is more likely a slip, such as 03:00 for 3 pm."""
_KINDS = {
    "clock": "a clock time without a date",
    "date": "a date without a UTC offset",
    "zoned": "a date with a UTC offset",
    "week": "a time on a weekday",
    "number": "a plain number",
}


@dataclass(frozen=True)
class Moment:
    kind: str
    value: float
    offset: int | None = None


class TimeColumn:
    """One column's stamps, each joined with the date beside it."""

    def __init__(self, columns: Columns, field: str, order: str | None, start: "TimeColumn | None" = None) -> None:
        self.columns, self.field = columns, field
        mark = columns.mark([cell for name in ("start", "end", field) for cell in columns.cells(name)])
        self.stamps: list[Stamp | None] = columns.read(field, lambda cell: stamp(cell, mark, order), None)
        self.borrowed = [False] * len(columns)
        """Whether an end has only the date of its start, and so may lie on the next day."""
        beside = "end_date" if start else "date"
        if beside in columns.found and beside != field:
            days = columns.read(beside, lambda cell: _day(stamp(cell, mark, order)) if text(cell) else Stamp(), None)
            needed = not start and any(map(text, columns.cells(beside)))
            for row, (own, day) in enumerate(zip(self.stamps, days, strict=True)):
                self.stamps[row] = _joined(own, day)
                if needed and day == Stamp() and own and not own.day:
                    columns.complain(row, beside, "is empty. Fill it in.")
                    self.stamps[row] = None
        for row, (own, first) in enumerate(zip(self.stamps, start.stamps, strict=True)) if start else ():
            if own and first and (first.day or first.weekday is not None) and not own.day and own.weekday is None:
                self.stamps[row], self.borrowed[row] = _joined(own, first), True

    def distinct(self) -> Iterator[tuple[int, Stamp]]:
        """Each different stamp, with the first row that has it."""
        first: dict[int, tuple[int, Stamp]] = {}
        for row, found in enumerate(self.stamps):
            if found:
                first.setdefault(id(found), (row, found))
        return iter(first.values())

    def shown(self, row: int) -> str:
        return text(self.columns.rows[row][self.columns.found[self.field]])


def _day(found: Stamp) -> Stamp:
    if found.number is not None and found.number % 1 == 0 and 0 <= found.number <= 366:
        return Stamp(weekday=int(found.number) - 1, numbered=True)
    if found.number is not None and found.number % 1 == 0 and 36526 <= found.number < 73051:
        # A date of this century, from a spreadsheet cell that lost its format.
        return stamp(date(1899, 12, 30) + timedelta(days=found.number))
    if not found.day and found.weekday is None:
        raise CellError("is no date or weekday. Write it like 2026-03-17.")
    return found


@lru_cache(maxsize=4096)
def _joined(time: Stamp | None, day: Stamp | None) -> Stamp | None:
    if not time or not day:
        return None
    if time.day or day == Stamp():
        return time
    offset = day.offset if time.offset is None else time.offset
    return replace(
        time, day=day.day, unordered=day.unordered, weekday=day.weekday, numbered=day.numbered, offset=offset
    )


def _day_counts(stamps: list[Stamp]) -> dict[int, int]:
    """Each weekday's distance from Monday or day 1, whether that is used or not: a plan must outlive its first day.

    In a long weekend, Monday comes after Sunday.
    """
    days = sorted({found.weekday for found in stamps if found.weekday is not None})
    if any(found.numbered for found in stamps):
        return {day: day - min(days[0], 0) for day in days}
    opens = [day for before, day in pairwise(days) if day - before > 3 and {0, 6} <= set(days)]
    return {day: day + 7 for day in days if opens and day < opens[0]}


class TimeReader:
    """Settles what single cells leave open, then turns stamps into moments."""

    def __init__(
        self, columns: list[TimeColumn], report: Report, order: str | None, as_clock: bool | None = None
    ) -> None:
        self.report = report
        seen = [(column, row, found) for column in columns for row, found in column.distinct()]
        self.order = order or self._date_order([entry for entry in seen if entry[2].unordered])
        self.as_clock = self._numbers_are_clock_times(seen) if as_clock is None else as_clock
        self.days = _day_counts([found for _, _, found in seen])

    def moments(self, column: TimeColumn) -> list[Moment | None]:
        known: dict[int, Moment | None] = {id(None): None}
        for row, found in column.distinct():
            try:
                known[id(found)] = self.moment(found)
            except CellError as error:
                known[id(found)] = None
                dated = "date" in column.columns.found and "date" in str(error)
                column.columns.complain(row, "date" if dated else column.field, str(error))
        return [known[id(found)] for found in column.stamps]

    def moment(self, found: Stamp) -> Moment:
        has_day = found.day or found.weekday is not None
        if found.number is not None and not (found.clock is not None and (self.as_clock or has_day)):
            if not has_day:
                if abs(found.number) > 1e15:
                    raise CellError("is too large for a time.")
                return Moment("number", found.number)
            if found.number % 1 or not 0 <= found.number <= 48:
                raise CellError("is no clock time, which a day needs beside it. Write it like 08:30.")
            found = replace(found, clock=3600 * int(found.number))
        if found.day:
            value = found.midnight(self.order) + (found.clock or 0) - (found.offset or 0)
            return Moment("date" if found.offset is None else "zoned", value, found.offset)
        if found.offset is not None:
            raise CellError("has a UTC offset or is a range. Give one time, and with an offset its day too.")
        if found.weekday is not None:
            return Moment("week", self.days.get(found.weekday, found.weekday) * DAY + (found.clock or 0))
        return Moment("clock", found.clock or 0)

    def _date_order(self, unordered: list[tuple[TimeColumn, int, Stamp]]) -> str | None:
        days = [(column, row, found.day[1:]) for column, row, found in unordered if found.day]
        day_first, month_first = any(a > 12 for *_, (a, _) in days), any(b > 12 for *_, (_, b) in days)
        if day_first or month_first:
            self.report.note(f"Dates were read with the {'day' if day_first else 'month'} first.")
            return "dmy" if day_first else "mdy"
        for column, row, (a, b) in days:
            if a != b:
                field = "date" if "date" in column.columns.found else column.field
                reason = "could have the day or the month first. Say which with --date-order dmy or --date-order mdy."
                column.columns.complain(row, field, reason)
                self.report.stop_if_faulty()
        return None

    def _numbers_are_clock_times(self, seen: list[tuple[TimeColumn, int, Stamp]]) -> bool:
        """Whether 8.30 and 0830 are half past eight."""
        numbers = [(column, row, found) for column, row, found in seen if found.number is not None]
        either = [(column, row, found.clock) for column, row, found in numbers if found.clock is not None]
        if not either or len(either) < len(numbers) == len(seen):
            return False
        texts = [column.shown(row) for column, row, _ in either]
        minutes = {clock // 60 % 60 for *_, clock in either}
        if len(numbers) == len(seen) and not any(_zero_padded(shown) for shown in texts):
            if not all("." in shown for shown in texts) or (minutes - {0} and minutes <= {0, 25, 50}):
                return False
            if not minutes <= {0, 15, 30, 45}:
                column, row, _ = next(entry for entry in either if entry[2] % 900)
                reason = "could be a clock time or a number. Write clock times with a colon, or give --day-start."
                if any(shown.endswith("0") for shown in texts):
                    column.columns.complain(row, column.field, reason)
                return False
        self.report.note(f"Times like {texts[0]} were read as clock times.")
        return True

    def one_kind(self, read: list[tuple[TimeColumn, list[Moment | None]]]) -> str:
        """The kind of most times. The first of any other kind in each column is a fault."""
        counts: dict[str, int] = {}
        for _, moments in read:
            for moment in filter(None, moments):
                counts[moment.kind] = counts.get(moment.kind, 0) + 1
        kind = max(counts, key=counts.__getitem__, default="clock")
        for column, moments in read if len(counts) > 1 else ():
            odd = [(row, moment) for row, moment in enumerate(moments) if moment and moment.kind != kind]
            for row, moment in odd[:3]:
                reason = f"is {_KINDS[moment.kind]}, but another time is {_KINDS[kind]}. Write them all one way."
                column.columns.complain(row, column.field, reason)
        return kind


def _zero_padded(shown: str) -> bool:
    return shown[0] == "0" and shown[1].isdigit()


def stretches(
    start: TimeColumn, end: TimeColumn, starts: list[Moment | None], ends: list[Moment | None]
) -> list[tuple[float, float] | None]:
    """Each row's start and end. An end before its start is on the next day, unless it has a date of its own."""
    rows: list[tuple[float, float] | None] = []
    for row, (a, b) in enumerate(zip(starts, ends, strict=True)):
        rows.append(None)
        if not a or not b or a.kind != b.kind:
            continue
        wraps = b.value < a.value and (a.kind == "clock" or end.borrowed[row])
        into_next_week = a.kind == "week" and not wraps and 0 < b.value + WEEK - a.value <= DAY
        last = b.value + DAY * wraps + WEEK * into_next_week
        if a.value == last:
            whole = " For a whole day, count on past 24:00." if a.kind == "clock" or end.borrowed[row] else ""
            end.columns.complain(row, "end", f"equals the start. Mend or delete the row.{whole}")
        elif last < a.value:
            end.columns.complain(row, "end", f"is before the start {start.shown(row)!r}. Mend one of the two.")
        else:
            rows[-1] = a.value, last
            if wraps and last - a.value > _LONGEST_NIGHT and last % DAY:
                end.columns.report.warn(
                    f"{end.columns.where(row)}: {start.shown(row)} to {end.shown(row)} was read as running past "
                    f"midnight, for {(last - a.value) / 3600:.3g} hours. If that is wrong, mend the times."
                )
    return rows
