"""The method of multipliers: workers answer prices one after another, and then the multipliers take a step."""

import math

import numpy as np

from seqmatch_rota.kernels.prices import step_multipliers
from seqmatch_rota.kernels.responses import answer
from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.records import SAMPLE, Ints, Penalty, Request, Rota, Workspace
from seqmatch_rota.model.workspace import free_prices
from seqmatch_rota.search.first_rota import reach_of


class Chain:
    """One rota and its multipliers, as they change together. `weight` is that of all costs but the shortage's."""

    def __init__(
        self, model: Model, rota: Rota, penalty: Penalty, weight: float, random: np.random.Generator, space: Workspace
    ) -> None:
        loads = model.problem.loads
        self.rota = rota.copy()
        self.multipliers = penalty.multipliers.copy()
        self.prices = free_prices(model.problem, weight)
        self._problem = model.problem._replace(loads=loads._replace(crowding=weight * loads.crowding))
        self._penalty = penalty._replace(multipliers=self.multipliers)
        self._random = random
        self._space = space
        self._reach = reach_of(model)

    def sweep(self, strength: float = math.inf, step: float = 0.0) -> None:
        """Step the multipliers, and let every worker answer once. By default they pay the true costs."""
        self.set_prices(strength, step)
        self.let_answer(self._random.permutation(len(self._problem.workers)))

    def set_prices(self, strength: float = math.inf, step: float = 0.0) -> None:
        self._penalty = self._penalty._replace(strength=strength)
        step_multipliers(self._problem, self._penalty, self.rota.load, step, self.prices)

    def let_answer(self, workers: Ints) -> None:
        request = Request(among=SAMPLE, reach=self._reach, adopts=True, seed=int(self._random.integers(2**31)))
        answer(self._problem, self.rota, workers, self._penalty, self.prices, request, self._space)


def load_kernels(model: Model, space: Workspace) -> None:
    """Load or compile them, by letting nobody answer."""
    penalty = Penalty(multipliers=np.zeros(model.problem.loads.capacity.shape))
    chain = Chain(model, model.empty_rota(), penalty, 1.0, np.random.default_rng(0), space)
    chain.set_prices()
    chain.let_answer(np.zeros(0, np.int64))
