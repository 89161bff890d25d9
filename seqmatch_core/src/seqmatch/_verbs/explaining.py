"""`explain`."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._explaining import Explanation
from seqmatch._explaining.assembly import Question, by_matchings, by_trials
from seqmatch._explaining.excess import less, limits_cover
from seqmatch._explaining.trials import ALLOWANCE, Trials
from seqmatch._form.compiler import Goal
from seqmatch._model.preparing import Prepared
from seqmatch._model.widening import widened
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._revising.absences import Absence, away_in
from seqmatch._solving.incumbent import Progress
from seqmatch._verbs.arguments import check_range, prepared_for
from seqmatch._verbs.reading import PlanLike, time_of
from seqmatch._verbs.remembering import Memory, as_things_stand, recall
from seqmatch._verbs.solving import solve

_NO_HISTORY = (
    "What was done before --now bears on the rules. A plan of our own stands in for it; give yours with --from."
)


def explain(
    instance: Instance | Solution,
    *,
    min_size: int | None = None,
    top: int = 100,
    now: Any = None,
    published: PlanLike | None = None,
    absent: Iterable[Any] = (),
    back: Iterable[str] = (),
    step: Any = None,
    time_limit: float = 10.0,
    encoding: str | None = None,
    plugins: Iterable[object] = (),
) -> Explanation:
    """Prove each shortage, and list the `top` best remedies of each kind. Raises InfeasibleError if no plan exists.

    Under rules, `time_limit` is spent on a plan, and on solving again with one rule left out or one remedy applied.
    Given a `Solution`, it explains that plan, from its own `now`. With a time limit of 0, nothing is solved.
    Only what lies after `now` counts. `published`, `absent` and `back` are as in `solve`; the search
    starts from `published`.
    """
    check_range("time limit", time_limit, Real, 0, math.inf)
    plugins = list(plugins)
    top = max(top, 0)
    if isinstance(instance, Solution):
        if any(given is not None for given in (now, published, step)) or absent or back:
            raise InputError(
                "A Solution has its own now, published plan, absences and step. Give its instance instead."
            )
        return _of_a_solution(instance, min_size, top, time_limit, plugins)
    if not isinstance(instance, Instance):
        raise InputError(f"explain takes an Instance, not a {type(instance).__name__}. Get one from seqmatch.read.")

    memory = Memory() if published is None else recall(published, instance, Registry(plugins), encoding)
    moment = time_of(now, instance)
    roster = prepared_for(instance, Goal(min_size=min_size), step)
    instance, absences = as_things_stand(roster.instance, memory.absences, absent, back, moment)

    if not limits_cover(instance.rules) or not time_limit:
        instance = instance if moment is None else widened(instance, [moment], now=moment)
        return _with_remarks(by_matchings(_question(instance, moment, absences, min_size, top)), instance)

    searcher = _Searcher(roster, now, plugins)
    seconds = ALLOWANCE.first_plan * time_limit
    show = instance.timeline.show
    given = [(row.worker, row.job, show(row.start), show(row.end)) for row in memory.rows]
    guesses_history = moment is not None and published is None and moment > instance.timeline.times[0]
    if guesses_history:
        seconds /= 2
        searcher.history = solve(roster.instance, step=searcher.step, time_limit=seconds, plugins=plugins).assignments
    elif moment is not None:
        searcher.history = given

    plan = searcher.first_plan(instance, seconds, given or None)
    spent = plan.seconds + (seconds if guesses_history and math.isfinite(seconds) else 0)
    trials = Trials(plan, searcher.next_plan, time_limit - spent, can_prove=not guesses_history)
    found = _with_remarks(by_trials(_question(plan.instance, moment, absences, None, top), trials), plan.instance)
    return replace(found, notes=(*found.notes, _NO_HISTORY)) if guesses_history else found


class _Searcher:
    """Solves for the least shortage alone, on the roster's own grid and after the same history each time."""

    def __init__(self, roster: Prepared[Instance], now: Any, plugins: list[object]) -> None:
        self.step = None if roster.step is None else roster.instance.timeline._say_length(roster.step)
        self.now = now
        self.plugins = plugins
        self.history: list[Any] | None = None
        self.start: PlanLike | None = None

    def first_plan(self, instance: Instance, seconds: float, given: PlanLike | None) -> Solution:
        """It covers as much as the plan that was given, if that is still valid."""
        self.start = given
        plan = self.next_plan(instance, seconds)
        self.start = plan
        return plan

    def next_plan(self, instance: Instance, seconds: float) -> Solution:
        if self.start is not None:
            with suppress(InputError):  # an absence, or the break that longer hours owe, may make the start invalid
                return self._solve(instance, seconds, start=self.start)
        return self._solve(instance, seconds, start=None)

    def _solve(self, instance: Instance, seconds: float, start: PlanLike | None) -> Solution:
        return solve(
            instance,
            step=self.step,
            time_limit=seconds,
            start=start,
            published=self.history,
            now=self.now,
            deviation_cost=0.0,
            callback=_has_least_shortage,
            plugins=self.plugins,
        )


def _has_least_shortage(progress: Progress) -> bool:
    if progress.weighted_short is None or progress.weighted_short_bound is None:
        return False
    return not less(progress.weighted_short, progress.weighted_short_bound)


def _of_a_solution(
    plan: Solution, min_size: int | None, top: int, time_limit: float, plugins: list[object]
) -> Explanation:
    instance = plan.instance
    first = plan._revision.now if plan._revision else 0
    moment = float(instance.timeline.times[first]) if first else None
    absences = recall(plan, instance, Registry(plugins), None).absences if plan.absences else []
    question = _question(instance, moment, absences, min_size, top)
    if not limits_cover(instance.rules):
        return _with_remarks(by_matchings(question), instance)

    timeline = instance.timeline
    now = None if not first else timeline.labels[first] if timeline.kind == "graph" else timeline.boundary(first)
    searcher = _Searcher(Prepared(instance, plan._step), now, plugins)
    searcher.history = plan.assignments if first else None
    searcher.start = plan
    return _with_remarks(by_trials(question, Trials(plan, searcher.next_plan, time_limit)), instance)


def _question(
    instance: Instance, moment: float | None, absences: list[Absence], min_size: int | None, top: int
) -> Question:
    first = 0 if moment is None else int(np.searchsorted(instance.timeline.times, moment))
    return Question(instance=instance, first=first, away=away_in(instance, absences), min_size=min_size, top=top)


def _with_remarks(explanation: Explanation, instance: Instance) -> Explanation:
    return replace(explanation, notes=(*instance.notes, *explanation.notes), warnings=instance.warnings)
