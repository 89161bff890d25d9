"""Plans as iCalendar files (RFC 5545), which a phone or a mail program imports."""

import io
import zipfile
import zlib
from collections import defaultdict
from datetime import UTC, date, datetime
from typing import NamedTuple

from seqmatch import InputError, Instance, Solution
from seqmatch.plugin import check_limits
from seqmatch_report.events import Event, Events, cancelled, check_dates, uid_ending_of
from seqmatch_report.file_names import file_names

_SEQUENCE_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
"""An event's SEQUENCE must rise with each change, and we may not see the last one. So it counts the seconds since."""
_NO_SHIFTS = "Nobody has a shift in this plan, and a calendar cannot be empty. Write another format."


class Calendar:
    """A calendar with an event for each shift. Importing a revised one updates the events."""

    endings = (".ics",)

    def check_plan(self, instance: Instance, *, date: date | None = None) -> None:
        check_dates(instance.timeline, date)

    def write_plan(self, solution: Solution, *, date: date | None = None, previous: bytes | None = None) -> bytes:
        events = Events(solution, date)
        everyone = [event for own in events.by_worker().values() for event in own]
        return _calendar(_numbered(everyone, _issued_in(previous, events), solution))


class CalendarArchive:
    """A ZIP file with a calendar for each person."""

    endings = (".zip",)

    def check_plan(self, instance: Instance, *, date: date | None = None) -> None:
        check_dates(instance.timeline, date)

    def write_plan(self, solution: Solution, *, date: date | None = None, previous: bytes | None = None) -> bytes:
        events = Events(solution, date)
        by_worker = events.by_worker()
        earlier_files = {name: _issued_in(content, events) for name, content in _unpacked(previous).items()}
        earlier: defaultdict[str, dict[str, _Issue]] = defaultdict(dict)
        for uid, issue in (item for issues in earlier_files.values() for item in issues.items()):
            earlier[_person_of(uid)][uid] = issue

        # Somebody who has left the roster still gets a calendar, which cancels their events.
        people = [(worker, uid_ending_of(worker), own) for worker, own in by_worker.items()]
        stems = {_person_of(uid): name.removesuffix(".ics") for name, issues in earlier_files.items() for uid in issues}
        staying = {person for _, person, _ in people}
        people += [(stem, person, []) for person, stem in stems.items() if person not in staying]

        files = {}
        for file, (_, person, own) in zip(file_names((name for name, _, _ in people), ".ics"), people, strict=True):
            if issues := _numbered(own, earlier[person], solution):
                files[file] = _calendar(issues)
        return _packed(files)


class _Issue(NamedTuple):
    """One version of an event."""

    event: Event
    sequence: int


def _numbered(events: list[Event], earlier: dict[str, _Issue], solution: Solution) -> list[_Issue]:
    """The events, and cancellations of the earlier ones that are gone. One that has not changed keeps its number."""
    sequence = max(int((datetime.now(UTC) - _SEQUENCE_EPOCH).total_seconds()), 0)
    if solution.deviation is not None:
        sequence += 1  # a script may write the plan and its revision within one second

    current = {event.uid: event for event in events}
    for uid, issue in earlier.items():
        current.setdefault(uid, cancelled(issue.event))

    issues = []
    for uid, event in current.items():
        old = earlier.get(uid)
        if old is None:
            issues.append(_Issue(event=event, sequence=sequence))
        elif old.event == event:
            issues.append(old)
        else:
            issues.append(_Issue(event=event, sequence=max(sequence, old.sequence + 1)))
    return issues


def _calendar(issues: list[_Issue]) -> bytes:
    import icalendar

    if not issues:
        raise InputError(_NO_SHIFTS)
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//seqmatch//plan//EN")
    calendar.add("version", "2.0")
    now = datetime.now(UTC)
    for event, sequence in issues:
        component = icalendar.Event()
        component.add("uid", event.uid)
        component.add("sequence", sequence)
        component.add("dtstamp", now)
        component.add("dtstart", event.start)
        component.add("dtend", event.end)
        component.add("summary", event.summary)
        component.add("status", "CANCELLED" if event.is_cancelled else "CONFIRMED")
        if event.description:
            component.add("description", event.description)
        if event.location:
            component.add("location", event.location)
        calendar.add_component(component)
    return calendar.to_ical()


def _issued_in(content: bytes | None, events: Events) -> dict[str, _Issue]:
    """The events of an earlier calendar that this plan replaces. A file that is no calendar of ours has none."""
    import icalendar

    found = {}
    try:
        components = icalendar.Calendar.from_ical(content.decode()).walk("VEVENT") if content else []
        for component in components:
            event = Event(
                uid=str(component["uid"]),
                summary=str(component["summary"]),
                start=component.decoded("dtstart"),
                end=component.decoded("dtend"),
                description=str(component.get("description", "")),
                location=str(component.get("location", "")),
                is_cancelled=component.get("status") == "CANCELLED",
            )
            if isinstance(event.start, datetime) and events.replaces(event):
                found[event.uid] = _Issue(event=event, sequence=int(component.decoded("sequence")))
    except (ValueError, KeyError, TypeError):
        return {}
    return found


def _unpacked(content: bytes | None) -> dict[str, bytes]:
    """The calendars in an earlier archive. One that cannot be read has none."""
    try:
        with zipfile.ZipFile(io.BytesIO(content or b"")) as archive:
            members = [member for member in archive.infolist() if member.filename.endswith(".ics")]
            check_limits("The archive to replace", size=sum(member.file_size for member in members))
            return {member.filename: archive.read(member) for member in members}
    except (zipfile.BadZipFile, zlib.error, RuntimeError):
        return {}


def _packed(files: dict[str, bytes]) -> bytes:
    if not files:
        raise InputError(_NO_SHIFTS)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def _person_of(uid: str) -> str:
    return uid[uid.rfind("-") :]
