"""The relaxation's rows for the tallies. Unlike a seat, a tally may count an edge by any amount, and beside others."""

from functools import cached_property

import numpy as np

from seqmatch.plugin import Tallies, TallySteps
from seqmatch_scip.relaxation.arrays import Floats, Ints, ranges
from seqmatch_scip.relaxation.network import Network
from seqmatch_scip.relaxation.rows import Coefficients


class TallyRows:
    """A row's *load* is its tally's sum in `unit`s of its largest amount, so that its price is of a seat's size."""

    def __init__(self, tallies: Tallies, network: Network) -> None:
        self.tallies = tallies
        self._edges = len(network.edges)
        entries = tallies.entries
        edge = network.edge_of(entries.period, entries.worker, entries.place)
        order = np.argsort(edge, kind="stable")[(edge < 0).sum() :]

        self.edge = edge[order]
        """By entry, and sorted."""
        self.tally = entries.tally[order]
        self.amount = entries.amount[order]
        self.unit = np.ones(len(tallies))
        np.maximum.at(self.unit, self.tally, np.abs(self.amount))
        self._load = self.amount / self.unit[self.tally]
        self._first_entry = np.searchsorted(self.edge, np.arange(self._edges + 1))

    def __len__(self) -> int:
        return len(self.tallies)

    @cached_property
    def steps(self) -> TallySteps:
        return TallySteps.of(self.tallies)

    @cached_property
    def inertia(self) -> Floats:
        """By row: how much slower than a single seat's its price should move. A worker's time answers all at once."""
        tallies = self.tallies
        reach = np.maximum((tallies.highest - tallies.lowest) / self.unit, 1)
        return np.where(tallies.worker == tallies.SEVERAL, np.sqrt(reach), reach)

    def entries_of(self, edges: Ints) -> Ints:
        first = self._first_entry[edges]
        return ranges(first, self._first_entry[edges + 1] - first)

    def coefficients(self, edges: Ints) -> Coefficients:
        """The rows that count these edges, and by how much."""
        entries = self.entries_of(edges)
        rows, row_of_entry = np.unique(self.tally[entries], return_inverse=True)
        return Coefficients(rows=rows, loads=np.bincount(row_of_entry, self._load[entries]).astype(np.float64))

    def tolls(self, prices: Floats) -> Floats:
        """By edge."""
        return np.bincount(self.edge, prices[self.tally] * self._load, self._edges).astype(np.float64)

    def loads(self, route: Ints) -> Floats:
        entries = self.entries_of(route)
        return np.bincount(self.tally[entries], self._load[entries], len(self)).astype(np.float64)

    def mean_loads(self, shares: Floats) -> Floats:
        return np.bincount(self.tally, shares[self.edge] * self._load, len(self)).astype(np.float64)

    def dual_value(self, prices: Floats, shortage_cost: float, weight: float) -> float:
        return self.tallies.dual_value(prices / self.unit, shortage_cost, weight)

    def most_paid(self, prices: Floats) -> float:
        """The most that all paths together can pay and earn at these prices."""
        return float(np.abs(prices / self.unit) @ (self.tallies.highest - self.tallies.lowest))

    def moved(self, prices: Floats, loads: Floats, step: Floats, shortage_cost: float, weight: float) -> Floats:
        """The prices after a proximal step along the load, less the load that the tally would choose at them."""
        tallies = self.tallies
        unit = self.unit
        target = tallies.target / unit
        at_target = prices + step * (loads - target)
        over = np.where(np.isinf(tallies.over), np.inf, weight * np.nan_to_num(tallies.over, posinf=0))
        above = np.maximum(at_target, 0) / (step + 2 * over * unit**2)
        beyond_the_shortage = np.maximum(-at_target - shortage_cost * tallies.shortage * unit, 0)
        below = beyond_the_shortage / (step + 2 * weight * tallies.under * unit**2)
        chosen = (target + above - below).clip(tallies.lowest / unit, tallies.highest / unit)
        return prices + step * (loads - chosen)
