"""The core trusts no solver."""

import contextlib
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

import seqmatch
from seqmatch import InputError, PluginError
from support import EXAMPLE, crash, plugin, solver


@pytest.fixture(scope="module")
def day():
    return seqmatch.read(EXAMPLE)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda form: form.first_plan * 0,
        lambda form: form.first_plan * 0 + form.idle,
        lambda form: form.first_plan[1:],
        lambda form: form.first_plan - 1,
        lambda form: form.first_plan.astype(float),
    ],
)
def test_an_invalid_plan_names_the_solver(day, spoil):
    with pytest.raises(PluginError, match="solver mine gave an invalid plan"):
        seqmatch.solve(day, **solver(lambda form, search: search.offer(spoil(form))))


@pytest.mark.parametrize("bound", [1e9, np.inf, np.nan])
def test_a_false_bound_is_an_error_even_if_the_solver_swallows_it(day, bound):
    def boast(form, search):
        with contextlib.suppress(PluginError):
            search.prove(bound)

    with pytest.raises(PluginError, match="solver mine"):
        seqmatch.solve(day, **solver(boast))


def test_a_later_plan_exposes_an_earlier_bound(day):
    best = seqmatch.solve(day)

    def boast(form, search):
        search.prove(best.objective + 2)
        search.offer(best.plan)

    with pytest.raises(PluginError, match="claimed the bound"):
        seqmatch.solve(day, **solver(boast))


def test_bounds_round_up_to_the_next_possible_value(day):
    assert seqmatch.solve(day, **solver(lambda form, search: search.prove(10.01))).bound == 12
    assert seqmatch.solve(day, **solver(lambda form, search: search.prove(10 + 1e-11))).bound == 10


def test_a_solver_that_does_not_listen_is_left_behind(day):
    release = threading.Event()
    solution = seqmatch.solve(day, time_limit=0.05, **solver(lambda form, search: release.wait(60)))
    assert any(thread.name == "seqmatch-solver" for thread in threading.enumerate())
    release.set()
    assert solution.stats == {"fallback": True}
    assert seqmatch.check(day, solution).valid


def test_a_callback_hears_of_plans_and_may_stop():
    heard = []
    hard = seqmatch.generate("thesis", workers=40, periods=10)
    solution = seqmatch.solve(hard, time_limit=np.inf, callback=lambda now: heard.append(now) or now.objective)
    assert solution.status == "feasible"
    assert heard[-1].bound <= solution.bound < solution.objective <= heard[-1].objective


def test_ctrl_c_carries_the_best_solution(day):
    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stop:
        seqmatch.solve(day, callback=interrupt)
    assert seqmatch.check(day, stop.value.solution).valid


def test_threads_may_solve_side_by_side_and_nothing_is_printed(day, capfd):
    names = ["auto", "anneal", "highs", "scip-bnp"] * 2
    with ThreadPoolExecutor(4) as pool:
        solutions = list(pool.map(lambda name: seqmatch.solve(day, name, time_limit=100), names))
    assert len({solution.objective for solution in solutions}) == 1
    assert [s.assignments for s in solutions[:4]] == [s.assignments for s in solutions[4:]]
    assert capfd.readouterr() == ("", "")


def test_a_child_process_that_dies_is_an_error(day):
    with pytest.raises(PluginError, match="solver mine"):
        seqmatch.solve(day, **solver(lambda form, search: search.isolate(crash)))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"solver": "aneal"}, "Did you mean 'anneal'"),
        ({"solver": "scip-bnp", "pricer": "shortest"}, "Did you mean 'shortest-path'"),
        ({"solver": "anneal", "options": {"patiense": 1}}, "Did you mean 'patience'"),
        ({"solver": "anneal", "options": {"patience": "x"}}, "whole number"),
        ({"branching": "smp"}, "scip-bnp"),
        ({"objective": "switch"}, "switches"),
        ({"time_limit": -1}, "time limit"),
        ({"gap": np.nan}, "gap"),
        ({"now": "12:00"}, "--from"),
        ({"start": []}, "start from is invalid"),
    ],
)
def test_bad_arguments_get_a_remedy(day, arguments, words):
    with pytest.raises(InputError, match=words):
        seqmatch.solve(day, **arguments)


def test_two_plugins_with_one_name_are_an_error(day):
    with pytest.raises(PluginError, match="both register the solver 'sweep'"):
        seqmatch.solve(
            day, "sweep", plugins=[plugin("solvers", sweep=SimpleNamespace(solve=lambda form, search: None))]
        )
    with pytest.raises(PluginError, match="seqmatch_solver"):
        seqmatch.solve(day, plugins=[plugin("solver", mine=object())])
