"""Sheets that look like one thing and mean another: each is read as it is meant, or named in a warning."""

import pytest

import seqmatch

DAYS = "Name,2027-03-15,2027-03-16"
ROTA = f"{DAYS}\nIra,9-17,9-17"
SHIFTS = "Name,Date,Start,End"
MONDAY = "15.3 09:00-17:00"
BOTH = f"{MONDAY}, 16.3 09:00-17:00"


@pytest.mark.parametrize(
    ("sheets", "there"),
    [
        ({"Sickness": "Name,Off from,Back on\nIra,2027-03-15,2027-03-16"}, "16.3 09:00-17:00"),
        ({"Leave": "Name,Dates\nIra,16-19 March 2027"}, MONDAY),
        ({"Leave": "Name,Dates\nIra,13th to 15th Mar"}, "16.3 09:00-17:00"),
        ({"Leave": "Name,From,To\nIra,46462,46463"}, MONDAY),
        ({"Leave": f"{DAYS}\nIra,working,AL"}, MONDAY),
        ({"Leave": f"{DAYS}\nIra,declined,AL"}, MONDAY),
        ({"Rota": f"{DAYS}\nIra,9-5 (lunch 12-1),"}, "15.3 09:00-12:00, 15.3 13:00-17:00"),
        ({"Rota": "Name,Date,Scheduled start,Scheduled end\nIra,2027-03-15,09:00,17:00"}, MONDAY),
        ({"Rota": "Name,Works,Hours\nIra,Mon/Wed,9-17"}, MONDAY),
        ({"Rota": "Shift,2027-03-15,2027-03-16\n09:00-17:00,Ira,Vacant"}, MONDAY),
        ({"Rota": f"{SHIFTS},Pay code\nIra,2027-03-15,09:00,17:00,Basic\nIra,2027-03-16,09:00,17:00,Jury"}, MONDAY),
        ({"Rota": f"{SHIFTS},Notes\nIra,2027-03-15,09:00,17:00,covers for sick leave"}, MONDAY),
        ({"Rota": f"{DAYS}\nIra,H,H", "Key": "Code,Name,Start,End\nH,Holiday cover,09:00,17:00"}, BOTH),
        ({"Rota": f"{DAYS}\nIra,Red,\n\nRed = 9-17"}, MONDAY),
        ({"Rota": f"Leave it blank if you are not available\n{ROTA}"}, BOTH),
        ({"Rota": "Name,15th March,16th March\nIra,9-17,"}, MONDAY),
        ({"Rota": f"Maternity ward\n{ROTA}"}, BOTH),
        ({"Rota": None, "Maternity": ROTA}, BOTH),
        ({"Rota": f"{DAYS}\nIra,E,L\n\nE,06:00-14:00,,L,14:00-22:00"}, "15.3 06:00-14:00, 16.3 14:00-22:00"),
        ({"Rota": f"{DAYS}\nIra,D,\n\nD = 9-5 (lunch 12-12.30)"}, "15.3 09:00-12:00, 15.3 12:30-17:00"),
        (
            {"Rota": f"{DAYS}\nIra,D,", "Key": "Code,Start,End,Break start,Break end\nD,09:00,17:00,12:00,12:30"},
            "15.3 09:00-12:00, 15.3 12:30-17:00",
        ),
        ({"Leave": "Name,Date,Authorised\nIra,2027-03-15,N\nIra,2027-03-16,Y"}, MONDAY),
        ({"Leave": "Name,Date,Decision\nIra,2027-03-15,Refused\nIra,2027-03-16,Agreed"}, MONDAY),
        ({"Leave": "Name,Date,Paid,Reason\nIra,2027-03-16,N,hurt left knee\nIra,2027-03-17,Y,"}, MONDAY),
        ({"Rota": f"```csv\n{ROTA}\n```"}, BOTH),
    ],
)
def test_read_without_a_warning(from_folder, sheets, there):
    roster = from_folder({"Rota": ROTA} | sheets)
    assert (roster.there, roster.warnings) == ({"Ira": there}, "")


@pytest.mark.parametrize(
    ("sheets", "doubt"),
    [
        (
            {"Rota": f"{DAYS}\nIra,D,SD", "Key": "Code,Name,Start,End\nD,Day,09:00,17:00\nSD,Study day,09:00,17:00"},
            "'SD' has hours in the legend, but was read as off",
        ),
        (
            {"Rota": f"{SHIFTS},Status\nIra,2027-03-15,09:00,17:00,\n" + ",2027-03-16,09:00,17:00,Open\n" * 2},
            "the shift is open",
        ),
        ({"Rota": ROTA, "Leave": f"{DAYS}\nIra,,requested"}, "'requested' was read as a day off"),
    ],
)
def test_hours_that_nobody_works_are_left_out(read, sheets, doubt):
    roster = read(sheets)
    assert roster.there == {"Ira": MONDAY}
    assert doubt in roster.warnings


def test_leave_of_some_days_lasts_them_all(read):
    assert read({"Rota": ROTA, "Leave": "Name,Start date,No. of days\nIra,2027-03-14,2"}).there == {
        "Ira": "16.3 09:00-17:00"
    }


@pytest.mark.parametrize(
    ("sheets", "doubt"),
    [
        ({"Rota": f"{ROTA}\n\nYellow = holiday"}, "colours and fonts are not read"),
        ({"Rota": ROTA, "Holidays": f"{DAYS}\nIra,,\nJon,,"}, "has no marks"),
        ({"Rota": f"{ROTA}\nIra off sick on Tuesday"}, "'Ira off sick on Tuesday' was not used"),
        ({"Rota": "Name,15/03/2027,16/03/2027 (closed)\nIra,9-17,9-17"}, "was read like any day"),
        ({"Rota": f"{DAYS}\nIra,9-17 / 12-20,"}, "overlap"),
        ({"Rota": f"{DAYS}\nIra,(9-17),"}, "take off the brackets"),
        ({"Rota": f"{DAYS}\nIra,AL,", "Key": "Code,Start,End\nAL,09:00,17:00"}, "'AL' was read as work"),
        ({"Rota": f"{SHIFTS},Notes\nIra,2027-03-15,09:00,17:00,Cancelled"}, "but the row was counted"),
        ({"Rota": f"{SHIFTS},Duty type\nIra,2027-03-15,09:00,17:00,Supernumerary"}, "'Duty type'"),
        ({"Rota": f"{SHIFTS},Frequency\nIra,2027-03-15,09:00,17:00,Fortnightly"}, "'Frequency'"),
        ({"availability": f"Times when staff cannot work\n{ROTA}"}, "rename it time off"),
        ({"Staff": "Name,Situation\nIra,Maternity leave until June"}, "the column 'Situation'"),
        ({"Sheet2": "Date,Why\n2027-03-16,Closed for a refit"}, "was not used"),
        ({"Rules": "Rule,Value\nLongest on a till,2 hours"}, "seems to hold rules"),
        ({"Staff": "Name,Crew\nIra,A", "Crews": "Crew,Start,End\nA,06:00,14:00"}, "read as every day"),
        ({"Staff": "Name,Crew\nIra,A", "Pattern": "Crew,Mon,Tue\nA,6-14,14-22"}, "has times and days"),
        ({"demand": "Labour hours\nJob,Shift,Mon,Tue\nTill,9-17,16,24"}, "its numbers were read as people"),
        ({"demand": "Customers per hour\nTime,Till\n09:00,40\n10:00,65"}, "its numbers were read as people"),
        ({"Holiday rota": ROTA}, "If it lists when they are away"),
        ({"Rota": f"{DAYS}\nIra,E,E", "Key": "Code,Mon,Tue\nE,08:00-16:00,08:00-14:00"}, "overlap, and all were read"),
        ({"Rota": f"{SHIFTS},Code\nIra,2027-03-15,09:00,17:00,AL"}, "'Code'"),
        ({"Rota": f"{SHIFTS},Covered by\nIra,2027-03-15,09:00,17:00,Jon"}, "'Covered by'"),
        ({"Leave": "Name,Date,Type\nIra,2027-03-16,Overtime"}, "the time off was counted"),
        ({"Leave": "Name,Date,OK by Sam\nIra,2027-03-16,N\nJon,2027-03-16,Y"}, "the time off was counted"),
        ({"Leave": "Name,Date,Reason\nIra,2027-03-16,Dentist 10-12"}, "is 'Dentist 10-12', but"),
        ({"Leave": "Name,Date,Repeats\nIra,2027-03-09,Weekly"}, "is 'Weekly', but"),
        ({"Leave": "Name,From,To,Returned\nIra,2027-03-15,2027-03-19,2027-03-16"}, "up to its last day"),
        ({"Staff": "Name,Restrictions\nIra,light duties"}, "the column 'Restrictions'"),
        ({"demand": "Job,Type,Start,End,Headcount\nTill,Min,09:00,17:00,1\nTill,Max,09:00,17:00,3"}, "'Type'"),
        ({"demand": "Job,Shift,,Mon,Tue\nTill,9-17,Planned,1,1\nTill,9-17,Actual,2,1"}, "'actual'"),
        ({"skills": "Name,Job,Progress\nIra,Till,Complete\nJon,Till,Not started"}, "'Progress'"),
        ({"skills": "Name,Job\nIra,Till\nJon,\uff34ill"}, "was taken for 'Till'"),
        ({"skills": "Name,Job,Signed off\nIra,Till,x\nJon,Till,"}, "'Signed off' is empty"),
        ({"skills": "Name,Till\nIra,Y\nJon,T"}, "'T' was read as able"),
    ],
)
def test_what_could_change_the_plan_is_named(read, sheets, doubt):
    assert doubt in read(sheets).warnings


def test_an_empty_file_of_leave_is_named(from_folder):
    assert "gives nobody time off" in from_folder({"leave": ""}).warnings


def test_hours_after_a_not_are_refused(read):
    with pytest.raises(seqmatch.InputError, match="'not 12-14' says when somebody is not there"):
        read({"Rota": f"{DAYS}\nIra,9-17,not 12-14"})


@pytest.mark.parametrize(
    "skills",
    [
        "Name,Till\nIra,Competent\nJon,Not trained\nKit,Expired",
        "Name,Job,Signed off\nIra,Till,yes\nJon,Till,no",
    ],
)
def test_levels_in_words(read, skills):
    roster = read({"skills": skills})
    assert (roster.skills, roster.warnings) == ({"Ira": {"Till"}}, "")


@pytest.mark.parametrize(
    ("demand", "wanted"),
    [
        ("Area,Date,Time,Staff needed\nTill,2027-03-15,09:00-17:00,2", f"{MONDAY} x2"),
        ("Job,Start,End,Weekdays,Weekend\nTill,09:00,17:00,0,3", "Sat 09:00-17:00 x3, Sun 09:00-17:00 x3"),
    ],
)
def test_demand_under_other_headings(read, demand, wanted):
    assert read({"demand": demand}).wanted == {"Till": wanted}


def test_rules_under_longer_headings(read):
    roster = read({"jobs": "Task,Min time on task (mins),Max time on task (mins),Rest between (mins)\nTill,30,120,15"})
    rules = roster.instance.rules.jobs["Till"]
    assert (rules.shortest, rules.longest, rules.rest) == (1800, 7200, 900)


@pytest.mark.parametrize(
    "sheets",
    [{"Walking times (mins)": ",Till,Bar\nTill,0,10\nBar,15,0"}, {"travel": "Minutes,Till,Bar\nTill,-,10\nBar,15,-"}],
)
def test_travel_as_a_matrix(read, sheets):
    ways = {(way.origin, way.destination): way.length for way in read(sheets).instance.rules.travel}
    assert ways == {("Till", "Bar"): 600, ("Bar", "Till"): 900}
