"""The contracts of one instance, resolved: its days and weeks, who could work when, and what shifts are paid."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._errors import InputError, did_you_mean, listed
from seqmatch._model.contracts import Availability, Contracts, Shift
from seqmatch._model.contracts_terms import ContractTerms, resolved
from seqmatch._model.day.breaks import windows_of
from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.day.ticks import Ticks
from seqmatch._model.day.validation import refusal
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints
from seqmatch._model.rules import Break, Rules
from seqmatch._model.spoken import say_length
from seqmatch._model.timeline import DAY, HOUR, Timeline

_WEEK = 7
_WORKING_DAYS = 5
"""A last part of a week with fewer days has no least hours, and a day of leave takes one of these off."""
_LEAST_LEAVE = 6 * HOUR
"""A shorter absence is no day of leave."""

Row = TypeVar("Row", bound=Shift)


class Worked(NamedTuple):
    """A shift. Rows of `shifts` with only a short gap between them are the parts of one."""

    start: float
    end: float
    day: int
    paid_hours: float
    wages: float
    cost: float
    """The wages, and the cost of the availability that it uses."""
    parts: tuple[Shift, ...]

    @property
    def stretches(self) -> list[tuple[float, float]]:
        """The start and the end of each time at work. A split shift has several."""
        return _united(self.parts)


class Account(NamedTuple):
    """A worker's week, or whole plan: what the contract asks, and what the settled shifts give."""

    worker: int
    days: range
    start: float
    end: float
    least_hours: float
    """Less the days of leave."""
    most_hours: float
    most_days: float
    leave_days: int
    paid_hours: float
    wages: float
    shifts: int


class ContractBook:
    """Workers are positions in `Instance.workers`, and days count from demand's first. Raises InputError."""

    terms: list[ContractTerms]
    first: float
    """With `last`, the span of demand."""
    last: float
    days: int

    def __init__(
        self, contracts: Contracts, workers: Sequence[str], timeline: Timeline, headcount: Ints, rules: Rules
    ) -> None:
        if timeline.kind not in ("clock", "date"):
            raise InputError("Contracts need times of day or dates, but this roster's times are plain numbers.")
        self._workers = workers
        self._timeline = timeline
        self._rules = rules
        self.terms, self._notes = resolved(contracts, workers)

        wanted = np.flatnonzero(headcount.any(axis=1))
        ends = [*timeline.times[wanted[:1]], *timeline.times[wanted[-1:] + 1]]
        ends += [time for row in rules.demand for time in (row.start, row.end)]
        self.first = float(min(ends, default=timeline.times[0]))
        self.last = float(max(ends, default=timeline.times[-1]))
        self._midnight = float(self._local(self.first)) // DAY * DAY
        self.days = int(self.day_of(self.last - 1)) + 1

        self.leave = self._by_worker(contracts.leave)
        self.pauses = self._by_worker(contracts.pauses)
        self._shifts = self._by_worker(contracts.shifts or ())
        self.availability = self._by_worker(contracts.availability or ())
        if contracts.availability is None and contracts.shifts is None:
            self.availability = [[Availability(worker=name, start=self.first, end=self.last)] for name in workers]

    def day_of(self, time: ArrayLike) -> Ints:
        return ((self._local(time) - self._midnight) // DAY).astype(np.int64)

    def time_of_day(self, time: ArrayLike) -> Floats:
        """In seconds after the local midnight."""
        return self._local(time) % DAY

    def offers(self, worker: int, start: Floats, end: Floats) -> Bools:
        """For each shift: whether it lies within the worker's availability, and clear of their leave."""
        firsts, lasts = np.transpose([(-math.inf, -math.inf), *_united(self.availability[worker])])
        inside: Bools = end <= lasts[np.searchsorted(firsts, start, side="right") - 1]
        for row in self.leave[worker]:
            inside &= (end <= row.start) | (row.end <= start)
        return inside

    def could_work(self) -> Bools:
        """Periods × workers: who is available for all of a period, and not on leave."""
        times = self._timeline.times
        return np.column_stack([self.offers(worker, times[:-1], times[1:]) for worker in range(len(self._workers))])

    def breaks_of(self, length: float) -> list[tuple[float, float, float]]:
        """The earliest start, latest end and length of each break that the policies give a shift of this length.

        Times count from the shift's start. The breaks come in the order in which they are taken, and end with it.
        """
        policies = Rules(policies=self._rules.policies)
        timeline = Timeline("clock", np.array([0.0, length]))
        ticks = Ticks(timeline, policies)
        shift = Intervals(*np.array([[0], [0], [1]]))
        windows = windows_of(policies, [f"a shift of {say_length(length)}"], shift, ticks, timeline)
        owed = [policies.policies[source] for source in windows.source]
        return [(ticks.time(opens), row.latest, row.length) for opens, row in zip(windows.earliest, owed, strict=True)]

    def paid_hours(self, worker: int, start: Floats, end: Floats) -> Floats:
        """For each shift: its length, less its unpaid breaks."""
        paid = end - start
        for policy in self._rules.policies:
            if policy.unpaid:
                paid = paid - policy.length * (end - start > policy.shift_over)
        for row in self._unpaid_breaks.get(self._workers[worker], ()):
            outside = row.latest - row.earliest - _overlap(row.earliest, row.latest, start, end)
            paid = paid - np.maximum(row.length - outside, 0)
        for pause in self.pauses[worker]:
            if pause.unpaid:
                paid = paid - _overlap(pause.start, pause.end, start, end)
        return np.maximum(paid, 0) / HOUR

    def availability_cost(self, worker: int, start: Floats, end: Floats) -> Floats:
        """For each shift: what its hours cost beside the wage."""
        cost = np.zeros(len(start))
        for row in self.availability[worker]:
            if row.cost:
                cost += row.cost * _overlap(row.start, row.end, start, end) / HOUR
        return cost

    @cached_property
    def settled(self) -> list[list[Worked]]:
        """By worker, in the order of time."""
        return [[self._worked(worker, parts) for parts in _joined(rows)] for worker, rows in enumerate(self._shifts)]

    def accounts(self) -> list[Account]:
        """By worker, and then by week. A shift outside demand's weeks is in none."""
        return self._accounts

    @property
    def notes(self) -> list[str]:
        """The defaults that were chosen, and the hours that leave takes off."""
        lowered = [row.worker for row in self.accounts() if row.leave_days and self.terms[row.worker].least_hours]
        if not lowered:
            return self._notes
        names = listed(dict.fromkeys(self._workers[worker] for worker in lowered))
        return [*self._notes, f"Each day of leave takes a fifth off that week's least hours, for {names}."]

    def lengths(self) -> Iterator[float]:
        """Every time and length at which a chosen shift may have to start or end."""
        for terms in set(self.terms):
            yield terms.rest
            yield from (() if terms.shift_types else (terms.shortest_shift, terms.longest_shift))
            yield from (value for kind in terms.shift_types or terms.starts for value in kind)
        own_rows: list[Sequence[Shift]] = [*self.availability, *self.leave]
        for rows in own_rows:
            yield from (time for row in rows for time in (row.start, row.end) if self.first < time < self.last)

    @cached_property
    def _accounts(self) -> list[Account]:
        return [self._account(worker, days) for worker, terms in enumerate(self.terms) for days in self._weeks(terms)]

    def _weeks(self, terms: ContractTerms) -> list[range]:
        if terms.per_plan:
            return [range(self.days)]
        return [range(first, first + _WEEK) for first in range(0, self.days, _WEEK)]

    def _account(self, worker: int, days: range) -> Account:
        terms = self.terms[worker]
        planned = range(days.start, min(days.stop, self.days))
        leave_days = len(self._leave_days[worker].intersection(planned))
        working_days = _WORKING_DAYS * max(len(days) / _WEEK, 1)
        least_hours = terms.least_hours * max(1 - leave_days / working_days, 0)
        shifts = [shift for shift in self.settled[worker] if shift.day in days]
        return Account(
            worker=worker,
            days=planned,
            start=self._start_of(planned.start),
            end=self._start_of(planned.stop),
            least_hours=round(least_hours, 9) if terms.per_plan or len(planned) >= _WORKING_DAYS else 0.0,
            most_hours=terms.most_hours,
            most_days=terms.most_days,
            leave_days=leave_days,
            paid_hours=math.fsum(shift.paid_hours for shift in shifts),
            wages=math.fsum(shift.wages for shift in shifts),
            shifts=len(shifts),
        )

    @cached_property
    def _leave_days(self) -> list[set[int]]:
        """By worker. Like a shift, a day of leave belongs to the day on which it starts."""
        return [
            {
                int(self.day_of(start)) + later
                for start, end in _united(rows)
                for later in range(max(round((end - start) / DAY), end - start >= _LEAST_LEAVE))
            }
            for rows in self.leave
        ]

    def _worked(self, worker: int, parts: list[Shift]) -> Worked:
        starts, ends = np.array(_united(parts), float).T
        gaps = (starts[1:] - ends[:-1]).sum() / HOUR
        paid_hours = max(float(self.paid_hours(worker, starts[:1], ends[-1:])[0] - gaps), 0.0)
        wages = paid_hours * self.terms[worker].wage
        return Worked(
            start=float(starts[0]),
            end=float(ends[-1]),
            day=int(self.day_of(starts[0])),
            paid_hours=paid_hours,
            wages=wages,
            cost=wages + float(self.availability_cost(worker, starts, ends).sum()),
            parts=tuple(parts),
        )

    @cached_property
    def _unpaid_breaks(self) -> dict[str, list[Break]]:
        by_name: dict[str, list[Break]] = {}
        for row in self._rules.breaks:
            if row.unpaid:
                by_name.setdefault(row.worker, []).append(row)
        return by_name

    def _by_worker(self, rows: Iterable[Row]) -> list[list[Row]]:
        by_name: dict[str, list[Row]] = {name: [] for name in self._workers}
        for row in sorted(rows, key=lambda row: (row.start, row.end)):
            if row.worker not in by_name:
                raise refusal(row.where, f"{row.worker!r} is no worker.{did_you_mean(row.worker, self._workers)}")
            if not -math.inf < row.start < row.end < math.inf:
                raise refusal(row.where, f"A row of {row.worker} does not end after it starts. Correct its times.")
            by_name[row.worker].append(row)
        return list(by_name.values())

    def _local(self, time: ArrayLike) -> Floats:
        timeline = self._timeline
        times = np.asarray(time, float)
        if not timeline.offsets:
            return times
        before = np.maximum(np.searchsorted(timeline.times, times, side="right") - 1, 0)
        return times + np.asarray(timeline.offsets)[before]

    def _start_of(self, day: int) -> float:
        local = self._midnight + day * DAY
        return local - self._timeline._offset_at(local) if self._timeline.offsets else local


def _overlap(first: float, last: float, start: Floats, end: Floats) -> Floats:
    return np.maximum(np.minimum(end, last) - np.maximum(start, first), 0)


def _joined(rows: Sequence[Row], gap: float = LONGEST_PAUSE) -> list[list[Row]]:
    """Sorted rows, in groups with no longer gap than this."""
    groups: list[list[Row]] = []
    reach = -math.inf
    for row in rows:
        if row.start > reach + gap:
            groups.append([])
        groups[-1].append(row)
        reach = max(reach, row.end)
    return groups


def _united(rows: Sequence[Shift]) -> list[tuple[float, float]]:
    return [(group[0].start, max(row.end for row in group)) for group in _joined(rows, gap=0)]
