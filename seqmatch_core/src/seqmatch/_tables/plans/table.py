"""Plan tables, read against the instance that they belong to."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from seqmatch._model.instance import BaseInstance
from seqmatch._model.rows import PlanRow
from seqmatch._model.solution import BaseSolution
from seqmatch._model.timeline import DAY, MINUTE, Timeline
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.from_python import table_of
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table
from seqmatch._tables.cells.values import CellError, text
from seqmatch._tables.plans.placing import is_one_day, nearest_order, numerals_on, only_weekday, period_of, placed
from seqmatch._tables.times.column import DATE_FIELDS, TimeColumn
from seqmatch._tables.times.reader import Moment, Moments, TimeReader
from seqmatch._tables.times.stretches import Stretches, stretches

_BY_TIME = ("worker", "job", "start", "end")
_BY_PERIOD = ("period", "worker", "job")


def plan_from_rows(plan: Any, instance: BaseInstance) -> list[PlanRow]:
    """The rows of a solution, or of a plan as Python's tuples, dicts or a data frame."""
    if isinstance(plan, BaseSolution):
        plan = _edges(plan) if plan.instance.timeline.kind == "graph" else plan.assignments
    elif isinstance(plan, Iterator):
        plan = list(plan)

    first = plan[0] if isinstance(plan, list | tuple) and plan else ()
    by_period = instance.timeline.kind == "graph" and isinstance(first, list | tuple) and len(first) == len(_BY_PERIOD)
    return read_plan_table(table_of("The plan", plan, _BY_PERIOD if by_period else _BY_TIME), instance)


def _edges(plan: BaseSolution) -> list[dict[str, str]]:
    labels = plan.instance.timeline.labels
    return [
        {"period": label, "worker": row.worker, "job": row.job}
        for row in plan._rows()
        for label in labels[int(row.start) : int(row.end)]
    ]


def read_plan_table(table: Table, instance: BaseInstance) -> list[PlanRow]:
    """Rows of worker, job, start and end; for graphs also of period, worker and job. A row without a job is idle."""
    report = Report()
    timeline = instance.timeline
    by_period = timeline.kind == "graph" and not table.has_columns("start", "end")
    columns = Columns.of(table, report, _BY_PERIOD) if by_period else Columns.of(table, report, _BY_TIME, DATE_FIELDS)
    report.stop_if_faulty()
    assert columns is not None

    columns = columns.only(row for row, job in enumerate(columns.cells("job")) if text(job))
    workers = _known(columns.names("worker"), instance.workers)
    jobs = _known(columns.names("job"), instance.jobs)
    rows = _periods(columns, timeline) if by_period else _stretches(columns, timeline).tolist()
    report.stop_if_faulty()
    return [
        PlanRow(worker=workers[row], job=jobs[row], start=start, end=end, where=columns.where(row))
        for row, start, end in rows
    ]


def _known(written: list[str], names: tuple[str, ...]) -> list[str]:
    exact = set(names)
    folded = {name.casefold(): name for name in reversed(names)}
    return [name if name in exact else folded.get(name.casefold(), name) for name in written]


def _periods(columns: Columns, timeline: Timeline) -> list[tuple[int, float, float]]:
    labels = {label: period for period, label in enumerate(timeline.labels)}
    periods = columns.read("period", lambda cell: period_of(cell, labels), 0)
    return [(row, period, period + 1) for row, period in enumerate(periods)]


def _stretches(columns: Columns, timeline: Timeline) -> Stretches:
    start = TimeColumn(columns, "start", None)
    end = TimeColumn(columns, "end", None, start)
    seen = start.sightings()
    order = nearest_order([sighting.stamp for sighting in seen], timeline)
    reader = TimeReader([], columns.report, order=order, numerals=numerals_on(timeline))
    if numbered := [sighting.row for sighting in seen if sighting.stamp.numbered]:  # the roster may count from 0 or 1
        columns.complain(numbered[0], "date", "is a day's number. In a plan, name the weekday, or count on past 24:00.")

    written_starts = reader.moments(start)
    written_ends = reader.moments(end)
    counts_on = any(moment and moment.value > DAY for moment in written_ends)
    midnight = _midnight_of_bare_times([*written_starts, *written_ends], timeline)
    starts = _placed(start, [_from(midnight, moment, latest=DAY - 1) for moment in written_starts], timeline)
    ends = _placed(end, [_from(midnight, moment, latest=DAY) for moment in written_ends], timeline)
    if timeline.kind in ("clock", "date"):
        ends = _until_midnight(starts, ends, timeline)
    rows = stretches(end, starts, ends)
    if not is_one_day(timeline):
        return rows

    first, last = timeline.times[[0, -1]].tolist()
    if only_weekday(timeline):
        if counts_on or any(sighting.stamp.has_day for sighting in seen):
            return rows
    elif counts_on:
        _check_same_day(rows, timeline, columns)
    return rows.moved(DAY * ((rows.end <= first) & (rows.end + DAY <= last)))


def _midnight_of_bare_times(moments: Moments, timeline: Timeline) -> float:
    """On a roster for one weekday, a bare clock time is on that day. But in a plan of more days it is on Monday."""
    midnight = only_weekday(timeline)
    times = [moment.value for moment in moments if moment and moment.kind == "clock"]
    counted_on = [time for time in times if time > DAY]
    if not counted_on:
        return midnight

    has_other_days = any(not midnight <= time <= midnight + 2 * DAY for time in counted_on)
    follows_monday = midnight == DAY
    are_few_edits = len(times) - len(counted_on) < len(counted_on)
    return midnight if are_few_edits and not has_other_days and not follows_monday else 0.0


def _from(midnight: float, moment: Moment | None, latest: float) -> Moment | None:
    """A bare clock time, which is one up to `latest`, counted from this midnight."""
    if moment and moment.kind == "clock" and moment.value <= latest:
        return replace(moment, value=midnight + moment.value)
    return moment


def _placed(column: TimeColumn, written: Moments, timeline: Timeline) -> Moments:
    moments: Moments = []
    for row, moment in enumerate(written):
        try:
            moments.append(moment and placed(moment, timeline))
        except CellError as error:
            moments.append(None)
            column.complain(row, str(error))
    return moments


def _until_midnight(starts: Moments, ends: Moments, timeline: Timeline) -> Moments:
    """An end at 23:59 is midnight, as in a roster, unless something starts or ends at that very time."""
    boundaries = set(timeline.times.tolist())
    exact = boundaries | {start.value for start in starts if start}
    offsets = set(timeline.offsets or [0])

    def mended(end: Moment) -> Moment:
        for midnight in (end.value + MINUTE, end.value + 1):
            if midnight in boundaries and any((midnight + offset) % DAY == 0 for offset in offsets):
                return replace(end, value=midnight)
        return end

    return [mended(end) if end and end.value not in exact else end for end in ends]


def _check_same_day(rows: Stretches, timeline: Timeline, columns: Columns) -> None:
    """A plan that counts on past 24:00 says where its day starts. An edit of the roster may have moved the roster's."""
    first, last = timeline.times[[0, -1]].tolist()
    a_day_early = (rows.start + DAY < last) & (rows.end <= first)
    a_day_late = (rows.start >= last) & (rows.end - DAY > first)
    if not (a_day_early | a_day_late).any():
        return

    opens, closes = rows.start.min(), rows.end.max()
    if closes - opens <= DAY:
        columns.report.fault(
            columns.table.name,
            f"the plan runs from {timeline.show(opens)} to {timeline.show(closes)}, but the roster's day "
            f"{timeline.stretch(0, timeline.periods)}. Add --day-start {timeline.show(opens % DAY)}.",
        )
