"""What the planner edited by hand stays, unless cover or a rule needs otherwise."""

import json
import random
from dataclasses import replace
from datetime import timedelta

import openpyxl
import pytest

import seqmatch
from oracle import clock, hour_of, random_roster
from support import instance_of

# Ann is the cheapest for the whole day, by far.
SKILLS = [("Ann", "Bay", 0), ("Bea", "Bay", 2), ("Cleo", "Bay", 3), ("Bea", "Desk", 0), ("Dev", "Desk", -1)]
DEMAND = [("Bay", "08:00", "16:00"), ("Desk", "08:00", "16:00")]
DESK = ("Dev", "Desk", "08:00", "16:00")
BEA_AFTER_NOON = [("Ann", "Bay", "08:00", "12:00"), ("Bea", "Bay", "12:00", "16:00"), DESK]


def edit(path, rows):
    """Replace the stints of a plan file, as a planner would."""
    if path.suffix == ".csv":
        path.write_text("\n".join(map(",".join, [("worker", "job", "start", "end"), *rows])))
    elif path.suffix == ".json":
        stints = [dict(zip(("worker", "job", "start", "end"), row, strict=True)) for row in rows]
        path.write_text(json.dumps(json.loads(path.read_text()) | {"assignments": stints}))
    else:
        book = openpyxl.load_workbook(path)
        sheet = book["By worker"]
        sheet.delete_rows(2, sheet.max_row)
        for worker, job, *times in rows:
            sheet.append([worker, job, *(timedelta(hours=hour_of(time)) for time in times)])
        book.save(path)


def published(roster, path, rows, solver="auto"):
    seqmatch.write(seqmatch.solve(roster, solver), path)
    edit(path, rows)
    return path


@pytest.fixture
def roster():
    return seqmatch.Instance.from_roster(SKILLS, DEMAND)


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx"])
def test_an_edit_outlasts_two_revisions(roster, tmp_path, ending):
    path = published(roster, tmp_path / f"plan{ending}", BEA_AFTER_NOON)
    assert seqmatch.solve(roster, published=BEA_AFTER_NOON, now="09:00", deviation_cost=0.5).notify == ["Ann", "Bea"]

    first = seqmatch.solve(roster, published=path, now="09:00", deviation_cost=0.5)
    assert (first.notify, first.status, first.instance.warnings) == ([], "optimal", ())
    assert first.objective == seqmatch.check(roster, path, now="09:00").objective
    assert set(first.edits) == {("Ann", "", "12:00", "16:00"), ("Bea", "Bay", "12:00", "16:00")}

    seqmatch.write(first, tmp_path / f"second{ending}")
    assert seqmatch.solve(roster, published=tmp_path / f"second{ending}", now="10:00", deviation_cost=0).notify == []


def test_a_workbook_shows_its_edits_under_any_name(roster, tmp_path):
    path = published(roster, tmp_path / "plan.xlsx", BEA_AFTER_NOON).rename(tmp_path / "edited.xlsx")
    assert seqmatch.solve(roster, published=path, deviation_cost=0).notify == []


def test_an_edit_goes_where_cover_needs_it_and_its_price_is_not_in_the_result(roster, tmp_path):
    path = published(roster, tmp_path / "plan.csv", BEA_AFTER_NOON)
    revised = seqmatch.solve(roster, published=path, now="09:00", absent=["Dev from 14:00"], deviation_cost=0)

    assert revised.short == 0
    assert ("Bea", "Bay", "12:00", "14:00") in revised.edits
    (warning,) = revised.instance.warnings
    assert "row 3: The edit that put Bea on Bay from 14:00 to 16:00 had to go" in warning
    assert revised.objective == revised.bound == seqmatch.check(roster, revised, now="09:00").objective


def test_an_edit_that_is_invalid_is_listed_with_its_fault(roster, tmp_path):
    rows = [("Ann", "Bay", "08:00", "16:00"), ("Cleo", "Desk", "08:00", "16:00")]
    revised = seqmatch.solve(roster, published=published(roster, tmp_path / "plan.csv", rows))
    assert any("Cleo has no skill for Desk" in warning for warning in revised.instance.warnings)
    assert seqmatch.check(roster, revised).valid


def test_an_edit_does_not_excuse_a_stint_from_its_rule(tmp_path):
    roster = seqmatch.Instance.from_roster(SKILLS, DEMAND, jobs=[{"job": "Bay", "shortest": "2:00"}])
    rows = [("Ann", "Bay", "08:00", "15:00"), ("Cleo", "Bay", "15:00", "16:00"), DESK]
    revised = seqmatch.solve(roster, "highs", published=published(roster, tmp_path / "plan.csv", rows, "highs"))
    assert ("Cleo", "Bay", "14:00", "16:00") in revised.assignments
    assert seqmatch.check(roster, revised).valid


def test_another_plan_in_the_same_place_is_no_edit(tmp_path):
    names = [f"W{number}" for number in range(30)]
    roster = seqmatch.Instance.from_roster([(name, "Bay") for name in names], [("Bay", "08:00", "16:00", 15)])
    idle = set(names) - {row.worker for row in seqmatch.solve(roster).assignments}
    path = published(roster, tmp_path / "plan.csv", [(name, "Bay", "08:00", "16:00") for name in sorted(idle)])
    assert seqmatch.solve(roster, published=path).edits == ()


def test_every_valid_edit_is_kept(tmp_path):
    """One period gets another of its maximum matchings, by enumeration."""
    edited = 0
    for seed in range(30):
        roster = replace(random_roster(seed), minimum=[])
        if roster.optimum() is None:
            continue
        instance = instance_of(roster)
        plan = seqmatch.solve(instance)
        stints = [(w, j, hour_of(a), hour_of(b)) for w, j, a, b in plan.assignments]
        matchings = {period: roster.row_at(stints, period[0]) for period in roster.periods()}
        others = [(period, row) for period, held in matchings.items() for row in roster.valid(period[0]) if row != held]
        if not others:
            continue

        period, wanted = random.Random(seed).choice(others)
        rows = [
            (worker, job, clock(a), clock(b))
            for (a, b), row in (matchings | {period: wanted}).items()
            for worker, job in zip(roster.names, row, strict=True)
            if job
        ]
        revised = seqmatch.solve(instance, published=published(instance, tmp_path / "plan.csv", rows), deviation_cost=0)

        after = roster.row_at([(w, j, hour_of(a), hour_of(b)) for w, j, a, b in revised.assignments], period[0])
        assert all(new == old or now == new for old, new, now in zip(matchings[period], wanted, after, strict=True))
        assert revised.objective == pytest.approx(roster.score(revised.assignments))
        assert revised.instance.warnings == instance.warnings
        edited += 1
    assert edited > 10


TIMES = {
    "night": ("22:00", "26:30", "30:00"),
    "week": ("Sat 22:00", "Sun 12:00", "Mon 06:00"),
    "dates": ("2027-03-08 22:00", "2027-03-09 02:00", "2027-03-09 06:00"),
    "zoned": ("2027-10-31T00:00+02:00", "2027-10-31T02:30+01:00", "2027-10-31T06:00+01:00"),
    "numbers": (8, 9 + 1 / 3, 16 + 40 / 60),
    "graphs": (None, "Tue", None),
}


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx"])
@pytest.mark.parametrize("kind", TIMES)
def test_an_untouched_plan_has_no_edits_and_remembers_on_any_timeline(tmp_path, kind, ending):
    start, middle, end = TIMES[kind]
    if kind == "graphs":
        roster = seqmatch.Instance.from_edges([(day, w, "=Bay") for day in ("Mon", "Tue", "Wed") for w in ("007", "B")])
    else:
        roster = seqmatch.Instance.from_roster([("007", "=Bay"), ("B", "=Bay")], [("=Bay", start, end)])
    plan = seqmatch.solve(roster, absent=[("007", middle, None), ("B", None, middle)])
    seqmatch.write(plan, tmp_path / f"plan{ending}")

    again = seqmatch.solve(roster, published=tmp_path / f"plan{ending}")
    assert (again.edits, again.notify, again.absences, again.short) == ((), [], plan.absences, 0)


def test_a_plan_that_a_spreadsheet_saved_with_15_digits_is_the_same_plan():
    roster = seqmatch.Instance.from_roster([("Ann", "Sort")], [("Sort", 8 + 1 / 3, 12)])
    assert seqmatch.check(roster, [("Ann", "Sort", 8.33333333333333, 12)]).valid
