"""The tables and columns of the rules, as people type them."""

import math
import re
from datetime import time, timedelta

import openpyxl
import pytest

import seqmatch
from seqmatch import InputError, Instance
from seqmatch._tables import length_on_timeline
from seqmatch.plugin import Break, BreakPolicy, DemandRule, JobRules, Way
from support import folder

HOUR = 3600
NIGHT = {
    "demand": "job,start,end,priority\nSort,22:00,06:00,\nCustoms,01:00,02:00,1",
    "availability": "worker,start,end\nZoë,22:00,06:00\nBob,22:00,06:00",
}


@pytest.fixture
def read(tmp_path):
    return lambda **tables: seqmatch.read(folder(tmp_path, **tables))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *[("longest", cell) for cell in ("1:30", "01:30:00", "90 min", "90m", "1.5 h", "1,5 Std.", "1h30", "1½ hours")],
        *[("longest", cell) for cell in ("1 h 30 min", "1 hour and 30 minutes", time(1, 30), timedelta(minutes=90))],
        *[(heading, 90) for heading in ("Longest (minutes)", "longest_min", "Max duration [min]", "maxMinutes")],
        *[(heading, 1.5) for heading in ("Max hours", "Maximum stint in hours", "longest (h)")],
        ("Longest (minutes)", "1.5 h"),
    ],
)
def test_lengths_as_typed(heading, cell):
    instance = Instance.from_roster([("A", "S")], [("S", "08:00", "16:00")], jobs=[{"job": "S", heading: cell}])
    assert (instance.rules.jobs, instance.warnings) == ({"S": JobRules(longest=1.5 * HOUR)}, ())


def test_every_column_of_jobs_under_an_everyday_heading(read):
    header = "Task,Min duration,Max duration,Rest (min),Max hours (per shift),Group,Hall,Prio"
    rules = read(jobs=f"{header}\nsort,0:30,2 h,20,5,A,North,High\nCustoms,whole,-,,none,,north,").rules
    sort = JobRules(shortest=1800, longest=7200, rest=1200, most=5 * HOUR, group="A", location="North", priority=1)
    assert rules.jobs == {"Sort": sort, "Customs": JobRules(shortest=math.inf, location="North")}
    assert rules.jobs["Customs"].where.endswith("jobs.csv, row 3")


def test_a_number_typed_over_a_length_in_a_workbook_is_named(tmp_path, read):
    seqmatch.write(read(jobs="job,longest\nSort,0:45"), path := tmp_path / "roster.xlsx")
    book = openpyxl.load_workbook(path)
    (cell,) = [cell for row in book["jobs"] for cell in row if isinstance(cell.value, timedelta)]
    cell.value = 30
    book.save(path)
    (warning,) = seqmatch.read(path).warnings
    assert "longest is 720:00" in warning


def test_with_plain_numbers_a_length_is_a_plain_number():
    def roster(longest):
        return Instance.from_roster([("A", "S")], [("S", 0, 10)], jobs=[{"job": "S", "longest": longest}])

    assert roster(2.5).rules.jobs["S"].longest == 2.5
    with pytest.raises(InputError, match="the times are plain numbers"):
        roster("2 h")


def test_the_three_kinds_of_break_share_a_table(read):
    instance = read(
        breaks="worker,shift_over,length,earliest,latest,start,end\n"
        "Zoë,,30 min,11:10,13:10,,\n,5 h,0:15,1:00,3:00,,\nBob,,,,,11:00,11:30\n"
    )
    assert instance.rules.breaks == (Break(worker="Zoë", length=1800, earliest=40200, latest=47400),)
    assert instance.rules.policies == (BreakPolicy(shift_over=5 * HOUR, length=900, earliest=HOUR, latest=3 * HOUR),)
    assert (instance.timeline.times / HOUR).tolist() == [8, 10, 11, 11.5, 12.5, 14, 15]
    assert instance.present[:, 1].tolist() == [False, True, False, True, True, True]


def test_a_length_beside_a_start_and_an_end_is_a_window_unless_it_fills_them(read):
    instance = read(breaks="Employee,From,To,Duration (min)\nZoë,11:00,13:00,30\nBob,11:00,11:30,30")
    assert [own.worker for own in instance.rules.breaks] == ["Zoë"]
    assert (instance.timeline.durations @ instance.present).tolist() == [6, 4.5]


def test_a_break_in_availability_lies_in_the_middle_half(read):
    instance = read(availability="worker,start,end,Break (min)\nZoë,08:00,14:00,30\nBob,10:00,15:00,0")
    assert instance.rules.breaks == (Break(worker="Zoë", length=1800, earliest=9.5 * HOUR, latest=12.5 * HOUR),)


def test_a_break_that_could_be_a_time_of_the_night_is_named(read):
    (warning,) = read(availability="worker,start,end,Lunch\nZoë,22:00,06:00,02:00").warnings
    assert "02:00 was read as a length" in warning


def test_rules_fall_into_the_night_as_demand_does(read):
    breaks = "worker,length,earliest,latest\nZoë,0:30,01:00,03:00\nBob,0:30,23:00,01:00\nBob,0:15,21:00,23:30"
    rules = read(**NIGHT, breaks=breaks).rules
    assert rules.demand == (DemandRule(job="Customs", start=25 * HOUR, end=26 * HOUR, count=1, priority=1),)
    assert [(own.earliest / HOUR, own.latest / HOUR) for own in rules.breaks] == [(25, 27), (23, 25), (21, 23.5)]


def test_a_row_that_the_day_start_cuts_keeps_its_rules(tmp_path):
    tables = {
        "demand": "job,start,end,spare\nSort,22:00,06:00,2",
        "availability": "worker,start,end,break\nZoë,22:00,06:00,30 min",
    }
    rules = seqmatch.read(folder(tmp_path, **tables), day_start="01:00").rules
    assert [(row.start / HOUR, row.end / HOUR, row.spare) for row in rules.demand] == [(22, 25, 2), (1, 6, 2)]
    assert [(own.earliest / HOUR, own.latest / HOUR) for own in rules.breaks] == [(1, 4)]


def test_a_job_needs_the_skill_that_its_row_names(tmp_path):
    demand = "job,skill,start,end\nKL1,customs,08:00,09:00\nBA2,Customs,09:00,10:00\nSort,,08:00,10:00"
    path = folder(tmp_path, demand=demand, pins="worker,job,start,end\nZoë,BA2,09:00,10:00")
    for instance in (seqmatch.read(path), seqmatch.read(path, rules=False)):
        pairs = {(instance.workers[worker], instance.jobs[job]) for worker, job in instance.skills}
        assert (pairs, instance.warnings) == ({("Zoë", "KL1"), ("Zoë", "BA2"), ("Zoë", "Sort"), ("Bob", "Sort")}, ())


def test_travel_by_location_or_by_job(read):
    instance = read(jobs="job,location\nSort,Hall 1", travel="From,To,Minutes\nhall 1,customs,10")
    assert (instance.rules.travel, instance.warnings) == (
        (Way(origin="Hall 1", destination="Customs", length=600),),
        (),
    )


def test_tuples_of_travel_and_breaks():
    def roster(**tables):
        return Instance.from_roster([("A", "S"), ("A", "T")], [("S", 0, 9), ("T", 0, 9)], **tables)

    assert roster(travel=[("S", "T", 1)]).rules.travel == (Way(origin="S", destination="T", length=1),)
    assert roster(breaks=[("A", 1, 3, 6)]).rules.breaks == (Break(worker="A", length=1, earliest=3, latest=6),)
    assert roster(breaks=iter([("A", 3, 6)])).present.ravel().tolist() == [True, False, True]


def test_without_rules_even_faulty_ones_are_passed_over(tmp_path):
    faulty = {
        "jobs": "job,shortest,change_cost\nSort,30,2",
        "travel": "nonsense",
        "breaks": "worker,start,end\nBob,1,x",
    }
    instance = seqmatch.read(folder(tmp_path, **NIGHT, **faulty), rules=False)
    assert (bool(instance.rules), instance.warnings, instance.job_costs.tolist()) == (False, (), [2, 1])


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"demand": "job,start,end,priority\nSort,08:00,09:00,1\nCustoms,08:00,09:00,200"}, "row 3.*points"),
        ({"demand": "job,start,end,priority\nSort,08:00,09:00,asap"}, "'asap' is no rank"),
        ({"jobs": "job,priority\nSort,2000"}, "points"),
        ({"demand": "job,start,end,spare\nSort,08:00,09:00,yes"}, "spare 'yes'"),
        ({"demand": "job,start,end,skill\nSort,08:00,09:00,basic"}, "'basic' is not in skills"),
        ({"demand": "job,start,end,skill\nSort,8:00,9:00,Customs\nSort,9:00,10:00,Sort"}, "a name for each skill"),
        *[
            ({"availability": f"worker,start,end,break\nZoë,08:00,14:00,{cell}"}, f"break '{cell}'")
            for cell in ("yes", "30", "12:00")
        ],
        ({"availability": "worker,start,end,break,break\nZoë,08:00,14:00,0:30,0:15"}, "'break'.*not used"),
        ({"jobs": "job,longest\nSrot,1:00"}, "Did you mean 'Sort'"),
        ({"breaks": "worker,length,earliest,latest\nBobb,0:30,11:00,13:00"}, "Did you mean 'Bob'"),
        ({"travel": "from,to,length\nSort,Custom,0:10"}, "'Custom' is the location of no job"),
    ],
)
def test_what_makes_no_sense_as_a_rule_is_left_out_with_a_warning(read, tables, words):
    instance = read(**tables)
    assert not instance.rules
    assert re.search(words, instance.warnings[0])


def test_a_job_that_travel_never_reaches_is_a_short_cut(read):
    (warning,) = read(travel="from,to,length\nSort,Sort,0:10").warnings
    assert "no row leads to Customs" in warning


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"jobs": "job,shortest\nSort,30"}, "jobs.csv, row 2: shortest '30' has no unit. Write 30 min or 30 h"),
        ({"jobs": "job,longest\nSort,whole"}, "only shortest can be whole"),
        ({"jobs": "job,rest\nSort,-5 min"}, "'-5 min' is no length"),
        ({"jobs": "job,most\nSort,99999999 h"}, "too long"),
        ({"jobs": "job,priority\nSort,asap"}, "'asap' is no rank"),
        ({"jobs": "job,longest\nSort,1 h\nsort,2 h"}, "row 3: longest '2 h' differs"),
        ({"jobs": "job,longest\n,1 h"}, "job is empty"),
        ({"workers": "worker,call_cost\nBob,-1"}, "call_cost '-1' must be a number from 0"),
        ({"travel": "from,to\nSort,Customs"}, "no column is named length"),
        ({"travel": "from,to,length\nSort,Customs,1 h\nSort,Customs,2 h"}, "row 3: length '2 h' differs"),
        ({"breaks": "worker,length,earliest\nBob,0:30,11:00"}, "no column is named latest"),
        ({"breaks": "worker,length,earliest,latest\nBob,0:30,11:00,"}, "row 2: latest is empty"),
        ({"breaks": "worker,shift_over,length,earliest,latest\nBob,5:00,0:30,2:00,4:00"}, "does not go with"),
        ({"breaks": "worker,length,earliest,latest\nBob,0:30,2027-01-04 11:00,2027-01-04 12:00"}, "is a date"),
    ],
)
def test_bad_rules_get_file_row_value_and_remedy(read, tables, words):
    with pytest.raises(InputError, match=words):
        read(**tables)


def test_lengths_of_options(read):
    timeline = read().timeline
    assert length_on_timeline("1h", timeline, "--rest") == HOUR
    assert length_on_timeline("whole", timeline, "--shortest") == math.inf
    assert length_on_timeline(15, timeline, "--step") == 900
    for value, option in [("15", "--rest"), ("whole", "--longest"), ("", "--rest"), (True, "--step")]:
        with pytest.raises(InputError, match=option):
            length_on_timeline(value, timeline, option)
