"""A plan's shifts as the events of a calendar.

An event is named by its worker, the rostered start of its shift, and the roster's jobs. An absence changes none of
these, so a revised plan gives the same names again, and a calendar program updates the events that it has. Other
weeks and other rosters give other names.
"""

import hashlib
import logging
import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from seqmatch import InputError, Solution
from seqmatch.plugin import Briefing, PlannedShift, Timeline
from seqmatch_report.rendering import printable

_UID_ENDING = "@seqmatch"
_HASH_LETTERS = 16
_OFFSET = re.compile(r"(?:UTC|GMT|Z)? ?(?:([+-])(\d\d?)(?::?(\d\d))?)?", re.IGNORECASE)


class Event(NamedTuple):
    uid: str
    summary: str
    start: datetime
    end: datetime
    description: str = ""
    location: str = ""
    is_cancelled: bool = False


class Events:
    """The events of one solution. `first_date` is the date on which clock times start."""

    def __init__(self, solution: Solution, first_date: date | None) -> None:
        instance = solution.instance
        check_dates(instance.timeline, first_date)
        self._instance = instance
        self._briefing = Briefing(solution, first_date)
        self._deployment = self._briefing.deployment
        self._zone = _zone_of(instance.timeline)
        wanted = [instance.jobs[job] for job in np.flatnonzero(instance.headcount.any(axis=0))]
        self._roster = _digest("\n".join(sorted(wanted)))

    def by_worker(self) -> dict[str, list[Event]]:
        """Each worker's shifts, and the cancellations of those that only the published plan has."""
        events: list[dict[str, Event]] = [{} for _ in self._instance.workers]
        for shift in self._deployment.published_shifts:
            if shift.is_needed:
                event = cancelled(self._event(shift, shift.start, shift.end))
                events[shift.worker][event.uid] = event
        for shift in self._deployment.shifts:
            if shift.hours:
                event = self._event(shift, *shift.hours)
                events[shift.worker][event.uid] = event
        return {worker: list(own.values()) for worker, own in zip(self._instance.workers, events, strict=True)}

    def replaces(self, event: Event) -> bool:
        """Whether an event of an earlier calendar is one of ours, in the time that this plan is for."""
        first, last = self._span
        if (event.start.tzinfo is None) != (first.tzinfo is None):  # one of the two rosters named no zone
            first, last = (_on_the_wall(moment, self._zone, event.start.tzinfo) for moment in (first, last))
        return event.uid.endswith(_UID_ENDING) and event.start < last and event.end > first

    @cached_property
    def _span(self) -> tuple[datetime, datetime]:
        days = self._deployment.days
        times = self._instance.timeline.times
        starts = [self._moment(start) for start in (times[0], *(day.start for day in days))]
        ends = [self._moment(day.end, since=day.start) for day in days]
        return min(starts), max(self._moment(times[-1], since=days[-1].start), *ends)

    def _event(self, shift: PlannedShift, start: float, end: float) -> Event:
        worker = self._instance.workers[shift.worker]
        jobs = list(dict.fromkeys(piece.job for piece in shift.pieces if piece.kind == "job"))
        lines = [
            f"{self._deployment.say_hours(line.start, line.end)} {line.what}" + (line.where and f" ({line.where})")
            for line in self._briefing.slip(shift)
        ]
        return Event(
            uid=f"{self._moment(shift.start):%Y%m%dT%H%M%S}-{self._roster}{uid_ending_of(worker)}",
            summary=printable(f"{worker}: {', '.join(self._instance.jobs[job] for job in jobs) or 'shift'}"),
            start=self._moment(start, since=shift.start),
            end=self._moment(end, since=shift.start),
            description=printable("\n".join(lines)),
            location=printable(self._briefing.locations[jobs[0]]) if jobs else "",
        )

    def _moment(self, seconds: float, since: float | None = None) -> datetime:
        """In UTC if the roster names a zone or offsets. Else it has no zone, and a phone shows it as it is written."""
        if self._instance.timeline.offsets:
            return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=round(seconds))
        day = self._deployment.date_at(seconds, since)
        assert day is not None
        local = datetime.combine(day, time(), self._zone) + timedelta(seconds=round(seconds)) % timedelta(days=1)
        return local.astimezone(UTC) if self._zone else local


def uid_ending_of(worker: str) -> str:
    """What the names of all of a worker's events end with."""
    return f"-{_digest(worker)}{_UID_ENDING}"


def cancelled(event: Event) -> Event:
    """Some programs show a cancelled event like any other, so its summary says it too."""
    if event.is_cancelled:
        return event
    return event._replace(summary=f"Cancelled: {event.summary}", description="", is_cancelled=True)


def check_dates(timeline: Timeline, first_date: date | None) -> None:
    if timeline.kind not in ("clock", "date"):
        raise InputError("A calendar needs clock times or dates, and this plan has neither. Write another format.")
    if timeline.kind == "clock" and first_date is None:
        which = "a date in its first week" if timeline.weekdays else "the date on which it starts"
        raise InputError(f"A calendar needs dates, and this plan has none. Give {which}, such as --date 2027-03-01.")


def _zone_of(timeline: Timeline) -> tzinfo | None:
    if not timeline.zone or timeline.offsets:
        return None
    try:
        if found := _OFFSET.fullmatch(timeline.zone):
            offset = timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
            return timezone(-offset if found[1] == "-" else offset)
        return ZoneInfo(timeline.zone)
    except (KeyError, ValueError, OSError):
        logging.getLogger("seqmatch").warning(
            f"Warning: the time zone {timeline.zone!r} is unknown, so the calendar has none, and each phone shows "
            "the times as they are written. Name the zone like Europe/Berlin."
        )
        return None


def _on_the_wall(moment: datetime, zone: tzinfo | None, other: tzinfo | None) -> datetime:
    """A moment by the clock of its own zone, labelled with another."""
    return (moment.astimezone(zone) if zone else moment).replace(tzinfo=other)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:_HASH_LETTERS]
