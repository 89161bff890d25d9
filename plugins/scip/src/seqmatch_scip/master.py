"""The restricted master program (4.3.1) in SCIP: a row for each worker, and for each place that can overfill."""

from collections.abc import Callable, Sequence
from math import floor, log2
from typing import Any

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, Model, quicksum

from seqmatch.plugin import Ban, Column, Edges, Lifeline, PricingProblem
from seqmatch_scip.pricing import Duals


class Master:
    """Costs are in `unit`s, which suit SCIP's absolute tolerances for a plan that costs about `worth`."""

    def __init__(self, edges: Edges, problems: list[PricingProblem], worth: float, seed: int) -> None:
        form = self.form = edges.form
        self.problems, self.worth = problems, worth - form.constant or 1.0
        self.unit = form.step if self.worth < 1e6 * form.step else 2.0 ** (floor(log2(self.worth)) - 20)
        self.columns: dict[tuple[int, Lifeline], Any] = {}
        self.model = model = Model()
        model.hideOutput()
        for switch in (model.setPresolve, model.setSeparating, model.setHeuristics):
            switch(SCIP_PARAMSETTING.OFF)  # none of these knows of the columns that are still to come
        model.disablePropagation()
        model.setParams({"presolving/maxrestarts": 0, "misc/usesymmetry": 0, "conflict/enable": False})
        model.setParams({"misc/catchctrlc": False, "randomization/randomseedshift": seed, "lp/disablecutoff": 1})
        wanted = np.zeros(form.capacity.shape, int)
        np.add.at(wanted, (edges.period, edges.place), 1)
        keep = {"modifiable": True, "separate": False}
        self.worker_rows = [model.addCons(quicksum([]) == 1, **keep) for _ in range(form.workers)]
        self.place_rows = {
            (t, place): model.addCons(quicksum([]) <= int(form.capacity[t, place]), **keep)
            for t, place in np.argwhere(wanted > form.capacity).tolist()
        }
        self.solving = False

    def transform(self) -> None:
        """From here on SCIP works on its own copy of the problem."""
        model, self.solving = self.model, True
        self.worker_rows = [model.getTransformedCons(row) for row in self.worker_rows]
        self.place_rows = {key: model.getTransformedCons(row) for key, row in self.place_rows.items()}
        self.columns = {key: model.getTransformedVar(column) for key, column in self.columns.items()}

    def add(self, worker: int, lifeline: Lifeline) -> Any:
        """A column has no upper bound, or SCIP would price it again. A huge cost is cut, as no good plan pays it."""
        if (worker, lifeline) not in self.columns:
            cost = min(self.problems[worker].cost(lifeline), 1000 * self.worth) / self.unit
            column = self.model.addVar(vtype="I", obj=cost, pricedVar=self.solving)
            for row in [self.worker_rows[worker], *map(self.place_rows.get, enumerate(lifeline))]:
                if row is not None:
                    self.model.addConsCoeff(row, column, 1.0)
            self.columns[worker, lifeline] = column
        return self.columns[worker, lifeline]

    def solution(self, plan: np.ndarray, heuristic: Any = None) -> Any:
        columns = [self.add(worker, tuple(lifeline)) for worker, lifeline in enumerate(plan.T.tolist())]
        solution = self.model.createSol(heuristic)
        for column in columns:
            self.model.setSolVal(solution, column, 1.0)
        return solution

    def duals(self) -> Duals:
        return self._read(self.model.getDualsolLinear, self.unit)

    def ray(self) -> Duals:
        return self._read(self.model.getDualfarkasLinear, 1.0)

    def point(self, solution: Any = None) -> list[Column]:
        """The columns with a share in a solution; by default, in that of the LP."""
        shares = ((key, self.model.getSolVal(solution, column)) for key, column in self.columns.items())
        return [Column(*key, share) for key, share in shares if share > 1e-7]

    def forbid(self, bans: Sequence[Ban], since: int = 0) -> None:
        """Fix at 0, in the present node, the banned columns from the `since`-th on."""
        for (worker, lifeline), column in list(self.columns.items())[since:]:
            if any(ban.excludes(worker, lifeline) for ban in bans) and column.getUbLocal() > 0:
                self.model.chgVarUb(column, 0.0)

    def _read(self, dual: Callable[[Any], float], unit: float) -> Duals:
        places = np.zeros(self.form.capacity.shape)
        for key, row in self.place_rows.items():
            places[key] = min(dual(row), 0.0) * unit
        return Duals(places, [dual(row) * unit for row in self.worker_rows])
