"""What the rules do at their edges: the step, bad input, plugins that do not know them, and the limits."""

from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import seqmatch
from seqmatch import InfeasibleError, InputError, Instance, PluginError
from seqmatch.plugin import Break, JobRules, Rules, Timeline, compile_instance
from support import HEURISTICS, plugin, solver

SKILLS = [(worker, job) for worker in ("Ann", "Bob") for job in ("Sort", "Scan")]
MORNING = [("Sort", "08:00", "12:00"), ("Scan", "08:00", "12:00")]


def roster(demand=MORNING, **tables):
    return Instance.from_roster(SKILLS, demand, **tables)


def exact(instance, **arguments):
    solution = seqmatch.solve(instance, "highs", **arguments)
    assert solution.status == "optimal"
    return solution


def knowing(function):
    return {"solver": "mine", "plugins": [plugin("solvers", mine=SimpleNamespace(solve=function, knows_rules=True))]}


@pytest.mark.parametrize(
    ("rules", "step"),
    [
        ({"shortest": "2 h"}, 60),
        ({"shortest": "1:30"}, 30),
        ({"shortest": "40 min"}, 20),
        ({"shortest": "47 min"}, 5),
        ({"shortest": "whole", "call_cost": 1}, None),
    ],
)
def test_the_default_step_divides_every_time_and_length(rules, step):
    solution = exact(seqmatch.with_rules(roster(), **rules))
    assert (solution.step, solution.instance.periods) == (step, 240 // (step or 240))


def test_cuts_count_from_midnight():
    odd = seqmatch.with_rules(roster([("Sort", "08:10", "10:10")]), longest="1 h", rest="30 min")
    times = exact(odd, step="1 h").instance.timeline
    assert [times.boundary(index) for index in range(4)] == ["08:10", "09:00", "10:00", "10:10"]


def test_plain_numbers_are_cut_at_their_greatest_common_divisor():
    solution = exact(seqmatch.with_rules(roster([("Sort", 0, 0.9)]), longest=0.3))
    assert (solution.step, solution.short, solution.stints) == (0.3, 0, 3)


def test_graphs_take_rules_without_a_cut():
    graphs = Instance.from_edges([(period, "a", "x") for period in range(5)])
    solution = exact(seqmatch.with_rules(graphs, longest=2))
    assert (solution.step, solution.short) == (None, 1)


def test_the_default_rest_is_noted_and_checked():
    lanes = roster(jobs=[{"job": "Scan", "longest": "1 h"}])
    assert "The rest after Scan is 20 min" in exact(lanes, step=10).instance.notes[-1]
    plan = [("Ann", "Scan", "08:00", "09:00"), ("Ann", "Scan", "09:30", "10:00")]
    assert seqmatch.check(lanes, plan, step=10).valid
    assert [fault.rule for fault in seqmatch.check(lanes, plan).faults] == ["rest"]


def test_flags_fill_only_empty_cells_and_heed_the_group():
    jobs = [
        {"job": "Scan", "group": "Lanes", "longest": "1 h"},
        {"job": "Sort", "group": "Lanes", "shortest": "30 min"},
    ]
    filled = seqmatch.with_rules(roster(jobs=jobs), longest="3 h", shortest="1 h").rules.jobs
    assert (filled["Sort"].longest, filled["Sort"].shortest, filled["Scan"].shortest) == (None, 1800, 3600)


def test_a_fault_names_the_rule_the_worker_the_time_and_the_rows(tmp_path):
    (tmp_path / "plan.csv").write_text("worker,job,start,end\nAnn,Scan,08:00,09:10\nAnn,Sort,09:10,12:00\n")
    halls = roster(
        jobs=[{"job": "Scan", "longest": "1 h", "rest": "1 h"}],
        travel=[{"from": "Scan", "to": "Sort", "length": "10 min"}],
        breaks=[{"worker": "Ann", "length": "30 min", "earliest": "09:00", "latest": "11:00"}],
    )
    longest, travel, lunch = seqmatch.check(halls, tmp_path / "plan.csv").faults
    assert (longest.rule, travel.rule, lunch.rule) == ("longest", "travel", "break")
    assert "row 2" in longest.where and "Ann stays on Scan from 08:00 to 09:10" in longest.message
    assert "row 3" in travel.where and "takes 10 min" in travel.message
    assert "no break of 30 min from 09:00 to 11:00" in lunch.message


def test_a_plan_off_the_grid_is_a_start():
    lanes = seqmatch.with_rules(roster([("Scan", "08:00", "11:00")]), longest="2 h", rest="1 h")
    start = [("Ann", "Scan", "08:00", "09:47"), ("Bob", "Scan", "09:47", "11:00")]
    kept = seqmatch.solve(lanes, start=start, **knowing(lambda form, search: None))
    assert [tuple(row) for row in kept.assignments] == start


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"jobs": [{"job": "Scan", "shortest": "2 h", "most": "1 h"}]}, "shortest stint on Scan is 2 h, but its most"),
        (
            {
                "jobs": [
                    {"job": job, "group": "Lanes", "most": most} for job, most in [("Sort", "1 h"), ("Scan", "2 h")]
                ]
            },
            "both are in the group Lanes",
        ),
        (
            {
                "breaks": [
                    {"worker": "Ann", "length": "1 h", "earliest": "09:00", "latest": at} for at in ("10:00", "10:30")
                ]
            },
            "break of Ann from 09:00 to 10:00 does not fit",
        ),
    ],
)
def test_rules_that_contradict_each_other_are_refused_with_the_row(tables, words):
    with pytest.raises(InputError, match=f"row .*{words}"):
        roster(**tables)


@pytest.mark.parametrize(
    "rules",
    [
        Rules(jobs={"nobody": JobRules(longest=1)}),
        Rules(jobs={"x": JobRules(longest=-1)}),
        Rules(jobs={"x": JobRules(rest=float("nan"))}),
        Rules(jobs={"x": JobRules(priority=100)}),
        Rules(breaks=(Break(worker="a", length=2, earliest=0, latest=1),)),
        Rules(call_costs={"a": -1}),
        "none",
    ],
)
def test_a_format_cannot_hand_in_senseless_rules(rules):
    with pytest.raises(InputError):
        Instance(["a"], ["x"], Timeline("number", np.arange(3.0)), 1, skills=[(0, 0)], rules=rules)


def policy(length, earliest, latest):
    return {"shift_over": "1:00", "length": length, "earliest": earliest, "latest": latest}


def test_a_policy_does_not_leave_its_window_for_a_named_break():
    named = {"worker": "Ann", "length": "1 h", "earliest": "09:00", "latest": "10:15"}
    with pytest.raises(InputError, match="break of Ann from 09:00 to 10:00 does not fit"):
        roster(breaks=[policy("0:30", "1:00", "2:00"), named])


def test_two_policies_both_fit_into_the_end_of_a_short_shift():
    late = roster(breaks=[policy("0:30", "4:00", "5:00"), policy("0:30", "6:00", "7:00")])
    assert exact(late).breaks[:2] == [("Ann", "11:00", "11:30"), ("Ann", "11:30", "12:00")]


def test_a_break_between_history_and_a_pin_is_dropped_with_a_warning():
    lunch = [{"worker": "Ann", "length": "1 h", "earliest": "09:00", "latest": "11:00"}]
    pinned = roster(breaks=lunch, pins=[("Ann", "Sort", "10:00", "11:00")])
    revised = exact(pinned, published=[("Ann", "Sort", "08:00", "12:00")], now="10:00")
    assert revised.breaks == [] and "break" in revised.instance.warnings[-1]


def test_a_minimum_is_refused_beside_rules_but_wins_over_priorities():
    with pytest.raises(InputError, match="--shortage-cost alone"):
        seqmatch.solve(seqmatch.with_rules(roster(), shortest="1 h"), min_size=1)
    with pytest.raises(InputError, match="--shortage-cost alone"):
        seqmatch.solve(roster(), min_size=1, shortage_cost=2)
    ranked = exact(roster(jobs=[{"job": "Scan", "priority": 1}]), min_size=0)
    assert ranked.weighted_short_bound == 0 and "priorities were left out" in ranked.instance.warnings[-1]


def test_pins_nearer_than_the_rest_are_joined_unless_that_takes_a_pinned_place():
    jobs = [{"job": "Scan", "rest": "2 h"}]
    pins = [("Ann", "Scan", "08:00", "09:00"), ("Ann", "Scan", "10:00", "11:00")]
    first = seqmatch.solve(roster(jobs=jobs, pins=pins), **knowing(lambda form, search: None))
    assert [tuple(row) for row in first.assignments if row.worker == "Ann"] == [("Ann", "Scan", "08:00", "11:00")]
    with pytest.raises(InfeasibleError, match=r"Ann is pinned to Scan.*rest.*another's place"):
        exact(roster(jobs=jobs, pins=[*pins, ("Bob", "Scan", "09:00", "10:00")]))


@pytest.mark.parametrize("ranks", [3, 8])
@pytest.mark.parametrize("seed", range(4))
def test_the_matched_plan_is_a_heaviest_matching_in_every_period(seed, ranks):
    rng = np.random.default_rng(seed)
    plain = seqmatch.generate("thesis", seed=seed, workers=14, jobs=20, periods=4, skills=3)
    priorities = {job: JobRules(priority=int(rng.integers(1, ranks + 1))) for job in plain.jobs}
    form = compile_instance(plain._replace(rules=Rules(jobs=priorities)))
    [worth] = form.rules.cover.worth
    gained = 0.0
    for index in range(form.periods):
        period = form.period(index)
        graph = nx.Graph()
        graph.add_weighted_edges_from(
            (w, -1 - p, worth[index, p]) for w, p in zip(period.worker, period.place, strict=True)
        )
        gained += sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))
    assert worth.max() == (100 if ranks == 3 else 100_000)
    assert form.fault(form.rules.matched_plan()) is None
    assert form.rules.least_shortage() == pytest.approx(worth.sum() - gained)


@pytest.mark.parametrize("name", HEURISTICS)
def test_the_heuristics_are_refused_by_name(name):
    with pytest.raises(InputError, match=f"The solver {name} does not know the rules"):
        seqmatch.solve(seqmatch.with_rules(roster(), shortest="1 h"), name)


def test_an_older_plugin_is_refused_before_it_runs_and_works_without_rules():
    ran = []
    older = solver(lambda form, search: ran.append(form.rules))
    with pytest.raises(InputError, match="The solver mine does not know the rules"):
        seqmatch.solve(roster(), shortage_cost=1, **older)
    seqmatch.solve(roster(jobs=[{"job": "Scan", "location": "Hall"}]), **older)
    assert ran == [None]


def test_a_bound_at_a_shortage_cost_follows_the_best_plan():
    lunch = roster(breaks=[{"worker": "Ann", "length": "1 h", "earliest": "09:00", "latest": "11:00"}])
    best = exact(lunch)
    seen = []

    def solve(form, search):
        search.offer(form.first_plan)
        search.prove(best.objective + 3 * best.weighted_short, shortage_cost=3)
        seen.append(search.bound)
        search.offer(best.plan)
        seen.append(search.bound)

    solution = seqmatch.solve(lunch, **knowing(solve))
    assert seen == [0, best.objective] and best.objective == 2
    assert (solution.status, solution.weighted_short_bound, solution.gap) == ("feasible", 0, 1)


def test_a_false_bound_on_the_shortage_is_blamed_on_its_solver():
    def solve(form, search):
        search.prove_shortage(1)
        search.offer(form.rules.matched_plan())

    with pytest.raises(PluginError, match="mine claimed the shortage 1"):
        seqmatch.solve(seqmatch.with_rules(roster(), call_cost=1), **knowing(solve))


def test_like_shifts_share_a_graph():
    graphs = compile_instance(seqmatch.with_rules(roster(), shortest="1 h")).rules.graphs()
    assert (graphs.worker.tolist(), graphs.graph.tolist()) == ([0, 1], [0, 0])


def test_exploding_states_are_refused_by_the_rule_that_multiplies_them():
    jobs = [f"Lane {number}" for number in range(9)]
    counted = Instance.from_roster(
        [("Ann", job) for job in jobs],
        [(job, "06:00", "18:00") for job in jobs],
        jobs=[{"job": job, "most": "65 min"} for job in jobs],
    )
    with pytest.raises(InputError, match=r"too many states.*For Ann, the rule most \(on Lane 0"):
        compile_instance(counted).rules.graphs()

    forms = []
    spy = SimpleNamespace(solve=lambda form, search: forms.append(form), knows_rules=True, knows_tallies=True)
    seqmatch.solve(counted, "spy", plugins=[plugin("solvers", spy=spy)])
    assert 0 < len(forms[0].rules.tallies) < len(jobs), "a solver that knows tallies gets the excess as such"


def test_too_many_arcs_in_all_are_refused(monkeypatch):
    monkeypatch.setattr("seqmatch._form.graphs.building.MAX_ARCS", 1000)
    with pytest.raises(InputError, match="limit is 1,000 steps"):
        compile_instance(seqmatch.generate("checkpoint")).rules.graphs()


def test_too_fine_a_step_is_refused():
    with pytest.raises(InputError, match="Give a longer one with --step"):
        seqmatch.solve(seqmatch.with_rules(roster([("Sort", 0, 1000)]), longest=0.001))
