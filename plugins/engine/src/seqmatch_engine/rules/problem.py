"""A network with its demand and tallies: the whole roster, or a window of it."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Bools, Doubles, Index, Integers, Longs, Singles, ranges
from seqmatch_engine.parameters.rules import Stretches
from seqmatch_engine.rules.kernels.decoding import respond
from seqmatch_engine.rules.kernels.merging import merge
from seqmatch_engine.rules.kernels.pruning import prune
from seqmatch_engine.rules.records import Demand, Lifelines, Network, Sums


def indices(count: int) -> Index:
    return np.arange(count, dtype=np.uint32)


class Frame(NamedTuple):
    """Some shifts in some periods. Each of the shifts has one of the periods."""

    shifts: Index
    periods: range


@dataclass(frozen=True)
class Problem:
    """Choose a path for each shift, within the capacities, at the least cost + shortage cost × shortage.

    Its relaxation pays a shift a *price* for each cell that it holds, and one for each unit that it adds to a tally.
    An array of prices has those of the cells, and then those of the tallies.
    """

    network: Network
    demand: Demand
    sums: Sums

    @property
    def shifts(self) -> int:
        return len(self.network.graph)

    @property
    def periods(self) -> int:
        return len(self.demand.first_cell) - 1

    @property
    def cells(self) -> int:
        return len(self.demand.filled)

    @property
    def tallies(self) -> int:
        return len(self.sums.curve)

    @property
    def counts_time(self) -> bool:
        """Whether a tally spans several periods."""
        return bool(self.sums.first_tally[-1] < self.tallies)

    @cached_property
    def start(self) -> Longs:
        """By shift: its first period."""
        return self.network.period[self.network.first_node[self.network.graph]].astype(np.int64)

    @cached_property
    def end(self) -> Longs:
        return self.start + np.diff(self.network.first_row)

    @cached_property
    def typical_shift(self) -> int:
        """In periods."""
        return int(np.sort(self.end - self.start)[self.shifts // 2])

    @cached_property
    def arcs(self) -> Longs:
        """By shift: the size of its graph."""
        return np.diff(self.network.first_arc[self.network.first_node]).astype(np.int64)[self.network.graph]

    @cached_property
    def unlike(self) -> tuple[Index, Singles]:
        """One of each kind of shift, and how many there are of it. A shift that a tally counts is one of a kind."""
        if len(self.network.first_node) == self.shifts + 1:
            return indices(self.shifts), np.ones(self.shifts, np.float32)
        is_counted = np.diff(self.sums.first_term[self.network.first_row]) > 0
        kind = np.where(is_counted, self.shifts + indices(self.shifts), self.network.graph)
        _, shifts, copies = np.unique(kind, return_index=True, return_counts=True)
        return shifts.astype(np.uint32), copies.astype(np.float32)

    @cached_property
    def wanted(self) -> Longs:
        """Cells × tiers: the people of each tier alone."""
        return np.diff(self.demand.filled, axis=1, prepend=0)

    @cached_property
    def largest_amounts(self) -> Integers:
        """By tally, and at least 1."""
        largest = np.ones(self.tallies, np.int32)
        np.maximum.at(largest, self.sums.term["tally"], self.sums.term["amount"])
        return largest

    def lifelines(self, held: Index, paid: Doubles) -> Lifelines:
        """With their loads and totals."""
        term = self.sums.term
        term = term[np.repeat(held, np.diff(self.sums.first_term)) == term["cell"]]
        total = np.bincount(term["tally"], term["amount"], self.tallies).astype(np.int64)
        return Lifelines(held=held, paid=paid, load=np.bincount(held, minlength=self.cells), total=total)

    def value(self, plan: Lifelines, shortage_cost: float) -> float:
        """As if there were no hard limits."""
        demand = self.demand
        missing = (demand.filled - plan.load[:, None]).clip(0, self.wanted)
        beyond = np.maximum(plan.load - demand.filled[:, -1], 0) + demand.surplus
        value = plan.paid.sum() + shortage_cost * (missing * demand.worth).sum() + soft(demand.crowding) @ beyond**2

        curve = self.sums.curve
        below = np.maximum(curve["target"] - plan.total, 0)
        above = np.maximum(plan.total - curve["target"], 0)
        costs = (curve["under"] * below + shortage_cost * curve["worth"]) * below + soft(curve["over"]) * above**2
        return float(value + costs.sum())

    def respond(self, plan: Lifelines, order: Index, shortage_cost: float, penalty: float, rounds: int) -> None:
        """As the kernel of this name."""
        of_time = self.sums if self.counts_time else None
        respond(self.network, self.demand, self.sums, of_time, order, shortage_cost, penalty, rounds, plan)

    def merge(self, plan: Lifelines, rival: Lifelines, shortage_cost: float, shifts: Index | None = None) -> float:
        """As the kernel of this name."""
        shifts = indices(self.shifts) if shifts is None else shifts
        return merge(self.network.first_row, self.demand, self.sums, shortage_cost, shifts, rival, plan)

    def pruned(self, frame: Frame, price: Doubles, reach: float) -> tuple[Network, Singles, Doubles]:
        """As the kernel `prune`, where the shifts take the cheapest way outside the frame."""
        periods = frame.periods
        return prune(self.network, self.sums, frame.shifts, -price, reach, indices(0), periods.start, periods.stop, 0)

    def work_by_period(self, shifts: Index) -> Doubles:
        """How many arcs these shifts have in each period, were each one's spread evenly."""
        start = self.start[shifts]
        end = self.end[shifts]
        density = self.arcs[shifts] / (end - start)
        steps = np.bincount(start, density, self.periods + 1) - np.bincount(end, density, self.periods + 1)
        return np.maximum(np.cumsum(steps)[:-1], 0)

    def stretches(self, shifts: Index, threads: int, sizes: Stretches) -> list[tuple[range, range]]:
        """Time, cut so that these shifts' arcs are shared out evenly. Each part comes alone, and with its margins.

        A tally of time would be cut in two, so then there is only one part.
        """
        arcs = np.cumsum(self.work_by_period(shifts))
        threads = int(np.clip(arcs[-1] // sizes.least_arcs, 1, threads))
        count = 1 if self.counts_time else threads * math.ceil(arcs[-1] / threads / sizes.most_arcs)
        cuts = np.searchsorted(arcs, arcs[-1] * np.arange(1, count) / count)
        margin = math.ceil(sizes.overlap * self.typical_shift)
        return [
            (range(start, end), range(max(start - margin, 0), min(end + margin, self.periods)))
            for start, end in pairwise([0, *cuts.tolist(), self.periods])
            if start < end and self.meets(range(start, end)).any()
        ]

    def cells_in(self, periods: range) -> slice:
        return slice(int(self.demand.first_cell[periods.start]), int(self.demand.first_cell[periods.stop]))

    def prices_in(self, periods: range) -> Longs:
        """The positions of these periods' prices, and of those of the tallies of time."""
        first, last, first_of_time = self.cells + self.sums.first_tally[[periods.start, periods.stop, -1]]
        return np.r_[self.cells_in(periods), first:last, first_of_time : self.cells + self.tallies]

    def frame(self, periods: range) -> Frame:
        """All shifts that have one of these periods."""
        return Frame(shifts=np.flatnonzero(self.meets(periods)).astype(np.uint32), periods=periods)

    def rows_in(self, frame: Frame) -> Longs:
        row_of_period = self.network.first_row[frame.shifts] - self.start[frame.shifts]
        start = np.maximum(self.start[frame.shifts], frame.periods.start)
        end = np.minimum(self.end[frame.shifts], frame.periods.stop)
        return ranges(row_of_period + start, row_of_period + end)

    def meets(self, periods: range) -> Bools:
        """By shift: whether it has one of these periods."""
        return (self.start < periods.stop) & (self.end > periods.start)


def soft(cost: Doubles) -> Doubles:
    """These costs, with 0 for the hard limits."""
    return np.where(np.isinf(cost), 0, cost)
