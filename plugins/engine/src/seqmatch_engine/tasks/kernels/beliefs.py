"""Whole tasks for workers, by belief propagation with reinforcement.

Each task takes exactly one worker, and each worker takes tasks that do not overlap. A worker's side is summed exactly,
as weighted interval scheduling.
"""

import numpy as np

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.kernels import kernel
from seqmatch_engine.tasks.tasks import Offers

_DAMPING = 0.8
_LEAST_BELIEF = 1e-3
"""A lower one is not reinforced, which saves its exponential."""
_PRECISION = 1e-9
"""A difference below this share of its terms is lost in rounding."""
_MOST_ODDS = 1e12
_OVERFLOW = 1e300


@kernel
def propagate(
    offers: Offers, tasks: int, noise: Doubles, odds: Doubles, belief: Doubles, passes: int, strength: float
) -> None:
    """Update every worker `passes` times. `noise`, `odds` and `belief` are (offers,).

    weight[i] = noise[i] · exp(strength · belief[i]) / Σ odds of the task's other workers
    sums[i]   = sums[i − 1] + weight[i] · sums[before[i]]       the schedules within the worker's first i offers
    belief[i] = weight[i] · ∂ total / ∂ weight[i] / total
    odds[i]   = belief[i] / (1 − belief[i]) · Σ odds of the others, with a little damping
    """
    first, task, before = offers
    sums = np.empty(len(task) + 1)
    slope = np.empty(len(task) + 1)
    weight = np.empty(len(task))
    others = np.empty(len(task))
    task_odds = np.empty(tasks)
    for _ in range(passes):
        task_odds[:] = 0
        for i in range(len(task)):
            task_odds[task[i]] += odds[i]

        for worker in range(len(first) - 1):
            top = first[worker]
            count = first[worker + 1] - top
            sums[0] = 1.0
            for k in range(count):
                i = top + k
                others[k] = max(task_odds[task[i]] - odds[i], _PRECISION * task_odds[task[i]], 1 / _MOST_ODDS)
                reinforcement = np.exp(strength * belief[i]) if belief[i] > _LEAST_BELIEF else 1.0
                weight[k] = reinforcement * noise[i] / others[k]
                sums[k + 1] = sums[k] + weight[k] * sums[before[i]]
                slope[k] = 0.0
            if not sums[count] < _OVERFLOW:
                continue

            slope[count] = 1 / sums[count]
            for k in range(count - 1, -1, -1):
                i = top + k
                belief[i] = slope[k + 1] * weight[k] * sums[before[i]]
                slope[k] += slope[k + 1]
                slope[before[i]] += slope[k + 1] * weight[k]
                new_odds = min(belief[i] / max(1 - belief[i], _PRECISION) * others[k], _MOST_ODDS)
                step = _DAMPING * (new_odds - odds[i])
                odds[i] += step
                task_odds[task[i]] += step
