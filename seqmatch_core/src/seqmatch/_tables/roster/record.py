"""From the tables of a roster to an instance."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from seqmatch._errors import listed
from seqmatch._model.intervals import Floats, Intervals, Ints, depth
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT, check_grid
from seqmatch._model.record import InstanceRecord
from seqmatch._tables.cells import words
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Columns, Table, table_of
from seqmatch._tables.cells.values import text
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.skills import Skills, read_skills
from seqmatch._tables.times.reader import DATE_FIELDS
from seqmatch._tables.times.schedule import Schedule, schedule

FIELDS = {
    "skills": (("worker", "job"), ("cost",)),
    "demand": (("job", "start", "end"), ("headcount", *DATE_FIELDS)),
    "availability": (("worker", "start", "end"), DATE_FIELDS),
    "pins": (("worker", "job", "start", "end"), DATE_FIELDS),
    "workers": (("worker",), ("change_cost",)),
    "jobs": (("job",), ("change_cost",)),
    "boundaries": (("time", "weight"), ("date",)),
    "minimum": (("start", "end", "size"), DATE_FIELDS),
}
"""Each table's required and optional columns."""


def roster_from_rows(given: Mapping[str, Any], day_start: Any, date_order: str | None) -> InstanceRecord:
    tables = {}
    for name, rows in given.items():
        required, optional = FIELDS[name]
        tables[name] = table_of(name, rows, [*required, *(field for field in optional if field not in DATE_FIELDS)])
    return roster_record("The roster", tables, day_start=day_start, date_order=date_order)


def roster_record(
    name: str,
    tables: Mapping[str, Table],
    *,
    day_start: Any = None,
    date_order: str | None = None,
    notes: Iterable[str] = (),
    warnings: Iterable[str] = (),
    rules: bool = True,
) -> InstanceRecord:
    """Build an instance from tables, keyed by what `roster_table_named` gives. `name` is for messages."""
    report = Report()
    report.notes += notes
    report.warnings += warnings
    for needed in [needed for needed in ("skills", "demand") if needed not in tables]:
        fields = listed(FIELDS[needed][0])
        report.fault(name, f"there is no {needed} table. Add {needed}.csv, or a sheet {needed}, with {fields}.")
    columns = _columns(tables, report)
    demanded = {text(cell).casefold() for cell in columns["demand"].cells("job")} if "demand" in columns else set()
    skills = read_skills(tables["skills"], report, demanded - {""}) if "skills" in tables else Skills()
    for table in (skills.columns, columns.get("demand")):
        if table is not None and not len(table):
            report.fault(table.table.name, "it is empty below its header. Add at least one row.")
    if not skills.columns or not columns.get("demand"):
        report.stop_if_faulty()

    workers, jobs = Names("worker", skills.workers, report), Names("job", skills.jobs, report)
    for worker in skills.workers:
        workers.add(worker)
    demand_jobs = np.array(jobs.positions(columns["demand"], "nobody can do it"), int)
    for job in skills.jobs:
        jobs.add(job)
    pairs = _pairs(skills, workers, jobs, report)
    there = _present_workers(columns.get("availability"), workers, skills, report)
    pins = columns.get("pins")
    pinned = np.column_stack([workers.positions(pins, None), jobs.positions(pins, None)]) if pins else None
    worker_costs, job_costs = _costs(columns.pop("workers", None), workers), _costs(columns.pop("jobs", None), jobs)
    counts = np.array(columns["demand"].numbers("headcount", 1, 0, MAX_HEADCOUNT, whole=True), int)
    weights = columns["boundaries"].numbers("weight", 1, 0, MAX_COST) if "boundaries" in columns else []
    sizes = columns["minimum"].numbers("size", None, 0, MAX_HEADCOUNT, whole=True) if "minimum" in columns else []
    when = schedule(columns, report, day_start, date_order)

    periods = when.timeline.periods
    check_grid(periods, len(workers.names), len(jobs.names))
    row, start, end = when.periods["demand"].T
    present = None
    if there is not None:
        shift, comes, goes = when.periods["availability"].T
        present = depth(Intervals(there[shift], comes, goes), periods, len(workers.names)) > 0
    boundary_weights = _weights(columns.get("boundaries"), weights, when)
    report.stop_if_faulty()
    return InstanceRecord(
        workers=workers.names,
        jobs=jobs.names,
        timeline=when.timeline,
        headcount=depth(Intervals(demand_jobs[row], start, end), periods, len(jobs.names), counts[row]),
        skills=list(pairs),
        skill_costs=list(pairs.values()),
        present=present,
        pins=() if pinned is None else np.c_[pinned[when.periods["pins"][:, 0]], when.periods["pins"][:, 1:]],
        worker_costs=worker_costs,
        job_costs=job_costs,
        weights=boundary_weights,
        minimum=_minimum(sizes, when),
        notes=report.notes,
        warnings=report.warnings,
    )


def _columns(tables: Mapping[str, Table], report: Report) -> dict[str, Columns]:
    """The columns of every table but skills. An optional table that says nothing is left out."""
    found = {}
    for name in [name for name in FIELDS if name in tables and name != "skills"]:
        table = tables[name]
        if name != "demand" and not any(text(cell) for row in table.rows for cell in row):
            report.warn(f"{table.name} is empty, and was not used.")
        elif name in ("workers", "jobs") and not table.has_columns("change_cost"):
            report.warn(f"{table.name} has no column change_cost, and was not used.")
        elif (columns := Columns.of(table, report, *FIELDS[name])) is not None:
            found[name] = columns
    return found


def _pairs(skills: Skills, workers: Names, jobs: Names, report: Report) -> dict[tuple[int, int], float]:
    pairs: dict[tuple[int, int], float] = {}
    for worker, job, cost, row in skills.pairs:
        if (first := pairs.setdefault((workers.add(worker), jobs.add(job)), cost)) != cost and skills.columns:
            skills.columns.complain(row, "cost", f"differs from the {first:g} given for {worker} and {job}. Keep one.")
    return pairs


def _present_workers(shifts: Columns | None, workers: Names, skills: Skills, report: Report) -> Ints | None:
    """The worker of each row of availability, once the rows that say "off" are dropped."""
    if shifts is None:
        return None
    off = set()
    for row, ends in enumerate(zip(shifts.cells("start"), shifts.cells("end"), strict=True)):
        if all(not text(cell) or text(cell).casefold() in words.ABSENT for cell in ends):
            report.note(f"{shifts.where(row)} has no times, so it gives no hours.")
            off.add(row)
    shifts.drop(off)
    there = np.array(workers.positions(shifts, "they can do nothing"), int)
    if absent := sorted({workers.add(worker) for worker in skills.workers} - set(there.tolist())):
        report.note(f"Absent, with no hours in availability: {listed(workers.names[worker] for worker in absent)}.")
    return there


def _costs(columns: Columns | None, names: Names) -> Floats:
    given: dict[int, float] = {}
    if columns:
        positions = names.positions(columns, "its cost has no effect", join=False)
        for row, (at, cost) in enumerate(zip(positions, columns.numbers("change_cost", 1, 0, MAX_COST), strict=True)):
            if at >= 0 and given.setdefault(at, cost) != cost:
                columns.complain(row, "change_cost", f"differs from the {given[at]:g} of an earlier row. Keep one.")
    return np.array([given.get(at, 1.0) for at in range(len(names.names))])


def _weights(columns: Columns | None, values: list[float], when: Schedule) -> Floats:
    given: dict[int, float] = {}
    for row, at, _ in when.periods["boundaries"].tolist() if columns else ():
        if given.setdefault(at, values[row]) != values[row] and columns:
            columns.complain(row, "weight", f"differs from the {given[at]:g} given for that time. Keep one.")
    return np.array([given.get(at, 1.0) for at in range(1, when.timeline.periods)])


def _minimum(sizes: list[float], when: Schedule) -> Ints:
    minimum = np.full(when.timeline.periods, -1)
    for row, start, end in when.periods["minimum"].tolist() if sizes else ():
        minimum[start:end] = np.maximum(minimum[start:end], sizes[row])
    return minimum
