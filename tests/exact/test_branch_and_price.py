from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import csr_array

import seqmatch
from oracle import random_roster
from seqmatch.plugin import CompactModel, compile_instance
from support import CBC, instance_of, plugin


def compact_value(instance, formulation="thesis"):
    model = CompactModel.build(compile_instance(instance).edges(), formulation)
    matrix = csr_array((model.coefficient, model.column.astype(np.int32), model.row_start.astype(np.int32)))
    rows = LinearConstraint(matrix, model.row_lower, model.row_upper)
    return model.constant + milp(model.cost, constraints=rows, bounds=(0, 1)).fun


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


def test_both_formulations_have_one_lp_bound(gaps):
    for instance, lp, _ in gaps:
        assert compact_value(instance, "flow") == pytest.approx(lp)


@pytest.mark.parametrize("branching", ["smp", "ryan-foster"])
def test_farkas_pricing_handles_the_whole_model(branching):
    for roster in map(random_roster, range(100, 140)):
        if (best := roster.optimum()) is not None:
            solution = seqmatch.solve(instance_of(roster), "scip-bnp", branching=branching, options={"start": "none"})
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
