"""Weekdays, clock changes and numbered periods mean the same in a roster, its plan and its revision."""

import pytest

import seqmatch
from seqmatch import InputError, Instance

NIGHT = "2027-03-27T22:00+01:00", "2027-03-28T06:00+02:00"


def roster(*rows, day="day", availability=None):
    demand = [dict(zip(("job", day, "start", "end"), ("Gate", *row), strict=True)) for row in rows]
    return Instance.from_roster([("Ann", "Gate")], demand, availability)


def times(instance):
    return [(stint.start, stint.end) for stint in seqmatch.solve(instance).assignments]


@pytest.mark.parametrize("days", [("Wed", "Thu"), (3, 4)])
def test_a_plan_outlives_the_first_day_of_its_roster(days):
    both = [(day, "06:00", "14:00") for day in days]
    revised = seqmatch.solve(roster(both[1]), published=seqmatch.solve(roster(*both)), now="Thu 08:00")
    assert (revised.notify, revised.assignments[-1][2:]) == ([], ("78:00", "86:00"))


def test_a_plan_may_name_weekdays():
    instance = roster(("Sun", "06:00", "14:00"), ("Mon", "06:00", "14:00"))
    assert seqmatch.check(instance, [("Ann", "Gate", f"{day} 06:00", f"{day} 14:00") for day in ("Sun", "Mon")]).valid


def test_on_a_single_weekday_a_clock_time_is_enough():
    instance = roster(("Sat", "20:00", "04:00"))
    plan = [("Ann", "Gate", "20:00", "01:00"), ("Ann", "Gate", "01:00", "04:00")]
    assert seqmatch.check(instance, plan).valid
    assert [seqmatch.solve(instance, published=[], now=now).covered for now in ("22:00", "02:00")] == [6, 2]


@pytest.mark.parametrize(
    "first, middle, last", [("128:00", "132:30", "136:00"), ("Sat 08:00", "Sat 12:30", "Sat 16:00")]
)
def test_a_clock_time_that_is_typed_into_a_plan_for_one_weekday_is_on_that_day(first, middle, last):
    instance = roster(("Sat", "08:00", "16:00"))
    for cut in [("12:30", middle), (middle, "12:30")]:
        verdict = seqmatch.check(instance, [("Ann", "Gate", first, cut[0]), ("Ann", "Gate", cut[1], last)])
        assert verdict.valid and verdict.covered == 8


def test_a_plan_for_monday_and_tuesday_outlives_its_monday():
    both = seqmatch.solve(roster(("Mon", "06:00", "14:00"), ("Tue", "06:00", "14:00")))
    revised = seqmatch.solve(roster(("Tue", "06:00", "14:00")), published=both, now="08:00")
    assert [stint[2:] for stint in revised.assignments] == [("06:00", "14:00"), ("30:00", "38:00")]


def test_an_early_time_in_a_week_is_not_moved_to_the_next_day():
    instance = roster(("Mon", "04:00", "08:00"), ("Wed", "04:00", "08:00"))
    assert seqmatch.solve(instance, published=[], now="03:00").short == 0


def test_monday_follows_sunday_in_a_long_weekend():
    there = [("Ann", "Sun 22:00", "Mon 14:00")]
    assert times(roster(("Sun", "22:00", "06:00"), ("Mon", "06:00", "14:00"), availability=there)) == [
        ("166:00", "182:00")
    ]


def test_the_last_night_of_a_week_may_name_monday():
    demand = [("Gate", f"{day} 08:00", f"{day} 09:00") for day in ("Mon", "Wed", "Fri")]
    instance = Instance.from_roster([("Ann", "Gate")], [*demand, ("Gate", "Sun 22:00", "Mon 06:00")])
    assert times(instance)[::3] == [("08:00", "09:00"), ("166:00", "174:00")]


def test_an_end_on_the_next_day_keeps_its_offset():
    assert times(roster(("2027-03-27", "22:00+01:00", "06:00+02:00"), day="date"))[0][1] == "2027-03-28T06:00:00+02:00"


def test_a_local_time_that_may_lie_on_either_side_of_a_clock_change_is_refused(tmp_path):
    instance, plan = Instance.from_roster([("Ann", "Gate")], [("Gate", *NIGHT)]), []
    with pytest.raises(InputError, match=r"Write it like .*\+01:00"):
        seqmatch.solve(instance, published=plan, now="2027-03-28 04:00")
    revised = seqmatch.solve(instance, published=plan, now="2027-03-28 05:30")
    assert revised.covered == 0.5
    seqmatch.write(revised, tmp_path / "plan.html")
    assert "28 Mar 04:30 (UTC+01:00)" in (tmp_path / "plan.html").read_text(encoding="utf-8")


def test_mixed_zones_show_as_the_local_one():
    there = [("Ann", "2027-04-05T07:00+02:00", "2027-04-05T15:00+02:00")]
    instance = Instance.from_roster([("Ann", "Gate")], [("Gate", "2027-04-05T04:00Z", "2027-04-05T12:00Z")], there)
    assert times(instance) == [("2027-04-05T07:00:00+02:00", "2027-04-05T14:00:00+02:00")]


def test_periods_that_differ_only_by_a_trailing_zero_are_not_merged():
    with pytest.raises(InputError, match=r"same number as '2027\.1'"):
        Instance.from_edges([(f"2027.{month}", "a", "x") for month in range(1, 13)])
    assert Instance.from_edges([("1", "a", "x"), ("1.0", "b", "x")]).periods == 1


def test_a_plan_of_graphs_may_be_rows_of_period_worker_and_job():
    edges = [("early", "a", "x"), ("late", "a", "y")]
    assert seqmatch.check(Instance.from_edges(edges), iter(edges)).objective == 2


def test_a_plan_may_not_number_its_days():
    with pytest.raises(InputError, match="name the weekday"):
        seqmatch.check(
            roster((0, "06:00", "14:00"), (1, "06:00", "14:00")),
            [{"worker": "Ann", "job": "Gate", "day": 1, "start": "06:00", "end": "14:00"}],
        )
