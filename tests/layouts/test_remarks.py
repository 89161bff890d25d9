"""Notes, pop-up comments and hidden columns: named where they could change the plan, and else quiet."""

import pytest
from openpyxl.comments import Comment

ROTA = "Name,2027-03-15,2027-03-16\nIra,9-17,9-17"
TELLING = [
    "leaves at 3pm",
    "until 15:00",
    "9-13 only",
    "not after 16/03",
    "away 16 March",
    "phoned in sick",
    "cancelled",
]
PROSE = ["new starter", "call 0161 496-0000 or 07700 900123", "prefers till 2", "locker 12, ask Lee"]


def noted(remark):
    return {"Rota": f'Name,Date,Start,End,Notes\nIra,2027-03-15,09:00,17:00,"{remark}"'}


def commented(cell, remark):
    return lambda book: setattr(book["Rota"][cell], "comment", Comment(remark, "Lee"))


@pytest.mark.parametrize("remark", TELLING)
def test_a_telling_remark_is_named(from_workbook, remark):
    assert f"Notes is {remark!r}" in from_workbook(noted(remark)).warnings
    assert f"cell B2: the pop-up comment {remark!r}" in from_workbook({"Rota": ROTA}, commented("B2", remark)).warnings


@pytest.mark.parametrize("remark", PROSE)
def test_prose_is_quiet(from_workbook, remark):
    assert not from_workbook(noted(remark), commented("B2", remark)).warnings


def test_a_comment_on_a_heading_is_quiet(from_workbook):
    assert not from_workbook(noted(""), commented("C1", "Write it like 09:00")).warnings


@pytest.mark.parametrize(
    ("sheets", "doubt"),
    [
        ({"demand": "Job,Start,End,Comments\nTill,09:00,17:00,CANCELLED by client"}, "'CANCELLED by client'"),
        ({"skills": "Name,Job,Notes\nIra,Till,on maternity leave"}, "'on maternity leave'"),
        ({"skills": "Name,Job,Notes\nIra,Till,left in February"}, "'left in February'"),
        ({"Rota": "Name,2027-03-15,Notes\nIra,9-17,leaves at 3"}, "'leaves at 3'"),
        ({"availability": "worker,start,end"}, "has only a header"),
        ({"demand": "Job,Start,End,Band\nTill,09:00,13:00,5\nTill,13:00,17:00,6"}, "'Band'"),
    ],
)
def test_what_was_not_read_is_named(read, sheets, doubt):
    assert doubt in read(sheets).warnings


@pytest.mark.parametrize(
    "sheets",
    [
        {"demand": "Job,Start,End,Notes\nTill,09:00,17:00,delivery at 10am"},
        {"skills": "Name,Job,Band,Notes\nIra,Till,5,left-handed\nJon,Till,6,joined 12/03/2020"},
    ],
)
def test_times_are_quiet_beside_no_shift(read, sheets):
    assert not read(sheets).warnings


def test_hidden_columns_are_read_and_named(from_workbook):
    roster = from_workbook({"Rota": ROTA}, lambda book: book["Rota"].column_dimensions.group("C", "F", hidden=True))
    assert roster.there == {"Ira": "15.3 09:00-17:00, 16.3 09:00-17:00"}
    assert "column C: the sheet has 1 hidden column" in roster.warnings
