"""All that the schema declares is read, is kept by every format that holds rules, and is in the docs."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import seqmatch
from formats.every_column import ROSTERS, TIMES, read_rows, rows_of
from formats.reference_page import PAGE, START, up_to_date
from seqmatch import InputError
from seqmatch.plugin import SCHEMA, SETTINGS, roster_tables, stretch_cells
from seqmatch.testing._format_samples import facts_of
from seqmatch_formats.instance_document import document_of

STORED = Path(__file__).parent / "version-3"


def assert_same(back, instance):
    assert (facts_of(back), back.warnings) == (facts_of(instance), ())
    assert (back.contracts, back.timeline.zone) == (instance.contracts, instance.timeline.zone)
    assert (back.timeline.weekdays, back.timeline.offsets) == (instance.timeline.weekdays, instance.timeline.offsets)
    assert back.rules.priority_names == instance.rules.priority_names
    assert (back.present == instance.present).all()
    overridden = [seqmatch.with_rules(own, shortest="0:30", call_cost=7) for own in (back, instance)]
    assert facts_of(overridden[0]) == facts_of(overridden[1])


def test_the_samples_have_every_column_and_setting():
    tables = [(name, rows) for roster in ROSTERS.values() for name, rows in rows_of(roster).items()]
    declared = {
        (table.name, column.name) for table in SCHEMA.values() for column in table.columns if column.type != "day"
    }
    assert {(name, column) for name, rows in tables for column in rows[0]} == declared
    named = {row[0] for name, rows in tables if name == "settings" for row in rows[1:]}
    assert named == SETTINGS.keys() - {"date_order"}  # it is spent in reading


def _each_with_one_column_cleared(tables):
    for name, (header, *rows) in tables.items():
        if name == "settings":
            for row in rows:
                yield row[0], tables | {name: [header, *(other for other in rows if other != row)]}
        for at, column in enumerate(header):
            yield f"{name}.{column}", tables | {name: [header, *([*row[:at], "", *row[at + 1 :]] for row in rows)]}


@pytest.mark.parametrize("roster", ROSTERS)
def test_no_column_misses_json(roster):
    tables = rows_of(ROSTERS[roster])
    whole = document_of(read_rows(tables))
    for cleared, others in _each_with_one_column_cleared(tables):
        try:
            assert document_of(read_rows(others)) != whole, cleared
        except InputError:
            continue


@pytest.mark.parametrize("ending", ["", ".json", ".xlsx"])
@pytest.mark.parametrize(
    ("roster", "kind"), [*((roster, kind) for roster in ("day", "rota") for kind in TIMES), ("night", "clock")]
)
def test_every_column_comes_back(tmp_path, roster, kind, ending):
    instance = read_rows(rows_of(ROSTERS[roster], kind))
    seqmatch.write(instance, path := tmp_path / f"roster{ending}")
    assert_same(seqmatch.read(path), instance)
    without = seqmatch.read(path, rules=False)
    assert not without.rules and (without.contracts is None) == (instance.contracts is None)
    assert without.settings == replace(instance.settings, shared_rules=())


@pytest.mark.parametrize("roster", ROSTERS)
@pytest.mark.parametrize("kind", TIMES)
def test_plain_tables_are_text_and_come_back(roster, kind):
    instance = read_rows(rows_of(ROSTERS[roster], kind))
    tables = roster_tables(instance)
    assert {type(cell) for rows in tables.values() for row in rows for cell in row} == {str}
    assert_same(read_rows(tables), instance)


@pytest.mark.parametrize("ending", ["", ".json"])
def test_a_week_from_sunday_stays_one(tmp_path, ending):
    demand = [("Sort", f"{day} 08:00", f"{day} 12:00") for day in ("Sun", "Mon", "Wed", "Fri")]
    seqmatch.write(seqmatch.Instance.from_roster([("Ann", "Sort")], demand), path := tmp_path / f"roster{ending}")
    assert seqmatch.read(path).timeline.first_weekday == 6


def test_a_row_can_be_added_to_plain_tables():
    instance = read_rows(rows_of(ROSTERS["rota"], "weekday"))
    tables = roster_tables(instance)
    start = float(instance.timeline.times[0]) + 3600
    tables["shifts"].append(["Zoë", *stretch_cells(instance.timeline, start, start + 7200).values()])
    added = read_rows(tables).contracts.shifts[-1]
    assert (added.worker, added.start, added.end) == ("Zoë", start, start + 7200)


@pytest.mark.parametrize(
    ("tables", "version"),
    [
        ({}, 1),
        ({"jobs": [{"job": "Sort", "priority": "high"}]}, 2),
        ({"jobs": [{"job": "Sort", "tags": "heavy"}]}, 3),
        ({"settings": {"shortage_cost": 3}}, 3),
        ({"settings": {"return_cost": 3}}, 3),
        ({"contracts": [{"wage": 10}]}, 3),
        ({"breaks": [("Ann", "0:30", "09:00", "11:00", True)]}, 3),
    ],
)
def test_a_json_file_has_the_lowest_version_that_holds_it(tmp_path, tables, version):
    instance = seqmatch.Instance.from_roster([("Ann", "Sort")], [("Sort", "08:00", "12:00")], **tables)
    seqmatch.write(instance, path := tmp_path / "roster.json")
    assert json.loads(path.read_text(encoding="utf-8"))["version"] == version


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        ({"settings": {"objective": "fewest"}}, "objective must be changes or switches"),
        ({"settings": {"step": 0}}, "step is 0"),
        ({"settings": {"shortage_cost": -1}}, "shortage_cost is -1"),
        ({"contracts": {"everyone": {"starts": [[0]]}}}, "starts: entry 1 must be a list of 2"),
        ({"contracts": {"shifts": [{"worker": "12", "start": 0}]}}, "shifts, entry 1: end is missing"),
        ({"contracts": {"own": {"Zoe": {"wage": 1}}}}, "Did you mean 'Zoë'"),
        ({"rules": {"limits": [{"on": "work", "most": float("nan")}]}}, "most must be a number"),
        ({"rules": {"priority_names": {"first": "high"}}}, "keyed by whole numbers"),
    ],
)
def test_damaged_records_in_json_are_refused_with_their_place(tmp_path, damage, words):
    (path := tmp_path / "roster.json").write_text(json.dumps(document_of(read_rows(rows_of(ROSTERS["rota"]))) | damage))
    with pytest.raises(InputError, match=words):
        seqmatch.read(path)


@pytest.mark.parametrize("roster", ["day", "rota"])
def test_rosters_of_version_3_open_whole(roster):
    instance = seqmatch.read(STORED / f"{roster}.json")
    stored = json.loads((STORED / f"{roster}.json").read_text(encoding="utf-8"))
    assert json.loads(json.dumps(document_of(instance))) == stored
    for name in (roster, f"{roster}.xlsx"):
        assert_same(seqmatch.read(STORED / name), instance)


@pytest.mark.parametrize("ending", [".json", ".csv", ".xlsx"])
def test_a_revised_plan_of_version_3_opens_with_its_absences(ending):
    stored = json.loads((STORED / "day-plan.json").read_text(encoding="utf-8"))
    instance = seqmatch.read(STORED / "day")
    verdict = seqmatch.check(instance, STORED / f"day-plan{ending}")
    assert [row._asdict() for row in verdict.assignments] == stored["assignments"]
    revised = seqmatch.solve(instance, "highs", published=STORED / f"day-plan{ending}", now="2027-03-18 14:00")
    assert revised.to_dict()["absences"] == stored["absences"] != []


def test_the_workbook_of_a_rota_of_version_3_is_its_roster_and_its_plan():
    stored = json.loads((STORED / "rota-plan.json").read_text(encoding="utf-8"))
    instance = seqmatch.read(STORED / "rota-plan.xlsx")
    show = instance.timeline.show
    shifts = {(shift.worker, show(shift.start), show(shift.end)) for shift in instance.contracts.shifts}
    assert shifts == {(row["worker"], row["start"], row["end"]) for row in stored["shifts"]}
    for ending in (".json", ".xlsx"):
        verdict = seqmatch.check(instance, STORED / f"rota-plan{ending}")
        assert verdict.valid and [row._asdict() for row in verdict.assignments] == stored["assignments"]


def test_the_reference_is_up_to_date():
    page = PAGE.read_text(encoding="utf-8")
    assert START in page and page == up_to_date(page)
