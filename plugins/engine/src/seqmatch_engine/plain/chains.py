"""The presolved instance, as the kernels see it: for each worker a chain of choices through time.

A *row* is a worker in a period, with at least two edges to choose from. A *cell* is a place in a period. An edge joins
a row to a cell. A *choice* gives each row one of its edges. Rows, cells and edges are all sorted by period.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch_engine.arrays import Bools, Doubles, Index, Longs


class Graph(NamedTuple):
    """Rows, edges and cells. Each `first_` array has one more entry, for the end."""

    first_row: Index
    """By period."""
    first_cell: Index
    """By period."""
    first_edge: Index
    """By row."""
    cell: Index
    """By edge."""
    room: NDArray[np.int32]
    """By cell: its capacity, less the workers who have no other choice."""


class Direction(NamedTuple):
    """One direction through time. A link that leads nowhere is the count of edges, or of rows."""

    link: Index
    """By edge: the one of the same worker and place in the period that we come from."""
    row_link: Index
    """By row: the one of the same worker in that period."""
    arrive: Doubles
    """By edge: the cost of coming from another place."""
    depart: Doubles
    """By edge: the cost of going on to another place."""


@dataclass(frozen=True, eq=False)
class Chains:
    graph: Graph
    cost: Doubles
    """By edge."""
    full: Bools
    """By cell: every plan fills it, so its price may be negative."""
    forward: Direction
    backward: Direction

    @property
    def periods(self) -> int:
        return len(self.graph.first_row) - 1

    @property
    def rows(self) -> int:
        return len(self.graph.first_edge) - 1

    @property
    def edges(self) -> int:
        return len(self.graph.cell)

    @property
    def cells(self) -> int:
        return len(self.graph.room)

    @cached_property
    def periods_forward(self) -> Longs:
        return np.arange(self.periods, dtype=np.int64)

    @cached_property
    def periods_backward(self) -> Longs:
        return self.periods_forward[::-1].copy()

    def value(self, choice: Index) -> float:
        """What a choice costs; infinity if it overfills a cell."""
        if (np.bincount(self.graph.cell[choice], minlength=self.cells) > self.graph.room).any():
            return np.inf
        linked = self.forward.row_link < self.rows
        edge = choice[linked]
        edge_before = choice[self.forward.row_link[linked]]
        changes = self.forward.link[edge] != edge_before
        change_costs = self.forward.arrive[edge[changes]] + self.forward.depart[edge_before[changes]]
        return float(self.cost[choice].sum() + change_costs.sum())
