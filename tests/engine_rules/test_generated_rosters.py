"""The default solver under rules on rosters too large to enumerate, against HiGHS and against itself."""

import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse import coo_array

import seqmatch
from seqmatch_engine import rules
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.parameters.rules import Levels, Opening, RuleParameters, Stretches, Windows
from seqmatch_engine.rules import level, temperatures
from seqmatch_engine.rules.incumbent import Incumbent
from support import plugin

SHORTAGE_COST = 20


@pytest.fixture(scope="module")
def roster():
    return seqmatch.generate("mail-centre", rules=True, workers=24, jobs=8, skills=3, minutes=60, seed=1)


@pytest.fixture(scope="module")
def optimum(roster):
    solution = seqmatch.solve(roster, "highs", shortage_cost=SHORTAGE_COST, time_limit=120)
    assert solution.status == "optimal"
    return solution.objective


def solved(roster, stage=lambda form, search: rules.anneal(form, search, Parameters(patience=5000)), **settings):
    plugins = [plugin("solvers", stage=SimpleNamespace(solve=stage, knows_rules=True))]
    settings = {"shortage_cost": SHORTAGE_COST, "threads": 2, "time_limit": 120} | settings
    return seqmatch.solve(roster, "stage", plugins=plugins, **settings)


@pytest.mark.parametrize("solver", ["sweep", "anneal", "auto"])
@pytest.mark.parametrize("shortage_cost", [None, SHORTAGE_COST])
def test_people_work_even_if_there_is_no_time(roster, solver, shortage_cost):
    solution = seqmatch.solve(roster, solver, shortage_cost=shortage_cost, time_limit=0)
    assert solution.covered > solution.short


@pytest.mark.parametrize("reserve", [0, np.inf], ids=["with time", "without"])
def test_the_first_cooling_keeps_its_prices_sound_across_three_ranks(reserve):
    """At the temperature that it reaches, they are as good as those of a slow cooling."""
    ranked = seqmatch.generate("mail-centre", rules="all", workers=60, jobs=22, skills=6, seed=1)
    bounds = []

    def cool_both_ways(form, search):
        incumbent = Incumbent(form, search, search.graphs())
        parameters = RuleParameters(levels=Levels(time_reserve=reserve))
        [schedule] = temperatures.steering_schedules(incumbent.scales, SHORTAGE_COST, parameters.temperatures)
        relaxation = temperatures.relaxation_of(incumbent.problem, schedule, parameters, search)
        with search.uncharged():
            first = temperatures.cool_first(relaxation, schedule, ThreadPool(), search)
            slow = relaxation.price_path()
            for step in range(schedule.top, first.last_step - 1, -1):
                relaxation.cool(slow, schedule.temperature(step), 60)
        for price in (first.near(first.last_step).price, slow.price):
            bounds.append(incumbent.translation.bound(incumbent.problem, price, SHORTAGE_COST))

    solved(ranked, cool_both_ways)
    assert bounds[0] == pytest.approx(bounds[1], rel=0.05)


def lp_value(form):
    """A unit of flow through each shift's graph, where each wanted person is a flow or is missed."""
    graphs = form.rules.graphs()
    nodes = len(graphs.period)
    arcs = np.arange(len(graphs.head))
    tails = np.repeat(np.arange(nodes), np.diff(graphs.first_arc))
    balance = coo_array((np.repeat([1, -1], len(arcs)), (np.r_[tails, graphs.head], np.r_[arcs, arcs])))
    supply = np.zeros(nodes)
    supply[graphs.first_node[:-1]] = np.bincount(graphs.graph)
    supply[graphs.first_node[1:] - 1] = -np.bincount(graphs.graph)

    (count,), (worth,) = form.rules.cover.count, SHORTAGE_COST * form.rules.cover.worth
    holds = (graphs.place[graphs.head] >= 0) & (graphs.place[graphs.head] != form.idle)
    cell = (graphs.period * form.places + graphs.place)[graphs.head[holds]]
    load = coo_array((np.ones(len(cell)), (cell, arcs[holds])), shape=(count.size, len(arcs)))
    result = linprog(graphs.cost - worth.ravel() @ load, load, count.ravel(), balance, supply)
    return graphs.constant + (count * worth).sum() + result.fun


def test_the_plan_is_nearly_optimal_and_the_bound_is_the_lp_s(roster, optimum):
    values = []

    def stage(form, search):
        values.append(form.round_up(lp_value(form) - 1e-6))
        rules.anneal(form, search, Parameters(patience=100_000))

    solution = solved(roster, stage)
    assert solution.objective <= 1.005 * optimum
    assert values[0] - 1 <= solution.bound <= values[0]


@pytest.fixture(scope="module")
def exact(roster):
    return seqmatch.solve(roster, "highs", time_limit=120)


@pytest.mark.parametrize("seed", range(8))
def test_two_levels_agree_with_highs(roster, exact, seed):
    """The roster has a local optimum 10% above the best, which mostly hot windows leave."""
    solution = solved(
        roster,
        lambda form, search: rules.anneal(form, search, Parameters(patience=100_000)),
        shortage_cost=None,
        seed=seed,
    )
    assert exact.status == "optimal"
    assert solution.weighted_short_bound <= solution.weighted_short == exact.weighted_short
    assert 0.8 * exact.objective <= solution.bound <= exact.objective <= solution.objective <= 1.03 * exact.objective


@pytest.mark.parametrize("threads", [1, 2])
def test_a_seed_gives_one_plan(threads):
    roster = seqmatch.generate("mail-centre", rules=True, workers=40, jobs=14, skills=4, minutes=60, seed=2)
    first, second = (
        solved(roster, lambda form, search: rules.anneal(form, search, Parameters(patience=3000)), threads=threads)
        for _ in "ab"
    )
    assert first.stats["windows"] == second.stats["windows"] > 10
    assert np.array_equal(first.plan, second.plan)
    assert first.bound == second.bound


def test_the_ways_of_a_huge_roster_work_on_a_small_one(roster, optimum):
    """Time is cut into stretches, there is one replica, and a window has only some shifts."""
    small = RuleParameters(
        stretches=Stretches(least_arcs=100, most_arcs=700),
        opening=Opening(arcs_for_replicas=0),
        windows=Windows(most_arcs=2500),
    )
    solution = solved(roster, lambda form, search: rules.anneal(form, search, Parameters(patience=5000, rules=small)))
    assert 0.95 * optimum <= solution.bound <= optimum <= solution.objective <= 1.03 * optimum


@pytest.mark.parametrize("garbage", [np.nan, np.inf, 0.0])
def test_messages_that_go_wrong_cost_neither_the_plan_nor_the_truth(roster, optimum, garbage, monkeypatch):
    def spoil(layout, beliefs, *_):
        beliefs.scale[:] = garbage
        beliefs.mean_marginal[:] = garbage

    def stage(form, search):
        search.offer(good.plan)
        rules.anneal(form, search, Parameters(patience=500))

    good = solved(roster)
    monkeypatch.setattr(level, "passes", spoil)
    solution = solved(roster, stage)
    assert solution.bound <= optimum <= solution.objective <= good.objective


def test_a_roster_without_rules_does_not_import_their_kernels():
    script = (
        "import sys, seqmatch\n"
        "seqmatch.solve(seqmatch.generate('mail-centre', workers=100), 'anneal', time_limit=0.5)\n"
        "assert 'numba' in sys.modules and 'seqmatch_engine.rules.kernels' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
