"""The Lagrangian relaxation of one presolved instance: its prices, its marginals and its bound."""

import time
from functools import partial

import numpy as np

from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.annealing.prices import PricePath
from seqmatch_engine.arrays import Doubles
from seqmatch_engine.parameters.step import StepRule
from seqmatch_engine.plain.budget import MOST_WORK_A_LEVEL, TimeBudget
from seqmatch_engine.plain.chains import Chains
from seqmatch_engine.plain.kernels.messages import SCALE_LIMIT
from seqmatch_engine.plain.kernels.minplus import label, new_labels
from seqmatch_engine.plain.level import NO_REWARD, ChainLevel

_MOST_MOVE = 6.0
"""The most temperatures that a price keeps of its move under a reward, lest the next level leave out too much."""
_FEWEST_ITERATIONS = 2
_LAST_LEVEL_SIZE = 0.25
"""Rewards thin the later levels, down to about this share of the edges."""


class ChainRelaxation:
    """The state of one run. Its prices and marginals are always finite: a level that fails is forgotten."""

    def __init__(self, chains: Chains, pool: ThreadPool | None = None, budget: TimeBudget | None = None) -> None:
        self.chains = chains
        self.pool = pool or ThreadPool()
        self.budget = budget or TimeBudget()
        self.price = np.zeros(chains.cells)
        self.mean_marginal = np.zeros(chains.edges, np.float32)
        """By edge: a moving average, kept up only under rewards."""
        self.past = new_labels(chains)
        self.future = new_labels(chains)
        self.level = ChainLevel(chains, self.pool)

    @property
    def iterations_left(self) -> float:
        """Over all edges, in the time that is left."""
        return self.budget.work_left() / self.chains.edges

    @property
    def diverging(self) -> int:
        """How many prices rose about as far as the level lets them, because their cells stayed overfull."""
        return int(np.count_nonzero(self.level.scale < np.e / SCALE_LIMIT))

    def price_path(self, price: Doubles) -> PricePath:
        return PricePath(price, self.project)

    def cool(self, path: PricePath, temperature: float, iterations: int, rule: StepRule, levels_left: int = 1) -> float:
        """Follow the path to this temperature. Returns the bound at the prices from which the level started."""
        self.price = path.predict(temperature)
        bound = self.solve(temperature, self.chains.cost, iterations, rule, None, levels_left)
        path.record(temperature, self.price)
        return bound

    def solve(
        self,
        temperature: float,
        cost: Doubles,
        iterations: int,
        rule: StepRule,
        rewards: tuple[float, float] | None,
        levels_left: int = 1,
    ) -> float:
        """Build a level and iterate on it, within its share of the time. Returns the costs' bound at the old prices.

        The reward for a mean marginal of 1 grows evenly from the first of `rewards` to the last.
        """
        began = time.perf_counter()
        reward = rewards[0] if rewards else 0.0
        if reward:
            cost = cost - reward * self.mean_marginal
        bound, _ = self.pool.run([partial(side, cost, self.price) for side in (self.label_past, self.label_future)])
        self.level.build(self.past, self.future, temperature, self.price, self.mean_marginal, reward)
        built = time.perf_counter()

        size = self.level.size
        work = self.budget.work_left(levels_left - 1) / levels_left
        if rewards and levels_left > 2:  # the levels to come are smaller, so this one may take more
            work *= 2 * size / (size + min(_LAST_LEVEL_SIZE * self.chains.edges, size))
        work = min(work, MOST_WORK_A_LEVEL * self.pool.threads)
        passes = 2 * int(max(min(iterations, work / size), _FEWEST_ITERATIONS))
        strengths = np.linspace(*rewards, passes + 1)[1:] / temperature if rewards else np.full(passes, NO_REWARD)
        self.level.iterate(rule, strengths)
        self.budget.note(built - began, time.perf_counter() - built, passes // 2 * size)

        fall = np.log(self.level.scale, dtype=np.float64)
        if rewards:
            self.level.read_mean_marginals(self.mean_marginal)
            if rewards[1] > 0:
                fall = fall.clip(-_MOST_MOVE, _MOST_MOVE)
        if np.isfinite(fall.sum() + self.mean_marginal.sum()):
            self.price = self.project(self.price - temperature * fall)
        else:  # single precision has overflowed, and has spoilt the level's arrays too
            self.mean_marginal[:] = 0
            self.level = ChainLevel(self.chains, self.pool)
        return bound

    def project(self, price: Doubles) -> Doubles:
        """The nearest prices that give a valid bound. Only a cell that must be full may have one below 0."""
        return np.where(self.chains.full, price, np.maximum(price, 0))

    def bound(self, price: Doubles) -> float:
        """The exact bound at these prices. It leaves their labels in `future`."""
        return self.label_future(self.chains.cost, self.project(price))

    def label_past(self, cost: Doubles, price: Doubles) -> float:
        chains = self.chains
        return _sound(label(chains.graph, chains.forward, chains.periods_forward, cost, price, self.past))

    def label_future(self, cost: Doubles, price: Doubles) -> float:
        chains = self.chains
        return _sound(label(chains.graph, chains.backward, chains.periods_backward, cost, price, self.future))


def _sound(bound: float) -> float:
    """A sum that has overflowed proves nothing."""
    return bound if np.isfinite(bound) else -np.inf
