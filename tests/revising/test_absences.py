"""A sick call acts as an edit of the roster would, and the plan remembers it."""

import random
import shutil
from dataclasses import replace

import pytest

import seqmatch
from oracle import clock, hour_of, random_roster
from rules_oracle import check_solution, random_day
from rules_oracle import clock as day_clock
from support import cli, cli_json, instance_of

SKILLS = [(name, "Sort") for name in ("Ada", "Ada Lee", "Smith, Jo", "7")]
DAY = [("Sort", "06:00", "30:00")]
WEEK = [("Sort", "Mon 06:00", "Fri 18:00")]
DATES = [("Sort", "2027-03-08 06:00", "2027-03-12 18:00")]
ONE_DATE = [("Sort", "2027-03-08 06:00", "2027-03-08 18:00")]


def outside(rows, worker, start, end):
    """Rows that begin with a worker and end with two times, less one worker's stretch."""
    parts = []
    for *names, a, b in rows:
        pieces = [(a, min(b, start)), (max(a, end), b)] if names[0] == worker else [(a, b)]
        parts += [(*names, x, y) for x, y in pieces if x < y]
    return parts


@pytest.fixture
def ward():
    return seqmatch.Instance.from_roster(
        skills=[(name, "Bay") for name in ("Ann", "Bea", "Cleo")],
        demand=[("Bay", "08:00", "16:00")],
        pins=[("Ann", "Bay", "08:00", "11:00")],
    )


def test_a_revision_with_an_absence_is_that_of_the_edited_roster():
    compared = 0
    for seed in range(40):
        roster = replace(random_roster(seed), minimum=[], boundaries=[])
        if not roster.availability or roster.optimum() is None:
            continue
        rng = random.Random(seed)
        instance = instance_of(roster)
        plan = seqmatch.solve(instance)
        worker = rng.choice(roster.names)
        now = rng.choice(roster.periods())[0]
        end = now + rng.choice([0.5, 2, 9])

        revised = seqmatch.solve(instance, published=plan, now=clock(now), absent=[(worker, "08:00", clock(end))])
        # A row of somebody else keeps the plan's two ends where they are.
        frame = [("Nobody", roster.periods()[0][0], roster.periods()[-1][1])]
        edited = replace(
            roster,
            availability=outside(roster.availability, worker, now, end) + frame,
            pins=outside(roster.pins, worker, now, end),
        )
        published = [(w, j, hour_of(a), hour_of(b)) for w, j, a, b in plan.assignments]
        assert revised.objective == pytest.approx(edited.optimum(published=published, now=now))
        assert seqmatch.check(instance, revised, now=clock(now)).valid
        compared += 1
    assert compared > 15


def test_under_rules_too():
    compared = 0
    for seed in range(50):
        day = random_day(seed)
        if day.published is None or day.optimum() is None:
            continue
        instance = seqmatch.Instance.from_roster(**day.tables())
        solution = seqmatch.solve(instance, "highs", absent=["Ann"], **day.arguments())

        hours = [(a, min(b, day.now)) for a, b in day.hours["Ann"] if a < day.now]
        pins = outside(day.pins, "Ann", day.now, 10**6)
        check_solution(replace(day, hours=day.hours | {"Ann": hours}, pins=pins), solution, exact=True)
        assert solution.absences[0][:2] == ("Ann", day_clock(day.now))
        compared += 1
    assert compared > 8


@pytest.mark.parametrize(
    ("demand", "call", "absence"),
    [
        (DAY, "ada", ("Ada", "06:00", "30:00")),
        (DAY, "Ada Lee 11:00-13:00", ("Ada Lee", "11:00", "13:00")),
        (DAY, "Ada=11-13", ("Ada", "11:00", "13:00")),
        (DAY, "Ada from 9am to 1pm", ("Ada", "09:00", "13:00")),
        (DAY, "Smith, Jo,11:00,13:00", ("Smith, Jo", "11:00", "13:00")),
        (DAY, "7 from 11:00", ("7", "11:00", "30:00")),
        (DAY, "Ada until 12:00", ("Ada", "06:00", "12:00")),
        (DAY, "Ada 22:00-02:00", ("Ada", "22:00", "26:00")),
        (DAY, "Ada 02:00-04:00", ("Ada", "26:00", "28:00")),
        (WEEK, "Ada Tue", ("Ada", "24:00", "48:00")),
        (WEEK, "Ada Tue-Wed", ("Ada", "24:00", "72:00")),
        (WEEK, "Ada Tue 11:00-13:00", ("Ada", "35:00", "37:00")),
        (WEEK, "Ada until Fri", ("Ada", "06:00", "114:00")),
        (DATES, "Ada 2027-03-09", ("Ada", "2027-03-09T00:00:00", "2027-03-10T00:00:00")),
        (DATES, "Ada 2027-03-09 22:00-02:00", ("Ada", "2027-03-09T22:00:00", "2027-03-10T02:00:00")),
        (DAY, "Ada from 02:00 next day to 04:00 next day", ("Ada", "26:00", "28:00")),
        (DATES, "Ada Tue", ("Ada", "2027-03-09T00:00:00", "2027-03-10T00:00:00")),
        (DATES, "Ada tuesday-Wed", ("Ada", "2027-03-09T00:00:00", "2027-03-11T00:00:00")),
        (DATES, "Ada from Tue 9 Mar 11:00 to 13:00", ("Ada", "2027-03-09T11:00:00", "2027-03-09T13:00:00")),
        (ONE_DATE, "Ada 11:00-20:00", ("Ada", "2027-03-08T11:00:00", "2027-03-08T18:00:00")),
        ([("Sort", 0, 100)], "7 10.5-20", ("7", 10.5, 20)),
    ],
)
def test_an_absence_as_people_type_it(demand, call, absence):
    assert seqmatch.solve(seqmatch.Instance.from_roster(SKILLS, demand), absent=[call]).absences == (absence,)


@pytest.mark.parametrize(
    ("demand", "call", "words"),
    [
        (DAY, "Adda 11:00-12:00", "Did you mean 'Ada'"),
        (DAY, "Ada,7", "an --absent of their own"),
        (DAY, "Ada 11:00", "no stretch"),
        (DAY, "Ada Tue", "no stretch"),
        (DATES, "Ada 11:00-13:00", "no stretch"),
        (DATES, "Ada Sun", "like 'Ada Mon 8 Mar 06:00 to Fri 12 Mar 18:00'"),
        (WEEK, "Ada soon", "like 'Ada Mon 06:00 to Fri 18:00'"),
        ([("Sort", "2027-03-08 06:00", "2027-03-19 18:00")], "Ada Tue", "more than one 'Tue'.* 2027-03-09"),
        (DATES, "Ada 2027-04-01", "lies outside"),
        (DAY, ("Ada", "11:00"), "a row of worker, start and end"),
    ],
)
def test_an_unclear_absence_is_refused(demand, call, words):
    with pytest.raises(seqmatch.InputError, match=words):
        seqmatch.solve(seqmatch.Instance.from_roster(SKILLS, demand), absent=[call])


@pytest.mark.parametrize(
    ("demand", "now", "start"),
    [
        (DAY, "01:00 next day", "25:00"),
        (DATES, "Wed 10 Mar 12:00", "2027-03-10T12:00:00"),
        (DATES, "09 Mar 12:00", "2027-03-09T12:00:00"),
        (DATES, "Wed 12:00", "2027-03-10T12:00:00"),
    ],
)
def test_now_may_be_typed_as_the_summary_says_it(demand, now, start):
    roster = seqmatch.Instance.from_roster(SKILLS, demand)
    assert seqmatch.solve(roster, published=[], now=now, absent=["Ada"]).absences[0].start == start


def test_the_plan_of_another_roster_gets_a_warning(ward):
    (warning,) = seqmatch.solve(ward, published=[("Xu", "Gate", "08:00", "09:00")]).instance.warnings
    assert "none of the roster's workers and jobs" in warning


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx"])
def test_a_later_revision_and_a_check_remember(ward, tmp_path, ending):
    first = seqmatch.solve(ward, published=seqmatch.solve(ward), now="10:00", absent=["Ann"])
    assert ["the pin to Bay from 10:00 to 11:00 is dropped" in text for text in first.instance.warnings] == [True]
    seqmatch.write(first, tmp_path / f"new{ending}")
    path = shutil.move(tmp_path / f"new{ending}", tmp_path / f"plan{ending}")
    assert seqmatch.check(ward, path).valid

    second = seqmatch.solve(ward, published=path, now="12:00", absent=["Bea", "Cleo"])
    assert (second.short, second.instance.warnings) == (4, ())
    assert [row.worker for row in second.absences] == ["Ann", "Bea", "Cleo"]

    third = seqmatch.solve(ward, published=second, now="13:00", back=["Ann"])
    assert (third.short, third.absences[0]) == (1, ("Ann", "10:00", "13:00"))


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx"])
def test_these_files_carry_an_absence_to_another_computer(ward, tmp_path, monkeypatch, ending):
    seqmatch.write(seqmatch.solve(ward, absent=["Bea"]), tmp_path / f"plan{ending}")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "elsewhere"))
    assert seqmatch.solve(ward, published=tmp_path / f"plan{ending}").absences == (("Bea", "08:00", "16:00"),)


def test_a_sick_call_in_one_command(depot, tmp_path):
    cli("run", depot, "-o", "plan.xlsx", cwd=tmp_path)
    revise = ["run", depot, "--from", "plan.xlsx", "--now", "09:00", "--absent", "Zoë"]
    shown = cli(*revise, "-o", "new.csv", cwd=tmp_path)
    assert "Zoë is absent from 09:00 to 15:00" in shown.stdout

    remedies = cli_json("explain", depot, "--from", "new.csv", "--now", "13:00", cwd=tmp_path)
    assert remedies["extra_hours"] == []
    assert [(row["start"], row["end"]) for row in remedies["shortages"]] == [("13:00", "15:00")]


def test_breaks_that_go_are_named():
    roster = seqmatch.Instance.from_roster(
        skills=[("Ann", "Bay"), ("Bea", "Desk")],
        demand=[("Bay", "08:00", "16:00"), ("Desk", "08:00", "16:00")],
        breaks=[
            {"worker": "Ann", "length": "1:00", "earliest": "10:00", "latest": "12:00"},
            {"worker": "Bea", "length": "1:00", "earliest": "13:00", "latest": "15:00"},
        ],
    )
    no_breaks = [("Ann", "Bay", "08:00", "16:00"), ("Bea", "Desk", "08:00", "16:00")]
    revised = seqmatch.solve(roster, "highs", published=no_breaks, now="12:00", absent=["Bea"])
    absent, too_late = revised.instance.warnings
    assert absent == "Bea is absent, so the break from 13:00 to 15:00 is dropped."
    assert too_late.startswith("Ann has had no break of 1 h from 10:00 to 12:00")
