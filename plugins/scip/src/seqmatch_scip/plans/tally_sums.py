"""The tallies of a route that changes one shift at a time."""

import numpy as np

from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.network import Network
from seqmatch_scip.relaxation.tally_rows import TallyRows


class TallyCosts:
    """What the tallies cost at given sums. Each unit beyond a hard limit pays a fine."""

    def __init__(self, rows: TallyRows, network: Network, shortage_cost: float) -> None:
        self._rows = rows
        self._edges = len(network.edges)
        self._shortage_cost = shortage_cost
        self._limit = np.where(np.isinf(rows.tallies.over), rows.tallies.target, np.inf)
        choice = np.c_[rows.tally, network.edge_worker[rows.edge], network.edges.period[rows.edge]]
        self._choice = np.unique(choice, axis=0, return_inverse=True)[1].ravel()
        """By entry. Those of one tally, worker and period have the same number, and a route takes one at most."""

    def sums(self, edges: Ints) -> Floats:
        rows = self._rows
        entries = rows.entries_of(edges)
        return np.bincount(rows.tally[entries], rows.amount[entries], len(rows)).astype(np.float64)

    def exceed_a_limit(self, sums: Floats) -> bool:
        return bool((sums > self._limit).any())

    def rise(self, sums: Floats, change: Floats, fine: float) -> float:
        """What it costs to add `change` to these sums."""
        which = np.flatnonzero(change)
        before = self._at(sums[which], which, fine).sum()
        return float(self._at(sums[which] + change[which], which, fine).sum() - before)

    def tolls(self, sums: Floats, route: Ints, fine: float) -> Floats:
        """By edge: what it adds to the cost of its tallies, if nothing else changes. The fine must be finite."""
        rows = self._rows
        taken = rows.entries_of(route)
        own = np.bincount(self._choice[taken], rows.amount[taken], len(self._choice))
        without = sums[rows.tally] - own[self._choice]
        rise = self._at(without + rows.amount, rows.tally, fine) - self._at(without, rows.tally, fine)
        return np.bincount(rows.edge, rise, self._edges).astype(np.float64)

    def _at(self, sums: Floats, which: Ints, fine: float) -> Floats:
        allowed = np.minimum(sums, self._limit[which])
        costs = self._rows.tallies.costs(allowed, self._shortage_cost, which=which)
        beyond = np.flatnonzero(sums > allowed)
        costs[beyond] += fine * (sums - allowed)[beyond] / self._rows.unit[which[beyond]]
        return costs
