"""A plan in which one worker fills gaps in their idle time, and nobody else is moved."""

import numpy as np

from seqmatch._checking.rules import RuleCheck
from seqmatch._explaining.excess import weighted_lack
from seqmatch._explaining.openings import WorkerDay, may_join
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.measures import Measured
from seqmatch._model.recorded import RecordedPlan, cells_of
from seqmatch._model.rows import who_can_hold


def filled_by(worker: int, changed: BaseInstance, base: RecordedPlan) -> Measured:
    """The base plan with what the worker can add on the `changed` roster, and could not on the base's own.

    It is the base itself if the worker's day would break a rule.
    """
    before = Measured(changed, base.plan, 0.0)
    plan = base.plan.copy()
    is_free = plan[:, worker] == changed.idle
    is_free &= ~cells_of([row for row in before.break_rows if row.worker == worker], changed)[:, worker]
    is_free[: base._now] = False

    day = WorkerDay(changed, worker, base.stint_rows)
    lack = weighted_lack(base)
    skills = changed.skills[changed.skills[:, 0] == worker, 1].tolist()
    for job in sorted(skills, key=lambda job: -lack[:, job].max()):
        is_new = _can_hold(changed, plan, worker, job) & ~_can_hold(base.instance, plan, worker, job)
        for start, end, obstacle in day.fill(job, np.flatnonzero(is_new & is_free & (lack[:, job] > 0)).tolist()):
            if obstacle is None:
                plan[start:end, worker] = job
                is_free[start:end] = False

    after = Measured(changed, plan, 0.0)
    if after.weighted_short < base.weighted_short:
        breaches = RuleCheck(changed, plan[: base._now]).breaches(plan)
        if all(breach.worker != worker for breach in breaches):
            return after
    return base


def _can_hold(instance: BaseInstance, plan: Ints, worker: int, job: int) -> Bools:
    """By period."""
    return who_can_hold(instance, job)[:, worker] & may_join(instance, plan, worker, job)
