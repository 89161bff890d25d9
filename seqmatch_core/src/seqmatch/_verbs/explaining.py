"""`explain`."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._explaining import Explanation
from seqmatch._explaining.assembly import Question, by_matchings, by_trials
from seqmatch._explaining.gains import less
from seqmatch._explaining.relaxations import limits_cover, without_costs
from seqmatch._explaining.trials import ALLOWANCE, Trials
from seqmatch._form.compiler import Goal
from seqmatch._model.measures import BreakRow
from seqmatch._model.recorded import cells_of
from seqmatch._model.rows import PlanRow
from seqmatch._model.widening import widened
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution, Verdict
from seqmatch._solving.incumbent import Progress
from seqmatch._solving.running import Method, cores
from seqmatch._verbs.arguments import check_is_an_instance, check_range
from seqmatch._verbs.checking import check_rows, warned_of_contracts
from seqmatch._verbs.model import Model, Overrides
from seqmatch._verbs.remembering import Memory, PlanLike
from seqmatch._verbs.searching import search
from seqmatch._verbs.situation import News, Situation

_SOLVER = "auto"
_NO_HISTORY = (
    "What was done before --now bears on the rules. A plan of our own stands in for it; give yours with --from."
)


def explain(
    instance: Instance | Solution | Verdict,
    *,
    min_size: int | None = None,
    top: int = 100,
    now: Any = None,
    published: PlanLike | None = None,
    absent: Iterable[Any] = (),
    back: Iterable[str] = (),
    step: Any = None,
    return_cost: float | None = None,
    idle_cost: float | None = None,
    time_limit: float = 10.0,
    encoding: str | None = None,
    plugins: Iterable[object] = (),
) -> Explanation:
    """Say what is short and why, and list the `top` best remedies of each kind.

    Given a `Solution` or a `Verdict`, it explains that plan, from its own `now`. Given an instance, it lists the gaps
    of the `published` plan, if there is one. Only what lies after `now` counts. The other arguments are as in `solve`.

    Under rules, `time_limit` is spent on a plan, and on solving again with one rule left out or one remedy applied.
    With a limit of 0 nothing is solved, and a remedy is listed only if it helps a given plan with nobody else moved.

    Raises:
        InfeasibleError: if no plan exists.
    """
    check_range("time limit", time_limit, Real, 0, math.inf)
    registry = Registry(plugins)
    top = max(top, 0)
    if isinstance(instance, Solution | Verdict):
        if any(given is not None for given in (now, published, step, return_cost, idle_cost)) or absent or back:
            raise InputError("A plan has its own now, absences, step and costs. Give its instance instead.")
        return _of_a_plan(instance, min_size, top, time_limit, registry)

    check_is_an_instance("explain", instance)
    overrides = Overrides(min_size=min_size, step=step, return_cost=return_cost, idle_cost=idle_cost)
    model = overrides.model(warned_of_contracts(instance))
    news = News(plan=published, now=now, absent=absent, back=back, encoding=encoding)
    situation = news.situation(model, registry)
    given = None if situation.plan is None else _as_it_stands(situation, situation.plan.rows)
    ask = partial(_question, situation, min_size=model.goal.min_size, top=top, plan=given)

    if not limits_cover(situation.instance) or (given is None and not time_limit):
        moment = situation.now
        return by_matchings(ask(situation.instance if moment is None else widened(situation.instance, [moment])))
    if given is not None and not time_limit:
        return by_trials(ask(given.instance), _trials(situation, given, 0.0, registry))

    seconds = ALLOWANCE.first_plan * time_limit
    spent = 0.0
    guesses_history = given is None and situation.now is not None and situation.now > instance.timeline.times[0]
    if guesses_history:
        seconds /= 2
        whole_day = _least_short(Situation(model=model), registry, model.instance, seconds)
        situation = replace(situation, plan=Memory(rows=whole_day._rows()))
        spent = whole_day.seconds

    best = _least_short(situation, registry, situation.instance, seconds)
    trials = _trials(situation, best, time_limit - spent - best.seconds, registry)
    trials.can_prove = not guesses_history
    found = by_trials(ask(best.instance), trials)
    return replace(found, notes=(*found.notes, _NO_HISTORY)) if guesses_history else found


def _of_a_plan(
    plan: Solution | Verdict, min_size: int | None, top: int, time_limit: float, registry: Registry
) -> Explanation:
    situation = Situation(
        model=Model(instance=plan.instance, step=plan._step, goal=Goal(), deviation_cost=0.0, notify_cost=0.0),
        now=float(plan.instance.timeline.times[plan._now]) if plan._now else None,
        absences=plan._absences,
    )
    question = _question(situation, plan.instance, min_size=min_size, top=top, plan=plan)
    if not limits_cover(plan.instance):
        return by_matchings(question)
    return by_trials(question, _trials(situation, plan, time_limit, registry))


def _as_it_stands(situation: Situation, rows: Sequence[PlanRow]) -> Verdict:
    """The plan without those who are absent."""
    verdict = check_rows(situation, rows)
    away = cells_of(situation.absent_rows, verdict.instance)
    away[: verdict._now] = False
    return replace(verdict, plan=np.where(away, verdict.instance.idle, verdict.plan))


def _question(situation: Situation, instance: Instance, **rest: Any) -> Question:
    absent = [BreakRow(instance.workers.index(row.worker), row.start, row.end) for row in situation.absences]
    return Question(instance=instance, now=situation.now, absent=absent, **rest)


def _trials(situation: Situation, base: Solution | Verdict, seconds: float, registry: Registry) -> Trials:
    """Each has the history of the base plan, and begins with the rest of it."""
    from_the_base = replace(situation, plan=Memory(rows=base._rows()))
    return Trials(base, partial(_least_short, from_the_base, registry), seconds)


def _least_short(situation: Situation, registry: Registry, instance: Instance, seconds: float) -> Solution:
    """Solves for the shortage alone. The situation's plan is only a history and a start."""
    model = replace(situation.model, instance=without_costs(instance), goal=Goal(), deviation_cost=0.0, notify_cost=0.0)
    plan = situation.plan and replace(situation.plan, edits=())
    method = Method(
        solver=_SOLVER, options={}, time_limit=seconds, gap=0.0, seed=0, threads=cores(), callback=_has_least_shortage
    )
    return search(replace(situation, model=model, plan=plan), method, registry, start=None)


def _has_least_shortage(progress: Progress) -> bool:
    if progress.weighted_short is None or progress.weighted_short_bound is None:
        return False
    return not less(progress.weighted_short, progress.weighted_short_bound)
