"""The relaxation as a whole: lifelines at given prices, and the bound that they prove."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seqmatch.plugin import CompiledForm, Lifeline
from seqmatch_scip.relaxation.arrays import Bools, Floats, Ints, ranges
from seqmatch_scip.relaxation.batch import Batch, Paths
from seqmatch_scip.relaxation.network import Network
from seqmatch_scip.relaxation.rows import Coefficients, Rows, rows_of
from seqmatch_scip.relaxation.tally_rows import TallyRows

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
    """Those of the seats, and then those of the tallies."""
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
    coefficients: Coefficients


class Lagrangian:
    """The network, its rows and its shortest paths. `full` is periods × places: where every plan fills the place."""

    def __init__(self, form: CompiledForm, network: Network, full: Bools) -> None:
        self.form = form
        self.network = network
        self.rows = rows_of(form, network, full)
        self.tallies = TallyRows(form.rules.tallies, network) if form.rules and form.rules.tallies else None
        self.row_count = len(self.rows) + len(self.tallies or ())
        self.batch = Batch(network)
        self._seats = slice(len(self.rows))
        self._tallied = slice(len(self.rows), None)

    @cached_property
    def least_worth(self) -> float:
        """Of any seat or tally that is worth something."""
        worth = self.rows.worth[self.rows.seats > 0]
        if self.tallies:
            worth = np.r_[worth, self.tallies.tallies.shortage]
        return float(worth[worth > 0].min()) if worth.any() else 1.0

    @cached_property
    def change_cost(self) -> float:
        """What a typical change costs. It is the scale of the prices."""
        paid = self.network.cost[self.network.cost > 0]
        return float(np.quantile(paid, 0.5, method="lower")) if len(paid) else 1.0

    @property
    def size(self) -> int:
        """A measure for the work that it takes: the rows and the shifts."""
        return self.row_count + len(self.network.shifts)

    def step_sizes(self, prices: Prices) -> Floats:
        """By row: the unit in which its price moves. A high price moves faster, and that of a large row slower."""
        return (self.change_cost + _STEP_BY_PRICE * np.abs(prices.rows)) / self._inertia

    def tolls(self, prices: Prices) -> Floats:
        """By edge."""
        tolls = self.rows.tolls(prices.rows[self._seats])
        return tolls + self.tally_tolls(prices) if self.tallies else tolls

    def tally_tolls(self, prices: Prices) -> Floats:
        assert self.tallies
        return self.tallies.tolls(prices.rows[self._tallied])

    def loads(self, route: Ints) -> Floats:
        """By row."""
        return np.concatenate([rows.loads(route) for rows in self._kinds_of_rows], dtype=np.float64)

    def mean_loads(self, shares: Floats) -> Floats:
        return np.concatenate([rows.mean_loads(shares) for rows in self._kinds_of_rows])

    def moved(self, prices: Prices, loads: Floats, step: Floats) -> Prices:
        """The prices after a proximal step along the excess of these loads."""
        own = self._seats
        moved = self.rows.moved(prices.rows[own], loads[own], step[own], prices.shortage_cost)
        if self.tallies:
            own = self._tallied
            tallied = self.tallies.moved(
                prices.rows[own], loads[own], step[own], prices.shortage_cost, prices.counts_value
            )
            moved = np.r_[moved, tallied]
        return replace(prices, rows=moved)

    def changes_a_seat(self, shortage_cost: float) -> float:
        """How many changes the least seat is worth; at least 1."""
        return max(shortage_cost * self.least_worth / self.change_cost, 1.0)

    def shortage_cost_of(self, changes: float) -> float:
        """The cost at which the least seat is worth about this many changes. As a power of 2, it scales exactly."""
        return 2.0 ** round(math.log2(changes * self.change_cost / self.least_worth))

    def cheapest(self, prices: Prices, bias: Floats | None = None) -> Paths:
        """Each shift's cheapest path. With a `bias`, which is a further toll by edge, they prove nothing."""
        tolls = self.tolls(prices)
        if bias is not None:
            tolls += bias
        return self.batch.cheapest(tolls, costs=prices.counts_value)

    def paid(self, prices: Prices, paths: Paths) -> Floats:
        """By shift: what the paths from `Batch.along` come to at these prices."""
        tolls = self.network.by_shift(self.tolls(prices)[paths.route])
        return tolls + paths.value if prices.counts_value else tolls

    def bound(self, prices: Prices, cheapest: Floats) -> float:
        """The bound from the values of the cheapest paths, less all that rounding can have added. Any prices do."""
        of_seats = prices.rows[self._seats]
        tallied = most_paid = 0.0
        if self.tallies:
            tallied = self.tallies.dual_value(prices.rows[self._tallied], prices.shortage_cost, prices.counts_value)
            most_paid = self.tallies.most_paid(prices.rows[self._tallied])
        terms = np.concatenate(
            [
                cheapest,
                self.rows.seat_terms(of_seats, prices.shortage_cost).ravel(),
                [self.network.constant if prices.counts_value else 0.0, tallied],
                [prices.shortage_cost * self.rows.shortage, -prices.shortage_cost * prices.shortage_limit],
            ]
        )

        # A path's value hides the rewards that cancel its costs, so count the greatest reward in each of its periods.
        reward = np.zeros(self.form.periods)
        np.maximum.at(reward, self.rows.period, -of_seats)
        size = np.abs(terms).sum() + 2 * (reward @ self._shifts_at + 2 * most_paid)
        return float(terms.sum() - self.rounding_error(size))

    def rounding_error(self, size: float) -> float:
        """How far off a sum of paths can be, if its terms come to `size` without their signs."""
        return _EPSILON * (_ROUNDINGS_A_PERIOD * self.form.periods + _ROUNDINGS_OF_A_SUM) * size

    def candidates(self, plan: Ints, workers: list[int] | None = None) -> list[Candidate]:
        """The lifelines of these workers, or of all. Each must be valid; together they may overfill."""
        paths = self.batch.along(plan)
        costs = self.network.by_worker(paths.value).tolist()
        first = np.searchsorted(self.network.edge_worker[paths.route], np.arange(self.form.workers + 1))
        return [
            Candidate(
                worker=worker,
                lifeline=tuple(plan[:, worker].tolist()),
                cost=costs[worker],
                coefficients=self._coefficients(paths.route[first[worker] : first[worker + 1]]),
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

    @property
    def _kinds_of_rows(self) -> list[Rows | TallyRows]:
        return [self.rows, self.tallies] if self.tallies else [self.rows]

    def _coefficients(self, edges: Ints) -> Coefficients:
        seats = self.rows.coefficients(edges)
        if not self.tallies:
            return seats
        tallied = self.tallies.coefficients(edges)
        return Coefficients(
            rows=np.r_[seats.rows, len(self.rows) + tallied.rows], loads=np.r_[seats.loads, tallied.loads]
        )

    @cached_property
    def _inertia(self) -> Floats:
        of_seats = np.sqrt(np.maximum(self.rows.capacity, 1))
        return np.r_[of_seats, self.tallies.inertia] if self.tallies else of_seats

    @cached_property
    def _shifts_at(self) -> Ints:
        """By period: how many shifts run."""
        shifts = self.network.shifts
        return np.bincount(ranges(shifts.start, shifts.length), minlength=self.form.periods)
