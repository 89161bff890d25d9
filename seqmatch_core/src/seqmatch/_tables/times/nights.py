"""A night belongs to the day on which it starts: for leave, and for small hours under the evening's date."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from seqmatch._model.intervals import Bools
from seqmatch._model.timeline import DAY, HOUR
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import text
from seqmatch._tables.times.stretches import LONGEST_NIGHT, Stretches

_DAWN = 6 * HOUR
"""The small hours start before this."""

TimedRows = tuple[Columns, Stretches]


def leave_by_nights(leave: TimedRows, is_whole_days: Bools, shifts: Mapping[str, TimedRows]) -> Stretches:
    """Whole days off take in the night shift that starts on the last, and spare the one that ends on the first."""
    nights: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for columns, rows in shifts.values():
        names = _workers(columns)
        for row, start, end in rows.take(rows.end - rows.start <= LONGEST_NIGHT).tolist():
            nights[names[row]].append((start, end))

    columns, rows = leave
    names = _workers(columns)
    starts, ends = rows.start.copy(), rows.end.copy()
    for index in np.flatnonzero(is_whole_days).tolist():
        own = nights[names[rows.row[index]]]
        for times in (starts, ends):
            times[index] = max((end for start, end in own if start < times[index] < end), default=times[index])
    return Stretches(row=rows.row, start=starts, end=ends)


def small_hours_moved(shifts: TimedRows, demand: Stretches) -> Stretches:
    """A shift like 01:00 to 04:00 that meets no demand but the end of its date's night is in that night."""
    columns, rows = shifts
    is_early = (rows.start % DAY < _DAWN) & (rows.end - rows.start <= _DAWN)
    if "date" not in columns.found or not is_early.any():
        return rows

    nights = demand.take((demand.start // DAY < (demand.end - 1) // DAY) & (demand.end - demand.start <= LONGEST_NIGHT))
    is_in_the_plan = rows.start >= demand.start.min() // DAY * DAY
    moves = np.zeros(len(rows.row), bool)
    for index in np.flatnonzero(is_early & is_in_the_plan).tolist():
        start, end = rows.start[index], rows.end[index]
        if (
            not _meets(demand, start, end)
            and _meets(nights, start + DAY, end + DAY)
            and not _has_a_row(rows, start + DAY)
        ):
            moves[index] = True
            row = int(rows.row[index])
            columns.report.warn(
                f"{columns.where(row)}: {columns.shown(row, 'start')} to {columns.shown(row, 'end')} was read as after "
                "midnight, in the night that starts on that date. Write the next date, if that is what is meant."
            )
    return rows.moved(DAY * moves)


def _meets(rows: Stretches, start: float, end: float) -> bool:
    return bool(((rows.start < end) & (start < rows.end)).any())


def _has_a_row(rows: Stretches, start: float) -> bool:
    """A shift at the same time on the next date shows that such shifts have their own dates."""
    return bool((rows.start == start).any())


def _workers(columns: Columns) -> list[str]:
    return [text(cell).casefold() for cell in columns.cells("worker")]
