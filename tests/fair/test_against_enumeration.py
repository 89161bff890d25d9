"""Random mixes of limits, shares, costs and company, with pins and revisions, against the list of all plans."""

import random
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import seqmatch
from fair.oracle import fair_days, random_fair_day
from rules_oracle import check_solution, clock
from seqmatch import InfeasibleError, Instance
from support import CBC, plugin

EXACT = {
    "highs": ("highs", 40, {}),
    "auto": ("auto", 20, {}),
    "scip": ("scip-bnp", 20, {}),
    "scip from nothing": ("scip-bnp", 10, {"options": {"start": "none"}, "branching": "ryan-foster"}),
    "scip with the MIP pricer": ("scip-bnp", 6, {"pricer": "mip"}),
}


@pytest.mark.parametrize(
    ("solver", "days", "options"),
    [*EXACT.values(), pytest.param(*CBC.values, 5, {}, marks=CBC.marks)],
    ids=[*EXACT, "cbc"],
)
def test_the_exact_solvers_prove_the_optimum(solver, days, options):
    for _, day in fair_days(100 * days + len(solver), days):
        roster = Instance.from_roster(**day.tables())
        if day.optimum() is None:
            with pytest.raises(InfeasibleError, match="pinned"):
                seqmatch.solve(roster, solver, **day.arguments())
        else:
            solution = seqmatch.solve(roster, solver, time_limit=120, **options, **day.arguments())
            check_solution(day, solution, exact=True)


def test_a_stint_of_history_that_runs_into_a_new_shift_pays_its_call():
    day = random_fair_day(519)
    assert day.published["Bob"][day.now // day.step - 1] and day.shifts["Bob"][-1][0] == day.now
    check_solution(day, seqmatch.solve(Instance.from_roster(**day.tables()), "highs", **day.arguments()), exact=True)


def test_check_names_exactly_the_broken_rules_and_scores_the_rest():
    for seed, given in fair_days(0, 60):
        if given.optimum() is None:
            continue
        day = replace(given, deviation_cost=0, notify_cost=0)
        roster = Instance.from_roster(**day.tables())
        settings = {"objective": day.objective, "shortage_cost": day.shortage_cost, "step": day.step}
        rng = random.Random(seed)
        for lifelines in [day.valid_lifelines] * 3 + [{who: list(day.candidates(who)) for who in day.skills}] * 2:
            plan = {worker: rng.choice(own) for worker, own in lifelines.items()}
            verdict = seqmatch.check(roster, day.rows(plan), now=clock(day.now), **settings)
            faults = zip(verdict.faults, verdict.marks, strict=True)
            found = {(verdict.instance.workers[mark.worker], fault.rule) for fault, mark in faults}
            of_lifelines = {(worker, rule) for worker, rule in found if rule not in ("headcount", "trainee")}
            assert of_lifelines == {(who, rule) for who, own in plan.items() for rule in day.broken(who, own)}, seed

            [fits], [short], [objective] = day.judge_all({worker: [own] for worker, own in plan.items()})
            assert fits == (found == of_lifelines), seed
            if verdict.valid:
                assert (verdict.weighted_short, verdict.objective) == pytest.approx((short, objective)), seed


def test_the_best_sums_under_prices_are_the_best_of_all_sums():
    rng = np.random.default_rng(0)
    forms = []
    spy = SimpleNamespace(solve=lambda form, search: forms.append(form), knows_rules=True, knows_tallies=True)
    for _, day in fair_days(500, 20):
        if day.optimum() is not None:
            roster = Instance.from_roster(**day.tables())
            seqmatch.solve(roster, "spy", plugins=[plugin("solvers", spy=spy)], **day.arguments())

    with_tallies = [form.rules.tallies for form in forms if form.rules.tallies]
    assert len(with_tallies) > 5
    for tallies in with_tallies:
        for shortage_cost, weight in [(0, 1), (3, 1), (3, 0), (0, 0)]:
            prices = rng.normal(size=len(tallies)) * rng.choice([0, 1, 50], len(tallies))
            sums = [np.clip(value, tallies.lowest, tallies.highest) for value in range(-5, 40)]
            least = np.min([tallies.costs(own, shortage_cost, weight) - prices * own for own in sums], axis=0)
            assert tallies.dual_value(prices, shortage_cost, weight) == pytest.approx(least.sum())
