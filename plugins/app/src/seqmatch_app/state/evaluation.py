"""All that follows from one `Work`: its instance, and its plan checked and put into words. Each is worked out once."""

import math
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cached_property
from typing import Any

import seqmatch
from seqmatch import InputError, Instance, Solution, Verdict
from seqmatch.plugin import Briefing, Deployment, PlanRow, solution_of
from seqmatch_app.state.roster import Roster, roster_of, with_chosen_shifts
from seqmatch_app.state.stretches import without
from seqmatch_app.state.work import Stint, Stretch, Work


class Evaluation:
    """Without a plan, it is that of a plan in which nobody has a job."""

    def __init__(self, work: Work, earlier: Iterable["Evaluation"] = ()) -> None:
        """An earlier evaluation of the same tables saves reading them."""
        self.work = work
        alike = (other for other in earlier if other.work.tables is work.tables and other.work.hints is work.hints)
        self.roster: Roster = next((other.roster for other in alike), None) or roster_of(work)

    @cached_property
    def instance(self) -> Instance:
        if self.roster.instance is None:
            raise InputError("The roster has a fault. Mend it under Rules first.")
        return with_chosen_shifts(self.roster.instance, self.work)

    @cached_property
    def verdict(self) -> Verdict:
        plan = self.as_it_stands if self.work.absences else rows_of(self.work.plan or ())
        return seqmatch.check(self.instance, plan, now=self.now)

    @cached_property
    def as_it_stands(self) -> Solution:
        """The plan with all its absences. Given to a verb as `absent`, those that lie before `now` would be lost."""
        work = self.work
        bounds = {} if self.is_outdated else work.proof.get("bounds", {})
        if not work.absences and work.now is None and not work.breaks:
            return solution_of(self.instance, self.verdict, **bounds)
        return self._solution(work.plan or (), work.breaks, **bounds)

    @cached_property
    def solution(self) -> Solution:
        """The plan as a revision of what the staff know, once it differs from that or the day has begun."""
        work = self.work
        if work.told is None or not (self.has_news or work.now is not None):
            return self.as_it_stands

        now = -math.inf if work.now is None else work.now
        missed = [absence._replace(end=min(absence.end, now)) for absence in work.absences if absence.start < now]
        told = self._solution(without(work.told, *missed), work.told_breaks)
        return solution_of(self.instance, rows_of(work.plan or ()), published=told, now=self.now)

    @cached_property
    def briefing(self) -> Briefing:
        has_own_dates = self.instance.timeline.kind != "clock" or not self.work.first_day
        return Briefing(self.solution, None if has_own_dates else date.fromisoformat(self.work.first_day))

    @property
    def has_news(self) -> bool:
        """Whether the staff know another plan."""
        work = self.work
        return work.told is not None and (work.told, list(work.told_absences)) != (work.plan, list(work.absences))

    @property
    def deployment(self) -> Deployment:
        return self.briefing.deployment

    @cached_property
    def is_outdated(self) -> bool:
        return self.work.plan is not None and self.work.tables != self.work.planned_with

    @property
    def breaks(self) -> list[Stretch]:
        return breaks_of(self.solution)

    @property
    def now(self) -> Any:
        """As the verbs take it."""
        return None if self.work.now is None else self.instance.timeline.show(self.work.now)

    def shifts_of(self, worker: str) -> list[Stretch]:
        position = self.position_of(worker)
        return [Stretch(worker, shift.start, shift.end) for shift in self.deployment.shifts if shift.worker == position]

    def position_of(self, worker: str) -> int:
        workers = self.solution.instance.workers
        if worker not in workers:
            raise InputError(f"{worker} is not on the roster.")
        return workers.index(worker)

    def _solution(self, plan: Iterable[Stint], breaks: Sequence[Stretch], **bounds: Any) -> Solution:
        absent = self._shown(self.work.absences)
        return solution_of(self.instance, rows_of(plan), absent=absent, breaks=self._shown(breaks), **bounds)

    def _shown(self, stretches: Sequence[Stretch]) -> list[tuple[Any, ...]]:
        """With times as the verbs take them, and without what a change of the roster has left outside it."""
        timeline = self.instance.timeline
        first, last = timeline.times[[0, -1]]
        workers = set(self.instance.workers)
        inside = [row for row in stretches if row.worker in workers and row.start < last and first < row.end]
        return [(row.worker, timeline.show(row.start), timeline.show(row.end)) for row in inside]


def rows_of(stints: Iterable[Stint]) -> list[PlanRow]:
    return [PlanRow(*stint) for stint in stints]


def breaks_of(solution: Solution) -> list[Stretch]:
    return [Stretch(solution.instance.workers[worker], start, end) for worker, start, end in solution.break_rows]
