"""Time off, breaks and leavers, wherever they are written."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

ROTA = "Name,Mon,Tue\nIra,9-17,9-17\nJon,9-17,"
MONDAY = {"Ira": "15.3 09:00-17:00", "Jon": "15.3 09:00-17:00"}
STRUCK = Font(strike=True)


@pytest.mark.parametrize(
    "sheets",
    [
        {"Annual leave": "Name,From,To,Days,Approved by\nIra,2027-03-16,2027-03-16,1,Lee"},
        {"Holidays": "Employee,First day,Last day\nIra,16/03/2027,19/03/2027"},
        {"Unavailability": "worker,date\nIra,2027-03-16"},
        {"PTO": "Name,Date,Status\nIra,2027-03-16,Approved\nJon,2027-03-15,Declined"},
        {"Leave": 'Date,Off\n2027-03-16,"Ira, Jon"'},
        {"Staff": "Name,Start date,End date\nIra,2020-01-13,2027-03-15\nJon,2021-05-17,"},
        {"Days off": "Name,Days\nIra,Tue-Thu"},
        {"Sickness": "Name,Mon 15,Tue 16\nIra,,S\nJon,,"},
        {"Requests": "Name,Start,End,Reason\nIra,2027-03-16 08:00,2027-03-16 18:00,Sick leave"},
        {"Time Off": "Member,Start Date,Start Time,End Date,End Time\nIra,3/16/2027,00:00,3/17/2027,00:00"},
        {"Staff": "Name,Phone,Leaving date\nIra,555 0100,2027-03-15\nJon,555 0101,"},
        {"skills": 'name,job,days off\nIra,Till,"Tue, Wed"\nJon,Till,none'},
        {"workers": "worker,change_cost,holidays\nIra,2,2027-03-16 to 2027-03-20"},
        {"Rota": "Name,Mon,Tue,Leave\nIra,9-17,9-17,16 March\nJon,9-17,,"},
    ],
)
def test_a_day_off(read, sheets):
    roster = read({"Rota": ROTA} | sheets)
    assert roster.there == MONDAY
    assert roster.warnings == ""


@pytest.mark.parametrize(
    "shifts",
    [
        "Name,Date,Start,End,Break start,Break end\nIra,2027-03-15,09:00,17:00,13:00,13:30",
        "Name,Date,In,Lunch out,Lunch in,Out\nIra,2027-03-15,9:00 AM,1:00 PM,1:30 PM,5:00 PM",
        "Break end,Break start,End,Start,Date,Name\n13:30,13:00,17:00,09:00,2027-03-15,Ira",
        "Name,Start,End,Lunch\nIra,2027-03-15 09:00,2027-03-15 17:00,1-1:30",
        "Name,Day,Start,End,Break start,Break (min)\nIra,Mon,09:00,17:00,13:00,30",
        "Name,Date,Start 1,End 1,Start 2,End 2\nIra,2027-03-15,09:00,13:00,13:30,17:00",
        "Name,Date,Start,End,Type\nIra,2027-03-15,09:00,17:00,Shift\nIra,2027-03-15,13:00,13:30,Unavailable",
        "Name,Date,Start,End,Activity\nIra,2027-03-15,09:00,17:00,Work\nIra,2027-03-15,13:00,13:30,Lunch",
        "Name,Date,Start,End,Available?\nIra,2027-03-15,09:00,17:00,yes\nIra,2027-03-15,13:00,13:30,no",
    ],
)
def test_a_break_at_a_fixed_time(read, shifts):
    roster = read({"shifts": shifts})
    assert roster.there == {"Ira": "15.3 09:00-13:00, 15.3 13:30-17:00"}
    assert roster.warnings == ""


def test_a_break_after_midnight_lies_in_its_night(read):
    shifts = "Name,Date,Start,End,Break start,Break end\nIra,2027-03-15,22:00,06:00,02:00,02:30"
    assert read({"shifts": shifts}).there == {"Ira": "15.3 22:00-02:00, 16.3 02:30-06:00"}


@pytest.mark.parametrize(
    ("sheets", "doubt"),
    [
        ({"Leave": "Name,Date,Status\nIra,2027-03-16,Pending"}, "'Pending', and the row was counted"),
        ({"Leave": "Name,From,To\nIra,2027-03-16,"}, "has no last day"),
        ({"Leave": "Name,Start date,Days\nIra,2027-03-16,3"}, "'Days' was read as days on end"),
        ({"Leave": "Name,Start date,Weeks\nIra,2027-03-16,3"}, "'Weeks' is '3', but the time off was counted"),
        ({"Leave": "Name,Date,Half day\nIra,2027-03-16,yes"}, "'Half day' is 'yes'"),
        (
            {
                "Rota": """
                    Name,Day,Start,End
                    Ira,Mon-Tue,09:00,17:00
                    Jon,Mon,09:00,17:00
                    On leave,,,
                    Name,Day,Start,End
                    Ira,Tue,09:00,17:00
                    """
            },
            "under 'On leave', so the row was read as time off",
        ),
    ],
)
def test_doubtful_time_off_is_named(read, sheets, doubt):
    roster = read({"Rota": ROTA} | sheets)
    assert roster.there == MONDAY
    assert doubt in roster.warnings


def test_dated_leave_beside_a_roster_without_dates_is_named(read):
    roster = read({"demand": "job,start,end\nTill,09:00,17:00", "leave": "name,date\nIra,2027-03-16"})
    assert "the time off on '2027-03-16" in roster.warnings


def test_nobody_works_before_joining(read):
    assert read({"Rota": ROTA, "Staff": "Name,Start date\nIra,2027-03-16"}).there["Ira"] == "16.3 09:00-17:00"


def test_a_table_of_only_unavailable_rows(read):
    roster = read({"availability": "worker,date,start,end,available\nIra,2027-03-15,08:00,12:00,no"})
    assert roster.there["Ira"] == "15.3 12:00-16.3 20:00"
    assert "only says who is away" in roster.warnings


@pytest.mark.parametrize(
    "sheets",
    [
        {"skills": "name,role,active\nIra,Till,TRUE\nJon,Till,FALSE"},
        {"skills": "name,status,Till,Bar\nIra,Current,x,\nJon,Left in May,x,x"},
        {"Employees": "Name,Employment status\nIra,Active\nJon,Terminated"},
    ],
)
def test_who_has_left_is_not_planned(read, sheets):
    roster = read({"Rota": ROTA} | sheets)
    assert list(roster.there) == ["Ira"]
    assert roster.warnings == ""


@pytest.mark.parametrize(
    ("cell", "there"), [("C2", MONDAY), ("A2", {"Jon": "15.3 09:00-17:00"})], ids=["a shift", "a name"]
)
def test_strike_through_in_a_grid(from_workbook, cell, there):
    roster = from_workbook({"Rota": ROTA}, lambda book: setattr(book["Rota"][cell], "font", STRUCK))
    assert roster.there == there
    assert "sheet Rota, row 2" in roster.warnings


def test_a_shift_that_was_struck_through_and_written_anew(from_workbook):
    def change(book):
        book["Rota"]["C2"] = CellRichText(TextBlock(InlineFont(strike=True), "9-17"), " 12-20")

    roster = from_workbook({"Rota": ROTA}, change)
    assert roster.there["Ira"] == "15.3 09:00-17:00, 16.3 12:00-20:00"
    assert "strike-through" in roster.warnings


def test_text_in_a_font_of_its_own_stands_in_a_struck_cell(from_workbook):
    def change(book):
        book["Rota"]["C2"] = CellRichText("9-17", TextBlock(InlineFont(sz=11), " 12-20"))
        book["Rota"]["C2"].font = STRUCK

    assert from_workbook({"Rota": ROTA}, change).there["Ira"] == "15.3 09:00-17:00, 16.3 12:00-20:00"


def test_strike_through_in_other_tables(from_workbook):
    def change(book):
        book["skills"]["B3"].font = STRUCK
        book["demand"]["B3"].font = STRUCK

    roster = from_workbook({}, change)
    assert roster.skills == {"Ira": {"Till"}, "Kit": {"Bar"}}
    assert roster.wanted == {"Till": "15.3 08:00-20:00 x1"}
    assert len(roster.instance.warnings) == 2


def test_hidden_rows_are_read_and_named(from_workbook):
    roster = from_workbook({"Rota": ROTA}, lambda book: setattr(book["Rota"].row_dimensions[3], "hidden", True))
    assert "Jon" in roster.there
    assert "row 3: the sheet has 1 hidden row" in roster.warnings
