"""The contracts of a pricer and of a branch rule. Neither needs SCIP."""

from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np

from seqmatch._form.lifelines import Ban, Column, PricingProblem, Visit
from seqmatch._plugins.protocols import BranchRule, Pricer
from seqmatch.testing._samples import matchings, require, samples


def check_pricer(pricer: Pricer, *, exact: bool = False) -> None:
    """Every lifeline is allowed, under any duals and bans, and some are found. If `exact`, so is a cheapest one."""
    rng, offered = np.random.default_rng(0), 0
    for _, _, form in samples(24):
        for plain in PricingProblem.of(form.edges()):
            costs = [{place: cost + rng.exponential() for place, cost in own.items()} for own in plain.costs]
            bans = [Ban(tuple(_visit(plain, rng) for _ in range(rng.integers(1, 3)))) for _ in range(rng.integers(4))]
            weights = plain.weights if rng.random() < 0.8 else [0.0] * len(plain.weights)
            problem = replace(plain, costs=costs, bans=bans, weights=weights)
            found = [tuple(lifeline) for lifeline in pricer.price(problem) or ()]
            offered += len(found)
            for lifeline in found:
                require(problem.allows(lifeline), f"the lifeline {lifeline} is not allowed by {problem}")
            if exact:
                best = min(map(problem.cost, filter(problem.allows, product(*costs))), default=np.inf)
                got = min(map(problem.cost, found), default=np.inf)
                require(got <= best + 1e-6, f"the cheapest lifeline costs {best}, not {got}, in {problem}")
    require(offered, "the pricer never found a lifeline")


def _visit(problem: PricingProblem, rng: np.random.Generator) -> Visit:
    period = int(rng.integers(len(problem.costs)))
    return Visit(period, int(rng.choice(list(problem.costs[period]))), bool(rng.random() < 0.7))


def check_branch_rule(rule: BranchRule) -> None:
    """Each child cuts off the fractional point, and every plan survives in some child."""
    rng = np.random.default_rng(0)
    for _, _, form in samples(40):
        choices = [matchings(form, t) for t in range(form.periods)]
        plans = [list(zip(*(rng.choice(rows).tolist() for rows in choices), strict=True)) for _ in range(150)]
        for mixed in (plans[:2], plans[2:5], plans[5:7]):
            counts = Counter(column for plan in mixed for column in enumerate(plan))
            point = [Column(worker, lifeline, count / len(mixed)) for (worker, lifeline), count in counts.items()]
            if len(point) == form.workers:
                continue
            children = [list(bans) for bans in rule.branch(form, point)]
            for bans in children:
                cut = any(ban.excludes(worker, lifeline) for ban in bans for worker, lifeline, _ in point)
                require(cut, f"the child {bans} does not cut off the point {point}")
            for plan in plans:
                kept = any(not any(ban.excludes(*own) for ban in bans for own in enumerate(plan)) for bans in children)
                require(kept, f"the plan with the lifelines {plan} is in none of the children {children}")
