"""One round of column generation, in the objective's units. It knows nothing of SCIP."""

import math
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seqmatch.plugin import Ban, Lifeline
from seqmatch_scip.goals import Goal
from seqmatch_scip.parts import Parts
from seqmatch_scip.pricers import ShortestPath
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.lagrangian import Candidate, Prices
from seqmatch_scip.tree.bans import excluded

Known = Container[tuple[int, Lifeline]]
_BATCH_EVERY = 5
"""Beside another pricer, the batch adds its own lifelines in every such round."""
_RAY_TOLERANCE = 1e-9
"""As a part of the ray's size."""


class StoppedError(Exception):
    """The search ended in mid-round, so the round proves nothing."""


@dataclass(frozen=True, eq=False)
class Duals:
    """The master's dual solution, or its proof of infeasibility."""

    prices: Prices
    workers: Floats

    def reduced_cost(self, candidate: Candidate) -> float:
        cost = candidate.cost if self.prices.counts_value else 0.0
        rows, loads = candidate.coefficients
        return float(cost + self.prices.rows[rows] @ loads - self.workers[candidate.worker])


class Pricing:
    """The batch gives the bounds, and shows which workers can improve. The chosen pricer then has the first word."""

    def __init__(self, parts: Parts, goal: Goal, smoothing: float, centre: Prices | None) -> None:
        self._parts = parts
        self._goal = goal
        self.smoothing = smoothing
        self._rounds = 0
        self._bans: Sequence[Ban] = ()
        self.bound = -math.inf
        """The best Lagrangian bound of this node."""
        self.centre = centre
        """The prices that gave it; on entering a node, those that it was given."""

    def enter(self, bans: Sequence[Ban], centre: Prices | None) -> None:
        """Move to another node of the tree."""
        self._bans = bans
        self.bound = -math.inf
        self.centre = centre
        if centre is not None:
            self.bound, _ = self._cheapest(centre)

    def improving(self, duals: Duals, known: Known, tolerance: float) -> list[Candidate]:
        """New lifelines with a negative reduced cost; none only if there are none.

        The duals are smoothed towards the centre (Wentges), and less so each time that this finds nothing.
        """
        pulls = [self.smoothing, self.smoothing / 2] if self.centre and self.smoothing else []
        for pull in [*pulls, 0.0]:
            prices = _between(duals.prices, self.centre, pull) if self.centre and pull else duals.prices
            bound, plan = self._cheapest(prices)
            if bound > self.bound:
                self.bound = bound
                self.centre = prices
            if plan is not None and (found := self._useful(plan, prices, duals, known, tolerance)):
                return found
        return []

    def repairing(self, ray: Duals, known: Known) -> list[Candidate]:
        """Farkas pricing: lifelines that break the master's proof of infeasibility. If none does, it is checked."""
        tolerance = _RAY_TOLERANCE * (np.abs(ray.workers).max() or 1.0)
        bound, plan = self._cheapest(ray.prices)
        if plan is None or bound > tolerance:
            self.bound = math.inf
            return []
        return self._useful(plan, ray.prices, ray, known, tolerance)

    def _cheapest(self, prices: Prices) -> tuple[float, Ints | None]:
        """The bound at these prices, and everyone's cheapest lifeline under the bans; None if somebody has none.

        The batch knows no bans. The few workers whose lifeline breaks one are priced again, one at a time.
        """
        lagrangian = self._parts.lagrangian
        paths = lagrangian.cheapest(prices)
        plan = lagrangian.network.plan(paths.route)
        banned = np.flatnonzero(excluded(self._bans, np.arange(plan.shape[1]), plan)).tolist()
        if not banned:
            return lagrangian.bound(prices, paths.value), plan

        error = 0.0
        rewards = -lagrangian.form.periods * lagrangian.tolls(prices).min(initial=0.0)
        for worker in banned:
            self._stop_if_due()
            problem = self._parts.problems.at(worker, prices, self._bans)
            lifelines = ShortestPath().price(problem)
            if not lifelines:
                return math.inf, None
            plan[:, worker] = lifelines[0]
            error += lagrangian.rounding_error(problem.cost(lifelines[0]) + 2 * rewards)
        return lagrangian.bound(prices, lagrangian.paid(prices, lagrangian.batch.along(plan))) - error, plan

    def _useful(self, plan: Ints, prices: Prices, duals: Duals, known: Known, tolerance: float) -> list[Candidate]:
        """The columns to add, given the cheapest lifelines at `prices`."""

        def improves(candidate: Candidate) -> bool:
            return duals.reduced_cost(candidate) < -tolerance and (candidate.worker, candidate.lifeline) not in known

        parts = self._parts
        own = list(filter(improves, parts.lagrangian.candidates(plan)))
        if parts.pricer.is_batch or not own:
            return own

        answers = {cheapest.worker: self._ask(cheapest, prices, duals) for cheapest in own}
        chosen = list(filter(improves, parts.lagrangian.candidates_of(answers)))
        self._rounds += 1
        return chosen if chosen and self._rounds % _BATCH_EVERY else chosen + own

    def _ask(self, cheapest: Candidate, prices: Prices, duals: Duals) -> list[Lifeline]:
        """The chosen pricer's lifelines for one worker. There is a threshold only at the master's own duals."""
        self._stop_if_due()
        problem = self._parts.problems.at(cheapest.worker, prices, self._bans)
        if prices is duals.prices:
            problem = replace(problem, threshold=problem.cost(cheapest.lifeline) - duals.reduced_cost(cheapest))
        return self._parts.pricer.ask(problem)

    def _stop_if_due(self) -> None:
        if self._goal.reached:
            raise StoppedError


def _between(prices: Prices, centre: Prices, pull: float) -> Prices:
    return replace(
        prices,
        rows=pull * centre.rows + (1 - pull) * prices.rows,
        shortage_cost=pull * centre.shortage_cost + (1 - pull) * prices.shortage_cost,
    )
