"""The cover of a plan as tasks, each of which one worker could do from start to end."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch.plugin import CompiledForm
from seqmatch_engine.chains import Plan
from seqmatch_engine.spans import job_spans

Longs = NDArray[np.int64]


class Tasks(NamedTuple):
    job: Longs
    start: Longs
    end: Longs
    first: Longs
    """The workers who can do all of task k are `able[first[k] : first[k + 1]]`."""
    able: Longs


class Offers(NamedTuple):
    """The tasks that worker w can do are `task[first[w] : first[w + 1]]`, sorted by their ends."""

    first: Longs
    task: Longs
    before: Longs
    """How many of the worker's offers end by the start of this one."""


def offers_of(tasks: Tasks, workers: int) -> Offers:
    task, horizon = np.repeat(np.arange(len(tasks.job)), np.diff(tasks.first)), tasks.end.max() + 1
    ends = tasks.able * horizon + tasks.end[task]
    order = np.argsort(ends, kind="stable")
    task, worker, ends = task[order], tasks.able[order], ends[order]
    first = np.searchsorted(worker, np.arange(workers + 1))
    return Offers(
        first, task, np.searchsorted(ends, worker * horizon + tasks.start[task], side="right") - first[worker]
    )


def tasks_of(form: CompiledForm, plan: Plan) -> Tasks | None:
    """One task for each rise in a job's cover; a fall ends the oldest. None if some task is too much for any worker."""
    change = np.diff(form.loads(plan)[:, :-1], axis=0, prepend=0, append=0).T
    job, period = np.nonzero(change)
    rises, falls = np.maximum(change[job, period], 0), np.maximum(-change[job, period], 0)
    job, start, end = np.repeat(job, rises), np.repeat(period, rises), np.repeat(period, falls)
    spans = job_spans(form)
    spans = spans[np.argsort(spans[:, 1], kind="stable")]
    first, able = np.searchsorted(spans[:, 1], np.arange(form.places)), []
    for j, a, b in zip(job.tolist(), start.tolist(), end.tolist(), strict=True):
        own = spans[first[j] : first[j + 1]]
        able.append(own[(own[:, 2] <= a) & (b <= own[:, 3]), 0])
        if not len(able[-1]):
            return None
    if not able:
        return None
    return Tasks(job, start, end, np.cumsum([0, *map(len, able)]), np.concatenate(able, dtype=np.int64))


def owners_in(tasks: Tasks, plan: Plan) -> Longs:
    """The worker who does each task whole in this plan, or -1."""
    owner, free = np.full(len(tasks.job), -1), plan.copy()
    for task, (job, start, end) in enumerate(zip(tasks.job, tasks.start, tasks.end, strict=True)):
        for worker in np.flatnonzero(free[start] == job):
            if (free[start:end, worker] == job).all():
                owner[task], free[start:end, worker] = worker, -1
                break
    return owner


def plan_of(form: CompiledForm, tasks: Tasks, owner: Longs) -> Plan:
    plan = np.full((form.periods, form.workers), form.idle, np.int32)
    for worker, job, start, end in zip(owner, tasks.job, tasks.start, tasks.end, strict=True):
        plan[start:end, worker] = job
    return plan
