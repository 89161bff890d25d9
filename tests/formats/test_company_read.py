"""Limits, presence, trainees, several skills and settings, as people type them."""

import re

import pytest

import seqmatch
from formats.every_column import read_rows, read_texts, rows_of
from seqmatch import InputError, Instance
from seqmatch.plugin import Limit, Presence, StintCost, roster_tables

HOUR = 3600
SHOP = {
    "skills": "worker,job\nAnn,Till\nAnn,Dock\nAnn,Keys\nBob,Till\nCy,Dock",
    "demand": "job,start,end\nTill,{0 08},{0 18}\nDock,{0 08},{0 12}\nTill,{1 08},{1 18}",
    "jobs": "job,tags,location\nDock,Heavy; cold,Yard",
}


def read(kind="date", **tables):
    return read_texts(kind, **SHOP | tables)


def who_can(instance, job):
    return [instance.workers[worker] for worker, own in instance.skills.tolist() if instance.jobs[own] == job]


def test_limits_under_everyday_headings():
    instance = read(
        limits="Applies to,Max at a time (h),Break (min),Max per shift,Shared equally\n"
        "HEAVY,2,30,5 h,Yes\nAll jobs,4.5,,-,no\nyard,,,,\ntill,,,,45 min"
    )
    assert instance.warnings == ()
    assert instance.rules.limits == (
        Limit(on="Heavy", longest=2 * HOUR, pause=HOUR / 2, most=5 * HOUR, fair_within=HOUR),
        Limit(on="work", longest=4.5 * HOUR),
        Limit(on="Till", fair_within=0.75 * HOUR),
    )


def test_a_column_of_yes_and_no_is_the_tag_that_it_is_named_after():
    instance = read(jobs="Station,Heavy?\nDock,yes\nTill,", limits="on,fair_within\nheavy,yes")
    assert ({job: own.tags for job, own in instance.rules.jobs.items()}, instance.warnings) == (
        {"Dock": ("heavy",)},
        (),
    )


def test_python_takes_tuples_in_the_order_of_the_columns():
    rules = Instance.from_roster(
        skills=[("Ann", "Till"), ("Bob", "Till", 0, "trainee"), ("Ann", "Keys")],
        demand=[("Till", "08:00", "12:00")],
        limits=[("work", "2:00", "0:30")],
        stint_costs=[("Till", "1:00", None, 3)],
        presence=[("Till", "Keys")],
        settings={"idle_cost": 2},
    ).rules
    assert rules.limits == (Limit(on="work", longest=2 * HOUR, pause=HOUR / 2),)
    assert rules.stint_costs == (StintCost(job="Till", length=HOUR, cost=3),)
    assert (rules.presence, rules.holders) == ((Presence(on="Till", needs=("Keys",)),), {"Keys": ("Ann",)})
    assert (rules.trainees, rules.idle_cost) == ((("Bob", "Till"),), 2)


@pytest.mark.parametrize("kind", ["date", "offset", "weekday"])
@pytest.mark.parametrize(
    ("cells", "hours"),
    [
        ("17:00,18:00", 2),
        ("5 pm,", 2),
        (",9", 2),
        ("16:00,09:00", 6),
        ("{1 17},{1 18}", 1),
        ("{0 17},", 11),
        (",{0 09}", 1),
    ],
)
def test_presence_at_clock_times_holds_on_every_day(kind, cells, hours):
    instance = read(kind, presence=f"on,needs,start,end\nwork,keys,{cells}")
    nobody = seqmatch.check(instance, [])
    assert nobody.weighted_short == 24 + 10 * hours
    assert seqmatch.check(read_rows(roster_tables(instance)), []).weighted_short == nobody.weighted_short


def test_presence_on_every_day_is_written_as_one_row():
    instance = read(presence="on,needs,start,end\nwork,Keys,17:00,18:00")
    assert roster_tables(instance)["presence"][1:] == [["work", "Keys", "17:00", "18:00"]]


def test_a_skill_that_only_presence_needs_is_no_job():
    instance = read(presence="Where,Must have\nYard,Keys or Till")
    assert (instance.jobs, instance.warnings) == (("Till", "Dock"), ())
    assert instance.rules.holders == {"Keys": ("Ann",), "Till": ("Ann", "Bob")}


def test_neither_a_trainee_nor_a_lapsed_certificate_counts_for_presence():
    instance = read(
        skills="worker,job,level,expires\nAnn,Till,,\nAnn,Keys,Trainee,\nBob,Keys,,2027-03-01\nCy,Keys,,2027-03-17\n"
        "Di,Keys,,2027-03-18\nDi,Dock,,",
        presence="on,needs\nwork,Keys",
    )
    assert instance.rules.holders == {"Keys": ("Di",)}
    assert ["Cy has Keys for only part" in warning for warning in instance.warnings] == [True]


def test_a_matrix_may_say_trainee_and_hold_skills_for_presence():
    instance = read(skills="worker,Till,Dock,Keys\nAnn,x,x,2\nBob,trainee,,0", presence="on,needs\nwork,Keys")
    assert (instance.rules.trainees, instance.rules.holders) == ((("Bob", "Till"),), {"Keys": ("Ann",)})


@pytest.mark.parametrize("cell", ["Dock; Keys", '"keys, dock"', "Dock and Keys", "Dock + Keys"])
@pytest.mark.parametrize("table", ["demand", "jobs"])
def test_a_job_may_need_several_skills_at_once(cell, table):
    tables = {"demand": "job,start,end\nVault,08:00,12:00", "jobs": f"job,skill\nVault,{cell}"}
    if table == "demand":
        tables = {"demand": f"job,start,end,skill\nVault,08:00,12:00,{cell}"}
    skills = """worker,job,cost,level,valid_from,valid_until
        Ann,Dock,1,,09:00,
        Ann,Keys,2,trainee,,11:00
        Bob,Keys,,,,
        Cy,Dock,,,,"""
    instance = read_texts(skills=skills, **tables)
    assert (who_can(instance, "Vault"), instance.skill_costs.tolist(), instance.warnings) == (["Ann"], [3], ())
    assert instance.timeline.times[instance.spans[0, 2:]].tolist() == [9 * HOUR, 11 * HOUR]
    assert instance.rules.trainees == (("Ann", "Vault"),)


def test_a_skill_with_a_comma_or_an_and_is_not_split():
    instance = read_texts(
        skills="worker,job\nAnn,Scan & weigh\nBob,Scan", demand="job,start,end,skill\nBelt,8:00,9:00,Scan & weigh"
    )
    assert who_can(instance, "Belt") == ["Ann"]


def test_a_flag_wins_over_a_setting_but_not_over_a_cell():
    instance = read(
        jobs="job,shortest\nDock,1:00", settings="Setting,Value\nShortest stint,1:00\nReturn cost,2\nStep,15"
    )
    assert ([job.shortest for job in instance._book.by_job[:2]], instance.settings.step) == ([HOUR, HOUR], HOUR / 4)
    flagged = seqmatch.with_rules(instance, shortest="0:30", return_cost=0)
    assert ([job.shortest for job in flagged._book.by_job[:2]], flagged.rules.return_cost) == ([HOUR / 2, HOUR], 0)
    assert instance.rules.return_cost == 2


def test_a_setting_settles_the_order_of_dates_unless_a_flag_does():
    tables = rows_of(
        SHOP
        | {"demand": "job,start,end\nTill,03/04/2027 8:00,03/04/2027 9:00", "settings": "name,value\ndate order,mdy"}
    )
    assert read_rows(tables).timeline.boundary(0).startswith("2027-03-04")
    assert read_rows(tables, date_order="dmy").timeline.boundary(0).startswith("2027-04-03")


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"limits": "on,most\nhevy,2:00"}, "'hevy' is no job, tag, location or group.*Did you mean 'Heavy'"),
        ({"limits": "Name,Max hours\nAnn,6"}, "limits has no column on, and was not used"),
        ({"presence": "on,needs\nwork,Kyes"}, "'Kyes' is not in skills, so nobody has it"),
        ({"presence": "on,needs,start,end\nwork,Keys,{5 08},{5 09}"}, "row 2 lies outside"),
        ({"stint_costs": "job,stints,cost\nTil,2,1"}, "Did you mean 'Till'"),
        ({"settings": "name,value\nretrun_cost,2"}, "Did you mean 'return_cost'"),
        ({"settings": "name,value\nRest between shifts,11 h"}, "column rest of the table contracts"),
        ({"jobs": "job,skill\nTill,Dock; Kyes"}, "names Kyes, which is not in skills.*nobody can do the job"),
        ({"skills": "worker,job,level\nAnn,Till,trainee\nAnn,Till,\nBob,Dock,"}, "Ann is a trainee on Till here"),
    ],
)
def test_a_rule_in_doubt_is_warned_of(tables, words):
    assert [warning for warning in read(**tables).warnings if re.search(words, warning)]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"limits": "on,longest\nwork,2"}, "limits, row 2: longest '2' has no unit"),
        ({"limits": "on,pause\nwork,0:30"}, "limits, row 2: A pause ends a run"),
        ({"limits": "on,longest\n,2:00"}, "row 2: on is empty"),
        ({"limits": "on,fair_within\nwork,yes\nWork,2:00"}, "row 3: fair_within '2:00' is the second"),
        ({"stint_costs": "job,length,cost\nTill,1:00,2\nTill,60 min,3"}, "row 3: cost '3' differs"),
        ({"stint_costs": "job,length,cost\nTill,1:00,"}, "row 2: cost is empty"),
        ({"stint_costs": "job,length,stints,cost\nTill,1:00,2,1"}, "row 2: .* either a length or a number"),
        ({"presence": "on,needs,count\nwork,Keys,1.5"}, "count '1.5' must be a whole number"),
        ({"presence": "on,needs,start,end\nwork,Keys,09:00,09:00"}, "equals the start"),
        ({"presence": "on,needs,date\nwork,Keys,2027-03-17"}, "row 2: start is empty"),
        ({"settings": "name,value\nidle_cost,-1"}, "row 2: idle_cost '-1' must be a number from 0"),
        ({"settings": "name,value\nidle_cost,1\nIdle cost,2"}, "row 3: idle_cost '2' differs"),
        ({"settings": "name,value\nobjective,fewest"}, "choices are changes and switches"),
        ({"settings": "name,value\nstep,0"}, "step '0' must be more than 0"),
        ({"jobs": "job,crowding_cost\nTill,much"}, "crowding_cost 'much' is not a number"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused_with_its_row(tables, words):
    with pytest.raises(InputError, match=words):
        read(**tables)
