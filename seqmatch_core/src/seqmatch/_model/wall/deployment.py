"""A plan as it hangs on the wall: who does what through each day, and how each job is covered."""

from bisect import bisect_left, bisect_right
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.intervals import runs
from seqmatch._model.measures import Measured
from seqmatch._model.wall.days import Day, days_of
from seqmatch._model.wall.short_names import BREAK, short_names

_AWAY = -1
_NEXT_DAY = " next day"
"""A stretch says this once, at its end, since a slip is narrow."""


class Piece(NamedTuple):
    """A stretch of one worker's day, in the units of `Timeline.times`."""

    kind: Literal["job", "idle", "break"]
    start: float
    end: float
    job: int = -1
    """The job's position, if the kind is "job"."""


class Cover(NamedTuple):
    """The people on one job in one column."""

    present: int
    wanted: int


class Deployment:
    """A `Solution` or a `Verdict` laid out by days, for formats that show it to people."""

    break_mark = BREAK
    """What stands for a break beside the short names."""

    def __init__(self, plan: Measured) -> None:
        self._plan = plan
        self._instance = plan.instance
        self._timeline = plan.instance.timeline

    @cached_property
    def short_names(self) -> list[str]:
        """A few letters for each job, all different."""
        return short_names(self._instance.jobs)

    @cached_property
    def days(self) -> list[Day]:
        """The days on which anything happens. Plain numbers make one day, and graphs one for every 48 periods."""
        instance = self._instance
        working = (self._plan.plan != instance.idle).sum(axis=1)
        is_used = (working > 0) | instance.headcount.any(axis=1)
        if not instance.present.all():
            is_used |= instance.present.any(axis=1)

        demand_changes = self._timeline.times[1:-1][np.diff(instance.headcount, axis=0).any(axis=1)]
        piece_ends = [time for pieces in self.pieces for piece in pieces for time in (piece.start, piece.end)]
        return days_of(self._timeline, working, is_used, changes=np.union1d(demand_changes, piece_ends))

    @cached_property
    def pieces(self) -> list[list[Piece]]:
        """For each worker, all their pieces in the order of time. Between two shifts there is none.

        A break is one that the rules ask for, or an absence of up to three hours within a shift.
        """
        instance = self._instance
        plan = self._plan.plan
        times = self._timeline.times.tolist()
        stays, places = runs(np.where((plan == instance.idle) & ~instance.present, _AWAY, plan))

        found: list[list[Piece]] = [[] for _ in instance.workers]
        for worker, first, last, place in np.column_stack([*stays, places]).tolist():
            start = times[first]
            end = times[last]
            if place == instance.idle:
                found[worker].append(Piece(kind="idle", start=start, end=end))
            elif place != _AWAY:
                found[worker].append(Piece(kind="job", start=start, end=end, job=place))
            elif self._is_break(first, last):
                found[worker].append(Piece(kind="break", start=start, end=end))

        for worker, start, end in self._plan.break_rows:
            found[worker] = _with_break(found[worker], Piece(kind="break", start=start, end=end))
        return found

    def rows(self, day: Day) -> dict[int, list[Piece]]:
        """The workers who are there on a day, each with their pieces, cut to that day."""
        found = {}
        for worker, pieces in enumerate(self.pieces):
            first = bisect_right(pieces, day.start, key=lambda piece: piece.end)
            last = bisect_left(pieces, day.end, key=lambda piece: piece.start)
            if first < last:
                found[worker] = [_within(piece, day.start, day.end) for piece in pieces[first:last]]
        return found

    def cover(self, day: Day) -> dict[int, list[Cover]]:
        """The jobs that are wanted or held on a day, each with its cover by column.

        Where that varies within a column, it is taken at the moment of the greatest shortage, then of the most people.
        """
        times = self._timeline.times
        wanted = self._instance.headcount
        load = self._plan._load
        firsts = np.maximum(np.searchsorted(times, day.edges[:-1], side="right") - 1, 0)
        lasts = np.minimum(np.searchsorted(times, day.edges[1:]), len(wanted))
        whole_day = slice(firsts[0], lasts[-1])
        jobs = np.flatnonzero(wanted[whole_day].any(axis=0) | load[whole_day].any(axis=0))

        found: dict[int, list[Cover]] = {job: [] for job in jobs.tolist()}
        for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
            present = load[first:last, jobs]
            lacking = self._plan.lacking[first:last, jobs]
            worst = first + np.lexsort((present, lacking), axis=0)[-1]
            counts = zip(load[worst, jobs].tolist(), wanted[worst, jobs].tolist(), strict=True)
            for columns, (there, needed) in zip(found.values(), counts, strict=True):
                columns.append(Cover(present=there, wanted=needed))
        return found

    def say(self, start: float, end: float) -> str:
        """A stretch of time in few words: "08:00 – 12:00", or "periods 3 to 5"."""
        if self._timeline.kind == "graph":
            return self._timeline.stretch(int(start), int(end)).removeprefix("in ")

        first, last = self._timeline._wording.stretch(start, end)
        return f"{first.removesuffix(_NEXT_DAY)} – {last}" if last.endswith(_NEXT_DAY) else f"{first} – {last}"

    def _is_break(self, first: int, last: int) -> bool:
        """Whether an absence in these periods lies within a shift."""
        timeline = self._timeline
        if not timeline._in_seconds or first == 0 or last == timeline.periods:
            return False
        return bool(timeline.times[last] - timeline.times[first] <= LONGEST_PAUSE)


def _within(piece: Piece, start: float, end: float) -> Piece:
    if start <= piece.start and piece.end <= end:
        return piece
    return piece._replace(start=max(piece.start, start), end=min(piece.end, end))


def _with_break(pieces: list[Piece], taken: Piece) -> list[Piece]:
    """The pieces, with a break in the place of what lay there."""
    before = [_within(piece, piece.start, taken.start) for piece in pieces if piece.start < taken.start]
    after = [_within(piece, taken.end, piece.end) for piece in pieces if piece.end > taken.end]
    return [*before, taken, *after]
