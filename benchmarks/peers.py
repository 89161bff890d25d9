"""One timed run, in a process of its own: `python -m benchmarks.peers SOLVER INSTANCE SECONDS cold|started`.

It prints a JSON line of seconds, plan and bound at each improvement. The peers get the thesis's compact model (4.2.1)
with default settings but for a gap of 0. Building it, and finding the greedy start, are not timed.
"""

import json
import math
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import seqmatch
from benchmarks.instances import named
from seqmatch.plugin import CompactModel, LinearModel, compile_instance

MEMORY = 10 * 2**30
ALMOST_A_STEP = 1.99
"""Changes move in steps of 2, so a smaller gap is a proof."""
Start = np.ndarray | None
Tell = Callable[[float, float], None]


def _teller() -> Tell:
    began = time.perf_counter()
    last = [math.inf, 0.0]

    def tell(plan: float, bound: float) -> None:
        now = [
            min(last[0], round(plan) if abs(plan) < 1e15 else math.inf),
            max(last[1], bound if abs(bound) < 1e15 else 0),
        ]
        if now != last:
            last[:] = now
            print(json.dumps([time.perf_counter() - began, *now]), flush=True)

    return tell


def _rows(model: CompactModel) -> Iterator[tuple[list[int], list[int], bool, int]]:
    for row, (first, last) in enumerate(zip(model.row_start, model.row_start[1:], strict=False)):
        equal = model.row_lower[row] == model.row_upper[row]
        side = int(model.row_upper[row])
        yield model.column[first:last].tolist(), model.coefficient[first:last].astype(int).tolist(), equal, side


def highs_for(model: LinearModel, start: Start, seconds: float) -> Any:
    """HiGHS, ready to run."""
    import highspy

    solver = highspy.Highs()
    count = len(model.cost)
    for name, value in {"output_flag": False, "time_limit": seconds, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    everything = np.arange(count, dtype=np.int32)
    solver.addVars(count, np.zeros(count), model.upper)
    solver.changeColsCost(count, everything, model.cost)
    solver.changeColsIntegrality(count, everything, np.ones(count, np.uint8))
    matrix = model.row_start[:-1].astype(np.int32), model.column.astype(np.int32), model.coefficient
    solver.addRows(len(model.row_lower), model.row_lower, model.row_upper, len(model.column), *matrix)
    if start is not None:
        solver.setSolution(count, everything, start)
    return solver


def highs(model: CompactModel, start: Start, seconds: float) -> None:
    solver = highs_for(model, start, seconds)
    solver.setOptionValue("mip_abs_gap", ALMOST_A_STEP)
    tell = _teller()
    for events in (solver.cbMipImprovingSolution, solver.cbMipInterrupt):
        events.subscribe(lambda event: tell(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound))
    solver.run()
    info = solver.getInfo()
    tell(info.objective_function_value if info.primal_solution_status == 2 else math.inf, info.mip_dual_bound)


def scip(model: CompactModel, start: Start, seconds: float) -> None:
    from pyscipopt import SCIP_EVENTTYPE, Model, quicksum

    solver = Model()
    solver.hideOutput()
    x = [solver.addVar(vtype="B", obj=cost) for cost in model.cost.tolist()]
    for columns, values, equal, side in _rows(model):
        total = quicksum(value * x[column] for column, value in zip(columns, values, strict=True))
        solver.addCons(total == side if equal else total <= side)
    if start is not None:
        plan = solver.createSol()
        for column in np.flatnonzero(start):
            solver.setSolVal(plan, x[column], 1)
        solver.addSol(plan)
    solver.setParams({"limits/time": seconds, "limits/absgap": ALMOST_A_STEP})
    tell = _teller()

    def look(*_: object) -> None:
        tell(solver.getSolObjVal(solver.getBestSol()) if solver.getNSols() else math.inf, solver.getDualbound())

    solver.attachEventHandlerCallback(look, [SCIP_EVENTTYPE.BESTSOLFOUND, SCIP_EVENTTYPE.LPSOLVED], "look")
    solver.optimize()
    look()


def cpsat(model: CompactModel, start: Start, seconds: float) -> None:
    from ortools.sat.python import cp_model

    program = cp_model.CpModel()
    solver = cp_model.CpSolver()
    x = [program.new_bool_var("") for _ in model.cost]
    for columns, values, equal, side in _rows(model):
        total = cp_model.LinearExpr.weighted_sum([x[column] for column in columns], values)
        program.add(total == side if equal else total <= side)
    program.minimize(cp_model.LinearExpr.weighted_sum(x, model.cost.astype(int).tolist()))
    for variable, value in zip(x, [] if start is None else start.astype(int).tolist(), strict=False):
        program.add_hint(variable, value)
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 8  # fewer switch off its best searches
    solver.parameters.absolute_gap_limit = ALMOST_A_STEP
    tell = _teller()
    solver.best_bound_callback = lambda bound: tell(math.inf, bound)

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            tell(self.objective_value, self.best_objective_bound)

    if solver.solve(program, Listener()) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        tell(solver.objective_value, solver.best_objective_bound)


def main(solver: str, name: str, seconds: str, start: str) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    instance = named(name)
    if solver == "seqmatch":

        def tell(now: Any) -> None:
            print(
                json.dumps([now.seconds, math.inf if now.objective is None else now.objective, now.bound]), flush=True
            )

        tell(seqmatch.solve(instance, time_limit=float(seconds), callback=tell))
        return
    model = CompactModel.build(compile_instance(instance).edges(), "thesis")
    values = None
    if start == "started":
        greedy = seqmatch.solve(instance, "greedy", time_limit=math.inf)
        values = model.values(greedy.plan)
        print(json.dumps([0, greedy.objective, 0]), flush=True)  # a peer that drops its start leaves the user with it
    {"highs": highs, "scip": scip, "cpsat": cpsat}[solver](model, values, float(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
