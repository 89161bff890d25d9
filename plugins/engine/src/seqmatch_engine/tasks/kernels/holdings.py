"""Who holds which task, as a linked list for each worker."""

from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Longs
from seqmatch_engine.kernels import subkernel
from seqmatch_engine.tasks.tasks import NOBODY

END = -1
"""Of a list."""


class Holdings(NamedTuple):
    owner: Longs
    """(tasks,)"""
    head: Longs
    """(workers,): the first task in the list."""
    following: Longs
    """(tasks,)"""


def holdings_of(owner: Longs, workers: int) -> Holdings:
    """`owner` is copied."""
    head = np.full(workers, END)
    following = np.full(len(owner), END)
    for task in np.flatnonzero(owner != NOBODY).tolist():
        following[task] = head[owner[task]]
        head[owner[task]] = task
    return Holdings(owner=owner.copy(), head=head, following=following)


@subkernel
def give(holdings: Holdings, task: int, worker: int) -> None:
    """The task must have no owner."""
    owner, head, following = holdings
    owner[task] = worker
    following[task] = head[worker]
    head[worker] = task


@subkernel
def take_away(holdings: Holdings, task: int) -> None:
    """The task's own link stays, so that a walk through the list can go on from it."""
    owner, head, following = holdings
    other = head[owner[task]]
    if other == task:
        head[owner[task]] = following[task]
    else:
        while following[other] != task:
            other = following[other]
        following[other] = following[task]
    owner[task] = NOBODY
