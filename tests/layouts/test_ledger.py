"""Every cell is accounted for, and every warning knows its cells."""

import pickle

import pytest

import seqmatch
from layouts.rotas import SAME_HOURS, Read, rows_of, sheets_of, survey_of
from seqmatch.cells import Place

OTHERS = {
    "leave and a matrix": {
        "skills": 'Name,Till,Notes\nIra,x,keen\nJon,T,\n"T = trainee"',
        "demand": "Time,2027-03-15,2027-03-16,Job\n09:00,1,0,Till\n10:00,2,1,Till",
        "Leave": "Name,From,To,Reason\nIra,2027-03-16,2027-03-16,dentist",
    },
    "contracts": {"Staff": "Name,Max hrs,Wage,Mon,Tue\nIra,20,12,any,holiday\nJon,30,13,9-17,no"},
}


def outcome(found):
    if found.instance is None:
        return None
    roster = Read(found.instance)
    return roster.there, roster.wanted, roster.skills, found.instance.rules, found.instance.contracts, roster.warnings


@pytest.mark.parametrize("layout", [*list(SAME_HOURS)[::4], *OTHERS])
def test_a_changed_cell_changes_the_roster_or_is_refused_or_shows_in_the_ledger(layout):
    sheets = {title: rows_of(text) for title, text in sheets_of((SAME_HOURS | OTHERS)[layout]).items()}
    before = survey_of(sheets)
    for title in (SAME_HOURS | OTHERS)[layout]:
        cells = {(row, column) for row, own in enumerate(sheets[title], 1) for column, cell in enumerate(own) if cell}
        ledger = before.ledger(title)
        assert {(entry.row, entry.column) for entry in ledger} == cells
        assert all(entry.meaning for entry in ledger)

        for entry in [entry for entry in ledger if entry.status == "used"]:
            rows = [list(row) for row in sheets[title]]
            rows[entry.row - 1][entry.column] = "Quux"
            after = survey_of(sheets | {title: rows})
            (status,) = [own.status for own in after.ledger(title) if own[:2] == entry[:2]]
            assert outcome(after) != outcome(before) or status != "used", (title, entry)


def test_what_the_ledger_says():
    rota = "The shop\nName,Phone,Carries,Mon,Tue\nIra,5550100,5,9-17,off\nZed,,,9-17,\nTotal,,,2,0"
    said = {
        entry.text: entry[3:]
        for entry in survey_of({"Rota": rota}).ledger("Rota")
        if entry.row != 4 or not entry.column
    }
    assert said["Ira"] == ("used", "worker")
    assert said["9-17"] == ("used", "shift")
    assert said["Mon"] == ("used", "date")
    assert said["off"][0] == said["5550100"][0] == said["Total"][0] == "ignored"
    assert said["5"][0] == said["Zed"][0] == "reported"


def test_a_word_for_off_is_said_to_be_understood():
    ledger = survey_of({"Rota": "Name,Mon,Tue\nIra,9-17,sick\nJon,hol,9-17"}).ledger("Rota")
    assert [entry.meaning for entry in ledger if entry.text in ("sick", "hol")] == ["it was read as not working"] * 2


def test_like_warnings_are_one_and_crowd_out_no_other():
    rows = [
        f"Ira,2027-03-15,{hour % 20}:{minute}0-{hour % 20 + 1}:00 Pool" for hour in range(13, 19) for minute in range(5)
    ]
    found = survey_of({"Rota": "\n".join(["Name,Date,Hours", *rows, "Jonn,2027-03-15,9-17"])})
    remarks, stranger = found.warnings
    assert isinstance(remarks, str) and "and 18 more" in remarks
    assert remarks.cells == tuple(Place("Rota", row, 2) for row in range(2, 32))
    assert "Did you mean 'Jon'" in stranger and stranger.cells == (Place("Rota", 32, 0),)
    assert pickle.loads(pickle.dumps(found.instance.warnings))[1].cells == stranger.cells


def test_a_refused_roster_has_its_faults_at_their_cells():
    found = survey_of({"Rota": "Name,Mon,Tue\nIra,9-17,??"})
    assert (found.instance, found.faults[0].cells) == (None, (Place("Rota", 2, 2),))
    assert [block.range for block in found.blocks if block.sheet == "Rota"] == ["A1:C2"]


def test_tuples_and_dicts_with_our_own_names_are_literal():
    demand = [("Till", "09:00", "17:00"), ("Bar", "09:00", "17:00")]
    for skills in ([("Ira", "Till; Bar")], [{"worker": "Ira", "job": "Till; Bar"}]):
        assert "Till; Bar" in seqmatch.Instance.from_roster(skills, demand).jobs
    assert seqmatch.Instance.from_roster([{"name": "Ira", "skills": "Till; Bar"}], demand).jobs == ("Till", "Bar")
