"""From an edge table to the record of an instance."""

from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MAX_HEADCOUNT, check_grid
from seqmatch._model.record import InstanceRecord
from seqmatch._model.timeline import Timeline
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.from_python import table_of
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import CellError, text
from seqmatch._tables.times.column import TimeColumn
from seqmatch._tables.times.reader import TimeReader
from seqmatch._tables.times.stamps import stamp
from seqmatch._tables.unused.columns import account_for

_FIELDS = ("period", "worker", "job")
_NO_NAME = -1
_NOT_STATED = -1


def edges_from_rows(rows: Any) -> InstanceRecord:
    return edge_table_record(table_of("edges", rows, [*_FIELDS, "headcount"]))


def edge_table_record(table: Table, *, date_order: str | None = None) -> InstanceRecord:
    """A row without a worker is demand that nobody can meet; one without a job is a worker with nothing to do."""
    _refuse_part_of_a_roster(table)
    report = Report()
    columns = Columns.of(table, report, _FIELDS, ("headcount",))
    if columns is not None and not len(columns):
        report.fault(table.name, "it is empty below its header. Add a row for each period, worker and job.")
    report.stop_if_faulty()
    assert columns

    labels, period = _periods(columns, date_order)
    workers, worker = _side(columns, "worker")
    jobs, job = _side(columns, "job")
    counts = np.array(columns.numbers("headcount", default=_NOT_STATED, high=MAX_HEADCOUNT, whole=True), int)
    report.stop_if_faulty()
    check_grid(len(labels), len(workers), len(jobs))

    # The last column of both grids takes the rows without a name.
    present = np.zeros((len(labels), len(workers) + 1), bool)
    present[period, worker] = True
    headcount = np.zeros((len(labels), len(jobs) + 1), np.int32)
    headcount[period, job] = 1
    _set_stated(headcount, columns, period, job, counts)
    report.stop_if_faulty()

    names = {name.casefold() for name in [*workers, *jobs]}
    account_for(columns, names, counts_could_be="" if "headcount" in columns.found else "headcount")
    return InstanceRecord(
        workers=workers,
        jobs=jobs,
        timeline=Timeline.of_graphs(labels),
        headcount=headcount[:, :-1],
        spans=np.column_stack([worker, job, period, period + 1])[(worker != _NO_NAME) & (job != _NO_NAME)],
        present=present[:, :-1],
        notes=report.notes,
        warnings=report.warnings,
    )


def _refuse_part_of_a_roster(table: Table) -> None:
    """Rows with a start and an end are shifts, even if their date could pass for a period."""
    header = find_header(table, ("period",), ("start", "end"))
    if header.columns:
        heading = text(table.rows[header.row][header.columns["period"]]) if "period" in header.columns else ""
        is_shifts = len(header.columns) == 3 and (
            heading.casefold() == "shift" or words.rank("date", heading) is not None
        )
        if heading and not is_shifts:
            return
    if table.has_columns("start", "end") or table.has_columns("worker", "job"):
        raise InputError(
            f"{table.name}: no column is named period, so this is no edge table. If it is one table of a roster, "
            "give the folder or workbook that holds it together with skills and demand."
        )


def _set_stated(headcount: Ints, columns: Columns, period: Ints, job: Ints, counts: Ints) -> None:
    """Enter the headcounts that rows give. Those of one job and period must agree."""
    stated = np.flatnonzero((counts != _NOT_STATED) & (job != _NO_NAME))
    last_first = stated[::-1]
    headcount[period[last_first], job[last_first]] = counts[last_first]
    for row in stated[headcount[period[stated], job[stated]] != counts[stated]].tolist():
        other = headcount[period[row], job[row]]
        columns.complain(row, "headcount", f"differs from the {other} given for this job and period. Keep one.")


def _side(columns: Columns, field: str) -> tuple[list[str], Ints]:
    """The names in order of appearance, and each row's position among them."""
    written = columns.names(field, needed=False)
    names = [name for name in dict.fromkeys(written) if name]
    folded: dict[str, str] = {}
    for name in names:
        if (first := folded.setdefault(name.casefold(), name)) != name:
            columns.report.warn(f"{columns.table.name}: {first!r} and {name!r} were read as two {field}s.")

    at = {name: position for position, name in enumerate(names)} | {"": _NO_NAME}
    return names, np.array([at[name] for name in written], int)


def _periods(columns: Columns, order: str | None) -> tuple[tuple[str, ...], Ints]:
    """The labels in order, and each row's period. Two spellings of one number or time are one period."""
    written = columns.names("period")
    keys = _sort_keys(columns, written, order) or {label: i for i, label in enumerate(dict.fromkeys(written))}

    labels: dict[float, str] = {}
    for label, key in keys.items():
        first = labels.setdefault(key, label)
        if first != label and key % 1 and label.rstrip("0") == first.rstrip("0"):
            remedy = "Write them alike, or if they are two periods, give all the same count of digits."
            columns.complain(written.index(label), "period", f"is the same number as {first!r}. {remedy}")

    position = {key: i for i, key in enumerate(sorted(labels))}
    return tuple(labels[key] for key in position), np.array([position[keys[label]] for label in written], int)


def _sort_keys(columns: Columns, written: list[str], order: str | None) -> dict[str, float] | None:
    """Each label's value, if all are numbers or all are times of one kind."""
    distinct = list(dict.fromkeys(written))
    mark = columns.mark(distinct)
    stamps = {}
    others = []
    for label in distinct:
        try:
            stamps[label] = stamp(label, mark, order)
        except CellError:
            others.append(label)

    if others and len(others) <= len(stamps):  # likelier a slip or a footnote than a name
        columns.report.warn(
            f"{columns.where(written.index(others[0]))}: the period {others[0]!r} is no number or time, "
            "so all periods are in order of first appearance. If it is no period, delete the row."
        )
    if others or any(found.weekday is not None for found in stamps.values()):
        return None
    if all(found.number is not None for found in stamps.values()):
        return {label: found.number or 0 for label, found in stamps.items()}

    column = TimeColumn(columns, "period", order)
    moments = TimeReader([column], columns.report, order=order).moments(column)
    if len({moment and moment.kind for moment in moments}) > 1:
        return None
    return {label: moment.value for label, moment in zip(written, moments, strict=True) if moment}
