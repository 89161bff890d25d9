"""One worker's graphs as one, over all periods and in plain lists, for a pricer."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seqmatch._form.graphs.state_graphs import BETWEEN, StateGraphs, Step, cheapest_path


@dataclass(frozen=True, eq=False, repr=False)
class StateGraph:
    """Node 0 is the source and the last is the sink. Every arc leads to a later node.

    A path meets one place in each period, and is a lifeline that obeys the rules.
    """

    period: list[int]
    place: list[int]
    """-1 for a node that lies between two places."""
    arcs: list[list[tuple[int, float]]]
    """By node: the head and the cost of each arc that leaves it."""

    def cost(self, lifeline: Sequence[int]) -> float:
        """That of the lifeline's cheapest path; infinite if it has none."""

        def steps_from(node: int) -> Iterable[Step]:
            for arc, (head, cost) in enumerate(self.arcs[node]):
                if self.place[head] == BETWEEN or self.place[head] == lifeline[self.period[head]]:
                    yield Step(arc=arc, head=head, cost=cost)

        steps = cheapest_path(0, len(self.period) - 1, steps_from)
        return math.inf if steps is None else sum(step.cost for step in steps)

    def __repr__(self) -> str:
        return f"<StateGraph: {len(self.period)} nodes>"


def graph_of_worker(graphs: StateGraphs, worker: int, outside: list[int]) -> StateGraph:
    """`outside` has the worker's place in every period; it is used for those outside their shifts."""
    whole = StateGraph(period=[0], place=[BETWEEN], arcs=[[]])

    def append_node(period: int, place: int) -> None:
        whole.arcs[-1].append((len(whole.period), 0.0))
        whole.period.append(period)
        whole.place.append(place)
        whole.arcs.append([])

    reached = 0
    for shift in np.flatnonzero(graphs.worker == worker):
        for period in range(reached, graphs.start[shift]):
            append_node(period, outside[period])
        _append_graph(whole, graphs, graphs.graph[shift])
        reached = int(graphs.end[shift])
    for period in range(reached, len(outside)):
        append_node(period, outside[period])
    append_node(len(outside), BETWEEN)
    return whole


def _append_graph(whole: StateGraph, graphs: StateGraphs, graph: int) -> None:
    source, end = graphs.first_node[graph : graph + 2].tolist()
    first_arc = graphs.first_arc[source : end + 1]
    own = slice(first_arc[0], first_arc[-1])
    heads = graphs.head[own] + (len(whole.period) - source)
    arcs = list(zip(heads.tolist(), graphs.cost[own].tolist(), strict=True))

    whole.arcs[-1].append((len(whole.period), 0.0))
    whole.period.extend(graphs.period[source:end].tolist())
    whole.place.extend(graphs.place[source:end].tolist())
    whole.arcs.extend(arcs[first:last] for first, last in pairwise((first_arc - first_arc[0]).tolist()))
