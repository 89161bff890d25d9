"""Rounding for a roster with rules, where only whole lifelines can be exchanged."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.lagrangian import Lagrangian


@dataclass(frozen=True)
class SeatingParams:
    attraction: float = 4.0
    """What a sure edge earns when the shifts pick their first paths, in changes."""
    rounds: int = 30
    """The most rounds of best answers."""
    least_gain: float = 1e-9
    """As a part of the amounts compared."""


class Seating:
    """The surest shift first, each takes the path nearest to the shares, if there is room for it.

    Then, round by round, all shifts find their best answers to the rest in one batch, and take them in turn while they
    still gain. The plan is valid at every moment, so `finished` may end it early.
    """

    def __init__(
        self, lagrangian: Lagrangian, shortage_cost: float, finished: Callable[[], bool], params: SeatingParams
    ) -> None:
        self._lagrangian = lagrangian
        self._finished = finished
        self._params = params
        self._seats = _Seats(lagrangian, shortage_cost)
        self._base = lagrangian.batch.along(lagrangian.network.base_plan)

    def __call__(self, shares: Floats) -> Ints:
        lagrangian = self._lagrangian
        draft = _Draft(lagrangian, self._seats, self._base.route, self._base.value)

        route, costs = self._cheapest(-self._params.attraction * lagrangian.change_cost * shares)
        sureness = lagrangian.network.by_shift(shares[route]) / lagrangian.network.shifts.length
        for shift in np.argsort(-sureness, kind="stable").tolist():
            draft.move(shift, route, costs[shift], least_gain=-np.inf)

        for _ in range(self._params.rounds):
            if self._finished() or not self._answer(draft):
                break
        return lagrangian.network.plan(draft.route)

    def _answer(self, draft: "_Draft") -> bool:
        """One round of best answers. Returns whether any was taken."""
        network = self._lagrangian.network
        tolls = draft.tolls()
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
    """What it costs to take a row's next seat: minus its worth, or infinitely much if there is none."""

    def __init__(self, lagrangian: Lagrangian, shortage_cost: float) -> None:
        rows = lagrangian.rows
        unlimited = len(lagrangian.network.edges) + 1
        self._ends = np.pad(np.cumsum(rows.seats, axis=0), ((0, 0), (0, 1)), constant_values=unlimited)
        self._tolls = np.pad(-shortage_cost * rows.worth, ((0, 1), (0, 1)))
        self._tolls[-1] = np.inf

    def toll(self, rows: Ints, others: Ints) -> Floats:
        """For each of these rows, when so many others are there. The row after the last is free and has no limit."""
        tier = (self._ends[:, rows] <= others).sum(axis=0)
        return self._tolls[tier, rows]


class _Draft:
    """A valid plan, as a route, that changes one shift at a time."""

    def __init__(self, lagrangian: Lagrangian, seats: _Seats, route: Ints, costs: Floats) -> None:
        self._seats = seats
        self._row = lagrangian.rows.of_edge
        self._first_step = lagrangian.network.first_step.tolist()
        self._loads = np.append(lagrangian.rows.loads(route), 0)
        self.route = route.copy()
        self.costs = costs.copy()
        """By shift."""

    def tolls(self) -> Floats:
        """By edge: what its seat costs its shift, if all others stay as they are."""
        tolls = self._seats.toll(np.arange(len(self._loads)), self._loads)[self._row]
        held = self._row[self.route]
        tolls[self.route] = self._seats.toll(held, self._loads[held] - 1)
        return tolls

    def move(self, shift: int, route: Ints, cost: float, least_gain: float) -> bool:
        """Give a shift its path in `route`, if there is room and it gains more than `least_gain`."""
        steps = slice(self._first_step[shift], self._first_step[shift + 1])
        old = self._row[self.route[steps]]
        new = self._row[route[steps]]

        self._loads[old] -= 1
        before = self.costs[shift] + self._seats.toll(old, self._loads[old]).sum()
        after = cost + self._seats.toll(new, self._loads[new]).sum()
        moves = bool(before - after > least_gain)
        self._loads[new if moves else old] += 1

        if moves:
            self.route[steps] = route[steps]
            self.costs[shift] = cost
        return moves
