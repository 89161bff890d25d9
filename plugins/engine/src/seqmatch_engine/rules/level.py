"""The relaxation of a problem at one temperature, laid out for message passing, in one replica or in eight."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Doubles, Index, Longs, Singles
from seqmatch_engine.parameters.step import StepRule
from seqmatch_engine.rules.kernels.levels import lay_out, read_likeliest
from seqmatch_engine.rules.kernels.passes import Beliefs, passes
from seqmatch_engine.rules.kernels.tally_prices import GROUP, SCALED_CURVE, TallyBeliefs, group_terms
from seqmatch_engine.rules.problem import Frame, Problem
from seqmatch_engine.rules.records import Demand

_ARCS_A_CALL = 5_000_000
"""Passes over this many arcs take a few hundredths of a second. Then it is time to ask whether to stop."""
_ALIGNMENT = 64
_HARD = 1e8
"""Stands for an infinite cost, in temperatures."""
_CROWDING_STEPS = np.array([-6, -3, -1, 0, 1, 2, 4, 8, 1000])
"""A crowded cell gets a tier at each of these counts of people, around the count that its price asks for."""


class Marginals(NamedTuple):
    """What the replicas have settled on. It may overfill cells, and need not even be a lifeline."""

    likeliest: Index
    """Replicas × rows: a cell."""
    marginal: Singles
    """Replicas × rows: the mean marginal of that cell."""
    price: Doubles
    """Replicas × prices."""


class Scope(NamedTuple):
    """What a level holds."""

    frame: Frame
    """Outside its periods, its shifts take the cheapest way."""
    copies: Singles
    """By shift of the frame: how many like shifts it stands for."""
    reach: float
    """Paths that cost this much more than their shift's cheapest are left out."""
    trust_region: float
    """In temperatures."""
    correlation: float
    replicas: int = 1


class GraphLevel:
    def __init__(
        self, problem: Problem, scope: Scope, price: Doubles, shortage_cost: float, temperature: float
    ) -> None:
        periods = scope.frame.periods
        network, detour, _ = problem.pruned(scope.frame, price, scope.reach)
        first_cell = problem.demand.first_cell[periods.start : periods.stop + 1]
        self._layout = layout = lay_out(network, detour, first_cell, scope.copies, temperature)
        self._problem = problem
        self._scope = scope
        self._rows = int(network.first_row[-1])
        self._price = price
        self._shortage_cost = shortage_cost
        self._temperature = temperature

        replicas = scope.replicas
        nodes = len(layout.node_edge)
        cells = len(layout.old_cell)
        most_edges = int(np.diff(layout.first_edge).max())
        filled, highest = _tiers(problem.demand, layout.old_cell, price, shortage_cost, temperature)
        headroom = (highest - price[layout.old_cell, None]) / temperature
        self._beliefs = Beliefs(
            message=_aligned(nodes, replicas, 1),
            other_side=_aligned(nodes, replicas, 1),
            noise=_aligned(0, replicas, 1),
            mean_marginal=_aligned(0, replicas, 0),
            bias=_aligned(len(layout.edge_cell), replicas, 1),
            scale=_aligned(cells, replicas, 1),
            last_move=_aligned(cells, replicas, 0),
            load=_aligned(cells, replicas, 0),
            variance=_aligned(cells, replicas, 0),
            filled=filled.astype(np.float32),
            ceiling=np.exp(headroom.clip(-2 * scope.trust_region, scope.trust_region)).astype(np.float32),
            lowest=math.exp(-scope.trust_region),
            marginal=_aligned(most_edges, replicas, 0),
            mass=_aligned(most_edges, replicas, 0),
            row_marginal=_aligned(len(scope.copies), replicas, 0),
            row_mass=_aligned(len(scope.copies), replicas, 0),
        )
        self._tallies = self._tally_beliefs() if problem.tallies else None

    @property
    def arcs(self) -> int:
        return len(self._layout.tail)

    def add_noise(self, width: float, rng: np.random.Generator) -> None:
        """Prepare to reinforce. Each edge gets a random cost in each replica, from a range of so many temperatures."""
        edges = len(self._layout.edge_cell)
        noise = _aligned(edges, self._scope.replicas, 0)
        rng.random(dtype=np.float32, out=noise)
        noise *= math.exp(width / 2) - math.exp(-width / 2)
        noise += math.exp(-width / 2)
        self._beliefs = self._beliefs._replace(noise=noise, mean_marginal=_aligned(edges, self._scope.replicas, 0))

    def favour(self, held: Index, bonus: float) -> None:
        """Pay the replicas from 0 to `bonus` temperatures for keeping to these cells, which are by row."""
        layout = self._layout
        row = np.repeat(layout.first_row[:-1], np.diff(layout.first_edge)) + layout.edge_row
        kept = held[layout.old_row[row]] == layout.old_cell[layout.edge_cell]
        self._beliefs.noise[kept] *= np.exp(np.linspace(0, bonus, self._scope.replicas))

    def iterate(self, rule: StepRule, dampings: Doubles, rewards: Doubles, stop: Callable[[], bool]) -> None:
        """Make a pass for each damping and reward, or until told to stop."""
        at_once = _ARCS_A_CALL // (self.arcs + 1) + 1
        for first in range(0, len(dampings), at_once):
            if stop():
                return
            last = min(first + at_once, len(dampings))
            passes(self._layout, self._beliefs, self._tallies, rule, dampings, rewards, first, last)

    def prices(self) -> Doubles:
        """Replicas × prices. In the level's periods, that of a cell that nobody holds rises as far as it may."""
        problem = self._problem
        replicas = self._scope.replicas
        price = self._price.copy()
        own = problem.cells_in(self._scope.frame.periods)
        highest = self._shortage_cost * problem.demand.worth[own, 0]
        price[own] = np.minimum(price[own] + self._scope.trust_region * self._temperature, highest)
        price = np.tile(price, (replicas, 1))

        cells = self._layout.old_cell
        scale = self._beliefs.scale.reshape(-1, replicas).T
        rise = np.log(np.where(np.isfinite(scale) & (scale > 0), scale, 1), dtype=np.float64)
        price[:, cells] = self._price[cells] + self._temperature * rise
        if self._tallies is not None:
            rise = self._tallies.rise.reshape(-1, replicas).T
            price[:, problem.cells :] += self._temperature * np.where(np.isfinite(rise), rise, 0)
        return price

    def marginals(self) -> Marginals:
        replicas = self._scope.replicas
        likeliest = np.zeros((replicas, self._rows), np.uint32)
        marginal = np.zeros((replicas, self._rows), np.float32)
        read_likeliest(self._layout, self._beliefs.mean_marginal.reshape(-1, replicas), likeliest, marginal)
        return Marginals(likeliest=likeliest, marginal=marginal, price=self.prices())

    def _tally_beliefs(self) -> TallyBeliefs:
        problem = self._problem
        scope = self._scope
        periods = scope.frame.periods
        given = problem.sums.curve
        curve = np.zeros(problem.tallies, SCALED_CURVE)
        curve["price"] = self._price[problem.cells :] / self._temperature
        curve["origin"] = np.floor(given["target"])
        curve["target"] = given["target"] % 1
        curve["under"] = given["under"] / self._temperature
        curve["over"] = np.minimum(given["over"] / self._temperature, _HARD)
        curve["worth"] = self._shortage_cost * given["worth"] / self._temperature
        curve["unit"] = problem.largest_amounts
        curve["length"] = 1
        curve["length"][problem.sums.first_tally[-1] :] = max(scope.correlation, 1)
        curve["reach"] = scope.trust_region / (curve["unit"] * np.sqrt(curve["length"]))

        terms = len(problem.sums.term)
        tallies = TallyBeliefs(
            first_tally=problem.sums.first_tally[periods.start : periods.stop + 1],
            first_group=np.zeros(len(periods) + 1, np.uint32),
            group=np.empty(terms + 1, GROUP),
            members=np.empty(terms, np.uint32),
            curve=curve,
            rise=_aligned(problem.tallies, scope.replicas, 0),
            last_move=_aligned(problem.tallies, scope.replicas, 0),
            total=_aligned(problem.tallies, scope.replicas, 0),
            variance=_aligned(problem.tallies, scope.replicas, 0),
            first_of_time=int(problem.sums.first_tally[-1]),
        )
        rows = problem.rows_in(scope.frame)
        group_terms(self._layout, problem.sums, rows, tallies.first_group, tallies.group, tallies.members)
        return tallies


def _tiers(
    demand: Demand, cells: Index, price: Doubles, shortage_cost: float, temperature: float
) -> tuple[Longs, Doubles]:
    """Cells × tiers: the people who fill each, and the highest price at which they are wanted."""
    filled = demand.filled[cells]
    highest = shortage_cost * demand.worth[cells]
    crowding = demand.crowding[cells, None]
    may_crowd = np.isfinite(crowding)
    if not may_crowd.any():
        return filled, highest

    surplus = demand.surplus[cells, None]
    crowding = np.where(may_crowd & (crowding > 0), crowding, temperature / _HARD)
    asked = np.rint(np.maximum(-price[cells, None] / (2 * crowding) - surplus, 1))
    beyond = may_crowd * np.maximum(asked + _CROWDING_STEPS * np.ceil(temperature / (2 * crowding)), 1)
    cost_of_the_last = crowding * (2 * (beyond + surplus) - 1)
    return np.hstack([filled, filled[:, -1:] + beyond]), np.hstack([highest, -cost_of_the_last * may_crowd])


def _aligned(items: int, replicas: int, value: float) -> Singles:
    """A filled array in which no item straddles two cache lines."""
    size = items * replicas
    memory = np.full(size + _ALIGNMENT, value, np.float32)
    skip = -memory.__array_interface__["data"][0] % _ALIGNMENT // memory.itemsize
    array = memory[skip : skip + size]
    return array if replicas == 1 else array.reshape(items, replicas)
