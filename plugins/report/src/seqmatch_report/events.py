"""A plan's stints as the events of a calendar.

An event is named by its worker, its date and its number on that date. So a revised plan gives the same names again,
and a calendar program moves the events that it has. The names that are left over are cancelled.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

import numpy as np

from seqmatch import InputError, Solution
from seqmatch.plugin import Deployment, Piece, Timeline, stretches

_DAY = 86400
_UID_ENDING = "@seqmatch"
_HASH_LETTERS = 16


class Event(NamedTuple):
    uid: str
    summary: str
    start: datetime
    end: datetime
    description: str = ""
    is_cancelled: bool = False


class Events:
    """The events of one solution. `first_date` is the date on which clock times start."""

    def __init__(self, solution: Solution, first_date: date | None) -> None:
        self._solution = solution
        self._instance = solution.instance
        self._timeline = solution.instance.timeline
        self._origin = origin_of(self._timeline, first_date)
        self._deployment = Deployment(solution)
        self._first_date = self._local_date(self._deployment.days[0].start)
        self._last_date = self._local_date(self._deployment.days[-1].start)

    def by_worker(self) -> dict[str, list[Event]]:
        """Each worker's stints, and the cancellations of those that only the published plan has."""
        published = self._published_stints()
        found = {}
        for index, worker in enumerate(self._instance.workers):
            events = {event.uid: event for event in self._events(worker, self._deployment.pieces[index])}
            for old in self._events(worker, published.get(index, [])):
                events.setdefault(old.uid, cancelled(old))
            found[worker] = list(events.values())
        return found

    def replaces(self, uid: str) -> bool:
        """Whether an event of an earlier calendar is one of ours, on a date that this plan has."""
        if not uid.endswith(_UID_ENDING):
            return False
        return f"{self._first_date:%Y%m%d}" <= uid.partition("-")[0] <= f"{self._last_date:%Y%m%d}"

    def _events(self, worker: str, pieces: list[Piece]) -> Iterator[Event]:
        person = hashlib.sha256(worker.encode()).hexdigest()[:_HASH_LETTERS]
        seen: Counter[date] = Counter()
        for index, piece in enumerate(pieces):
            if piece.kind != "job":
                continue
            # The last night counts to the day before, since the next plan will use the names of its own first date.
            day = min(self._local_date(piece.start), self._last_date)
            seen[day] += 1
            yield Event(
                uid=f"{day:%Y%m%d}-{seen[day]}-{person}{_UID_ENDING}",
                summary=f"{worker}: {self._instance.jobs[piece.job]}",
                start=self._moment(piece.start),
                end=self._moment(piece.end),
                description=self._breaks_before_next_job(pieces[later] for later in range(index + 1, len(pieces))),
            )

    def _breaks_before_next_job(self, later: Iterable[Piece]) -> str:
        sentences = []
        for piece in later:
            if piece.kind == "job":
                break
            if piece.kind == "break":
                sentences.append(f"Break: {self._deployment.say(piece.start, piece.end)}.")
        return " ".join(sentences)

    def _published_stints(self) -> dict[int, list[Piece]]:
        """The stints in the published plan of each worker whose plan has changed."""
        solution = self._solution
        published = solution.plan.copy()
        for worker, start, end, old_place, _ in solution.notice_rows.tolist():
            published[start:end, worker] = old_place

        times = self._timeline.times.tolist()
        found = {}
        for worker in np.flatnonzero((published != solution.plan).any(axis=0)).tolist():
            found[worker] = [
                Piece(kind="job", start=times[start], end=times[end], job=place)
                for start, end, place in stretches(published[:, worker])
                if place != self._instance.idle
            ]
        return found

    def _moment(self, seconds: float) -> datetime:
        return self._origin + timedelta(seconds=round(seconds))

    def _local_date(self, seconds: float) -> date:
        if self._timeline.offsets:
            return datetime.fromisoformat(str(self._timeline.show(seconds))).date()
        return self._moment(seconds).date()


def cancelled(event: Event) -> Event:
    """Some programs show a cancelled event like any other, so its summary says it too."""
    if event.is_cancelled:
        return event
    return event._replace(summary=f"Cancelled: {event.summary}", description="", is_cancelled=True)


def origin_of(timeline: Timeline, first_date: date | None) -> datetime:
    """The moment of the time 0. Times without an offset stay local: a phone shows them as they are written."""
    if timeline.kind not in ("clock", "date"):
        raise InputError("A calendar needs clock times or dates, and this plan has neither. Write another format.")
    if timeline.kind == "date":
        return datetime(1970, 1, 1, tzinfo=UTC if timeline.offsets else None)
    if first_date is None:
        which = "a date in its first week" if timeline.weekdays else "the date on which it starts"
        raise InputError(f"A calendar needs dates, and this plan has none. Give {which}, such as --date 2027-03-01.")

    days_before = first_date.weekday() if timeline.weekdays else int(timeline.times[0] // _DAY)
    try:
        origin = datetime.combine(first_date, time()) - timedelta(days=days_before)
        origin + timedelta(seconds=timeline.times[-1])
    except OverflowError:
        raise InputError(f"The date {first_date} is too near the end of the calendar. Mend its year.") from None
    return origin
