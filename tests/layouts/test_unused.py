"""What is not used is named if it could change the plan, and else stays quiet."""

import pytest

import seqmatch

AVAILABILITY = "worker,start,end\nIra,2027-03-15 09:00,2027-03-15 17:00"


@pytest.mark.parametrize(
    ("title", "rows"),
    [
        ("Agency", "worker,start,end\nZed,2027-03-15 09:00,2027-03-15 17:00"),
        ("Rota", "Name,Mon,Tue\nJon,9-17,"),
        ("availability old", AVAILABILITY),
        ("Training", "Who,Course,When\nIra,First aid,2027-03-15"),
        ("Extra tasks", "Task,Start,End\nStocktake,18:00,20:00"),
        ("Bank holidays", "Date,Holiday\n2027-03-15,Spring"),
        ("Preferences", "Name,Likes\nIra,Till"),
        ("Limits", "Name,Max hours\nIra,6"),
        ("Sick", "Ira"),
        ("Keyholders", "Name\nIra\nJon"),
    ],
)
def test_a_sheet_that_could_matter_is_named(read, title, rows):
    roster = read({"availability": AVAILABILITY, title: rows})
    assert roster.there == {"Ira": "15.3 09:00-17:00"}
    assert title in roster.warnings


@pytest.mark.parametrize(
    ("title", "rows"),
    [
        ("Read me", "Ask Lee before you change this file.\nShifts are 8 hours."),
        ("Contacts", "Name,Phone,Email\nIra,07700 900123,ira@example.org"),
        ("Staff", "Name,Date of birth,Hourly rate,Locker\nIra,1990-05-01,12.50,4"),
        ("Changelog", "Date,Change\n2027-01-05,New layout\n2027-02-01,Added the bar"),
        ("Key", "Code,Start,End\nE,06:00,14:00"),
        ("Sheet3", ""),
    ],
)
def test_a_harmless_sheet_stays_quiet(read, title, rows):
    roster = read({"availability": AVAILABILITY, title: rows})
    assert roster.there == {"Ira": "15.3 09:00-17:00"}
    assert roster.warnings == ""


def test_hours_under_an_unknown_title_are_a_guess(read):
    roster = read({"Sheet2": AVAILABILITY})
    assert roster.there == {"Ira": "15.3 09:00-17:00"}
    assert "was read as availability" in roster.warnings


def test_an_empty_rota_is_named(read):
    assert "is empty, so everyone is always there" in read({"rota": ""}).warnings


def test_a_hidden_sheet_is_not_taken_for_the_rota(from_workbook):
    roster = from_workbook(
        {"Rota": "Name,Mon,Tue\nIra,9-17,"}, lambda book: setattr(book["Rota"], "sheet_state", "hidden")
    )
    assert "sheet Rota has workers" in roster.warnings
    assert "everyone is always there" in roster.warnings


def test_our_own_plans_in_a_folder_change_nothing(tmp_path, from_folder):
    before = from_folder({})
    for name in ("monday.csv", "plan.xlsx", "out.tsv"):
        seqmatch.write(seqmatch.solve(before.instance, "sweep"), tmp_path / name)
    after = from_folder({})
    assert (after.there, after.warnings) == (before.there, "")


def test_a_file_that_cannot_be_read_is_named_if_its_title_matters(tmp_path, from_folder):
    (tmp_path / "rota.ods").write_bytes(b"PK")
    (tmp_path / "logo.xls").write_bytes(b"?")
    (warning,) = from_folder({}).instance.warnings
    assert "rota.ods" in warning


def test_the_plain_tables_read_back_the_same(tmp_path, from_workbook):
    roster = from_workbook({"Rota": 'Name,Mon,Tue\nIra,"9-12, 14-17",22-6', "Leave": "Name,Date\nJon,2027-03-16"})
    seqmatch.write(roster.instance, tmp_path / "plain.xlsx")
    plain = type(roster)(seqmatch.read(tmp_path / "plain.xlsx"))
    assert (plain.there, plain.wanted, plain.warnings) == (roster.there, roster.wanted, "")
