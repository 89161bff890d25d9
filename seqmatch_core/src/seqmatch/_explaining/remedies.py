"""What one change to the roster would gain.

A new edge enlarges a maximum matching exactly if some maximum matching leaves its worker idle, and some leaves its job
short (Dulmage and Mendelsohn). One worker adds at most one to a period's cover. So without rules these gains are exact.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Bools, Floats, true_runs
from seqmatch._model.measures import tidy
from seqmatch._model.timeline import Time

_WORKERS_AT_A_TIME = 500
"""Bounds the memory for the gains of all pairs of a worker and a job."""
_DECIMALS = 9


class Training(NamedTuple):
    """The shortage that goes if this worker learns this job."""

    worker: str
    job: str
    gain: float


class ExtraHours(NamedTuple):
    """The shortage that goes if this absent worker comes in, or stays on."""

    worker: str
    start: Time
    end: Time
    gain: float


Remedy = Training | ExtraHours


@dataclass(frozen=True, kw_only=True)
class NewSkill:
    """A `Training` by positions."""

    worker: int
    job: int
    gain: float
    is_exact: bool = True

    def shown(self, instance: BaseInstance) -> Training:
        return Training(worker=instance.workers[self.worker], job=instance.jobs[self.job], gain=self.gain)

    def in_words(self, instance: BaseInstance) -> str:
        return f"{instance.workers[self.worker]} learns {instance.jobs[self.job]}"

    def applied(self, instance: AnyInstance) -> AnyInstance:
        skills = np.vstack([instance.skills, [self.worker, self.job]])
        return instance._replace(skills=skills, skill_costs=np.append(instance.skill_costs, 0.0))


@dataclass(frozen=True, kw_only=True)
class MoreHours:
    """`ExtraHours` by positions."""

    worker: int
    start: int
    end: int
    gain: float
    is_exact: bool = True

    def shown(self, instance: BaseInstance) -> ExtraHours:
        at = instance.timeline.boundary
        return ExtraHours(worker=instance.workers[self.worker], start=at(self.start), end=at(self.end), gain=self.gain)

    def in_words(self, instance: BaseInstance) -> str:
        present = instance.present[:, self.worker]
        was_there = self.start > 0 and present[self.start - 1]
        is_expected = self.end < instance.periods and present[self.end]
        if was_there:
            does = "works through" if is_expected else "stays on"
        else:
            does = "comes in early," if is_expected else "comes in"
        return f"{instance.workers[self.worker]} {does} {instance.timeline.stretch(self.start, self.end)}"

    def applied(self, instance: AnyInstance) -> AnyInstance:
        present = instance.present.copy()
        present[self.start : self.end, self.worker] = True
        return instance._replace(present=present)


def new_skills(instance: BaseInstance, worth: Floats, free: Bools, top: int) -> list[NewSkill]:
    """`worth` is what one more person on each job would gain an hour, by period; `free` says who could be spared."""
    periods = np.flatnonzero(worth.any(axis=1))
    jobs = np.flatnonzero(worth.any(axis=0))
    on_offer = worth[np.ix_(periods, jobs)] * instance.timeline.durations[periods, None]

    skilled = np.zeros((len(instance.workers), len(jobs)), bool)
    if instance.is_roster:
        worker, job = instance.skills[np.isin(instance.skills[:, 1], jobs)].T
        skilled[worker, np.searchsorted(jobs, job)] = True

    found = []
    for first in range(0, len(instance.workers), _WORKERS_AT_A_TIME):
        these = slice(first, first + _WORKERS_AT_A_TIME)
        gains = free[periods, these].T.astype(float) @ on_offer
        gains[skilled[these]] = 0

        order = np.argsort(-gains.astype(np.float32), axis=None, kind="stable")  # rounding error decides no tie
        for position in order[:top].tolist():
            row, column = divmod(position, len(jobs))
            if gains[row, column] > 0:
                found.append(NewSkill(worker=first + row, job=int(jobs[column]), gain=tidy(gains[row, column])))
    return sorted(found, key=lambda skill: (-skill.gain, skill.worker, skill.job))[:top]


def more_hours(instance: BaseInstance, worth: Floats, reachable: Bools, top: int) -> list[MoreHours]:
    """Each longest stretch in which a `reachable` worker would help. Among equals, those that join a shift lead."""
    if not instance.is_roster:
        return []  # graphs do not say what an absent worker could do

    skilled_worker, skilled_job = instance.skills.T
    helps = np.zeros(instance.present.shape, np.float32)
    for t in np.flatnonzero(worth.any(axis=1)):
        for level in np.unique(worth[t, worth[t] > 0]):  # rising, so that each worker ends at their best
            helps[t, skilled_worker[worth[t, skilled_job] == level]] = level

    worker, start, end = true_runs((helps > 0) & reachable)
    durations = instance.timeline.durations
    totals = [durations[a:b] @ helps[a:b, w] for w, a, b in zip(worker, start, end, strict=True)]
    gains = np.round(totals, _DECIMALS)

    present = np.pad(instance.present, [(1, 1), (0, 0)])
    joins_a_shift = present[start, worker] | present[end + 1, worker]
    return [
        MoreHours(worker=int(worker[i]), start=int(start[i]), end=int(end[i]), gain=tidy(gains[i]))
        for i in np.lexsort((~joins_a_shift, -gains))[:top]
    ]
