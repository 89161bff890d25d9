"""From the times of a roster's tables to one timeline, and to each row's periods on it."""

from contextlib import suppress
from dataclasses import dataclass
from statistics import mode
from typing import Any, Literal

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Floats, Ints
from seqmatch._model.limits import MAX_PERIODS, check_size
from seqmatch._model.timeline import DAY, Timeline
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Columns
from seqmatch._tables.cells.values import CellError
from seqmatch._tables.times.day import best_day_start, into_day
from seqmatch._tables.times.reader import TimeColumn, TimeReader, stretches
from seqmatch._tables.times.stamps import stamp

_FRAME = ("demand", "availability")
"""The tables that say how far the plan runs."""
_KIND: dict[str, Literal["clock", "date", "number"]] = {"date": "date", "zoned": "date", "number": "number"}


@dataclass(frozen=True)
class Schedule:
    timeline: Timeline
    periods: dict[str, Ints]
    """For each table, rows of: its row, first period, period after the last. A boundary starts and ends at once."""


def schedule(tables: dict[str, Columns], report: Report, day_start: Any, order: str | None) -> Schedule:
    """Raises InputError with every fault that the report holds by then."""
    columns: dict[str, tuple[TimeColumn, TimeColumn]] = {}
    for name, table in tables.items():
        first = TimeColumn(table, "time" if name == "boundaries" else "start", order)
        columns[name] = first, first if name == "boundaries" else TimeColumn(table, "end", order, first)
    every = list(dict.fromkeys(column for pair in columns.values() for column in pair))
    reader = TimeReader(every, report, order, None if day_start is None else True)
    moments = {column: reader.moments(column) for column in every}
    kind = reader.one_kind(list(moments.items()))
    rows = {
        name: [moment and (moment.value, moment.value) for moment in moments[a]]
        if a is b
        else stretches(a, b, moments[a], moments[b])
        for name, (a, b) in columns.items()
    }
    report.stop_if_faulty()
    timed = {name: [(row, *pair) for row, pair in enumerate(pairs) if pair] for name, pairs in rows.items()}
    if kind == "clock":
        ends = {name: [moment.value for moment in moments[b] if moment] for name, (_, b) in columns.items()}
        timed = _one_day(timed, ends, day_start, report)
    elif day_start is not None:
        raise InputError("--day-start is for rosters in clock times, and this one has dates or numbers. Leave it out.")
    if kind == "week":
        report.note("Times count on from the start of Monday, or of day 1: 32:00 is 08:00 on the day after.")
    offsets: dict[float, int] = {}
    for name, both in columns.items() if kind == "zoned" else ():
        for side, column in enumerate(both):  # by the row's own time, as an end may have moved to the next day
            offsets |= {row[1 + side]: found.offset or 0 for row in timed[name] if (found := moments[column][row[0]])}
    return _on_timeline(timed, tables, kind, offsets, report)


def _one_day(
    timed: dict[str, list[tuple[int, float, float]]], written_ends: dict[str, list[float]], given: Any, report: Report
) -> dict[str, list[tuple[int, float, float]]]:
    """Fit the rows into one day, if any runs past midnight or the user says where the day starts.

    A row written with a time past 24:00 says which day it means, and stays where it is.
    """
    frame = [(row, a, b, written_ends[name][row]) for name in _FRAME for row, a, b in timed.get(name, ())]
    if given is not None:
        day_start = _day_start(given)
    elif any(written <= DAY < b for _, _, b, written in frame):
        day_start = best_day_start([(a, b) for _, a, b, _ in frame])
        shown = Timeline("clock", np.array([0.0, DAY])).show(day_start)
        report.note(f"Rows run past midnight, so the day starts at {shown}; --day-start changes that.")
    else:
        day_start = None
    opens = min(a for _, a, _, _ in frame)
    fitted: dict[str, list[tuple[int, float, float]]] = {}
    for name, rows in timed.items():
        fitted[name] = []
        for row, a, b in rows:
            if a >= DAY or written_ends[name][row] > DAY:
                pieces = [(a, b)]
            elif day_start is None:  # a pin at 02:00 in a night that was written as 22:00 to 30:00
                pieces = [(a + DAY, b + DAY) if b <= opens and any(b + DAY <= e for _, _, e, _ in frame) else (a, b)]
            else:
                pieces = into_day(a, b, day_start)
            fitted[name] += [(row, *piece) for piece in pieces]
    return fitted


def _day_start(given: Any) -> float:
    with suppress(CellError):
        found = stamp(given)
        seconds = 3600 * found.number if found.clock is None and found.number is not None else found.clock
        if not found.day and seconds is not None and 0 <= seconds <= DAY:
            return seconds % DAY
    raise InputError(f"The day start {given!r} is no clock time. Write it like 06:00.")


def _on_timeline(
    timed: dict[str, list[tuple[int, float, float]]],
    tables: dict[str, Columns],
    kind: str,
    offsets: dict[float, int],
    report: Report,
) -> Schedule:
    arrays = {name: np.array(rows, float).reshape(-1, 3) for name, rows in timed.items()}
    frame = np.concatenate([arrays[name][:, 1:].ravel() for name in _FRAME if name in arrays])
    first, last = frame.min(), frame.max()
    if "pins" in arrays and len(arrays["pins"]):  # a pin outside the day is kept, and shows up as impossible
        first, last = min(first, arrays["pins"][:, 1].min()), max(last, arrays["pins"][:, 2].max())
    times = np.unique(np.concatenate([rows[:, 1:].ravel() for rows in arrays.values()]).clip(first, last))
    check_size("periods", len(times) - 1, MAX_PERIODS)
    periods = {}
    for name, rows in arrays.items():
        inside = (rows[:, 2] > first) & (rows[:, 1] < last)
        for row in rows[~inside & ((rows[:, 2] < first) | (rows[:, 1] > last)), 0].astype(int).tolist():
            report.warn(f"{tables[name].where(row)} lies outside the times of demand and availability.")
        at = np.searchsorted(times, rows[inside, 1:].clip(first, last))
        periods[name] = np.column_stack([rows[inside, 0].astype(int), at])
    return Schedule(Timeline(_KIND.get(kind, "clock"), times, offsets=_shown_offsets(times, offsets)), periods)


def _shown_offsets(times: Floats, written: dict[float, int]) -> tuple[int, ...]:
    """The offset of each time as it was written, if only clock changes part them. Mixed zones show as the local one."""
    offsets = [written[time] for time in times.tolist()] if written else []
    jumps = np.diff(offsets)
    if (abs(jumps) > 3600).any() or (np.diff(times[np.flatnonzero(jumps)]) < 28 * DAY).any():
        return (mode(filter(None, offsets)),) * len(times)
    return tuple(offsets)
