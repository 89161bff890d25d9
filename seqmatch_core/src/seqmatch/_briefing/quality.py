"""How good a plan is known to be: in a supervisor's words, and in figures. Neither claims more than is proven."""

import math
from typing import NamedTuple

import numpy as np

from seqmatch._errors import counted, listed
from seqmatch._explaining.gains import say_priority
from seqmatch._model.measures import Measured
from seqmatch._model.solution import BaseSolution, relative_gap
from seqmatch._model.spoken import say_number

_A_LITTLE = 0.05
"""A share of the shortage."""
_TELLS_NOTHING = 0.5
"""A gap beyond this says more of the bound than of the plan."""
_MONEY = "cost"
"""The name of a rota's objective."""


class Quality(NamedTuple):
    heading: str
    sentence: str
    is_best: bool


def quality_of(solution: BaseSolution) -> Quality:
    is_best = solution.status == "optimal"
    sentence = _why_best(solution) if is_best else _what_is_open(solution)
    if (scope := _scope(solution)) and not solution._shortage_gap:
        sentence += f" Only plans{scope} were compared."
    return Quality(heading="Best possible" if is_best else "Ready to use", sentence=sentence, is_best=is_best)


def figures_of(plan: Measured) -> list[str]:
    """The counts, weights, scores and bounds, a sentence each."""
    sentences = [
        f"{counted(plan.changes, 'change')}, in {counted(plan.stints, 'stint')}. A stint is an unbroken time on one "
        "job, and each start or end of one counts as a change, except where the plan begins or ends."
    ]
    if len(plan.short_by_priority) > 1:
        weights = [
            f"{say_number(rank.weight)} at {say_priority(plan.instance, rank.priority)}"
            for rank in plan.short_by_priority
        ]
        sentences.append(
            f"Shortage is weighted by {listed(weights)}. The weighted shortage is {say_number(plan.weighted_short)}."
        )
    if not isinstance(plan, BaseSolution):
        return [*sentences, f"The score is {say_number(plan.objective)}. Lower is better."]
    return [*sentences, *bounds_of(plan), f"The solver {plan.solver} took {plan.seconds:.1f} s."]


def bounds_of(solution: BaseSolution) -> list[str]:
    score = say_number(solution.objective)
    what = f"The score, which counts {solution.objective_name}, is" if _is_a_count(solution) else "The score is"
    if solution.objective_name == _MONEY:
        what = "The score, which is the cost, is"
    sentences = []
    rivals = "no plan that covers as much"
    if solution.shortage_cost is not None:
        price = say_number(solution.shortage_cost)
        what = f"The score, with {price} for each weighted {solution.instance.timeline.unit[:-1]} short, is"
        rivals = "no plan"
    elif solution._on_two_levels and solution.weighted_short:
        sentences.append(f"Cover comes first. {_bound_on_shortage(solution)}")

    if solution.bound >= solution.objective:
        sentences.append(f"{what} {score}, and {rivals} scores less.")
    elif solution.bound:
        gap = _percent(relative_gap(solution.objective, solution.bound))
        sentences.append(f"{what} {score}, and {rivals} scores less than {_floor(solution.bound)}: a gap of {gap}.")
    else:
        sentences.append(f"{what} {score}. No lower bound on it was proven.")

    if scope := _scope(solution):
        sentences.append(f"This holds for plans{scope}.")
    return sentences


def calls_of(plan: Measured) -> str:
    """How many of those on call are needed. Empty without call costs."""
    instance = plan.instance
    if not any(instance.rules.call_costs.values()):
        return ""

    shifts = instance._book.shifts
    is_one_each = len(np.unique(shifts.key)) == len(shifts.key)
    called = f"{plan.called:,} of {len(shifts.key):,} {'people' if is_one_each else 'shifts'}"
    verb = "is" if plan.called == 1 else "are"
    fewest = _fewest_called(plan) if isinstance(plan, BaseSolution) else 0
    if fewest >= plan.called:
        return f"{called} {verb} needed, and no plan needs fewer."
    floor = f", and no plan needs fewer than {fewest:,}" if fewest else ""
    return f"{called} {verb} used{floor}."


def rules_kept(plan: Measured, *, by_day: bool = False) -> str:
    """Of a valid plan, without a full stop. To a planner, a required skill is a rule like any other."""
    if np.any(plan._presence_missing):
        others = "Each day keeps its other rules" if by_day else "It keeps every other rule"
        return f"A required skill is missing at times. {others}"
    return "Each day keeps its rules" if by_day else "It keeps every rule"


def _why_best(solution: BaseSolution) -> str:
    if solution.objective_name == _MONEY:
        better = "at less cost"
    else:
        better = "with fewer stops and starts" if _is_a_count(solution) else "and is better overall"

    if solution.shortage_cost is not None:
        return "No plan is better, at the price that you put on being short."
    if _is_least_short(solution):
        return f"No plan {_covers_more(solution)}, or covers as much {better}."
    return f"No plan covers as much {better}."


def _what_is_open(solution: BaseSolution) -> str:
    known = rules_kept(solution, by_day=solution.instance.contracts is not None)
    if solution._shortage_gap:
        how_much = "a little more" if solution._shortage_gap <= _A_LITTLE else "more"
        return f"{known}. A longer search might cover {how_much}."

    if _is_least_short(solution):
        known += f", and no plan {_covers_more(solution)}"
    if solution.gap > _TELLS_NOTHING:
        return f"{known}. A longer search might improve it."
    if solution.objective_name == _MONEY:
        return f"{known}. A longer search could save at most {_percent(solution.gap)} of the cost."
    return f"{known}. A longer search could improve it by {_percent(solution.gap)} at most."


def _is_least_short(solution: BaseSolution) -> bool:
    """Whether something is short, and it is proven that no plan is less so."""
    return 0 < solution.weighted_short <= solution.weighted_short_bound


def _covers_more(solution: BaseSolution) -> str:
    """With priorities, a plan may cover more hours and yet be worse."""
    has_ranks = len(solution.short_by_priority) > 1 or solution.instance.rules.presence
    return "covers your priorities better" if has_ranks else "covers more"


def _scope(solution: BaseSolution) -> str:
    """The plans that the bounds are about, as words to follow "plan"."""
    scope = ""
    if solution._step is not None:
        scope += f" in steps of {solution.instance.timeline._say_length(solution._step)}"
    if solution._revision is not None and solution._revision.edited is not None:
        scope += " with your changes by hand"
    return scope


def _bound_on_shortage(solution: BaseSolution) -> str:
    if not solution._shortage_gap:
        return f"No plan has a weighted shortage under this one's {say_number(solution.weighted_short)}."
    short = f"The weighted shortage is {say_number(solution.weighted_short)}"
    if solution.weighted_short_bound > 0:
        return f"{short}, and no plan has less than {_floor(solution.weighted_short_bound)}."
    return f"{short}, and a plan with none may exist."


def _fewest_called(solution: BaseSolution) -> int:
    """A lower bound for the plans that cover as much. With full cover, the busiest period gives one."""
    if solution.shortage_cost is not None and solution.short:
        return 0
    peak = 0 if solution.short else int(solution.instance.headcount.sum(axis=1).max())
    return max(peak, int(solution.stats.get("called_bound", 0)))


def _is_a_count(solution: BaseSolution) -> bool:
    """Whether the objective counts changes or switches in every plan, and not by chance in this one."""
    instance = solution.instance
    all_weigh_one = all((costs == 1).all() for costs in (instance.worker_costs, instance.job_costs, instance.weights))
    rules = instance.rules
    has_other_terms = (
        instance.skill_costs.any()
        or any(rules.call_costs.values())
        or any(limit.fair_within for limit in rules.limits)
        or rules.stint_costs
        or rules._has_crowding
        or rules.return_cost
        or rules.idle_cost
        or solution.shortage_cost is not None
        or solution.deviation is not None
    )
    return all_weigh_one and not has_other_terms and solution.objective_name != _MONEY


def _floor(bound: float) -> str:
    """A lower bound must not be rounded up."""
    return say_number(math.floor(round(bound * 100, 6)) / 100)


def _percent(share: float) -> str:
    """Rounded up, to a tenth."""
    return f"{math.ceil(round(1000 * share, 6)) / 10:g}%"
