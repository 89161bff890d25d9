from bisect import bisect_right
from dataclasses import replace
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

import seqmatch
from seqmatch._model.wall.short_names import short_names
from seqmatch.plugin import Deployment

ROSTERS = [
    seqmatch.generate("mail-centre", workers=12, days=3),
    seqmatch.generate("thesis", workers=5, periods=60),
    seqmatch.Instance.from_roster([("a", "x"), ("b", "x")], [("x", 0.37, 91.3), ("x", 5.01, 7, 2)]),
    seqmatch.Instance.from_roster(
        [("a", "x")], [("x", "7:03", "9:11"), ("x", "8:07", "8:09"), ("x", "70:00", "71:01")]
    ),
]


def laid_out(demand, hours=None):
    roster = seqmatch.Instance.from_roster([("Ada", "Sort")], [("Sort", *stretch) for stretch in demand], hours)
    return Deployment(seqmatch.solve(roster, "greedy"))


@pytest.mark.parametrize("roster", ROSTERS)
def test_the_days_hold_all_the_work_and_hide_no_shortage(roster):
    solution = seqmatch.solve(roster, "greedy")
    deployment = Deployment(solution)
    times = roster.timeline.times
    shown = [piece for day in deployment.days for row in deployment.rows(day).values() for piece in row]
    worked = sum(times[end] - times[start] for _, _, start, end in solution.stint_rows)
    assert sum(piece.end - piece.start for piece in shown if piece.kind == "job") == pytest.approx(worked)

    for period, job in zip(*solution.lacking.nonzero(), strict=True):
        day = next(day for day in deployment.days if day.start <= times[period] < day.end)
        cover = deployment.cover(day)[job][bisect_right(day.edges, times[period]) - 1]
        assert cover.wanted - cover.present >= solution.lacking[period, job]


def test_a_night_is_not_cut_in_two():
    nights = laid_out([("2027-03-03 22:00", "2027-03-04 06:00"), ("2027-03-04 22:00", "2027-03-05 06:00")])
    assert [(day.name, day.labels[0], len(day.labels)) for day in nights.days] == [
        ("Wed 3 Mar", "22:00", 8),
        ("Thu 4 Mar", "22:00", 8),
    ]


def test_a_shift_stays_whole_on_the_sheet_of_its_start_though_others_overlap_it():
    hours = [
        (name, f"{24 * day + start}:00", f"{24 * day + start + 9}:00")
        for day in range(3)
        for name, start in [("Early", 3), ("Day", 11), ("Night", 21)]
    ]
    roster = seqmatch.Instance.from_roster([(row[0], "Sort") for row in hours], [("Sort", "3:00", "78:00", 2)], hours)
    sheets = Deployment(seqmatch.solve(roster, "greedy")).sheets
    assert [(sheet.labels[0], len(sheet.labels)) for sheet in sheets] == [("03:00", 27)] * 3
    assert [pieces[-1].end - pieces[0].start for sheet in sheets for pieces in sheet.rows.values()] == [9 * 3600] * 9


def test_the_user_says_where_a_day_starts():
    roster = seqmatch.Instance.from_roster([("Ada", "Sort")], [("Sort", "2027-03-03 06:00", "2027-03-06 06:00")])
    roster = roster._replace(timeline=replace(roster.timeline, day_start=14 * 3600))
    assert [day.labels[0] for day in Deployment(seqmatch.solve(roster, "greedy")).days] == ["06:00", *["14:00"] * 3]


def test_days_start_at_one_hour_across_a_change_of_the_clocks():
    first = datetime(2027, 3, 26, 6, tzinfo=ZoneInfo("Europe/Berlin"))
    shifts = [[(first + timedelta(hours=8 * n)).isoformat() for n in (k, k + 1)] for k in range(12)]
    days = laid_out(shifts).days
    assert [(day.labels[0], len(day.labels)) for day in days] == [("06:00", hours) for hours in (24, 23, 24, 24)]


def test_short_names_are_telling_and_all_different():
    names = [
        "X-ray 1",
        "X-ray 2",
        "Loading bay",
        "Customs",
        "Custody",
        "Cus",
        "brk",
        "Sort",
        "-----",
        "+++++",
        "仕分け作業場",
    ]
    assert short_names(names)[:8] == ["XR1", "XR2", "LB", "Cut", "Cuo", "Cus", "br~2", "Sort"]
    many = short_names([*names, *(f"Gate {number}" for number in range(3000))])
    assert len({name.casefold() for name in [*many, "BRK"]}) == len(many) + 1


def test_a_stretch_says_next_day_once():
    night = seqmatch.Instance.from_roster([("Ada", "Sort")], [("Sort", "20:00", "29:00")])
    assert Deployment(seqmatch.solve(night, "greedy")).say(25 * 3600, 26 * 3600) == "01:00 – 02:00 next day"
