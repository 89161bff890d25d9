"""The contracts of a pricer and of a branch rule. Neither needs SCIP."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import replace

import numpy as np

from seqmatch._form.form import CompiledForm
from seqmatch._form.lifelines import Ban, BranchRule, Column, Lifeline, Pricer, PricingProblem, Visit
from seqmatch._solving.catalogue import knows_rules
from seqmatch.testing._enumeration import lifelines_of, problems_of, random_plans
from seqmatch.testing._samples import require, samples, samples_with_rules

_SAMPLES_FOR_A_PRICER = 24
_SAMPLES_FOR_A_RULE = 40
_SAMPLES_WITH_RULES = 10
_SHARE_OF_FARKAS_PRICING = 0.2
_SHARE_OF_VISITS_TAKEN = 0.7
_MOST_BANS = 3
_PLANS = 150
"""So many random plans must each survive a branching."""
_MIXES = (slice(0, 2), slice(2, 5), slice(5, 7))
"""Which of them are averaged to a fractional point."""
_TOLERANCE = 1e-6


def check_pricer(pricer: Pricer, *, exact: bool = False) -> None:
    """Every lifeline is allowed, under any duals and bans, and some are found. If `exact`, so is a cheapest one."""
    rng = np.random.default_rng(0)
    offered: Counter[bool] = Counter()
    for form in _forms(pricer, _SAMPLES_FOR_A_PRICER):
        for plain in problems_of(form):
            problem = _with_duals_and_bans(plain, rng)
            untouched = deepcopy(problem)
            found = [tuple(lifeline) for lifeline in pricer.price(problem) or ()]
            require(_data(problem) == _data(untouched), "the pricer changed the problem that it was given")
            offered[form.rules is not None] += len(found)

            for lifeline in found:
                require(problem.allows(lifeline), f"the lifeline {lifeline} is not allowed by {problem}")
            if exact:
                best = min(map(problem.cost, lifelines_of(problem)), default=np.inf)
                got = min(map(problem.cost, found), default=np.inf)
                require(got <= best + _TOLERANCE, f"the cheapest lifeline costs {best}, not {got}, in {problem}")
    for under_rules, count in offered.items():
        require(count, "the pricer never found a lifeline" + " under rules" * under_rules)


def check_branch_rule(rule: BranchRule) -> None:
    """Each child cuts off the fractional point, and every plan survives in some child."""
    rng = np.random.default_rng(0)
    for form in _forms(rule, _SAMPLES_FOR_A_RULE):
        plans = random_plans(form, _PLANS, rng)
        for mix in _MIXES:
            point = _average(plans[mix])
            if len(point) == form.workers:
                continue
            children = _children(rule, form, point)
            for bans in children:
                cuts_off = _excludes(bans, ((column.worker, column.lifeline) for column in point))
                require(cuts_off, f"the child {bans} does not cut off the point {point}")
            for plan in plans:
                survives = any(not _excludes(bans, enumerate(plan)) for bans in children)
                require(survives, f"the plan with the lifelines {plan} is in none of the children {children}")


def _forms(provided: object, count: int) -> Iterator[CompiledForm]:
    yield from (sample.form for sample in samples(count))
    if knows_rules(provided):
        yield from (sample.form for sample in samples_with_rules(_SAMPLES_WITH_RULES))


def _with_duals_and_bans(plain: PricingProblem, rng: np.random.Generator) -> PricingProblem:
    # Under rules, a place that is short earns a reward.
    lowest_dual = 0.0 if plain.graph is None else -2.0
    costs = [{place: cost + lowest_dual + rng.exponential() for place, cost in own.items()} for own in plain.costs]
    bans = [
        Ban(tuple(_visit(plain, rng) for _ in range(rng.integers(1, 3)))) for _ in range(rng.integers(_MOST_BANS + 1))
    ]
    problem = replace(plain, costs=costs, bans=bans)
    if rng.random() < 1 - _SHARE_OF_FARKAS_PRICING:
        return problem
    return replace(problem, weights=[0.0] * len(plain.weights), graph_weight=0.0)


def _visit(problem: PricingProblem, rng: np.random.Generator) -> Visit:
    period = int(rng.integers(len(problem.costs)))
    place = int(rng.choice(list(problem.costs[period])))
    return Visit(period=period, place=place, taken=bool(rng.random() < _SHARE_OF_VISITS_TAKEN))


def _data(problem: PricingProblem) -> tuple[object, ...]:
    graph = None if problem.graph is None else vars(problem.graph)
    return problem.costs, problem.weights, problem.place_costs, problem.bans, graph


def _average(plans: list[list[Lifeline]]) -> list[Column]:
    counts = Counter(column for plan in plans for column in enumerate(plan))
    return [
        Column(worker=worker, lifeline=lifeline, share=count / len(plans))
        for (worker, lifeline), count in counts.items()
    ]


def _children(rule: BranchRule, form: CompiledForm, point: list[Column]) -> list[list[Ban]]:
    given = rule.branch(form, list(point))
    require(isinstance(given, Iterable), f"branch returned {given!r}, not a list of children")
    children = []
    for child in given:
        bans = list(child) if isinstance(child, Iterable) else [child]
        require(all(isinstance(ban, Ban) for ban in bans), f"the child {child!r} is no list of bans")
        in_time = all(0 <= visit.period < form.periods for ban in bans for visit in ban.visits)
        require(in_time, f"the child {bans} names a period outside 0 to {form.periods - 1}")
        children.append(bans)
    return children


def _excludes(bans: Sequence[Ban], lifelines: Iterable[tuple[int, Lifeline]]) -> bool:
    return any(ban.excludes(worker, lifeline) for worker, lifeline in lifelines for ban in bans)
