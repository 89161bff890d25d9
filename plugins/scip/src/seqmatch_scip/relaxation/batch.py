"""The shortest paths of all shifts at once."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.network import NO_EDGE, Network

_CALL_COST = 3000
"""Padding a block by this many arcs costs about as much as the calls for one more block."""
_STEPS_A_LOOK = 8
"""Following the paths, we look this often whether all have arrived."""


@dataclass(frozen=True, eq=False)
class Paths:
    """A cheapest path for each shift."""

    route: Ints
    value: Floats
    """By shift: the path's cost plus its tolls."""


@dataclass(frozen=True, eq=False, slots=True)
class _Block:
    """Some nodes of one layer, with their arcs as a table: arcs × nodes. A node with fewer repeats its last arc."""

    head: Ints
    cost: Floats
    toll: Floats | None
    value: Floats
    choice: Ints
    """These three are the block's parts of the batch's arrays. `toll` is None if no node has an edge."""


class Batch:
    """Finds each shift's cheapest path when every edge has a toll. From the last layer to the first,

        value[n] = toll[edge of n] + min over the arcs a from n of (cost[a] + value[head[a]])

    Layers count from each shift's own start, so the calls to numpy grow with the longest shift, and not with the day.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        degree = np.diff(network.first_arc)
        order, borders = _in_blocks(network.layer, degree)
        number = np.empty(len(order), np.intp)
        number[order] = np.arange(len(order))

        self._source = number[network.source]
        self._edge = network.node_edge[order]
        self._head = np.append(number[network.head], number[degree == 0])
        self._first_arc = network.first_arc[order]
        self._sinks = borders[0]
        self._first_arc[: self._sinks] = len(network.head)  # a path that has arrived waits in a sink

        self._toll = np.zeros(len(order))
        self._value = np.zeros(len(order))
        self._choice = np.zeros(len(order), np.intp)
        self._blocks = [self._block(slice(a, b), degree[order[a:b]]) for a, b in pairwise(borders)]

    def cheapest(self, tolls: Floats, *, costs: bool = True) -> Paths:
        """`tolls` is by edge. An infinite one closes the edge, but each shift must keep a path.

        Without `costs` the arcs are free, and only the tolls count.
        """
        np.append(tolls, 0.0).take(self._edge, out=self._toll, mode="wrap")
        value = self._value
        for block in self._blocks:
            options = value.take(block.head)
            if costs:
                options += block.cost
            if len(options) == 1:
                block.value[:] = options[0]
            elif len(options) == 2:
                first, second = options
                np.less(second, first, out=block.choice, casting="unsafe")
                np.minimum(first, second, out=block.value)
            else:
                options.argmin(axis=0, out=block.choice)
                np.minimum.reduce(options, axis=0, out=block.value)
            if block.toll is not None:
                np.add(block.value, block.toll, out=block.value)
        return Paths(route=self._follow(), value=value[self._source])

    def along(self, plan: Ints) -> Paths:
        """The paths of a plan's lifelines, with their costs. Each lifeline must be valid; together they need not be."""
        return self.cheapest(np.where(self.network.taken(plan), 0.0, np.inf))

    def _block(self, nodes: slice, degree: Ints) -> _Block:
        arcs = self._first_arc[nodes] + np.minimum(np.arange(degree.max())[:, None], degree - 1)
        return _Block(
            head=self._head[arcs],
            cost=self.network.cost[arcs],
            toll=self._toll[nodes] if (self._edge[nodes] != NO_EDGE).any() else None,
            value=self._value[nodes],
            choice=self._choice[nodes],
        )

    def _follow(self) -> Ints:
        """The edges met on the way from each source along the chosen arcs."""
        arc = self._first_arc + self._choice
        nodes = self._source
        visited = [nodes]
        while nodes.max(initial=-1) >= self._sinks:
            for _ in range(_STEPS_A_LOOK):
                nodes = self._head.take(arc.take(nodes))
                visited.append(nodes)
        edges = self._edge.take(np.array(visited).T)
        return edges[edges != NO_EDGE]


def _in_blocks(layer: Ints, degree: Ints) -> tuple[Ints, list[int]]:
    """The nodes in the order of their work, the sinks first, and where each block starts and the last one ends.

    A layer is one block, unless its nodes differ so much in their numbers of arcs that two blocks are cheaper.
    """
    depth = np.where(degree == 0, 0, layer.max(initial=0) + 1 - layer)
    widest = int(degree.max(initial=0)) + 1
    key = depth.astype(np.int64) * widest + degree
    order = np.argsort(key.astype(np.min_scalar_type(key.max(initial=0))), kind="stable")
    starts = np.flatnonzero(np.diff(key[order], prepend=0))
    kinds = key[order[starts]]

    borders: list[int] = []
    last_depth = last_width = padding = 0
    for start, kind in zip(starts.tolist(), kinds.tolist(), strict=True):
        own_depth, width = divmod(kind, widest)
        if own_depth == last_depth:
            padding += (start - borders[-1]) * (width - last_width)
        if own_depth != last_depth or padding > _CALL_COST:
            borders.append(start)
            padding = 0
        last_depth = own_depth
        last_width = width
    return order, [*borders, len(order)]
