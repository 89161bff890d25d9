"""What a plan carries beside its stints: the absences reported so far, and what tells its edits by hand.

A workbook and JSON hold that themselves. For CSV, and for what JSON was before an edit, there is our receipt.
"""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import dropwhile
from typing import Any

from seqmatch._errors import InputError
from seqmatch._files.choice import reader_for
from seqmatch._files.receipts import PlanRecord, record_for
from seqmatch._files.source import Source
from seqmatch._model.rows import PlanRow
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._revising.absences import Absence, clipped, united, with_absences
from seqmatch._revising.edits import IDLE, edits_in, is_another_plan
from seqmatch._verbs.reading import PlanLike, existing, rows_of

_NO_JOB = "(no job held)"
"""Stands in a table's empty cell, since the reader of plans skips a row without a job."""


@dataclass(frozen=True, kw_only=True)
class Memory:
    """A plan as it is now, with what it remembers."""

    rows: list[PlanRow] = field(default_factory=list)
    absences: list[Absence] = field(default_factory=list)
    edits: list[PlanRow] = field(default_factory=list)


def record_of(solution: Solution) -> PlanRecord:
    stint = ["worker", "job", "start", "end"]
    return {
        "written": [stint, *map(list, solution.assignments)],
        "edits": [stint, *map(list, solution.edits)],
        "absences": [["worker", "start", "end"], *map(list, solution.absences)],
    }


def recall(plan: PlanLike, instance: Instance, registry: Registry, encoding: str | None) -> Memory:
    if isinstance(plan, str | os.PathLike):
        plan = Source(existing(plan), encoding=encoding)
    rows = rows_of(plan, instance, registry)

    if isinstance(plan, Solution):
        record = record_of(plan)
        del record["written"]
        tables = _read(record, "The plan", instance)
    elif isinstance(plan, Source):
        tables = _tables_of_file(plan, rows, instance, registry)
    else:
        return Memory(rows=rows)

    known = [row for row in tables.get("absences", []) if row.worker in instance.workers]
    absences = [Absence(worker=row.worker, start=row.start, end=row.end) for row in known]
    return Memory(
        rows=rows,
        absences=united(clipped(absences, *instance.timeline.times[[0, -1]].tolist())),
        edits=edits_in(rows, tables.get("written"), tables.get("edits", [])),
    )


def as_things_stand(
    instance: Instance, remembered: list[Absence], absent: Any, back: Any, now: float | None
) -> tuple[Instance, list[Absence]]:
    """The instance without those who are away, and all their absences. `absent` and `back` are the user's words."""
    if not (remembered or absent or back):
        return instance, []

    from seqmatch._revising.sick_calls import absence_of, worker_named

    for name in _listed(back):
        worker = worker_named(str(name), instance)
        own = [row for row in remembered if row.worker == worker]
        if not own:
            raise InputError(f"{worker} cannot be back, as the plan remembers no absence of theirs. Leave out --back.")
        over = [] if now is None else clipped(own, own[0].start, now)
        remembered = [row for row in remembered if row.worker != worker] + over

    new = united(absence_of(call, instance, now) for call in _listed(absent))
    return with_absences(instance, remembered, new), united([*remembered, *new])


def _listed(given: Any) -> Iterable[Any]:
    return [given] if isinstance(given, str) else given or ()


def _tables_of_file(
    source: Source, rows: list[PlanRow], instance: Instance, registry: Registry
) -> dict[str, list[PlanRow]]:
    format = reader_for(source, "read_plan", registry).format
    has_own_record = hasattr(format, "read_record")
    record = dict(format.read_record(source)) if has_own_record else {}
    original = {"written": record.pop("written")} if "written" in record else None
    own = _read(record, source.name, instance)

    if original is None and source.path is not None:
        original = record_for(source.path)
    as_written: dict[str, list[PlanRow]] = {}
    with suppress(InputError):  # it was a plan for another roster
        as_written = _read(original or {}, source.name, instance)

    if "written" not in as_written or is_another_plan(rows, as_written["written"]):
        return own
    return own | {"written": as_written["written"]} if has_own_record else as_written


def _read(record: PlanRecord, name: str, instance: Instance) -> dict[str, list[PlanRow]]:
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
