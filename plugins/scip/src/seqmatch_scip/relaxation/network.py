"""The graphs of all workers as one set of arrays. A roster with rules and one without look alike here."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seqmatch.plugin import Column
from seqmatch_scip.relaxation.arrays import Bools, Floats, Ints, offsets

NO_EDGE = -1
"""The edge of a node that occupies no place."""


@dataclass(frozen=True, eq=False)
class Shifts:
    """The stretches `start <= t < end` in which a worker has a choice, by worker. Each is a shortest path."""

    worker: Ints
    start: Ints
    end: Ints

    def __len__(self) -> int:
        return len(self.worker)

    @cached_property
    def length(self) -> Ints:
        return self.end - self.start


@dataclass(frozen=True, eq=False)
class Choices:
    """The edges, by shift, period and place. Each says that a shift's worker holds a place in a period."""

    shift: Ints
    period: Ints
    place: Ints

    def __len__(self) -> int:
        return len(self.shift)


@dataclass(frozen=True, eq=False)
class Network:
    """An acyclic graph for each shift. A path from its source to its sink takes one edge in each of its periods.

    A *route* is one path for every shift, given as the edges taken: shift by shift, and in each by period.
    """

    shifts: Shifts
    edges: Choices
    base_plan: Ints
    """A valid plan. Outside their shifts, the workers hold its places in every plan."""
    constant: float
    """A plan's value, without any cost of shortage, is this plus the costs of its paths."""
    source: Ints
    """By shift, its first node."""
    node_edge: Ints
    """By node, the edge that it stands for, or NO_EDGE. Under rules, an edge has a node for each state."""
    layer: Ints
    """By node. Every arc leads to a higher layer, and every shift starts in layer 0."""
    first_arc: Ints
    """The arcs that leave node n are `first_arc[n] <= a < first_arc[n + 1]`. Only a sink has none."""
    head: Ints
    cost: Floats

    @cached_property
    def edge_worker(self) -> Ints:
        return self.shifts.worker[self.edges.shift]

    @cached_property
    def first_step(self) -> Ints:
        """By shift, where its edges start in a route; and at last a route's length."""
        return offsets(self.shifts.length)

    def plan(self, route: Ints) -> Ints:
        """Periods × workers: the places of a route. They may overfill."""
        plan = self.base_plan.copy()
        plan[self.edges.period[route], self.edge_worker[route]] = self.edges.place[route]
        return plan

    def edge_of(self, period: Ints, worker: Ints, place: Ints) -> Ints:
        """The edge for each of these, or NO_EDGE."""
        periods, workers = self.base_plan.shape
        shape = (workers, periods, max(self.edges.place.max(initial=0), place.max(initial=0)) + 1)
        known = np.ravel_multi_index((self.edge_worker, self.edges.period, self.edges.place), shape)
        wanted = np.ravel_multi_index((worker, period, place), shape)
        edge = np.searchsorted(known, wanted)
        return np.where(np.append(known, -1)[edge] == wanted, edge, NO_EDGE)

    def taken(self, plan: Ints) -> Bools:
        """Which edges a plan takes."""
        return np.asarray(plan[self.edges.period, self.edge_worker] == self.edges.place)

    def shares(self, point: Sequence[Column]) -> Floats:
        """By edge: the summed shares of the columns that take it."""
        first = np.searchsorted(self.edge_worker, np.arange(self.base_plan.shape[1] + 1))
        shares = np.zeros(len(self.edges))
        for column in point:
            own = slice(first[column.worker], first[column.worker + 1])
            shares[own] += column.share * (np.take(column.lifeline, self.edges.period[own]) == self.edges.place[own])
        return shares

    def by_shift(self, steps: Floats | Bools) -> Floats:
        """Add up, for each shift, some figure of each step of a route."""
        return np.add.reduceat(steps, self.first_step[:-1], dtype=np.float64)

    def by_worker(self, figures: Floats) -> Floats:
        """Add up, for each worker, some figure of each shift."""
        return np.bincount(self.shifts.worker, figures, self.base_plan.shape[1]).astype(np.float64)
