"""Which changes to the roster are worth trying, and what each would gain if no rule stood in its way.

A new edge enlarges a maximum matching exactly if some maximum matching leaves its worker idle, and some leaves its job
short (Dulmage and Mendelsohn). One worker adds at most one to a period's cover. So without rules these gains are exact.
"""

from collections.abc import Iterator

import numpy as np

from seqmatch._explaining.contracts import ContractHours
from seqmatch._explaining.extra_hours import stretches_to_ask
from seqmatch._explaining.gains import Gain
from seqmatch._explaining.remedies import MoreHours, NewSkill
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Floats
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.rules import WHOLE

_WORKERS_AT_A_TIME = 500
"""Bounds the memory for the gains of all pairs of a worker and a job."""
_DECIMALS = 9
_MOST_REFUSALS = 60
"""After so many stretches that a contract forbids, the search for extra hours ends."""


def new_skills(instance: BaseInstance, worth: Floats, free: Bools, top: int) -> list[NewSkill]:
    """`worth` is what one more person on each job would gain an hour, by period; `free` says who could be spared."""
    periods = np.flatnonzero(worth.any(axis=1))
    jobs = np.flatnonzero(worth.any(axis=0))
    on_offer = worth[np.ix_(periods, jobs)] * instance.timeline.durations[periods, None]

    skilled = np.zeros((len(instance.workers), len(jobs)), bool)
    if instance.is_roster:
        worker, job = instance.skills[np.isin(instance.skills[:, 1], jobs)].T
        skilled[worker, np.searchsorted(jobs, job)] = True
    for column, job in enumerate(jobs.tolist()):
        skilled[:, column] &= ~instance._book.trainees.get(job, np.False_)

    found = []
    for first in range(0, len(instance.workers), _WORKERS_AT_A_TIME):
        these = slice(first, first + _WORKERS_AT_A_TIME)
        gains = free[periods, these].T.astype(float) @ on_offer
        gains[skilled[these]] = 0

        order = np.argsort(-gains.astype(np.float32), axis=None, kind="stable")  # rounding error decides no tie
        for position in order[:top].tolist():
            row, column = divmod(position, len(jobs))
            if gains[row, column] > 0:
                gain = Gain.plain(tidy(gains[row, column]))
                found.append(NewSkill(worker=first + row, skill=instance.jobs[jobs[column]], gain=gain))
    return sorted(found, key=lambda skill: (-skill.gain.weighted, skill.worker))[:top]


def skills_for_presence(plan: Measured, first: int, top: int) -> list[NewSkill]:
    """Those who are on a set's jobs while it lacks a skill, from period `first` on."""
    instance = plan.instance
    gains: dict[str, Floats] = {}
    for needed, missing in zip(instance._book.presence, plan._presence_missing, strict=True):
        is_there = np.append(needed.jobs, False)[plan.plan[first:]] & ~needed.workers
        gain = needed.weight * (instance.timeline.durations * (missing > 0))[first:] @ is_there
        for skill in needed.row.needs:
            gains[skill] = gains.get(skill, 0.0) + gain

    return [
        NewSkill(worker=worker, skill=skill, gain=Gain.plain(tidy(gain[worker])))
        for skill, gain in gains.items()
        for worker in np.argsort(-gain, kind="stable")[:top].tolist()
        if gain[worker] > 0
    ]


def more_hours(instance: BaseInstance, helps: Floats, reachable: Bools) -> Iterator[MoreHours]:
    """The stretches in which a `reachable` worker `helps`, the best first. Among equals, those by a shift lead."""
    if not instance.is_roster:
        return  # graphs do not say what an absent worker could do

    contracts = ContractHours.of(instance)
    if contracts:
        reachable = reachable & contracts.could_work & contracts.has_hours_left
    helps = helps * reachable
    shortest = np.array([0.0 if job.shortest == WHOLE else job.shortest or 0.0 for job in instance._book.by_job])
    present = np.pad(instance.present, [(1, 1), (0, 0)])

    ranked = []
    for worker in np.flatnonzero(helps.any(axis=0)).tolist():
        jobs = instance.skills[instance.skills[:, 0] == worker, 1]
        least = min(shortest[jobs], default=0.0)
        own = helps[:, worker]
        for start, end in stretches_to_ask(instance, worker, own > 0, reachable[:, worker], least, contracts):
            gain = round(float(instance.timeline.durations[start:end] @ own[start:end]), _DECIMALS)
            stands_alone = not (present[start, worker] or present[end + 1, worker])
            if gain:
                ranked.append((-gain, stands_alone, worker, start, end))

    refusals = 0
    for loss, _, worker, start, end in sorted(ranked):
        if contracts is None or contracts.allows(worker, start, end):
            yield MoreHours(worker=worker, start=start, end=end, gain=Gain.plain(tidy(-loss)))
        elif (refusals := refusals + 1) == _MOST_REFUSALS:
            return


def worth_of_each(instance: BaseInstance, worth: Floats, plan: Measured | None = None) -> Floats:
    """Periods × workers: an hour's worth of the best job that each can do, and of the presence that a plan lacks."""
    skilled_worker, skilled_job = instance.skills.T
    helps = np.zeros(instance.present.shape)
    for t in np.flatnonzero(worth.any(axis=1)):
        for level in np.unique(worth[t, worth[t] > 0]):  # rising, so that each worker ends at their best
            helps[t, skilled_worker[worth[t, skilled_job] == level]] = level
    if plan is not None:
        for needed, missing in zip(instance._book.presence, plan._presence_missing, strict=True):
            helps[np.ix_(missing > 0, needed.workers)] += needed.weight
    return helps
