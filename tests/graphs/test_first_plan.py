"""No run ends with an empty plan, and none leaves work behind."""

import threading
from dataclasses import replace

import numpy as np
import pytest

import seqmatch
from fair.oracle import random_fair_day
from graphs.spying import form_of, solve
from seqmatch import InfeasibleError, Instance
from seqmatch._form.graphs import building
from seqmatch._form.greedy.filling import filled
from seqmatch._form.matching import match_in_order
from seqmatch._model.intervals import Spans
from seqmatch.plugin import compile_instance


def share_covered(solution):
    return solution.covered / (solution.covered + solution.short)


def test_the_greedy_plan_obeys_every_rule_without_the_checkers_help():
    assert sum(map(greedy_gains, range(70))) > 35


def greedy_gains(seed):
    day = random_fair_day(seed)
    try:
        instance, form = form_of(day)
    except InfeasibleError:
        return False
    plan = filled(form.rules._problem, form.rules.cover, form.first_plan)
    assert form.fault(plan) is None, seed
    names = [*instance.jobs, None]
    for worker, lifeline in zip(instance.workers, plan.T, strict=True):
        assert not day.broken(worker, tuple(names[place] for place in lifeline)), seed
    return form.shortage(plan) < form.shortage(form.first_plan)


@pytest.mark.parametrize(
    ("kind", "settings"),
    [("mail-centre", {"workers": 120, "minutes": 1, "rules": "all"}), ("checkpoint", {}), ("store", {})],
)
def test_a_solver_that_runs_out_of_time_with_an_empty_plan_leaves_most_demand_covered(kind, settings):
    def waits(form, search):
        search.offer(form.first_plan)
        while not search.finished:
            threading.Event().wait(0.001)

    solution = solve(seqmatch.generate(kind, **settings), waits, time_limit=0.01)
    assert share_covered(solution) > 0.75
    assert solution.stats in ({"greedy": True}, {"fallback": True})


def test_after_an_early_ctrl_c_the_plan_is_marked_as_a_fallback():
    def interrupts(form, search):
        search.offer(form.rules.greedy_plan())
        raise KeyboardInterrupt

    with pytest.raises(seqmatch.Interrupted) as stopped:
        solve(seqmatch.generate("checkpoint"), interrupts)
    assert stopped.value.solution.stats == {"fallback": True}
    assert share_covered(stopped.value.solution) > 0.75


def test_building_graphs_ends_with_the_run(monkeypatch):
    has_returned = threading.Event()
    built = []

    def build_slowly(*arguments):
        built.append(building.kernel.interpreted(*arguments))
        has_returned.wait(60)
        return built[-1]

    monkeypatch.setattr(building, "_interpret", lambda *_: None)
    monkeypatch.setattr(building.kernel, "compiled", lambda *_: build_slowly)
    threads = []

    def builds(form, search):
        threads.append(threading.current_thread())
        search.graphs()

    roster = seqmatch.with_rules(seqmatch.generate("mail-centre", workers=10), shortest="1 h")
    solve(roster, builds, threads=1, time_limit=60, callback=lambda progress: bool(built))
    has_returned.set()
    threads[0].join(60)
    assert len(built) == 1


def with_a_pinned_trainee(trainer_from):
    roster = Instance.from_roster(
        skills=[("Ann", "Sort"), ("Bob", "Sort")],
        demand=[("Sort", "08:00", "12:00", 2)],
        availability=[("Ann", "08:00", "12:00"), ("Bob", trainer_from, "12:00")],
        pins=[("Ann", "Sort", "09:00", "10:00")],
        jobs=[{"job": "Sort", "shortest": "2 h"}],
    )
    return roster._replace(rules=replace(roster.rules, trainees=(("Ann", "Sort"),)))


def test_a_pinned_trainee_gets_a_trainer_in_the_first_plan():
    form = compile_instance(with_a_pinned_trainee("09:00"))
    assert form.first_plan.T.tolist() == [[1, 0, 1, 1], [1, 0, 0, 1]]
    assert form.rules.greedy_plan()[0, 0] == form.idle


def test_a_pinned_trainee_without_a_trainer_is_named():
    with pytest.raises(InfeasibleError, match=r"Ann is pinned to Sort.*Nobody who is trained"):
        compile_instance(with_a_pinned_trainee("10:00"))


def test_without_rules_a_revision_only_fills_the_gaps_of_what_stands():
    everybody = Spans.of(np.array([[worker, job, 0, 4] for worker in range(3) for job in range(2)]))
    standing = np.array([[1, 0, 2], [0, 2, 2], [0, 2, 2], [2, 1, 0]])
    plan = match_in_order(everybody, np.zeros(6), [np.ones((4, 2), int)], 3, np.full(4, 3), standing)
    assert (plan[standing < 2] == standing[standing < 2]).all()
    assert (np.sort(plan) == [0, 1, 2]).all()
    assert (plan[1] == plan[2]).all()
