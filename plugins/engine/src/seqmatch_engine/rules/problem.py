"""A network with its demand: the whole roster, or a window of it."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from seqmatch_engine.arrays import Bools, Doubles, Index, Longs, Singles
from seqmatch_engine.rules.kernels.pruning import prune
from seqmatch_engine.rules.records import Demand, Lifelines, Network

_ROUNDING = 1e-13
"""The share of a bound's terms by which rounding might have raised it."""


def indices(count: int) -> Index:
    return np.arange(count, dtype=np.uint32)


@dataclass(frozen=True)
class Frame:
    """Some shifts in some periods. Each of the shifts has one of the periods."""

    shifts: Index
    periods: range


@dataclass(frozen=True)
class Pruned:
    """The cheaper lifelines at some prices."""

    network: Network
    first_cell: Index
    detour: Singles
    cheapest: Doubles
    """By shift: its cheapest path, less the prices that it earns."""


@dataclass(frozen=True)
class Problem:
    """Choose a path for each shift, within the capacities, at the least cost + shortage cost × shortage.

    Its relaxation drops the capacities, and pays a *price* to each shift for each cell that it holds.
    """

    network: Network
    demand: Demand

    @property
    def shifts(self) -> int:
        return len(self.network.graph)

    @property
    def periods(self) -> int:
        return len(self.demand.first_cell) - 1

    @property
    def cells(self) -> int:
        return len(self.demand.filled)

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
        """One shift for each graph, and how many shifts share that."""
        if len(self.network.first_node) == self.shifts + 1:
            return indices(self.shifts), np.ones(self.shifts, np.float32)
        _, shifts, copies = np.unique(self.network.graph, return_index=True, return_counts=True)
        return shifts.astype(np.uint32), copies.astype(np.float32)

    @cached_property
    def wanted(self) -> Longs:
        """Cells × tiers: the people of each tier alone."""
        return np.diff(self.demand.filled, axis=1, prepend=0)

    def shortage(self, plan: Lifelines) -> float:
        missing = (self.demand.filled - plan.load[:, None]).clip(0, self.wanted)
        return float((missing * self.demand.worth).sum())

    def pruned(self, shifts: Index, price: Doubles, reach: float, periods: range | None = None) -> Pruned:
        """These shifts' lifelines within `reach` of their cheapest, or only their parts in some periods."""
        periods = periods or range(self.periods)
        network, detour, cheapest = prune(
            self.network, shifts, -price, reach, indices(0), periods.start, periods.stop, 0
        )
        first_cell = self.demand.first_cell[periods.start : periods.stop + 1]
        return Pruned(network=network, first_cell=first_cell, detour=detour, cheapest=cheapest)

    def work_by_period(self, shifts: Index) -> Doubles:
        """How many arcs these shifts have in each period, were each one's spread evenly."""
        start = self.start[shifts]
        end = self.end[shifts]
        density = self.arcs[shifts] / (end - start)
        steps = np.bincount(start, density, self.periods + 1) - np.bincount(end, density, self.periods + 1)
        return np.maximum(np.cumsum(steps)[:-1], 0)

    def stretches(self, shifts: Index, threads: int, least_arcs: int, most_arcs: int) -> list[range]:
        """Time, cut so that these shifts' arcs are shared out evenly between threads, in parts of a fair size."""
        arcs = np.cumsum(self.work_by_period(shifts))
        threads = int(np.clip(arcs[-1] // least_arcs, 1, threads))
        count = threads * math.ceil(arcs[-1] / threads / most_arcs)
        cuts = np.searchsorted(arcs, arcs[-1] * np.arange(1, count) / count)
        return [range(start, end) for start, end in pairwise([0, *cuts.tolist(), self.periods]) if start < end]

    def widened(self, periods: range, shifts: float) -> range:
        """These periods, with a margin of so many typical shifts on both sides."""
        margin = math.ceil(shifts * self.typical_shift)
        return range(max(periods.start - margin, 0), min(periods.stop + margin, self.periods))

    def cells_in(self, periods: range) -> slice:
        return slice(int(self.demand.first_cell[periods.start]), int(self.demand.first_cell[periods.stop]))

    def frame(self, periods: range) -> Frame:
        """All shifts that have one of these periods."""
        return Frame(shifts=np.flatnonzero(self.meets(periods)).astype(np.uint32), periods=periods)

    def rows_in(self, frame: Frame) -> Longs:
        shifts = frame.shifts
        periods = frame.periods
        start = self.start[shifts]
        skipped = np.maximum(periods.start - start, 0)
        lengths = np.minimum(self.end[shifts], periods.stop) - start - skipped
        ends = np.cumsum(lengths)
        return np.arange(ends[-1]) + np.repeat(self.network.first_row[shifts] + skipped - (ends - lengths), lengths)

    def meets(self, periods: range) -> Bools:
        """By shift: whether it has one of these periods."""
        return (self.start < periods.stop) & (self.end > periods.start)

    def bound(self, price: Doubles, shortage_cost: float) -> float:
        """No plan has a lower cost + shortage cost × shortage. This holds for any prices.

        Each shift takes its cheapest lifeline. Each wanted person is either paid the price, or missed.
        """
        shifts, copies = self.unlike
        paths = self.pruned(shifts, price, -np.inf).cheapest * copies
        people = self.wanted * np.minimum(shortage_cost * self.demand.worth, price[:, None])

        dearest = np.maximum.reduceat(np.abs(np.append(price, 0)), self.demand.first_cell[:-1])
        earned = np.append(0, np.cumsum(dearest))
        size = np.abs(paths).sum() + np.abs(people).sum() + (earned[self.end] - earned[self.start]).sum()
        return float(paths.sum() + people.sum() - _ROUNDING * size)
