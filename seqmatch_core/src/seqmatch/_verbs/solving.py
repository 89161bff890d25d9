"""The one entry point for solving."""

import math
import os
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.compiler import compile_revision
from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MAX_COST
from seqmatch._model.rows import PlanRow
from seqmatch._model.solution import tidy
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._revising.published import revising
from seqmatch._solving.incumbent import Clock, Incumbent, Progress
from seqmatch._solving.options import checked_options
from seqmatch._solving.search import Search
from seqmatch._solving.supervisor import supervise
from seqmatch._verbs.checking import check_rows
from seqmatch._verbs.reading import PlanLike, rows_of, time_of


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. `solution` is the best so far."""

    def __init__(self, solution: Solution) -> None:
        super().__init__()
        self.solution = solution


def solve(
    instance: Instance,
    solver: str = "auto",
    *,
    objective: str = "changes",
    min_size: int | None = None,
    time_limit: float = 10.0,
    gap: float = 0.0,
    seed: int = 0,
    threads: int | None = None,
    branching: str | None = None,
    pricer: str | None = None,
    options: Mapping[str, Any] | None = None,
    start: PlanLike | None = None,
    published: PlanLike | None = None,
    now: Any = None,
    deviation_cost: float = 1.0,
    callback: Callable[[Progress], object] | None = None,
    plugins: Iterable[object] = (),
) -> Solution:
    """Find a plan and a lower bound. The same call gives the same plan, unless the clock ends the search.

    Args:
        objective: "changes" or "switches".
        min_size: cover at least this many in every period, instead of as many as possible.
        time_limit: in seconds; may be `math.inf`.
        gap: stop once no plan can be better by more than this share (0.01 is 1%).
        options: the solver's own. `branching` and `pricer` are short for two of them.
        start: a valid plan to improve: a `Solution`, a path, or rows of worker, job, start and end.
        published: a plan to revise. Its rows before `now` are history, and from then on each worker-hour that differs
            from it costs `deviation_cost`. Doubts about it are added to the `warnings` of the solution's instance.
        callback: hears of every improvement, and of the state a few times a second. Return True to stop.
        plugins: objects or modules with hooks, to use beside the installed ones.

    Raises:
        InputError, InfeasibleError, PluginError; and on Ctrl-C `Interrupted`, which carries the best solution.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"solve takes an Instance, not a {type(instance).__name__}. Get one from seqmatch.read.")
    threads = cores() if threads is None else threads
    _check_range("time limit", time_limit, Real, 0, math.inf)
    _check_range("gap", gap, Real, 0, 1)
    _check_range("seed", seed, Integral, 0, 2**31 - 1)
    _check_range("count of threads", threads, Integral, 1, 1024)
    _check_range("deviation cost", deviation_cost, Real, 0, MAX_COST)
    time_limit, gap = float(time_limit), float(gap)
    registry = Registry(plugins)
    method = registry.get("solver", solver)
    named = {name: value for name, value in [("branching", branching), ("pricer", pricer)] if value is not None}
    own_options = checked_options(solver, method, {**(options or {}), **named})
    start_rows = None if start is None else rows_of(start, instance, registry)
    revision, moment = None, time_of(now, instance)
    if published is not None:
        instance, revision = revising(instance, rows_of(published, instance, registry), moment, deviation_cost)
    elif now is not None:
        raise InputError("A time for --now needs the published plan too. Give it with --from (published= in Python).")

    clock = Clock()
    form = compile_revision(instance, objective, min_size, revision)
    incumbent = Incumbent(form, clock, gap)
    search = Search(incumbent, registry, solver, time_limit, int(seed), int(threads))
    if start_rows is not None:
        search.start = _start_plan(instance, form, start_rows, min_size, moment)
        search.offer(search.start)
    interrupted = supervise(lambda: method.solve(form, search, **own_options), incumbent, time_limit, callback)
    with incumbent.lock:
        stats = dict(search.stats)
        if incumbent.plan is None:
            incumbent.offer(solver, form.first_plan)
            stats["fallback"] = True
        assert incumbent.plan is not None
        value, bound = tidy(incumbent.value), tidy(incumbent.bound)
        solution = Solution(instance, incumbent.plan, value, bound, objective, solver, clock.seconds, stats, revision)
    if interrupted:
        raise Interrupted(solution)
    return solution


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _check_range(name: str, value: Any, kind: type, low: float, high: float) -> None:
    if not isinstance(value, kind) or not low <= float(value) <= high:  # type: ignore[arg-type]
        sort = "a whole number" if kind is Integral else "a number"
        limits = f"from {low:.10g} to {high:.10g}" if high < math.inf else f"of {low:g} or more"
        raise InputError(f"The {name} is {value!r}, but must be {sort} {limits}.")


def _start_plan(
    instance: Instance, form: CompiledForm, rows: list[PlanRow], min_size: int | None, now: float | None
) -> Ints:
    """The rows as a plan of the form. A handover inside a period moves to the end of that period."""
    verdict = check_rows(instance, rows, "changes", min_size, now)
    if not verdict.valid:
        head = "The plan to start from is invalid. To mend an outdated plan, use --from instead of --start."
        raise InputError("\n  ".join([head, *map(str, verdict.faults[:10])]))
    at = np.searchsorted(verdict.instance.timeline.times, instance.timeline.times[:-1])
    plan = np.minimum(verdict.plan[at, : form.workers], form.idle)
    if now is not None:
        history = instance.timeline.times[:-1] < now
        plan[history] = form.first_plan[history]
    return plan
