"""However a rota is laid out, it gives the hours that its author meant."""

import pytest

from layouts.rotas import SAME_HOURS, USUAL
from seqmatch import InputError


@pytest.mark.parametrize("layout", SAME_HOURS)
def test_the_same_hours_in_every_layout_and_no_warning(read, layout):
    roster = read(SAME_HOURS[layout])
    assert roster.there == USUAL
    assert roster.warnings == ""


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ('"9-12, 14-17"', "15.3 09:00-12:00, 15.3 14:00-17:00"),
        ('"9-1\n2-6"', "15.3 09:00-13:00, 15.3 14:00-18:00"),
        ("7:30-11:30 / 4:30-8", "15.3 07:30-11:30, 15.3 16:30-20:00"),
        ("22-6", "15.3 22:00-06:00"),
        ("10pm-6am", "15.3 22:00-06:00"),
        ("11-2pm", "15.3 11:00-14:00"),
        ("12-8", "15.3 12:00-20:00"),
        ("8-12", "15.3 08:00-12:00"),
        ("930-1715", "15.3 09:30-17:15"),
        ("07:00-07:00", "15.3 07:00-16.3 07:00"),
        ("Early 6-14", "15.3 06:00-14:00"),
        ("all day", "15.3 00:00-16.3 00:00"),
    ],
)
def test_hours_in_one_cell(from_folder, cell, hours):
    roster = from_folder({"rota": f"Name,2027-03-15,2027-03-16\nIra,{cell},"})
    assert roster.there == {"Ira": hours}
    assert roster.warnings == ""


@pytest.mark.parametrize(
    ("hours", "read_as", "doubt"),
    [
        ("08:00,20:00", "10:00-18:00", ""),
        ("21:00,07:00", "22:00-06:00", ""),
        ("00:00,24:00", "10:00-18:00", "22:00-06:00"),
    ],
)
def test_demand_tells_a_day_from_a_night(from_folder, hours, read_as, doubt):
    roster = from_folder({"demand": f"job,day,start,end\nTill,Mon,{hours}", "rota": "Name,Mon,Tue\nIra,10-6,"})
    assert roster.there["Ira"].endswith(read_as)
    assert doubt in roster.warnings
    assert bool(doubt) == bool(roster.warnings)


TWO_WEEKS = "job,start,end\nTill,2027-03-15 08:00,2027-03-15 20:00\nTill,2027-03-22 08:00,2027-03-22 20:00"
FIRST = "Name,Mon,Tue\nIra,9-17,\n"
SECOND = "Name,Mon,Tue\nIra,12-20,\n"


@pytest.mark.parametrize(
    ("sheets", "doubt"),
    [
        ({"wc 15 Mar": FIRST, "wc 22 Mar": SECOND}, ""),
        ({"A": "Week ending 21/03/2027\n" + FIRST, "B": "Week ending 28/03/2027\n" + SECOND}, ""),
        ({"KW 11": FIRST, "KW 12": SECOND}, ""),
        ({"Rota": f"w/c 15/03/2027\n{FIRST}\nw/c 22/03/2027\n{SECOND}"}, ""),
        ({"Rota": "Name,15/03,16/03\nIra,9-17,\n\nName,22/03,23/03\nIra,12-20,"}, ""),
        ({"Week 1": FIRST, "Week 2": SECOND}, "week 1 was taken to be that of 2027-03-15"),
        ({"Rota": ",Week A,,Week B,\nName,Mon,Tue,Mon,Tue\nIra,9-17,,12-20,"}, "week A was taken"),
        ({"Rota": "Name,Week,Mon,Tue\nIra,1,9-17,\nIra,2,12-20,"}, "week 1 was taken"),
        ({"Rota": "Name" + ",M,T,W,T,F,S,S" * 2 + "\nIra,9-17,,,,,,,12-20"}, "week 1 was taken"),
    ],
)
def test_several_weeks(read, sheets, doubt):
    roster = read({"demand": TWO_WEEKS} | sheets)
    assert roster.there == {"Ira": "15.3 09:00-17:00, 22.3 12:00-20:00"}
    assert doubt in roster.warnings
    assert bool(doubt) == bool(roster.warnings)


def test_a_cycle_without_dates_repeats_what_names_no_week(read):
    roster = read({"demand": "job,day,start,end\nTill,Mon,08:00,20:00", "Week A": FIRST, "Week B": SECOND})
    assert roster.there == {"Ira": "day 1 09:00-17:00, day 8 12:00-20:00"}
    assert roster.wanted == {"Till": "day 1 08:00-20:00 x1, day 8 08:00-20:00 x1"}


@pytest.mark.parametrize(
    ("days", "first", "second"),
    [("week,days", "A,Mon", "B,Mon"), ("week,day", "1,1", "2,1"), ("week,day", "odd,Mon", "even,Mon")],
)
def test_the_weeks_of_a_cycle_are_not_piled_up(read, days, first, second):
    demand = f"job,{days},start,end\nTill,{first},08:00,20:00\nTill,{second},08:00,20:00"
    roster = read({"demand": demand, "Week 1": FIRST, "Week 2": SECOND})
    assert roster.wanted == {"Till": "day 1 08:00-20:00 x1, day 8 08:00-20:00 x1"}
    assert roster.there == {"Ira": "day 1 09:00-17:00, day 8 12:00-20:00"}


@pytest.mark.parametrize(
    ("times", "there"),
    [
        ("8:00,12:00,1:00,5:00", "15.3 08:00-12:00, 15.3 13:00-17:00"),
        ("18:00,23:00,00:30,04:00", "15.3 18:00-23:00, 16.3 00:30-04:00"),
    ],
)
def test_a_second_pair_follows_the_first(from_folder, times, there):
    assert from_folder({"shifts": f"Name,Date,In 1,Out 1,In 2,Out 2\nIra,2027-03-15,{times}"}).there == {"Ira": there}


def test_a_list_that_begins_with_the_shift_is_no_legend(read):
    roster = read({"shifts": "Shift,Name,Day,Start,End\nEarly,Zed,Mon,06:00,14:00\nEarly,Ira,Mon,07:00,15:00"})
    assert roster.there == {"Zed": "15.3 06:00-14:00", "Ira": "15.3 07:00-15:00"}


def test_a_weekly_night_reaches_into_the_first_date(read):
    assert read({"rota": "Name,Sat,Sun\nIra,,22:00-09:00"}).there == {"Ira": "14.3 22:00-09:00"}


def test_days_that_follow_each_other_tell_day_from_month(read):
    demand = "job,start,end\nTill,01/03/2027 08:00,01/03/2027 20:00"
    assert read({"demand": demand, "rota": "Name,01/03/2027,02/03/2027\nIra,,9-17"}).there == {"Ira": "2.3 09:00-17:00"}


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"Rota": "Name,Mon,Tue\nIra,9-17,LD"}, "Rota.*cell C2: 'LD' is no shift.*legend"),
        ({"Rota": "Name,Mon,Tue\nIra,N,OFF"}, "'N' is no shift"),
        ({"Rota": "Name,Mon,Tue\nIra,8,7.5"}, "'8' is no shift"),
        ({"Rota": "Name,Mon,Tue\nIra,?,9-17"}, "'\\?' is no shift"),
        ({"Rota": "Name,Mon,,Tue,\n,AM,PM,AM,PM\nIra,x,,x,x"}, "'AM' is no shift"),
        ({"Rota": "Name,Tue 15/03,Wed 16/03\nIra,9-17,"}, "not on that weekday"),
        ({"Rota": FIRST, "Schedule": SECOND}, "either could be the availability"),
        ({"Rota": FIRST, "Key": "Code,Start,End\nE,06:00,14:00\nE,07:00,15:00"}, "two meanings"),
        ({"availability": "worker,start,duration\nIra,2027-03-15 09:00,8"}, "'8' has no unit"),
        ({"availability": "worker,days,start,end\nIra,Mon,09:00,17:00\nJon,term time,09:00,17:00"}, "no list of days"),
    ],
)
def test_what_cannot_be_told_is_refused_with_its_place(read, sheets, words):
    with pytest.raises(InputError, match=words):
        read(sheets)


def test_a_range_that_a_spreadsheet_made_a_date_is_refused(from_workbook):
    with pytest.raises(InputError, match=r"cell B2.*makes one of 9-17"):
        from_workbook({"Rota": "Name,Mon,Tue\nIra,2027-09-17,2027-10-18"})


@pytest.mark.parametrize(
    ("rota", "there", "doubt"),
    [
        ("Name,Mon,Tue\nIra,9-17 (Bar),", "15.3 09:00-17:00", "only the hours of '9-17 (Bar)'"),
        ("Name,Mon,Tue\nIra,9-17,9-17 sick", "15.3 09:00-17:00", "'9-17 sick' was read as no hours"),
        ("Name,Mon,Tue\nIra,9-17,x", "15.3 09:00-17:00", "x was read as a day off"),
        ("Name,Mon,Tue\nIra,9-17,\nLeavers,,\nJon,9-17,9-17", "15.3 09:00-17:00", "under 'Leavers'"),
        ("Name,Mon,Tue\nIra,D,OC\nD = 9-17\nOC = on call", "15.3 09:00-17:00", "gives 'OC' no hours"),
        ("Name,Mon,Tue\nIra,9-17,\n,Till,\nOn duty,1,0", "15.3 09:00-17:00", "the row with 'Till' has no shifts"),
        ("Name,Mon,Tue\nIra,9-17,\nJon,,\nIra,off,", "15.3 09:00-17:00", "'Ira' has several rows"),
        ("Name,Mon,Tue\nIra,x,x\n\nLeave\nName,Mon,Tue\nIra,,x", "15.3 00:00-16.3 00:00", "read as time off"),
        ("Unavailable\nName,Mon,Tue\nIra,9-17,", "15.3 09:00-17:00", "has the title 'Unavailable'"),
        ("Name,2027-04-05,2027-04-06\nIra,9-17,", "5.4 09:00-17:00", "when there is no demand"),
        ("Name,Mon,Tue\nRequested swaps,,\nIra,9-17,", "15.3 09:00-17:00", "under 'Requested swaps' were counted"),
        ("Name,Mon,Tue\nIra V.,9-17,\nJon,,", "15.3 09:00-17:00", "'Ira V.' was taken for 'Ira'"),
        ("Jon,Mon,9-17\nName,Day,Hours\nIra,Mon,9-17", "15.3 09:00-17:00", "row 1 stands above the header"),
        ("Name,Mon,Tue,Max hours\nIra,9-17,,6", "15.3 09:00-17:00", "'Max hours'"),
        ("Mon,09:00,10:00,11:00\nIra,Till,Lunch,Till", "15.3 09:00-10:00, 15.3 11:00-12:00", "sheet pins"),
        ("Name,Day,Start,End\nIra,Mon,10:00,4:00", "15.3 10:00-16:00", "was read as 10:00-16:00"),
        ("Name,Day,Start,End\nIra,Mon,10:00,2:00", "15.3 10:00-02:00", "was read as 10:00-02:00"),
    ],
)
def test_a_guess_is_named(from_folder, rota, there, doubt):
    roster = from_folder({"rota": rota})
    assert roster.there == {"Ira": there}
    assert doubt in roster.warnings


def test_merged_days_and_names(from_workbook):
    def merge(book):
        for cells in ("A1:E1", "A2:A3", "B2:C2", "D2:E2", "D4:E4"):
            book["Rota"].merge_cells(cells)

    rota = "Ward 4\nName,2027-03-15,,2027-03-16,\n,From,To,From,To\nIra,09:00,17:00,AL,\nJon,13:00,20:00,09:00,17:00"
    assert from_workbook({"Rota": rota}, merge).there == USUAL


def test_a_rota_in_colours_alone_gets_a_warning(read):
    assert "colours are not read" in read({"Rota": "Name,Mon,Tue\nIra,,\nJon,,"}).warnings
