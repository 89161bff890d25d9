"""The parts of the default solver that count tallies, against the list of all plans and against HiGHS."""

import numpy as np
import pytest

import seqmatch
from fair.oracle import fair_days
from graphs.spying import solve as spied
from seqmatch import Instance
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.rounding import swap_pieces

SHORTAGE_COST = 7


def each_form(first, number, look):
    """Call `look(day, form, search)` on the random days that have tallies. Returns what it returns."""
    results = []
    for _, day in fair_days(first, number):
        if day.optimum() is not None:

            def stage(form, search, day=day):
                if len(form.rules.tallies) and len(search.graphs().worker):
                    results.append(look(day, form, search))

            spied(Instance.from_roster(**day.tables()), stage, **day.arguments() | {"shortage_cost": SHORTAGE_COST})
    return results


def test_after_best_responses_no_shift_has_a_better_lifeline():
    def look(day, form, search):
        graphs = search.graphs()
        incumbent = Incumbent(form, search, graphs)
        incumbent.respond(10)
        plan = incumbent.translation.outward(incumbent.plan)
        assert not form.fault(plan)
        for shift, worker in enumerate(graphs.worker):
            for lifeline in lifelines(graphs, graphs.first_node[graphs.graph[shift]]):
                other = plan.copy()
                other[graphs.start[shift] : graphs.end[shift], worker] = lifeline
                assert form.value(other) >= form.value(plan) - 1e-9 or form.fault(other)
        return incumbent.problem.counts_time

    assert sum(each_form(0, 25, look)) >= 5


def lifelines(graphs, node):
    heads = graphs.head[graphs.first_arc[node] : graphs.first_arc[node + 1]]
    own = () if graphs.place[node] == graphs.BETWEEN else (graphs.place[node],)
    return {own + rest for head in heads for rest in lifelines(graphs, head)} or {()}


@pytest.mark.parametrize("lifted_arcs", [0, 10**6])
def test_swaps_and_any_prices_agree_with_the_form(lifted_arcs):
    """The problem's values differ from the form's by a constant, and no prices give a bound above a plan."""
    rng = np.random.default_rng(0)

    def look(day, form, search):
        incumbent = Incumbent(form, search, search.graphs(), lifted_arcs)
        problem, translation, plan = incumbent.problem, incumbent.translation, incumbent.plan
        offset = form.value(translation.outward(plan)) - problem.value(plan, SHORTAGE_COST)
        incumbent.respond(1)
        before = problem.value(plan, SHORTAGE_COST)
        swap_pieces(problem, plan, SHORTAGE_COST, temperature=1.0, tries=2000, seed=0, stop=lambda: False)
        assert not form.fault(translation.outward(plan))
        value = form.value(translation.outward(plan))
        assert value == pytest.approx(problem.value(plan, SHORTAGE_COST) + offset)
        assert value <= before + offset + 1e-9
        for size in (0.1, 1, 10):
            assert (
                translation.bound(problem, size * rng.normal(size=problem.cells + problem.tallies), SHORTAGE_COST)
                <= value
            )
        return problem.tallies < Incumbent(form, search, search.graphs()).problem.tallies

    assert (sum(each_form(0, 25, look)) >= 5) == bool(lifted_arcs)


def roster(workers, **job):
    """Four jobs for a day in quarters of an hour. The last worker is a trainee everywhere."""
    names = [f"w{index}" for index in range(workers)]
    jobs = list("ABCD")
    rng = np.random.default_rng(0)
    return Instance.from_roster(
        availability=[
            {"worker": name, "start": f"{8 + index % 3}:00", "end": f"{14 + index % 3}:15"}
            for index, name in enumerate(names)
        ],
        skills=[
            {"worker": name, "job": own, "level": "trainee" if name == names[-1] else ""}
            for name in names
            for own in jobs
        ],
        demand=[
            {"job": own, "start": f"{hour}:00", "end": f"{hour + 2}:00", "headcount": int(rng.integers(1, 3))}
            for own in jobs
            for hour in range(8, 16, 2)
        ],
        jobs=[{"job": own, **job} for own in jobs],
    )


def test_hard_tallies_are_kept_while_most_is_covered():
    instance = roster(8, most="1:45", shortest="0:30")
    hard = []
    spied(
        instance,
        lambda form, search: hard.append((np.isinf(form.rules.tallies.over) & (form.rules.tallies.worker >= 0)).sum()),
    )
    solution = seqmatch.solve(instance, "anneal", shortage_cost=20, time_limit=600, options={"patience": 300})
    assert hard[0]
    assert seqmatch.check(instance, solution).valid
    assert solution.gap <= 0.15


def test_crowding_comes_close_to_highs():
    instance = roster(14, crowding_cost=4, shortest="1:00")
    exact = seqmatch.solve(instance, "highs", shortage_cost=100, idle_cost=40, time_limit=600, gap=0.01)
    ours = seqmatch.solve(
        instance, "anneal", shortage_cost=100, idle_cost=40, time_limit=600, options={"patience": 3000}
    )
    assert ours.bound <= exact.objective
    assert ours.objective <= 1.02 * exact.objective
    assert ours.bound >= 0.97 * exact.bound
