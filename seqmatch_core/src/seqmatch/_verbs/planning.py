"""From a plan to its `Solution`, whether a search found it or it is taken as it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from seqmatch._errors import InputError
from seqmatch._form.compiler import compile_for_scoring
from seqmatch._model.intervals import Ints
from seqmatch._model.measures import tidy
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.rows import PlanRow, Revision, lay
from seqmatch._model.widening import widened
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution, Verdict
from seqmatch._revising.absences import shown
from seqmatch._revising.edits import edits_ahead, keeping
from seqmatch._revising.published import revising
from seqmatch._revising.settling import cost_of_history, less_by, settled, without_cost
from seqmatch._verbs.checking import check_rows
from seqmatch._verbs.model import Overrides
from seqmatch._verbs.remembering import Memory, PlanLike, breaks_of, recall
from seqmatch._verbs.situation import News, Situation


@dataclass(frozen=True, kw_only=True)
class Task:
    """A situation, with the published plan laid onto the periods."""

    situation: Situation
    instance: Instance
    """Widened to hold the published plan."""
    revision: Revision | None = None
    edits: Sequence[PlanRow] = ()

    @classmethod
    def of(cls, situation: Situation) -> "Task":
        published = situation.plan
        if published is None:
            return cls(situation=situation, instance=situation.instance)

        model = situation.model
        edits = edits_ahead(published.edits, situation.instance, situation.now)
        instance = with_the_times_of(edits, situation.instance)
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


def solution_of(
    instance: Instance,
    plan: PlanLike | Verdict,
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

    A `Verdict` is not checked again. It has its own absences and breaks, and is no revision.
    """
    if isinstance(plan, Verdict):
        if published is not None or now is not None or absent or keep or breaks:
            raise InputError("A Verdict has its own now, absences and breaks. For a revision, give its rows instead.")
        return _with_bounds(_from_a_verdict(plan), bound, weighted_short_bound)

    registry = Registry()
    model = Overrides().model(instance, is_revision=published is not None)
    news = News(plan=plan if published is None else published, now=now, absent=absent, keep=keep)
    situation = news.situation(model, registry, revises=published is not None)
    rows = recall(plan, instance, registry, encoding=None).rows
    if breaks and published is None:
        situation = replace(situation, plan=Memory(rows=rows, breaks=breaks_of(breaks, instance)))
    is_valid = check_rows(situation, rows).valid

    situation = situation.on(lay(situation.instance, rows, situation.now).instance)
    task = Task.of(situation) if published is not None else Task(situation=situation, instance=situation.instance)
    laid = lay(task.instance, rows)
    form = compile_for_scoring(task.instance, model.goal, task.revision)
    value = form.value(laid.plan)
    solution = task.solution(laid.plan, value, form.constant, 0.0, _on_two_levels=model.goal.shortage_cost is None)
    return _with_bounds(replace(solution, _is_valid=is_valid), bound, weighted_short_bound)


def _from_a_verdict(verdict: Verdict) -> Solution:
    instance = verdict.instance
    lowest_rate = min(instance.skill_costs.min(initial=0.0), 0.0)
    return Solution(
        **{field.name: getattr(verdict, field.name) for field in fields(RecordedPlan)},
        bound=tidy(lowest_rate * len(instance.workers) * instance.timeline.durations.sum()),
        objective_name=instance.settings.objective or "changes",
        shortage_cost=instance.settings.shortage_cost,
        absences=shown(verdict._absences, instance),
        _on_two_levels=instance.settings.shortage_cost is None,
        _is_valid=verdict.valid,
    )


def _with_bounds(solution: Solution, bound: float | None, weighted_short_bound: float | None) -> Solution:
    if not solution._is_valid:
        return solution
    return replace(
        solution,
        bound=solution.bound if bound is None else min(bound, solution.objective),
        weighted_short_bound=min(weighted_short_bound or 0.0, solution.weighted_short),
    )


def with_the_times_of(rows: Sequence[PlanRow], instance: Instance) -> Instance:
    """The instance, cut wherever one of the rows starts or ends."""
    first, last = instance.timeline.times[[0, -1]]
    return widened(instance, [time for row in rows for time in (row.start, row.end) if first < time < last])
