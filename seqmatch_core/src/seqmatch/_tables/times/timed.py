"""The tables that hold times, read together into stretches of one kind."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from seqmatch._model.intervals import Bools
from seqmatch._model.timeline import DAY
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.times.column import TimeColumn
from seqmatch._tables.times.ends import through_last_days, with_last_days, with_last_minutes
from seqmatch._tables.times.numerals import Numerals
from seqmatch._tables.times.reader import Kind, Moment, Moments, TimeReader, one_kind, other_kind
from seqmatch._tables.times.stretches import Stretches, instants, stretches


class Role(Enum):
    """What the times of a table do to the timeline."""

    FRAME = auto()
    """They say how far the plan runs."""
    WIDENS = auto()
    """The plan is widened to hold them: a pin outside the day is kept, and shows up as impossible."""
    CUTS = auto()
    """They are boundaries. A row outside the plan gets a warning."""
    ASIDE = auto()
    """They are boundaries where they fall into the plan. An end includes its day. Other kinds of time are left out."""
    WINDOW = auto()
    """They are no boundaries."""


@dataclass(frozen=True)
class TimedTable:
    """A table, and the fields of its times. With only one of the two, its rows are instants."""

    columns: Columns
    role: Role
    start: str | None = "start"
    end: str | None = "end"


@dataclass(frozen=True)
class Times:
    """The rows of several tables, not yet fitted into a day or a week."""

    kind: Kind
    numbers_days: bool
    rows: dict[str, Stretches]
    past_24: dict[str, Bools]
    """For each stretch, whether its end was written past 24:00."""
    whole_days: dict[str, Bools]
    """For each stretch of an aside, whether it was written as days without times."""
    offsets: dict[float, int]
    """For dates with UTC offsets, that of each time."""


def read_times(tables: Mapping[str, TimedTable], report: Report, order: str | None, as_clock: bool) -> Times:
    """Raises InputError with every fault that the report holds by then."""
    columns = {name: _time_columns(table, order) for name, table in tables.items()}
    main = [column for name, own in columns.items() if tables[name].role is not Role.ASIDE for column in own]
    asides = [column for own in columns.values() for column in own if column not in main]
    reader = TimeReader(main, report, order=order, numerals=Numerals.CLOCK if as_clock else None, asides=asides)

    moments = {column: reader.moments(column) for column in main}
    kind = one_kind(moments)
    local = _usual_offset(moments) if kind == "zoned" else 0
    for column in asides:
        moments[column] = _of_kind(column, reader.moments(column), kind, local)
    if kind != "number":
        moments = with_last_minutes(moments)

    rows = {}
    past_24 = {}
    whole_days = {}
    offsets: dict[float, int] = {}
    for name, own in columns.items():
        starts = moments[own[0]]
        ends = _ends(tables[name], own[-1], starts, moments[own[-1]])
        rows[name] = stretches(own[-1], starts, ends) if len(own) == 2 else instants(ends)
        past_24[name] = np.array([bool(end and end.value > DAY) for end in ends], bool)[rows[name].row]
        if tables[name].role is Role.ASIDE:
            are_days = [
                all(found and found.is_whole_day for found in row) for row in zip(*(c.stamps for c in own), strict=True)
            ]
            whole_days[name] = np.array(are_days, bool)[rows[name].row]
        if kind == "zoned":
            offsets |= _offsets(rows[name], starts, ends)
    report.stop_if_faulty()
    return Times(
        kind=kind, numbers_days=reader.numbers_days, rows=rows, past_24=past_24, whole_days=whole_days, offsets=offsets
    )


def _time_columns(table: TimedTable, order: str | None) -> list[TimeColumn]:
    columns: list[TimeColumn] = []
    for field in filter(None, [table.start, table.end]):
        columns.append(TimeColumn(table.columns, field, order, start=columns[0] if columns else None))
    return columns


def _ends(table: TimedTable, column: TimeColumn, starts: Moments, ends: Moments) -> Moments:
    if table.end is None:
        return ends
    if table.role is Role.ASIDE:
        return through_last_days(column, ends)
    return with_last_days(column, starts, ends)


def _usual_offset(read: Mapping[TimeColumn, Moments]) -> int:
    return next((moment.offset for moments in read.values() for moment in moments if moment and moment.offset), 0)


def _of_kind(column: TimeColumn, moments: Moments, kind: Kind, local: int) -> Moments:
    """The moments of an aside that are of the roster's kind. Beside UTC offsets, a date without one is local."""
    lenient = column.columns.leniently("it was left out")
    fitting: Moments = []
    for row, moment in enumerate(moments):
        if moment is None or moment.kind == kind:
            fitting.append(moment)
        elif moment.kind == "date" and kind == "zoned":
            fitting.append(replace(moment, kind=kind, value=moment.value - local, offset=local))
        else:
            lenient.complain(row, column.field, other_kind(moment.kind, kind))
            fitting.append(None)
    return fitting


def _offsets(rows: Stretches, starts: Moments, ends: Moments) -> dict[float, int]:
    """By the rows' own times, as an end may have moved to the next day."""

    def offset(moment: Moment | None) -> int:
        return (moment and moment.offset) or 0

    of_starts = {start: offset(starts[row]) for row, start, _ in rows.tolist()}
    return of_starts | {end: offset(ends[row]) for row, _, end in rows.tolist()}
