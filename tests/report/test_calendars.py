import io
import zipfile
from datetime import UTC, date, datetime

import icalendar
import pytest

import seqmatch
from seqmatch_report.calendars import Calendar, CalendarArchive

WEDNESDAY = date(2027, 3, 3)
SKILLS = [(worker, job) for worker in ("Ada", "Ben") for job in ("Sort", "Load")]
DEMAND = [("Sort", "8:00", "12:00"), ("Load", "13:00", "15:00"), ("Sort", "22:00", "26:00")]


def plan(who, **revision):
    roster = seqmatch.Instance.from_roster(SKILLS, DEMAND, who)
    return seqmatch.solve(roster, "greedy", **revision)


def events(content):
    return icalendar.Calendar.from_ical(content).walk("VEVENT")


def on_a_phone(*calendars):
    """Import each in turn as RFC 5546 says: an event replaces the one with its UID if its SEQUENCE is higher."""
    held = {}
    for event in (event for content in calendars for event in events(content)):
        if event["uid"] not in held or event["sequence"] > held[event["uid"]]["sequence"]:
            held[event["uid"]] = event
    live = [event for event in held.values() if event["status"] != "CANCELLED"]
    return sorted((event.decoded("dtstart"), event.decoded("dtend"), str(event["summary"])) for event in live)


def test_clock_times_get_their_date():
    shown = on_a_phone(Calendar().write_plan(plan([("Ada", "8:00", "26:00")]), date=WEDNESDAY))
    assert shown[-1] == (datetime(2027, 3, 3, 22), datetime(2027, 3, 4, 2), "Ada: Sort")
    assert len(shown) == 3


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("Tue 09:00", "Tue 10:00", datetime(2027, 3, 2, 9)),
        ("2027-05-01 09:00", "2027-05-01 10:00", datetime(2027, 5, 1, 9)),
        ("2027-05-01T09:00+02:00", "2027-05-01T10:00+02:00", datetime(2027, 5, 1, 7, tzinfo=UTC)),
    ],
)
def test_weekdays_dates_and_offsets(start, end, expected):
    name = "O'Neil, A.; \\ night"
    roster = seqmatch.Instance.from_roster([(name, "Sort")], [("Sort", start, end)])
    [(begins, _, summary)] = on_a_phone(Calendar().write_plan(seqmatch.solve(roster, "greedy"), date=WEDNESDAY))
    assert (begins, summary) == (expected, f"{name}: Sort")


def test_a_plan_without_dates_is_refused():
    with pytest.raises(seqmatch.InputError, match="--date"):
        Calendar().write_plan(plan(None))
    with pytest.raises(seqmatch.InputError, match="clock times or dates"):
        Calendar().check_plan(seqmatch.generate("thesis"), date=WEDNESDAY)


@pytest.mark.parametrize("knows", ["the published plan", "the old file"])
def test_a_revised_calendar_replaces_the_first(knows):
    published = plan([("Ada", "8:00", "26:00")])
    first = Calendar().write_plan(published, date=WEDNESDAY)
    hours = [("Ada", "8:00", "11:00"), ("Ben", "11:00", "26:00")]
    if knows == "the old file":
        second = Calendar().write_plan(plan(hours), date=WEDNESDAY, previous=first)
    else:
        second = Calendar().write_plan(plan(hours, published=published, now="10:00"), date=WEDNESDAY)
    assert on_a_phone(first, second) == on_a_phone(Calendar().write_plan(plan(hours), date=WEDNESDAY))


def test_an_unchanged_event_keeps_its_number_and_another_day_is_left_alone():
    solution = plan([("Ada", "8:00", "26:00")])
    first = Calendar().write_plan(solution, date=WEDNESDAY)
    again = Calendar().write_plan(solution, date=WEDNESDAY, previous=first)
    assert [event["sequence"] for event in events(again)] == [event["sequence"] for event in events(first)]
    thursday = Calendar().write_plan(solution, date=date(2027, 3, 4), previous=first)
    assert len(on_a_phone(first, thursday)) == 6


@pytest.mark.parametrize(
    "previous", [None, b"", b"\xff\x00", b"BEGIN:VCALENDAR\nBEGIN:VEVENT\nEND:VEVENT\nEND:VCALENDAR"]
)
def test_the_archive_has_a_calendar_for_each_person(previous):
    solution = plan([("Ada", "8:00", "12:00"), ("Ben", "12:00", "26:00")])
    archive = zipfile.ZipFile(io.BytesIO(CalendarArchive().write_plan(solution, date=WEDNESDAY, previous=previous)))
    assert archive.namelist() == ["Ada.ics", "Ben.ics"]
    whole = Calendar().write_plan(solution, date=WEDNESDAY, previous=previous)
    assert on_a_phone(*map(archive.read, archive.namelist())) == on_a_phone(whole)
