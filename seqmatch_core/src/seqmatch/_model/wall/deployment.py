"""A plan as it hangs on the wall: who does what through each day, and how each job is covered."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Floats
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.solution import BaseSolution
from seqmatch._model.spoken import say_clock, say_date
from seqmatch._model.timeline import DAY
from seqmatch._model.wall.colours import colours
from seqmatch._model.wall.dates import date_of
from seqmatch._model.wall.days import Day, days_of, stretched
from seqmatch._model.wall.pieces import Piece as Piece
from seqmatch._model.wall.pieces import pieces_of, within
from seqmatch._model.wall.shifts import PlannedShift, shifts_of
from seqmatch._model.wall.short_names import BREAK, short_names

_NEXT_DAY = " next day"
"""A stretch says this once, at its end, since a slip is narrow."""


class Cover(NamedTuple):
    """The people on one job in one column."""

    present: int
    wanted: int

    @property
    def kind(self) -> Literal["short", "covered", "over"]:
        if self.present == self.wanted:
            return "covered"
        return "short" if self.present < self.wanted else "over"


@dataclass(frozen=True, kw_only=True)
class DaySheet(Day):
    """A day with the shifts that start on it. It runs on until the last of them ends, so that no night is cut."""

    shifts: list[PlannedShift]

    @cached_property
    def rows(self) -> dict[int, list[Piece]]:
        """The workers who are needed, each with their pieces."""
        found: dict[int, list[Piece]] = {}
        for shift in self.shifts:
            if shift.is_needed:
                found.setdefault(shift.worker, []).extend(shift.pieces)
        return found

    @property
    def not_needed(self) -> list[int]:
        """The workers who could be called in, and are not."""
        return list(dict.fromkeys(shift.worker for shift in self.shifts if shift.worker not in self.rows))


class Deployment:
    """A `Solution` or a `Verdict` laid out by days, for formats that show it to people.

    `date` gives dates to a roster of clock times or weekdays, as `--date` does.
    """

    break_mark = BREAK
    """What stands for a break beside the short names."""

    def __init__(self, plan: RecordedPlan, date: date | None = None) -> None:
        self._plan = plan
        self._instance = plan.instance
        self._timeline = plan.instance.timeline
        self._split = cache(self._timeline._wording.split)
        self._clock = cache(lambda time: say_clock(self._split(time)[1]))
        self._date = date

    @staticmethod
    def colours(instance: BaseInstance) -> list[str]:
        """A light colour for each job, like "#a5cdf5". It is the same in every plan of the instance."""
        return colours(len(instance.jobs))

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
        for start, end in {(shift.start, shift.end) for shift in self.shifts if shift.is_needed}:
            is_used[slice(*np.searchsorted(self._timeline.times, [start, end]))] = True
        days = days_of(self._timeline, working, is_used, self._changes)
        if self._timeline.kind == "clock" and self._date:
            return [replace(day, name=self.day_name(day.start)) for day in days]
        return days

    @cached_property
    def shifts(self) -> list[PlannedShift]:
        """By worker, then by time. Their pieces also tell walks from idleness, and hold the reported absences."""
        return shifts_of(self._instance, self._all_pieces)

    @cached_property
    def published_shifts(self) -> list[PlannedShift]:
        """The `shifts` of the plan that this one revises, if it is a revision."""
        plan = self._plan
        if not isinstance(plan, BaseSolution) or plan._revision is None:
            return []
        pieces = pieces_of(
            self._instance,
            plan._revision.published,
            plan.published_break_rows,
            plan.absent_rows,
        )
        return shifts_of(self._instance, pieces)

    @cached_property
    def sheets(self) -> list[DaySheet]:
        """One for each of the `days`. Only a shift that is longer than a day is cut, where the days end."""
        by_day: list[list[PlannedShift]] = [[] for _ in self.days]
        for shift in self.shifts:
            if self._timeline._in_seconds and shift.end - shift.start <= DAY:
                by_day[self.day_of(shift.start)].append(shift)
                continue
            for day, shifts in zip(self.days, by_day, strict=True):
                if pieces := within(shift.pieces, day.start, day.end):
                    shifts.append(PlannedShift(worker=shift.worker, pieces=pieces, is_needed=shift.is_needed))

        sheets = []
        for day, shifts in zip(self.days, by_day, strict=True):
            end = max((shift.end for shift in shifts if shift.is_needed), default=day.end)
            whole = stretched(day, end, self._timeline, self._changes)
            sheets.append(DaySheet(name=day.name, edges=whole.edges, labels=whole.labels, shifts=shifts))
        return sheets

    def day_of(self, time: float) -> int:
        """The position of the last day that has begun by this time, or else of the first."""
        return max(bisect_right(self.days, time, key=lambda day: day.start) - 1, 0)

    @cached_property
    def pieces(self) -> list[list[Piece]]:
        """For each worker, their jobs, breaks and idleness in the order of time. Between two shifts there is none."""
        return [[piece for piece in own if piece.kind != "absent"] for own in self._all_pieces]

    def rows(self, day: Day) -> dict[int, list[Piece]]:
        """The workers who are there on a day, each with their `pieces`, cut to that day."""
        found = {}
        for worker, pieces in enumerate(self.pieces):
            first = bisect_right(pieces, day.start, key=lambda piece: piece.end)
            last = bisect_left(pieces, day.end, key=lambda piece: piece.start)
            if first < last:
                found[worker] = within(pieces[first:last], day.start, day.end)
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

    def cover_runs(self, day: Day) -> dict[int, list[tuple[float, float, Cover]]]:
        """Like `cover`, with columns that agree made one: each run's start, end and cover. Empty runs are left out."""
        found: dict[int, list[tuple[float, float, Cover]]] = {}
        for job, columns in self.cover(day).items():
            found[job] = []
            first = 0
            for cover, run in groupby(columns):
                last = first + len(list(run))
                if cover.present or cover.wanted:
                    found[job].append((day.edges[first], day.edges[last], cover))
                first = last
        return found

    def say(self, start: float, end: float) -> str:
        """A stretch of time in few words: "08:00 – 12:00", or "periods 3 to 5"."""
        if self._timeline.kind == "graph":
            return self._timeline.stretch(int(start), int(end)).removeprefix("in ")

        first, last = self._timeline._wording.stretch(start, end)
        return f"{first.removesuffix(_NEXT_DAY)} – {last}" if last.endswith(_NEXT_DAY) else f"{first} – {last}"

    def say_hours(self, start: float, end: float) -> str:
        """Like `say`, but without the day, for where a heading tells that: "22:00 – 06:00"."""
        if not self._timeline._in_seconds or end - start > DAY:
            return self.say(start, end)
        closes = self._clock(end)
        return f"{self._clock(start)} – {'24:00' if closes == '00:00' else closes}"

    def say_on(self, day: Day, start: float, end: float) -> str:
        """A stretch under the heading of a day. If it starts after that day's midnight, it names its own day."""
        if not self._timeline._in_seconds or self._split(start)[0] == self._split(day.start)[0]:
            return self.say_hours(start, end)
        return self.say_shift(start, end)

    def say_shift(self, start: float, end: float) -> str:
        """A stretch with the calendar day on which it starts, if days have names: "Wed 3 Mar, 22:00 – 06:00"."""
        if self._timeline._in_seconds and self.days[0].name and end - start <= DAY:
            return f"{self.day_name(start)}, {self.say_hours(start, end)}"
        return self.say(start, end)

    def heading(self, day: Day) -> str:
        """The day's name, and that of the next if it runs past midnight: "Wed 3 Mar, into Thu 4 Mar"."""
        if not day.name or not self._timeline._in_seconds:
            return day.name
        last = self.day_name(day.end - 1, since=day.start)
        return day.name if last == day.name else f"{day.name}, into {last}"

    def date_at(self, time: float, since: float | None = None) -> date | None:
        """The local date of a time, or None if the plan has no dates. For the end of a stretch, give its start too."""
        first_day, _ = self._split(time if since is None else since)
        first = date_of(first_day, self._timeline, self._date)
        return first and first + timedelta(days=self._split(time)[0] - first_day)

    def day_name(self, time: float, since: float | None = None) -> str:
        """The name of a time's calendar day: "Wed 3 Mar", "Sat" or "day 3"."""
        found = self.date_at(time, since) if self._timeline.kind == "clock" else None
        return say_date(found) if found else self._timeline._wording.day(self._split(time)[0])

    @cached_property
    def _all_pieces(self) -> list[list[Piece]]:
        plan = self._plan
        return pieces_of(self._instance, plan.plan, plan.break_rows, plan.absent_rows)

    @cached_property
    def _changes(self) -> Floats:
        """The times at which demand or anybody's piece changes."""
        of_demand = self._timeline.times[1:-1][np.diff(self._instance.headcount, axis=0).any(axis=1)]
        pieces = (piece for shift in self.shifts if shift.is_needed for piece in shift.pieces)
        return np.union1d(of_demand, list({time for piece in pieces for time in (piece.start, piece.end)}))
