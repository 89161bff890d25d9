"""The pins that an absence takes away."""

import numpy as np

from seqmatch._checking.rules import Breach, RuleCheck
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints, true_runs
from seqmatch._model.rows import who_can_hold


def pins_within(instance: BaseInstance, cells: Bools) -> Ints:
    """The instance's pins, cut to these cells of periods × workers."""
    parts = []
    for worker, job, first, last in instance.pins.tolist():
        inside = true_runs(cells[first:last, worker, None])
        parts += [
            (worker, job, first + start, first + end) for start, end in zip(inside.start, inside.end, strict=True)
        ]
    return np.array(parts, np.int32).reshape(-1, 4)


def unpinned(before: BaseInstance, after: BaseInstance) -> Bools:
    """Periods × workers: where pins must go, since they would leave no plan once some people are absent.

    The two instances differ only in who is present. A pin goes in an absence; where it is a trainee's, and nobody is
    left to be beside them; and where the absence makes it break a rule, as by cutting it in two without a rest.
    """
    gone = before.present & ~after.present
    if not len(before.pins) or not before.rules:
        return gone

    absent = set(np.flatnonzero(gone.any(axis=0)).tolist())
    for job, is_trainee in before._book.trainees.items():
        had_a_trainer, has_one = (who_can_hold(each, job)[:, ~is_trainee].any(axis=1) for each in (before, after))
        is_alone = np.asarray(had_a_trainer & ~has_one)
        gone |= is_alone[:, None] & is_trainee & (_pinned(before) == job)

    broken_anyway = {(breach.rule, breach.worker) for breach in _breaches(before, _pinned(before))}
    plan = np.where(gone, before.idle, _pinned(before))
    while True:
        breaches = (breach for breach in _breaches(after, plan) if (breach.rule, breach.worker) not in broken_anyway)
        breach = next((breach for breach in breaches if breach.worker in absent), None)
        if breach is None:
            return gone

        held = true_runs(plan[:, [breach.worker]] != before.idle)
        last = held.take(held.start < breach.end)
        periods = slice(last.start[-1], last.end[-1])
        plan[periods, breach.worker] = before.idle
        gone[periods, breach.worker] = True


def _pinned(instance: BaseInstance) -> Ints:
    """The plan that holds the pins and nothing else."""
    plan = np.full(instance.present.shape, instance.idle, np.int32)
    for worker, job, start, end in instance.pins.tolist():
        plan[start:end, worker] = job
    return plan


def _breaches(instance: BaseInstance, plan: Ints) -> list[Breach]:
    """Those that more work cannot mend."""
    found = RuleCheck(instance, history=plan[:0]).breaches(plan)
    return [breach for breach in found if breach.rule not in ("shortest", "trainee")]
