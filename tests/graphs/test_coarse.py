"""Coarse forms and thin graphs: their plans are true plans at their true costs, and no bound rests on them."""

import math
from itertools import product

import numpy as np
import pytest

import seqmatch
from fair.oracle import fair_days, random_fair_day
from graphs.spying import form_of, solve
from rules_oracle import check_solution
from seqmatch import InfeasibleError, Instance
from seqmatch._form.coarse.form import Coarsening
from seqmatch._form.graphs.resources import Resources
from seqmatch._form.graphs.worker_graph import graph_of_worker
from seqmatch_engine import rules
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.parameters.resolutions import Resolutions
from seqmatch_engine.rules.resolutions import choose

TWO_HOURS = 2.0


def test_a_coarse_path_is_a_fine_one_at_the_same_cost_and_with_the_same_tallies():
    assert sum(map(count_paths_with_part_of_a_block, range(40))) > 50


def count_paths_with_part_of_a_block(seed):
    day = random_fair_day(seed)
    try:
        _, fine = form_of(day)
    except InfeasibleError:
        return 0
    coarsening = Coarsening(fine, TWO_HOURS)
    coarse = coarsening.form
    if coarse.periods == fine.periods:
        return 0
    graphs = coarsening.graphs(None, Resources())
    assert graphs.constant == pytest.approx(fine.rules.graphs().constant)
    assert (coarse.rules.cover.count * coarse.rules.cover.worth).sum() == pytest.approx(
        (fine.rules.cover.count * fine.rules.cover.worth).sum()
    )

    found = 0
    for worker in range(fine.workers):
        fine_graph = graph_of_worker(fine.rules.graphs(), worker, fine.first_plan[:, worker].tolist())
        graph = graph_of_worker(graphs, worker, coarse.first_plan[:, worker].tolist())
        for lifeline in product(*map(np.flatnonzero, coarse.capacity)):
            plan = coarse.first_plan.copy()
            plan[:, worker] = lifeline
            fine_plan = coarsening.outward(plan)
            cost = graph.cost(lifeline)
            assert cost == pytest.approx(fine_graph.cost(fine_plan[:, worker].tolist())), (seed, worker, lifeline)
            if math.isfinite(cost):
                gained = sums(coarse, plan) - sums(coarse, coarse.first_plan)
                assert (gained == sums(fine, fine_plan) - sums(fine, fine.first_plan)).all(), seed
                found += not np.isin(np.flatnonzero(np.diff(fine_plan[:, worker])) + 1, coarsening.boundaries).all()
    return found


def sums(form, plan):
    entries = form.rules.tallies.entries
    holds = plan[entries.period, entries.worker] == entries.place
    return np.bincount(entries.tally, entries.amount * holds, len(form.rules.tallies))


def anneal(**sizes):
    parameters = Parameters(patience=300, resolutions=Resolutions(small_edges=0, quick_arcs=0, **sizes))
    return lambda form, search: rules.anneal(form, search, parameters)


COARSE = {"finest_shift": 3, "blocks_a_shift": (3,), "good_iterations": 10**18}
THIN = {"small_arcs": 0, "least_iterations": 10**18, "least_share": 0.0}


@pytest.mark.parametrize("sizes", [COARSE, THIN], ids=["coarse", "thin"])
def test_restricted_graphs_prove_nothing_false(sizes):
    restricted = missed = 0
    for _, day in fair_days(300, 16):
        if day.optimum() is not None:
            roster = Instance.from_roster(**day.tables())
            solution = solve(roster, anneal(**sizes), time_limit=60, threads=1, **day.arguments())
            check_solution(day, solution, exact=False)
            restricted += solution.stats.get("whole_graphs") is False
            missed += (solution.weighted_short, solution.objective) != pytest.approx(day.optimum())
    assert restricted >= 6
    assert missed, "a bound from these graphs would have been false at least once"


def test_small_graphs_are_whole_however_fine_their_periods_and_short_the_time():
    roster = seqmatch.generate("mail-centre", workers=6, minutes=5, rules="all")
    choices = []

    def chooses(form, search):
        choices.append(choose(form, search, Resolutions(good_iterations=10**18, bound_time=0.0)))
        choices.append(choose(form, search, Resolutions(good_iterations=10**18, bound_time=0.0, quick_arcs=0)))

    solve(roster, chooses, time_limit=600)
    assert [choice.main.is_whole for choice in choices] == [True, False]


def test_times_to_the_minute_are_met_to_the_minute_on_a_coarse_form():
    roster = Instance.from_roster(
        skills=[(worker, job) for worker in ("Ann", "Bob") for job in ("Sort", "Scan")],
        demand=[("Sort", "08:07", "10:22"), ("Scan", "09:13", "11:41"), ("Sort", "10:52", "11:58")],
        jobs=[{"job": job, "shortest": "1 h"} for job in ("Sort", "Scan")],
    )

    def coarsely(form, search):
        assert form.periods > 200
        anneal(blocks_a_shift=(16,), good_iterations=10**18, bound_time=0.0)(form, search)

    solution = solve(roster, coarsely, step=1, threads=1, time_limit=60)
    assert (solution.short, solution.stats["periods"]) == (0, 16)
