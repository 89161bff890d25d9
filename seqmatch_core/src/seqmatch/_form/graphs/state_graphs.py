"""What solvers see of the rules."""

import heapq
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from seqmatch._model.intervals import Floats, Ints

BETWEEN = -1
"""The place of a node that lies between two places."""


@dataclass(frozen=True, eq=False, repr=False)
class StateGraphs:
    """A graph for each shift, whose paths from source to sink are exactly the lifelines that obey the rules.

    A path meets one place in each period of its shift, and may pass a BETWEEN node before it. Every node lies on a
    path. Outside its shifts a worker holds the place of `form.first_plan`: idleness, or history. Without the cost of
    its shortage, a plan costs `constant` plus the cheapest path of each of its lifelines.
    """

    BETWEEN: ClassVar[int] = BETWEEN

    worker: Ints
    """By shift, sorted by worker and time. Shifts that a rule spans count as one."""
    start: Ints
    end: Ints
    graph: Ints
    """By shift: the graph that it uses. Like shifts share one."""
    first_node: Ints
    """Graph g has the nodes from `first_node[g]`, its source, up to `first_node[g + 1] - 1`, its sink."""
    period: Ints
    """By node. A graph's nodes are sorted by period and then by place, so every arc leads to a later node."""
    place: Ints
    first_arc: Ints
    """The arcs from `first_arc[n]` up to `first_arc[n + 1]` leave node n."""
    head: Ints
    cost: Floats
    """By arc: all that the lifeline pays for this step and for holding the head's place. Never negative."""
    constant: float

    def __repr__(self) -> str:
        return f"<StateGraphs: {len(self.worker)} shifts, {len(self.period)} nodes, {len(self.head)} arcs>"

    def _path(self, shift: int, lifeline: Sequence[int]) -> list[int]:
        """The arcs of the cheapest path that a shift has for a valid lifeline."""

        def steps_from(node: int) -> Iterable[Step]:
            for arc in range(self.first_arc[node], self.first_arc[node + 1]):
                head = int(self.head[arc])
                if self.place[head] == BETWEEN or self.place[head] == lifeline[self.period[head]]:
                    yield Step(arc=arc, head=head, cost=float(self.cost[arc]))

        graph = self.graph[shift]
        steps = cheapest_path(int(self.first_node[graph]), int(self.first_node[graph + 1]) - 1, steps_from)
        assert steps is not None, "the graphs and the checker disagree"
        return [step.arc for step in steps]

    def _tails(self) -> Ints:
        """By arc: the node that it leaves."""
        return np.repeat(np.arange(len(self.period)), np.diff(self.first_arc))


class Step(NamedTuple):
    arc: int
    head: int
    cost: float


def cheapest_path(source: int, sink: int, steps_from: Callable[[int], Iterable[Step]]) -> list[Step] | None:
    """In a graph whose arcs lead to later nodes. It visits only what it reaches, which along one lifeline is little."""
    distance = {source: 0.0}
    reached_by: dict[int, tuple[int, Step]] = {}
    waiting = [source]
    while waiting:
        node = heapq.heappop(waiting)
        for step in steps_from(node):
            if step.head not in distance:
                heapq.heappush(waiting, step.head)
            elif distance[step.head] <= distance[node] + step.cost:
                continue
            distance[step.head] = distance[node] + step.cost
            reached_by[step.head] = node, step
    if sink not in distance:
        return None

    steps = []
    node = sink
    while node != source:
        node, step = reached_by[node]
        steps.append(step)
    return steps[::-1]
