"""What still holds of a published plan. A revision begins with it, so that a short search moves nobody needlessly."""

import numpy as np

from seqmatch._checking.rules import RuleCheck
from seqmatch._form.pins import FREE, fixed_places
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints, loads, overlaps, ranges, stints_of
from seqmatch._model.rows import Revision


def standing_part(instance: BaseInstance, revision: Revision) -> Ints:
    """History and the pins, and the rest of the published plan wherever it breaks no rule."""
    fixed = fixed_places(instance, revision)
    is_free = fixed == FREE
    plan = np.where(is_free, _on_offer(instance, revision.published), fixed)
    _make_room(instance, plan, is_free)
    if instance.rules:
        _mend_breaches(instance, plan, is_free, revision.now)
    return plan


def _on_offer(instance: BaseInstance, published: Ints) -> Ints:
    """The plan, with idleness where a worker is absent, or lacks the skill, or the job has no demand."""
    stints = stints_of(published, instance.idle)
    possible = overlaps(stints.keyed(instance._places), instance._keyed(instance.spans))
    part, period = ranges(possible.start, possible.end)
    stint = possible.this[part]

    plan = np.full_like(published, instance.idle)
    plan[period, stints.worker[stint]] = stints.place[stint]
    return plan


def _make_room(instance: BaseInstance, plan: Ints, is_free: Bools) -> None:
    """Where a job has too many, its last workers go."""
    excess = loads(plan, instance._places)[:, :-1] - instance._room
    for period, job in np.argwhere(excess > 0).tolist():
        movable = np.flatnonzero((plan[period] == job) & is_free[period])
        plan[period, movable[-excess[period, job] :]] = instance.idle


def _mend_breaches(instance: BaseInstance, plan: Ints, is_free: Bools, now: int) -> None:
    """Clear the periods that show a breach, again and again, since that may leave a stint too short."""
    check = RuleCheck(instance, plan[:now])
    while True:
        at_fault = np.zeros(plan.shape, bool)
        for breach in check.breaches(plan):
            at_fault[breach.start : breach.end, breach.worker] = True

        at_fault &= is_free & (plan != instance.idle)
        if not at_fault.any():
            return
        plan[at_fault] = instance.idle
