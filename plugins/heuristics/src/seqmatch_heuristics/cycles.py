"""The augmenting cycle method (6.5 and 6.6)."""

import numpy as np
from numpy.typing import NDArray

from seqmatch.plugin import CompiledForm, Period, Search
from seqmatch_heuristics.matchings import Plan, Weights, weighted_edges

Longs = NDArray[np.int64]


class AugmentingCycle:
    """Swaps along alternating cycles that gain common edges (thesis, 6.5 and 6.6)."""

    def solve(self, form: CompiledForm, search: Search, *, trace: bool = False) -> None:
        """Improves the plan at hand, or else the better of the weighted-edge and the first plan, while cycles gain.

        A cycle is weighed against both neighbours, so each one lowers the objective. With `trace`, the stats list the
        objective after each cycle.
        """
        starts = [weighted_edges(form, search), form.first_plan] if search.plan is None else [search.plan]
        plan = min(starts, key=form.value).astype(np.int32)
        values, unsettled = [search.offer(plan)], set(range(form.periods))
        while unsettled and not search.finished:
            for t in sorted(unsettled):
                if search.finished:
                    break
                unsettled.discard(t)
                period = form.period(t)
                weight = period.cost_beside(plan)
                while not search.finished and (gains := _cancel_cycles(period, weight, plan[t])):
                    values += (values[-1] - np.cumsum(gains)).tolist()
                    unsettled |= {t - 1, t + 1} - {-1, form.periods}
            search.offer(plan)
            search.stats["cycles"] = len(values) - 1
        if trace:
            search.stats["trace"] = values


def _cancel_cycles(period: Period, weight: Weights, held: Plan) -> list[float]:
    """Swap along some negative cycles of the residual graph, and return what each gained.

    An edge leads from the place that its worker holds to its own. A spare node joins the places with room to those with
    a worker, so that a cycle through it is an even alternating path.
    """
    form, spare = period.form, period.form.places
    load, taken = np.bincount(held, minlength=spare), held[period.worker] == period.place
    roomy, used = np.flatnonzero(load < form.capacity[period.index]), np.flatnonzero(load)
    tail = np.r_[held[period.worker], roomy, np.full(len(used), spare)]
    head = np.r_[period.place, np.full(len(roomy), spare), used]
    length = np.r_[weight - weight[taken][period.worker], np.zeros(len(roomy) + len(used))]
    gains = []
    for cycle in _negative_cycles(tail, head, length, spare + 1, 1e-12 * float(weight[taken].sum())):
        edges = cycle[cycle < len(weight)]
        held[period.worker[edges]] = period.place[edges]
        gains.append(-float(length[cycle].sum()))
    return gains


def _negative_cycles(tail: Longs, head: Longs, length: Weights, nodes: int, noise: float) -> list[Longs]:
    """Bellman-Ford from all nodes at once, until the arcs last used close cycles. Those are negative and disjoint."""
    distance, via = np.zeros(nodes), np.full(nodes + 1, -1)
    while (arcs := np.flatnonzero((offer := distance[tail] + length) < distance[head] - noise)).size:
        np.minimum.at(distance, head[arcs], offer[arcs])
        best = arcs[offer[arcs] == distance[head[arcs]]]
        via[head[best]] = best
        ancestor = np.where(via < 0, nodes, tail[via])
        for _ in range(nodes.bit_length()):
            ancestor = ancestor[ancestor]
        cycles, looped = [], set(ancestor[ancestor < nodes].tolist())
        while looped:
            node, cycle = min(looped), []
            while node in looped:
                looped.remove(node)
                cycle.append(via[node])
                node = int(tail[via[node]])
            cycles.append(np.array(cycle))
        if cycles:
            return [cycle for cycle in cycles if length[cycle].sum() < 0]
    return []
