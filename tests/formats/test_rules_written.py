"""Rules survive every format that says it holds them, and the others refuse."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import seqmatch
from seqmatch import InputError, Instance
from seqmatch.plugin import JobRules, Rules, Source
from seqmatch.testing._format_samples import facts_of
from seqmatch_formats.documents import Json

STORED = Path(__file__).parent / "version-2"
WHOLE_FORMATS = ["", ".json", ".xlsx"]
TIMES = {
    "clock": lambda hours: f"{hours:02}:00",
    "night": lambda hours: f"{(hours + 12) % 24:02}:00",
    "weekday": lambda hours: f"Wed {hours:02}:00",
    "date": lambda hours: f"2027-03-17 {hours:02}:00",
    "offset": lambda hours: f"2027-03-17T{hours:02}:00+01:00",
    "number": lambda hours: hours,
}


def every_rule(kind="clock"):
    at = TIMES[kind]

    def hours(count):
        return count if kind == "number" else f"{count} h"

    lanes = {"group": "=Screens", "longest": hours(1), "rest": hours(0.5), "most": hours(3), "location": "007"}
    return Instance.from_roster(
        skills=[(worker, job) for worker in ("Zoë", "=Bob", "12") for job in ("Sort", "Scan", "Load")],
        demand=[
            {"job": "Sort", "start": at(8), "end": at(16), "headcount": 1, "priority": 1, "spare": 1},
            {"job": "Sort", "start": at(10), "end": at(12), "headcount": 1},
            {"job": "Lane 1", "skill": "Scan", "start": at(8), "end": at(12)},
            {"job": "Lane 2", "skill": "Scan", "start": at(11), "end": at(14), "priority": "low"},
            {"job": "Load", "start": at(14), "end": at(16)},
        ],
        availability=[
            {"worker": "Zoë", "start": at(8), "end": at(16), "break": hours(0.5)},
            {"worker": "=Bob", "start": at(8), "end": at(14)},
            {"worker": "12", "start": at(10), "end": at(16)},
        ],
        workers=[{"worker": "12", "call_cost": 2.5}, {"worker": "Zoë", "change_cost": 2, "call_cost": 0}],
        jobs=[
            {"job": "Sort", "shortest": hours(1), "location": "Hall", "priority": 2, "change_cost": 3},
            {"job": "Load", "shortest": "whole", "location": "Hall"},
            {"job": "Lane 1", **lanes},
            {"job": "Lane 2", **lanes},
        ],
        travel=[("Hall", "007", hours(0.5)), ("007", "Hall", hours(0))],
        breaks=[
            {"worker": "=Bob", "length": hours(0.5), "earliest": at(11), "latest": at(13)},
            {"worker": "12", "start": at(12), "end": at(13)},
            {"shift_over": hours(7), "length": hours(0.5), "earliest": hours(5), "latest": hours(7)},
        ],
    )


def assert_same(back, instance):
    assert (facts_of(back), back.warnings) == (facts_of(instance), ())
    assert replace(back.rules, demand=()) == replace(instance.rules, demand=())
    assert set(back.rules.demand) == set(instance.rules.demand)
    assert (back.present == instance.present).all()


@pytest.mark.parametrize("ending", WHOLE_FORMATS)
@pytest.mark.parametrize("kind", TIMES)
def test_every_rule_comes_back(tmp_path, ending, kind):
    seqmatch.write(instance := every_rule(kind), path := tmp_path / f"roster{ending}")
    assert_same(seqmatch.read(path), instance)
    assert not seqmatch.read(path, rules=False).rules


@pytest.mark.parametrize("ending", WHOLE_FORMATS)
@pytest.mark.parametrize("kind", ["mail-centre", "checkpoint", "contact-centre", "store"])
def test_generated_rules_come_back(tmp_path, ending, kind):
    instance = seqmatch.generate(kind, workers=25, days=2, rules=True)
    seqmatch.write(instance, path := tmp_path / f"roster{ending}")
    assert_same(seqmatch.read(path), instance)


@pytest.mark.parametrize("ending", WHOLE_FORMATS)
def test_a_skill_for_part_of_the_day_comes_back(tmp_path, ending):
    skills = [{"worker": "Ann", "job": "Sort", "valid_until": "10:00"}, {"worker": "Bob", "job": "Sort"}]
    instance = Instance.from_roster(skills, [("Sort", "08:00", "12:00")])
    seqmatch.write(instance, path := tmp_path / f"roster{ending}")
    assert seqmatch.read(path).spans.tolist() == [[0, 0, 0, 1], [1, 0, 0, 2]]


def test_only_a_file_with_rules_has_version_2(tmp_path):
    instance = every_rule()
    only_a_place = Rules(jobs={"Sort": JobRules(location="Hall")})
    for rules, version in [(instance.rules, 2), (None, 1), (only_a_place, 1)]:
        seqmatch.write(instance._replace(rules=rules), path := tmp_path / "roster.json")
        document = json.loads(path.read_text(encoding="utf-8"))
        assert (document["version"], "rules" in document) == (version, version == 2)


def test_weekdays_stay_weekdays_in_json(tmp_path):
    seqmatch.write(every_rule("weekday"), tmp_path / "roster.json")
    assert seqmatch.read(tmp_path / "roster.json").timeline.weekdays


@pytest.mark.parametrize("ending", [".csv", ".xlsx", ".sgr", ".cgp"])
def test_a_format_that_cannot_hold_rules_says_so(tmp_path, ending):
    graphs = Instance.from_edges([(0, "a", "x"), (1, "a", "x")])._replace(rules=Rules(jobs={"x": JobRules(longest=1)}))
    with pytest.raises(InputError, match=r"cannot hold (the )?rules"):
        seqmatch.write(graphs, tmp_path / f"graphs{ending}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ([], "rules: it must be an object"),
        ({"brakes": []}, "'brakes' is unknown"),
        ({"travel": {}}, "travel must be a list"),
        ({"jobs": {"Sort": {"longest": "1 h"}}}, "jobs, Sort: longest must be a number"),
        ({"jobs": {"Srot": {"longest": 60}}}, "Did you mean 'Sort'"),
        ({"breaks": [{"worker": "12", "length": 60, "earliest": 0}]}, "breaks, entry 1: latest is missing"),
        ({"demand": [{"job": "Sort", "start": 0, "end": 1, "count": 0.5}]}, "entry 1: count must be a whole number"),
        ({"call_costs": {"12": "much"}}, "call_costs: 12 must be a number"),
    ],
)
def test_damaged_rules_in_json_are_refused_with_their_place(tmp_path, rules, words):
    seqmatch.write(every_rule(), path := tmp_path / "roster.json")
    path.write_text(json.dumps(json.loads(path.read_text(encoding="utf-8")) | {"rules": rules}))
    with pytest.raises(InputError, match=words):
        seqmatch.read(path)


@pytest.mark.parametrize("name", ["roster", "roster.xlsx", "roster.json"])
def test_rosters_of_version_2_open_whole(name):
    assert_same(seqmatch.read(STORED / name), every_rule())


@pytest.mark.parametrize("ending", [".json", ".csv", ".xlsx"])
def test_stored_plans_under_rules_open_whole(ending):
    stored = json.loads((STORED / "roster-plan.json").read_text(encoding="utf-8"))
    verdict = seqmatch.check(seqmatch.read(STORED / "roster"), STORED / f"roster-plan{ending}")
    assert (verdict.valid, verdict.objective) == (True, stored["objective"])
    assert [row._asdict() for row in verdict.breaks] == stored["breaks"]


def test_a_plan_carries_its_absences_and_edits(tmp_path):
    away = {"worker": "12", "start": "10:00", "end": "11:00"}
    (path := tmp_path / "plan.json").write_text(json.dumps({"absences": [away], "edits": [away | {"job": None}]}))
    assert Json().read_record(Source(path)) == {
        "absences": [["worker", "start", "end"], ["12", "10:00", "11:00"]],
        "edits": [["worker", "job", "start", "end"], ["12", None, "10:00", "11:00"]],
    }
    path.write_text(json.dumps({"absences": [{"worker": "12"}]}))
    with pytest.raises(InputError, match="absences, entry 1: start is missing"):
        Json().read_record(Source(path))
