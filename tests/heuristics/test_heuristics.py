from itertools import pairwise

import numpy as np
import pytest

import seqmatch
from seqmatch.plugin import compile_instance
from seqmatch_heuristics.algebra import allowed_by_inverse

INSTANCES = [
    *(seqmatch.generate("thesis", seed=seed, workers=12, jobs=9 + seed, periods=4, skills=2.5) for seed in range(6)),
    *(seqmatch.generate("mail-centre", seed=seed, workers=14, minutes=60) for seed in range(3)),
]


@pytest.mark.parametrize("instance", INSTANCES)
def test_the_two_tests_for_allowed_edges_agree(instance):
    form, rng = compile_instance(instance), np.random.default_rng(0)
    for t in range(form.periods):
        period = form.period(t)
        assert (allowed_by_inverse(period, rng) == period.allowed(form.first_plan[t])).all()
    solution = seqmatch.solve(instance, "edge-intersection", options={"allowed": "rabin-vazirani"})
    assert seqmatch.check(instance, solution).valid


@pytest.mark.parametrize("instance", INSTANCES)
def test_cycles_improve_a_plan_until_no_period_can_gain(instance):
    form, start = compile_instance(instance), seqmatch.solve(instance, "weighted-edge")
    solution = seqmatch.solve(instance, "augmenting-cycle", start=start, options={"trace": True})
    trace = solution.stats["trace"]
    assert (trace[0], trace[-1]) == (start.objective, solution.objective)
    assert all(before > after for before, after in pairwise(trace))
    for t in range(form.periods):
        plan, period = solution.plan.copy(), form.period(t)
        plan[t] = period.match(period.cost_beside(plan))
        assert form.value(plan) == solution.objective


def test_an_even_alternating_path_is_found():
    instance = seqmatch.Instance.from_edges([(0, "a", "x"), (0, "b", "x"), (1, "b", "x")])
    assert seqmatch.solve(instance, "augmenting-cycle", start=[("a", "x", 0, 1), ("b", "x", 1, 2)]).changes == 0


def test_greedy_takes_the_cheap_step_and_intersection_looks_ahead():
    edges = [(0, "a", "x"), (1, "a", "x"), (1, "b", "x"), *((t, "b", "x") for t in (2, 3))]
    instance = seqmatch.Instance.from_edges(edges)
    assert seqmatch.solve(instance, "greedy").assignments == [("a", "x", 0, 2), ("b", "x", 2, 4)]
    assert seqmatch.solve(instance, "edge-intersection").assignments == [("a", "x", 0, 1), ("b", "x", 1, 4)]


def test_edge_intersection_follows_its_seed():
    instance = seqmatch.generate("thesis", workers=20)
    first, again, other = (seqmatch.solve(instance, "edge-intersection", seed=seed).assignments for seed in (1, 1, 2))
    assert first == again != other
