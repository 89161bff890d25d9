"""Asks a pricer about single workers, by the public protocol."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from seqmatch import PluginError
from seqmatch.plugin import Ban, Lifeline, Pricer, PricingProblem
from seqmatch_scip.pricers.shortest_path import ShortestPath
from seqmatch_scip.relaxation.lagrangian import Lagrangian, Prices

_MOST_LIFELINES = 10
"""Of one answer, only this many are kept: the cheapest."""


class Problems:
    """Writes out a worker's pricing problem. `build` gives those without prices, and is called at the first need."""

    def __init__(self, lagrangian: Lagrangian, build: Callable[[], Sequence[PricingProblem]]) -> None:
        self._lagrangian = lagrangian
        self._build = build
        self._prices: Prices | None = None
        self._of_seats = np.zeros(lagrangian.form.capacity.shape)
        self._of_tallies = np.zeros(0)

    def at(self, worker: int, prices: Prices, bans: Sequence[Ban] = ()) -> PricingProblem:
        plain = self._plain[worker]
        weight = float(prices.counts_value)
        costs = [
            {place: weight * cost + by_place[place] for place, cost in own.items()}
            for own, by_place in zip(plain.costs, self._table_of(worker, prices), strict=True)
        ]
        return replace(
            plain,
            costs=costs,
            weights=[weight * own for own in plain.weights],
            bans=[ban for ban in bans if ban.worker in (None, worker)],
            graph_weight=weight,
        )

    @cached_property
    def _plain(self) -> Sequence[PricingProblem]:
        return self._build()

    def _table_of(self, worker: int, prices: Prices) -> list[list[float]]:
        """A worker's tolls by period and place. Each period's are raised alike, so that none is negative."""
        lagrangian = self._lagrangian
        rows = lagrangian.rows
        if prices is not self._prices:
            self._prices = prices
            self._of_seats[rows.period, rows.place] = prices.rows[: len(rows)]
            if lagrangian.tallies:
                self._of_tallies = lagrangian.tally_tolls(prices)

        table = self._of_seats.copy()
        if lagrangian.tallies:
            edges = lagrangian.network.edges
            own = slice(*np.searchsorted(lagrangian.network.edge_worker, [worker, worker + 1]))
            table[edges.period[own], edges.place[own]] += self._of_tallies[own]
        return (table - table.min(axis=1, keepdims=True).clip(max=0.0)).tolist()


class ChosenPricer:
    """The pricer that the user named. All that it says is checked, and no bound rests on it."""

    def __init__(self, pricer: Pricer, name: str) -> None:
        self._pricer = pricer
        self._name = name
        self.is_batch = type(pricer) is ShortestPath
        """Whether the batch does the same for all workers at once, so that it need not be asked."""

    def ask(self, problem: PricingProblem) -> list[Lifeline]:
        lifelines = {self._checked(problem, given) for given in self._pricer.price(problem) or ()}
        return sorted(lifelines, key=problem.cost)[:_MOST_LIFELINES]

    def _checked(self, problem: PricingProblem, given: object) -> Lifeline:
        lifeline = tuple(given) if isinstance(given, Sequence | np.ndarray) else ()
        if not problem.allows(lifeline):
            raise PluginError(
                f"The pricer {self._name} gave worker {problem.worker} the invalid lifeline {given!r}: "
                "it needs a place on offer in every period, and must break no ban or rule."
            )
        return tuple(map(int, lifeline))
