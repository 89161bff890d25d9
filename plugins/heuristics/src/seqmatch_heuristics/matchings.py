"""The two heuristics that solve one weighted matching a period. If time runs out, the rest keeps the first plan."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from seqmatch.plugin import CompiledForm, Period, Search

Plan = NDArray[np.int32]
Weights = NDArray[np.float64]


class Greedy:
    """Each period changes as little as it can from the one before (thesis, 3.3)."""

    def solve(self, form: CompiledForm, search: Search) -> None:
        def weigh(period: Period, plan: Plan) -> Weights:
            before = period.index - 1
            return period.cost + period.change_cost(before, plan[before]) if period.index else period.cost

        search.offer(matched(form, search, weigh))


class WeightedEdge:
    """Each period prefers the edges that its neighbours have too (thesis, 6.4)."""

    def solve(self, form: CompiledForm, search: Search) -> None:
        search.offer(weighted_edges(form, search))


def weighted_edges(form: CompiledForm, search: Search) -> Plan:
    def weigh(period: Period, plan: Plan) -> Weights:
        weight, fee = period.cost, form.worker_costs[period.worker] * form.place_costs[period.place]
        for other in neighbours(period):
            unshared = ~np.isin(keys(period), keys(form.period(other)), assume_unique=True)
            weight = weight + form.weights[min(other, period.index)] * fee * unshared
        if period.index:  # the thesis leaves ties open, and on a roster nearly all edges tie
            weight = weight + period.change_cost(period.index - 1, plan[period.index - 1]) / (1000 * form.workers + 1)
        return weight

    return matched(form, search, weigh)


def matched(form: CompiledForm, search: Search, weigh: Callable[[Period, Plan], Weights]) -> Plan:
    plan = form.first_plan.astype(np.int32)
    for t in range(form.periods):
        if search.finished:
            break
        period = form.period(t)
        plan[t] = period.match(weigh(period, plan))
    return plan


def neighbours(period: Period) -> list[int]:
    return [t for t in (period.index - 1, period.index + 1) if 0 <= t < period.form.periods]


def keys(period: Period) -> NDArray[np.int64]:
    """A rising number for each edge, which is the same in every period."""
    return period.worker.astype(np.int64) * period.form.places + period.place
