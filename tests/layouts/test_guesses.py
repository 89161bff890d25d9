"""What was guessed is said, in the file's own words."""

import pytest

from layouts.rotas import Read, survey_of
from seqmatch.cells import Place
from seqmatch_formats.layouts.sheets import SheetView


@pytest.mark.parametrize(
    "sheets",
    [
        {"Rota": "Name,Manager,Mon,Tue\n,Ira,9-17,9-17\n,Jon,9-17,9-17"},
        {"Rota": "Name,Manager,Date,Start,End\n,Ira,2027-03-15,09:00,17:00"},
        {"Leave": "Name,Approved by,From,To\n,Ira,2027-03-15,2027-03-15"},
    ],
)
def test_other_names_beside_an_empty_column_of_names_get_a_warning(sheets):
    (warning,) = [own for own in survey_of(sheets).warnings if "'Name' is empty" in own]
    assert "column B was taken" in warning
    assert warning.cells == (Place(*sheets, 1, 0),)


@pytest.mark.parametrize(("columns", "warns"), [('B = "worker"', False), ('C = "date"', True)])
def test_only_a_mapping_that_names_the_workers_ends_that_warning(columns, warns):
    sheets = {"Rota": "Name,Manager,Date,Start,End\n,Ira,2027-03-15,09:00,17:00"}
    found = survey_of(sheets, f'[[block]]\nsheet = "Rota"\ncolumns = {{ {columns} }}')
    assert ("'Name' is empty" in Read(found.instance).warnings) == warns


@pytest.mark.parametrize("grid", ["Name,15 Mar,16 Mar\nIra,9-17,9-17", "Date,Ira,Jon\n15 Mar,9-17,\n16 Mar,,9-17"])
def test_a_title_that_gives_the_year_gets_a_note(grid):
    weekly = "job,days,start,end\nTill,Mon-Sun,09:00,17:00"
    notes = survey_of({"Rota": f"Printed 5 January 2026\n{grid}", "demand": weekly}).instance.notes
    assert "Rota: days without a year were dated by 'Printed 5 January 2026', so the first is 2026-03-15." in notes


@pytest.mark.parametrize(
    "rota", ["The shop\nName,15 Mar,16 Mar\nIra,9-17,9-17", "March 2026\nName,2027-03-15,2027-03-16\nIra,9-17,9-17"]
)
def test_a_title_that_dates_nothing_gets_no_note(rota):
    assert "dated by" not in " ".join(survey_of({"Rota": rota}).instance.notes)


def test_an_end_date_keeps_its_heading_and_includes_its_day():
    roster = Read(survey_of({"availability": "worker,start date,end date\nIra,2027-03-15,2027-03-16"}).instance)
    assert roster.there == {"Ira": "15.3 00:00-17.3 00:00"}
    assert "'until'" not in " ".join(roster.instance.notes)


def test_an_unread_column_does_not_take_the_place_of_an_end_date():
    sheets = {"availability": "worker,start date,end date,finish\nIra,2027-03-15,2027-03-16,2027-03-15"}
    mapping = '[[block]]\nsheet = "availability"\ncolumns = { B = "start", C = "end", D = "unread" }'
    assert Read(survey_of(sheets, mapping).instance).there == {"Ira": "15.3 00:00-17.3 00:00"}


def test_a_grid_with_gaps_is_not_walked_again_for_each_gap(monkeypatch):
    looks = []
    cell = SheetView.cell
    monkeypatch.setattr(SheetView, "cell", lambda *given: looks.append(1) or cell(*given))

    def looks_for(people):
        looks.clear()
        rows = [f"Person {number},9-17,,9-17" for number in range(people)]
        skills = [f"Person {number},Till" for number in range(people)]
        survey_of({"Rota": "\n".join(["Name,Mon,Tue,Wed", *rows]), "skills": "\n".join(["worker,job", *skills])})
        return len(looks)

    assert looks_for(200) < 2.2 * looks_for(100)
