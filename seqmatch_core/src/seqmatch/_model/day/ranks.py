"""Demand by priority, and the spare places beside it."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seqmatch._model.day.validation import refusal
from seqmatch._model.intervals import Floats, Intervals, Ints, depth
from seqmatch._model.rules import LAST_RANK, Rules
from seqmatch._model.timeline import Timeline

_UNRANKED = LAST_RANK + 1
_FACTOR = 10.0
"""Each rank weighs this many times the next."""
_RANKS_AT_FULL_FACTOR = 6
"""More ranks share the range of weights that this many have."""


class Tiers(NamedTuple):
    """The demand of each job in each period, split by weight. Both arrays are tiers × periods × jobs."""

    wanted: Ints
    weight: Floats
    """Falls from tier to tier, and is 0 where nobody is wanted."""


class RankedDemand:
    """Ranks are numbered from 0, the weightiest, over the priorities that occur."""

    def __init__(self, rules: Rules, jobs: Sequence[str], timeline: Timeline, headcount: Ints, workers: int) -> None:
        self._headcount = headcount
        self._presence_priorities = [row.priority for row in rules.presence]
        position = {name: index for index, name in enumerate(jobs)}
        self._job_priority = np.full(len(jobs), _UNRANKED)
        for name, job in rules.jobs.items():
            self._job_priority[position[name]] = job.priority or _UNRANKED

        rows = rules.demand
        self._rows = Intervals(
            key=np.array([position[row.job] for row in rows], np.int64),
            start=np.searchsorted(timeline.times, [row.start for row in rows]).clip(max=timeline.periods),
            end=np.searchsorted(timeline.times, [row.end for row in rows]).clip(max=timeline.periods),
        )
        self._row_count = np.array([row.count for row in rows], np.int32)
        own_priority = np.array([row.priority or 0 for row in rows], np.int64)
        self._row_priority = np.where(own_priority > 0, own_priority, self._job_priority[self._rows.key])

        self.free_room = headcount
        """Periods × jobs: the headcount and the spare places."""
        self._without_a_row = headcount
        if rows:
            spare = np.array([row.spare for row in rows], np.int32)
            self.free_room = headcount + self._grid(self._rows, spare)
            self._without_a_row = headcount - self._grid(self._rows, self._row_count)
        for row, job, start, end in zip(rows, *self._rows, strict=True):
            if (self._without_a_row[start:end, job] < 0).any():
                raise refusal(row.where, f"The priorities of {row.job} count more people than its headcount.")

        self.room = self.free_room
        """Periods × jobs: the most people. While a job with a crowding cost has demand, that is everybody."""
        if rules._has_crowding:
            takes_any_number = np.zeros(len(jobs), bool)
            for name, job in rules.jobs.items():
                takes_any_number[position[name]] = job.crowding_cost is not None
            has_a_row = (headcount > 0) | (self._grid(self._rows, np.ones(len(rows), np.int32)) > 0)
            self.room = np.where(takes_any_number & has_a_row, np.maximum(self.free_room, workers), self.free_room)

    @cached_property
    def priorities(self) -> list[int | None]:
        """The priority of each rank. None is that of demand without one. Presence and demand are ranked together."""
        found = sorted({*self._of_demand, *self._presence_priorities})
        return [None if priority == _UNRANKED else priority for priority in found]

    def is_of_demand(self, priority: int | None) -> bool:
        return (priority or _UNRANKED) in self._of_demand

    @cached_property
    def _of_demand(self) -> list[int]:
        by_job = self._job_priority[self._without_a_row.any(axis=0)]
        return np.union1d(by_job, self._row_priority).tolist() or [_UNRANKED]

    @cached_property
    def weights(self) -> Floats:
        """The weight of each rank. The last weighs 1."""
        ranks = len(self.priorities)
        if ranks <= _RANKS_AT_FULL_FACTOR:
            return np.array([_FACTOR**above for above in reversed(range(ranks))])
        return np.geomspace(_FACTOR ** (_RANKS_AT_FULL_FACTOR - 1), 1, ranks)

    def by_rank(self) -> Iterator[Ints]:
        """For each rank, periods × jobs: the people wanted at that rank."""
        if len(self.priorities) == 1:
            yield self._headcount
            return
        for priority in self.priorities:
            number = priority or _UNRANKED
            own = self._row_priority == number
            in_rows = self._grid(self._rows.take(own), self._row_count[own])
            yield in_rows + self._without_a_row * (self._job_priority == number)

    def lacking_by_rank(self, load: Ints) -> Iterator[Ints]:
        """For each rank, periods × jobs: the people missing. Those on a job fill its weightiest demand first."""
        for wanted in self.by_rank():
            yield np.maximum(wanted - load, 0)
            load = np.maximum(load - wanted, 0)

    def tiers(self) -> Tiers:
        shape = self._headcount.shape
        used = np.zeros(shape, np.int8)
        counts = [np.zeros(shape, np.int32)]
        weights = [np.zeros(shape)]
        for wanted, weight in zip(self.by_rank(), self.weights, strict=True):
            has_demand = wanted > 0
            if (has_demand & (used == len(counts))).any():
                counts.append(np.zeros(shape, np.int32))
                weights.append(np.zeros(shape))
            for tier in range(len(counts)):
                cells = has_demand & (used == tier)
                counts[tier][cells] = wanted[cells]
                weights[tier][cells] = weight
            used += has_demand
        return Tiers(wanted=np.stack(counts), weight=np.stack(weights))

    def _grid(self, rows: Intervals, counts: Ints) -> Ints:
        periods, jobs = self._headcount.shape
        return depth(rows, periods, jobs, counts)
