"""Rosters with shares, runs and company, beside CP-SAT: `python -m benchmarks.fairness [--seconds S] [ROSTER...]`.

Cover comes first. A cell is the weighted shortage, the objective, and the worst set's root mean square distance from
the shares, in hours. Every plan is scored by `seqmatch.check`.
"""

import argparse
import json
import subprocess
import sys
import time
from collections import defaultdict

import numpy as np

import seqmatch
from benchmarks.command import run_command, stored
from benchmarks.instances import WITH_TALLIES, named
from benchmarks.practitioner import Practitioner
from benchmarks.report import table
from seqmatch.plugin import CompiledForm, compile_instance

_OUR_SECONDS = (1, 10)
_COVER_FIRST = 10_000
"""A shortage cost that no other cost in a neighbourhood outweighs."""
_SECONDS_A_NEIGHBOURHOOD = 0.3
_FIRST_SIZE = 8
"""In shifts. It grows while CP-SAT solves the neighbourhoods in time, and else shrinks."""
_GROWTH = 1.1
_FEWEST_SHIFTS = 2


def neighbourhood_search(
    instance: seqmatch.Instance, form: CompiledForm, plan: np.ndarray, seconds: float
) -> np.ndarray:
    """CP-SAT on a few simultaneous shifts at a time, which beats the whole model by far. Only CP-SAT is timed."""
    from ortools.sat.python import cp_model

    assert form.rules is not None
    shifts = form.rules.calls
    rng = np.random.default_rng(0)
    size = float(_FIRST_SIZE)
    while seconds > 0:
        is_short = (form.loads(plan) < form.rules.cover.count.sum(axis=0)).any(axis=1)
        periods = np.flatnonzero(is_short) if is_short.any() and rng.integers(2) else (shifts.start + shifts.end) // 2
        period = rng.choice(periods)
        running = np.flatnonzero((shifts.start <= period) & (period < shifts.end))
        built = Practitioner(instance, form, plan, free=rng.permutation(running)[: round(size)])

        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = _SECONDS_A_NEIGHBOURHOOD
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.max_presolve_iterations = 1
        began = time.perf_counter()
        status = solver.solve(built.model)
        seconds -= time.perf_counter() - began

        size = min(size * _GROWTH, len(running)) if status == cp_model.OPTIMAL else size / _GROWTH
        size = max(size, _FEWEST_SHIFTS)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            plan = min(built.plan(solver), plan, key=form.value)
    return plan


def run_peer(name: str, seconds: float) -> None:
    """Prints the verdict as JSON. The start is seqmatch's own plan before any search."""
    first = seqmatch.solve(named(name), time_limit=0)
    form = compile_instance(first.instance, shortage_cost=_COVER_FIRST)
    plan = neighbourhood_search(first.instance, form, first.plan, seconds)
    verdict = seqmatch.check(first.instance, seqmatch.Solution(first.instance, plan, objective=0, bound=0))
    assert verdict.valid, verdict.faults[0]
    print(json.dumps(verdict.to_dict()))


def peer_cell(name: str, seconds: float) -> str:
    call = f"from benchmarks.fairness import run_peer; run_peer({name!r}, {seconds})"
    return _cell(json.loads(subprocess.check_output([sys.executable, "-c", call])))


def our_cell(name: str, seconds: float) -> str:
    run = run_command(stored(named(name), name), f"--time-limit={seconds}")
    bounds = f"{run.result['weighted_short_bound']:g} and {run.result['bound']:.0f}"
    return f"{_cell(run.result)}; bounds {bounds}; {run.megabytes} MB"


def _cell(result: dict) -> str:
    differences = defaultdict(list)
    for row in result["shares"]:
        differences[row["on"]].append(row["difference"] or 0)
    off_share = max(np.sqrt(np.mean(np.square(own))) for own in differences.values())
    return f"{result['weighted_short']:g}, {result['objective']:.0f}, {off_share:.2f} h"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rosters", nargs="*", default=list(WITH_TALLIES), help=", ".join(WITH_TALLIES))
    parser.add_argument("--seconds", type=float, default=60, help="for each run of CP-SAT")
    given = parser.parse_args()

    def row(name: str) -> list[str]:
        return [name, *(our_cell(name, seconds) for seconds in _OUR_SECONDS), peer_cell(name, given.seconds)]

    our_cell(given.rosters[0], 1)  # compiles the kernels
    header = ["roster", *(f"seqmatch, {seconds} s" for seconds in _OUR_SECONDS), f"CP-SAT, {given.seconds:g} s"]
    table("fairness", header, map(row, given.rosters))


if __name__ == "__main__":
    main()
