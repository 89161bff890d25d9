"""Tasks, each of which one worker does from start to end, and how the cover of a plan splits into them."""

from typing import NamedTuple

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Bits, Longs, Plan
from seqmatch_engine.sweep.spans import job_spans

NOBODY = -1
"""The owner of a task that has none."""
WORD = 64
"""The workers in one word of bits."""


class Tasks(NamedTuple):
    """Task k is one person on `job[k]` in the periods start[k] <= t < end[k]."""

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
    entry: Longs
    """Where the offer stands in `Tasks.able`."""


def task_of_entries(tasks: Tasks) -> Longs:
    """The task of each entry of `able`."""
    return np.repeat(np.arange(len(tasks.job)), np.diff(tasks.first))


def able_bits(tasks: Tasks, workers: int) -> Bits:
    """Tasks × words: the workers who can do each."""
    words = -(-workers // WORD)
    bits = np.zeros((len(tasks.job), words), np.uint64)
    word, bit = np.divmod(tasks.able, WORD)
    np.add.at(bits.ravel(), task_of_entries(tasks) * words + word, np.uint64(1) << bit.astype(np.uint64))
    return bits


def offers_of(tasks: Tasks, workers: int) -> Offers:
    task = task_of_entries(tasks)
    horizon = tasks.end.max() + 1
    end_key = tasks.able * horizon + tasks.end[task]  # sorts by worker, and then by end
    order = np.argsort(end_key, kind="stable")
    task = task[order]
    worker = tasks.able[order]

    first = np.searchsorted(worker, np.arange(workers + 1))
    ended = np.searchsorted(end_key[order], worker * horizon + tasks.start[task], side="right")
    return Offers(first=first, task=task, before=ended - first[worker], entry=order)


def tasks_of(form: CompiledForm, plan: Plan) -> Tasks | None:
    """One task for each rise in a job's cover; a fall ends the oldest. None if some task is too much for any worker."""
    change = np.diff(form.loads(plan)[:, :-1], axis=0, prepend=0, append=0).T
    changed_job, period = np.nonzero(change)
    rises = np.maximum(change[changed_job, period], 0)
    falls = np.maximum(-change[changed_job, period], 0)
    job = np.repeat(changed_job, rises)
    start = np.repeat(period, rises)
    end = np.repeat(period, falls)

    spans = job_spans(form)
    spans = spans.only(np.argsort(spans.place, kind="stable"))
    first_span = np.searchsorted(spans.place, np.arange(form.places))
    able = []
    for task in range(len(job)):
        own = spans.only(slice(first_span[job[task]], first_span[job[task] + 1]))
        able.append(own.worker[(own.start <= start[task]) & (end[task] <= own.end)])
        if not len(able[-1]):
            return None
    if not able:
        return None
    first = np.cumsum([0, *map(len, able)])
    return Tasks(job=job, start=start, end=end, first=first, able=np.concatenate(able, dtype=np.int64))


def owners_in(tasks: Tasks, plan: Plan) -> Longs:
    """The worker who does each task whole in this plan, or NOBODY."""
    owner = np.full(len(tasks.job), NOBODY)
    unclaimed = plan.copy()
    for task, (job, start, end) in enumerate(zip(tasks.job, tasks.start, tasks.end, strict=True)):
        for worker in np.flatnonzero(unclaimed[start] == job):
            if (unclaimed[start:end, worker] == job).all():
                owner[task] = worker
                unclaimed[start:end, worker] = -1
                break
    return owner


def plan_of(form: CompiledForm, tasks: Tasks, owner: Longs) -> Plan:
    plan = np.full((form.periods, form.workers), form.idle, np.int32)
    for worker, job, start, end in zip(owner, tasks.job, tasks.start, tasks.end, strict=True):
        plan[start:end, worker] = job
    return plan
