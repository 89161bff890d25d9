"""What one change to the roster would gain.

A new edge enlarges a maximum matching exactly if some maximum matching leaves its worker idle, and some leaves its job
short (Dulmage and Mendelsohn). One worker adds at most one to a period's cover.
"""

from typing import NamedTuple

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, true_runs
from seqmatch._model.solution import tidy
from seqmatch._model.timeline import Time


class Training(NamedTuple):
    """The shortage that goes if this worker learns this job."""

    worker: str
    job: str
    gain: float


class ExtraHours(NamedTuple):
    """The shortage that goes if this absent worker comes in."""

    worker: str
    start: Time
    end: Time
    gain: float


def training(instance: BaseInstance, wanting: Bools, spare: Bools, top: int) -> list[Training]:
    periods, jobs = np.flatnonzero(wanting.any(axis=1)), np.flatnonzero(wanting.any(axis=0))
    hours = wanting[np.ix_(periods, jobs)] * instance.timeline.durations[periods, None]
    best: list[tuple[float, int, int]] = []
    for first in range(0, len(instance.workers), 500):
        gains = (spare[periods, first : first + 500].T.astype(float) @ hours).ravel()
        for at in np.argsort(-gains.astype(np.float32), kind="stable")[:top].tolist():
            if gains[at] > 0:
                best.append((-tidy(gains[at]), first + at // len(jobs), jobs[at % len(jobs)]))
    return [Training(instance.workers[w], instance.jobs[j], -loss) for loss, w, j in sorted(best)[:top]]


def extra_hours(instance: BaseInstance, wanting: Bools, top: int) -> list[ExtraHours]:
    """Each longest stretch in which an absent worker would help. Among equals, those that join a shift come first."""
    if not instance.is_roster:
        return []  # graphs do not say what an absent worker could do
    helps = np.zeros(instance.present.shape, bool)
    for t in np.flatnonzero(wanting.any(axis=1)):
        helps[t, instance.skills[wanting[t, instance.skills[:, 1]], 0]] = True
    worker, start, end = true_runs(helps & ~instance.present)
    elapsed, there = np.r_[0, np.cumsum(instance.timeline.durations)], np.pad(instance.present, [(1, 1), (0, 0)])
    gains = np.array([tidy(gain) for gain in np.round(elapsed[end] - elapsed[start], 9).tolist()])
    order = np.lexsort((~(there[start, worker] | there[end + 1, worker]), -gains))[:top]
    at = instance.timeline.boundary
    return [ExtraHours(instance.workers[worker[i]], at(start[i]), at(end[i]), float(gains[i])) for i in order]
