"""Each worker's fair share of the time on a set of jobs."""

from typing import NamedTuple

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Floats
from seqmatch._model.timeline import HOUR

COST_AT_THE_TOLERANCE = 2.0
"""What a worker costs who is off their share by exactly `fair_within`: as much as one more stint."""


class Shares(NamedTuple):
    """The shares of one set. All times are in the units of `Timeline.durations`."""

    on: str
    jobs: Bools
    has_share: Bools
    """By worker."""
    share: Floats
    within: float | None
    """None for a set that is limited, but not shared."""


def shares_of(instance: BaseInstance) -> list[Shares]:
    """One for each row of limits.

    The shares divide the set's wanted hours in proportion to the time in which each worker could do one of its jobs.
    """
    timeline = instance.timeline
    time_unit = HOUR if timeline._in_seconds else 1
    may_share = instance._book.call_costs == 0
    if not may_share.any():
        may_share[:] = True

    found = []
    for limit in instance.rules.limits:
        jobs = instance._book.sets.members(limit.on)
        able = _time_able(instance, jobs) * may_share
        wanted = timeline.durations @ instance.headcount[:, jobs].sum(axis=1)
        share = wanted * able / (able.sum() or 1.0)
        within = limit.fair_within / time_unit if limit.fair_within else None
        found.append(Shares(on=limit.on, jobs=jobs, has_share=able > 0, share=share, within=within))
    return found


def _time_able(instance: BaseInstance, jobs: Bools) -> Floats:
    """By worker: the time in which they are present, and have the skill for one of these jobs that is wanted then."""
    worker, job = instance.skills.T
    is_skilled = np.zeros((len(instance.jobs), len(instance.workers)), np.float32)
    is_skilled[job, worker] = 1
    is_wanted = instance.headcount[:, jobs] > 0
    could_work = (is_wanted @ is_skilled[jobs] > 0) & instance.present
    return instance.timeline.durations @ could_work
