"""The relaxation as a whole: lifelines at given prices, and the bound that they prove."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seqmatch.plugin import CompiledForm, Lifeline
from seqmatch_scip.relaxation.arrays import Bools, Floats, Ints, ranges
from seqmatch_scip.relaxation.batch import Batch, Paths
from seqmatch_scip.relaxation.network import Network
from seqmatch_scip.relaxation.rows import rows_of

_STEP_BY_PRICE = 0.15
"""Priorities put prices far apart, and steps of one size would take long to reach the high ones."""
_EPSILON = float(np.finfo(np.float64).eps) / 2
_ROUNDINGS_A_PERIOD = 6
_ROUNDINGS_OF_A_SUM = 48
"""numpy adds in pairs, so this is enough for any length."""


@dataclass(frozen=True, eq=False)
class Prices:
    """A point of the Lagrangian dual. It gives a bound on

    value, if `counts_value`  +  shortage_cost × (shortage − shortage_limit)
    """

    rows: Floats
    counts_value: bool = True
    shortage_cost: float = 0.0
    shortage_limit: float = 0.0


@dataclass(frozen=True, eq=False)
class Candidate:
    """A lifeline with all that makes it a column of the master."""

    worker: int
    lifeline: Lifeline
    cost: float
    """Within the worker's shifts."""
    rows: Ints


class Lagrangian:
    """The network, its rows and its shortest paths. `full` is periods × places: where every plan fills the place."""

    def __init__(self, form: CompiledForm, network: Network, full: Bools) -> None:
        self.form = form
        self.network = network
        self.rows = rows_of(form, network, full)
        self.batch = Batch(network)

    @cached_property
    def change_cost(self) -> float:
        """What a typical change costs. It is the scale of the prices."""
        paid = self.network.cost[self.network.cost > 0]
        return float(np.quantile(paid, 0.5, method="lower")) if len(paid) else 1.0

    @property
    def size(self) -> int:
        """A measure for the work that it takes: the rows and the shifts."""
        return len(self.rows) + len(self.network.shifts)

    def step_sizes(self, prices: Prices) -> Floats:
        """By row: the unit in which its price moves. A high price moves faster, and that of a large row slower."""
        return (self.change_cost + _STEP_BY_PRICE * np.abs(prices.rows)) / self._crowding

    def changes_a_seat(self, shortage_cost: float) -> float:
        """How many changes the least seat is worth; at least 1."""
        return max(shortage_cost * self.rows.least_worth / self.change_cost, 1.0)

    def shortage_cost_of(self, changes: float) -> float:
        """The cost at which the least seat is worth about this many changes. As a power of 2, it scales exactly."""
        return 2.0 ** round(math.log2(changes * self.change_cost / self.rows.least_worth))

    def cheapest(self, prices: Prices, bias: Floats | None = None) -> Paths:
        """Each shift's cheapest path. With a `bias`, which is a further toll by edge, they prove nothing."""
        tolls = self.rows.tolls(prices.rows)
        if bias is not None:
            tolls += bias
        return self.batch.cheapest(tolls, costs=prices.counts_value)

    def paid(self, prices: Prices, paths: Paths) -> Floats:
        """By shift: what the paths from `Batch.along` come to at these prices."""
        tolls = self.network.by_shift(self.rows.tolls(prices.rows)[paths.route])
        return tolls + paths.value if prices.counts_value else tolls

    def bound(self, prices: Prices, cheapest: Floats) -> float:
        """The bound from the values of the cheapest paths, less all that rounding can have added. Any prices do."""
        terms = np.concatenate(
            [
                cheapest,
                self.rows.seat_terms(prices.rows, prices.shortage_cost).ravel(),
                [self.network.constant if prices.counts_value else 0.0],
                [prices.shortage_cost * self.rows.shortage, -prices.shortage_cost * prices.shortage_limit],
            ]
        )

        # A path's value hides the rewards that cancel its costs, so count the greatest reward in each of its periods.
        reward = np.zeros(self.form.periods)
        np.maximum.at(reward, self.rows.period, -prices.rows)
        size = np.abs(terms).sum() + 2 * reward @ self._shifts_at
        return float(terms.sum() - self.rounding_error(size))

    def rounding_error(self, size: float) -> float:
        """How far off a sum of paths can be, if its terms come to `size` without their signs."""
        return _EPSILON * (_ROUNDINGS_A_PERIOD * self.form.periods + _ROUNDINGS_OF_A_SUM) * size

    def candidates(self, plan: Ints, workers: list[int] | None = None) -> list[Candidate]:
        """The lifelines of these workers, or of all. Each must be valid; together they may overfill."""
        paths = self.batch.along(plan)
        costs = self.network.by_worker(paths.value).tolist()
        row = self.rows.of_edge[paths.route]
        has_row = row < len(self.rows)
        row = row[has_row]
        first = np.searchsorted(self.network.edge_worker[paths.route[has_row]], np.arange(self.form.workers + 1))
        return [
            Candidate(
                worker=worker,
                lifeline=tuple(plan[:, worker].tolist()),
                cost=costs[worker],
                rows=row[first[worker] : first[worker + 1]],
            )
            for worker in (range(self.form.workers) if workers is None else workers)
        ]

    def candidates_of(self, lifelines: dict[int, list[Lifeline]]) -> list[Candidate]:
        """The same for any number of lifelines by worker. It takes one pass for everyone's first, and so on."""
        found = []
        for rank in range(max(map(len, lifelines.values()), default=0)):
            workers = [worker for worker, own in lifelines.items() if rank < len(own)]
            plan = self.network.base_plan.copy()
            for worker in workers:
                plan[:, worker] = lifelines[worker][rank]
            found += self.candidates(plan, workers)
        return found

    @cached_property
    def _crowding(self) -> Floats:
        return np.sqrt(np.maximum(self.rows.capacity, 1))

    @cached_property
    def _shifts_at(self) -> Ints:
        """By period: how many shifts run."""
        shifts = self.network.shifts
        return np.bincount(ranges(shifts.start, shifts.length), minlength=self.form.periods)
