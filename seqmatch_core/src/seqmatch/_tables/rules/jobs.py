"""The rules in the tables of jobs and workers."""

from collections.abc import Collection

from seqmatch._model.intervals import Ints
from seqmatch._model.rules import JobRules
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import text
from seqmatch._tables.roster.names import NOBODY, Names
from seqmatch._tables.roster.typed import read_by_key
from seqmatch._tables.schema import SCHEMA

_MARKS = words.YES | words.NO | {"", "0", "1"}


def job_rules(
    columns: Columns, positions: Ints, jobs: Names, sets_in_use: Collection[str], in_seconds: bool
) -> dict[str, JobRules]:
    """`positions` is the job of each row. `sets_in_use` are those that limits and presence are on."""
    spelling: dict[str, str] = {}

    def as_first_spelled(label: str) -> str:
        return spelling.setdefault(label.casefold(), label)

    for field in ("group", "location"):
        if field in columns.found:
            columns = columns.with_cells(field, list(map(as_first_spelled, columns.names(field, needed=False))))
    declared = [column for column in SCHEMA["jobs"].columns if column.rule]
    by_job = read_by_key(columns, declared, positions.tolist(), in_seconds)

    for tag, rows in _marked_sets(columns, sets_in_use).items():
        for row in [row for row in rows if positions[row] != NOBODY]:
            cells = by_job.setdefault(int(positions[row]), {"where": columns.where(row)})
            cells["tags"] = (*cells.get("tags", ()), tag)
    for cells in by_job.values():
        cells["tags"] = tuple(dict.fromkeys(map(as_first_spelled, cells.get("tags", ()))))
    return {jobs.names[job]: JobRules(**cells) for job, cells in by_job.items()}


def _marked_sets(columns: Columns, sets_in_use: Collection[str]) -> dict[str, list[int]]:
    """A column of yes and no that is named after a set, as "Heavy?" may be, tags the rows that say yes."""
    by_heading = {words.plain(name): name for name in sets_in_use if words.plain(name)}
    marked = {}
    for column in columns.unused():
        tag = by_heading.get(words.plain(columns.headings[column]))
        marks = [text(row[column]).casefold() for row in columns.rows]
        if tag and _MARKS.issuperset(marks):
            columns.found[f"the tag {tag}"] = column
            columns.report.note(f"{columns.table.name}: read {columns.headings[column]!r} as the tag {tag}.")
            marked[tag] = [row for row, mark in enumerate(marks) if mark in words.YES or mark == "1"]
    return marked


def call_costs(columns: Columns, positions: Ints, workers: Names) -> dict[str, float]:
    """A cost of 0 is kept, so that --call-cost does not fill its cell."""
    given = read_by_key(columns, [SCHEMA["workers"]["call_cost"]], positions.tolist(), in_seconds=True)
    return {workers.names[worker]: cells["call_cost"] for worker, cells in given.items()}
