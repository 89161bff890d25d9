"""What a plan in CSV carries for its next revision: rows without a job, which a column `note` tells apart."""

from typing import Any

from seqmatch import Solution
from seqmatch.plugin import Table
from seqmatch_formats.delimited import Name

Rows = list[list[Any]]

_NOTE = "note"
_NOTES = {"absences": "absent", "breaks": "break", "edits": "keep as edited"}
"""By table of the record. A plan with none of these has no such column."""


def with_record(plan: Rows, record: dict[str, Rows] | None, solution: Solution) -> Rows:
    header, *stints = plan
    labels = solution.instance.timeline.labels

    noted: Rows = []
    for table, note in _NOTES.items():
        for worker, *_, start, end in (record or {}).get(table, [])[1:]:
            if labels:
                noted += [[Name(label), Name(worker), None, note] for label in labels[start:end]]
            else:
                noted.append([Name(worker), None, start, end, note])
    return [[*header, _NOTE], *([*row, None] for row in stints), *noted] if noted else plan


def record_in(table: Table) -> dict[str, Rows]:
    """Each of its tables has the plan's own header."""
    header, *body = [list(row) for row in table.rows] or [[]]
    headings = [_folded(cell) for cell in header]
    if not {_NOTE, "worker", "job"} <= set(headings):
        return {}

    rows = [dict(zip(headings, map(_folded, row), strict=False)) for row in body]
    notes = [None if row.get("job") else row.get(_NOTE) for row in rows]
    return {
        name: [headings, *(row for row, found in zip(body, notes, strict=True) if found == note)]
        for name, note in _NOTES.items()
    }


def _folded(cell: Any) -> str:
    return str(cell or "").strip().casefold()
