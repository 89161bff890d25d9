"""Every solver against enumeration of the user's roster."""

import numpy as np
import pytest

import seqmatch
from oracle import hour_of, random_roster
from support import CBC, HEURISTICS, instance_of

EXACT = ["auto", "highs", "scip-bnp"]
WILD = (1e-6, 3e-6, 1e-3, 1, 7.1, 1e3, 1e6)


def compare(roster, solver, objective, exact, **options):
    best = roster.optimum(objective)
    if best is None:
        with pytest.raises(seqmatch.InfeasibleError):
            seqmatch.solve(instance_of(roster), solver, objective=objective)
        return
    solution = seqmatch.solve(instance_of(roster), solver, objective=objective, options=options)
    slack = 1e-9 * abs(best) + 1e-13
    assert solution.objective == pytest.approx(roster.score(solution.assignments, objective), rel=1e-9, abs=1e-13)
    assert solution.bound <= best + slack
    assert solution.status == "optimal" or not exact
    assert solution.status == "feasible" or solution.objective <= best + slack


@pytest.mark.parametrize("objective", ["changes", "switches"])
@pytest.mark.parametrize("solver", [*EXACT, CBC, "anneal", "sweep", *HEURISTICS])
def test_plans_are_valid_and_bounds_true(solver, objective):
    options = {"patience": 200} if solver == "anneal" else {}
    for seed in range(8 if solver == "mip-compact" else 70):
        compare(random_roster(seed), solver, objective, solver in [*EXACT, "mip-compact"], **options)


@pytest.mark.parametrize("solver", [*EXACT, CBC, "anneal", "sweep"])
def test_tiny_and_huge_costs_give_no_false_proof(solver):
    options = {"patience": 200} if solver == "anneal" else {}
    for seed in range(10 if solver == "mip-compact" else 80):
        compare(random_roster(seed, WILD), solver, ["changes", "switches"][seed % 2], solver == "highs", **options)


@pytest.mark.parametrize("solver", [*EXACT, "anneal"])
def test_revisions_keep_history_and_are_optimal(solver):
    for seed in range(40):
        roster, now = random_roster(seed), [10, 11.25, None][seed % 3]
        if roster.optimum() is None or not roster.periods()[0][0] < 10 < 12 < roster.periods()[-1][1]:
            continue
        first = seqmatch.solve(instance_of(roster))
        published = [(w, j, hour_of(a), hour_of(b)) for w, j, a, b in first.assignments]
        roster.pins, roster.minimum = [], []
        roster.demand.append(("Scan", 11, 12, 1))
        when = now and f"{int(now)}:{int(now % 1 * 60):02}"
        options = {"patience": 200} if solver == "anneal" else {}
        revised = seqmatch.solve(
            instance_of(roster), solver, published=first, now=when, deviation_cost=2, options=options
        )
        best = roster.optimum(published=published, now=now, deviation_cost=2)
        assert revised.bound <= best + 1e-9 <= revised.objective + 2e-9
        assert revised.status == "optimal" or solver == "anneal"
        rows = [(w, j, hour_of(a), hour_of(b)) for w, j, a, b in revised.assignments]
        cells = [(t / 4, roster.row_at(rows, t / 4), roster.row_at(published, t / 4)) for t in range(32, 56)]
        assert all(new == old for t, new, old in cells if now and t < now)
        differing = [w for _, new, old in cells for w, x, y in zip(roster.names, new, old, strict=True) if x != y]
        assert (revised.deviation, set(revised.notify)) == (len(differing) / 4, set(differing))
        assert seqmatch.check(instance_of(roster), revised, now=when).valid


def test_a_worker_and_a_job_that_have_gone_stay_in_history():
    published = [("Ann", "Sort", "08:00", "16:00"), ("Bob", "Scan", "06:00", "16:00")]
    today = seqmatch.Instance.from_roster([("Bob", "Sort")], [("Sort", "08:00", "16:00")])
    revised = seqmatch.solve(today, published=published, now="12:00")
    assert sorted(revised.assignments) == [
        ("Ann", "Sort", "08:00", "12:00"),
        ("Bob", "Scan", "06:00", "12:00"),
        ("Bob", "Sort", "12:00", "16:00"),
    ]
    assert (revised.objective, revised.deviation, sorted(revised.notify)) == (3 + 8, 8, ["Ann", "Bob"])


def test_falling_demand_charges_no_false_change():
    shifts = [("Ann", 8, 12), ("Bob", 6, 10)]
    instance = seqmatch.Instance.from_roster(
        [("Ann", "Sort"), ("Bob", "Sort")], [("Sort", 6, 10), ("Sort", 8, 12)], shifts
    )
    solution = seqmatch.solve(instance)
    assert (solution.changes, solution.stints, solution.kept, solution.moves, solution.covered) == (2, 2, 2, 0, 8)


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({"pins": [("Ann", "Sort", 8, 10), ("Bob", "Sort", 9, 11)]}, "Ann and Bob are pinned to Sort from 9 to 10"),
        ({"pins": [("Ann", "Sort", 8, 10), ("Ann", "Scan", 9, 11)]}, "Ann is pinned to Scan from 9 to 10, and to Sort"),
        ({"pins": [("Bob", "Scan", 8, 10)]}, "Bob has no skill for Scan"),
        ({"pins": [("Bob", "Sort", 11, 13)]}, "Sort has no demand from 12 to 13"),
        ({"minimum": [(9, 10, 3)]}, "from 9 to 10 the minimum is 3, but at most 2"),
        ({"minimum": [(9, 10, 2)], "pins": [("Ann", "Sort", 8, 10)]}, "at most 1 can work, with the pins of Ann"),
    ],
)
def test_what_leaves_no_plan_is_named(rules, words):
    skills = [("Ann", "Sort"), ("Ann", "Scan"), ("Bob", "Sort")]
    instance = seqmatch.Instance.from_roster(skills, [("Sort", 8, 12), ("Scan", 8, 12)], **rules)
    for ask in (seqmatch.solve, seqmatch.explain):
        with pytest.raises(seqmatch.InfeasibleError, match=words):
            ask(instance)


@pytest.mark.parametrize("solver", [*EXACT, "anneal", "sweep", *HEURISTICS])
@pytest.mark.parametrize(
    "rows", [[(0, None, None)], [(0, "a", None), (1, "a", None)], [(0, None, "x"), (1, None, "x")]]
)
def test_an_instance_without_edges_has_the_empty_plan(solver, rows):
    solution = seqmatch.solve(seqmatch.Instance.from_edges(rows), solver)
    assert (solution.status, solution.objective, solution.assignments) == ("optimal", 0, [])


@pytest.mark.parametrize("solver", ["auto", "anneal", "highs", "scip-bnp"])
def test_a_great_negative_cost_that_no_plan_earns_gives_no_false_proof(solver):
    instance = seqmatch.Instance.from_roster(
        [("Ann", "Desk", -1e9), ("Bob", "Desk", 0), ("Cy", "Sort", 0), ("Cy", "Scan", 0), ("Di", "Sort", 0)],
        [("Desk", 0, 24), ("Sort", 0, 24), ("Scan", 12, 24)],
        [("Ann", 0, 24), ("Bob", 0, 24), ("Cy", 0, 24), ("Di", 0, 23)],
        pins=[("Bob", "Desk", 0, 24)],
    )
    assert seqmatch.solve(instance, solver, time_limit=3).bound <= 2  # Cy takes up Scan, and Di leaves Sort


@pytest.mark.parametrize(("solver", "options"), [("highs", {"nodes": -1}), ("anneal", {"patience": -1})])
def test_an_option_out_of_range_is_refused(depot, solver, options):
    with pytest.raises(seqmatch.InputError, match="but must be"):
        seqmatch.solve(seqmatch.read(depot), solver, options=options)


def test_a_time_limit_from_numpy(depot):
    assert seqmatch.solve(seqmatch.read(depot), "highs", time_limit=np.float32(60)).status == "optimal"


def test_a_cost_too_small_to_compute_with_is_refused():
    with pytest.raises(seqmatch.InputError, match="too small"):
        seqmatch.Instance.from_roster([("Ann", "Sort", 5e-324)], [("Sort", 0, 1)])
