"""All the rules of one instance, as arrays over its workers, jobs and periods."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.day.breaks import Windows, place, record_of, windows_of
from seqmatch._model.day.company import Needed, needed_by, trainees_of
from seqmatch._model.day.curves import StintCurves, curves_by_job
from seqmatch._model.day.jobs import JobLimits, Travel, check_shortest, rules_by_job
from seqmatch._model.day.ranks import RankedDemand
from seqmatch._model.day.sets import JobSets, RunLimit, TotalLimit, run_limits, total_limits
from seqmatch._model.day.shifts import shifts_of
from seqmatch._model.day.ticks import Ticks
from seqmatch._model.day.validation import refusal, validate
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints, Spans, stints_of, true_runs
from seqmatch._model.rules import Break, BreakPolicy, JobRules, Rules
from seqmatch._model.timeline import Timeline


class RuleBook:
    """Raises InputError on rules that contradict each other or the roster. Without rules it computes nothing ahead."""

    def __init__(
        self,
        rules: Rules,
        workers: Sequence[str],
        jobs: Sequence[str],
        timeline: Timeline,
        headcount: Ints,
        present: Bools,
        pins: Ints,
    ) -> None:
        if not isinstance(rules, Rules):
            raise InputError(f"rules must be a Rules, not a {type(rules).__name__}.")
        if rules != Rules():
            validate(rules, set(workers), set(jobs), timeline)
        self._rules = rules
        self._workers = workers
        self._jobs = jobs
        self._timeline = timeline
        self._headcount = headcount
        self._present = present
        self._pins = Spans.of(pins)
        self.demand = RankedDemand(rules, jobs, timeline, headcount, len(workers))
        if rules:
            self._check()

    @property
    def room(self) -> Ints:
        return self.demand.room

    @cached_property
    def ticks(self) -> Ticks:
        return Ticks(self._timeline, self._rules)

    @cached_property
    def shifts(self) -> Intervals:
        return shifts_of(self._present, self._timeline)

    @cached_property
    def stretches(self) -> Intervals:
        """By job: the longest runs of periods in which it has room."""
        return true_runs(self.room > 0)

    @cached_property
    def by_job(self) -> list[JobRules]:
        return rules_by_job(self._rules, self._jobs, self._timeline)

    @cached_property
    def limits(self) -> JobLimits:
        return JobLimits.of(self.by_job, self.ticks)

    @cached_property
    def sets(self) -> JobSets:
        return JobSets(self._jobs, self.by_job)

    @cached_property
    def runs(self) -> list[RunLimit]:
        return run_limits(self._rules.limits, self.sets, self.ticks)

    @cached_property
    def totals(self) -> list[TotalLimit]:
        """Every `most`: those of the jobs and their groups, and those of the table of limits."""
        return total_limits(self._rules.limits, self.sets, self.by_job, self.ticks)

    @cached_property
    def stint_curves(self) -> dict[int, StintCurves]:
        """By the position of each job that has stint costs."""
        return curves_by_job(self._rules.stint_costs, self._jobs, self.ticks)

    @cached_property
    def crowding_costs(self) -> Floats:
        """By job."""
        return np.array([job.crowding_cost or 0.0 for job in self.by_job], float)

    @cached_property
    def presence(self) -> list[Needed]:
        """One for each row of presence."""
        weights = dict(zip(self.demand.priorities, self.demand.weights.tolist(), strict=True))
        return needed_by(self._rules, self._workers, self.sets, self._timeline, self._headcount, weights)

    @cached_property
    def trainees(self) -> dict[int, Bools]:
        """By the position of each job that has trainees: which workers they are."""
        return trainees_of(self._rules, self._workers, self._jobs)

    @cached_property
    def travel(self) -> Travel:
        return Travel.of(self._rules.travel, self.by_job, self.ticks)

    @cached_property
    def windows(self) -> Windows:
        return windows_of(self._rules, self._workers, self.shifts, self.ticks, self._timeline)

    @cached_property
    def call_costs(self) -> Floats:
        """By worker."""
        return np.array([self._rules.call_costs.get(name, 0.0) for name in self._workers], float)

    def break_record(self, source: int) -> Break | BreakPolicy:
        """The record behind a window."""
        return record_of(self._rules, source)

    def still_fit(self, history: Ints) -> Bools:
        """For each window: whether its break was taken in the periods of `history`, or can be taken after them.

        One that the pins alone would leave no room for counts as fitting: it is the pins that are at fault.
        """
        idle = len(self._jobs)
        fits = self._fit_into(stints_of(history, idle))
        if not len(history) or not len(self._pins.worker):
            return fits

        pins_alone = np.full(self._present.shape, idle)
        for worker, job, start, end in self._pins.rows().tolist():
            pins_alone[max(start, len(history)) : end, worker] = job
        with_history = np.concatenate([history, pins_alone[len(history) :]])
        return fits & (self._fit_into(stints_of(with_history, idle)) | ~self._fit_into(stints_of(pins_alone, idle)))

    def _fit_into(self, stints: Spans) -> Bools:
        return place(self.windows, stints, self.ticks.boundaries).fits

    def _check(self) -> None:
        for name, job in zip(self._jobs, self.by_job, strict=True):
            check_shortest(name, job, self._timeline)
        self._check_whole_tasks()
        for limit in self._rules.limits:
            self.sets.check(limit, self._timeline)
        _ = self.travel, self.windows, self.stint_curves, self.presence  # each refuses what it cannot hold

    def _check_whole_tasks(self) -> None:
        if not self.limits.whole.any():
            return
        has_room = self.room > 0
        changes = (self._headcount[1:] != self._headcount[:-1]) & has_room[1:] & has_room[:-1] & self.limits.whole
        for period, job in np.argwhere(changes)[:1] if changes.any() else ():
            before, after = self._headcount[period : period + 2, job]
            raise refusal(
                self.by_job[job].where,
                f"{self._jobs[job]} is a whole task, but its headcount goes from {before} to {after} at "
                f"{self._timeline.say(self._timeline.times[period + 1])}. "
                "Give each part a job of its own, or give shortest a length.",
            )
