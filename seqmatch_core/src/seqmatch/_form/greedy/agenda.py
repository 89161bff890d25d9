"""The stints that one worker has so far, and when the rules let them take another. All times are in ticks.

The answers are safe, but not always the most that the rules allow: a new stint never carries on an old one.
"""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.day.sets import RunLimit, TotalLimit
from seqmatch._model.day.ticks import FOREVER


class Stint(NamedTuple):
    start: int
    end: int
    job: int


class Window(NamedTuple):
    """Of a break."""

    earliest: int
    latest: int
    length: int


class Job(NamedTuple):
    """One job's rules, as plain numbers."""

    shortest: int
    longest: int
    rest: int
    group: int
    location: int
    way_to: list[int]
    """By location."""
    runs: list[RunLimit]
    totals: list[TotalLimit]

    @classmethod
    def all_of(cls, book: RuleBook) -> list["Job"]:
        limits = book.limits
        ways = book.travel.length.tolist()
        longest = np.where(limits.longest > 0, limits.longest, FOREVER)
        rest = np.maximum(limits.rest, limits.longest > 0)
        columns = np.column_stack([limits.shortest, longest, rest, limits.group, book.travel.location]).tolist()
        return [
            cls(
                shortest=shortest,
                longest=longest,
                rest=rest,
                group=group,
                location=location,
                way_to=ways[location],
                runs=[run for run in book.runs if run.jobs[job]],
                totals=[total for total in book.totals if total.jobs[job]],
            )
            for job, (shortest, longest, rest, group, location) in enumerate(columns)
        ]


class Agenda:
    """It is filled from its start to its end. `move_to` picks the gap that the other methods are about."""

    def __init__(self, jobs: list[Job], stints: list[Stint], windows: list[Window]) -> None:
        self._jobs = jobs
        self._windows = windows
        self._before: list[Stint] = []
        self._after = stints

    def move_to(self, time: int) -> tuple[int, int]:
        """Returns the start and end of the first gap that ends after this time."""
        while self._after and self._after[0].start <= time:
            self._before.append(self._after.pop(0))
            time = max(time, self._before[-1].end)
        return time, self._after[0].start if self._after else FOREVER

    def add(self, stint: Stint) -> None:
        self._before.append(stint)

    def earliest_start(self, job: Job) -> int:
        """When the way to the job and its rest are over."""
        if not self._before:
            return -FOREVER
        last = self._before[-1]
        start = last.end + self._jobs[last.job].way_to[job.location]
        for stint in self._before if job.rest else ():
            if self._jobs[stint.job].group == job.group:
                start = max(start, stint.end + job.rest)
        return start

    def next_release(self, job: Job, time: int) -> int:
        """The first time after this at which idling has completed a break or a pause, and so allows more."""
        ends = self._ends_of_breaks()
        for run in job.runs:
            ends += [stint.end + run.pause for stint in self._before if run.jobs[stint.job]][-1:]
        return min((end for end in ends if end > time), default=FOREVER)

    def latest_end(self, job: Job, start: int, shift: tuple[int, int]) -> int:
        """Of a stint that begins at `start`, in a shift with this start and end."""
        end = min(start + job.longest, self._next_break(start))
        if self._after:
            following = self._after[0]
            end = min(end, following.start - job.way_to[self._jobs[following.job].location])
        for stint in self._after if job.rest else ():
            if self._jobs[stint.job].group == job.group:
                end = min(end, stint.start - job.rest)
        for run in job.runs:
            end = min(end, self._end_of_run(run, start))
        for total in job.totals:
            on_set = [stint for stint in self._before + self._after if total.jobs[stint.job]]
            spent = sum(max(min(stint.end, shift[1]) - max(stint.start, shift[0]), 0) for stint in on_set)
            end = min(end, start + total.most - spent)
        return end

    def _end_of_run(self, run: RunLimit, start: int) -> int:
        for stint in reversed(self._before):
            if run.jobs[stint.job] and start - stint.end < run.pause:
                start = stint.start
        end = start + run.longest

        later = [stint for stint in self._after if run.jobs[stint.job]]
        if not later:
            return end
        end_if_joined = later[0].end
        for stint in later:
            if stint.start - end_if_joined < run.pause:
                end_if_joined = stint.end
        return end if end_if_joined <= end else min(end, later[0].start - run.pause)

    def _ends_of_breaks(self) -> list[int]:
        """When each break is over at the earliest, if no more work follows."""
        ends = []
        free_from = -FOREVER
        for window in self._windows:
            start = max(free_from, window.earliest)
            for stint in self._before:
                if stint.start < start + window.length and start < stint.end:
                    start = stint.end
            free_from = start + window.length
            ends.append(free_from)
        return ends

    def _next_break(self, time: int) -> int:
        """When the first break that is not over by this time must begin."""
        taken = bisect_left(self._ends_of_breaks(), time + 1)
        start = FOREVER
        for window in reversed(self._windows[taken:]):
            end = min(start, window.latest)
            for stint in reversed(self._after):
                if stint.start < end and end - window.length < stint.end:
                    end = stint.start
            start = end - window.length
        return start
