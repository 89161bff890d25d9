"""The restricted master program (4.3.1) in SCIP: a row for each worker, and those of the relaxation."""

from collections.abc import Callable, Iterable, Sequence
from math import floor, log2
from typing import Any

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, ExprCons, Model, quicksum

from seqmatch.plugin import Ban, Column, Lifeline
from seqmatch_scip.goals import Goal
from seqmatch_scip.relaxation.arrays import Ints
from seqmatch_scip.relaxation.lagrangian import Candidate, Lagrangian, Prices
from seqmatch_scip.tree.bans import excluded
from seqmatch_scip.tree.pricing import Duals

_UNITS_A_PLAN = 2**20
"""SCIP's tolerances are absolute. They suit plans that cost up to about this many units."""
_DEAREST = 1000
"""A cost is cut at this many times the plan's, as no good plan pays it."""
_LEAST_SHARE = 1e-7
_SETTINGS = {
    "presolving/maxrestarts": 0,
    "misc/usesymmetry": 0,
    "misc/catchctrlc": False,
    "conflict/enable": False,
    "lp/disablecutoff": 1,
}


class Master:
    """Its objective is the goal's figure less `constant`, in `unit`s that suit a plan whose figure is `reference`."""

    def __init__(self, lagrangian: Lagrangian, goal: Goal, reference: float) -> None:
        self.lagrangian = lagrangian
        self._goal = goal
        self._solving = False
        self.model = _plain_model(goal.search.seed)
        self.columns: dict[tuple[int, Lifeline], Any] = {}

        steps = lagrangian.tallies.steps if lagrangian.tallies else None
        self._least_shortage = lagrangian.rows.shortage + (steps.least_shortage if steps else 0.0)
        self.constant = goal.shortage_cost * self._least_shortage
        if goal.counts_value:
            self.constant += lagrangian.network.constant + (steps.least_cost if steps else 0.0)
        self.size = max(reference - self.constant, 0.0) or 1.0
        self.unit = _unit(self.size, goal.step)

        self._worker_rows = [self._row(quicksum([]) == 1) for _ in range(lagrangian.form.workers)]
        self._rows = [*self._seat_rows(), *self._tally_rows()]
        self._limit_rows = self._shortage_rows()
        """The one row that holds the shortage to the goal's limit, or none."""
        self._vacancies = self._add_vacancies()
        """By tier and row: how many of its seats stay empty, where that counts."""
        self._steps = self._add_steps()

    def transform(self) -> None:
        """From here on SCIP works on its own copy of the problem."""
        model = self.model
        self._solving = True
        self._worker_rows = [model.getTransformedCons(row) for row in self._worker_rows]
        self._rows = [model.getTransformedCons(row) for row in self._rows]
        self._limit_rows = [model.getTransformedCons(row) for row in self._limit_rows]
        self._vacancies = {key: model.getTransformedVar(vacancy) for key, vacancy in self._vacancies.items()}
        self._steps = [model.getTransformedVar(step) for step in self._steps]
        self.columns = {key: model.getTransformedVar(column) for key, column in self.columns.items()}

    def add(self, candidates: Iterable[Candidate]) -> None:
        """A column has no upper bound, or SCIP would price it again."""
        model = self.model
        for candidate in candidates:
            key = (candidate.worker, candidate.lifeline)
            if key in self.columns:
                continue
            cost = candidate.cost if self._goal.counts_value else 0.0
            column = model.addVar(vtype="I", obj=self._in_units(cost), pricedVar=self._solving)
            model.addConsCoeff(self._worker_rows[candidate.worker], column, 1.0)
            rows, loads = candidate.coefficients
            for row, load in zip(rows.tolist(), loads.tolist(), strict=True):
                model.addConsCoeff(self._rows[row], column, load)
            self.columns[key] = column

    def add_trade(self, row: int, seats: float, cost: float) -> Any:
        """A variable from 0 to 1 that takes up `seats` in one row, and is no lifeline."""
        trade = self.model.addVar(ub=1.0, obj=self._in_units(cost))
        self.model.addConsCoeff(self._rows[row], trade, seats)
        return trade

    def solution(self, plan: Ints) -> Any:
        """A plan as a solution of SCIP's. Its columns are added."""
        candidates = self.lagrangian.candidates(plan)
        self.add(candidates)
        solution = self.model.createSol()
        for candidate in candidates:
            self.model.setSolVal(solution, self.columns[candidate.worker, candidate.lifeline], 1.0)

        empty = self.lagrangian.rows.empty_seats(self.lagrangian.rows.loads(self.lagrangian.network.taken(plan)))
        for seats, vacancy in self._vacancies.items():
            self.model.setSolVal(solution, vacancy, float(empty[seats]))
        if tallied := self.lagrangian.tallies:
            for step, value in zip(self._steps, tallied.steps.values(tallied.tallies.sums(plan)).tolist(), strict=True):
                self.model.setSolVal(solution, step, value)
        return solution

    def duals(self) -> Duals:
        return self._read(self.model.getDualsolLinear, self.unit, self._goal.counts_value, self._goal.shortage_cost)

    def ray(self) -> Duals:
        return self._read(self.model.getDualfarkasLinear, unit=1.0, counts_value=False, shortage_cost=0.0)

    def point(self, solution: Any = None) -> list[Column]:
        """The columns with a share in a solution; by default, in that of the LP."""
        point = []
        for (worker, lifeline), column in self.columns.items():
            share = column.getLPSol() if solution is None else self.model.getSolVal(solution, column)
            if share > _LEAST_SHARE:
                point.append(Column(worker=worker, lifeline=lifeline, share=share))
        return point

    def forbid(self, bans: Sequence[Ban], since: int = 0) -> None:
        """Fix at 0, in the present node, the banned columns from the `since`-th on."""
        keys = list(self.columns)[since:]
        if not bans or not keys:
            return
        workers, lifelines = zip(*keys, strict=True)
        for index in np.flatnonzero(excluded(bans, np.array(workers), np.array(lifelines).T)).tolist():
            column = self.columns[keys[index]]
            if column.getUbLocal() > 0:
                self.model.chgVarUb(column, 0.0)

    def _seat_rows(self) -> list[Any]:
        """Lifelines and vacancies together fill the seats that count, and no more than there are."""
        rows = self.lagrangian.rows
        least = np.where(rows.full, rows.capacity, (rows.seats * (rows.worth > 0)).sum(axis=0))
        return [
            self._row(ExprCons(quicksum([]), lhs=lower or None, rhs=upper))
            for lower, upper in zip(least.tolist(), rows.capacity.tolist(), strict=True)
        ]

    def _tally_rows(self) -> list[Any]:
        """Lifelines and steps together come to each tally's cheapest sum."""
        tallied = self.lagrangian.tallies
        loads = (tallied.steps.cheapest / tallied.unit).tolist() if tallied else []
        return [self._row(quicksum([]) == load) for load in loads]

    def _shortage_rows(self) -> list[Any]:
        if self._goal.shortage_limit is None:
            return []
        avoidable = max(self._goal.shortage_limit - self._least_shortage, 0.0)
        return [self._row(quicksum([]) <= avoidable / self.lagrangian.least_worth)]

    def _add_vacancies(self) -> dict[tuple[int, int], Any]:
        rows = self.lagrangian.rows
        return {
            (tier, row): self._add_slack(
                row, load=1.0, most=rows.seats[tier, row], cost=0.0, worth=rows.worth[tier, row]
            )
            for tier, row in np.argwhere(rows.seats * rows.worth > 0).tolist()
        }

    def _add_steps(self) -> list[Any]:
        tallied = self.lagrangian.tallies
        if not tallied:
            return []
        steps = tallied.steps
        rows = len(self.lagrangian.rows) + steps.tally
        loads = -steps.direction / tallied.unit[steps.tally]
        return list(map(self._add_slack, rows, loads, steps.width, steps.cost, steps.shortage))

    def _add_slack(self, row: int, load: float, most: float, cost: float, worth: float) -> Any:
        """A variable that is no lifeline. Each unit of it adds `cost` to the value, and `worth` to the shortage."""
        in_the_goal = cost * self._goal.counts_value + self._goal.shortage_cost * worth
        slack = self.model.addVar(ub=float(most), obj=self._in_units(float(in_the_goal)))
        self.model.addConsCoeff(self._rows[row], slack, float(load))
        for limit_row in self._limit_rows if worth else ():
            self.model.addConsCoeff(limit_row, slack, float(worth) / self.lagrangian.least_worth)
        return slack

    def _row(self, constraint: Any) -> Any:
        return self.model.addCons(constraint, modifiable=True, separate=False)

    def _in_units(self, cost: float) -> float:
        dearest = _DEAREST * self.size
        return min(max(cost, -dearest), dearest) / self.unit

    def _read(self, dual: Callable[[Any], float], unit: float, counts_value: bool, shortage_cost: float) -> Duals:
        """The dual of the limit on the shortage is a further shortage cost."""
        for row in self._limit_rows:
            shortage_cost += max(-unit * dual(row), 0.0) / self.lagrangian.least_worth
        prices = Prices(
            rows=-unit * np.array([dual(row) for row in self._rows]),
            counts_value=counts_value,
            shortage_cost=shortage_cost,
            shortage_limit=self._goal.shortage_limit or 0.0,
        )
        return Duals(prices=prices, workers=unit * np.array([dual(row) for row in self._worker_rows]))


def _plain_model(seed: int) -> Any:
    """SCIP without all that does not know of the columns still to come."""
    model = Model()
    model.hideOutput()
    for switch in (model.setPresolve, model.setSeparating, model.setHeuristics):
        switch(SCIP_PARAMSETTING.OFF)
    model.disablePropagation()
    model.setParams(_SETTINGS)
    model.setParam("randomization/randomseedshift", seed)
    # If pricing is stopped while no integer variable is free, as before the first column, SCIP fails instead of ending.
    model.addVar(vtype="B")
    return model


def _unit(size: float, step: float) -> float:
    """The objective's own step, unless that is too fine."""
    return step if size < _UNITS_A_PLAN * step else 2.0 ** floor(log2(size)) / _UNITS_A_PLAN
