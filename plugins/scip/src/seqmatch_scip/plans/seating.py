"""Rounding for a roster with rules, where only whole lifelines can be exchanged."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_scip.plans.tally_sums import TallyCosts
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.lagrangian import Lagrangian


@dataclass(frozen=True)
class SeatingParams:
    attraction: float = 4.0
    """What a sure edge earns when the shifts pick their first paths, in changes."""
    first_fine: float = 0.3
    """For one worker too many in a row, in changes."""
    last_fine: float = 4.0
    """In the greatest rewards for a seat."""
    fines: int = 24
    """The most rounds with a fine."""
    rounds: int = 30
    """The most rounds on the valid plan."""
    least_gain: float = 1e-9
    """As a part of the amounts compared."""


class Seating:
    """Each shift wishes for the path nearest to the shares, and the wishes are then made to fit.

    In a *round*, all shifts find their best answers to the rest in one batch, and take them in turn while they still
    gain. At first a row may overfill, at a fine that grows from round to round: so whoever loses least gives way. Then
    the wishes that fit are granted, and further rounds improve that valid plan. `finished` may end the rounds early.
    """

    def __init__(
        self, lagrangian: Lagrangian, shortage_cost: float, finished: Callable[[], bool], params: SeatingParams
    ) -> None:
        self._lagrangian = lagrangian
        self._finished = finished
        self._params = params
        self._seats = _Seats(lagrangian, shortage_cost)
        self._tallies = None
        greatest_worth = lagrangian.rows.worth.max(initial=0.0)
        if lagrangian.tallies:
            self._tallies = TallyCosts(lagrangian.tallies, lagrangian.network, shortage_cost)
            greatest_worth = max(greatest_worth, lagrangian.tallies.tallies.shortage.max())
        greatest_reward = shortage_cost * greatest_worth
        self._last_fine = params.last_fine * max(greatest_reward, lagrangian.change_cost)
        self._base = lagrangian.batch.along(lagrangian.network.base_plan)

    def __call__(self, shares: Floats) -> Ints:
        wishes = self._wishes(shares)
        draft = _Draft(self._lagrangian, self._seats, self._tallies, self._base.route, self._base.value)
        for shift, cost in enumerate(wishes.costs.tolist()):
            draft.move(shift, wishes.route, cost, least_gain=-np.inf)

        for _ in range(self._params.rounds):
            if self._finished() or not self._answer(draft):
                break
        return self._lagrangian.network.plan(draft.route)

    def _wishes(self, shares: Floats) -> "_Draft":
        params = self._params
        change_cost = self._lagrangian.change_cost
        route, costs = self._cheapest(-params.attraction * change_cost * shares)
        wishes = _Draft(self._lagrangian, self._seats, self._tallies, route, costs)

        for fine in np.geomspace(params.first_fine * change_cost, self._last_fine, params.fines).tolist():
            if self._finished() or not wishes.overfills():
                break
            wishes.fine = fine
            self._answer(wishes)
        return wishes

    def _answer(self, draft: "_Draft") -> bool:
        """One round of best answers. Returns whether any was taken."""
        network = self._lagrangian.network
        tolls = draft.tolls(self._last_fine)
        route, costs = self._cheapest(tolls)

        now = draft.costs + network.by_shift(tolls[draft.route])
        gains = now - costs - network.by_shift(tolls[route])
        least = self._params.least_gain * (np.abs(now) + self._lagrangian.change_cost)
        gaining = np.flatnonzero(gains > least)
        order = gaining[np.argsort(-gains[gaining], kind="stable")].tolist()
        return sum(draft.move(shift, route, costs[shift], least[shift]) for shift in order) > 0

    def _cheapest(self, tolls: Floats) -> tuple[Ints, Floats]:
        """The cheapest route, and by shift its cost without the tolls."""
        paths = self._lagrangian.batch.cheapest(tolls)
        return paths.route, paths.value - self._lagrangian.network.by_shift(tolls[paths.route])


class _Seats:
    """What it costs to take a row's next seat: minus its worth, or a fine if there is none."""

    def __init__(self, lagrangian: Lagrangian, shortage_cost: float) -> None:
        rows = lagrangian.rows
        unlimited = len(lagrangian.network.edges) + 1
        self._ends = np.pad(np.cumsum(rows.seats, axis=0), ((0, 0), (0, 1)), constant_values=unlimited)
        self._tolls = np.pad(-shortage_cost * rows.worth, ((0, 1), (0, 1)))

    def toll(self, rows: Ints, others: Ints, fine: float) -> Floats:
        """For each of these rows, when so many others are there. The row after the last is free and has no limit."""
        tier = (self._ends[:, rows] <= others).sum(axis=0)
        return np.where(tier < len(self._ends), self._tolls[tier, rows], fine)


class _Draft:
    """A route that changes one shift at a time. At an infinite fine, a valid one stays valid."""

    def __init__(
        self, lagrangian: Lagrangian, seats: _Seats, tallies: TallyCosts | None, route: Ints, costs: Floats
    ) -> None:
        self._seats = seats
        self._tallies = tallies
        self._sums = tallies.sums(route) if tallies else np.zeros(0)
        self._capacity = lagrangian.rows.capacity
        self._row = lagrangian.rows.of_edge
        self._first_step = lagrangian.network.first_step.tolist()
        self._loads = np.append(lagrangian.rows.loads(route), 0)
        self.route = route.copy()
        self.costs = costs.copy()
        """By shift."""
        self.fine = np.inf
        """For taking a seat that is not there, or going beyond a tally's hard limit."""

    def overfills(self) -> bool:
        if self._tallies and self._tallies.exceed_a_limit(self._sums):
            return True
        return bool((self._loads[:-1] > self._capacity).any())

    def tolls(self, highest_fine: float) -> Floats:
        """By edge: what its seat and its tallies cost its shift, if all others stay as they are."""
        tolls = self._seats.toll(np.arange(len(self._loads)), self._loads, self.fine)[self._row]
        held = self._row[self.route]
        tolls[self.route] = self._seats.toll(held, self._loads[held] - 1, self.fine)
        if self._tallies:
            tolls += self._tallies.tolls(self._sums, self.route, min(self.fine, highest_fine))
        return tolls

    def move(self, shift: int, route: Ints, cost: float, least_gain: float) -> bool:
        """Give a shift its path in `route`, if it gains more than `least_gain`."""
        steps = slice(self._first_step[shift], self._first_step[shift + 1])
        old = self._row[self.route[steps]]
        new = self._row[route[steps]]

        self._loads[old] -= 1
        before = self.costs[shift] + self._seats.toll(old, self._loads[old], self.fine).sum()
        after = cost + self._seats.toll(new, self._loads[new], self.fine).sum()
        change = np.zeros(0)
        if self._tallies:
            change = self._tallies.sums(route[steps]) - self._tallies.sums(self.route[steps])
            after += self._tallies.rise(self._sums, change, self.fine)
        moves = bool(before - after > least_gain)
        self._loads[new if moves else old] += 1

        if moves:
            self.route[steps] = route[steps]
            self.costs[shift] = cost
            self._sums += change
        return moves
