"""The one entry point for solving."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

from seqmatch._errors import InputError
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._solving.incumbent import Progress
from seqmatch._solving.options import checked_options
from seqmatch._solving.running import Method, cores
from seqmatch._verbs.arguments import check_is_an_instance, check_range
from seqmatch._verbs.checking import warned_of_contracts
from seqmatch._verbs.model import DEVIATION_COST, NOTIFY_COST, OBJECTIVE, Overrides
from seqmatch._verbs.remembering import PlanLike, recall
from seqmatch._verbs.searching import Interrupted as Interrupted
from seqmatch._verbs.searching import search
from seqmatch._verbs.situation import News

_LARGEST_SEED = 2**31 - 1
_MOST_THREADS = 1024


def solve(
    instance: Instance,
    solver: str = "auto",
    *,
    objective: str = OBJECTIVE,
    min_size: int | None = None,
    shortage_cost: float | None = None,
    step: Any = None,
    return_cost: float | None = None,
    idle_cost: float | None = None,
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
    absent: Iterable[Any] = (),
    back: Iterable[str] = (),
    keep: Iterable[Any] = (),
    deviation_cost: float = DEVIATION_COST,
    notify_cost: float = NOTIFY_COST,
    encoding: str | None = None,
    callback: Callable[[Progress], object] | None = None,
    plugins: Iterable[object] = (),
) -> Solution:
    """Find a plan and a lower bound. The same call gives the same plan, unless the clock ends the search.

    An argument that is given wins over the same entry in the roster's table of settings.

    Args:
        objective: "changes" or "switches".
        min_size: cover at least this many in every period, instead of as many as possible.
        shortage_cost: count this much for each weighted worker-hour short, instead of putting cover first.
        step: the grid on which rules may end a stint, in minutes or as a length.
        return_cost: paid each time a worker, after a gap within a shift, takes up another job than the last one.
        idle_cost: paid for each hour present without a job.
        time_limit: in seconds; may be `math.inf`.
        gap: stop once no plan can be better by more than this share (0.01 is 1%).
        options: the solver's own. `branching` and `pricer` are short for two of them.
        start: a valid plan to improve: a `Solution`, a path, or rows of worker, job, start and end.
        published: a plan to revise. Its rows before `now` are history, and from then on each worker-hour that differs
            from it costs `deviation_cost`. Doubts about it are added to the `warnings` of the solution's instance.
            What was edited by hand in a file of ours is kept unless cover or a rule needs otherwise, and the bound is
            then for the plans that keep as much of it.
        absent: who is away, from `now` on: names, texts like "Ada 11:00-13:00", or rows of worker, start and end.
            The absences that `published` remembers hold too.
        back: the names of those whose remembered absence ends.
        keep: rows of `published` to treat as edits by hand. A `PlanRow` with the job "" keeps its worker idle.
        notify_cost: in a revision, paid once for each worker whose plan differs.
        encoding: that of the files `start` and `published`.
        callback: hears of every improvement, and of the state a few times a second. Return True to stop.
        plugins: objects or modules with hooks, to use beside the installed ones.

    Raises:
        InputError, InfeasibleError, PluginError; and on Ctrl-C `Interrupted`, which carries the best solution.
    """
    check_is_an_instance("solve", instance)
    for what, is_given in {"A time for --now": now is not None, "A notify cost": notify_cost, "keep": keep}.items():
        if is_given and published is None:
            raise InputError(f"{what} needs the published plan too. Give it with --from (published= in Python).")

    registry = Registry(plugins)
    shorthands = {"branching": branching, "pricer": pricer}
    given_options = {**(options or {}), **{name: value for name, value in shorthands.items() if value is not None}}
    method = Method(
        solver=solver,
        options=checked_options(solver, registry.get("solver", solver), given_options),
        time_limit=time_limit,
        gap=gap,
        seed=seed,
        threads=cores() if threads is None else threads,
        callback=callback,
    )
    overrides = Overrides(
        objective=objective,
        min_size=min_size,
        shortage_cost=shortage_cost,
        step=step,
        return_cost=return_cost,
        idle_cost=idle_cost,
        deviation_cost=deviation_cost,
        notify_cost=notify_cost,
    )
    news = News(plan=published, now=now, absent=absent, back=back, keep=keep, encoding=encoding)

    method = _checked(method)
    model = overrides.model(warned_of_contracts(instance), is_revision=published is not None)
    situation = news.situation(model, registry, revises=True)
    start_rows = None if start is None else recall(start, instance, registry, encoding).rows
    return search(situation, method, registry, start_rows)


def _checked(method: Method) -> Method:
    """With plain numbers, though the caller's may be numpy's."""
    check_range("time limit", method.time_limit, Real, 0, math.inf)
    check_range("gap", method.gap, Real, 0, 1)
    check_range("seed", method.seed, Integral, 0, _LARGEST_SEED)
    check_range("count of threads", method.threads, Integral, 1, _MOST_THREADS)
    return replace(
        method,
        time_limit=float(method.time_limit),
        gap=float(method.gap),
        seed=int(method.seed),
        threads=int(method.threads),
    )
