"""Beyond the LP: best-first branching on edges, with warm-started annealing as the bound.

A node makes the edges that it forbids dear. Its own plans cost what they did, so its bound holds for them whatever the
surcharge. No leaf is ever dropped, so the least bound of any leaf holds for all plans.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from seqmatch_engine.anneal.budget import TimeBudget
from seqmatch_engine.anneal.scales import Scales
from seqmatch_engine.anneal.schedules import COOLING, cool, run_through
from seqmatch_engine.arrays import Bools, Doubles, Index, Singles
from seqmatch_engine.decode.decoder import Decoder


@dataclass(frozen=True)
class Branching:
    """The tuned numbers of the tree."""

    heats: tuple[float, ...] = (0.02, 0.01, 0.005, 0.0025, 0.001, 0.0005)
    """Of each node's cooling, in typical costs of a change."""
    sweeps: int = 10
    """At each heat."""
    root_sweeps: int = 100
    """At the first heat of the root, which has no parent's prices to start from."""
    surcharge: float = 10.0
    """On a forbidden edge, in largest costs."""
    whole: float = 0.01
    """A share this near to 0 or 1 is no reason to branch."""
    stint_reach: int = 8
    """Over how many periods to each side an edge's stint is followed."""
    most_numbers: int = 30_000_000
    """What the leaves may hold in memory."""
    leaf_numbers: int = 100
    """What a leaf holds beside its prices."""


BRANCHING = Branching()


class Decision(NamedTuple):
    edge: int
    taken: bool


Decisions = tuple[Decision, ...]


@dataclass(order=True)
class Leaf:
    bound: float
    decisions: Decisions
    price: Singles = field(compare=False)
    """At the first heat, for the children to start from."""
    edge: int | None = field(compare=False)
    """The one to branch on, unless all shares are whole."""


class Tree:
    """It borrows the budget's relaxation, and gives it back as it was but for the prices."""

    def __init__(self, budget: TimeBudget, decoder: Decoder, scales: Scales, price: Doubles, bound: float) -> None:
        self._budget = budget
        self._decoder = decoder
        self._chains = budget.relaxation.chains
        self._heats = [heat * scales.typical for heat in BRANCHING.heats]
        self._surcharge = BRANCHING.surcharge * scales.largest
        self._row = np.repeat(np.arange(self._chains.rows), np.diff(self._chains.graph.first_edge))

        root, _ = self._solve((), price, bound, BRANCHING.root_sweeps)
        self.leaves = [root]
        """A heap."""

    @property
    def bound(self) -> float:
        return self.leaves[0].bound

    @property
    def can_grow(self) -> bool:
        numbers = len(self.leaves) * (self._chains.cells + BRANCHING.leaf_numbers)
        return self.leaves[0].edge is not None and numbers < BRANCHING.most_numbers

    def grow(self) -> Iterator[Index]:
        """Split the leaf with the least bound. Yields a choice from each child."""
        parent = self.leaves[0]
        assert parent.edge is not None
        children = []
        for taken in (False, True):
            decisions = (*parent.decisions, Decision(edge=parent.edge, taken=taken))
            child, choice = self._solve(decisions, parent.price, parent.bound, BRANCHING.sweeps)
            children.append(child)
            yield choice
        heapq.heapreplace(self.leaves, children[0])
        heapq.heappush(self.leaves, children[1])

    def _solve(self, decisions: Decisions, price: Doubles | Singles, bound: float, sweeps: int) -> tuple[Leaf, Index]:
        """Bound and decode a node, from its parent's prices and bound."""
        relaxation = self._budget.relaxation
        cost = self._chains.cost + self._surcharge * self._forbidden(decisions)
        relaxation.chains = replace(self._chains, cost=cost)
        relaxation.price = price.astype(np.float64)

        share = relaxation.shares(self._heats[0], sweeps, COOLING.step_rule)
        warm = relaxation.price.astype(np.float32)
        coldest = run_through(cool(self._budget, self._heats, BRANCHING.sweeps))
        bound = max(bound, relaxation.bound(coldest), relaxation.bound(relaxation.price))
        choice = self._decoder.decode(cost)

        relaxation.chains = self._chains
        return Leaf(bound=bound, decisions=decisions, price=warm, edge=self._branching_edge(share, decisions)), choice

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

    def _branching_edge(self, share: Singles, decisions: Decisions) -> int | None:
        """An edge with a share near a half, in a long stint: much else then hangs on it."""
        candidates = np.flatnonzero((share > BRANCHING.whole) & (share < 1 - BRANCHING.whole))
        candidates = candidates[~np.isin(candidates, [decision.edge for decision in decisions])]
        if not len(candidates):
            return None

        own = share[candidates]
        padded = np.append(share, 0)
        stint = own.copy()
        for direction in (self._chains.forward, self._chains.backward):
            link = np.append(direction.link, len(share))
            edges = candidates
            common = own
            for _ in range(BRANCHING.stint_reach):
                edges = link[edges]
                common = np.minimum(common, padded[edges])
                stint += common
        return int(candidates[np.argmax(stint * own * (1 - own) ** 2)])
