"""Whole tasks for workers, by belief propagation with reinforcement.

Each task takes exactly one worker, and each worker takes tasks that do not overlap. A worker's side is summed exactly,
as weighted interval scheduling.
"""

import numpy as np

from seqmatch_engine.chains import Doubles
from seqmatch_engine.kernels import kernel
from seqmatch_engine.tasks import Offers


@kernel
def propagate(
    offers: Offers, tasks: int, taste: Doubles, odds: Doubles, belief: Doubles, passes: int, strength: float
) -> None:
    """Update every worker `passes` times.

    weight[i] = taste[i] · exp(strength · belief[i]) / Σ odds of the task's other workers
    sums[i]   = sums[i − 1] + weight[i] · sums[before[i]]       the schedules within the worker's first i offers
    belief[i] = weight[i] · ∂ total / ∂ weight[i] / total
    odds[i]   = belief[i] / (1 − belief[i]) · Σ odds of the others, with a little damping
    """
    first, task, before = offers
    sums, slope, weight = np.empty(len(task) + 1), np.empty(len(task) + 1), np.empty(len(task))
    wanted, others = np.empty(tasks), np.empty(len(task))
    for _ in range(passes):
        wanted[:] = 0
        for i in range(len(task)):
            wanted[task[i]] += odds[i]
        for worker in range(len(first) - 1):
            top, count = first[worker], first[worker + 1] - first[worker]
            sums[0] = 1.0
            for k in range(count):
                i = top + k
                others[k] = max(wanted[task[i]] - odds[i], 1e-9 * wanted[task[i]], 1e-12)
                weight[k] = (np.exp(strength * belief[i]) if belief[i] > 1e-3 else 1.0) * taste[i] / others[k]
                sums[k + 1], slope[k] = sums[k] + weight[k] * sums[before[i]], 0.0
            if not sums[count] < 1e300:
                continue
            slope[count] = 1 / sums[count]
            for k in range(count - 1, -1, -1):
                i = top + k
                belief[i] = chance = slope[k + 1] * weight[k] * sums[before[i]]
                slope[k] += slope[k + 1]
                slope[before[i]] += slope[k + 1] * weight[k]
                step = 0.8 * (min(chance / max(1 - chance, 1e-9) * others[k], 1e12) - odds[i])
                odds[i] += step
                wanted[task[i]] += step
