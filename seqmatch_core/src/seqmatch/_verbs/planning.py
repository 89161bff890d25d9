"""From a situation to its solution: by a search, or by taking a plan as it is."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.compiler import compile_for_scoring
from seqmatch._model.intervals import Ints
from seqmatch._model.measures import tidy
from seqmatch._model.rows import PlanRow, Revision, lay
from seqmatch._model.widening import widened
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._revising.absences import shown
from seqmatch._revising.edits import edits_ahead, keeping
from seqmatch._revising.published import revising
from seqmatch._revising.settling import cost_of_history, less_by, settled, without_cost
from seqmatch._revising.standing import standing_part
from seqmatch._solving.incumbent import Progress
from seqmatch._solving.running import Method, run
from seqmatch._verbs.checking import check_rows
from seqmatch._verbs.model import Overrides
from seqmatch._verbs.remembering import Memory, PlanLike, breaks_of, recall
from seqmatch._verbs.situation import News, Situation

_SHOWN_FAULTS = 10


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. `solution` is the best so far."""

    def __init__(self, solution: Solution) -> None:
        super().__init__()
        self.solution = solution


@dataclass(frozen=True, kw_only=True)
class _Task:
    """A situation, with the published plan laid onto the periods."""

    situation: Situation
    instance: Instance
    """Widened to hold the published plan."""
    revision: Revision | None = None
    edits: Sequence[PlanRow] = ()

    @classmethod
    def of(cls, situation: Situation) -> "_Task":
        published = situation.plan
        if published is None:
            return cls(situation=situation, instance=situation.instance)

        model = situation.model
        edits = edits_ahead(published.edits, situation.instance, situation.now)
        instance = _with_the_times_of(edits, situation.instance)
        instance, revision = revising(instance, published.rows, situation.now, model.deviation_cost, model.notify_cost)
        return cls(situation=situation, instance=instance, revision=keeping(edits, instance, revision), edits=edits)

    def solution(self, plan: Ints, value: float, bound: float, shortage_bound: float, **facts: Any) -> Solution:
        """`value` and `bound` are those of the compiled form."""
        situation = self.situation
        goal = situation.model.goal
        published = situation.plan
        solution = Solution(
            instance=self.instance,
            plan=plan,
            objective=tidy(value),
            bound=tidy(bound),
            objective_name=goal.objective,
            shortage_cost=goal.shortage_cost,
            absences=shown(situation.absences, self.instance),
            absent_rows=situation.absent_rows,
            published_break_rows=published.breaks if published else (),
            _revision=self.revision,
            _absences=situation.absences,
            _now=self.revision.now if self.revision else 0,
            _step=situation.model.step,
            **facts,
        )
        shortage_gap = max(solution.weighted_short - shortage_bound, 0.0)  # the bound may hold rounding error
        solution = replace(solution, weighted_short_bound=less_by(solution.weighted_short, shortage_gap))

        solution = without_cost(solution, cost_of_history(self.instance, goal, self.revision))
        if published and self.edits:
            return settled(solution, self.edits, lambda: check_rows(situation, published.rows).faults)
        return solution


def search(situation: Situation, method: Method, registry: Registry, start: Sequence[PlanRow] | None) -> Solution:
    """Raises Interrupted on Ctrl-C."""
    if start is not None and situation.instance.rules:  # moving a handover to the grid could break a rule
        situation = situation.on(_with_the_times_of(start, situation.instance))
    task = _Task.of(situation)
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


def solution_of(
    instance: Instance,
    plan: PlanLike,
    *,
    published: PlanLike | None = None,
    now: Any = None,
    absent: Iterable[Any] = (),
    keep: Iterable[Any] = (),
    breaks: Iterable[Any] = (),
    bound: float | None = None,
    weighted_short_bound: float | None = None,
) -> Solution:
    """A plan as a `Solution`, with no search, so that it can be written or compared with the `published` one.

    It need not be valid. The bounds are those of an earlier search for the same problem, and count only for a valid
    plan. `breaks` are those of an earlier solution, which stay where they fit; a revision takes those of `published`
    instead. The other arguments are as in `solve`.
    """
    registry = Registry()
    model = Overrides().model(instance, is_revision=published is not None)
    news = News(plan=plan if published is None else published, now=now, absent=absent, keep=keep)
    situation = news.situation(model, registry, revises=published is not None)
    rows = recall(plan, instance, registry, encoding=None).rows
    if breaks and published is None:
        situation = replace(situation, plan=Memory(rows=rows, breaks=breaks_of(breaks, instance)))
    is_valid = check_rows(situation, rows).valid

    situation = situation.on(lay(situation.instance, rows, situation.now).instance)
    task = _Task.of(situation) if published is not None else _Task(situation=situation, instance=situation.instance)
    laid = lay(task.instance, rows)
    form = compile_for_scoring(task.instance, model.goal, task.revision)
    value = form.value(laid.plan)
    solution = task.solution(laid.plan, value, form.constant, 0.0, _on_two_levels=model.goal.shortage_cost is None)
    if not is_valid:
        return replace(solution, _is_valid=False)
    return replace(
        solution,
        bound=solution.bound if bound is None else min(bound, solution.objective),
        weighted_short_bound=min(weighted_short_bound or 0.0, solution.weighted_short),
    )


def _with_its_solution(callback: Callable[[Progress], object], task: _Task, solver: str, progress: Progress) -> object:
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


def _with_the_times_of(rows: Sequence[PlanRow], instance: Instance) -> Instance:
    """The instance, cut wherever one of the rows starts or ends."""
    first, last = instance.timeline.times[[0, -1]]
    return widened(instance, [time for row in rows for time in (row.start, row.end) if first < time < last])


def _start_plan(situation: Situation, rows: Sequence[PlanRow]) -> Ints:
    """The rows as a plan on the instance's periods. A handover inside a period moves to the end of that period."""
    verdict = check_rows(situation, rows)
    if not verdict.valid:
        head = "The plan to start from is invalid. To mend an outdated plan, use --from instead of --start."
        raise InputError("\n  ".join([head, *map(str, verdict.faults[:_SHOWN_FAULTS])]))
    instance = situation.instance
    periods = np.searchsorted(verdict.instance.timeline.times, instance.timeline.times[:-1])
    return np.minimum(verdict.plan[periods, : len(instance.workers)], instance.idle)
