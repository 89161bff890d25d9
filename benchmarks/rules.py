"""Rosters with rules, beside CP-SAT and HiGHS: `python -m benchmarks.rules [--seconds S] [ROSTER...]`.

Each run has a process of its own. Every plan is scored by `seqmatch.check`. Building a peer's model is not timed.
"""

import argparse
import json
import math
import subprocess
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import seqmatch
from benchmarks.command import run_command, stored
from benchmarks.instances import SHORTAGE_COST, WITH_RULES, named
from benchmarks.practitioner import Practitioner
from benchmarks.report import table
from seqmatch.plugin import CompactModel, compile_instance

_OUR_SECONDS = (1, 10)
_OVERRUN = 120
"""Seconds for building a model and for overrunning the limit, after which a run is killed."""
_CP_SAT_WORKERS = 8
"""Fewer switch off its best searches."""


class Found(NamedTuple):
    plan: np.ndarray | None
    bound: float


def cp_sat(instance: seqmatch.Instance, start: np.ndarray | None, seconds: float) -> Found:
    from ortools.sat.python import cp_model

    built = Practitioner(instance, compile_instance(instance, shortage_cost=SHORTAGE_COST), start)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = _CP_SAT_WORKERS
    if solver.solve(built.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Found(plan=None, bound=0)
    return Found(plan=built.plan(solver), bound=solver.best_objective_bound)


def highs(instance: seqmatch.Instance, start: np.ndarray | None, seconds: float) -> Found:
    """On the flows through our own state graphs, whose LP is far tighter than that of the practitioner's model."""
    import highspy

    from benchmarks.peers import highs_for

    model = CompactModel.of(compile_instance(instance, shortage_cost=SHORTAGE_COST))
    solver = highs_for(model, None if start is None else model.values(start), seconds)
    solver.setOptionValue("mip_lp_solver", "ipm")  # the simplex method does not finish the root
    solver.run()
    info = solver.getInfo()
    has_plan = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    plan = model.plan(solver.getSolution().col_value) if has_plan else None
    return Found(plan=plan, bound=model.constant + info.mip_dual_bound)


PEERS: dict[str, Callable[[seqmatch.Instance, np.ndarray | None, float], Found]] = {"CP-SAT": cp_sat, "HiGHS": highs}


def run_peer(peer: str, name: str, seconds: float, started: bool) -> None:
    """Prints the plan's objective and the bound as JSON: first those of the start, in case the peer is killed."""
    swept = seqmatch.solve(named(name), "sweep", shortage_cost=SHORTAGE_COST, time_limit=math.inf)
    objective = swept.objective if started else math.inf
    print(json.dumps([objective, 0]), flush=True)

    found = PEERS[peer](swept.instance, swept.plan if started else None, seconds)
    if found.plan is not None:
        solution = seqmatch.Solution(swept.instance, found.plan, objective=0, bound=0)
        verdict = seqmatch.check(swept.instance, solution, shortage_cost=SHORTAGE_COST)
        assert verdict.valid, verdict.faults[0]
        objective = min(objective, verdict.objective)
    print(json.dumps([objective, max(found.bound, 0)]), flush=True)


def peer_cell(peer: str, name: str, seconds: float, started: bool) -> str:
    call = f"from benchmarks.rules import run_peer; run_peer({peer!r}, {name!r}, {seconds}, {started})"
    try:
        printed = subprocess.check_output([sys.executable, "-c", call], timeout=seconds + _OVERRUN)
    except subprocess.TimeoutExpired as overrun:
        printed = overrun.output
    return _cell(*json.loads(printed.splitlines()[-1]))


def our_cell(name: str, seconds: float) -> str:
    """The whole command, from a JSON file."""
    run = run_command(stored(named(name), name), f"--shortage-cost={SHORTAGE_COST}", f"--time-limit={seconds}")
    return f"{_cell(run.result['objective'], run.result['bound'])} in {run.seconds:.1f} s"


def _cell(objective: float, bound: float) -> str:
    return f"{objective:.0f} / {bound:.0f}".replace("inf", "none")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rosters", nargs="*", default=list(WITH_RULES), help=", ".join(WITH_RULES))
    parser.add_argument("--seconds", type=float, default=60, help="for each run of a peer; 0 leaves them out")
    given = parser.parse_args()
    peers = [(peer, started) for peer in PEERS for started in (False, True) if given.seconds]

    def row(name: str) -> list[str]:
        ours = [our_cell(name, seconds) for seconds in _OUR_SECONDS]
        return [name, *ours, *(peer_cell(peer, name, given.seconds, started) for peer, started in peers)]

    our_cell(given.rosters[0], 1)  # compiles the kernels
    header = [f"seqmatch, {seconds} s" for seconds in _OUR_SECONDS]
    header += [f"{peer}, {'started' if started else 'cold'}" for peer, started in peers]
    table("rules", ["roster", *header], map(row, given.rosters))


if __name__ == "__main__":
    main()
