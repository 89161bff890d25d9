"""A plan with a past: the absences that were reported, and the breaks that people were told."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools
from seqmatch._model.measures import BreakRow, Measured
from seqmatch._model.rows import Absence, PlanRow
from seqmatch._model.timeline import DAY

_SAME_SHIFT = DAY / 2
"""A new break that is this near to a published one replaces it."""


@dataclass(frozen=True, eq=False, repr=False)
class RecordedPlan(Measured):
    """What a solution and a verdict share."""

    absent_rows: Sequence[BreakRow] = field(default=(), kw_only=True)
    """The absences that were reported, cut to the hours for which the workers were rostered."""
    published_break_rows: Sequence[BreakRow] = field(default=(), kw_only=True)
    _absences: Sequence[Absence] = field(default=(), kw_only=True)
    """As they were reported."""
    _now: int = field(default=0, kw_only=True)
    """The first period that is not history."""

    @cached_property
    def break_rows(self) -> list[BreakRow]:
        """The breaks, each where it was published if it can be, and else at its first possible time."""
        owed = by_worker(self._earliest_breaks)
        published = by_worker(less(self.published_break_rows, self.absent_rows))
        rows = []
        for worker in sorted(owed.keys() | published.keys()):
            is_unchanged = not published[worker] or owed[worker] == published[worker]
            rows += owed[worker] if is_unchanged else self._as_published(owed[worker], published[worker])
        return less(rows, self.absent_rows)

    @cached_property
    def _earliest_breaks(self) -> list[BreakRow]:
        return Measured(self.instance, self.plan, self.objective).break_rows

    def _rows(self) -> list[PlanRow]:
        instance = self.instance
        times = instance.timeline.times.tolist()
        return [
            PlanRow(worker=instance.workers[worker], job=instance.jobs[job], start=times[start], end=times[end])
            for worker, job, start, end in self.stint_rows.tolist()
        ]

    def _is_free(self, row: BreakRow) -> bool:
        """Whether the worker holds no job in this stretch."""
        return bool((self.plan[self._periods_of(row), row.worker] == self.instance.idle).all())

    def _periods_of(self, row: BreakRow) -> slice:
        times = self.instance.timeline.times
        return slice(max(np.searchsorted(times, row.start, side="right") - 1, 0), np.searchsorted(times, row.end))

    def _as_published(self, owed: list[BreakRow], published: list[BreakRow]) -> list[BreakRow]:
        """One worker's breaks. A published one that is no longer owed stays too, unless a new one replaces it."""
        present = self.instance.present[:, published[0].worker]
        unused = [
            row for row in published if row not in owed and self._is_free(row) and present[self._periods_of(row)].all()
        ]

        rows = list(owed)
        for position in reversed(range(len(rows))):  # each moves to a later time, which makes room for the one before
            others = rows[:position] + rows[position + 1 :]
            serving = [row for row in unused if self._serves_as(row, rows[position]) and not _meets(row, others)]
            if serving and rows[position] not in published:
                rows[position] = serving[-1]
                unused.remove(serving[-1])

        new = less([row for row in rows if row not in published], self.absent_rows)
        now = self.instance.timeline.times[self._now]
        for row in unused:
            is_replaced = row.start >= now and any(abs(other.start - row.start) < _SAME_SHIFT for other in new)
            if not is_replaced and not _meets(row, rows):
                rows.append(row)
        return sorted(rows)

    def _serves_as(self, row: BreakRow, owed: BreakRow) -> bool:
        """Whether both are as long, and lie in one window or in one gap between stints."""
        ticks = self.instance._book.ticks
        if ticks.of_length(row.end - row.start) != ticks.of_length(owed.end - owed.start):
            return False

        windows = self.instance._book.windows
        own = windows.take(windows.worker == row.worker)

        def windows_around(stretch: BreakRow) -> bool:
            start, end = ticks.of_time([stretch.start, stretch.end])
            return bool(((own.earliest <= start) & (end <= own.latest)).any())

        both = row._replace(start=min(row.start, owed.start), end=max(row.end, owed.end))
        return windows_around(both) if windows_around(owed) else self._is_free(both)


def by_worker(rows: Iterable[BreakRow]) -> defaultdict[int, list[BreakRow]]:
    grouped = defaultdict(list)
    for row in sorted(rows):
        grouped[row.worker].append(row)
    return grouped


def cells_of(rows: Iterable[BreakRow], instance: BaseInstance) -> Bools:
    """Periods × workers: where any part of one of the rows lies."""
    grid = np.zeros(instance.present.shape, bool)
    table = np.array(list(rows), float).reshape(-1, 3)
    starts = np.searchsorted(instance.timeline.times, table[:, 1], side="right").clip(min=1) - 1
    ends = np.searchsorted(instance.timeline.times, table[:, 2])
    for worker, start, end in zip(table[:, 0].astype(int), starts, ends, strict=True):
        grid[start:end, worker] = True
    return grid


def less(rows: Iterable[BreakRow], absences: Iterable[BreakRow]) -> list[BreakRow]:
    """The parts of the rows that lie in no absence of their worker."""
    away = by_worker(absences)
    parts = []
    for row in rows:
        start = row.start
        for absence in away.get(row.worker, ()):
            parts.append(row._replace(start=start, end=min(row.end, absence.start)))
            start = max(start, absence.end)
        parts.append(row._replace(start=start))
    return [part for part in parts if part.start < part.end]


def _meets(row: BreakRow, others: Iterable[BreakRow]) -> bool:
    return any(row.start < other.end and other.start < row.end for other in others)
