"""The restricted master program (4.3.1) in SCIP: a row for each worker, and those of the relaxation."""

from collections.abc import Callable, Iterable, Sequence
from math import floor, log2
from typing import Any

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, Model, quicksum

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

        self.constant = lagrangian.network.constant
        self.size = max(reference - self.constant, 0.0) or 1.0
        self.unit = _unit(self.size, goal.step)

        self._worker_rows = [self._row(quicksum([]) == 1) for _ in range(lagrangian.form.workers)]
        self._rows = [
            self._row(quicksum([]) == seats if full else quicksum([]) <= seats)
            for seats, full in zip(lagrangian.rows.capacity.tolist(), lagrangian.rows.full.tolist(), strict=True)
        ]

    def transform(self) -> None:
        """From here on SCIP works on its own copy of the problem."""
        model = self.model
        self._solving = True
        self._worker_rows = [model.getTransformedCons(row) for row in self._worker_rows]
        self._rows = [model.getTransformedCons(row) for row in self._rows]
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
            for row in candidate.rows.tolist():
                model.addConsCoeff(self._rows[row], column, 1.0)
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
        return solution

    def duals(self) -> Duals:
        return self._read(self.model.getDualsolLinear, self.unit, counts_value=True)

    def ray(self) -> Duals:
        return self._read(self.model.getDualfarkasLinear, 1.0, counts_value=False)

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

    def _row(self, constraint: Any) -> Any:
        return self.model.addCons(constraint, modifiable=True, separate=False)

    def _in_units(self, cost: float) -> float:
        dearest = _DEAREST * self.size
        return min(max(cost, -dearest), dearest) / self.unit

    def _read(self, dual: Callable[[Any], float], unit: float, counts_value: bool) -> Duals:
        prices = -unit * np.array([dual(row) for row in self._rows])
        workers = unit * np.array([dual(row) for row in self._worker_rows])
        return Duals(prices=Prices(rows=prices, counts_value=counts_value), workers=workers)


def _plain_model(seed: int) -> Any:
    """SCIP without all that does not know of the columns still to come."""
    model = Model()
    model.hideOutput()
    for switch in (model.setPresolve, model.setSeparating, model.setHeuristics):
        switch(SCIP_PARAMSETTING.OFF)
    model.disablePropagation()
    model.setParams(_SETTINGS)
    model.setParam("randomization/randomseedshift", seed)
    return model


def _unit(size: float, step: float) -> float:
    """The objective's own step, unless that is too fine."""
    return step if size < _UNITS_A_PLAN * step else 2.0 ** floor(log2(size)) / _UNITS_A_PLAN
