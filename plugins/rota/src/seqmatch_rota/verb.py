"""The function behind `seqmatch.rota` and the command."""

import math
import os
from collections.abc import Callable
from numbers import Integral, Real
from typing import Any

from seqmatch import InputError, Instance, Progress, Solution
from seqmatch.plugin import step_of
from seqmatch_rota.run import Limits, Run
from seqmatch_rota.search.incumbent import Goal

_HIGHEST_COST = 1e9
_LARGEST_SEED = 2**31 - 1
_MOST_THREADS = 1024


def rota(
    instance: Instance,
    *,
    shortage_cost: float | None = None,
    step: Any = None,
    time_limit: float = 10.0,
    gap: float = 0.0,
    seed: int = 0,
    threads: int | None = None,
    callback: Callable[[Progress], object] | None = None,
) -> Solution:
    """Keep the settled shifts, add others within the contracts, and plan the jobs in them.

    The arguments mean what those of `solve` do. The solution's instance has all the shifts, and its objective and
    its bound are the rota's cost.

    Raises:
        InputError, InfeasibleError; and on Ctrl-C `Interrupted`, which carries the best solution.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"rota takes an Instance, not a {type(instance).__name__}. Get one from seqmatch.read.")
    if instance.contracts is None:
        raise InputError(
            "To choose shifts, the roster needs a table of contracts. One row without a worker is enough: give the "
            "shortest_shift, longest_shift and rest of all. To plan within given shifts, use `seqmatch run`."
        )
    shortage_cost = instance.settings.shortage_cost if shortage_cost is None else shortage_cost
    threads = _cores() if threads is None else threads
    _check("shortage cost", shortage_cost or 0, Real, 0, _HIGHEST_COST)
    _check("time limit", time_limit, Real, 0, math.inf)
    _check("gap", gap, Real, 0, 1)
    _check("seed", seed, Integral, 0, _LARGEST_SEED)
    _check("count of threads", threads, Integral, 1, _MOST_THREADS)

    goal = Goal(shortage_cost=None if shortage_cost is None else float(shortage_cost), gap=float(gap))
    limits = Limits(time_limit=float(time_limit), seed=int(seed), threads=int(threads), callback=callback)
    return Run(instance, step_of(step, instance), goal, limits).solution()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _check(name: str, value: Any, kind: type, low: float, high: float) -> None:
    if not isinstance(value, kind) or not low <= float(value) <= high:  # type: ignore[arg-type]
        sort = "a whole number" if kind is Integral else "a number"
        raise InputError(f"The {name} is {value!r}, but must be {sort} from {low:.10g} to {high:.10g}.")
