"""Plan tables and typed times, read against the instance that they belong to."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.instance import BaseInstance
from seqmatch._model.rows import PlanRow
from seqmatch._model.solution import BaseSolution
from seqmatch._model.timeline import DAY, WEEK, Timeline
from seqmatch._tables.cells import values as cells
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Columns, Table, table_of
from seqmatch._tables.cells.values import Cell, CellError
from seqmatch._tables.times.reader import DATE_FIELDS, Moment, TimeColumn, TimeReader, stretches
from seqmatch._tables.times.stamps import Stamp, stamp

FIELDS = ("worker", "job", "start", "end")
_BY_PERIOD = ("period", "worker", "job")


def plan_from_rows(plan: Any, instance: BaseInstance) -> list[PlanRow]:
    if not isinstance(plan, BaseSolution):
        plan = list(plan) if isinstance(plan, Iterator) else plan
        first = plan[0] if isinstance(plan, list | tuple) and plan else ()
        by_period = instance.timeline.kind == "graph" and isinstance(first, list | tuple) and len(first) == 3
        return read_plan_table(table_of("The plan", plan, _BY_PERIOD if by_period else FIELDS), instance)
    if plan.instance.timeline.kind != "graph":
        return plan_from_rows(plan.assignments, instance)
    labels = plan.instance.timeline.labels
    rows = [(labels[t], row.worker, row.job) for row in plan._rows() for t in range(int(row.start), int(row.end))]
    return read_plan_table(table_of("The plan", rows, _BY_PERIOD), instance)


def read_plan_table(table: Table, instance: BaseInstance) -> list[PlanRow]:
    """Rows of worker, job, start and end; for graphs also of period, worker and job. A row without a job is idle."""
    report, timeline = Report(), instance.timeline
    by_period = timeline.kind == "graph" and not table.has_columns("start", "end")
    columns = Columns.of(table, report, *((_BY_PERIOD, ()) if by_period else (FIELDS, DATE_FIELDS)))
    report.stop_if_faulty()
    assert columns is not None
    columns.drop({row for row, job in enumerate(columns.cells("job")) if not cells.text(job)})
    workers, jobs = _known(columns.names("worker"), instance.workers), _known(columns.names("job"), instance.jobs)
    times: list[tuple[float, float] | None]
    if by_period:
        labels = {label: t for t, label in enumerate(timeline.labels)}
        times = [(t, t + 1) for t in columns.read("period", lambda cell: _period(cell, labels), 0)]
    else:
        times = _stretches(columns, timeline)
    report.stop_if_faulty()
    return [PlanRow(workers[i], jobs[i], *pair, columns.where(i)) for i, pair in enumerate(times) if pair]


def time_on_timeline(value: Any, timeline: Timeline) -> float:
    """A time that the user typed. For graphs it is a period's label, or else its position."""
    try:
        if timeline.kind == "graph":
            labels = {str(t): t for t in range(timeline.periods + 1)} | {x: t for t, x in enumerate(timeline.labels)}
            return _period(value, labels)
        found = stamp(value)
        reader = TimeReader([], Report(), _order([found], timeline), timeline.kind != "number")
        time = _placed(reader.moment(found), timeline).value
        first, last = timeline.times[[0, -1]]
        if _is_one_day(timeline) and time < first and time + DAY <= last:
            time += DAY
        if not first - (last - first) - (DAY if timeline.kind != "number" else 0) <= time <= last:
            raise CellError(f"is not within the plan, which runs {timeline.stretch(0, timeline.periods)}.")
        return time
    except CellError as error:
        raise InputError(f"The time {value!r} for --now {error}") from None


def _known(written: list[str], names: tuple[str, ...]) -> list[str]:
    exact, folded = set(names), {name.casefold(): name for name in reversed(names)}
    return [name if name in exact else folded.get(name.casefold(), name) for name in written]


def _period(cell: Cell, labels: dict[str, int]) -> int:
    if (label := cells.text(cell)) in labels:
        return labels[label]
    for other, period in labels.items():  # a spreadsheet may have turned 08:00 into 8:00:00
        try:
            if stamp(other) == stamp(cell):
                return period
        except CellError:
            break
    raise CellError("is no period of the instance. Mend it, or check that the plan belongs to this instance.")


def _stretches(columns: Columns, timeline: Timeline) -> list[tuple[float, float] | None]:
    start = TimeColumn(columns, "start", None)
    end = TimeColumn(columns, "end", None, start)
    order = _order([found for _, found in start.distinct()], timeline)
    reader = TimeReader([], columns.report, order, timeline.kind in ("clock", "date"))
    for row in [row for row, found in start.distinct() if found.numbered][:1]:  # the roster may count from 0 or 1
        columns.complain(row, "date", "is a day's number. In a plan, name the weekday, or count on past 24:00.")
    moments = []
    for column in (start, end):
        placed = reader.moments(column)
        for row, moment in enumerate(placed):
            try:
                placed[row] = moment and _placed(moment, timeline)
            except CellError as error:
                placed[row] = None
                columns.complain(row, column.field, str(error))
        moments.append(placed)
    rows = stretches(start, end, *moments)
    if not _is_one_day(timeline):
        return rows
    first, last = timeline.times[[0, -1]].tolist()
    if any(moment and moment.value > DAY for moment in moments[1]):
        _check_same_day([row for row in rows if row], timeline, columns)
    return [(r[0] + DAY, r[1] + DAY) if r and r[1] <= first and r[1] + DAY <= last else r for r in rows]


def _is_one_day(timeline: Timeline) -> bool:
    """Whether 02:00 can stand for 26:00. A day's last night may well overlap its first morning."""
    return timeline.kind == "clock" and timeline.times[0] < DAY and timeline.times[-1] < 2 * DAY


def _check_same_day(rows: list[tuple[float, float]], timeline: Timeline, columns: Columns) -> None:
    """A plan that counts on past 24:00 says where its day starts. An edit of the roster may have moved the roster's."""
    first, last = timeline.times[[0, -1]].tolist()
    opens, closes = min((start for start, _ in rows), default=first), max((end for _, end in rows), default=first)
    misplaced = any(
        (start + DAY < last and end <= first) or (start >= last and end - DAY > first) for start, end in rows
    )
    if misplaced and closes - opens <= DAY:
        columns.report.fault(
            columns.table.name,
            f"the plan runs from {timeline.show(opens)} to {timeline.show(closes)}, but the roster's day "
            f"{timeline.stretch(0, timeline.periods)}. Add --day-start {timeline.show(opens % DAY)}.",
        )


def _order(stamps: list[Stamp], timeline: Timeline) -> str:
    """The date order that puts the stamps nearest to the timeline."""

    def distance(order: str) -> float:
        try:
            return sum(abs(found.midnight(order) - timeline.times[0]) for found in stamps if found.unordered)
        except CellError:
            return np.inf

    return min(("dmy", "mdy"), key=distance)


def _placed(moment: Moment, timeline: Timeline) -> Moment:
    """A moment in the timeline's terms. On dates, a clock time serves if it falls within the timeline just once."""
    if timeline.kind == "date" and moment.kind in ("date", "clock"):
        first, last = timeline.times[[0, -1]].tolist()
        days = (
            [0]
            if moment.kind == "date"
            else range(int(first // DAY) - 1, min(int(last // DAY), int(first // DAY) + 3) + 2)
        )
        guesses = [
            (moment.value + day * DAY - offset, offset) for day in days for offset in set(timeline.offsets or [0])
        ]
        times = {time for time, offset in guesses if not timeline.offsets or offset in _offsets_near(timeline, time)}
        times = {time for time in times if moment.kind == "date" or first <= time <= last}
        if len(times) == 1:
            return Moment("date", times.pop())
    elif moment.kind == "week" and timeline.kind == "clock":
        for time in (moment.value, moment.value + WEEK):
            if timeline.times[0] - 2 * DAY <= time <= timeline.times[-1] + DAY:
                return Moment("clock", time)
    elif moment.kind == "zoned" and timeline.offsets:
        return Moment("date", moment.value)
    elif moment.kind == {"graph": "number"}.get(timeline.kind, timeline.kind):
        return moment
    raise CellError(f"does not fit the instance's times. Write it like {timeline.boundary(0)}.")


def _offsets_near(timeline: Timeline, time: float) -> set[int]:
    """The offsets that can hold at a time. A clock change can lie anywhere between two boundaries."""
    after = min(int(np.searchsorted(timeline.times, time)), timeline.periods)
    return {timeline._offset_at(time), timeline.offsets[after]}
