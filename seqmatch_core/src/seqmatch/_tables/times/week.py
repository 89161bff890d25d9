"""A week that repeats: whether Sunday night runs into the Monday with which the roster begins."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from seqmatch._model.intervals import Ints
from seqmatch._model.timeline import DAY, WEEK
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell
from seqmatch._tables.times.stretches import Stretches

_FIRST_DAYS = (0, 6, 5)
"""Monday, Sunday and Saturday. Of two that fit alike, the first is taken."""
_REMEDY = "If another Monday is meant, give dates in place of weekdays."


def week_repeats(demand: Stretches, shifts: Stretches, demand_table: Columns, shift_table: Columns) -> bool:
    """Whether rows that run past Sunday meet nothing there, but do meet the other table on the first Monday."""
    for own, other, table in [(shifts, demand, shift_table), (demand, shifts, demand_table)]:
        meeting = _meeting_on_monday(own, other)
        if not len(meeting):
            continue

        where = table.where(int(meeting[0]))
        if other.end.max() <= WEEK:
            table.report.warn(f"{where} runs past Sunday, and was read as going on at the start of the week. {_REMEDY}")
            return True
        if own is shifts and demand.start.min() < shifts.start.min():
            table.report.warn(
                f"{where} runs past Sunday into the next week, so it does not serve the first Monday. "
                "If it should, end it at 24:00, and add a row for Monday."
            )
    return False


def first_weekday(tables: Iterable[tuple[Columns, Stretches]]) -> int:
    """Sunday or Saturday, if in some table each person's or job's days are in order only from that day. Else Monday."""
    for columns, rows in tables:
        names = columns.cells("worker" if "worker" in columns.found else "job")
        days: defaultdict[Cell, list[int]] = defaultdict(list)
        for row, start, _ in sorted(rows.tolist()):
            days[names[row]].append(int(start // DAY))
        if first := next((first for first in _FIRST_DAYS if _are_in_order(days.values(), first)), 0):
            return first
    return 0


def _are_in_order(lists: Iterable[list[int]], first: int) -> bool:
    return all(days == sorted(days, key=lambda day: (day - first) % 7) for days in lists)


def into_week(rows: Stretches) -> Stretches:
    moved = rows.moved(-WEEK * (rows.start >= WEEK))
    return moved.wrapped(np.ones(len(rows.row), bool), 0, WEEK)


def _meeting_on_monday(own: Stretches, other: Stretches) -> Ints:
    """The rows whose part past Sunday would, a week earlier, overlap a row of the other table."""
    return own.row[own.end - WEEK > other.start.min(initial=np.inf)]
