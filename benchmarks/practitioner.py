"""A roster with rules as a practitioner would model it for CP-SAT: a flag for each worker, job and period.

It knows the rules that the generated rosters have, which is all but stint costs, idle costs, groups, pins and calls.
The periods must be of one length. Every plan that it gives is scored by `seqmatch.check`.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompiledForm, JobRules, Limit, stretches


class Window(NamedTuple):
    """Of a break, in periods."""

    earliest: int
    latest: int
    length: int


class Practitioner:
    """With `free`, only those shifts are modelled, by their positions in `form.rules.calls`. The rest keep `start`."""

    def __init__(
        self, instance: Instance, form: CompiledForm, start: np.ndarray | None, free: Collection[int] | None = None
    ) -> None:
        from ortools.sat.python import cp_model

        assert form.rules is not None and form.rules.shortage_cost is not None
        self.model = cp_model.CpModel()
        self.instance = instance
        self.form = form
        self.start = start
        self.calls = form.rules.calls
        self.free = np.arange(len(self.calls.worker)) if free is None else np.array(list(free))
        self.is_free = np.zeros((form.periods, form.workers), bool)
        for shift in self.free:
            self.is_free[self.calls.start[shift] : self.calls.end[shift], self.calls.worker[shift]] = True
        self.fixed = np.where(self.is_free, form.idle, form.idle if start is None else start).astype(np.int32)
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
        for worker, job, first, end in instance.spans[
            self.is_free[instance.spans[:, 2], instance.spans[:, 0]]
        ].tolist():
            for t in range(first, end):
                self.holds[worker][t, job] = self._flag(self._held(worker, t) == job)

        changes = [term for worker in range(form.workers) for term in self._add_worker(worker)]
        self.model.minimize(
            sum(changes) + form.rules.shortage_cost * sum(self._add_demand()) + sum(self._add_tallies())
        )

    def plan(self, solver: Any) -> np.ndarray:
        plan = self.fixed.copy()
        for worker, own in enumerate(self.holds):
            for (t, job), flag in own.items():
                if solver.value(flag):
                    plan[t, worker] = job
        return plan

    def _add_worker(self, worker: int) -> list[Any]:
        """Returns the terms that count the worker's changes and returns."""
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
            for limit in self.instance.rules.limits:
                self._limit_runs(holds, range(first, end), limit)
            if self.instance.rules.return_cost:
                changes += self._returns(holds, range(first, end), own_jobs)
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

    def _limit_runs(self, holds: dict[tuple[int, int], Any], shift: range, limit: Limit) -> None:
        """A period is in a run if the worker is on the set then, or shortly before and after."""
        if not limit.longest:
            return
        members = [job for job, rules in enumerate(self.jobs) if limit.on in ("work", *rules.tags)]
        on_the_set = {t: sum(holds.get((t, job), 0) for job in members) for t in shift}
        in_a_run = {t: self.model.new_bool_var("") for t in shift}
        for t in shift:
            self.model.add(in_a_run[t] >= on_the_set[t])
            for later in range(t + 2, min(t + self._periods(limit.pause) + 1, shift.stop)):
                for between in range(t + 1, later):
                    self.model.add(in_a_run[between] >= on_the_set[t] + on_the_set[later] - 1)
        longest = self._periods(limit.longest)
        for t in range(shift.start, shift.stop - longest):
            self.model.add_bool_or([~in_a_run[t + k] for k in range(longest + 1)])

    def _returns(self, holds: dict[tuple[int, int], Any], shift: range, jobs: list[int]) -> Iterator[Any]:
        """Yields the costs of taking up another job after a gap."""
        last_job: dict[int, Any] = dict.fromkeys(jobs, 0)
        was_busy: Any = 0
        for t in shift:
            held = {job: holds.get((t, job), 0) for job in jobs}
            is_busy = sum(held.values())
            goes_elsewhere = self.model.new_bool_var("")
            for job in jobs:
                self.model.add(goes_elsewhere >= last_job[job] + is_busy - held[job] - was_busy - 1)
                is_last = self.model.new_bool_var("")
                self.model.add(is_last >= held[job])
                self.model.add(is_last >= last_job[job] - is_busy)
                last_job[job] = is_last
            was_busy = is_busy
            yield self.instance.rules.return_cost * goes_elsewhere

    def _add_tallies(self) -> Iterator[Any]:
        """Yields the costs of shares and missing presence, and keeps trainees in company."""
        assert self.form.rules is not None
        tallies = self.form.rules.tallies
        entries = tallies.entries
        terms = defaultdict(list)
        for tally, t, worker, job, amount in np.column_stack(entries)[
            self.is_free[entries.period, entries.worker]
        ].tolist():
            terms[tally].append(amount * self.holds[worker][t, job])

        fixed_sums = tallies.sums(self.fixed).tolist()
        for tally, own in terms.items():
            target = float(tallies.target[tally])
            highest = int(tallies.highest[tally])
            total = self.model.new_int_var(int(tallies.lowest[tally]), highest, "")
            self.model.add(total == fixed_sums[tally] + sum(own))
            if math.isinf(tallies.over[tally]):
                self.model.add(total <= int(target))
            elif tallies.shortage[tally]:
                missing = self.model.new_int_var(0, int(target), "")
                self.model.add(missing >= int(target) - total)
                yield float(self.form.rules.shortage_cost * tallies.shortage[tally]) * missing
            else:
                square = self.model.new_int_var(0, highest**2, "")
                self.model.add_multiplication_equality(square, [total, total])
                yield float(tallies.over[tally]) * (square - 2 * target * total + target**2)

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
        [wanted] = self.form.rules.cover.count - self.form.loads(self.fixed)
        [worth] = self.form.rules.cover.worth
        holders = defaultdict(list)
        for own in self.holds:
            for cell, flag in own.items():
                holders[cell].append(flag)
        for t, job in np.argwhere(self.form.rules.cover.count[0]).tolist():
            load = sum(holders[t, job])
            self.model.add(load <= int(wanted[t, job]))
            yield float(worth[t, job]) * (int(wanted[t, job]) - load)

    def _shifts(self, worker: int) -> list[tuple[int, int]]:
        own = self.free[self.calls.worker[self.free] == worker]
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
