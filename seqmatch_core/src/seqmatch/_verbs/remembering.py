"""Reading a plan, with what it carries beside its stints: absences, breaks, and what tells its edits by hand.

Each of our formats holds the absences and the edits that were kept. A workbook also holds the plan as we wrote it; for
the others, that is in our receipt.
"""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import dropwhile
from typing import Any

from seqmatch._errors import InputError, PluginError
from seqmatch._files.choice import reader_for
from seqmatch._files.receipts import PlanRecord, record_for
from seqmatch._files.source import PathLike, Source
from seqmatch._model.measures import BreakRow
from seqmatch._model.rows import Absence, PlanRow
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._revising.absences import clipped, united
from seqmatch._revising.edits import IDLE, edits_in, is_another_plan
from seqmatch._verbs.reading import existing

PlanLike = Solution | PathLike | Source | Iterable[Any]
_Tables = dict[str, list[PlanRow]]
_NO_JOB = "(no job held)"
"""Stands in a table's empty cell, since the reader of plans skips a row without a job."""


@dataclass(frozen=True, kw_only=True)
class Memory:
    """A plan as it is now, with what it remembers."""

    rows: Sequence[PlanRow] = ()
    absences: Sequence[Absence] = ()
    edits: Sequence[PlanRow] = ()
    breaks: Sequence[BreakRow] = ()
    """All those of some workers. The others' are at their first possible times."""


def record_of(solution: Solution) -> PlanRecord:
    """Its breaks are only those of the workers who have one that is not at its first possible time."""
    moved = {row.worker for row in set(solution.break_rows).symmetric_difference(solution._earliest_breaks)}
    names = {solution.instance.workers[worker] for worker in moved}

    stint = ["worker", "job", "start", "end"]
    stretch = ["worker", "start", "end"]
    return {
        "written": [stint, *map(list, solution.assignments)],
        "edits": [stint, *map(list, solution.edits)],
        "absences": [stretch, *map(list, solution.absences)],
        "breaks": [stretch, *(list(row) for row in solution.breaks if row.worker in names)],
    }


def recall(plan: PlanLike, instance: Instance, registry: Registry, encoding: str | None) -> Memory:
    """A plan in any of the shapes that users hand in. `encoding` is that of a file."""
    if isinstance(plan, str | os.PathLike):
        plan = Source(existing(plan), encoding=encoding)

    if isinstance(plan, Source):
        rows, tables = _from_file(plan, instance, registry)
    elif isinstance(plan, Solution):
        rows = plan._rows() if plan.instance is instance else rows_of(plan, instance)
        record = record_of(plan)
        del record["written"]
        tables = _read(record, "The plan", instance)
    else:
        return Memory(rows=rows_of(plan, instance))

    known = [row for row in tables.get("absences", []) if row.worker in instance.workers]
    absences = [Absence(row.worker, row.start, row.end) for row in known]
    return Memory(
        rows=rows,
        absences=united(clipped(absences, *instance.timeline.times[[0, -1]].tolist())),
        edits=edits_in(rows, tables.get("written"), tables.get("edits", [])),
        breaks=_as_breaks(tables.get("breaks", []), instance),
    )


def rows_of(plan: Any, instance: Instance) -> list[PlanRow]:
    """The rows of a plan that is no file. A list of `PlanRow` is taken as it is."""
    if isinstance(plan, list | tuple) and all(isinstance(row, PlanRow) for row in plan):
        return list(plan)

    from seqmatch._tables import plan_from_rows

    return plan_from_rows(plan, instance)


def breaks_of(rows: Iterable[Any], instance: Instance) -> list[BreakRow]:
    """From rows of worker, start and end, as a solution shows them."""
    tables = _read({"breaks": [["worker", "start", "end"], *map(list, rows)]}, "The plan", instance)
    return _as_breaks(tables["breaks"], instance)


def _as_breaks(rows: Iterable[PlanRow], instance: Instance) -> list[BreakRow]:
    position = {name: index for index, name in enumerate(instance.workers)}
    return [BreakRow(position[row.worker], row.start, row.end) for row in rows if row.worker in position]


def _from_file(source: Source, instance: Instance, registry: Registry) -> tuple[list[PlanRow], _Tables]:
    """The file's own record comes before our receipt's."""
    reader = reader_for(source, "read_plan", registry)
    given = reader.format.read_plan(source, instance)
    rows = list(given) if isinstance(given, Iterable) else [given]
    for row in rows:
        if not isinstance(row, PlanRow):
            raise PluginError(f"read_plan of the format {reader.name} gave {row!r:.40}, not a PlanRow.")

    record = dict(reader.format.read_record(source)) if hasattr(reader.format, "read_record") else {}
    original = {"written": record.pop("written")} if "written" in record else {}
    if not original and source.path is not None:
        original = record_for(source.path)
    own = _read(record, source.name, instance)

    with suppress(InputError):  # it was a plan for another roster
        as_written = _read(original, source.name, instance)
        if "written" in as_written and not is_another_plan(rows, as_written["written"]):
            return rows, as_written | own
    return rows, own


def _read(record: PlanRecord, name: str, instance: Instance) -> _Tables:
    from seqmatch._tables import Table, read_plan_table

    tables = {}
    for key, rows in record.items():
        filled = _with_jobs(rows)
        table = Table(f"{name}, {key}", filled, range(1, len(filled) + 1))
        found = read_plan_table(table, instance) if len(filled) > 1 else []
        tables[key] = [row._replace(job=IDLE) if row.job == _NO_JOB else row for row in found]
    return tables


def _with_jobs(rows: list[list[Any]]) -> list[list[Any]]:
    """The table with a job in every row that is not empty, and without a note above its header."""
    header, *body = list(dropwhile(lambda row: "worker" not in row, rows)) or [[]]
    header = list(header) if "job" in header else [*header, "job"]
    column = header.index("job")

    filled = [header]
    for row in body:
        cells = [*row, *[None] * (len(header) - len(row))]
        if any(cell not in (None, "") for cell in cells):
            cells[column] = cells[column] or _NO_JOB
        filled.append(cells)
    return filled
