"""The lifeline relaxation at one heat: its prices, and the mean shares that reinforcement grows on it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Doubles, Index, Singles
from seqmatch_engine.rules.kernels.levels import lay_out, read_wishes
from seqmatch_engine.rules.kernels.passes import Beliefs, Pace, passes
from seqmatch_engine.rules.problem import Problem, Pruned

_ARCS_A_CALL = 5_000_000
"""Passes over this many arcs take a few hundredths of a second. Then it is time to ask whether to stop."""
_ALIGNMENT = 64


@dataclass(frozen=True)
class Wishes:
    """What the replicas have settled on. It may overfill cells, and need not even be a lifeline."""

    cell: Index
    """Replicas × rows."""
    firmness: Singles
    """Replicas × rows: the mean share of that cell, from 0 to 1."""
    price: Doubles
    """Replicas × cells."""


class Relaxation:
    """One level of a problem, in one replica or in `REPLICAS`."""

    def __init__(
        self,
        problem: Problem,
        pruned: Pruned,
        copies: Singles,
        price: Doubles,
        shortage_cost: float,
        heat: float,
        pace: Pace,
        replicas: int = 1,
    ) -> None:
        demand = problem.demand
        self._level = level = lay_out(pruned.network, pruned.detour, pruned.first_cell, copies, heat)
        self._rows = int(pruned.network.first_row[-1])
        self._price = price
        self._heat = heat
        self._pace = pace
        self._replicas = replicas
        self._cells = slice(pruned.first_cell[0], pruned.first_cell[-1])
        self._highest = shortage_cost * demand.worth[self._cells, 0]

        nodes = len(level.node_edge)
        edges = len(level.edge_cell)
        cells = len(level.old_cell)
        most_edges = int(np.diff(level.first_edge).max())
        headroom = (shortage_cost * demand.worth[level.old_cell] - price[level.old_cell, None]) / heat
        self._beliefs = Beliefs(
            message=_aligned(nodes, replicas, 1),
            other_side=_aligned(nodes, replicas, 1),
            noise=_aligned(edges if pace.reward else 0, replicas, 1),
            mean_share=_aligned(edges if pace.reward else 0, replicas, 0),
            bias=_aligned(edges, replicas, 1),
            scale=_aligned(cells, replicas, 1),
            speed=_aligned(cells, replicas, 0),
            load=_aligned(cells, replicas, 0),
            variance=_aligned(cells, replicas, 0),
            filled=demand.filled[level.old_cell].astype(np.float32),
            ceiling=np.exp(headroom.clip(-2 * pace.stride, pace.stride)).astype(np.float32),
            share=_aligned(most_edges, replicas, 0),
            mass=_aligned(most_edges, replicas, 0),
            row_share=_aligned(len(copies), replicas, 0),
            row_mass=_aligned(len(copies), replicas, 0),
        )

    @property
    def arcs(self) -> int:
        return len(self._level.tail)

    def break_ties(self, width: float, rng: np.random.Generator) -> None:
        """Give each edge a random cost in each replica, from a range of this many heats."""
        noise = self._beliefs.noise
        rng.random(dtype=np.float32, out=noise)
        noise *= math.exp(width / 2) - math.exp(-width / 2)
        noise += math.exp(-width / 2)

    def favour(self, held: Index, bonus: Doubles) -> None:
        """Pay each replica its bonus, in heats, for keeping to these cells, which are by row."""
        level = self._level
        row = np.repeat(level.first_row[:-1], np.diff(level.first_edge)) + level.edge_row
        kept = held[level.old_row[row]] == level.old_cell[level.edge_cell]
        self._beliefs.noise[kept] *= np.exp(bonus)

    def sweep(self, times: int, stop: Callable[[], bool]) -> None:
        """Pass forward and back so many times, or until told to stop."""
        total = 2 * times + 1
        at_once = _ARCS_A_CALL // (self.arcs + 1) + 1
        for first in range(0, total, at_once):
            if stop():
                return
            passes(self._level, self._beliefs, self._pace, first, min(first + at_once, total), total)

    def prices(self) -> Doubles:
        """Replicas × cells. In the level's periods, a cell that nobody holds rises as far as it may."""
        price = self._price.copy()
        price[self._cells] = np.minimum(price[self._cells] + self._pace.stride * self._heat, self._highest)
        price = np.tile(price, (self._replicas, 1))

        cells = self._level.old_cell
        scale = self._beliefs.scale.reshape(len(cells), self._replicas).T
        rise = self._heat * np.log(np.where(np.isfinite(scale) & (scale > 0), scale, 1), dtype=np.float64)
        price[:, cells] = self._price[cells] + rise
        return price

    def wishes(self) -> Wishes:
        cell = np.zeros((self._replicas, self._rows), np.uint32)
        firmness = np.zeros((self._replicas, self._rows), np.float32)
        read_wishes(self._level, self._beliefs.mean_share.reshape(-1, self._replicas), cell, firmness)
        return Wishes(cell=cell, firmness=firmness, price=self.prices())


def _aligned(items: int, replicas: int, value: float) -> Singles:
    """A filled array in which no item straddles two cache lines."""
    size = items * replicas
    memory = np.full(size + _ALIGNMENT, value, np.float32)
    skip = -memory.__array_interface__["data"][0] % _ALIGNMENT // memory.itemsize
    array = memory[skip : skip + size]
    return array if replicas == 1 else array.reshape(items, replicas)
