"""Plans as iCalendar files (RFC 5545), which a phone or a mail program imports."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable
from datetime import UTC, date, datetime
from typing import NamedTuple

from seqmatch import Instance, Solution
from seqmatch.plugin import check_limits
from seqmatch_report.events import Event, Events, cancelled, origin_of
from seqmatch_report.rendering import printable

_SEQUENCE_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
"""An event's SEQUENCE must rise with each change, and we may not see the last one. So it counts the seconds since."""
_NOT_IN_FILE_NAMES = re.compile(r"[^\w -]")
_LONGEST_FILE_NAME = 60


class Calendar:
    """A calendar with an event for each stint. Importing a revised one updates the events."""

    endings = (".ics",)

    def check_plan(self, instance: Instance, *, date: date | None = None) -> None:
        origin_of(instance.timeline, date)

    def write_plan(self, solution: Solution, *, date: date | None = None, previous: bytes | None = None) -> bytes:
        events = Events(solution, date)
        everyone = [event for own in events.by_worker().values() for event in own]
        return _calendar(_numbered(everyone, _issued_in(previous, events), solution))


class CalendarArchive:
    """A ZIP file with a calendar for each person."""

    endings = (".zip",)

    def check_plan(self, instance: Instance, *, date: date | None = None) -> None:
        origin_of(instance.timeline, date)

    def write_plan(self, solution: Solution, *, date: date | None = None, previous: bytes | None = None) -> bytes:
        events = Events(solution, date)
        by_worker = events.by_worker()
        earlier_files = _unpacked(previous)

        out = io.BytesIO()
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, own in zip(_file_names(by_worker), by_worker.values(), strict=True):
                if issues := _numbered(own, _issued_in(earlier_files.get(name), events), solution):
                    archive.writestr(name, _calendar(issues))
        return out.getvalue()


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
        component.add("summary", printable(event.summary))
        component.add("status", "CANCELLED" if event.is_cancelled else "CONFIRMED")
        if event.description:
            component.add("description", event.description)
        calendar.add_component(component)
    return calendar.to_ical()


def _issued_in(content: bytes | None, events: Events) -> dict[str, _Issue]:
    """The events of an earlier calendar that this plan replaces. A file that is no calendar of ours has none."""
    import icalendar

    found = {}
    try:
        components = icalendar.Calendar.from_ical(content.decode()).walk("VEVENT") if content else []
        for component in components:
            if events.replaces(str(component["uid"])):
                event = Event(
                    uid=str(component["uid"]),
                    summary=str(component["summary"]),
                    start=component.decoded("dtstart"),
                    end=component.decoded("dtend"),
                    description=str(component.get("description", "")),
                    is_cancelled=component.get("status") == "CANCELLED",
                )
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


def _file_names(workers: Iterable[str]) -> list[str]:
    """A name for each worker's file, which any system takes. They differ even if case is ignored."""
    names = []
    taken = set()
    for worker in workers:
        stem = _NOT_IN_FILE_NAMES.sub("_", worker)[:_LONGEST_FILE_NAME]
        name = f"{stem}.ics"
        copies = 1
        while name.casefold() in taken:
            copies += 1
            name = f"{stem} ({copies}).ics"
        taken.add(name.casefold())
        names.append(name)
    return names
