"""One round of column generation, in the objective's units. It knows nothing of SCIP."""

import math
from collections import deque
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from seqmatch import PluginError
from seqmatch.plugin import Ban, Edges, Lifeline, Pricer, PricingProblem
from seqmatch_scip.pricers import ShortestPath

Found = list[tuple[int, Lifeline]]
_POOL_SIZE = 10
"""Lifelines a worker."""
_BOUND_EVERY = 5
"""Rounds between two exact ones, when the pricer is not our own."""


class StoppedError(Exception):
    """The search ended in mid-round, so the round proves nothing."""


@dataclass(frozen=True)
class Duals:
    places: NDArray[np.float64]
    """Periods × places; never above 0."""
    workers: list[float]


class Pricing:
    """Looks in the pool, then asks the pricer. Only our own shortest path is believed when it comes to bounds."""

    def __init__(self, edges: Edges, pricer: Pricer, name: str, smoothing: float, finished: Callable[[], bool]) -> None:
        self.form, self.plain = edges.form, PricingProblem.of(edges)
        self.pricer, self.name, self.smoothing, self.finished = pricer, name, smoothing, finished
        self.exact = pricer if type(pricer) is ShortestPath else ShortestPath()
        self.pool: list[deque[Lifeline]] = [deque(maxlen=_POOL_SIZE) for _ in self.plain]
        self.rounds = 0
        self.centre: NDArray[np.float64] | None = None
        self.enter([])

    def enter(self, bans: Sequence[Ban]) -> None:
        """Move to another node of the tree."""
        self.bans = [[ban for ban in bans if ban.worker in (None, worker)] for worker in range(len(self.plain))]
        self.bound = -math.inf
        """The best Lagrangian bound of this node. `centre` holds the duals that gave it."""

    def improving(self, duals: Duals, known: Container[tuple[int, Lifeline]], tolerance: float) -> Found:
        """New lifelines with a negative reduced cost; none only if there are none.

        The duals are smoothed towards the centre (Wentges), and less so each time that this finds nothing.
        """
        rows = duals.places.tolist()

        def improves(worker: int, lifeline: Lifeline) -> bool:
            paid = self.plain[worker].cost(lifeline) - sum(map(list.__getitem__, rows, lifeline))
            return paid < duals.workers[worker] - tolerance and (worker, lifeline) not in known

        pooled = [(w, line) for w, lines in enumerate(self.pool) for line in lines if improves(w, line)]
        if found := [(w, line) for w, line in pooled if not any(ban.excludes(w, line) for ban in self.bans[w])]:
            return found
        self.rounds += 1
        for pull in dict.fromkeys([self.smoothing, self.smoothing / 2, 0.0] if self.centre is not None else [0.0]):
            prices = duals.places if self.centre is None else pull * self.centre + (1 - pull) * duals.places
            problems = self._problems(prices, duals.workers if not pull else None, True)
            for pricer in self._pricers():
                offered = self._ask(pricer, problems)
                if pricer is self.exact:
                    self._bound_from(offered, problems, prices)
                for worker, lifeline in offered:
                    if improves(worker, lifeline):
                        found.append((worker, lifeline))
                    elif lifeline not in self.pool[worker] and (worker, lifeline) not in known:
                        self.pool[worker].append(lifeline)
                if found and self.rounds % _BOUND_EVERY:
                    break
            if found:
                break
        return list(dict.fromkeys(found))

    def repairing(self, ray: Duals, known: Container[tuple[int, Lifeline]]) -> Found:
        """Farkas pricing: lifelines that break the master's proof of infeasibility. If none does, it is checked."""
        problems, size = self._problems(ray.places, ray.workers, False), max(map(abs, ray.workers)) or 1.0
        for pricer in self._pricers():
            # No cost is negative, so only a worker with a positive dual can break the proof.
            offered = self._ask(pricer, [p for p in problems if p.threshold > 0 or pricer is self.exact])
            breaking = [(w, line) for w, line in offered if problems[w].cost(line) < ray.workers[w] - 1e-9 * size]
            if found := [column for column in breaking if column not in known]:
                return list(dict.fromkeys(found))
        if self._lagrangian(offered, problems, ray.places) > 1e-9 * size:
            self.bound = math.inf
        return []

    def _pricers(self) -> list[Pricer]:
        return [self.pricer] if self.pricer is self.exact else [self.pricer, self.exact]

    def _problems(
        self, prices: NDArray[np.float64], thresholds: list[float] | None, costs: bool
    ) -> list[PricingProblem]:
        rows = prices.tolist()
        return [
            replace(
                plain,
                costs=[
                    {p: costs * c - row[p] for p, c in own.items()} for own, row in zip(plain.costs, rows, strict=True)
                ],
                weights=plain.weights if costs else [0.0] * len(plain.weights),
                bans=self.bans[plain.worker],
                threshold=thresholds[plain.worker] if thresholds else math.inf,
            )
            for plain in self.plain
        ]

    def _ask(self, pricer: Pricer, problems: list[PricingProblem]) -> Found:
        offered = []
        for problem in problems:
            if self.finished():
                raise StoppedError
            for given in pricer.price(problem) or ():
                lifeline = tuple(given) if isinstance(given, Sequence | np.ndarray) else ()
                if pricer is not self.exact and not problem.allows(lifeline):
                    raise PluginError(
                        f"The pricer {self.name} gave worker {problem.worker} the invalid lifeline {given!r}: "
                        "it needs a place on offer in every period, and must break no ban."
                    )
                offered.append((problem.worker, tuple(map(int, lifeline))))
        return offered

    def _bound_from(self, cheapest: Found, problems: list[PricingProblem], prices: NDArray[np.float64]) -> None:
        bound = self.form.constant + self._lagrangian(cheapest, problems, prices)
        if bound > self.bound:
            self.bound, self.centre = bound, prices

    def _lagrangian(self, cheapest: Found, problems: list[PricingProblem], prices: NDArray[np.float64]) -> float:
        """Σ cheapest lifelines + Σ capacity · dual, less what rounding can have added. True for any duals up to 0."""
        if len(cheapest) < len(problems):
            return math.inf
        paid = math.fsum(problems[worker].cost(lifeline) for worker, lifeline in cheapest)
        earned = math.fsum((self.form.capacity * prices).ravel().tolist())
        return paid + earned - 1e-15 * (self.form.periods + 2) * (paid - earned)
