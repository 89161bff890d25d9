"""Runs, totals on sets and the costs of stints, returns and idleness: the graphs against the list of all lifelines."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

import seqmatch
from fair_days import form_of, random_fair_day
from seqmatch import InfeasibleError
from seqmatch._form.graphs import building
from seqmatch.plugin import PricingProblem
from support import plugin


@pytest.mark.parametrize("compiled", [False, True], ids=["interpreted", "compiled"])
@pytest.mark.parametrize("first", [0, 30])
def test_the_paths_of_the_graphs_are_the_valid_lifelines_at_their_costs(first, compiled, monkeypatch):
    monkeypatch.setattr(building.kernel, "has_numba", lambda: False)
    monkeypatch.setattr(building, "_EFFORT", replace(building._EFFORT, interpreted_edges=-1 if compiled else 10**6))
    for seed in range(first, first + 30):
        check_paths(seed + 1000 * compiled)


def check_paths(seed):
    day = random_fair_day(seed)
    if day.optimum() is None:
        with pytest.raises(InfeasibleError, match="pinned"):
            form_of(day)
        return

    solution, form = form_of(day)
    _, objective = day.score(day.plan_of(solution.assignments))
    assert solution.objective == pytest.approx(objective), seed
    graphs = form.rules.graphs()
    assert (graphs.cost >= 0).all()
    position = {job: index for index, job in enumerate([*solution.instance.jobs, None])}
    outside = 0.0
    for worker, problem in zip(solution.instance.workers, PricingProblem.under_rules(form, graphs), strict=True):
        differences = []
        for lifeline in day.candidates(worker):
            cost = problem.graph.cost([position[job] for job in lifeline])
            assert math.isinf(cost) == bool(day.broken(worker, lifeline)), (seed, worker, lifeline)
            differences += [day.cost(worker, lifeline) - cost] * math.isfinite(cost)
        assert max(differences) == pytest.approx(min(differences), abs=1e-9), (seed, worker)
        outside += differences[0]
    assert graphs.constant == pytest.approx(outside, abs=1e-9), seed


def test_a_plugin_that_knows_only_the_rules_of_a_day_is_refused_by_name():
    roster = replace(random_fair_day(0), return_cost=1).instance()
    old = SimpleNamespace(solve=lambda form, search: None, knows_rules=True)
    with pytest.raises(seqmatch.InputError, match=r"The solver old does not know these rules: .*return_cost"):
        seqmatch.solve(roster, "old", plugins=[plugin("solvers", old=old)])
