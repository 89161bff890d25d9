"""The search for a situation's best plan."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Ints
from seqmatch._model.measures import tidy
from seqmatch._model.rows import PlanRow
from seqmatch._plugins.registry import Registry
from seqmatch._public.solution import Solution
from seqmatch._revising.standing import standing_part
from seqmatch._solving.incumbent import Progress
from seqmatch._solving.running import Method, run
from seqmatch._verbs.checking import check_rows
from seqmatch._verbs.planning import Task, with_the_times_of
from seqmatch._verbs.situation import Situation

_SHOWN_FAULTS = 10


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. `solution` is the best so far."""

    def __init__(self, solution: Solution) -> None:
        super().__init__()
        self.solution = solution


def search(situation: Situation, method: Method, registry: Registry, start: Sequence[PlanRow] | None) -> Solution:
    """Raises Interrupted on Ctrl-C."""
    if start is not None and situation.instance.rules:  # moving a handover to the grid could break a rule
        situation = situation.on(with_the_times_of(start, situation.instance))
    task = Task.of(situation)
    revision = task.revision and replace(task.revision, standing=standing_part(task.instance, task.revision))
    start_plan = None if start is None else _start_plan(situation.on(task.instance), start)
    if method.callback is not None:
        method = replace(method, callback=partial(_with_its_solution, method.callback, task, method.solver))

    outcome = run(task.instance, situation.model.goal, revision, start_plan, method, registry)
    stats = {name: tidy(value) if isinstance(value, float) else value for name, value in outcome.stats.items()}
    solution = task.solution(
        outcome.plan,
        outcome.value,
        outcome.bound,
        outcome.shortage_bound,
        solver=method.solver,
        seconds=outcome.seconds,
        stats=stats,
        _on_two_levels=outcome.on_two_levels,
    )
    if outcome.interrupted:
        raise Interrupted(solution)
    return solution


def _with_its_solution(callback: Callable[[Progress], object], task: Task, solver: str, progress: Progress) -> object:
    def solution() -> Solution | None:
        if progress._plan is None or progress.objective is None:
            return None
        shortage_bound = progress.weighted_short_bound or 0.0
        figures = (progress.objective, progress.bound, shortage_bound)
        on_two_levels = progress.weighted_short is not None and task.situation.model.goal.shortage_cost is None
        return task.solution(
            progress._plan, *figures, solver=solver, seconds=progress.seconds, _on_two_levels=on_two_levels
        )

    return callback(replace(progress, solution=solution))


def _start_plan(situation: Situation, rows: Sequence[PlanRow]) -> Ints:
    """The rows as a plan on the instance's periods. A handover inside a period moves to the end of that period."""
    verdict = check_rows(situation, rows)
    if not verdict.valid:
        head = "The plan to start from is invalid. To mend an outdated plan, use --from instead of --start."
        raise InputError("\n  ".join([head, *map(str, verdict.faults[:_SHOWN_FAULTS])]))
    instance = situation.instance
    periods = np.searchsorted(verdict.instance.timeline.times, instance.timeline.times[:-1])
    return np.minimum(verdict.plan[periods, : len(instance.workers)], instance.idle)
