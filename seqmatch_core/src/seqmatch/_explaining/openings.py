"""Whether one worker could take up a job in their idle time, with the rest of the plan as it is.

This finds the reason for a gap, and suggests stints. It proves nothing: a plan that is built on it is checked.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints


class Obstacle(NamedTuple):
    cause: str
    words: str
    """With the placeholders {who}, {is} and {has}, and with any other braces doubled."""


class Opening(NamedTuple):
    """Periods that the worker could take, or else the obstacle to that."""

    start: int
    end: int
    obstacle: Obstacle | None


class _Stint(NamedTuple):
    """In ticks."""

    start: int
    end: int
    job: int


def escaped(name: str) -> str:
    return name.replace("{", "{{").replace("}", "}}")


class WorkerDay:
    """One worker's stints. They grow by each opening that has no obstacle."""

    def __init__(self, instance: BaseInstance, worker: int, stint_rows: Ints) -> None:
        """`stint_rows` are those of a whole plan."""
        self._instance = instance
        self._book = instance._book
        self._worker = worker
        self._time = self._book.ticks.boundaries
        first, last = stint_rows[:, 0].searchsorted([worker, worker + 1])
        self._stints = [self._stint(job, start, end) for _, job, start, end in stint_rows[first:last].tolist()]

    def fill(self, job: int, periods: Iterable[int]) -> Iterator[Opening]:
        """Take up the job in as many of these periods as the rules allow. They are in rising order."""
        for _, run in groupby(enumerate(periods), key=lambda numbered: numbered[1] - numbered[0]):
            wanted = [period for _, period in run]
            start = wanted[0]
            while start <= wanted[-1]:
                opening = self._first_opening(job, start, wanted[-1] + 1)
                if opening.obstacle is None:
                    self._stints = sorted([*self._stints, self._stint(job, opening.start, opening.end)])
                yield opening
                start = opening.end

    def walk(self, job: int, period: int) -> Obstacle | None:
        """The walk that keeps the worker from the job in this period, if one does."""
        return self._travel(self._stint(job, period, period + 1))

    def _first_opening(self, job: int, start: int, last: int) -> Opening:
        end = last
        if self._against(self._stint(job, start, last)):
            end = start
            while not (obstacle := self._against(self._stint(job, start, end + 1))):
                end += 1
            if end == start:
                return Opening(start, start + 1, obstacle)
        return Opening(start, end, self._too_short(self._stint(job, start, end)))

    def _against(self, new: _Stint) -> Obstacle | None:
        return self._travel(new) or self._rest(new) or self._longest(new) or self._most(new)

    def _travel(self, new: _Stint) -> Obstacle | None:
        travel = self._book.travel
        for old in [stint for stint in self._stints if stint.end <= new.start][-1:]:
            if new.start - old.end < travel.length[travel.location[old.job], travel.location[new.job]]:
                return Obstacle("travel", f"the walk from {escaped(self._book.by_job[old.job].location)}")
        for old in [stint for stint in self._stints if stint.start >= new.end][:1]:
            if old.start - new.end < travel.length[travel.location[new.job], travel.location[old.job]]:
                return Obstacle("travel", f"the walk to {escaped(self._book.by_job[old.job].location)}")
        return None

    def _rest(self, new: _Stint) -> Obstacle | None:
        limits = self._book.limits
        rest = limits.rest[new.job]
        if not rest:
            return None
        group = limits.group == limits.group[new.job]
        if self._run(new, group, pause=rest) == self._run(new, group, pause=1):
            return None
        name = escaped(self._book.by_job[new.job].group)
        return Obstacle("rest", f"{{who}} must have {self._say(rest)} off {name} between two stints")

    def _longest(self, new: _Stint) -> Obstacle | None:
        limits = self._book.limits
        runs = [(run.name, run.jobs, run.longest, run.pause) for run in self._book.runs if run.jobs[new.job]]
        if limits.longest[new.job]:
            group = limits.group == limits.group[new.job]
            runs.append((self._book.by_job[new.job].group, group, limits.longest[new.job], 1))

        for name, jobs, longest, pause in runs:
            start, end = self._run(new, jobs, pause)
            if end - start > longest:
                return Obstacle("longest", f"{{who}} may be on {escaped(name)} for only {self._say(longest)} at a time")
        return None

    def _most(self, new: _Stint) -> Obstacle | None:
        shifts = self._book.shifts
        for total in (total for total in self._book.totals if total.jobs[new.job]):
            own = shifts.take((shifts.key == self._worker) & (self._time[shifts.start] <= new.start))
            first, last = self._time[[own.start[-1], own.end[-1]]]
            counted = [stint for stint in (*self._stints, new) if total.jobs[stint.job] and first <= stint.start < last]
            if sum(stint.end - stint.start for stint in counted) > total.most:
                name = escaped(total.name)
                return Obstacle("most", f"{{who}} may be on {name} for only {self._say(total.most)} in a shift")
        return None

    def _too_short(self, new: _Stint) -> Obstacle | None:
        limits = self._book.limits
        start, end = self._run(new, np.arange(self._instance.idle) == new.job, pause=1)
        if end - start >= limits.shortest[new.job]:
            return None

        demand = self._book.stretches
        if ((demand.key == new.job) & (self._time[demand.start] == start) & (self._time[demand.end] == end)).any():
            return None
        if limits.whole[new.job]:
            return Obstacle("whole", "it must be done from start to end, and {who} cannot do all of it")
        shortest = self._say(limits.shortest[new.job])
        return Obstacle("shortest", f"a stint on it lasts at least {shortest}, which {{who}} cannot fit in")

    def _run(self, new: _Stint, jobs: Bools, pause: int) -> tuple[int, int]:
        """The ends of the time on these jobs around the new stint. Only a gap of at least `pause` ends it."""
        start, end = new.start, new.end
        own = [stint for stint in self._stints if jobs[stint.job]]
        for stint in reversed(own):
            if 0 <= start - stint.end < pause:
                start = stint.start
        for stint in own:
            if 0 <= stint.start - end < pause:
                end = stint.end
        return start, end

    def _stint(self, job: int, start: int, end: int) -> _Stint:
        return _Stint(start=int(self._time[start]), end=int(self._time[end]), job=job)

    def _say(self, ticks: int) -> str:
        return self._instance.timeline._say_length(self._book.ticks.length(ticks))


def may_join(instance: BaseInstance, plan: Ints, worker: int, job: int) -> Bools:
    """By period: whether the worker is no trainee on the job, or would have somebody beside them."""
    is_trainee = instance._book.trainees.get(job)
    if is_trainee is None or not is_trainee[worker]:
        return np.ones(instance.periods, bool)
    holds = plan == job
    return holds[:, is_trainee].sum(axis=1) < holds[:, ~is_trainee].sum(axis=1)
