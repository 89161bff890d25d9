"""Whole tasks for workers, by ejection chains with penalties (after Nagata and Bräysy's route minimisation)."""

import numpy as np

from seqmatch_engine.kernels import kernel
from seqmatch_engine.tasks import Tasks


@kernel
def eject(tasks: Tasks, workers: int, owner: np.ndarray, penalty: np.ndarray, steps: int, seed: int) -> int:
    """Give tasks without an `owner` to workers, who drop what overlaps. Returns how many are still without.

    A task goes to the worker who must drop the least `penalty`, and its own rises each time, so that the tasks that
    are hard to place end up staying put.
    """
    np.random.seed(seed)
    start, end, first, able = tasks.start, tasks.end, tasks.first, tasks.able
    head, following = np.full(workers, -1), np.full(len(owner), -1)
    waiting, count, came_from = np.empty(len(owner), np.int64), 0, np.full(len(owner), -1)
    for task in range(len(owner)):
        if owner[task] < 0:
            waiting[count], count = task, count + 1
        else:
            following[task], head[owner[task]] = head[owner[task]], task
    for _ in range(steps):
        if not count:
            break
        pick = np.random.randint(count)
        task, waiting[pick], count = waiting[pick], waiting[count - 1], count - 1
        penalty[task] += 1
        choices, offset = first[task + 1] - first[task], np.random.randint(2**30)
        least, best = np.inf, able[first[task]]
        for k in range(choices):
            worker = able[first[task] + (k + offset) % choices]
            total, other = np.inf if worker == came_from[task] else 0.0, head[worker]
            while other >= 0 and total < least:
                total += penalty[other] * (start[other] < end[task] and start[task] < end[other])
                other = following[other]
            if total < least:
                least, best = total, worker
        other, head[best], following[task], owner[task] = head[best], task, -1, best
        while other >= 0:
            after = following[other]
            if start[other] < end[task] and start[task] < end[other]:
                owner[other], came_from[other], waiting[count], count = -1, best, other, count + 1
            else:
                following[other], head[best] = head[best], other
            other = after
    return count
