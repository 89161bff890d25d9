"""The headings and habits of other programs' exports."""

import pytest

import seqmatch

SHIFTS = "Name,Date,Start,End"
DAYS = "Name,2027-03-15,2027-03-16"
MONDAY = "15.3 09:00-17:00"
BOTH = f"{MONDAY}, 16.3 09:00-17:00"
SPLIT = "15.3 09:00-12:00, 15.3 13:00-17:00"
ROTA = f"{DAYS}\nIra,9-17,9-17"
CALENDAR = "Name,Start Date,Start Time,End Date,End Time,All day event"


@pytest.mark.parametrize(
    ("rota", "there"),
    [
        ("Name,Shift Start Date,Shift Start Time,Shift End Time\nIra,2027-03-15,09:00,17:00", MONDAY),
        ("user,starts_at,duration_minutes\nIra,2027-03-15 09:00,480", MONDAY),
        ("Name,Date,On,Off\nIra,2027-03-15,09:00,17:00", MONDAY),
        ("Name,Date,On,Off\nIra,2027-03-15,900,1700", MONDAY),
        (",2027-03-15,,2027-03-16,\nName,On,Off,On,Off\nIra,09:00,17:00,Off,Off", MONDAY),
        ("Name,Date,In Punch,Out Punch,In Punch,Out Punch,Total\nIra,2027-03-15,09:00,12:00,13:00,17:00,7", SPLIT),
        ("Name,Date,AM In,AM Out,PM In,PM Out\nIra,2027-03-15,09:00,12:00,13:00,17:00", SPLIT),
        ("Name,Date,Shift 1,Shift 2\nIra,2027-03-15,9-12,13-17", SPLIT),
        (f"{SHIFTS},Shift\nIra,2027-03-15,09:00,17:00,Day\nIra,2027-03-16,09:00,17:00,RDO", MONDAY),
        (f"{SHIFTS},Shift\nIra,2027-03-15,09:00,17:00,Day\nIra,2027-03-16,00:00,00:00,WO", MONDAY),
        (f"{SHIFTS},Type\nIra,2027-03-15,09:00,17:00,Available\nIra,2027-03-15,12:00,13:00,Cannot work", SPLIT),
        (f"{SHIFTS},Area,Labor Cost\nIra,2027-03-15,09:00,17:00,Till,96", MONDAY),
        (f"{SHIFTS},Break (min),Paid hours\nIra,2027-03-15,09:00,17:00,30,7.5", MONDAY),
        (f"{CALENDAR}\nIra,2027-03-15,00:00,2027-03-16,00:00,TRUE", "15.3 00:00-16.3 00:00"),
        (f"{CALENDAR}\nIra,2027-03-15,00:00,2027-03-15,00:00,TRUE", "15.3 00:00-16.3 00:00"),
        ("Name,From,To\nIra,2027-03-15 00:00,2027-03-15 00:00", "15.3 00:00-16.3 00:00"),
        ("Name,From date,To date,Weekday,Start,End\nIra,2027-03-01,2027-03-31,Monday,09:00,17:00", MONDAY),
        ("Name,Days,Start,End\nIra,Weekdays except Tue,09:00,17:00", MONDAY),
        ("Name,Days,Start,End\nIra,MTWTF,09:00,17:00", BOTH),
        (f"{DAYS}\nIra,Open,Close\n\nOpen,09:00,17:00\nClose,12:00,20:00", f"{MONDAY}, 16.3 12:00-20:00"),
        ("Name,Band,2027-03-15\nIra,5,9-17\nJon,6,", MONDAY),
    ],
)
def test_a_rota_is_read_without_a_doubt(read, rota, there):
    roster = read({"Rota": rota})
    assert (roster.there, roster.warnings) == ({"Ira": there}, "")


@pytest.mark.parametrize(
    ("rota", "there", "doubt"),
    [
        ("Name,Date,Start,Paid hours\nIra,2027-03-15,09:00,8", MONDAY, "read as the length of the shift"),
        (f"{SHIFTS}\nIra,2027-03-15,09:00,17:00\nUnallocated,2027-03-15,09:00,17:00", MONDAY, "the shift is open"),
        ("Name,Start,End,All day\nIra,2027-03-15,2027-03-16,TRUE", "15.3 00:00-17.3 00:00", "read as included"),
        ("Name,From,To\nIra,2027-03-15 00:00,2027-03-16 00:00", "15.3 00:00-16.3 00:00", "the start of that day"),
        ("Name,Start date,End date\nIra,2027-03-15 00:00,2027-03-16 00:00", "15.3 00:00-17.3 00:00", "the end of"),
        ("Name,Valid from,Valid to,Daily start,Daily end\nIra,2027-03-15,2027-03-16,09:00,17:00", BOTH, "each day"),
        (f"{SHIFTS},Punch in,Punch out\nIra,2027-03-15,09:00,17:00,08:50,17:20", MONDAY, "'Punch in'"),
        (f"{DAYS}\nIra,Open,", "15.3 00:00-16.3 00:00", "open was read as there all day"),
    ],
)
def test_a_rota_is_read_with_a_doubt(read, rota, there, doubt):
    roster = read({"Rota": rota})
    assert roster.there == {"Ira": there}
    assert doubt in roster.warnings


def test_a_whole_day_off_ends_as_the_next_begins(read):
    roster = read({"Rota": ROTA, "Leave": f"{CALENDAR}\nIra,2027-03-15,00:00,2027-03-16,00:00,TRUE"})
    assert roster.there == {"Ira": "16.3 09:00-17:00"}


def test_a_sheet_for_each_person(read):
    hours = "Date,Start,End\n2027-03-15,09:00,17:00"
    assert read({"Ira": hours, "Jon": hours}).there == {"Ira": MONDAY, "Jon": MONDAY}


def test_a_zone_in_a_heading(read):
    demand = "Job,Start (UTC),End (UTC)\nTill,2027-03-15 09:00,2027-03-15 17:00"
    rota = "Name,Start (UTC+2),End (UTC+2)\nIra,2027-03-15 11:00,2027-03-15 19:00"
    assert read({"demand": demand, "Rota": rota}).there == {"Ira": MONDAY}


def test_weeks_in_the_headings(read):
    demand = "Job,Week,Day,Start,End\nTill,1,Mon,08:00,20:00\nTill,2,Mon,08:00,20:00"
    roster = read({"demand": demand, "Rota": "Name,Wk1 Mon,Wk1 Tue,Wk2 Mon,Wk2 Tue\nIra,9-17,,,9-13"})
    assert roster.there == {"Ira": "day 1 09:00-17:00, day 9 09:00-13:00"}


def test_a_start_day_and_an_end_day(read):
    demand = "Job,Day,Open,Close\nTill,Sat,09:00,17:00"
    roster = read({"demand": demand, "Rota": "Name,Start day,Start,End day,End\nIra,Fri,17:00,Sun,08:00"})
    assert roster.there == {"Ira": "Fri 17:00-Sun 08:00"}


def test_day_zero_beside_weekdays_is_named(read):
    demand = "Job,Day,Start,End\nTill,Mon,09:00,17:00"
    assert "day 0" in read({"demand": demand, "Rota": "Name,day_of_week,Start,End\nIra,0,09:00,17:00"}).warnings


def test_a_ditto_mark_in_a_grid_is_named(read):
    assert "ditto" in read({"Rota": f"{ROTA}\nJon,9-13,〃"}).warnings


@pytest.mark.parametrize("sign", ["〃", "→", "-->"])
def test_a_sign_that_repeats_is_no_day_off(read, sign):
    with pytest.raises(seqmatch.InputError, match="is no shift that we know"):
        read({"Rota": f"{DAYS}\nIra,9-17,{sign}"})


def test_numbers_that_a_list_of_staff_gives_names(read):
    sheets = {"skills": "Payroll No,Job\n1001,Till", "People": "Payroll No,Name\n1001,Ira", "Rota": ROTA}
    assert read(sheets).there == {"1001": BOTH}


@pytest.mark.parametrize(
    "sheets",
    [{"Leavers": "Name,Date left\nIra,2027-03-15"}, {"skills": "Name,Job,Last day\nIra,Till,2027-03-15"}],
)
def test_a_last_day_at_work(read, sheets):
    assert read({"Rota": ROTA} | sheets).there == {"Ira": MONDAY}


def test_a_plan_with_dates_that_lost_their_format(read):
    instance = read({"Rota": ROTA}).instance
    plan = [("Ira", "Till", 46461.375, 46461.5)]
    dated = [("Ira", "Till", "2027-03-15 09:00", "2027-03-15 12:00")]
    assert seqmatch.check(instance, plan).faults == seqmatch.check(instance, dated).faults
