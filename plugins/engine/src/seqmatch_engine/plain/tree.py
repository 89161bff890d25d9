"""Beyond the LP: best-first branching on edges, with warm-started annealing as the bound.

A node makes the edges that it forbids dear. Its own plans cost what they did, so its bound holds for them whatever the
surcharge. No leaf is ever dropped, so the least bound of any leaf holds for all plans.
"""

import heapq
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Bools, Doubles, Index, Singles
from seqmatch_engine.plain.annealer import Annealer

_ROOT_ITERATIONS = 100
"""At the first temperature of the root, which has no parent's prices to start from."""
_SURCHARGE = 10.0
"""On a forbidden edge, in largest costs."""
_WHOLE = 0.01
"""A marginal this near to 0 or 1 is no reason to branch."""
_STINT_REACH = 8
"""Over how many periods to each side an edge's stint is followed."""
_MOST_NUMBERS = 30_000_000
"""What the leaves may hold in memory."""
_LEAF_NUMBERS = 100
"""What a leaf holds beside its prices."""


class Decision(NamedTuple):
    edge: int
    taken: bool


Decisions = tuple[Decision, ...]


@dataclass(order=True)
class Leaf:
    bound: float
    decisions: Decisions
    price: Singles = field(compare=False)
    """At the first temperature, for the children to start from."""
    edge: int | None = field(compare=False)
    """The one to branch on, unless all marginals are whole."""


class Tree:
    def __init__(self, annealer: Annealer, bound: float) -> None:
        self._annealer = annealer
        self._chains = annealer.chains
        self._settings = annealer.parameters.branching
        self._row = np.repeat(np.arange(self._chains.rows), np.diff(self._chains.graph.first_edge))

        root, _ = self._solve((), annealer.warm_price, bound, _ROOT_ITERATIONS)
        self.leaves = [root]
        """A heap."""

    @property
    def bound(self) -> float:
        return self.leaves[0].bound

    @property
    def can_grow(self) -> bool:
        numbers = len(self.leaves) * (self._chains.cells + _LEAF_NUMBERS)
        return self.leaves[0].edge is not None and numbers < _MOST_NUMBERS

    def grow(self) -> list[Index]:
        """Split the leaf with the least bound. Returns a choice from each child."""
        parent = self.leaves[0]
        assert parent.edge is not None
        decisions = [(*parent.decisions, Decision(edge=parent.edge, taken=taken)) for taken in (False, True)]
        children = [self._solve(own, parent.price, parent.bound, self._settings.iterations) for own in decisions]
        heapq.heappop(self.leaves)
        for child, _ in children:
            heapq.heappush(self.leaves, child)
        return [choice for _, choice in children]

    def _solve(
        self, decisions: Decisions, price: Doubles | Singles, bound: float, iterations: int
    ) -> tuple[Leaf, Index]:
        """Bound and decode a node, from its parent's prices and bound."""
        scales = self._annealer.scales
        rule = self._annealer.parameters.step
        temperatures = [temperature * scales.typical for temperature in self._settings.temperatures]
        cost = self._chains.cost + _SURCHARGE * scales.largest * self._forbidden(decisions)
        with self._annealer.borrowed() as (relaxation, decoder):
            relaxation.chains = replace(self._chains, cost=cost)
            relaxation.price = price.astype(np.float64)
            relaxation.solve(temperatures[0], cost, iterations, rule, rewards=(0.0, 0.0))
            edge = self._branching_edge(relaxation.mean_marginal, decisions)
            warm = relaxation.price.astype(np.float32)

            path = relaxation.price_path(relaxation.price)
            for temperature in temperatures:
                relaxation.cool(path, temperature, self._settings.iterations, rule)
            bound = max(bound, relaxation.bound(path.limit()), relaxation.bound(path.price))
            choice = decoder.decode(cost)
            relaxation.chains = self._chains
        return Leaf(bound=bound, decisions=decisions, price=warm, edge=edge), choice

    def _forbidden(self, decisions: Decisions) -> Bools:
        """An edge that is taken shuts out the rest of its row, and of its cell if that has room for only one."""
        graph = self._chains.graph
        taken = [decision.edge for decision in decisions if decision.taken]
        refused = [decision.edge for decision in decisions if not decision.taken]
        cells = graph.cell[taken]
        forbidden = np.isin(self._row, self._row[taken]) | np.isin(graph.cell, cells[graph.room[cells] == 1])
        forbidden[taken] = False
        forbidden[refused] = True
        return forbidden

    def _branching_edge(self, marginal: Singles, decisions: Decisions) -> int | None:
        """An edge with a marginal near a half, in a long stint: much else then hangs on it."""
        candidates = np.flatnonzero((marginal > _WHOLE) & (marginal < 1 - _WHOLE))
        candidates = candidates[~np.isin(candidates, [decision.edge for decision in decisions])]
        if not len(candidates):
            return None

        own = marginal[candidates]
        padded = np.append(marginal, 0)
        stint = own.copy()
        for direction in (self._chains.forward, self._chains.backward):
            link = np.append(direction.link, len(marginal))
            edges = candidates
            common = own
            for _ in range(_STINT_REACH):
                edges = link[edges]
                common = np.minimum(common, padded[edges])
                stint += common
        return int(candidates[np.argmax(stint * own * (1 - own) ** 2)])
