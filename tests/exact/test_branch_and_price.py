from types import SimpleNamespace

import numpy as np
import pytest

import seqmatch
from exact.references import compact_value
from oracle import random_roster
from seqmatch_scip.pricers import ShortestPath
from seqmatch_scip.rules import Smp
from support import CBC, instance_of, plugin


@pytest.fixture(scope="module")
def gaps():
    """Instances whose LP bound cannot be rounded up to their optimum, each with both."""
    found = []
    for seed in range(200):
        instance = seqmatch.generate("thesis", seed=seed, workers=8, periods=6, skills=4)
        lp = compact_value(instance)
        if (best := seqmatch.solve(instance, "highs").objective) > lp + 2 - 1e-6:
            found.append((instance, lp, best))
        if len(found) == 2:
            return found
    raise AssertionError("no instance has a gap")


@pytest.mark.parametrize("branching", ["smp", "ryan-foster"])
@pytest.mark.parametrize("pricer", ["shortest-path", "mip"])
def test_it_branches_from_the_compact_lp_bound_to_the_optimum(gaps, branching, pricer):
    for instance, lp, best in gaps:
        solution = seqmatch.solve(
            instance, "scip-bnp", branching=branching, pricer=pricer, options={"start": "none"}, time_limit=300
        )
        assert (solution.status, solution.objective) == ("optimal", best)
        assert solution.stats["nodes"] > 1
        assert solution.stats["root_bound"] == pytest.approx(lp, abs=1e-5)


@pytest.mark.parametrize("branching", ["smp", "ryan-foster"])
@pytest.mark.parametrize("smoothing", [0.0, 0.7])
def test_the_tree_goes_on_from_the_opening(gaps, branching, smoothing):
    for instance, lp, best in gaps:
        solution = seqmatch.solve(
            instance, "scip-bnp", branching=branching, options={"smoothing": smoothing}, time_limit=300
        )
        assert (solution.status, solution.objective) == ("optimal", best)
        assert solution.stats["nodes"] > 1
        assert solution.stats["root_bound"] <= lp + 1e-6


def test_a_node_whose_pricing_ends_early_on_a_whole_point_does_not_end_the_tree():
    instance = seqmatch.generate("thesis", seed=16, workers=14, periods=10, skills=8)
    solution = seqmatch.solve(instance, "scip-bnp", time_limit=300)
    assert solution.status == "optimal"


def test_a_branch_rule_never_sees_an_overfilled_point(gaps):
    excess = []

    def branch(form, point):
        loads = np.zeros(form.capacity.shape)
        for column in point:
            loads[np.arange(form.periods), column.lifeline] += column.share
        excess.append((loads - form.capacity).max())
        return Smp().branch(form, point)

    spy = plugin("branch_rules", spy=SimpleNamespace(branch=branch))
    for instance, _, _ in gaps:
        seqmatch.solve(instance, "scip-bnp", branching="spy", plugins=[spy], time_limit=300)
    assert max(excess) < 1e-5


def asked(instance, **settings):
    """The solution, and every problem that a third party's pricer was given."""
    problems = []

    def price(problem):
        problems.append(problem)
        return ShortestPath().price(problem)

    spy = plugin("pricers", spy=SimpleNamespace(price=price))
    return seqmatch.solve(instance, "scip-bnp", pricer="spy", plugins=[spy], time_limit=300, **settings), problems


def test_a_third_partys_pricer_is_asked_in_every_phase(gaps):
    solution, in_opening = asked(seqmatch.generate("mail-centre", workers=30, jobs=10), gap=0.2)
    assert solution.stats["nodes"] == 0
    assert in_opening

    _, in_tree = asked(gaps[0][0], options={"start": "none", "smoothing": 0.0})
    assert any(not any(problem.weights) for problem in in_tree)  # Farkas pricing
    assert any(problem.bans for problem in in_tree)
    for problem in in_opening + in_tree:
        assert min(min(costs.values()) for costs in problem.costs) >= 0
        assert problem.cost(ShortestPath().price(problem)[0]) < problem.threshold


def test_the_opening_alone_comes_close_on_a_real_day():
    day = seqmatch.generate("mail-centre", workers=120, jobs=45)
    solution = seqmatch.solve(day, "scip-bnp", gap=0.05, time_limit=300)
    assert solution.gap <= 0.05
    assert solution.stats["nodes"] == 0
    assert seqmatch.check(day, solution).valid


def test_both_formulations_have_one_lp_bound(gaps):
    for instance, lp, _ in gaps:
        assert compact_value(instance, "flow") == pytest.approx(lp)


@pytest.mark.parametrize(("branching", "start"), [("smp", "none"), ("ryan-foster", "none"), ("smp", "first")])
def test_it_handles_the_whole_model(branching, start):
    for roster in map(random_roster, range(100, 140)):
        if (best := roster.optimum()) is not None:
            solution = seqmatch.solve(instance_of(roster), "scip-bnp", branching=branching, options={"start": start})
            assert (solution.status, solution.objective) == ("optimal", pytest.approx(best))


def test_a_pricer_that_finds_nothing_costs_no_proof(gaps):
    instance, _, best = gaps[0]
    lazy = plugin("pricers", lazy=SimpleNamespace(price=lambda problem: []))
    solution = seqmatch.solve(
        instance, "scip-bnp", pricer="lazy", plugins=[lazy], options={"start": "none"}, time_limit=60
    )
    assert (solution.status, solution.objective) == ("optimal", best)


@pytest.mark.parametrize("lifeline", [(99,) * 6, (0,), 5])
def test_an_invalid_column_names_the_pricer(gaps, lifeline):
    wrong = plugin("pricers", wrong=SimpleNamespace(price=lambda problem: [lifeline]))
    with pytest.raises(seqmatch.PluginError, match="pricer wrong"):
        seqmatch.solve(gaps[0][0], "scip-bnp", pricer="wrong", plugins=[wrong])


@pytest.mark.parametrize("children", [[], [[]], [["x"]]])
def test_a_rule_that_does_not_branch_is_named(gaps, children):
    wrong = plugin("branch_rules", wrong=SimpleNamespace(branch=lambda form, point: children))
    with pytest.raises(seqmatch.PluginError, match="branch rule wrong"):
        seqmatch.solve(gaps[0][0], "scip-bnp", branching="wrong", plugins=[wrong])


def test_a_bug_in_a_pricer_keeps_its_exception(gaps):
    buggy = plugin("pricers", buggy=SimpleNamespace(price=lambda problem: 1 / 0))
    with pytest.raises(ZeroDivisionError):
        seqmatch.solve(gaps[0][0], "scip-bnp", pricer="buggy", plugins=[buggy])


def test_it_starts_from_another_solver_or_a_plan(gaps):
    instance, _, best = gaps[0]
    for start in ({"options": {"start": "greedy"}}, {"start": seqmatch.solve(instance, "greedy")}):
        assert seqmatch.solve(instance, "scip-bnp", time_limit=60, **start).objective == best


@pytest.mark.parametrize("solver", ["auto", "highs", "scip-bnp", CBC])
def test_any_time_limit_gives_a_valid_plan_and_a_true_bound(gaps, solver):
    day = seqmatch.generate("mail-centre", workers=120, jobs=45)
    for instance, best in [(gaps[0][0], gaps[0][2]), (day, seqmatch.solve(day, gap=0.02).objective)]:
        for limit in [0, *np.geomspace(0.01, 1.5, 4)]:
            solution = seqmatch.solve(instance, solver, time_limit=limit)
            assert solution.bound <= best
            assert seqmatch.check(instance, solution).valid


@pytest.mark.parametrize("formulation", ["thesis", "flow"])
@pytest.mark.parametrize("solver", ["highs", CBC])
def test_each_formulation_finds_the_optimum(gaps, solver, formulation):
    instance, _, best = gaps[1]
    solution = seqmatch.solve(instance, solver, options={"formulation": formulation}, time_limit=100)
    assert (solution.status, solution.objective) == ("optimal", best)
