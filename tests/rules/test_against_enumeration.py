"""Random mixes of all the rules, with pins and revisions, against the list of all lifelines."""

import math
import random
from dataclasses import replace
from types import SimpleNamespace

import pytest

import seqmatch
from rules_oracle import check_solution, clock, random_day
from seqmatch import InfeasibleError, Instance
from seqmatch._form.graphs import building
from seqmatch.plugin import PricingProblem
from support import CBC, plugin


def form_of(day):
    forms = []
    spy = SimpleNamespace(solve=lambda form, search: forms.append(form), knows_rules=True)
    roster = Instance.from_roster(**day.tables())
    solution = seqmatch.solve(roster, "spy", plugins=[plugin("solvers", spy=spy)], **day.arguments())
    return solution.instance, forms[0]


@pytest.mark.parametrize("compiled", [False, True], ids=["interpreted", "compiled"])
@pytest.mark.parametrize("first", range(0, 120, 30))
def test_the_paths_of_the_graphs_are_the_valid_lifelines_at_their_costs(first, compiled, monkeypatch):
    monkeypatch.setattr(building.kernel, "has_numba", lambda: False)
    monkeypatch.setattr(building, "_EFFORT", replace(building._EFFORT, interpreted_edges=-1 if compiled else 10**6))
    for seed in range(first, first + 30):
        day = random_day(seed + 1000 * compiled)
        if day.optimum() is None:
            with pytest.raises(InfeasibleError, match="pinned"):
                form_of(day)
            continue

        instance, form = form_of(day)
        graphs = form.rules.graphs()
        position = {job: index for index, job in enumerate([*instance.jobs, None])}
        outside = 0.0
        for worker, problem in zip(instance.workers, PricingProblem.under_rules(form, graphs), strict=True):
            differences = []
            for lifeline in day.candidates(worker):
                cost = problem.graph.cost([position[job] for job in lifeline])
                assert math.isinf(cost) == bool(day.broken(worker, lifeline)), (seed, worker, lifeline)
                differences += [day.cost(worker, lifeline) - cost] * math.isfinite(cost)
            assert max(differences) == pytest.approx(min(differences), abs=1e-9), (seed, worker)
            outside += differences[0]
        assert graphs.constant == pytest.approx(outside, abs=1e-9), seed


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
