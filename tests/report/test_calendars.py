import io
import zipfile
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import icalendar
import pytest

import seqmatch
from seqmatch_report.calendars import Calendar, CalendarArchive

WEDNESDAY = date(2027, 3, 3)
SKILLS = [(worker, job) for worker in ("Ada", "Ben") for job in ("Sort", "Load")]
DEMAND = [("Sort", "8:00", "12:00"), ("Load", "13:00", "15:00"), ("Sort", "22:00", "26:00")]
TWO_SHIFTS = [("Ada", "7:00", "15:00"), ("Ada", "22:00", "26:00")]
roster = seqmatch.Instance.from_roster


def plan(hours, **revision):
    return seqmatch.solve(roster(SKILLS, DEMAND, hours), "greedy", **revision)


def calendar(solution, **settings):
    return Calendar().write_plan(solution, **{"date": WEDNESDAY} | settings)


def events(content):
    return icalendar.Calendar.from_ical(content).walk("VEVENT")


def unpacked(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as files:
        return {name: files.read(name) for name in files.namelist()}


def on_a_phone(*calendars):
    """Import each in turn as RFC 5546 says: an event replaces the one with its UID if its SEQUENCE is higher."""
    held = {}
    for event in (event for content in calendars for event in events(content)):
        if event["uid"] not in held or event["sequence"] > held[event["uid"]]["sequence"]:
            held[event["uid"]] = event
    live = [event for event in held.values() if event["status"] != "CANCELLED"]
    return sorted((event.decoded("dtstart"), event.decoded("dtend"), str(event["summary"])) for event in live)


def test_an_event_is_a_whole_shift_and_lists_its_jobs():
    content = calendar(plan(TWO_SHIFTS))
    assert on_a_phone(content) == [
        (datetime(2027, 3, 3, 7), datetime(2027, 3, 3, 15), "Ada: Sort, Load"),
        (datetime(2027, 3, 3, 22), datetime(2027, 3, 4, 2), "Ada: Sort"),
    ]
    assert str(events(content)[0]["description"]).splitlines()[:2] == ["07:00 – 08:00 no job", "08:00 – 12:00 Sort"]


def test_somebody_who_is_available_all_week_gets_events_only_where_they_work():
    week = roster([("Ada", "Sort")], [("Sort", f"{day} 09:00", f"{day} 17:00") for day in ("Mon", "Wed")])
    shown = on_a_phone(calendar(seqmatch.solve(week, "greedy")))
    assert [(start.day, start.hour, end.hour) for start, end, _ in shown] == [(1, 9, 17), (3, 9, 17)]


@pytest.mark.parametrize(
    ("start", "end", "zone", "expected"),
    [
        ("Tue 09:00", "Tue 10:00", "", datetime(2027, 3, 2, 9)),
        ("Fri 09:00", "Fri 10:00", "", datetime(2027, 3, 5, 9)),
        ("2027-05-01 09:00", "2027-05-01 10:00", "", datetime(2027, 5, 1, 9)),
        ("2027-05-01 09:00", "2027-05-01 10:00", "America/New_York", datetime(2027, 5, 1, 13, tzinfo=UTC)),
        ("09:00", "10:00", "UTC-03:30", datetime(2027, 3, 3, 12, 30, tzinfo=UTC)),
        ("2027-05-01T09:00+02:00", "2027-05-01T10:00+02:00", "", datetime(2027, 5, 1, 7, tzinfo=UTC)),
    ],
)
def test_weekdays_dates_zones_and_offsets(start, end, zone, expected):
    name = "O'Neil, A.; \\ night"
    day = roster([(name, "Sort")], [("Sort", start, end)])
    day = day._replace(timeline=replace(day.timeline, zone=zone))
    [(begins, _, summary)] = on_a_phone(calendar(seqmatch.solve(day, "greedy")))
    assert (begins, summary) == (expected, f"{name}: Sort")


@pytest.mark.parametrize(("first", "given"), [(7, 7), (7, 10), (7, 13), (6, 6), (8, 8), (8, 14)])
def test_the_week_that_holds_the_date_begins_with_the_day_that_the_roster_lists_first(first, given):
    dates = [datetime(2027, 3, first + later, 21) for later in range(7)]
    evenings = [(f"{day:%a} 21:00", f"{day:%a} 24:00") for day in dates]
    week = roster([("Ada", "Sort")], [("Sort", *hours) for hours in evenings], [("Ada", *hours) for hours in evenings])
    shown = on_a_phone(calendar(seqmatch.solve(week, "greedy"), date=date(2027, 3, given)))
    assert [(start, end) for start, end, _ in shown] == [(day, day + timedelta(hours=3)) for day in dates]


def test_a_plan_without_dates_or_without_shifts_is_refused():
    with pytest.raises(seqmatch.InputError, match="--date"):
        Calendar().write_plan(plan(None))
    with pytest.raises(seqmatch.InputError, match="clock times or dates"):
        Calendar().check_plan(seqmatch.generate("thesis"), date=WEDNESDAY)
    with pytest.raises(seqmatch.InputError, match="cannot be empty"):
        calendar(plan(TWO_SHIFTS, absent=["Ada"]))


@pytest.mark.parametrize("knows", ["the published plan", "the old file"])
def test_a_revised_calendar_replaces_the_first(knows):
    published = plan([("Ada", "8:00", "15:00"), ("Ada", "22:00", "26:00")])
    first = calendar(published)
    hours = [("Ada", "8:00", "11:00"), ("Ben", "11:00", "26:00")]
    if knows == "the old file":
        second = calendar(plan(hours), previous=first)
    else:
        second = calendar(plan(hours, published=published, now="10:00"))
    assert on_a_phone(first, second) == on_a_phone(calendar(plan(hours)))


@pytest.mark.parametrize(("absent", "starts"), [("Ada until 10:00", [10, 22]), ("Ada until 16:00", [22])])
def test_an_absence_moves_or_cancels_one_event_and_leaves_the_others(absent, starts):
    published = plan(TWO_SHIFTS)
    revised = plan(TWO_SHIFTS, published=published, absent=[absent])
    assert [start.hour for start, _, _ in on_a_phone(calendar(published), calendar(revised))] == starts


def test_an_unchanged_event_keeps_its_number():
    solution = plan(TWO_SHIFTS)
    first = calendar(solution)
    again = calendar(solution, previous=first)
    assert [event["sequence"] for event in events(again)] == [event["sequence"] for event in events(first)]


def test_two_weeks_that_share_a_sunday_leave_each_other_alone():
    def week(start):
        times = [str(start + timedelta(hours=hours)) for hours in (0, 8, 160, 168)]
        shifts = [times[:2], times[2:]]
        tables = [("Ada", "Line")], [("Line", *shift) for shift in shifts], [("Ada", *shift) for shift in shifts]
        return seqmatch.solve(roster(*tables), "greedy")

    first = calendar(week(datetime(2027, 3, 7, 22)))
    second = calendar(week(datetime(2027, 3, 14, 22)), previous=first)
    assert len(on_a_phone(first, second)) == 4


def test_two_rosters_leave_each_other_alone():
    rosters = [("Till", "8:00", "12:00"), ("Till", "14:00", "18:00"), ("Pack", "8:00", "12:00")]
    plans = [seqmatch.solve(roster([("Ada", demand[0])], [demand]), "greedy") for demand in rosters]
    assert len(on_a_phone(*map(calendar, plans))) == 3


@pytest.mark.parametrize(
    "previous", [None, b"", b"\xff\x00", b"BEGIN:VCALENDAR\nBEGIN:VEVENT\nEND:VEVENT\nEND:VCALENDAR"]
)
def test_the_archive_has_a_calendar_for_each_person(previous):
    solution = plan([("Ada", "8:00", "12:00"), ("Ben", "12:00", "26:00")])
    files = unpacked(CalendarArchive().write_plan(solution, date=WEDNESDAY, previous=previous))
    assert list(files) == ["Ada.ics", "Ben.ics"]
    assert on_a_phone(*files.values()) == on_a_phone(calendar(solution, previous=previous))


def archive_of(names, previous=None):
    day = roster([(name, "Till") for name in names], [("Till", "8:00", "12:00", len(names))])
    return CalendarArchive().write_plan(seqmatch.solve(day, "greedy"), date=WEDNESDAY, previous=previous)


def test_the_archive_cancels_the_events_of_somebody_who_left():
    first = archive_of(["Ada"])
    second = unpacked(archive_of(["Ben"], previous=first))
    assert on_a_phone(unpacked(first)["Ada.ics"], second["Ada.ics"]) == []


def test_file_names_keep_their_vowels_and_are_no_devices():
    files = unpacked(archive_of(["रीमा", "रामू", "Con", "a/b", "a:b"]))
    assert list(files) == ["रीमा.ics", "रामू.ics", "Con_.ics", "a_b.ics", "a_b (2).ics"]
