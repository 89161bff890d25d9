"""All that a tiny form allows, by listing it."""

from itertools import product
from typing import NamedTuple

import numpy as np

from seqmatch._form.form import CompiledForm
from seqmatch._form.lifelines import Lifeline, PricingProblem
from seqmatch._model.intervals import Floats, Ints


class Outcomes(NamedTuple):
    """Plans, among them the cheapest for each load and each set of sums of the tallies."""

    shortage: Floats
    value: Floats


def problems_of(form: CompiledForm) -> list[PricingProblem]:
    if form.rules is None:
        return PricingProblem.of(form.edges())
    return list(PricingProblem.under_rules(form, form.rules.graphs()))


def lifelines_of(problem: PricingProblem) -> list[Lifeline]:
    return [lifeline for lifeline in product(*problem.costs) if problem.allows(lifeline)]


def matchings(form: CompiledForm, index: int) -> Ints:
    """Every valid matching of a period."""
    period = form.period(index)
    rows = product(*(period.place[period.worker == worker].tolist() for worker in range(form.workers)))
    return np.array([row for row in rows if (np.bincount(row, minlength=form.places) <= form.capacity[index]).all()])


def optimum(form: CompiledForm) -> float:
    """Without rules: by dynamic programming over all matchings of each period."""
    best = np.zeros(1)
    before = None
    for index in range(form.periods):
        rows = matchings(form, index)
        if before is not None:
            old = before[:, None]
            new = rows[None]
            changes = ((old != new) * (form.place_costs[old] + form.place_costs[new])) @ form.worker_costs
            best = (best[:, None] + form.weights[index - 1] * changes).min(axis=0)
        period = form.period(index)
        best = best + (rows[:, period.worker] == period.place) @ period.cost
        before = rows
    return form.constant + float(best.min())


def outcomes(form: CompiledForm) -> Outcomes:
    """Under rules: by adding one worker's lifelines at a time, and keeping the cheapest way to each load."""
    assert form.rules is not None
    load = np.zeros((1, form.periods, form.places), np.int8)
    tallies = form.rules.tallies
    sums = np.zeros((1, len(tallies)), np.int64)
    cost = np.full(1, form.rules.graphs().constant)
    for problem in problems_of(form):
        lifelines = lifelines_of(problem)
        own_load = np.eye(form.places, dtype=np.int8)[np.array(lifelines)]
        load = (load[:, None] + own_load).reshape(-1, form.periods, form.places)
        own_sums = np.array([tallies.sums(_alone(form, problem.worker, lifeline)) for lifeline in lifelines])
        sums = (sums[:, None] + own_sums).reshape(len(load), len(tallies))
        cost = np.add.outer(cost, [problem.cost(lifeline) for lifeline in lifelines]).ravel()
        fitting = np.flatnonzero((load <= form.capacity).all(axis=(1, 2)))
        dearest_first = fitting[np.argsort(-cost[fitting])].tolist()
        cheapest = list({load[index].tobytes() + sums[index].tobytes(): index for index in dearest_first}.values())
        load = load[cheapest]
        sums = sums[cheapest]
        cost = cost[cheapest]

    cover = form.rules.cover
    shortage = cover.constant + np.maximum(tallies.target - sums, 0) @ tallies.shortage
    left = load.astype(np.int32)
    for wanted, worth in zip(cover.count, cover.worth, strict=True):
        shortage += (np.maximum(wanted - left, 0) * worth).sum(axis=(1, 2))
        left = np.maximum(left - wanted, 0)
    value = cost + tallies.costs(sums).sum(axis=1) + (form.rules.shortage_cost or 0) * shortage
    is_valid = np.isfinite(value)
    return Outcomes(shortage=shortage[is_valid], value=value[is_valid])


def _alone(form: CompiledForm, worker: int, lifeline: Lifeline) -> Ints:
    """The plan in which everybody else idles."""
    plan = np.full_like(form.first_plan, form.idle)
    plan[:, worker] = lifeline
    return plan


def random_plans(form: CompiledForm, count: int, rng: np.random.Generator) -> list[list[Lifeline]]:
    """Valid plans, each as the lifelines of its workers."""
    if form.rules is None:
        choices = [matchings(form, index) for index in range(form.periods)]
        return [list(zip(*(rng.choice(rows).tolist() for rows in choices), strict=True)) for _ in range(count)]

    own_lifelines = [lifelines_of(problem) for problem in problems_of(form)]
    plan = form.first_plan.copy()
    plans: list[list[Lifeline]] = []
    while len(plans) < count:
        for worker, lifelines in enumerate(own_lifelines):
            changed = plan.copy()
            changed[:, worker] = lifelines[rng.integers(len(lifelines))]
            if (form.loads(changed) <= form.capacity).all():
                plan = changed
        plans.append([tuple(lifeline) for lifeline in plan.T.tolist()])
    return plans
