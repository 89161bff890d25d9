"""Belief propagation: each task takes one worker, and each worker takes tasks that do not overlap.

A worker's side is summed exactly, as weighted interval scheduling.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.kernels import kernel
from seqmatch_engine.tasks.tasks import Offers

_DAMPING = 0.8
_PRECISION = 1e-9
"""A difference below this share of its terms is lost in rounding."""
_MOST_ODDS = 1e100
_OVERFLOW = 1e300


class Factors(NamedTuple):
    """What multiplies the weight of a schedule. A 0 forbids it. The empty schedule weighs 1 more."""

    take: Doubles
    """(offers,): if it holds the offer."""
    skip: Doubles
    """(offers,): if it is idle from the end of the worker's offer before to the end of this one."""
    close: Doubles
    """(workers,): always."""
    leave: Doubles
    """(tasks,): the weight of leaving the task undone."""


@kernel
def propagate(offers: Offers, factors: Factors, odds: Doubles, belief: Doubles, passes: int) -> None:
    """Update every worker `passes` times. `odds` and `belief` are (offers,).

    others[i] = leave + Σ odds of the task's other workers
    weight[i] = take[i] / others[i]
    sums[i]   = skip[i] · sums[i − 1] + weight[i] · sums[before[i]]     the schedules within the worker's first i offers
    belief[i] = weight[i] · ∂ log(1 + close · the last sum) / ∂ weight[i]
    odds[i]   = belief[i] / (1 − belief[i]) · others[i], with a little damping
    """
    first, task, before, _ = offers
    take, skip, close, leave = factors
    sums = np.empty(len(task) + 1)
    slope = np.empty(len(task) + 1)
    weight = np.empty(len(task))
    others = np.empty(len(task))
    task_odds = np.empty(len(leave))
    one = uint64(1)
    for _ in range(passes):
        for t in range(len(leave)):
            task_odds[t] = leave[t]
        for i in range(uint64(len(task))):
            task_odds[uint64(task[i])] += odds[i]

        for worker in range(len(first) - 1):
            top = uint64(first[worker])
            count = uint64(first[worker + 1] - first[worker])
            sums[0] = 1.0
            for k in range(count):
                i = top + k
                all_odds = task_odds[uint64(task[i])]
                others[k] = max(all_odds - odds[i], _PRECISION * all_odds + 1 / _MOST_ODDS)
                weight[k] = take[i] / others[k]
                sums[k + one] = skip[i] * sums[k] + weight[k] * sums[uint64(before[i])]
                slope[k] = 0.0
            if not sums[count] < _OVERFLOW:
                continue

            slope[count] = close[worker] / (1 + close[worker] * sums[count])
            for back in range(count):
                k = count - one - back
                i = top + k
                through = slope[k + one] * weight[k]
                belief[i] = through * sums[uint64(before[i])]
                slope[k] += slope[k + one] * skip[i]
                slope[uint64(before[i])] += through
                new_odds = min(belief[i] / max(1 - belief[i], _PRECISION) * others[k], _MOST_ODDS)
                step = _DAMPING * (new_odds - odds[i])
                odds[i] += step
                task_odds[uint64(task[i])] += step
