"""Shapes and habits of real rotas, read without a mapping."""

import pytest

from layouts.rotas import LEGEND, USUAL, Read, survey_of

DAILY = "job,start,end\nTill,08:00,20:00\nBar,08:00,20:00"
NIGHTS = "job,date,start,end\n" + "\n".join(f"Till,2027-03-{day},22:00,06:00" for day in (14, 15, 16))


def read(sheets):
    found = survey_of(sheets)
    assert found.faults == ()
    return Read(found.instance)


@pytest.mark.parametrize(
    "rota",
    [
        "Mon,Tue\n9-17,9-17\nIra,Jon\n13-20,\nJon,",
        "Monday (11hrs),,Tuesday (8hrs),\n09:00-17:00,8h,09:00-17:00,8h\nIra,,Jon,\n13:00-20:00,7h,,\nJon,,,",
        "Monday 15 March\n09:00-17:00\nIra\n13:00-20:00\nJon\nTuesday 16 March\n09:00-17:00\nJon",
        "Name,Mon,Tue\nDay 09:00-17:00,,\nIra,x,\nJon,,x\nLate 13:00-20:00,,\nJon,x,",
        "March 2027\nMonday,Tuesday,Wednesday\n15,16,17\nIra 9-17,Jon 9-17,\nJon 13-20,,",
        'Monday,,Tuesday,\n"March 15, 2027",,"March 16, 2027",\nIra,D,Jon,D\nJon,L,,',
        "MONDAY,Ira,Jon\nShift,09:00-17:00,13:00-20:00\nTUESDAY,Ira,Jon\nShift,OFF,09:00-17:00",
        "Name,Monday,,,,Tuesday,,,\n,Start,Finish,Length,O/T,Start,Finish,Length,O/T\n"
        "Ira,900,1700,8,,-,-,0,\nJon,1300,2000,7,,900,1700,8,",
        ",,Mon 15 Mar,,,,Tue 16 Mar,,\nFront,,Start,End,Hrs,,Start,End,Hrs\n"
        "Ira,Core,09:00,17:00,8,Holiday,00:00,23:59,\nJon,Core,13:00,20:00,7,Core,09:00,17:00,8",
        "Timestamp,Your name,When are you free? [Monday],When are you free? [Tuesday]\n"
        "2027-03-01 10:00,Ira,Day,\n2027-03-02 11:00,Jon,Late,Day",
        "Name,Free [9am-1pm],Free [1pm-5pm],Free [5pm-8pm]\nIra,Mon,Mon,\nJon,Tue,Mon;Tue,Mon",
        "Name,Date,Time,Action\nIra,2027-03-15,09:00,In\nIra,2027-03-15,17:00,Out\nJon,2027-03-15,13:00,In\n"
        "Jon,2027-03-15,20:00,Out\nJon,2027-03-16,09:00,In\nJon,2027-03-16,17:00,Out",
        "Tue,Mon,Name\noff,9-17,Ira\nD,13-20,Jon",
        "Day,Ira,Jon\nMon 15,D,L\nTue 16,,D",
        "Name,Day,In,Out\nIra,Mon,9a,5p\nJon,Mon,1p,close\nJon,Tue,9a,5p",
        "Name,Days,Start,End\nIra,Mon,09:00,17:00\nJon,Sat‑Mon,13:00,20:00\nJon,Tue‑Wed,09:00,17:00",
        "Name,Date,Schedule,Start Time\nIra,2027-03-15,9 AM - 5 PM,2027-03-15 09:00\nJon,2027-03-15,L,\n"
        "Jon,2027-03-16,D,",
    ],
)
def test_a_shape(rota):
    roster = read({"Rota": rota, "Key": LEGEND})
    assert (roster.there, roster.warnings) == (USUAL, "")


@pytest.mark.parametrize(
    "sheets",
    [
        {"Staff": 'Name,Skills,Start,End\nIra,"Till, Bar",09:00,17:00\nJon,Till,13:00,20:00'},
        {"Staff": "Name,Start,End,Till,Bar\nIra,09:00,17:00,x,x\nJon,13:00,20:00,x,"},
        {"Sheet1": "Name,Till,Bar\nIra,x,x\nJon,x,", "Rota": "09:00-17:00,13:00-20:00\nIra,Jon"},
    ],
)
def test_skills_wherever_they_stand(sheets):
    roster = read({"skills": None, "demand": DAILY} | sheets)
    assert (roster.skills, roster.warnings) == ({"Ira": {"Till", "Bar"}, "Jon": {"Till"}}, "")
    assert roster.there == {"Ira": "09:00-17:00", "Jon": "13:00-20:00"}


def test_skills_beside_a_column_for_each_day():
    roster = read({"skills": None, "availability": ",Monday,Tuesday,Till\nIra,9-17,,1\nJon,13-20,9-17,0"})
    assert (roster.there, roster.skills) == (USUAL, {"Ira": {"Till"}})


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ("after 17:00", "17:00-00:00"),
        ("5pm onwards", "17:00-00:00"),
        ("until 3pm", "00:00-15:00"),
        ("2-close", "14:00-20:00"),
        ("open-2", "08:00-14:00"),
        ("from 9 to 5", "09:00-17:00"),
        ("any", "00:00-16.3 00:00"),
    ],
)
def test_hours_with_an_open_end(cell, hours):
    roster = read({"Rota": f"Name,Mon,Tue\nIra,{cell},"})
    assert (roster.there, roster.warnings) == ({"Ira": f"15.3 {hours}"}, "")


def test_an_open_end_that_may_be_morning_or_evening_is_named():
    assert (
        "If it is 21:00-24:00"
        in read({"demand": "job,start,end\nTill,08:00,23:00", "Rota": "Name,Mon\nIra,9-close"}).warnings
    )


def test_leave_takes_the_night_that_starts_on_it_and_spares_the_one_before():
    rota = "Name,2027-03-14,2027-03-15,2027-03-16\nIra,22-6,22-6,22-6"
    roster = read({"demand": NIGHTS, "Rota": rota, "Leave": "Name,Date\nIra,2027-03-15"})
    assert roster.there == {"Ira": "14.3 22:00-06:00, 16.3 22:00-06:00"}


def test_the_small_hours_under_the_evenings_date():
    demand = "job,date,start,end\nTill,2027-03-15,18:00,04:00"
    roster = read({"demand": demand, "availability": "worker,date,start,end\nIra,2027-03-15,01:00,04:00"})
    assert roster.there == {"Ira": "16.3 01:00-04:00"}
    assert "after midnight" in roster.warnings


def test_a_night_between_two_dates_is_worked_on_each():
    rota = "Start Date,End Date,Member,Shift\n2027-03-15,2027-03-21,Ira,22:00-06:00"
    assert read({"demand": NIGHTS, "Rota": rota}).there == {"Ira": "15.3 22:00-06:00, 16.3 22:00-06:00"}


@pytest.mark.parametrize(("dated", "there"), [("12:00,14:00", ", 16.3 12:00-14:00"), ("off,", "")])
def test_a_dated_row_replaces_the_weekly_one(dated, there):
    roster = read({"availability": f"worker,day,date,start,end\nIra,Mon-Fri,,09:00,17:00\nIra,,2027-03-16,{dated}"})
    assert roster.there == {"Ira": f"15.3 09:00-17:00{there}"}
    assert any("replaces the weekly" in note for note in roster.instance.notes)


def test_odd_weeks_are_every_other():
    demand = "job,date,start,end\nTill,2027-03-15,08:00,20:00\nTill,2027-03-29,08:00,20:00"
    roster = read({"demand": demand, "availability": "worker,day,week,start,end\nIra,Mon,odd,09:00,17:00"})
    assert roster.there == {"Ira": "15.3 09:00-17:00, 29.3 09:00-17:00"}


def test_nothing_is_wanted_on_a_closed_day():
    sheets = {"demand": "job,days,start,end\nTill,Mon-Fri,09:00,17:00", "Closed": "Date,Reason\n2027-03-16,Refit"}
    roster = read(sheets | {"Rota": "Name,2027-03-15,2027-03-16\nIra,9-17,off"})
    assert (roster.wanted, roster.warnings) == ({"Till": "15.3 09:00-17:00 x1"}, "")


def test_a_title_like_leave_does_not_decide_alone():
    roster = read({"demand": DAILY, "Holiday club": "worker,start,end\nIra,09:00,13:00"})
    assert roster.there == {"Ira": "09:00-13:00"}
    assert "Holiday club" in roster.warnings


@pytest.mark.parametrize(
    "skills",
    ['Name,Till\nIra,Y\nJon,T\n"Y = signed off, T = trainee"', "1 = in training; 2 = able\nName,Till\nIra,2\nJon,1"],
)
def test_a_key_makes_a_trainee(skills):
    roster = read({"skills": skills})
    assert (roster.instance.rules.trainees, roster.warnings) == ((("Jon", "Till"),), "")


def test_volumes_by_hour_and_day():
    sheets = {
        "demand": None,
        "Stations": "Station,Parcels per person-hour,Driven by\nTill,100,inbound\nBar,50,outbound",
        "Volumes": "Hour,Mon in,Mon out,Tue in,Tue out\n09:00,150,50,0,0\n10:00,90,0,0,101",
    }
    roster = read(sheets)
    assert roster.wanted == {
        "Till": "Mon 09:00-10:00 x2, Mon 10:00-11:00 x1",
        "Bar": "Mon 09:00-10:00 x1, Tue 10:00-11:00 x3",
    }
    assert roster.warnings == ""


STAFF = "Name,Wage,Contract h,Max h,Mon,Tue\nIra,12.5,10,20,any,holiday\nJon,11,0,30,after 17:00,no"


def test_a_staff_sheet_with_contracts_and_days():
    roster = read({"Staff": STAFF, "Rules": "Rule,Value\nShortest shift,3 h\nReturn cost,2"})
    contracts = roster.instance.contracts
    assert {name: (own.wage, own.least_hours, own.most_hours) for name, own in contracts.own.items()} == {
        "Ira": (12.5, 10, 20),
        "Jon": (11, 0, 30),
    }
    assert (contracts.everyone.shortest_shift, roster.instance.rules.return_cost) == (3 * 3600, 2)
    assert ([row.worker for row in contracts.leave], contracts.shifts, roster.warnings) == (["Ira"], None, "")


def test_beside_contracts_a_rota_and_an_availability_both_count():
    rota = "Name,Mon,Tue,Paid h,Contract h,Over or under,Wages\nKit,E,leave,8,99,-91,96\n\nE = 9-17"
    roster = read({"Availability": STAFF, "Rota": rota, "contracts": "shift_types,rest\nE,11:00"})
    contracts = roster.instance.contracts
    assert ([row.worker for row in contracts.shifts], len(contracts.availability), roster.warnings) == (["Kit"], 2, "")
    assert (contracts.everyone.shift_types, "Kit" in contracts.own) == (((9 * 3600, 8 * 3600),), False)


def test_contract_hours_in_a_rota_alone_make_no_contracts():
    roster = read({"Rota": "Name,Contract hrs,Mon,Tue\nIra,40,9-17,"})
    assert (roster.instance.contracts, "'Contract hrs'" in roster.warnings) == (None, True)


def test_a_table_of_rules_under_any_title():
    assert read({"Sheet4": "on,fair within\nTill,1:00"}).instance.rules.limits[0].fair_within == 3600
