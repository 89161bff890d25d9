"""Demand as a grid, by the hour, or with rows that do not count."""

import pytest

DAILY = {"Till": "09:00-10:00 x1, 10:00-12:00 x2", "Bar": "11:00-12:00 x1"}
DATED = {"Till": "15.3 09:00-13:00 x2, 16.3 09:00-13:00 x1", "Bar": "16.3 13:00-17:00 x1"}
SHIFTS = "Shift,Start,End\nEarly,09:00,13:00\nLate,13:00,17:00"


@pytest.mark.parametrize(
    "demand",
    [
        "Time,Till,Bar,Total\n09:00,1,0,1\n10:00,2,,2\n11:00,2,1,3",
        "Cover needed\n\n,9 AM,10 AM,11 AM\nTill,1,2,2\nBar,-,-,1\nTotal,1,2,3",
        "Station,9,10,11\nTill,1,2,2\nBar,,,1",
        "Station,0900,1000,1100\nTill,1,2,2\nBar,,,x",
        "Hours,Till,Bar\n9-10,1,\n10-11,2,\n11-12,2,1",
        "From,To,Bar,Till\n09:00,10:00,0,1\n10:00,11:00,0,2\n11:00,12:00,1,2",
        "Hour ending,Till,Bar\n10:00,1,0\n11:00,2,0\n12:00,2,1",
        "Job,0.375,0.4166667,0.4583333\nTill,1,2,2\nBar,0,0,1",
        "Start,Till,Bar\n09:00,1,0\n10:00,2,0\n11:00,2,1",
        "job,09:00-10:00,10:00-11:00,11:00-12:00\nTill,1,2,2\nBar,0,0,1",
        "role,hour,staff\nTill,9,1\nTill,10,2\nTill,11,2\nBar,11,1",
        "task,time,people\nTill,09:00-12:00,1\nTill,10:00-12:00,1\nBar,11:00-12:00,1",
        "job,start,length\nTill,09:00,3 h\nTill,10:00,2:00\nBar,11:00,60 min",
        "job,start,end,cancelled\nTill,09:00,12:00,\nTill,10:00,12:00,no\nBar,11:00,12:00,\nBar,09:00,12:00,x",
    ],
)
def test_a_day(read, demand):
    roster = read({"demand": demand})
    assert roster.wanted == DAILY
    assert roster.warnings == ""


@pytest.mark.parametrize(
    "sheets",
    [
        {"demand": "job,start,end,2027-03-15,2027-03-16\nTill,09:00,13:00,2,1\nBar,13:00,17:00,0,1"},
        {"demand": "Role,Shift,15/03/2027,16/03/2027\nTill,Early,2,1\nBar,Late,,1", "Shift times": SHIFTS},
        {"demand": "Date,Shift,Till,Bar\n2027-03-15,Early,2,0\n2027-03-16,Early,1,0\n,Late,0,1", "Key": SHIFTS},
        {"demand": ",2027-03-15,,2027-03-16,\nRole,Early,Late,Early,Late\nTill,2,0,1,0\nBar,0,0,0,1", "Key": SHIFTS},
        {
            "demand": "date,shift,role,need\n2027-03-15,Early,Till,2\n2027-03-16,Early,Till,1\n2027-03-16,Late,Bar,1",
            "Key": SHIFTS,
        },
        {
            "demand": "job,days,start,end\nTill,Mon & Tue,09:00,13:00\nTill,Monday,09:00,13:00\nBar,Tue,13:00,17:00",
            "Rota": "Name,2027-03-15,2027-03-16\nIra,9-17,off",
        },
        {
            "demand": None,
            "Cover 15 March 2027": "job,9-13,13-17\nTill,2,0",
            "Cover 16 March 2027": "job,9-13,13-17\nTill,1,0\nBar,0,1",
        },
    ],
)
def test_several_days(read, sheets):
    roster = read(sheets)
    assert roster.wanted == DATED
    assert roster.warnings == ""


def test_jobs_that_look_like_headings(read):
    roster = read({"skills": "Name,Desk,Nurse\nIra,x,x", "demand": "From,To,Desk,Nurse\n09:00,10:00,1,2"})
    assert roster.skills == {"Ira": {"Desk", "Nurse"}}
    assert roster.wanted == {"Desk": "09:00-10:00 x1", "Nurse": "09:00-10:00 x2"}


def test_counts_that_rise_are_no_header(read):
    roster = read({"demand": "Till,09:00,10:00,11:00\nMon,1,1,1\nTue,2,3,4\nWed,1,0,0"})
    assert "Tue 09:00-10:00 x2, Tue 10:00-11:00 x3, Tue 11:00-12:00 x4, Wed 09:00-10:00 x1" in roster.wanted["Till"]
    roster = read({"demand": "Job,Mon,Tue,Wed\nSpa,1,2,3\nTill,1,1,1"})
    assert roster.wanted["Spa"].endswith("x3")


def test_a_sheet_for_each_job(read):
    grid = "Time,2027-03-15,2027-03-16\n"
    till = grid + "09:00-13:00,2,1"
    assert read({"demand": None, "Demand Till": till, "Demand Bar": grid + "13:00-17:00,0,1"}).wanted == DATED


def test_timestamps_across_midnight(read):
    demand = "timestamp,job,required\n2027-03-15 23:00,Till,1\n2027-03-15 23:30,Till,2\n2027-03-16 00:00,Till,2"
    assert read({"demand": demand}).wanted == {"Till": "15.3 23:00-23:30 x1, 15.3 23:30-00:30 x2"}


def test_a_night_runs_on_into_the_next_date(read):
    roster = read({"demand": "date,job,22:00,23:00,00:00,01:00\n2027-03-15,Till,1,1,2,2"})
    assert roster.wanted == {"Till": "15.3 22:00-00:00 x1, 16.3 00:00-02:00 x2"}


@pytest.mark.parametrize(
    ("sheets", "wanted", "doubt"),
    [
        (
            {"demand": "Time,Till\n09:00,1\n12:00,2\n17:00,0"},
            "09:00-12:00 x1, 12:00-17:00 x2",
            "lasting until the next",
        ),
        ({"demand": "Time,Till,Spa\n09:00,1,1\n10:00,1,1"}, "09:00-11:00 x1", "'Spa' is not in skills"),
        ({"demand": "job,start,end\nTill,09:00,12:00\nTill,09:00,12:00"}, "09:00-12:00 x2", "repeats row 2"),
        ({"demand": "ref,job,start,end\nA1,Till,09:00,12:00\nA1,Till,09:00,12:00"}, "09:00-12:00 x1", "same ID"),
        ({"demand": "id,job,start,end\n7,Till,09:00,12:00\n7,Till,12:00,13:00"}, "09:00-13:00 x1", "by its ID"),
        ({"demand": "Job,9,11,13\nNorth,,,\nTill,1,1,1\nSouth,,,\nTill,1,1,1"}, "09:00-15:00 x2", "several rows"),
        ({"demand": "job,start,end,status\nTill,09:00,12:00,Tentative"}, "09:00-12:00 x1", "'Tentative'"),
        (
            {"demand": "job,start,end\nTill,09:00,12:00", "Rota": "Name,Mon,Tue\nIra,9-17,"},
            "Mon 09:00-12:00 x1, Tue 09:00-12:00 x1",
            "read as every day from Mon to Tue",
        ),
    ],
)
def test_a_guess_is_named(read, sheets, wanted, doubt):
    roster = read(sheets)
    assert roster.wanted["Till"] == wanted
    assert doubt in roster.warnings
