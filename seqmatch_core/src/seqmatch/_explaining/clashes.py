"""The whole tasks that a plan leaves short, and the tasks that are in their way."""

from typing import NamedTuple

import numpy as np

from seqmatch._errors import listed
from seqmatch._model.intervals import Spans
from seqmatch._model.measures import Measured
from seqmatch._model.timeline import Time

_NAMED = 6


class TaskClash(NamedTuple):
    """A whole task that the best plan found leaves short. Another plan might leave one of `others` short instead."""

    task: str
    start: Time
    end: Time
    workers: list[str]
    """All who can do the whole of it."""
    others: list[str]
    """What these workers hold meanwhile."""
    reason: str


def clashes_in(plan: Measured, first: int) -> list[TaskClash]:
    """By time, for the tasks that end after period `first`."""
    book = plan.instance._book
    if not book.limits.whole.any():
        return []

    tasks = book.stretches.take(book.limits.whole[book.stretches.key] & (book.stretches.end > first))
    tasks = tasks.take(np.argsort(tasks.start, kind="stable"))
    return [
        _clash(plan, int(job), int(start), int(end), has_begun=start < first)
        for job, start, end in zip(*tasks, strict=True)
        if plan.lacking[max(start, first) : end, job].any()
    ]


def _clash(plan: Measured, job: int, start: int, end: int, has_begun: bool) -> TaskClash:
    instance = plan.instance
    spans = Spans.of(instance.spans)
    able = spans.worker[(spans.place == job) & (spans.start <= start) & (end <= spans.end)]
    held = plan.plan[start:end, able]

    workers = [instance.workers[worker] for worker in able]
    others = [instance.jobs[other] for other in np.unique(held) if other not in (job, instance.idle)]
    unoccupied = [name for name, is_idle in zip(workers, (held == instance.idle).all(axis=0), strict=True) if is_idle]

    task = f"{instance.jobs[job]} {instance.timeline.stretch(start, end)}"
    only = f"only {listed(workers, _NAMED)} can do all of it"
    if has_begun:
        reason = f"{task} has begun, and nobody may join it now."
    elif not workers:
        reason = f"{task}: nobody with the skill is there for all of it."
    elif unoccupied:
        reason = f"{task} is left, though {listed(unoccupied, _NAMED)} could do it by skill and hours."
    elif others:
        reason = f"{task} clashes with {listed(others, _NAMED)}: {only}."
    else:
        reason = f"{task} takes {instance.headcount[start, job]} people, and {only}."

    at = instance.timeline.boundary
    return TaskClash(
        task=instance.jobs[job], start=at(start), end=at(end), workers=workers, others=others, reason=reason
    )
