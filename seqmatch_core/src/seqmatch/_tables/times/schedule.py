"""From the times of a roster's tables to one timeline, and to each row's periods on it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from statistics import mode
from typing import Any, Literal

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Floats, Intervals
from seqmatch._model.limits import MAX_PERIODS, check_size
from seqmatch._model.spoken import say_clock
from seqmatch._model.timeline import DAY, HOUR, Timeline
from seqmatch._tables.cells.report import Report
from seqmatch._tables.times.day import Day, best_day_start, typed_day_start
from seqmatch._tables.times.nights import leave_by_nights, small_hours_moved
from seqmatch._tables.times.reader import Kind
from seqmatch._tables.times.stretches import Stretches
from seqmatch._tables.times.timed import Role, TimedTable, Times, read_times
from seqmatch._tables.times.week import first_weekday, into_week, week_repeats

_TIMELINE_KINDS: dict[Kind, Literal["clock", "date", "number"]] = {
    "clock": "clock",
    "week": "clock",
    "date": "date",
    "zoned": "date",
    "number": "number",
}
_BETWEEN_CLOCK_CHANGES = 28 * DAY


@dataclass(frozen=True)
class Schedule:
    timeline: Timeline
    rows: dict[str, Stretches]
    """For each table, its rows in the timeline's units. They may lie outside it."""

    @property
    def in_seconds(self) -> bool:
        return self.timeline.kind != "number"

    def periods(self, table: str) -> Intervals:
        """The rows of a table that reach into the plan, keyed by row. An instant starts and ends at once."""
        times = self.timeline.times
        rows = self.rows.get(table, Stretches.of([]))
        rows = rows.take((rows.end > times[0]) & (rows.start < times[-1]))
        start = np.searchsorted(times, rows.start)
        end = np.searchsorted(times, np.minimum(rows.end, times[-1]))
        return Intervals(key=rows.row, start=start, end=end)


def schedule(tables: Mapping[str, TimedTable], report: Report, day_start: Any, order: str | None) -> Schedule:
    """Raises InputError with every fault that the report holds by then."""
    read = read_times(tables, report, order, as_clock=day_start is not None)
    if read.kind == "number" and day_start is not None:
        raise InputError("--day-start is for clock times and dates, and this roster has plain numbers. Leave it out.")
    if read.kind != "clock" and read.kind != "number":
        read = replace(read, rows=read.rows | _by_nights(tables, read))

    rows = read.rows
    if read.kind == "clock":
        day = _day(tables, read, day_start, report)
        rows = {name: day.fit(own, read.past_24[name]) for name, own in rows.items()}
    if read.kind == "week":
        rows = _in_week(tables, read, report)

    times = _boundaries(tables, rows, report)
    has_weekdays = read.kind == "week" and not read.numbers_days
    listed = (
        (tables[name].columns, read.rows[name]) for name in ("demand", "availability", "shifts") if name in tables
    )
    timeline = Timeline(
        kind=_TIMELINE_KINDS[read.kind],
        times=times,
        offsets=_shown_offsets(times, read.offsets),
        weekdays=has_weekdays,
        first_weekday=first_weekday(listed) if has_weekdays else 0,
        day_start=None if day_start is None else typed_day_start(day_start),
    )
    return Schedule(timeline=timeline, rows=rows)


def _by_nights(tables: Mapping[str, TimedTable], read: Times) -> dict[str, Stretches]:
    """The rows that change because a night belongs to the day on which it starts."""
    rows = {name: read.rows[name] for name in ("availability", "shifts") if name in tables}
    if read.kind != "zoned" and "demand" in tables:
        rows = {name: small_hours_moved((tables[name].columns, own), read.rows["demand"]) for name, own in rows.items()}
    if "absence" in tables:
        shifts = {name: (tables[name].columns, own) for name, own in rows.items()}
        leave = (tables["absence"].columns, read.rows["absence"])
        rows["absence"] = leave_by_nights(leave, read.whole_days["absence"], shifts)
    return rows


def _with_role(tables: Mapping[str, TimedTable], *roles: Role) -> list[str]:
    return [name for name, table in tables.items() if table.role in roles]


def _day(tables: Mapping[str, TimedTable], read: Times, given: Any, report: Report) -> Day:
    """The day has a start if the user gives one, or if any row runs past midnight."""
    frame = _with_role(tables, Role.FRAME)
    start = np.concatenate([read.rows[name].start for name in frame])
    end = np.concatenate([read.rows[name].end for name in frame])
    past_24 = np.concatenate([read.past_24[name] for name in frame])

    day_start = None
    if given is not None:
        day_start = typed_day_start(given)
    elif ((end > DAY) & ~past_24).any():
        day_start = best_day_start(start, end)
        report.note(f"Rows run past midnight, so the day starts at {say_clock(day_start)}; --day-start changes that.")
    return Day(start=day_start, first=start.min(), last=end.max())


def _in_week(tables: Mapping[str, TimedTable], read: Times, report: Report) -> dict[str, Stretches]:
    if read.numbers_days:
        report.note("Times count on from the start of day 1: 32:00 is 08:00 on the day after.")
    if read.numbers_days or "availability" not in tables:
        return read.rows
    repeats = week_repeats(
        demand=read.rows["demand"],
        shifts=read.rows["availability"],
        demand_table=tables["demand"].columns,
        shift_table=tables["availability"].columns,
    )
    return {name: into_week(rows) for name, rows in read.rows.items()} if repeats else read.rows


def _boundaries(tables: Mapping[str, TimedTable], rows: dict[str, Stretches], report: Report) -> Floats:
    def times_of(*roles: Role) -> Floats:
        return np.concatenate([np.r_[rows[name].start, rows[name].end] for name in _with_role(tables, *roles)])

    extent = times_of(Role.FRAME, Role.WIDENS)
    first, last = extent.min(), extent.max()
    times = np.unique(times_of(Role.FRAME, Role.WIDENS, Role.CUTS, Role.ASIDE).clip(first, last))
    check_size("periods", len(times) - 1, MAX_PERIODS)

    for name in _with_role(tables, Role.CUTS):
        own = rows[name]
        is_before = (own.start < first) & (own.end <= first)
        is_after = (own.start >= last) & (own.end > last)
        for row in own.row[is_before | is_after].tolist():
            where = tables[name].columns.where(row)
            report.warn(f"{where} lies outside the times of demand and availability. Mend or delete it.")
    return times


def _shown_offsets(times: Floats, written: dict[float, int]) -> tuple[int, ...]:
    """The offset of each time as it was written, if only clock changes part them. Mixed zones show as the local one."""
    if not written:
        return ()
    offsets = [written[time] for time in times.tolist()]
    jumps = np.diff(offsets)
    between_jumps = np.diff(times[np.flatnonzero(jumps)])
    if (abs(jumps) > HOUR).any() or (between_jumps < _BETWEEN_CLOCK_CHANGES).any():
        return (mode(filter(None, offsets)),) * len(times)
    return tuple(offsets)
