"""What a revision makes of no news, of a day's absence, and of an absence that upsets a rule."""

import pytest

import seqmatch
from seqmatch.plugin import PlanRow

TILL = {"skills": [(name, "Till") for name in ("Ann", "Bob", "Cem")], "demand": [("Till", "08:00", "16:00")]}
NIGHTS = seqmatch.Instance.from_roster(
    skills=[("Ada", "Sort")],
    demand=[("Sort", "2027-03-08 06:00", "2027-03-12 18:00")],
    availability=[("Ada", f"2027-03-{day:02} 22:00", f"2027-03-{day + 1:02} 06:00") for day in (8, 9, 10)],
)


@pytest.mark.parametrize("jobs", [[], [{"job": "Till", "priority": 1}], [{"job": "Till", "shortest": "1 h"}]])
@pytest.mark.parametrize("worker", ["Ann", "Cem"])
def test_no_news_moves_nobody_even_without_time(jobs, worker):
    roster = seqmatch.Instance.from_roster(**TILL, jobs=jobs or None)
    published = [(worker, "Till", "08:00", "16:00")]
    assert seqmatch.solve(roster, "sweep", published=published, now="10:00", time_limit=0).notify == []


@pytest.mark.parametrize(
    ("call", "now", "start", "end"),
    [
        ("Ada Tue", None, "09T06:00", "10T06:00"),
        ("Ada today", "Tue 12:00", "09T12:00", "10T06:00"),
        ("Ada today only", "Wed 02:00", "10T02:00", "10T06:00"),
        ("Ada until Tue", "Mon 12:00", "08T12:00", "10T06:00"),
        ("Ada Tue 00:00 to Tue 24:00", None, "09T00:00", "10T00:00"),
    ],
)
def test_a_night_belongs_to_the_day_on_which_it_starts(call, now, start, end):
    plan = seqmatch.solve(NIGHTS, "greedy", published=[], now=now, absent=[call])
    assert plan.absences == (("Ada", f"2027-03-{start}:00", f"2027-03-{end}:00"),)
    assert "today" not in plan.instance.notes[-1]


def test_an_absence_to_the_end_of_the_week_is_spelt_out():
    note = seqmatch.solve(NIGHTS, "greedy", published=[], now="Tue 12:00", absent=["Ada"]).instance.notes[-1]
    assert "to Fri 12 Mar 18:00" in note
    assert "For today only, give --absent 'Ada today'" in note
    with pytest.raises(seqmatch.InputError, match="Give --now, or name the day"):
        seqmatch.solve(NIGHTS, "greedy", absent=["Ada today"])


def test_the_objective_counts_from_now_on_under_a_shortage_cost():
    roster = seqmatch.Instance.from_roster(**TILL)
    published = [("Ann", "Till", "10:00", "16:00")]
    plan = seqmatch.solve(roster, "highs", published=published, now="12:00", shortage_cost=1000)
    assert (plan.objective, plan.bound, plan.short) == (0, 0, 2)
    assert seqmatch.check(roster, published, now="12:00", shortage_cost=1000).objective == 0


def test_an_absence_does_not_cut_a_pin_into_two_that_break_a_rule():
    pins = [("Ann", "Till", "08:00", "16:00")]
    roster = seqmatch.Instance.from_roster(**TILL, pins=pins, jobs=[{"job": "Till", "rest": "2 h"}])
    plan = seqmatch.solve(roster, "highs", published=pins, now="09:00", absent=["Ann 11:00-12:00"])
    assert plan.short == 0
    assert plan.instance.warnings == ("Ann is absent, so the pin to Till from 11:00 to 16:00 is dropped.",)
    assert seqmatch.check(roster, plan).valid


@pytest.mark.parametrize("pins", [None, [("Tim", "Sort", "08:00", "16:00")]])
def test_a_trainee_whose_trainer_falls_sick_stops_too(pins):
    roster = seqmatch.Instance.from_roster(
        skills=[{"worker": "Ann", "job": "Sort"}, {"worker": "Tim", "job": "Sort", "level": "trainee"}],
        demand=[("Sort", "08:00", "16:00", 2)],
        pins=pins,
    )
    published = [(name, "Sort", "08:00", "16:00") for name in ("Ann", "Tim")]
    plan = seqmatch.solve(roster, "highs", published=published, now="11:00", absent=["Ann"])
    assert [row.end for row in plan.assignments] == ["11:00", "11:00"]
    assert len(plan.instance.warnings) == bool(pins)
    assert seqmatch.check(roster, plan).valid


def test_shares_follow_the_absences_and_count_history():
    roster = seqmatch.Instance.from_roster(**TILL, limits=[{"on": "Till", "fair_within": "30 min"}])
    published = [("Ann", "Till", "08:00", "16:00")]
    plan = seqmatch.solve(roster, "highs", published=published, now="12:00", absent=["Cem"], deviation_cost=0)
    assert [(row.worker, row.time, row.share) for row in plan.shares] == [
        ("Ann", 4, 3.2),
        ("Bob", 4, 3.2),
        ("Cem", 0, 1.6),
    ]


def test_rows_may_be_kept_as_if_they_were_edits():
    roster = seqmatch.Instance.from_roster([("Ann", "Till", 0), ("Bob", "Till", 5)], TILL["demand"])
    rows = [PlanRow("Bob", "Till", 8 * 3600, 16 * 3600)]
    assert seqmatch.solve(roster, published=rows).notify == ["Ann", "Bob"]
    assert seqmatch.solve(roster, published=rows, keep=rows).notify == []


def test_a_callback_can_have_the_plan_so_far():
    seen = []
    roster = seqmatch.Instance.from_roster(**TILL)
    plan = seqmatch.solve(roster, callback=lambda progress: seen.append(progress.solution()))
    assert seen[-1].assignments == plan.assignments


def test_a_bound_on_the_shortage_holds_no_rounding_error():
    for end in ("09:10", "11:20", "14:40", "17:50"):
        jobs = [{"job": "Till", "longest": "20 min", "rest": "30 min"}]
        roster = seqmatch.Instance.from_roster(TILL["skills"][:2], [("Till", "08:00", end)], jobs=jobs)
        bound = seqmatch.solve(roster, "sweep", time_limit=0).weighted_short_bound
        assert bound == 0 or bound > 1e-6
