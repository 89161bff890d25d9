"""Beyond the LP: best-first branching on edges, with warm-started annealing as the bound.

A node makes the edges that it forbids dear. Its own plans cost what they did, so its bound holds for them whatever the
surcharge. No leaf is ever dropped, so the least bound of any leaf holds for all plans.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from seqmatch_engine.chains import Doubles, Index, Singles
from seqmatch_engine.relaxation import Relaxation
from seqmatch_engine.schedules import COOLING, Hurry, Scales, cool, finish

Decisions = tuple[tuple[int, bool], ...]
"""Edges, and whether each is taken."""
_HEATS = (0.02, 0.01, 0.005, 0.0025, 0.001, 0.0005)
_SWEEPS = 10
_REACH = 8
"""Over how many periods to each side an edge's stint is followed."""
_MOST_NUMBERS = 30_000_000
"""The prices that the leaves may hold."""


@dataclass(order=True)
class Leaf:
    bound: float
    decisions: Decisions
    price: Singles = field(compare=False)
    """At the first heat, for the children to start from."""
    edge: int | None = field(compare=False)
    """The one to branch on, unless all shares are whole."""


class Tree:
    """It borrows a runner's relaxation, and gives it back as it was but for the prices."""

    def __init__(self, relaxation: Relaxation, scales: Scales, hurry: Hurry, price: Doubles, bound: float) -> None:
        self.relaxation, self.chains, self.hurry = relaxation, relaxation.chains, hurry
        self.heats, self.surcharge = [heat * scales.typical for heat in _HEATS], 10 * scales.largest
        self.row = np.repeat(np.arange(len(self.chains.first_edge) - 1), np.diff(self.chains.first_edge))
        self.leaves = [self._solve((), price, bound, 10 * _SWEEPS)[0]]

    @property
    def bound(self) -> float:
        return self.leaves[0].bound

    @property
    def can_grow(self) -> bool:
        return self.leaves[0].edge is not None and len(self.leaves) * (len(self.chains.room) + 100) < _MOST_NUMBERS

    def grow(self) -> Iterator[Index]:
        """Split the leaf with the least bound. Yields a choice from each child."""
        parent, children = self.leaves[0], []
        assert parent.edge is not None
        for taken in (False, True):
            child, choice = self._solve((*parent.decisions, (parent.edge, taken)), parent.price, parent.bound, _SWEEPS)
            children.append(child)
            yield choice
        heapq.heapreplace(self.leaves, children[0])
        heapq.heappush(self.leaves, children[1])

    def _solve(self, decisions: Decisions, price: Doubles | Singles, bound: float, sweeps: int) -> tuple[Leaf, Index]:
        relaxation, cost = self.relaxation, self.chains.cost + self.surcharge * self._forbidden(decisions)
        relaxation.chains, relaxation.price = self.chains._replace(cost=cost), price.astype(np.float64)
        share = relaxation.shares(self.heats[0], sweeps, COOLING)
        warm = relaxation.price.astype(np.float32)
        coldest = finish(cool(relaxation, self.heats, _SWEEPS, self.hurry))
        bound = max(bound, relaxation.bound(coldest), relaxation.bound(relaxation.price))
        choice = relaxation.decode(cost)
        relaxation.chains = self.chains
        return Leaf(bound, decisions, warm, self._branching_edge(share, decisions)), choice

    def _forbidden(self, decisions: Decisions) -> np.ndarray:
        """An edge that is taken shuts out the rest of its row, and of its cell if that has room for only one."""
        chains, held = self.chains, [edge for edge, taken in decisions if taken]
        cells = chains.cell[held]
        forbidden = np.isin(self.row, self.row[held]) | np.isin(chains.cell, cells[chains.room[cells] == 1])
        forbidden[held] = False
        forbidden[[edge for edge, taken in decisions if not taken]] = True
        return forbidden

    def _branching_edge(self, share: Singles, decisions: Decisions) -> int | None:
        """An edge with a share near a half, in a long stint: much else then hangs on it."""
        open_edges = np.flatnonzero((share > 0.01) & (share < 0.99))
        open_edges = open_edges[~np.isin(open_edges, [edge for edge, _ in decisions])]
        if not len(open_edges):
            return None
        own, padded = share[open_edges], np.append(share, 0)
        stint = own.copy()
        for way in (self.chains.forward, self.chains.backward):
            at, common, link = open_edges, own, np.append(way.link, len(share))
            for _ in range(_REACH):
                at = link[at]
                common = np.minimum(common, padded[at])
                stint += common
        return int(open_edges[np.argmax(stint * own * (1 - own) ** 2)])
