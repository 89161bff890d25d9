"""The rules of a worker's day, checked on a plan's stints as the rules are worded. A new rule gets a method here.

This shares no code with the state graphs, so that each can catch a fault of the other. History counts, but what lies
wholly within it is not judged.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seqmatch._errors import listed
from seqmatch._model.day.breaks import place
from seqmatch._model.day.runs import runs_of
from seqmatch._model.day.sets import RunLimit, TotalLimit
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Intervals, Ints, Spans, overlaps, stints_of, true_runs, unite

NO_JOB = -1


class Breach(NamedTuple):
    """A broken rule, and the periods of the worker's day that show it."""

    rule: str
    worker: int
    job: int
    start: int
    end: int
    message: str


class RuleCheck:
    def __init__(self, instance: BaseInstance, history: Ints) -> None:
        """`history` is the plan of the periods that are over."""
        self._instance = instance
        self._book = instance._book
        self._now = len(history)
        self._time = self._book.ticks.boundaries
        self._windows = self._book.windows.take(self._book.still_fit(history))

    def breaches(self, plan: Ints) -> Iterator[Breach]:
        stints = stints_of(plan, self._instance.idle)
        yield from self._shortest(stints)

        # For the next two rules a group counts as one job. A *spell* is a longest run of stints in one group.
        by_group = stints._replace(place=self._book.limits.group[stints.place])
        spells = Spans.from_keyed(unite(by_group.keyed(self._instance._places)), self._instance._places)
        yield from self._longest(spells)
        yield from self._rest(spells)
        for total in self._book.totals:
            yield from self._most(stints, total)
        for run in self._book.runs:
            yield from self._longest_run(stints, run)
        yield from self._travel(stints)
        yield from self._breaks(stints)
        yield from self._lone_trainees(plan)

    def _shortest(self, stints: Spans) -> Iterator[Breach]:
        limits = self._book.limits
        brief = stints.take((self._length(stints) < limits.shortest[stints.place]) & (stints.end > self._now))

        excused = np.zeros(len(brief.worker), bool)
        pins = self._instance._keyed(self._instance.pins)
        excused[overlaps(brief.keyed(self._instance._places), pins).this] = True
        stretches = self._book.stretches
        met = overlaps(Intervals(brief.place, brief.start, brief.end), stretches)
        lasts_the_stretch = (met.start == stretches.start[met.other]) & (met.end == stretches.end[met.other])
        excused[met.this[lasts_the_stretch & (met.end > self._now)]] = True

        for worker, job, start, end in brief.take(~excused).rows().tolist():
            holds = f"{self._instance.workers[worker]} holds {self._instance.jobs[job]} {self._when(start, end)}"
            if limits.whole[job]:
                rule = "it is a whole task, to be done from its start to its end"
            else:
                rule = f"its shortest stint is {self._say(limits.shortest[job])}"
            yield Breach("shortest", worker, job, start, end, f"{holds}, but {rule}{self._source(job)}.")

    def _longest(self, spells: Spans) -> Iterator[Breach]:
        longest = self._book.limits.longest
        limit = longest[spells.place]
        too_long = (limit > 0) & (self._length(spells) > limit) & (spells.end > self._now)
        for worker, job, start, end in spells.take(too_long).rows().tolist():
            message = (
                f"{self._instance.workers[worker]} stays on {self._group(job)} {self._when(start, end)}, "
                f"but its longest stint is {self._say(longest[job])}{self._source(job)}."
            )
            yield Breach("longest", worker, job, start, end, message)

    def _rest(self, spells: Spans) -> Iterator[Breach]:
        rest = self._book.limits.rest
        first, second = _consecutive(spells)
        returns = (first.worker == second.worker) & (first.place == second.place) & (second.start >= self._now)
        pause = self._time[second.start] - self._time[first.end]
        for index in np.flatnonzero(returns & (pause < rest[first.place])).tolist():
            worker = int(first.worker[index])
            job = int(first.place[index])
            message = (
                f"{self._instance.workers[worker]} returns to {self._group(job)} at {self._at(second.start[index])}, "
                f"after {self._say(pause[index])}, but its rest is {self._say(rest[job])}{self._source(job)}."
            )
            yield Breach("rest", worker, job, int(first.end[index]) - 1, int(second.start[index]) + 1, message)

    def _most(self, stints: Spans, limit: TotalLimit) -> Iterator[Breach]:
        stints = stints.take(limit.jobs[stints.place])
        shifts = self._book.shifts
        pieces = overlaps(stints.by_worker(), shifts)
        spent = np.zeros(len(shifts.key), np.int64)
        np.add.at(spent, pieces.other, self._time[pieces.end] - self._time[pieces.start])

        for shift in np.flatnonzero(spent > limit.most).tolist():
            own = np.flatnonzero(pieces.other == shift)
            start = int(pieces.start[own[0]])
            end = int(pieces.end[own[-1]])
            if end > self._now:
                worker = int(shifts.key[shift])
                message = (
                    f"{self._instance.workers[worker]} spends {self._say(spent[shift])} on {limit.name} "
                    f"{self._when(start, end)}, "
                    f"but its most in a shift is {self._say(limit.most)}{_aside(limit.where)}."
                )
                yield Breach("most", worker, int(stints.place[pieces.this[own[-1]]]), start, end, message)

    def _longest_run(self, stints: Spans, limit: RunLimit) -> Iterator[Breach]:
        runs = runs_of(stints, limit, self._time)
        too_long = (self._time[runs.end] - self._time[runs.start] > limit.longest) & (runs.end > self._now)
        for worker, start, end in np.column_stack(runs.take(too_long)).tolist():
            pause = f"a pause of {self._say(limit.pause)}" if limit.pause > 1 else "a pause"
            message = (
                f"{self._instance.workers[worker]} is on {limit.name} {self._when(start, end)} without {pause}, "
                f"but the longest allowed is {self._say(limit.longest)}{_aside(limit.where)}."
            )
            yield Breach("longest", worker, NO_JOB, start, end, message)

    def _lone_trainees(self, plan: Ints) -> Iterator[Breach]:
        for job, is_trainee in self._book.trainees.items():
            holds = plan == job
            others = holds[:, ~is_trainee].sum(axis=1)
            too_many = holds[:, is_trainee].sum(axis=1) > others
            too_many[: self._now] = False
            for worker, start, end in np.column_stack(true_runs(holds & is_trainee & too_many[:, None])).tolist():
                beside = np.flatnonzero(holds[start:end].any(axis=0) & ~is_trainee)
                names = listed(self._instance.workers[other] for other in beside)
                lack = f"{names} cannot be beside all its trainees" if beside.size else "nobody trained is beside them"
                message = (
                    f"{self._instance.workers[worker]} is a trainee on {self._instance.jobs[job]} "
                    f"{self._when(start, end)}, but {lack}."
                )
                yield Breach("trainee", worker, job, start, end, message)

    def _travel(self, stints: Spans) -> Iterator[Breach]:
        first, second = _consecutive(stints)
        way = self._book.travel.between(first.place, second.place)
        gap = self._time[second.start] - self._time[first.end]
        too_soon = (first.worker == second.worker) & (gap < way) & (second.start >= self._now)
        for index in np.flatnonzero(too_soon).tolist():
            worker = int(first.worker[index])
            origin = int(first.place[index])
            job = int(second.place[index])
            by_job = self._book.by_job
            leaves = f"leaves {self._instance.jobs[origin]} at {self._at(first.end[index])}"
            message = (
                f"{self._instance.workers[worker]} {leaves} "
                f"and starts {self._instance.jobs[job]} at {self._at(second.start[index])}, but travel from "
                f"{by_job[origin].location} to {by_job[job].location} takes {self._say(way[index])}."
            )
            yield Breach("travel", worker, job, int(first.end[index]) - 1, int(second.start[index]) + 1, message)

    def _breaks(self, stints: Spans) -> Iterator[Breach]:
        missed = self._windows.take(~place(self._windows, stints, self._time).fits)
        ticks = self._book.ticks
        for worker, earliest, latest, length, source in np.column_stack(missed).tolist():
            when = self._instance.timeline._say_between(ticks.time(earliest), ticks.time(latest))
            where = self._book.break_record(source).where
            message = f"{self._instance.workers[worker]} gets no break of {self._say(length)} {when}{_aside(where)}."
            start = max(int(np.searchsorted(self._time, earliest, side="right")) - 1, 0)
            end = min(int(np.searchsorted(self._time, latest)), self._instance.periods)
            yield Breach("break", worker, NO_JOB, start, end, message)

    def _length(self, stints: Spans) -> Ints:
        return self._time[stints.end] - self._time[stints.start]

    def _say(self, ticks: int) -> str:
        return self._instance.timeline._say_length(self._book.ticks.length(ticks))

    def _at(self, boundary: int) -> str:
        return self._instance.timeline.say(float(self._instance.timeline.times[boundary]))

    def _when(self, start: int, end: int) -> str:
        return self._instance.timeline.stretch(start, end)

    def _group(self, job: int) -> str:
        return self._book.by_job[job].group

    def _source(self, job: int) -> str:
        return _aside(self._book.by_job[job].where)


def _consecutive(stints: Spans) -> tuple[Spans, Spans]:
    """All but the last, and all but the first."""
    return Spans(*(column[:-1] for column in stints)), Spans(*(column[1:] for column in stints))


def _aside(where: str) -> str:
    return f" ({where})" if where else ""
