"""A roster with rules as a practitioner would model it for CP-SAT: a flag for each worker, job and period.

It knows the rules that the generated rosters have: shortest, longest, rest, most, travel, breaks and priorities. The
periods must be of one length. Every plan that it gives is scored by `seqmatch.check`.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompiledForm, JobRules, stretches


class Window(NamedTuple):
    """Of a break, in periods."""

    earliest: int
    latest: int
    length: int


class Practitioner:
    def __init__(self, instance: Instance, form: CompiledForm, start: np.ndarray | None) -> None:
        from ortools.sat.python import cp_model

        assert form.rules is not None and form.rules.shortage_cost is not None
        self.model = cp_model.CpModel()
        self.instance = instance
        self.form = form
        self.start = start
        self.calls = form.rules.calls
        self.step = float(np.diff(instance.timeline.times).min())
        self.jobs = [instance.rules.jobs.get(name, JobRules()) for name in instance.jobs]
        self.ways = {(way.destination, way.origin): way.length for way in instance.rules.travel}
        self.ways |= {(way.origin, way.destination): way.length for way in instance.rules.travel}
        self.stretch_lengths = {
            (first, job): end - first
            for job in range(form.idle)
            for first, end, is_open in stretches(form.capacity[:, job] > 0)
            if is_open
        }
        self.holds: list[dict[tuple[int, int], Any]] = [{} for _ in instance.workers]
        """By worker, period and job."""
        for worker, job, first, end in instance.spans.tolist():
            for t in range(first, end):
                self.holds[worker][t, job] = self._flag(self._held(worker, t) == job)

        changes = [term for worker in range(form.workers) for term in self._add_worker(worker)]
        self.model.minimize(sum(changes) + form.rules.shortage_cost * sum(self._add_demand()))

    def plan(self, solver: Any) -> np.ndarray:
        plan = np.full((self.form.periods, self.form.workers), self.form.idle, np.int32)
        for worker, own in enumerate(self.holds):
            for (t, job), flag in own.items():
                if solver.value(flag):
                    plan[t, worker] = job
        return plan

    def _add_worker(self, worker: int) -> list[Any]:
        """Returns the terms that count the worker's changes."""
        holds = self.holds[worker]
        own_jobs = sorted({job for _, job in holds})
        choices = defaultdict(list)
        changes = []
        for (t, job), held in holds.items():
            choices[t].append(held)
            begins = self._begins(worker, t, job)
            changes.append((2 if t else 1) * begins - (t == self.form.periods - 1) * held)
            self._limit_stint(holds, t, job, begins)
            for gap in range(self._periods(max(self.ways.values(), default=0))):
                later = t + 1 + gap
                too_far = [holds[later, to] for to in own_jobs if (later, to) in holds and self._way(job, to) > gap]
                if too_far:
                    self.model.add_at_most_one([held, *too_far])

        for first, end in self._shifts(worker):
            for job in own_jobs:
                if most := self._periods(self.jobs[job].most):
                    self.model.add(sum(holds.get((t, job), 0) for t in range(first, end)) <= most)
        for window in self._windows(worker):
            self._add_break(worker, window, choices)
        for flags in choices.values():
            self.model.add_at_most_one(flags)
        return changes

    def _begins(self, worker: int, t: int, job: int) -> Any:
        held = self.holds[worker][t, job]
        before = self.holds[worker].get((t - 1, job))
        if before is None:
            return held
        begins = self._flag(self._held(worker, t) == job != self._held(worker, t - 1))
        self.model.add(begins >= held - before)
        self.model.add_bool_and([held, ~before]).only_enforce_if(begins)
        return begins

    def _limit_stint(self, holds: dict[tuple[int, int], Any], t: int, job: int, begins: Any) -> None:
        def ahead(first: int, end: int) -> list[Any]:
            return [holds[t + k, job] for k in range(first, end) if (t + k, job) in holds]

        rules = self.jobs[job]
        shortest = min(self._periods(rules.shortest), self.stretch_lengths.get((t, job), self.form.periods))
        for k in range(1, shortest):
            self.model.add_bool_or([~begins, *ahead(k, k + 1)])
        longest = self._periods(rules.longest)
        if longest and len(ahead(0, longest + 1)) > longest:
            self.model.add_bool_or([~flag for flag in ahead(0, longest + 1)])
        for later in ahead(2, self._periods(rules.rest) + 1):
            self.model.add_bool_or([~holds[t, job], ~later, *ahead(1, 2)])

    def _add_break(self, worker: int, window: Window, choices: dict[int, list[Any]]) -> None:
        starts = range(window.earliest, window.latest - window.length + 1)
        idle = [t for t in starts if all(self._held(worker, t + k) == self.form.idle for k in range(window.length))]
        flags = [self._flag(idle[:1] == [t]) for t in starts]
        self.model.add_exactly_one(flags)
        for t, flag in zip(starts, flags, strict=True):
            for k in range(window.length):
                choices[t + k].append(flag)

    def _add_demand(self) -> Iterator[Any]:
        """Yields the terms of the weighted shortage."""
        assert self.form.rules is not None
        [wanted] = self.form.rules.cover.count
        [worth] = self.form.rules.cover.worth
        holders = defaultdict(list)
        for own in self.holds:
            for cell, flag in own.items():
                holders[cell].append(flag)
        for t, job in np.argwhere(wanted).tolist():
            load = sum(holders[t, job])
            self.model.add(load <= int(wanted[t, job]))
            yield float(worth[t, job]) * (int(wanted[t, job]) - load)

    def _shifts(self, worker: int) -> list[tuple[int, int]]:
        own = self.calls.worker == worker
        return list(zip(self.calls.start[own].tolist(), self.calls.end[own].tolist(), strict=True))

    def _windows(self, worker: int) -> Iterator[Window]:
        origin = self.instance.timeline.times[0]
        for named in self.instance.rules.breaks:
            if named.worker == self.instance.workers[worker]:
                yield Window(*map(self._periods, (named.earliest - origin, named.latest - origin, named.length)))
        for policy in self.instance.rules.policies:
            length = self._periods(policy.length)
            for first, end in self._shifts(worker):
                if (end - first) * self.step > policy.shift_over:
                    latest = min(first + self._periods(policy.latest), end)
                    yield Window(min(first + self._periods(policy.earliest), latest - length), latest, length)

    def _way(self, job: int, to: int) -> int:
        return self._periods(self.ways.get((self.jobs[job].location, self.jobs[to].location)))

    def _periods(self, length: float | None) -> int:
        return math.ceil((length or 0) / self.step)

    def _held(self, worker: int, t: int) -> int:
        is_known = self.start is not None and 0 <= t < self.form.periods
        return int(self.start[t, worker]) if is_known else self.form.idle

    def _flag(self, hint: bool) -> Any:
        flag = self.model.new_bool_var("")
        if self.start is not None:
            self.model.add_hint(flag, bool(hint))
        return flag
