"""First owners, with no kernel."""

import numpy as np

from seqmatch_engine.arrays import Longs
from seqmatch_engine.staffing.parts import Part
from seqmatch_engine.tasks.tasks import NOBODY

_RANK_RATIO = 3.0
"""Tasks whose worth a period differs by less than about this factor are dealt out together."""


def greedy_owners(part: Part) -> Longs:
    """Rank by rank, and in the order of time, give each task to the free shift for which it costs least."""
    tasks = part.tasks
    density = part.worth / (tasks.end - tasks.start)
    rank = np.rint(np.log(density / np.median(density)) / np.log(_RANK_RATIO))
    longest = (tasks.end - tasks.start).max()
    near_from = np.searchsorted(tasks.start, tasks.start - longest)
    near_to = np.searchsorted(tasks.start, tasks.end)

    owner = np.full(len(rank), NOBODY)
    unpaid = part.call.copy()
    for task in np.argsort(-rank, kind="stable").tolist():
        near = slice(near_from[task], near_to[task])
        busy = np.zeros(part.shifts + 1, bool)  # the last entry is NOBODY's
        busy[owner[near][tasks.end[near] > tasks.start[task]]] = True

        entries = slice(tasks.first[task], tasks.first[task + 1])
        able = tasks.able[entries]
        cost = np.where(busy[able], np.inf, unpaid[able] + part.extra[entries])
        if cost.min() < np.inf:
            owner[task] = able[cost.argmin()]
            unpaid[owner[task]] = 0
    return owner
