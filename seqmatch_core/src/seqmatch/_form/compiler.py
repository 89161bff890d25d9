"""From an instance to its compiled form. Pins, objectives, sizes, history and rules end here."""

from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._errors import InputError
from seqmatch._form.first_plan import first_valid_plan
from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.graphs.totals import SplitTotals, split_totals
from seqmatch._form.offers import offers_of
from seqmatch._form.pins import FREE, fixed_places
from seqmatch._form.rules import CompiledRules
from seqmatch._form.sizes import MAXIMUM, check_minimum, cover, minimum_sizes
from seqmatch._form.terms import Terms
from seqmatch._model.day.costs import possible_stint_costs
from seqmatch._model.divisors import common_step
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Floats, Spans, loads
from seqmatch._model.preparing import prepare
from seqmatch._model.rows import Revision

OBJECTIVES = ("changes", "switches")
_HALF_A_SWITCH = 0.5
"""A switch is paid at both its ends."""


@dataclass(frozen=True)
class Goal:
    """What is to be minimised, and how much must be covered."""

    objective: str = "changes"
    min_size: int | None = None
    shortage_cost: float | None = None

    def __post_init__(self) -> None:
        if self.objective not in OBJECTIVES:
            raise InputError(f"The objective {self.objective!r} is unknown. Use changes or switches.")


def compile_instance(
    instance: BaseInstance,
    objective: str = "changes",
    min_size: int | None = None,
    *,
    shortage_cost: float | None = None,
    step: float | None = None,
) -> CompiledForm:
    """The form that solvers get for this instance. Raises InfeasibleError if no plan exists.

    Rules may cut the periods at multiples of `step`, which is in the units of `Timeline.times`.
    """
    goal = Goal(objective=objective, min_size=min_size, shortage_cost=shortage_cost)
    prepared = prepare(instance, step=step, min_size=min_size, priced=shortage_cost is not None)
    return compile_prepared(prepared.instance, goal, None)


def needs_rules(instance: BaseInstance, goal: Goal, revision: Revision | None) -> bool:
    return bool(instance.rules or goal.shortage_cost is not None or (revision and revision.notify_cost))


def compile_prepared(
    instance: BaseInstance, goal: Goal, revision: Revision | None, *, most_as_tallies: bool = False
) -> CompiledForm:
    """For an instance whose periods are cut already. History becomes periods without choice or cost.

    With `most_as_tallies`, each `most` that would multiply the states is a tally instead.
    """
    form = compile_for_scoring(instance, goal, revision, most_as_tallies=most_as_tallies)
    if form.rules is None:
        return form
    plan = first_valid_plan(form, form.rules)
    if plan is form.first_plan:
        return form
    problem = form.rules._problem
    problem = replace(problem, terms=replace(problem.terms, first_plan=plan))
    return replace(form, first_plan=plan, rules=CompiledRules(problem, form.rules._fixed, goal.shortage_cost))


def compile_for_scoring(
    instance: BaseInstance, goal: Goal, revision: Revision | None, *, most_as_tallies: bool = False
) -> CompiledForm:
    """Like `compile_prepared`, but where pins break a rule, the first plan does too."""
    now = revision.now if revision else 0
    minimum = minimum_sizes(instance, goal.min_size)
    fixed = fixed_places(instance, revision)
    under_rules = needs_rules(instance, goal, revision)
    if under_rules:
        plan = np.where(fixed == FREE, np.int32(instance.idle), fixed)
        required = np.zeros(instance.periods, np.int32)
    else:
        plan = cover(instance, fixed, minimum, revision.standing if revision else None)
        check_minimum(instance, minimum, plan, fixed, now)
        required = np.where(minimum == MAXIMUM, (plan != instance.idle).sum(axis=1), minimum)
    capacity = np.column_stack([instance._room, len(instance.workers) - required]).astype(np.int32)
    capacity[:now] = loads(plan[:now], instance._places)

    durations = instance.timeline.durations.copy()
    durations[:now] = 0
    weights = instance.weights.copy()
    weights[: max(now - 1, 0)] = 0
    place_costs = _place_costs(instance, goal)

    offers = offers_of(instance, fixed, revision)
    spans = instance._rows(offers.spans)
    worker = Spans.of(spans).worker
    lowest_rate = np.zeros(len(instance.workers))  # a worker is always somewhere, so negative rates can shift to 0
    np.minimum.at(lowest_rate, worker, offers.rates)

    sizes_are_fixed = not under_rules and bool((minimum[now:] == MAXIMUM).all())
    ends_at_once = 2 if _changes_pair_up(instance, goal, sizes_are_fixed) else 1
    step_terms: list[list[ArrayLike]] = [
        [weights, instance.worker_costs, place_costs, ends_at_once],
        [offers.rates, durations],
    ]
    terms_of_rules = _step_terms_of_rules(instance, goal, revision) if under_rules else []

    form = CompiledForm(
        spans=spans,
        rates=offers.rates - lowest_rate[worker],
        capacity=capacity,
        durations=durations,
        weights=weights,
        worker_costs=instance.worker_costs,
        place_costs=place_costs,
        constant=float(lowest_rate.sum() * durations.sum()),
        step=0.0 if terms_of_rules is None else common_step(*step_terms, *terms_of_rules),
        first_plan=plan,
    )
    if not under_rules:
        return form

    terms = Terms(**{field.name: getattr(form, field.name) for field in fields(Terms)})
    totals = split_totals(instance) if most_as_tallies else SplitTotals(instance._book.totals, as_tallies=[])
    problem = Problem(instance=instance, terms=terms, revision=revision, totals=totals)
    return replace(form, rules=CompiledRules(problem, fixed, goal.shortage_cost))


def _step_terms_of_rules(instance: BaseInstance, goal: Goal, revision: Revision | None) -> list[list[ArrayLike]] | None:
    """For `common_step`: all that the rules can add to a plan's value. None if that is on no grid, as with shares."""
    rules = instance.rules
    book = instance._book
    durations = instance.timeline.durations
    stint_costs = possible_stint_costs(book)
    if stint_costs is None or any(limit.fair_within for limit in rules.limits):
        return None
    return [
        [book.call_costs],
        [revision.notify_cost if revision else 0],
        [goal.shortage_cost or 0, book.demand.weights, durations],
        [stint_costs],
        [rules.return_cost],
        [rules.idle_cost, durations],
        [book.crowding_costs, durations],
    ]


def _place_costs(instance: BaseInstance, goal: Goal) -> Floats:
    if goal.objective == "switches":
        return np.full(instance._places, _HALF_A_SWITCH)
    return np.append(instance.job_costs, 0.0)


def _changes_pair_up(instance: BaseInstance, goal: Goal, sizes_are_fixed: bool) -> bool:
    """A change is paid at both its ends, and the ends pair up if no period may choose its size and all cost alike."""
    alike = len(np.unique(instance.worker_costs)) <= 1 and len(np.unique(instance.job_costs)) <= 1
    return goal.objective == "switches" or (alike and sizes_are_fixed)
