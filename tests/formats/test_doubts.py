"""Times, skills and columns that can be misread: each is read rightly, or named in a warning."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest

import seqmatch
from seqmatch import InputError, Instance
from seqmatch.plugin import Table, read_roster
from support import folder

BERLIN = ZoneInfo("Europe/Berlin")


def table(name, text):
    rows = [line.split(",") for line in text.splitlines()]
    return Table(name, rows, range(1, len(rows) + 1))


def roster(skills="worker,job\nAnn,Gate", **tables):
    """By the plain reader alone."""
    return read_roster("roster", {name: table(name, text) for name, text in (tables | {"skills": skills}).items()})


def stints(instance):
    return [(stint.start, stint.end) for stint in seqmatch.solve(instance, "sweep").assignments]


def hours_there(instance):
    return (instance.timeline.durations @ instance.present).tolist()


@pytest.mark.parametrize("microsecond", [0, 999_999])
def test_the_two_passes_through_a_repeated_hour_differ(microsecond):
    midnight = datetime(2027, 10, 31, tzinfo=BERLIN)
    ends = [midnight.replace(hour=2, minute=30, microsecond=microsecond, fold=fold) for fold in (0, 1)]
    instance = Instance.from_roster([("A", "S"), ("B", "T")], [("S", midnight, ends[0]), ("T", midnight, ends[1])])
    assert (instance.timeline.durations @ instance.headcount).tolist() == pytest.approx([2.5, 3.5], abs=1e-3)
    assert seqmatch.check(instance, [("A", "S", midnight, ends[0]), ("B", "T", midnight, ends[1])]).valid


def test_cells_that_python_calls_equal_are_read_each_by_itself():
    skills = Table("skills", [["worker", "job"], [1, "S"], [True, "S"], [1.0, "T"]], range(4))
    demand = [["job", "start", "end", "headcount"], ["S", 0, 1, 1]]
    assert read_roster("r", {"skills": skills, "demand": Table("demand", demand, range(2))}).workers == ("1", "True")
    with pytest.raises(InputError, match="row 2: headcount 'True'"):
        read_roster("r", {"skills": skills, "demand": Table("demand", [*demand, ["T", 0, 1, True]], range(3))})


@pytest.mark.parametrize(
    ("demand", "expected", "warned"),
    [
        ("job,Start time,End time\nGate,915,1230", ("09:15", "12:30"), True),
        ("job,start,end\nGate,915,1230", (915, 1230), True),
        ("job,start (min),end (min)\nGate,915,1230", (915, 1230), False),
        ("job,Start time,End time\nGate,480,1020", (480, 1020), False),
        ("job,start,end\nGate,0915,1230", ("09:15", "12:30"), False),
        ("job,start,end\nGate,915,12:30", ("09:15", "12:30"), False),
        ("job,start,end\nGate,2200,30", ("22:00", "24:30"), False),
        ("job,day,start,end\nGate,Tue,915,1230", ("33:15", "36:30"), False),
        ("job,day,start,end\nGate,mardi,9,12", ("33:00", "36:00"), False),
        ("job,day,start,end\nGate,Mon,0.333333,0.50", ("08:00", "12:00"), False),
        ("job,Start time,End time\nGate,0.375,0.5", ("09:00", "12:00"), True),
        ("job,start,end\nGate,0.375,0.5", (0.375, 0.5), True),
        ("job,Start time,End time\nGate,46461.375,46461.5", ("2027-03-15T09:00:00", "2027-03-15T12:00:00"), True),
        ("job,start,end\nGate,16:00,23:59", ("16:00", "24:00"), False),
        ("job,start,end\nGate,16:07,23:59", ("16:07", "23:59"), False),
        ("job,start,end\nGate,08:00,08:59\nGate,09:00,09:59", ("08:00", "10:00"), True),
        ("job,start,end\nGate,Fri 18:00,Mon 06:00", ("114:00", "174:00"), False),
        ("job,start,end\nGate,2027-03-15,2027-03-15", ("2027-03-15T00:00:00", "2027-03-16T00:00:00"), False),
        ("job,from,until\nGate,2027-03-15,2027-03-16", ("2027-03-15T00:00:00", "2027-03-17T00:00:00"), True),
        ("job,start,end\nGate,2027-03-15,2027-03-16", ("2027-03-15T00:00:00", "2027-03-16T00:00:00"), True),
    ],
)
def test_times_that_could_mean_two_things(demand, expected, warned):
    instance = roster(demand=demand)
    assert (stints(instance), bool(instance.warnings)) == ([expected], warned)


def test_a_plan_may_end_at_23_59_as_its_roster_does():
    assert seqmatch.check(roster(demand="job,start,end\nGate,16:00,23:59"), [("Ann", "Gate", "16:00", "23:59")]).valid


def test_sunday_night_serves_the_monday_of_a_repeating_week():
    demand = "job,day,start,end\n" + "\n".join(f"Gate,{day},01:00,05:00" for day in ("Mon", "Wed", "Fri"))
    instance = roster(demand=demand, availability="worker,day,start,end\nAnn,Sun,22:00,06:00")
    assert (stints(instance), instance.timeline.weekdays) == ([("01:00", "05:00")], True)
    assert "runs past Sunday" in instance.warnings[0]


def test_an_absence_includes_its_last_day_and_never_widens_the_plan():
    demand = "job,start,end\nGate,2027-03-15 00:00,2027-03-19 00:00"
    absence = "worker,start,end\nAnn,2027-03-01,2027-03-16\nAnn,2027-03-18 08:00,12:00\nAnn,2027-06-01,2027-06-01"
    instance = roster(demand=demand, absence=absence)
    assert (hours_there(instance), instance.timeline.durations.sum(), instance.warnings) == ([44], 96, ())


def test_dated_absences_beside_clock_times_are_named():
    instance = roster(demand="job,start,end\nGate,08:00,12:00", absence="worker,start,end\nAnn,2027-03-01,2027-03-16")
    assert hours_there(instance) == [4]
    assert "absence, row 2" in instance.warnings[0]


@pytest.mark.parametrize(
    ("columns", "cells", "hours", "warned"),
    [
        ("level", "0", 0, False),
        ("level", "3", 48, False),
        ("Qualified", "no", 0, False),
        ("level", "needs training", 48, True),
        ("expires", "2027-03-14", 0, False),
        ("expires", "2027-03-15", 24, False),
        ("expires", "never", 48, False),
        ("expires", "soon", 48, True),
        ("expires", "03/04/2027", 48, True),
        ("Valid from", "2027-03-16", 24, False),
        ("start,end", "2027-03-15 08:00,2027-03-15 10:00", 2, False),
    ],
)
def test_levels_and_limits_of_a_skill(columns, cells, hours, warned):
    demand = "job,start,end\nGate,2027-03-15 00:00,2027-03-17 00:00"
    instance = roster(skills=f"worker,job,{columns}\nAnn,Gate,{cells}", demand=demand)
    assert (seqmatch.solve(instance, "sweep").covered, bool(instance.warnings)) == (hours, warned)


@pytest.mark.parametrize(
    ("skill", "able", "words"),
    [("Packing A.", 2, "taken for"), ("Pakcing A", 1, "If it is 'Packing A'"), ("Packing B", 1, None)],
)
def test_a_skill_that_is_a_slip_away_from_a_job(skill, able, words):
    instance = roster(skills=f"worker,job\nAnn,Packing A\nBob,{skill}", demand="job,start,end\nPacking A,8:00,9:00")
    assert len(instance.spans) == able
    assert [words in warning for warning in instance.warnings] == [True] * bool(words)


def with_column(heading, first, second):
    shifts = [("Ann", "2027-03-15 08:00", "16:00", first), ("Bob", "2027-03-16 08:00", "12:30", second)]
    tables = {
        "skills": table("skills", "worker,job\nAnn,Gate\nBob,Gate"),
        "demand": table("demand", "job,start,end\nGate,2027-03-15 08:00,16:00"),
        "availability": Table("availability", [("worker", "start", "end", heading), *shifts], range(3)),
    }
    return read_roster("roster", tables)


@pytest.mark.parametrize(
    "column",
    [
        ("Leaves at", "14:00", None),
        ("Col7", "12:00-12:30", "9-17"),
        ("Away", date(2027, 3, 15), None),
        ("On", "Mon, Wed", "Tue-Fri"),
        ("Pause taken", "30 min", "1 h"),
        ("Finish by", "14:00", None),
        ("Task ID", "Gate", None),
        ("Flag", "yes", "no"),
        ("Hours", 7.5, 4.5),
        ("Station", "Gate", None),
        ("Paired with", "Bob", "Ann"),
        ("Type", "Shift", "Annual leave"),
        ("Status", "Active", "Transferred"),
        ("Site", "North", "South"),
        ("Time zone", "Asia/Dubai", "Asia/Dubai"),
        (None, "14:00", "15:00"),
    ],
    ids=str,
)
def test_an_unused_column_that_could_change_the_plan_is_named(column):
    (warning,) = with_column(*column).warnings
    assert (column[0] or "number 4") in warning
    assert not with_column(f"{column[0]} note", *column[1:]).warnings


@pytest.mark.parametrize(
    "column",
    [
        ("Phone", 1234, "020 7946 0000"),
        ("Handy", "+44 20 7946 0000", 2079460000),
        ("Comment", "leaves at 14:00", "sick"),
        ("Shift ID", 41, 42),
        ("Emp. No.", 17, 23),
        ("Hours", 8, 4.5),
        ("Duration", "8:00", "4:30"),
        ("Weekday", "Mon", "Tue"),
        ("Last modified", "2027-03-01 10:12", "2027-03-02 09:00"),
        ("Approved by", "Bob", "Ann"),
        ("Status", "Published", "Confirmed"),
        ("Site", "North", "North"),
        ("Team", "Red", "Blue"),
        ("Anything", None, "-"),
    ],
    ids=str,
)
def test_a_harmless_column_stays_quiet(column):
    assert with_column(*column).warnings == ()


def test_a_headcount_by_another_name():
    assert roster(demand="job,start,end,Nurses required\nGate,8:00,9:00,2.0").headcount.max() == 2
    (warning,) = roster(demand="job,start,end,Hours required\nGate,8:00,9:00,3").warnings
    assert "rename it headcount" in warning


def test_one_job_at_two_sites_is_named():
    (warning,) = roster(demand="job,start,end,site\nGate,8:00,9:00,North\nGate,9:00,10:00,South").warnings
    assert "planned as one job" in warning


def test_a_staff_list_is_named_only_if_it_could_change_the_plan(tmp_path):
    assert not seqmatch.read(folder(tmp_path, workers="name,phone\nZoë,123456\nCy,654321")).warnings
    assert "Max weight" in seqmatch.read(folder(tmp_path, workers="name,Max weight\nZoë,4")).warnings[0]


def test_a_message_names_the_cell_from_which_a_row_was_made():
    rows = [["job", "start", "end"], ["Gate", "08:00", "late"]]
    demand = Table("demand", rows, range(2), origins=["rota, row 1", ["rota, cell A4", "", "rota, cell C4"]])
    with pytest.raises(InputError, match="rota, cell C4: end 'late'"):
        read_roster("roster", {"skills": table("skills", "worker,job\nAnn,Gate"), "demand": demand})
