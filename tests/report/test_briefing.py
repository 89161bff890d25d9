"""What a planner is told, against figures that can be worked out by hand."""

import re
from dataclasses import replace

import pytest

import seqmatch
from seqmatch.plugin import Briefing
from support import folder

roster = seqmatch.Instance.from_roster
HOUR = 3600


def checked(instance, rows):
    return Briefing(seqmatch.check(instance, rows))


def table(listing):
    return {
        row[0]: dict(zip((heading.title for heading in listing.headings), row, strict=True)) for row in listing.rows
    }


def kinds(briefing, worker):
    shifts = (shift for shift in briefing.deployment.shifts if shift.worker == worker)
    return [(piece.kind, piece.start / HOUR, piece.end / HOUR) for shift in shifts for piece in shift.pieces]


@pytest.mark.parametrize("seed", range(3))
def test_the_days_add_up_to_the_headline_also_for_a_checked_plan(seed):
    instance = seqmatch.generate("mail-centre", workers=12, days=3, seed=seed)
    solution = seqmatch.solve(instance, "greedy")
    for plan in (solution, seqmatch.check(instance, solution.assignments[::2])):
        briefing = Briefing(plan)
        assert sum(day.short for day in briefing.short_days) == pytest.approx(plan.short)
        for day, short in zip(briefing.deployment.days, briefing.short_days, strict=True):
            assert all(day.start <= gap.start < gap.end <= day.end and gap.because for gap in short.gaps)


def test_priorities_have_the_names_of_the_roster():
    demand = [
        {"job": job, "start": "8:00", "end": "9:30", "priority": rank} for job, rank in [("A", "high"), ("B", "low")]
    ]
    briefing = checked(roster([("Ada", "A"), ("Ada", "B")], demand), [("Ada", "A", "8:00", "9:30")])
    assert briefing.cover == [
        "Of the 3 h of work wanted, 1 h 30 min is not covered.",
        "High priority: all covered.",
        "Low priority: 1 h 30 min short.",
    ]


def test_fairness_is_told_in_hours_and_each_person_is_set_against_their_share():
    instance = roster(
        skills=[("Hana", "Lift", 2), ("Ivo", "Lift", 0)],
        demand=[("Lift", "8:00", "12:00")],
        jobs=[{"job": "Lift", "tags": "heavy"}],
        limits=[{"on": "heavy", "fair_within": "1:00"}],
    )
    briefing = checked(instance, [("Hana", "Lift", "8:00", "10:50"), ("Ivo", "Lift", "10:50", "12:00")])
    assert briefing.fairness == [
        "Heavy work: everyone within 1 h of their share. "
        "Furthest from it: Hana is 50 min over, and Ivo is 50 min under."
    ]
    [unfair] = checked(instance, [("Hana", "Lift", "8:00", "12:00")]).fairness
    assert "within 2 h of their share, though the aim is 1 h." in unfair
    assert briefing.people.texts[0] == ["Hana", "4 h", "2 h 50", "1 h 10", "2 h 50", "2 h", "+50 min", "2 h 50", "5.67"]
    assert table(briefing.people)["Ivo"]["Heavy work: over or under"] == pytest.approx(-5 / 6)


def test_missing_presence_is_listed_beside_the_other_shortages():
    instance = roster(
        skills=[("Ada", "Hall"), ("Ada", "First aid"), ("Ben", "Hall")],
        demand=[("Hall", "8:00", "12:00")],
        presence=[{"on": "Hall", "needs": "First aid"}],
    )
    briefing = checked(instance, [("Ada", "Hall", "8:00", "10:00"), ("Ben", "Hall", "10:00", "11:00")])
    [day] = briefing.short_days
    assert {(gap.what, gap.start / HOUR, gap.end / HOUR) for gap in day.gaps} == {
        ("Hall: First aid", 10, 12),
        ("Hall", 11, 12),
    }
    assert (day.short, day.missing_presence) == (1, 2)
    assert "2 h" in briefing.cover[-1]


def test_a_plan_without_its_first_aider_is_not_said_to_keep_every_rule():
    instance = roster(
        skills=[("Ada", "First aid"), ("Ben", "Hall")],
        demand=[("Hall", "8:00", "12:00")],
        presence=[{"on": "work", "needs": "First aid"}],
    )
    briefing = checked(instance, [("Ben", "Hall", "8:00", "12:00")])
    assert briefing.cards[-1].caption == "A required skill is missing at times. It keeps every other rule."
    assert [gap.what for gap in briefing.short_days[0].gaps] == ["The team: First aid"]


def test_the_worst_day_is_named_when_the_first_gaps_hide_it():
    demand = [("Hall", f"{day} 8:00", f"{day} 9:00") for day in ("Mon", "Tue", "Wed")]
    instance = roster(skills=[("Ada", "Hall")], demand=[*demand, ("Hall", "Thu 8:00", "Thu 16:00")])
    assert checked(instance, []).pressing[-1] == "And 1 more gap. The worst day is Thu, with 8 h short."


def test_a_gap_that_ends_a_run_on_all_work_is_a_break():
    instance = roster(
        [("Ada", "Pool")], [("Pool", "8:00", "14:00")], limits=[{"on": "work", "longest": "4:00", "pause": "0:30"}]
    )
    briefing = checked(instance, [("Ada", "Pool", "8:00", "11:00"), ("Ada", "Pool", "11:30", "14:00")])
    assert kinds(briefing, 0) == [("job", 8, 11), ("break", 11, 11.5), ("job", 11.5, 14)]


def test_a_slip_names_the_location_and_the_walk():
    instance = roster(
        skills=[("Ada", "Unload"), ("Ada", "Letters")],
        demand=[("Unload", "8:00", "9:00"), ("Letters", "10:00", "11:00")],
        jobs=[{"job": "Unload", "location": "Dock"}, {"job": "Letters", "location": "Hall"}],
        travel=[("Dock", "Hall", "0:15")],
    )
    briefing = checked(instance, [("Ada", "Unload", "8:00", "9:00"), ("Ada", "Letters", "10:00", "11:00")])
    [shift] = briefing.deployment.shifts
    assert [(line.start / HOUR, line.what, line.where) for line in briefing.slip(shift)] == [
        (8, "Unload", "Dock"),
        (9, "no job", ""),
        (9.75, "walk", ""),
        (10, "Letters", "Hall, a walk of 15 min from Dock"),
    ]


@pytest.fixture
def lunch():
    """Ada and Ben share one job. Ada's break is at 10:00, and Ben's at 12:00."""
    instance = roster(
        skills=[("Ada", "Sort"), ("Ben", "Sort")],
        demand=[("Sort", "8:00", "16:00")],
        breaks=[("Ada", "1:00", "10:00", "11:00"), ("Ben", "1:00", "12:00", "15:00")],
    )
    rows = [("Ben", "Sort", "8:00", "12:00"), ("Ada", "Sort", "12:00", "16:00")]
    published = seqmatch.solve(instance, "highs", published=rows)
    return lambda **news: Briefing(seqmatch.solve(instance, "highs", published=published, **news))


def test_a_short_absence_is_no_break_and_a_past_break_stays_one(lunch):
    briefing = lunch(now="12:00", absent=["Ada until 13:00"])
    assert kinds(briefing, 0) == [
        ("idle", 8, 10),
        ("break", 10, 11),
        ("idle", 11, 12),
        ("absent", 12, 13),
        ("job", 13, 16),
    ]
    assert "absent" not in {piece.kind for piece in briefing.deployment.pieces[0]}


def test_a_moved_break_is_news_and_the_nearest_change_comes_first(lunch):
    briefing = lunch(now="12:00", absent=["Ada until 13:00"])
    assert briefing.news == "Ada absent from 12:00 to 13:00; tell Ben."
    assert [(message.start / HOUR, message.text) for message in briefing.messages if message.is_news] == [
        (12, "Sort instead of break"),
        (13, "break, moved from 12:00"),
    ]


def test_a_revision_without_news_says_so(lunch):
    briefing = lunch(now="12:00")
    assert (briefing.news, briefing.messages) == ("Nothing has changed: there is nobody to tell.", [])


@pytest.mark.parametrize(
    ("bounds", "heading", "claim"),
    [
        ({}, "Best possible", "No plan covers more, or covers as much with fewer stops and starts."),
        ({"bound": 4.996}, "Ready to use", "no plan covers more. A longer search could improve it by 0.1% at most."),
        ({"bound": 0.0}, "Ready to use", "A longer search might improve it."),
        ({"weighted_short_bound": 0.99}, "Ready to use", "A longer search might cover a little more."),
    ],
)
def test_no_more_is_claimed_than_is_proven(depot, bounds, heading, claim):
    solution = seqmatch.solve(seqmatch.with_rules(seqmatch.read(depot), shortest="0:30"), "highs")
    card = Briefing(replace(solution, **bounds)).cards[-1]
    assert card.figure == heading
    assert claim in card.caption


def test_with_a_minimum_size_nothing_is_claimed_of_the_cover(depot):
    solution = seqmatch.solve(seqmatch.read(depot), "highs", min_size=0)
    assert solution.short > 1
    assert "covers more" not in Briefing(solution).cards[-1].caption


def test_figures_show_no_rounding_error():
    instance = roster([("Ada", "Sort")], [("Sort", 0.1, 0.3), ("Sort", 0.3, 88.1, 2)])
    briefing = Briefing(seqmatch.solve(instance, "greedy"))
    texts = [*briefing.cover, *briefing.figures, *briefing.people.texts[0], *(card.caption for card in briefing.cards)]
    assert not re.search(r"\d{6}|e-\d", " ".join(texts))


def test_a_rota_has_hours_against_contract_the_wage_bill_and_whom_to_book(tmp_path):
    tables = {
        "skills": "worker,job\nAda,Till\nTim,Till\n",
        "demand": "job,start,end\n"
        + "".join(f"Till,2027-03-0{day} 09:00,2027-03-0{day} 17:00\n" for day in range(1, 6)),
        "availability": None,
        "contracts": "worker,least_hours,most_hours,wage\nAda,20,40,10\nTim,,16,20\n",
        "shifts": "worker,start,end\n"
        "Ada,2027-02-28 09:00,2027-02-28 17:00\nAda,2027-03-01 09:00,2027-03-01 17:00\n"
        "Tim,2027-03-02 09:00,2027-03-02 13:30\n",
        "absence": "worker,start,end\nAda,2027-03-05 00:00,2027-03-06 00:00\n",
    }
    briefing = Briefing(seqmatch.solve(seqmatch.read(folder(tmp_path / "shop", **tables)), "greedy"))
    assert briefing.rota.listing.texts == [
        ["Ada", "09:00-17:00", "", "", "", "leave", "8 h", "16 h", "−8 h", "80.00"],
        ["Tim", "", "09:00-13:30", "", "", "", "4 h 30", "up to 16 h", "", "90.00"],
    ]
    assert briefing.staffing == [
        "The wage bill is 170.00, for 12 h 30 min paid in 2 shifts.",
        "Fewer hours than their contract promises: Ada by 8 h.",
        "Book these, who have no fixed hours: Tim (1 shift).",
    ]
    assert table(briefing.people)["Tim"]["Cost"] == 90
