"""The gaps of a plan, their causes, and remedies that need no solver."""

import random
from dataclasses import replace

import pytest

import seqmatch
from rules_oracle import random_day
from seqmatch._verbs import explaining

roster = seqmatch.Instance.from_roster
DOCK = {
    "skills": [("Ann", "Dock"), ("Ann", "Letters")],
    "demand": [("Dock", "08:00", "09:00"), ("Letters", "09:00", "12:00")],
}
MORNING = [("Ann", "Dock", "08:00", "09:00")]


@pytest.fixture(autouse=True)
def exact_and_light(monkeypatch):
    monkeypatch.setattr(explaining, "_SOLVER", "highs")


def explained(instance, rows, **arguments):
    return seqmatch.explain(seqmatch.check(instance, rows, **arguments), time_limit=0)


def test_a_gap_is_a_sentence():
    found = explained(
        roster(**DOCK, travel=[("Dock", "Letters", "30 min")]), [*MORNING, ("Ann", "Letters", "09:30", "12:00")]
    )
    assert [gap.reason for gap in found.gaps] == [
        "Letters is one person short from 09:00 to 09:30, because of the walk from Dock."
    ]
    assert found.findings[0] == "This plan leaves 30 min of work uncovered."


@pytest.mark.parametrize(
    ("tables", "until", "cause"),
    [
        ({}, "11:00", "free"),
        ({"availability": [("Ann", "08:00", "11:00")]}, "11:00", "nobody"),
        ({"breaks": [("Ann", "1 h", "11:00", "12:00")]}, "11:00", "break"),
        ({"jobs": [{"job": "Letters", "longest": "2 h"}]}, "11:00", "longest"),
        ({"limits": [{"on": "work", "longest": "3 h", "pause": "1 h"}]}, "11:00", "longest"),
        ({"limits": [{"on": "work", "most": "3 h"}]}, "11:00", "most"),
    ],
)
def test_the_cause_is_what_keeps_the_person_away(tables, until, cause):
    found = explained(roster(**DOCK, **tables), [*MORNING, ("Ann", "Letters", "09:00", until)])
    assert found.gaps[0].cause == cause


def test_an_absence_is_named():
    found = seqmatch.explain(
        roster(**DOCK), published=[*MORNING, ("Ann", "Letters", "09:00", "12:00")], absent=["Ann from 11:00"]
    )
    assert [gap.because for gap in found.gaps] == ["Ann is absent"]


@pytest.mark.parametrize("seed", range(25))
def test_the_gaps_of_any_plan_add_up_and_each_remedy_has_a_plan_that_gains_so_much(seed):
    day = replace(random_day(seed), published=None, now=0, notify_cost=0.0, shortage_cost=None, pins=[])
    instance = roster(**day.tables())
    best = seqmatch.solve(instance, "highs", step=day.step)
    rng = random.Random(seed)
    for plan in (best, seqmatch.check(instance, [row for row in best.assignments if rng.random() < 0.6])):
        found = seqmatch.explain(plan, time_limit=0)
        durations = plan.instance.timeline.durations
        assert sum(gap.people * durations[gap.start : gap.end].sum() for gap in found.gaps) == pytest.approx(plan.short)
        assert plan is not best or all(gap.cause != "free" for gap in found.gaps)

    for worker, job, gain in seqmatch.explain(best, time_limit=0).training:
        learnt = replace(day, skills=day.skills | {worker: day.skills[worker] | {job: 0}})
        assert 0 < gain <= best.weighted_short - learnt.optimum()[0] + 1e-9


def test_no_call_in_is_shorter_than_a_stint_may_be():
    instance = roster(
        skills=[("Ann", "Till"), ("Bob", "Till")],
        demand=[("Till", "08:00", "12:00")],
        availability=[("Ann", "08:00", "11:30")],
        jobs=[{"job": "Till", "shortest": "1 h"}],
    )
    plan = seqmatch.solve(instance, "highs")
    assert seqmatch.explain(plan, time_limit=0).advice == [
        "Ask Ann to stay on from 11:30 to 12:00. That covers 30 min more."
    ]
    assert ("Bob", "11:00", "12:00", 0.5) in seqmatch.explain(plan, time_limit=100).extra_hours


@pytest.mark.parametrize(("start", "asked"), [("Tue 08:00", "33:00"), ("Tue 09:00", "33:00"), ("Tue 10:00", "34:00")])
def test_nobody_is_asked_to_come_before_they_have_rested(start, asked):
    instance = roster(
        [("Ann", "Till")],
        [("Till", start, "Tue 12:00")],
        [("Ann", "Mon 14:00", "Mon 22:00")],
        boundaries=[("Tue 09:00", 1)],
    )
    assert [row.start for row in seqmatch.explain(instance).extra_hours] == [asked]


def test_missing_presence_is_a_gap_and_says_whom_to_train():
    instance = roster(
        skills=[("Ann", "Hall"), ("Bob", "Hall"), ("Bob", "First aid")],
        demand=[("Hall", "08:00", "12:00")],
        availability=[("Ann", "08:00", "10:00"), ("Bob", "10:00", "12:00")],
        presence=[{"on": "Hall", "needs": "First aid"}],
    )
    found = seqmatch.explain(instance, time_limit=100)
    assert found.gaps[0].reason.startswith("Hall lacks one person with First aid from 08:00 to 10:00")
    assert (found.training, found.extra_hours) == ([("Ann", "First aid", 20)], [("Bob", "08:00", "10:00", 20)])


def test_a_lone_trainee_is_a_cause():
    instance = roster([{"worker": "Tim", "job": "Sort", "level": "trainee"}], [("Sort", "08:00", "10:00")])
    found = seqmatch.explain(instance, time_limit=100)
    assert ([gap.cause for gap in found.gaps], found.causes[0].rules) == (["trainee"], ["trainees"])
    assert found.advice == ["Finish training Tim for Sort. That covers 2 h more."]


def week(most_hours, shifts=(8,)):
    def on(day, start, end):
        return f"2027-03-{day:02} {start}", f"2027-03-{day:02} {end}"

    return roster(
        skills=[("Ann", "Till")],
        demand=[("Till", *on(day, "09:00", "13:00")) for day in (8, 9, 10)],
        availability=[("Ann", *on(day, "09:00", "13:00")) for day in (8, 9)],
        contracts=[{"worker": "Ann", "most_hours": most_hours, "shortest_shift": "4 h", "longest_shift": "8 h"}],
        shifts=[("Ann", *on(day, "09:00", "13:00")) for day in shifts],
    )


@pytest.mark.parametrize(("most_hours", "lack", "cause", "remedies"), [(4, 4, "contract", 0), (8, 0, "shift", 1)])
def test_a_lack_of_people_is_told_from_a_lack_of_contract_hours(most_hours, lack, cause, remedies):
    found = seqmatch.explain(seqmatch.solve(week(most_hours)))
    assert (found.lack_of_people, found.lack_of_hours, len(found.extra_hours)) == (4, lack, remedies)
    assert [gap.cause for gap in found.gaps] == [cause, "nobody"]


def test_check_names_a_broken_contract_with_or_without_a_plan():
    overworked = week(4, shifts=(8, 9))
    plan = seqmatch.solve(overworked)
    assert "The shifts break contracts" in plan.instance.warnings[-1]
    for given in (plan, None):
        assert [fault.rule for fault in seqmatch.check(overworked, given).faults] == ["most_hours"]
    assert "seqmatch rota" in seqmatch.solve(overworked.with_shifts(None)).instance.warnings[-1]
