"""The default solver under rules, against the list of all lifelines."""

import random
from dataclasses import replace
from types import SimpleNamespace

import pytest

import seqmatch
from fair.oracle import fair_days
from rules_oracle import check_solution, random_day
from seqmatch import Instance
from seqmatch_engine import rules
from seqmatch_engine.parameters import Parameters
from support import plugin


def solved(day, stage):
    solver = SimpleNamespace(solve=stage, knows_rules=True, knows_tallies=True)
    roster = Instance.from_roster(**day.tables())
    plugins = [plugin("solvers", stage=solver)]
    return seqmatch.solve(roster, "stage", plugins=plugins, time_limit=60, threads=2, **day.arguments())


def anneal(form, search):
    rules.anneal(form, search, Parameters(patience=10_000))


def feasible_days(seeds):
    days = map(random_day, seeds)
    return [day for day in days if day.optimum() is not None]


def is_optimal(day, solution):
    least_short, least_objective = day.optimum()
    covers = day.shortage_cost is not None or solution.weighted_short == pytest.approx(least_short)
    return covers and solution.objective == pytest.approx(least_objective)


def test_anneal_finds_the_optimum_and_mostly_proves_it():
    days = feasible_days(range(120))
    proven = 0
    for day in days:
        solution = solved(day, anneal)
        check_solution(day, solution, exact=False)
        assert is_optimal(day, solution), day
        proven += solution.status == "optimal"
    assert proven >= 0.85 * len(days)


def test_anneal_finds_the_optimum_under_tallies_too():
    days = [day for _, day in fair_days(0, 60) if day.optimum() is not None]
    found = proven = 0
    for day in days:
        solution = solved(day, anneal)
        check_solution(day, solution, exact=False)
        found += is_optimal(day, solution)
        proven += solution.status == "optimal"
    assert found == len(days)
    assert proven >= 0.6 * len(days)


def test_sweep_gives_valid_plans_and_true_bounds():
    for day in feasible_days(range(200, 240)) + [day for _, day in fair_days(200, 30) if day.optimum() is not None]:
        check_solution(day, solved(day, rules.sweep), exact=False)


def test_bounds_hold_for_costs_of_any_size():
    days = feasible_days(range(300, 350))
    found = 0
    for seed, day in enumerate(days):
        rng = random.Random(seed)
        sizes = [0, 1e-3, 1, 1e4, 1e9]
        extreme = replace(
            day,
            skills={worker: {job: rng.choice(sizes[:4]) for job in own} for worker, own in day.skills.items()},
            call_costs={worker: rng.choice(sizes) for worker in day.skills},
            shortage_cost=rng.choice([None, *sizes[1:]]),
        )
        solution = solved(extreme, anneal)

        short, objective = extreme.score(extreme.plan_of(solution.assignments))
        least_short, least_objective = extreme.optimum(at_most=short)
        assert solution.objective == pytest.approx(objective, rel=1e-9)
        assert solution.weighted_short_bound <= least_short + 1e-9
        assert solution.bound <= least_objective + 1e-9 * (1 + abs(least_objective))
        assert solution.status != "optimal" or is_optimal(extreme, solution)
        found += is_optimal(extreme, solution)
    assert found >= 0.9 * len(days)


def test_adopting_a_valid_plan_loses_no_cover():
    def adopt_optimum(form, search):
        best = seqmatch.solve(Instance.from_roster(**day.tables()), "highs", **day.arguments())
        rules.adopt(form, search, best.plan)

    for day in feasible_days(range(400, 420)):
        solution = solved(day, adopt_optimum)
        check_solution(day, solution, exact=False)
        assert is_optimal(day, solution), day
