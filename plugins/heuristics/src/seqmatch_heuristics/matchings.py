"""The two heuristics that solve one weighted matching a period. If time runs out, the rest keeps the first plan."""

from collections.abc import Callable

import numpy as np

from seqmatch.plugin import CompiledForm, Period, Search
from seqmatch_heuristics.arrays import Plan, Weights, edge_keys

_TIE_BREAK_DIVISOR = 1000
"""The change costs that break ties are divided by this for each worker, so that they decide nothing else."""


class Greedy:
    """Each period changes as little as it can from the one before (thesis, 3.3)."""

    def solve(self, form: CompiledForm, search: Search) -> None:
        search.offer(_match_in_turn(form, search, _greedy_weights))


class WeightedEdge:
    """Each period prefers the edges that its neighbours have too (thesis, 6.4)."""

    def solve(self, form: CompiledForm, search: Search) -> None:
        search.offer(weighted_edge_plan(form, search))


def weighted_edge_plan(form: CompiledForm, search: Search) -> Plan:
    return _match_in_turn(form, search, _sharing_weights)


def neighbours(form: CompiledForm, period: int) -> list[int]:
    """The periods just before and after, where there are any."""
    return [other for other in (period - 1, period + 1) if 0 <= other < form.periods]


def _match_in_turn(form: CompiledForm, search: Search, weigh: Callable[[Period, Plan], Weights]) -> Plan:
    plan = form.first_plan.astype(np.int32)
    for index in range(form.periods):
        if search.finished:
            break
        period = form.period(index)
        plan[index] = period.match(weigh(period, plan))
    return plan


def _greedy_weights(period: Period, plan: Plan) -> Weights:
    return period.cost + _cost_of_entering(period, plan)


def _sharing_weights(period: Period, plan: Plan) -> Weights:
    """An edge pays for a change toward each neighbouring period that lacks it."""
    form = period.form
    change_cost = form.worker_costs[period.worker] * form.place_costs[period.place]
    weights = period.cost
    for other in neighbours(form, period.index):
        is_shared = np.isin(edge_keys(period), edge_keys(form.period(other)), assume_unique=True)
        boundary = min(other, period.index)
        weights = weights + form.weights[boundary] * change_cost * ~is_shared

    # The thesis leaves ties open, and on a roster nearly all edges tie.
    tie_break = _cost_of_entering(period, plan) / (_TIE_BREAK_DIVISOR * form.workers + 1)
    return weights + tie_break


def _cost_of_entering(period: Period, plan: Plan) -> Weights:
    """What each edge pays for the change from the period before."""
    if period.index == 0:
        return np.zeros_like(period.cost)
    before = period.index - 1
    return period.change_cost(before, plan[before])
