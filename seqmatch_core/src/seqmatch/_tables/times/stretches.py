"""From a row's two moments to the stretch of time between them."""

from typing import NamedTuple

import numpy as np

from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.timeline import DAY, HOUR, WEEK
from seqmatch._tables.times.column import TimeColumn
from seqmatch._tables.times.reader import Moment, Moments

LONGEST_NIGHT = 16 * HOUR
"""A longer row that ends before it starts is more likely a slip, such as 03:00 for 3 pm."""
_LONGEST_WEEKEND = 4 * DAY
"""The same for a row that ends on an earlier weekday."""


class Stretches(NamedTuple):
    """Rows of a table with their times. A row that was cut in two comes twice, its first part first."""

    row: Ints
    start: Floats
    end: Floats

    @classmethod
    def of(cls, rows: list[tuple[int, float, float]]) -> "Stretches":
        row, start, end = np.array(rows, float).reshape(-1, 3).T
        return cls(row=row.astype(int), start=start, end=end)

    def take(self, which: Ints | Bools) -> "Stretches":
        return Stretches(row=self.row[which], start=self.start[which], end=self.end[which])

    def moved(self, by: Floats | Ints) -> "Stretches":
        return Stretches(row=self.row, start=self.start + by, end=self.end + by)

    def lengths(self, rows: int) -> list[float]:
        """The length of each of the table's rows."""
        return np.bincount(self.row, self.end - self.start, minlength=rows).tolist()

    def tolist(self) -> list[tuple[int, float, float]]:
        return list(zip(self.row.tolist(), self.start.tolist(), self.end.tolist(), strict=True))

    def wrapped(self, which: Bools, first: float, last: float) -> "Stretches":
        """Let the chosen rows, where they run over `last`, go on at `first`."""
        over = which & (self.end > last)
        row = np.r_[self.row, self.row[over]]
        start = np.r_[self.start, np.full(over.sum(), first)]
        end = np.r_[np.where(over, last, self.end), self.end[over] - (last - first)]
        return Stretches(row=row, start=start, end=end).take(np.argsort(row, kind="stable"))


def instants(moments: Moments) -> Stretches:
    """Rows that start and end at once."""
    return Stretches.of([(row, moment.value, moment.value) for row, moment in enumerate(moments) if moment])


def stretches(column: TimeColumn, starts: Moments, ends: Moments) -> Stretches:
    """Each sound row's start and end. `column` is that of the ends."""
    rows = []
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if not start or not end or start.kind != end.kind:
            continue
        last = end.value if start.value < end.value else _later_end(column, row, start, end)
        if last is not None:
            rows.append((row, start.value, last))
    return Stretches.of(rows)


def _later_end(column: TimeColumn, row: int, start: Moment, end: Moment) -> float | None:
    """An end before its start is on the next day, unless it has a day of its own. None is a fault."""
    assert column.start
    has_no_day = start.kind == "clock" or column.borrowed[row]
    last = end.value
    if has_no_day and last < start.value:
        last += DAY
    elif start.kind == "week" and 0 < last + WEEK - start.value <= _LONGEST_WEEKEND:
        last += WEEK

    if last == start.value:
        whole_day = " For a whole day, count on past 24:00." if has_no_day else ""
        column.complain(row, f"equals the start. Mend or delete the row.{whole_day}")
        return None
    if last < start.value:
        column.complain(row, f"is before the start {column.start.shown(row)!r}. Mend one of the two.")
        return None

    if has_no_day and last - start.value > LONGEST_NIGHT and last % DAY:
        column.columns.report.warn(
            f"{column.columns.where(row)}: {column.start.shown(row)} to {column.shown(row)} was read as running past "
            f"midnight, for {(last - start.value) / HOUR:.3g} hours. If that is wrong, mend the times."
        )
    return last
