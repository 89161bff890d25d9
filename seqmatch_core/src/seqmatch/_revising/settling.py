"""What became of the edits by hand, once the revision is solved."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from seqmatch._checking.verdict import Fault
from seqmatch._form.compiler import Goal
from seqmatch._form.cover import Cover
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, stretches
from seqmatch._model.measures import Assignment, tidy
from seqmatch._model.rows import PlanRow, Revision
from seqmatch._model.solution import BaseSolution
from seqmatch._revising.absences import say_stretch
from seqmatch._revising.edits import IDLE
from seqmatch._revising.published import with_warnings

AnySolution = TypeVar("AnySolution", bound=BaseSolution)
_DIGITS = 13
"""Those that can be trusted of an objective, before a large cost is taken from it."""


def settled(
    solution: AnySolution, edits: Sequence[PlanRow], faults_of_published: Callable[[], list[Fault]]
) -> AnySolution:
    """List the edits that were kept, warn of the others, and take their price out of the objective and the bound.

    The bound then holds for every plan that undoes no more worker-hours of the edits than this one.
    """
    instance = solution.instance
    assert solution._revision is not None
    kept = [part for edit in edits for part in _parts_of(edit, instance, solution.plan, kept=True)]
    lost = [part for edit in edits for part in _parts_of(edit, instance, solution.plan, kept=False)]
    faults = faults_of_published() if lost else []

    solution = without_cost(solution, _price_paid(instance, solution._revision, solution.plan))
    show = instance.timeline.show
    return replace(
        solution,
        instance=with_warnings(instance, [_warning_of_loss(part, instance, faults) for part in lost]),
        edits=tuple(
            Assignment(worker=part.worker, job=part.job, start=show(part.start), end=show(part.end)) for part in kept
        ),
    )


def without_cost(solution: AnySolution, cost: float) -> AnySolution:
    """The solution, less a cost that the search counted and the user does not."""
    if not cost:
        return solution
    bound = less_by(solution.bound, cost)
    if not (solution.instance.skill_costs < 0).any():
        bound = max(bound, 0.0)
    return replace(solution, objective=less_by(solution.objective, cost), bound=bound)


def cost_of_history(instance: BaseInstance, goal: Goal, revision: Revision | None) -> float:
    """What the compiled form charges for the shortage before `now`. An objective counts from then on."""
    if revision is None or not revision.now or not goal.shortage_cost:
        return 0.0
    return goal.shortage_cost * Cover._of(instance, revision.published[: revision.now]).constant


def less_by(value: float, cost: float) -> float:
    if not cost:
        return tidy(value)
    whole_digits = math.ceil(math.log10(max(abs(value), abs(cost))))
    return tidy(round(value - cost, _DIGITS - whole_digits))


def _price_paid(instance: BaseInstance, revision: Revision, plan: Ints) -> float:
    """What the objective of a plan holds for the edits that it undoes."""
    if revision.edited is None:
        return 0.0
    undone = revision.edited & (plan != revision.published)
    return revision.edit_cost * float(instance.timeline.durations @ undone.sum(axis=1))


def _parts_of(edit: PlanRow, instance: BaseInstance, plan: Ints, *, kept: bool) -> Iterator[PlanRow]:
    """The parts of an edit that a plan follows, or those that it does not."""
    times = instance.timeline.times
    first, last = np.searchsorted(times, [edit.start, edit.end])
    place = instance.idle if edit.job == IDLE else instance.jobs.index(edit.job)
    follows = plan[first:last, instance.workers.index(edit.worker)] == place
    for start, end, is_followed in stretches(follows):
        if is_followed == kept:
            yield edit._replace(start=float(times[first + start]), end=float(times[first + end]))


def _warning_of_loss(part: PlanRow, instance: BaseInstance, faults: Sequence[Fault]) -> str:
    """The warning for an edit that had to go. `faults` are those of the published plan, as things stand now."""
    what = "off every job" if part.job == IDLE else f"on {part.job}"
    head = f"The edit that put {part.worker} {what} {say_stretch(instance, part.start, part.end)} had to go."
    if part.where:
        head = f"{part.where}: {head}"

    for fault in faults:
        if part.where and part.where in fault.where.split("; "):
            return f"{head} {fault.message}"
    remedy = "report them absent" if part.job == IDLE else "make it a pin"
    return f"{head} No plan was found that keeps it and covers as much. To insist, {remedy}."
