"""The primal heuristic: a plan near a fractional point."""

from collections.abc import Sequence

import numpy as np

from seqmatch.plugin import Column, CompiledForm


def rounded(form: CompiledForm, point: Sequence[Column]) -> np.ndarray:
    """Match each period given the one before and the point's shares, then again given both neighbours."""
    workers, lifelines, shares = (np.array(part) for part in zip(*point, strict=True))
    periods, plan = [form.period(t) for t in range(form.periods)], form.first_plan.copy()
    for t, period in enumerate(periods):
        weight = period.cost + (period.change_cost(t - 1, plan[t - 1]) if t else 0)
        keys = period.worker.astype(np.int64) * form.places + period.place
        reward = 2 * form.weights[t : t + 1].sum() * form.worker_costs[period.worker] * form.place_costs[period.place]
        for ahead in range(t, min(t + 2, form.periods)):
            wanted = workers * form.places + lifelines[:, ahead]
            edge = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
            share = np.bincount(edge, shares * (keys[edge] == wanted), len(keys))
            weight = weight - reward * share
        plan[t] = period.match(weight)
    for t, period in reversed(list(enumerate(periods))):
        plan[t] = period.match(period.cost_beside(plan))
    return plan
