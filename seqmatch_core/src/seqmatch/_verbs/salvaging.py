"""What still holds of a published plan, for a revision whose search ends before it has found anything as good.

Under rules a search begins with everybody idle. Without this, a sick call with too little time would send all home.
"""

from dataclasses import replace

import numpy as np

from seqmatch._checking.verdict import NOBODY
from seqmatch._form.compiler import Goal, compile_prepared
from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.preparing import Prepared
from seqmatch._model.rows import PlanRow, Revision
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Verdict
from seqmatch._solving.running import Outcome
from seqmatch._verbs.checking import check_rows


def salvaged(
    outcome: Outcome, roster: Prepared[Instance], goal: Goal, revision: Revision, rows: list[PlanRow]
) -> Outcome:
    """The outcome, or else the published `rows` without the workers who have a fault, if that is the better plan.

    `roster` is widened to hold the rows. The outcome's bounds are true of either plan.
    """
    instance = roster.instance
    if not instance.rules or not _may_cover_more(instance, revision, outcome.plan):
        return outcome

    verdict = check_rows(roster, rows, goal, now=float(instance.timeline.times[revision.now]))
    form = compile_prepared(instance, goal, revision)
    plan = np.where(_at_fault(verdict), form.first_plan, revision.published)
    plan[: revision.now] = form.first_plan[: revision.now]
    if form.fault(plan) or _rank(form, plan) >= _rank(form, outcome.plan):
        return outcome
    return replace(outcome, plan=plan, value=tidy(form.value(plan)))


def _may_cover_more(instance: Instance, revision: Revision, found: Ints) -> bool:
    """A quick test, which spares nearly every revision the check and a second compilation."""
    at_best = np.where(instance.present, revision.published, instance.idle)
    at_best[: revision.now] = found[: revision.now]
    return Measured(instance, at_best, 0.0).weighted_short < Measured(instance, found, 0.0).weighted_short


def _at_fault(verdict: Verdict) -> Bools:
    """By worker. Where a job has too many, all of them count."""
    at_fault = np.zeros(len(verdict.instance.workers), bool)
    for mark in verdict.marks:
        if mark.worker != NOBODY:
            at_fault[mark.worker] = True
        else:
            at_fault |= (verdict.plan[mark.start : mark.end] == mark.job).any(axis=0)
    return at_fault


def _rank(form: CompiledForm, plan: Ints) -> tuple[float, float]:
    """Lower is better."""
    shortage = form.shortage(plan) if form._on_two_levels else 0.0
    return tidy(shortage), form.value(plan)
