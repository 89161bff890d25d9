"""Random mixes of all the rules, with pins and revisions, against the list of all lifelines."""

import random
from dataclasses import replace

import pytest

import seqmatch
from rules_oracle import check_solution, clock, random_day
from seqmatch import Instance
from support import CBC


@pytest.mark.parametrize("first", range(0, 120, 40))
def test_check_names_exactly_the_broken_rules(first):
    for seed in range(first, first + 40):
        day = replace(random_day(seed), deviation_cost=0, notify_cost=0)
        if day.optimum() is None:
            continue
        roster = Instance.from_roster(**day.tables())
        settings = {"objective": day.objective, "shortage_cost": day.shortage_cost, "step": day.step}
        candidates = {worker: list(day.candidates(worker)) for worker in day.skills}
        rng = random.Random(seed)
        for _ in range(4):
            plan = {worker: rng.choice(own) for worker, own in candidates.items()}
            verdict = seqmatch.check(roster, day.rows(plan), now=clock(day.now), **settings)
            found = {
                (verdict.instance.workers[mark.worker], fault.rule)
                for fault, mark in zip(verdict.faults, verdict.marks, strict=True)
                if fault.rule != "headcount"
            }
            assert found == {(worker, rule) for worker, own in plan.items() for rule in day.broken(worker, own)}, seed
            if verdict.valid:
                assert (verdict.weighted_short, verdict.objective) == pytest.approx(day.score(plan)), seed


@pytest.mark.parametrize(("solver", "count"), [("highs", 100), pytest.param(*CBC.values, 12, marks=CBC.marks)])
def test_the_compact_solvers_prove_the_optimum(solver, count):
    for seed in range(200, 200 + count):
        day = random_day(seed)
        if day.optimum() is not None:
            solution = seqmatch.solve(Instance.from_roster(**day.tables()), solver, time_limit=60, **day.arguments())
            check_solution(day, solution, exact=True)
