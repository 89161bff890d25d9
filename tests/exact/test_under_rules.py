"""scip-bnp on rosters with rules, against the list of all lifelines and against HiGHS."""

from itertools import product
from types import SimpleNamespace

import pytest

import seqmatch
from exact.crowded import crowded_roster
from rules_oracle import check_solution, random_day
from seqmatch import InputError, Instance
from seqmatch_scip.pricers import ShortestPath
from seqmatch_scip.relaxation import from_graphs
from support import plugin

METHODS = list(product(["smp", "ryan-foster"], ["shortest-path", "mip"], ["first", "none"]))
DAYS_A_METHOD = 10


def solve_by(method, instance, **arguments):
    branching, pricer, start = method
    return seqmatch.solve(
        instance, "scip-bnp", branching=branching, pricer=pricer, options={"start": start}, time_limit=300, **arguments
    )


@pytest.mark.parametrize("method", METHODS, ids="-".join)
def test_it_proves_the_optimum_of_any_mix_of_rules(method):
    first = DAYS_A_METHOD * METHODS.index(method)
    for day in map(random_day, range(first, first + DAYS_A_METHOD)):
        if day.optimum() is not None:
            solution = solve_by(method, Instance.from_roster(**day.tables()), **day.arguments())
            check_solution(day, solution, exact=True)


@pytest.fixture(scope="module")
def crowded():
    """Rosters with workers who are alike and an LP that is not whole, each with its shortage cost and its optimum."""
    cases = [(crowded_roster(seed), cost) for seed, cost in [(8, None), (32, None), (34, 1.5)]]
    return [(case, cost, seqmatch.solve(case, "highs", shortage_cost=cost, time_limit=300)) for case, cost in cases]


@pytest.mark.parametrize("method", [method for method in METHODS if method[1:] != ("mip", "none")], ids="-".join)
def test_branching_loses_no_plan(crowded, method):
    nodes = []
    for instance, cost, best in crowded:
        solution = solve_by(method, instance, shortage_cost=cost)
        assert (solution.status, solution.objective) == ("optimal", best.objective)
        assert cost or solution.weighted_short == best.weighted_short
        nodes.append(solution.stats["nodes"])
    assert max(nodes) > 2  # more than a root for each level


def test_a_whole_point_that_trades_seats_is_no_plan():
    """The blend's prices suit the second level badly here, so its first LP is whole, but overfills."""
    roster = Instance.from_roster(
        [("Ann", "Sort"), ("Ann", "Scan"), ("Bob", "Sort"), ("Bob", "Scan")],
        [
            {"job": "Sort", "start": 0, "end": 3, "headcount": 1, "priority": 1},
            {"job": "Sort", "start": 0, "end": 3, "headcount": 1, "priority": 3},
            {"job": "Scan", "start": 1, "end": 2, "headcount": 3, "priority": 2},
        ],
    )
    solution = seqmatch.solve(roster, "scip-bnp", time_limit=300)
    assert (solution.status, solution.objective, solution.weighted_short) == ("optimal", 4, 21)


def test_a_third_partys_pricer_gets_the_graph_on_both_levels(crowded):
    weights = set()

    def price(problem):
        assert problem.graph is not None
        weights.add(problem.graph_weight)
        return ShortestPath().price(problem)

    spy = plugin("pricers", spy=SimpleNamespace(price=price, knows_rules=True))
    instance, _, best = crowded[0]
    solution = solve_by(("smp", "spy", "none"), instance, plugins=[spy])
    assert (solution.status, solution.objective) == ("optimal", best.objective)
    assert weights == {0, 1}


def test_a_lifeline_that_breaks_a_rule_names_the_pricer(crowded):
    def first_job_always(problem):
        return [tuple(min(costs) for costs in problem.costs)]

    wrong = plugin("pricers", wrong=SimpleNamespace(price=first_job_always, knows_rules=True))
    with pytest.raises(seqmatch.PluginError, match="pricer wrong"):
        solve_by(("smp", "wrong", "none"), crowded[0][0], plugins=[wrong])


@pytest.mark.parametrize("cost", [None, 20])
def test_any_time_limit_gives_a_valid_plan_and_true_bounds(cost):
    roster = seqmatch.generate("mail-centre", workers=16, jobs=6, rules=True)
    best = seqmatch.solve(roster, "highs", shortage_cost=cost, time_limit=300)
    for limit in (0, 0.02, 0.1, 0.4):
        solution = seqmatch.solve(roster, "scip-bnp", shortage_cost=cost, time_limit=limit)
        assert seqmatch.check(roster, solution, shortage_cost=cost).valid
        assert solution.weighted_short_bound <= best.weighted_short
        assert solution.bound <= best.objective


def test_graphs_past_the_limit_are_refused_with_a_remedy(crowded, monkeypatch):
    monkeypatch.setattr(from_graphs, "MOST_ARCS", 100)
    with pytest.raises(InputError, match="Use the solver auto"):
        seqmatch.solve(crowded[0][0], "scip-bnp")
