"""What can be counted in a plan. Every measure is derived from the plan itself."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from seqmatch._model.day.breaks import place
from seqmatch._model.day.runs import pauses_of
from seqmatch._model.day.shifts import is_pause
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Intervals, Ints, Spans, loads, overlaps, stints_of, stretches
from seqmatch._model.shares import shares_of
from seqmatch._model.timeline import MINUTE, Time

if TYPE_CHECKING:
    import networkx as nx


class Assignment(NamedTuple):
    """One stint."""

    worker: str
    job: str
    start: Time
    end: Time


class TimeOff(NamedTuple):
    """A break or an absence."""

    worker: str
    start: Time
    end: Time


class BreakRow(NamedTuple):
    """A break by the worker's position, with times in the units of `Timeline.times`."""

    worker: int
    start: float
    end: float


class PriorityShortage(NamedTuple):
    """The demand of one priority, and how much of it is short. The priority of demand without one is None."""

    priority: int | None
    weight: float
    wanted: float
    short: float


class Share(NamedTuple):
    """A worker's time on a set of jobs, beside their share of it. Both are in hours, or in the input's own unit."""

    on: str
    worker: str
    time: float
    share: float | None
    """None for somebody who has no share, such as a worker with a call cost."""
    difference: float | None
    """Time less share."""
    fair_within: float | None
    """None if the set is limited, but not shared."""


class MissingPresence(NamedTuple):
    """A stretch in which a set of jobs lacks so many `people` who have one of the skills in `needs`."""

    on: str
    needs: tuple[str, ...]
    start: Time
    end: Time
    people: int
    priority: int


_DECIMALS = 9
"""Of a difference of hours. Beyond them lies only rounding error."""


def tidy(value: float) -> float:
    """Drop the last digits, which hold only rounding error."""
    return float(f"{value:.14g}") + 0.0


@dataclass(frozen=True, eq=False, repr=False)
class Measured:
    """A plan and what can be counted in it."""

    instance: BaseInstance
    plan: Ints
    """Periods × workers: the position of the job held, or `instance.idle`."""
    objective: float
    _step: float | None = field(default=None, kw_only=True)
    """In the units of the timeline's times."""

    @cached_property
    def stint_rows(self) -> Ints:
        """The stints as rows of worker, job, first period, period after the last; by worker, then time."""
        return np.column_stack(self._stints)

    @cached_property
    def assignments(self) -> list[Assignment]:
        instance = self.instance
        at = instance.timeline.boundary
        return [
            Assignment(worker=instance.workers[worker], job=instance.jobs[job], start=at(start), end=at(end))
            for worker, job, start, end in self.stint_rows.tolist()
        ]

    @cached_property
    def lacking(self) -> Ints:
        """Periods × jobs: how many workers each job is short of."""
        return np.maximum(self.instance.headcount - self._load, 0)

    @property
    def matchings(self) -> list["nx.Graph"]:
        """Each period's matching as a networkx graph."""
        from seqmatch._model.graphs import to_graphs

        return to_graphs(self.instance, self.plan)

    @property
    def stints(self) -> int:
        return len(self.stint_rows)

    @property
    def kept(self) -> int:
        return int((self._stints.end - self._stints.start).sum()) - self.stints

    @property
    def changes(self) -> int:
        return int((self._stints.start > 0).sum() + (self._stints.end < len(self.plan)).sum())

    @property
    def moves(self) -> int:
        stints = self._stints
        same_worker = stints.worker[:-1] == stints.worker[1:]
        return int((same_worker & (stints.end[:-1] == stints.start[1:])).sum())

    @property
    def switches(self) -> int:
        return self.changes - self.moves

    @property
    def returns(self) -> int:
        """How often somebody takes up a job after a break or another pause within a shift."""
        return int(self._ends_in_a_pause.sum())

    @property
    def returns_elsewhere(self) -> int:
        """How many of the `returns` are to another job than the one before the pause."""
        job = self._stints.place
        return int((self._ends_in_a_pause & (job[:-1] != job[1:])).sum())

    @property
    def covered(self) -> float:
        return self._hours(self.instance.headcount - self.lacking)

    @property
    def short(self) -> float:
        return self._hours(self.lacking)

    @cached_property
    def short_by_priority(self) -> list[PriorityShortage]:
        """The weightiest first."""
        demand = self.instance._book.demand
        ranks = zip(
            demand.priorities, demand.weights, demand.by_rank(), demand.lacking_by_rank(self._load), strict=True
        )
        return [
            PriorityShortage(
                priority=priority, weight=float(weight), wanted=self._hours(wanted), short=self._hours(lacking)
            )
            for priority, weight, wanted, lacking in ranks
            if demand.is_of_demand(priority)
        ]

    @cached_property
    def missing_presence(self) -> list[MissingPresence]:
        at = self.instance.timeline.boundary
        return [
            MissingPresence(row.on, row.needs, start=at(start), end=at(end), people=people, priority=row.priority)
            for row, missing in zip(self.instance.rules.presence, self._presence_missing, strict=True)
            for start, end, people in stretches(missing)
            if people
        ]

    @cached_property
    def shares(self) -> list[Share]:
        """For each set in the table of limits: everybody who has a share of it, or any time on it."""
        shared_first = sorted(shares_of(self.instance), key=lambda shares: shares.within is None)
        rows: dict[tuple[str, str], Share] = {}
        for shares in shared_first:
            times = self.instance.timeline.durations @ np.append(shares.jobs, False)[self.plan]
            for worker in np.flatnonzero(shares.has_share | (times > 0)).tolist():
                name = self.instance.workers[worker]
                time = tidy(times[worker])
                share = tidy(shares.share[worker]) if shares.has_share[worker] else None
                difference = None if share is None else tidy(round(time - share, _DECIMALS))
                rows.setdefault((shares.on, name), Share(shares.on, name, time, share, difference, shares.within))
        return list(rows.values())

    @property
    def weighted_short(self) -> float:
        """The shortage, with each worker-hour times the weight of its priority. Missing presence counts too."""
        of_demand = sum(rank.weight * rank.short for rank in self.short_by_priority)
        missing = zip(self.instance._book.presence, self._presence_missing, strict=True)
        return tidy(of_demand + sum(needed.weight * self._hours(people[:, None]) for needed, people in missing))

    @property
    def called(self) -> int:
        """The shifts in which somebody holds a job."""
        return len(np.unique(overlaps(self._stints.by_worker(), self.instance._book.shifts).other))

    @cached_property
    def break_rows(self) -> list[BreakRow]:
        """Each break that the rules ask for and the plan leaves room for, at its first possible time.

        A gap without which a run on all work would be too long holds one too.
        """
        if not self.instance.rules:
            return []
        book = self.instance._book
        placed = place(book.windows, self._stints, book.ticks.boundaries)
        taken = Intervals(book.windows.worker, placed.start, placed.start + book.windows.length).take(placed.fits)
        pauses = pauses_of(book, self._stints, self.instance.present, taken)
        rows = np.column_stack(Intervals.joined(taken, pauses))
        return [
            BreakRow(worker=worker, start=book.ticks.time(start), end=book.ticks.time(end))
            for worker, start, end in sorted(rows.tolist())
        ]

    @property
    def breaks(self) -> list[TimeOff]:
        """`break_rows`, with names and times as results give them."""
        show = self.instance.timeline.show
        return [
            TimeOff(worker=self.instance.workers[row.worker], start=show(row.start), end=show(row.end))
            for row in self.break_rows
        ]

    @property
    def step(self) -> float | None:
        """The grid on which the rules cut the periods, in minutes or the input's own unit. None if they did not."""
        if self._step is None:
            return None
        step = self._step / MINUTE if self.instance.timeline._in_seconds else self._step
        return int(step) if step == int(step) else step

    @cached_property
    def _stints(self) -> Spans:
        return stints_of(self.plan, self.instance.idle)

    @cached_property
    def _load(self) -> Ints:
        """Periods × jobs: how many workers hold each."""
        return loads(self.plan, self.instance._places)[:, :-1]

    @cached_property
    def _presence_missing(self) -> list[Ints]:
        """For each row of presence, by period: how many people are missing."""
        return [needed.missing(self.plan) for needed in self.instance._book.presence]

    @property
    def _ends_in_a_pause(self) -> Bools:
        """For each stint but the last: whether the worker's next one follows after a pause."""
        stints = self._stints
        leaves = stints.end[:-1]
        comes_back = stints.start[1:]
        same_worker = stints.worker[:-1] == stints.worker[1:]
        return same_worker & (leaves < comes_back) & is_pause(self.instance.timeline, leaves, comes_back)

    def _hours(self, people: Ints) -> float:
        return tidy(self.instance.timeline.durations @ people.sum(axis=1))

    def _measures(self) -> dict[str, Any]:
        """The JSON fields that a run and a check share."""
        counts = ["changes", "switches", "stints", "kept", "moves", "returns", "returns_elsewhere", "called"]
        figures = {name: getattr(self, name) for name in [*counts, "covered", "short", "weighted_short", "step"]}
        return figures | {
            "short_by_priority": [rank._asdict() for rank in self.short_by_priority],
            "breaks": [row._asdict() for row in self.breaks],
            "shares": [row._asdict() for row in self.shares],
            "missing_presence": [row._asdict() | {"needs": list(row.needs)} for row in self.missing_presence],
            "warnings": list(self.instance.warnings),
        }
