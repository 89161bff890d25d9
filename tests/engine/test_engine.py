import numpy as np
import pytest
from benchmarks.instances import small_case, with_costs
from scipy.optimize import linear_sum_assignment

import seqmatch
from seqmatch.plugin import compile_instance
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.parameters.plain import PlainParameters
from seqmatch_engine.plain.annealer import Annealer
from seqmatch_engine.plain.budget import TimeBudget
from seqmatch_engine.plain.decoder import Decoder
from seqmatch_engine.plain.presolved import Presolved
from seqmatch_engine.plain.relaxation import ChainRelaxation


def test_plans_and_bounds_stand_up_to_highs():
    proven = best = 0
    for seed in range(60):
        instance, objective = small_case(seed)
        exact = seqmatch.solve(instance, "highs", objective=objective, time_limit=60)
        ours = seqmatch.solve(instance, "anneal", objective=objective, options={"patience": 2000})
        assert exact.status == "optimal"
        assert ours.bound <= exact.objective + 1e-9 <= ours.objective + 2e-9
        proven, best = proven + (ours.status == "optimal"), best + (ours.objective <= exact.objective + 1e-9)
    assert proven >= 45
    assert best >= 55


def test_presolve_keeps_the_value_of_a_plan():
    for seed in range(20):
        form = compile_instance(*small_case(seed))
        presolved = Presolved(form)
        choice = presolved.choice(form.first_plan)
        assert presolved.constant + presolved.chains.value(choice) == pytest.approx(form.value(form.first_plan))
        assert (presolved.plan(choice) == form.first_plan).all()


def test_the_assignment_kernel_agrees_with_scipy_and_its_prices_prove_it():
    rng = np.random.default_rng(0)
    for seed in range(12):
        chains = Presolved(compile_instance(*small_case(seed))).chains
        graph = chains.graph
        weight = rng.integers(0, 4, chains.edges).astype(float)
        price = rng.normal(size=chains.cells)
        choice = np.zeros(chains.rows, np.uint32)
        Decoder(ChainRelaxation(chains)).match(chains.periods_forward, weight, price, choice)

        table = np.full((chains.rows, chains.cells), np.inf)
        table[np.repeat(np.arange(chains.rows), np.diff(graph.first_edge)), graph.cell] = weight
        seats = np.repeat(table, graph.room, axis=1)
        least = seats[linear_sum_assignment(seats)].sum()
        assert weight[choice].sum() == least
        assert (table + price).min(axis=1).sum() - graph.room @ price == pytest.approx(least)


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_a_search_that_the_clock_does_not_end_repeats_itself(threads):
    instance = seqmatch.generate("thesis", workers=24, periods=8, skills=9)
    first, again = (
        seqmatch.solve(instance, "anneal", threads=threads, time_limit=600, options={"patience": 3000}) for _ in "12"
    )
    assert (first.assignments, first.bound, first.stats) == (again.assignments, again.bound, again.stats)
    assert first.stats["leaves"] > 1


def test_a_reinforcement_that_starts_too_cold_is_not_ruined():
    instance = seqmatch.generate("thesis", seed=5, workers=600, periods=30, skills=6, churn=0.15)
    presolved = Presolved(compile_instance(instance))
    parameters = PlainParameters()
    annealer = Annealer(presolved.chains, parameters, ThreadPool(), TimeBudget(), lambda: False)
    annealer.cool_first()
    values = []
    for tightness in (0.55, 0.9):
        choice = annealer.reinforce(parameters.restarts.settings(tightness), 1600, np.random.default_rng(0))
        values.append(presolved.constant + presolved.chains.value(choice))
    assert values[0] < 1.03 * values[1]


def test_a_reinforcement_that_runs_out_of_time_gives_its_plan_before_it_is_stopped():
    presolved = Presolved(compile_instance(seqmatch.generate("thesis")))
    parameters = PlainParameters()
    budget = TimeBudget(lambda: 0.0, work_seconds=1e-6, level_seconds=1e-6)
    stops = iter([False, True])
    annealer = Annealer(presolved.chains, parameters, ThreadPool(), budget, lambda: next(stops))
    choice = annealer.reinforce(parameters.restarts.loose, 100, np.random.default_rng(0))
    assert not presolved.form.fault(presolved.plan(choice))


def test_a_team_of_threads_repeats_itself_and_gets_close():
    instance = seqmatch.generate("mail-centre", workers=1300, jobs=200, minutes=15, skills=10)
    first, again = (seqmatch.solve(instance, threads=2, gap=0.05, time_limit=600) for _ in "12")
    assert first.stats["team"] == 2
    assert first.gap <= 0.05
    assert first.assignments == again.assignments


@pytest.mark.parametrize("sizes", [{"workers": 50, "jobs": 300}, {"workers": 300, "jobs": 1500, "skills": 150}])
def test_a_planted_plan_is_found_without_expanding(sizes):
    instance = seqmatch.generate("planted", **sizes)
    assert seqmatch.solve(instance, "sweep").stints > sizes["jobs"]
    solution = seqmatch.solve(instance, time_limit=600)
    assert (solution.status, solution.stints) == ("optimal", sizes["jobs"])
    assert "edges" not in solution.stats


def test_windows_improve_what_is_too_large_to_expand():
    instance = with_costs(seqmatch.generate("mail-centre", workers=100, days=2), 0)
    swept, best = seqmatch.solve(instance, "sweep"), seqmatch.solve(instance, gap=0.02, time_limit=600)
    goal = (swept.objective + best.objective) / 2
    solution = seqmatch.solve(
        instance, options={"edges": 0}, time_limit=600, callback=lambda now: (now.objective or np.inf) < goal
    )
    assert solution.stats["windows"] >= 1
    assert solution.bound <= best.objective
    assert solution.objective < goal


def test_windows_end_when_patience_does():
    graphs = seqmatch.generate("thesis", workers=12, periods=6, skills=5)
    short, long = (
        seqmatch.solve(graphs, "anneal", options={"patience": patience, "edges": 50}, time_limit=600)
        for patience in (1, 10_000)
    )
    assert 1 <= short.stats["windows"] < long.stats["windows"] < 1000


def test_bridges_over_breaks_change_no_value_and_no_bound():
    form = compile_instance(seqmatch.generate("mail-centre", workers=60))
    plain = Presolved(form)
    bridged = Presolved(form)
    bridged.bridge_breaks()
    assert (bridged.chains.forward.link != plain.chains.forward.link).any()

    choice = plain.choice(form.first_plan)
    price = np.random.default_rng(0).random(plain.chains.cells)
    assert bridged.chains.value(choice) == plain.chains.value(choice)
    assert ChainRelaxation(bridged.chains).bound(price) == pytest.approx(ChainRelaxation(plain.chains).bound(price))
