"""Whole tasks for workers, by ejection chains with penalties (after Nagata and Bräysy's route minimisation)."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.kernels import kernel
from seqmatch_engine.tasks.tasks import NOBODY, Tasks

_END = -1
"""Of a linked list."""


@kernel
def eject(tasks: Tasks, workers: int, owner: Longs, penalty: Doubles, steps: int, seed: int) -> int:
    """Give tasks without an `owner` to workers, who drop what overlaps. Returns how many are still without.

    `owner` and `penalty` are (tasks,). In each step a waiting task goes to the worker who must drop the least penalty,
    and its own rises by 1, so that the tasks that are hard to place end up staying put.
    """
    np.random.seed(seed)
    _, start, end, first, able = tasks
    head = np.full(workers, _END)  # with `following`, each worker's tasks as a linked list
    following = np.full(len(owner), _END)
    dropped_by = np.full(len(owner), NOBODY)
    waiting = np.empty(len(owner), np.int64)
    count = 0
    for task in range(len(owner)):
        if owner[task] == NOBODY:
            waiting[count] = task
            count += 1
        else:
            following[task] = head[owner[task]]
            head[owner[task]] = task

    for _ in range(steps):
        if not count:
            break
        pick = np.random.randint(count)
        task = waiting[pick]
        count -= 1
        waiting[pick] = waiting[count]
        penalty[task] += 1

        # Find the worker who loses least. The one who has just dropped the task does not take it back.
        choices = first[task + 1] - first[task]
        offset = np.random.randint(2**30)
        least = np.inf
        best = able[first[task]]
        for k in range(choices):
            worker = able[first[task] + (k + offset) % choices]
            loss = np.inf if worker == dropped_by[task] else 0.0
            other = head[worker]
            while other != _END and loss < least:
                loss += penalty[other] * (start[other] < end[task] and start[task] < end[other])
                other = following[other]
            if loss < least:
                least = loss
                best = worker

        # Build that worker's list anew, from the task and all that does not overlap it.
        other = head[best]
        head[best] = task
        following[task] = _END
        owner[task] = best
        while other != _END:
            after = following[other]
            if start[other] < end[task] and start[task] < end[other]:
                owner[other] = NOBODY
                dropped_by[other] = best
                waiting[count] = other
                count += 1
            else:
                following[other] = head[best]
                head[best] = other
            other = after
    return count
