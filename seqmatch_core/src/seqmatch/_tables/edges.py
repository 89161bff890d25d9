"""From an edge table to an instance."""

from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MAX_HEADCOUNT, check_grid
from seqmatch._model.record import InstanceRecord
from seqmatch._model.timeline import Timeline
from seqmatch._tables.cells import values as cells
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Columns, Table, table_of
from seqmatch._tables.cells.values import Cell, CellError
from seqmatch._tables.times.reader import TimeColumn, TimeReader
from seqmatch._tables.times.stamps import stamp

FIELDS = ("period", "worker", "job")


def edges_from_rows(rows: Any) -> InstanceRecord:
    return edge_table_record(table_of("edges", rows, [*FIELDS, "headcount"]))


def edge_table_record(table: Table, *, date_order: str | None = None) -> InstanceRecord:
    """A row without a worker is demand that nobody can meet; one without a job is a worker with nothing to do."""
    report = Report()
    if not table.has_columns("period") and (table.has_columns("start", "end") or table.has_columns("worker", "job")):
        raise InputError(
            f"{table.name}: no column is named period, so this is no edge table. "
            "If it is one table of a roster, give the folder or workbook that holds them all."
        )
    columns = Columns.of(table, report, FIELDS, ("headcount",))
    if columns is not None and not len(columns):
        report.fault(table.name, "it is empty below its header. Add a row for each period, worker and job.")
    report.stop_if_faulty()
    assert columns
    labels, period = _periods(columns, date_order)
    (workers, worker), (jobs, job) = _side(columns, "worker"), _side(columns, "job")
    counts = np.array(columns.numbers("headcount", -1, 0, MAX_HEADCOUNT, whole=True), int)
    report.stop_if_faulty()
    check_grid(len(labels), len(workers), len(jobs))
    headcount = np.zeros((len(labels), len(jobs) + 1), np.int32)  # the last column takes the rows without a name
    present = np.zeros((len(labels), len(workers) + 1), bool)
    headcount[period, job], present[period, worker] = 1, True
    stated = np.flatnonzero((counts >= 0) & (job >= 0))
    headcount[period[stated[::-1]], job[stated[::-1]]] = counts[stated[::-1]]
    for row in stated[headcount[period[stated], job[stated]] != counts[stated]].tolist():
        other = headcount[period[row], job[row]]
        columns.complain(row, "headcount", f"differs from the {other} given for this job and period. Keep one.")
    report.stop_if_faulty()
    spans = np.column_stack([worker, job, period, period + 1])[(worker >= 0) & (job >= 0)]
    return InstanceRecord(
        workers=workers,
        jobs=jobs,
        timeline=Timeline.of_graphs(labels),
        headcount=headcount[:, :-1],
        spans=spans,
        present=present[:, :-1],
        notes=report.notes,
        warnings=report.warnings,
    )


def _side(columns: Columns, field: str) -> tuple[list[str], Ints]:
    """The names in order of appearance, and each row's position among them or -1."""
    written = columns.names(field, needed=False)
    names = [name for name in dict.fromkeys(written) if name]
    folded: dict[str, str] = {}
    for name in names:
        if (first := folded.setdefault(name.casefold(), name)) != name:
            columns.report.warn(f"{columns.table.name}: {first!r} and {name!r} were read as two {field}s.")
    at = {name: i for i, name in enumerate(names)} | {"": -1}
    return names, np.array([at[name] for name in written], int)


def _periods(columns: Columns, order: str | None) -> tuple[tuple[str, ...], Ints]:
    """The labels in order, and each row's period. Two spellings of one number or time are one period."""
    written = columns.names("period")
    keys = _sort_keys(columns, written, order) or {label: i for i, label in enumerate(dict.fromkeys(written))}
    labels: dict[float, str] = {}
    for label, key in keys.items():
        if (first := labels.setdefault(key, label)) != label and key % 1 and label.rstrip("0") == first.rstrip("0"):
            remedy = "Write them alike, or if they are two periods, give all the same count of digits."
            columns.complain(written.index(label), "period", f"is the same number as {first!r}. {remedy}")
    position = {key: i for i, key in enumerate(sorted(labels))}
    return tuple(labels[key] for key in position), np.array([position[keys[label]] for label in written], int)


def _sort_keys(columns: Columns, written: list[str], order: str | None) -> dict[str, float] | None:
    """Each label's value, if all are numbers or all are times of one kind."""
    distinct: list[Cell] = list(dict.fromkeys(written))
    mark = columns.mark(distinct)
    stamps, others = [], []
    for label in distinct:
        try:
            stamps.append(stamp(label, mark, order))
        except CellError:
            others.append(cells.text(label))
    if others:
        if len(others) <= len(stamps):  # likelier a slip or a footnote than a name
            columns.report.warn(
                f"{columns.where(written.index(others[0]))}: the period {others[0]!r} is no number or time, "
                "so all periods are in order of first appearance. If it is no period, delete the row."
            )
        return None
    if all(found.number is not None and found.weekday is None for found in stamps):
        return {cells.text(label): found.number or 0 for label, found in zip(distinct, stamps, strict=True)}
    if any(found.weekday is not None for found in stamps):
        return None
    column = TimeColumn(columns, "period", order)
    moments = TimeReader([column], columns.report, order).moments(column)
    if len({moment and moment.kind for moment in moments}) > 1:
        return None
    return {label: moment.value for label, moment in zip(written, moments, strict=True) if moment}
