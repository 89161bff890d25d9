"""The one entry point for solving."""

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.compiler import Goal
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MAX_COST
from seqmatch._model.preparing import Prepared
from seqmatch._model.rows import PlanRow
from seqmatch._model.widening import widened
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._revising.absences import shown
from seqmatch._revising.edits import edits_ahead, keeping
from seqmatch._revising.published import revising
from seqmatch._revising.settling import settled
from seqmatch._solving.incumbent import Progress
from seqmatch._solving.options import checked_options
from seqmatch._solving.running import Method, run
from seqmatch._solving.running import cores as cores
from seqmatch._verbs.arguments import check_range, goal_of, prepared_for
from seqmatch._verbs.checking import check_rows
from seqmatch._verbs.reading import PlanLike, rows_of, time_of
from seqmatch._verbs.remembering import Memory, as_things_stand, recall
from seqmatch._verbs.salvaging import salvaged

_LARGEST_SEED = 2**31 - 1
_MOST_THREADS = 1024
_SHOWN_FAULTS = 10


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
    shortage_cost: float | None = None,
    step: Any = None,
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
    deviation_cost: float = 1.0,
    notify_cost: float = 0.0,
    encoding: str | None = None,
    callback: Callable[[Progress], object] | None = None,
    plugins: Iterable[object] = (),
) -> Solution:
    """Find a plan and a lower bound. The same call gives the same plan, unless the clock ends the search.

    Args:
        objective: "changes" or "switches".
        min_size: cover at least this many in every period, instead of as many as possible.
        shortage_cost: count this much for each weighted worker-hour short, instead of putting cover first.
        step: the grid on which rules may end a stint, in minutes or as a length.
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
        notify_cost: in a revision, paid once for each worker whose plan differs.
        encoding: that of the files `start` and `published`.
        callback: hears of every improvement, and of the state a few times a second. Return True to stop.
        plugins: objects or modules with hooks, to use beside the installed ones.

    Raises:
        InputError, InfeasibleError, PluginError; and on Ctrl-C `Interrupted`, which carries the best solution.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"solve takes an Instance, not a {type(instance).__name__}. Get one from seqmatch.read.")
    threads = cores() if threads is None else threads

    check_range("time limit", time_limit, Real, 0, math.inf)
    check_range("gap", gap, Real, 0, 1)
    check_range("seed", seed, Integral, 0, _LARGEST_SEED)
    check_range("count of threads", threads, Integral, 1, _MOST_THREADS)
    check_range("deviation cost", deviation_cost, Real, 0, MAX_COST)
    check_range("notify cost", notify_cost, Real, 0, MAX_COST)
    if published is None and (now is not None or notify_cost):
        what = "A time for --now" if now is not None else "A notify cost"
        raise InputError(f"{what} needs the published plan too. Give it with --from (published= in Python).")

    registry = Registry(plugins)
    shorthands = {"branching": branching, "pricer": pricer}
    given_options = {**(options or {}), **{name: value for name, value in shorthands.items() if value is not None}}
    method = Method(
        solver=solver,
        options=checked_options(solver, registry.get("solver", solver), given_options),
        time_limit=float(time_limit),
        gap=float(gap),
        seed=int(seed),
        threads=int(threads),
        callback=callback,
    )

    goal = goal_of(objective, min_size, shortage_cost)
    start_rows = None if start is None else rows_of(start, instance, registry, encoding=encoding)
    memory = Memory() if published is None else recall(published, instance, registry, encoding)
    moment = time_of(now, instance)

    prepared = prepared_for(instance, goal, step, notify_cost)
    instance, absences = as_things_stand(prepared.instance, memory.absences, absent, back, moment)
    if start_rows is not None and instance.rules:  # moving a handover to the grid could break a rule
        instance = _with_the_times_of(start_rows, instance)
    roster = Prepared(instance, prepared.step)

    revision = None
    edits = edits_ahead(memory.edits, instance, moment)
    if published is not None:
        instance = _with_the_times_of(edits, instance)
        instance, revision = revising(instance, memory.rows, moment, float(deviation_cost), float(notify_cost))
        revision = keeping(edits, instance, revision)

    start_plan = None
    if start_rows is not None:
        start_plan = _start_plan(Prepared(instance, prepared.step), start_rows, goal, moment)

    outcome = run(instance, goal, revision, start_plan, method, registry)
    if revision is not None:
        outcome = salvaged(outcome, Prepared(instance, prepared.step), goal, revision, memory.rows)

    solution = Solution(
        instance=instance,
        plan=outcome.plan,
        objective=outcome.value,
        bound=outcome.bound,
        objective_name=objective,
        solver=solver,
        seconds=outcome.seconds,
        stats=outcome.stats,
        weighted_short_bound=outcome.shortage_bound,
        shortage_cost=goal.shortage_cost,
        absences=shown(absences, instance),
        _revision=revision,
        _step=prepared.step,
        _on_two_levels=outcome.on_two_levels,
    )
    if edits:
        solution = settled(solution, edits, lambda: check_rows(roster, memory.rows, goal, moment).faults)

    if outcome.interrupted:
        raise Interrupted(solution)
    return solution


def _with_the_times_of(rows: list[PlanRow], instance: Instance) -> Instance:
    """The instance, cut wherever one of the rows starts or ends."""
    first, last = instance.timeline.times[[0, -1]]
    return widened(instance, [time for row in rows for time in (row.start, row.end) if first < time < last])


def _start_plan(prepared: Prepared[Instance], rows: list[PlanRow], goal: Goal, now: float | None) -> Ints:
    """The rows as a plan on the instance's periods. A handover inside a period moves to the end of that period."""
    verdict = check_rows(prepared, rows, goal, now)
    if not verdict.valid:
        head = "The plan to start from is invalid. To mend an outdated plan, use --from instead of --start."
        raise InputError("\n  ".join([head, *map(str, verdict.faults[:_SHOWN_FAULTS])]))
    instance = prepared.instance
    periods = np.searchsorted(verdict.instance.timeline.times, instance.timeline.times[:-1])
    return np.minimum(verdict.plan[periods, : len(instance.workers)], instance.idle)
