"""The Lagrangian bound. It is true for any multipliers, since each worker's best answer to them is found exactly."""

from collections.abc import Callable

import numpy as np

from seqmatch_rota.kernels.responses import answer
from seqmatch_rota.kernels.schedules import TOO_LARGE
from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.loads import crowding_costs, shortages
from seqmatch_rota.model.records import ALL, ALL_AS_COSTED, Floats, Penalty, Prices, Request, Workspace


class Lagrangian:
    """Its value at some multipliers bounds weight × cost + shortage cost × shortage, for every shortage cost."""

    def __init__(
        self, model: Model, multipliers: Floats, weight: float, space: Workspace, must_stop: Callable[[], bool]
    ) -> None:
        self._model = model
        self._multipliers = multipliers
        self._weight = weight
        self.of_workers = self._best_answers(space, must_stop)

    def value(self, shortage_cost: float) -> float:
        """Each load's cost less its price is convex, so it is least at a kink, or where crowding meets the price."""
        problem = self._model.problem
        loads, multipliers = problem.loads, self._multipliers
        everybody = len(problem.workers)
        lowest = np.zeros(multipliers.shape[1])
        lowest[problem.entries["load"][problem.entries["sign"] < 0]] = -everybody
        highest = np.minimum(loads.capacity, everybody)
        crowding = self._weight * loads.crowding
        beyond = np.divide(multipliers, 2 * crowding, out=np.zeros(highest.shape), where=crowding > 0)
        tiers = np.moveaxis(np.cumsum(loads.wanted, axis=2), -1, 0)

        least = np.full(highest.shape, np.inf)
        for kink in (lowest, highest, loads.free + np.rint(beyond.clip(0)), *tiers):
            people = np.broadcast_to(kink, highest.shape).clip(lowest, highest)
            cost = self._weight * crowding_costs(loads, people) + shortage_cost * shortages(loads, people)
            least = np.minimum(least, cost - multipliers * people)
        return self.of_workers + float(least.sum())

    def _best_answers(self, space: Workspace, must_stop: Callable[[], bool]) -> float:
        """A worker whose program is too large answers without the limits of the week, which keeps the bound true."""
        model = self._model
        problem = model.problem
        unlimited = problem._replace(workers=problem.workers.copy())
        unlimited.workers["counts_days"] = unlimited.workers["counts_units"] = 0
        prices = Prices(self._multipliers, -self._multipliers, np.zeros(len(problem.seconds)), self._weight)
        terms = (Penalty(self._multipliers), prices)
        rota = model.empty_rota()

        total = self._weight * model.constant
        for group in model.like_workers:
            for number, workers in enumerate(group):
                if must_stop():
                    return -np.inf
                request = Request(among=ALL_AS_COSTED if number else ALL)
                cost = answer(problem, rota, np.array(workers[:1]), *terms, request, space)
                if cost == TOO_LARGE:
                    cost = answer(unlimited, rota, np.array(workers[:1]), *terms, request, space)
                total += len(workers) * cost
        return total
