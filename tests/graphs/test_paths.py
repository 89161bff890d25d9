"""Random mixes of all the rules, with pins and revisions: the state graphs against the list of all lifelines."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

import seqmatch
from fair.oracle import random_fair_day
from graphs.spying import form_of
from rules_oracle import random_day
from seqmatch import InfeasibleError, Instance
from seqmatch._form.graphs import building
from seqmatch.plugin import PricingProblem
from support import plugin


def without_tallies(seed):
    day = random_fair_day(seed)
    limits = [limit | {"fair_within": None} for limit in day.limits if limit["longest"] or limit["most"]]
    return replace(day, limits=limits, trainees=[])


@pytest.mark.parametrize("compiled", [False, True], ids=["interpreted", "compiled"])
@pytest.mark.parametrize("make_day", [random_day, without_tallies])
def test_the_paths_of_the_graphs_are_the_valid_lifelines_at_their_costs(make_day, compiled, monkeypatch):
    monkeypatch.setattr(building.kernel, "has_numba", lambda: compiled)
    for seed in range(40):
        check_paths(make_day(seed + 1000 * compiled))


def check_paths(day):
    try:
        instance, form = form_of(day)
    except InfeasibleError:
        assert day.optimum() is None
        return

    graphs = form.rules.graphs()
    assert (graphs.cost >= 0).all()
    position = {job: index for index, job in enumerate([*instance.jobs, None])}
    outside = 0.0
    for worker, problem in zip(instance.workers, PricingProblem.under_rules(form, graphs), strict=True):
        differences = []
        for lifeline in day.candidates(worker):
            cost = problem.graph.cost([position[job] for job in lifeline])
            assert math.isinf(cost) == bool(day.broken(worker, lifeline)), (day, worker, lifeline)
            if math.isfinite(cost):
                differences.append(day.cost(worker, lifeline) - cost)
        assert max(differences) == pytest.approx(min(differences), abs=1e-9), (day, worker)
        outside += differences[0]
    assert graphs.constant == pytest.approx(outside, abs=1e-9), day


def test_a_plugin_that_knows_only_the_rules_of_a_day_is_refused_by_name():
    roster = Instance.from_roster([("Ann", "Sort")], [("Sort", "08:00", "12:00")], settings={"return_cost": 1})
    old = SimpleNamespace(solve=lambda form, search: None, knows_rules=True)
    with pytest.raises(seqmatch.InputError, match="The solver old does not know these rules: return_cost"):
        seqmatch.solve(roster, "old", plugins=[plugin("solvers", old=old)])
