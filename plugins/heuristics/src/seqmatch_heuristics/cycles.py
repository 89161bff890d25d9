"""The augmenting cycle method (6.5 and 6.6)."""

from dataclasses import dataclass

import numpy as np

from seqmatch.plugin import CompiledForm, Period, Search
from seqmatch_heuristics.arrays import Indices, Plan, Weights
from seqmatch_heuristics.matchings import neighbours, weighted_edge_plan

_ROUNDING_SHARE = 1e-12
"""A gain below this share of a matching's weight is taken for rounding error."""


class AugmentingCycle:
    """Swaps along alternating cycles that gain common edges (thesis, 6.5 and 6.6)."""

    def solve(self, form: CompiledForm, search: Search, *, trace: bool = False) -> None:
        """Improves the plan at hand, or else the better of the weighted-edge and the first plan, while cycles gain.

        A cycle is weighed against both neighbours, so each one lowers the objective. With `trace`, the stats list the
        objective after each cycle.
        """
        starts = [weighted_edge_plan(form, search), form.first_plan] if search.plan is None else [search.plan]
        plan = min(starts, key=form.value).astype(np.int32)
        values = [search.offer(plan)]

        unsettled = set(range(form.periods))
        while unsettled and not search.finished:
            for index in sorted(unsettled):
                if search.finished:
                    break
                unsettled.discard(index)
                period = form.period(index)
                weights = period.cost_beside(plan)
                while not search.finished and (gains := _cancel_cycles(period, weights, plan[index])):
                    values += (values[-1] - np.cumsum(gains)).tolist()
                    unsettled.update(neighbours(form, index))
            search.offer(plan)
            search.stats["cycles"] = len(values) - 1

        if trace:
            search.stats["trace"] = values


@dataclass(frozen=True)
class _Digraph:
    """Parallel arrays over the arcs."""

    nodes: int
    tail: Indices
    head: Indices
    length: Weights


def _cancel_cycles(period: Period, weights: Weights, held: Plan) -> list[float]:
    """Swap along some negative cycles of the residual graph, in `held` itself, and return what each gained."""
    held_weights = weights[held[period.worker] == period.place]
    graph = _residual_graph(period, held, weights - held_weights[period.worker])

    gains = []
    for cycle in _negative_cycles(graph, tolerance=_ROUNDING_SHARE * float(held_weights.sum())):
        edges = cycle[cycle < len(weights)]
        held[period.worker[edges]] = period.place[edges]
        gains.append(-float(graph.length[cycle].sum()))
    return gains


def _residual_graph(period: Period, held: Plan, extra_weights: Weights) -> _Digraph:
    """The first arcs are the period's edges: each leads from the place that its worker holds to its own.

    A spare node joins the places with room to those with a worker, so that a cycle through it is an even alternating
    path.
    """
    form = period.form
    spare_node = form.places
    load = np.bincount(held, minlength=form.places)
    with_room = np.flatnonzero(load < form.capacity[period.index])
    with_worker = np.flatnonzero(load)
    return _Digraph(
        nodes=form.places + 1,
        tail=np.concatenate([held[period.worker], with_room, np.full(len(with_worker), spare_node)]),
        head=np.concatenate([period.place, np.full(len(with_room), spare_node), with_worker]),
        length=np.concatenate([extra_weights, np.zeros(len(with_room) + len(with_worker))]),
    )


def _negative_cycles(graph: _Digraph, tolerance: float) -> list[Indices]:
    """Bellman-Ford from all nodes at once, until the arcs last used close cycles. Those are negative and disjoint."""
    distance = np.zeros(graph.nodes)
    last_arc = np.full(graph.nodes + 1, -1)  # the extra entry is a root, above all nodes that have no arc yet
    while True:
        reached = distance[graph.tail] + graph.length
        shorter = np.flatnonzero(reached < distance[graph.head] - tolerance)
        if not shorter.size:
            return []

        np.minimum.at(distance, graph.head[shorter], reached[shorter])
        shortest = shorter[reached[shorter] == distance[graph.head[shorter]]]
        last_arc[graph.head[shortest]] = shortest

        if cycles := _cycles_among(graph, last_arc):
            return [cycle for cycle in cycles if graph.length[cycle].sum() < 0]


def _cycles_among(graph: _Digraph, last_arc: Indices) -> list[Indices]:
    """The cycles that these arcs form, one arc into each node. Far enough back, a node meets the root or a cycle."""
    root = graph.nodes
    ancestor = np.where(last_arc < 0, root, graph.tail[last_arc])
    for _ in range(graph.nodes.bit_length()):
        ancestor = ancestor[ancestor]
    on_cycles = set(ancestor[ancestor != root].tolist())

    cycles = []
    while on_cycles:
        node = min(on_cycles)
        arcs = []
        while node in on_cycles:
            on_cycles.remove(node)
            arcs.append(last_arc[node])
            node = int(graph.tail[last_arc[node]])
        cycles.append(np.array(arcs))
    return cycles
