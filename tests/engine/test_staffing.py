"""The fewest people for whole tasks."""

import math
import random
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import lsq_linear

import seqmatch
from rules_oracle import WHOLE, check_solution, random_day
from seqmatch import Instance
from seqmatch_engine.staffing import stage
from seqmatch_engine.staffing.descent import descend
from seqmatch_engine.staffing.problem import is_staffing, problem_of
from seqmatch_engine.staffing.standing import Standings
from support import plugin


def staffing_alone(form, search):
    assert is_staffing(form)
    search.offer(form.first_plan)
    standings = Standings(form, search, problem_of(form))
    standings.report()
    stage.improve(standings, search, 2, lambda: search.finished)
    search.stats["exact"] = standings.are_exact


ALONE = {
    "solver": "staffing",
    "plugins": [plugin("solvers", staffing=SimpleNamespace(solve=staffing_alone, knows_rules=True))],
    "threads": 1,
    "time_limit": 600,
}


def day_of_tasks(seed):
    """A random day in which every job is whole. One in four keeps its other rules."""
    day = random_day(seed)
    rng = random.Random(seed)
    demand = []
    for job in day.jobs:
        start = rng.randrange(2)
        while start < day.periods:
            end = min(start + rng.randint(1, 3), day.periods)
            for _ in range(rng.choice([1, 1, 1, 2])):
                rank = rng.choice([None, None, 1, 2])
                demand.append((job, day.step * start, day.step * end, 1, rank, int(rng.random() < 0.05)))
            start = end + rng.randint(1, 3)
    jobs = {job: {"shortest": WHOLE, "location": own["location"]} for job, own in day.jobs.items()}
    jobs = {job: dict.fromkeys(("longest", "rest", "most", "group")) | own for job, own in jobs.items()}
    day = replace(
        day, demand=demand, jobs=jobs, call_costs={worker: rng.choice([0, 1, 2.5, 9]) for worker in day.skills}
    )
    day = replace(day, pins=[pin for pin in day.pins if day.room(pin[1], pin[2])])
    return day if seed % 4 == 0 else replace(day, travel={}, breaks=[], policy=None)


def test_plans_and_bounds_stand_up_to_enumeration():
    exact = best = proven = 0
    for seed in range(80):
        day = day_of_tasks(seed)
        if (optimum := day.optimum()) is None:
            continue
        solution = seqmatch.solve(Instance.from_roster(**day.tables()), **day.arguments(), **ALONE)
        check_solution(day, solution, exact=False)
        if solution.stats["exact"]:
            exact += 1
            best += math.isclose(solution.objective, optimum[1])
            proven += solution.status == "optimal"
    assert exact >= 20
    assert best >= 0.95 * exact
    assert proven >= 0.7 * exact


def flights(seed, workers=14, count=30, unequal=False):
    """Two days of tasks for one or two people, and shifts that start at different hours."""
    rng = random.Random(seed)
    demand = []
    for index in range(count):
        start = 24 * rng.randrange(2) + rng.randrange(6, 19)
        demand.append(
            {
                "job": f"F{index}",
                "start": f"{start}:00",
                "end": f"{start + rng.randint(1, 3)}:00",
                "headcount": rng.choice([1, 1, 2]),
                "skill": rng.choice("ABC"),
                "priority": rng.choice([1, 2]),
            }
        )
    names = [f"w{index}" for index in range(workers)]
    hours = [(name, 24 * day + rng.choice([6, 9, 13])) for name in names for day in range(2)]
    return Instance.from_roster(
        skills=[(name, skill, rng.choice([0, 0.5]) * unequal) for name in names for skill in rng.sample("ABC", 2)],
        demand=demand,
        availability=[(name, f"{start}:00", f"{start + 8}:00") for name, start in hours],
        jobs=[{"job": row["job"], "shortest": "whole"} for row in demand],
        workers=[{"worker": name, "call_cost": rng.choice([10, 15, 25]) if unequal else 10} for name in names],
    )


@pytest.mark.parametrize(
    ("options", "shortage_cost"), [({}, None), ({"unequal": True}, None), ({"workers": 7}, None), ({}, 1.5)]
)
def test_real_rosters_stand_up_to_highs(options, shortage_cost):
    for seed in range(2):
        instance = flights(seed, **options)
        exact = seqmatch.solve(instance, "highs", shortage_cost=shortage_cost, time_limit=600)
        ours = seqmatch.solve(instance, shortage_cost=shortage_cost, **ALONE)
        assert exact.status == "optimal"
        assert ours.objective == pytest.approx(exact.objective)
        assert 0.9 * exact.objective <= ours.bound <= exact.objective + 1e-9
        assert ours.stats.get("called_bound", 0) <= exact.called
        if shortage_cost is None:
            assert ours.weighted_short_bound <= ours.weighted_short == pytest.approx(exact.weighted_short)


@pytest.mark.parametrize(
    "options",
    [
        {"workers": 50, "jobs": 260, "needed": 40, "skills": 52},
        {"workers": 70, "jobs": 780, "needed": 59, "skills": 156},
        {"workers": 120, "jobs": 400, "needed": 100, "skills": 260, "deviation": 0.9},
        {"workers": 60, "jobs": 300, "needed": 30, "skills": 40, "fill": 0.6},
    ],
)
def test_the_planted_count_is_found_and_proven_without_state_graphs(options):
    instance = seqmatch.generate("tasks", seed=1, **options)
    solution = seqmatch.solve(instance, time_limit=600)
    assert (solution.status, solution.called, solution.short) == ("optimal", options["needed"], 0)
    assert solution.stats["called_bound"] == options["needed"]
    assert set(solution.stats["stages"]) <= {"sweep", "staffing"}
    assert seqmatch.check(instance, solution).valid


def test_the_bound_sees_more_than_the_peak():
    """No two tasks overlap, but the morning's people are gone by the evening."""
    instance = Instance.from_roster(
        skills=[(worker, job) for worker in ("Ann", "Bob", "Cy") for job in ("Early", "Late")],
        demand=[("Early", "06:00", "08:00"), ("Late", "18:00", "20:00")],
        availability=[("Ann", "06:00", "14:00"), ("Bob", "14:00", "22:00"), ("Cy", "14:00", "22:00")],
    )
    solution = seqmatch.solve(seqmatch.with_rules(instance, shortest="whole", call_cost=1), **ALONE)
    assert (solution.status, solution.called, solution.stats["called_bound"]) == ("optimal", 2, 2)


def test_the_general_method_takes_over_where_breaks_are_due():
    instance = flights(0)
    policy = seqmatch.plugin.BreakPolicy(shift_over=6 * 3600, length=3600, earliest=3 * 3600, latest=5 * 3600)
    instance = instance._replace(rules=replace(instance.rules, policies=(policy,)))
    solution = seqmatch.solve(instance, "anneal", time_limit=600, options={"patience": 300})
    assert seqmatch.check(instance, solution).valid
    assert solution.weighted_short == pytest.approx(seqmatch.solve(instance, "highs", time_limit=600).weighted_short)
    assert solution.breaks


@pytest.mark.parametrize("seed", range(3))
def test_the_descent_agrees_with_scipy_within_a_box(seed):
    rng = np.random.default_rng(seed)
    matrix = rng.normal(size=(30, 20))
    target = 3 * rng.normal(size=30)

    def squares(point):
        residual = matrix @ point - target
        return residual @ residual / 2, matrix.T @ residual

    found = descend(squares, np.zeros(20), np.ones(20), evaluations=300)
    assert found == pytest.approx(lsq_linear(matrix, target, bounds=(0, 1), method="bvls").x, abs=1e-3)
