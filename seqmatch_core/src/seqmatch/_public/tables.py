"""From plain tables to instances and back, for formats and editors."""

from collections.abc import Iterable, Mapping
from typing import Any

from seqmatch._model.timeline import Timeline
from seqmatch._public.instance import Instance, instance_of
from seqmatch._tables import Cell, Table, edge_table_record, plain_tables, roster_record, time_cell


def read_roster(
    name: str,
    tables: Mapping[str, Table],
    *,
    day_start: Any = None,
    date_order: str | None = None,
    notes: Iterable[str] = (),
    warnings: Iterable[str] = (),
    rules: bool = True,
) -> Instance:
    """Build an instance from tables, keyed by their names in `SCHEMA`. `name` is for messages.

    With `rules=False`, the tables and columns of the rules are left out.
    """
    record = roster_record(
        name, tables, day_start=day_start, date_order=date_order, notes=notes, warnings=warnings, rules=rules
    )
    return instance_of(record, name)


def roster_tables(instance: Instance, *, typed: bool = False) -> dict[str, list[list[Cell]]]:
    """The tables that `read_roster` reads the same roster from: each as its header, and then its rows.

    Every cell is text, unless `typed` asks for a spreadsheet's own numbers and times. Then the empty tables and columns
    that a planner may want to fill in come too. Volumes come as headcounts, and `skill` as the skills for each job.
    """
    return plain_tables(instance, typed)


def stretch_cells(timeline: Timeline, start: float, end: float) -> dict[str, Cell]:
    """The text that `roster_tables` has under `start` and `end` for a row between these times."""
    return {"start": time_cell(timeline, start), "end": time_cell(timeline, end)}


def read_edge_table(table: Table, *, date_order: str | None = None) -> Instance:
    """A row without a worker is demand that nobody can meet; one without a job is a worker with nothing to do."""
    return Instance(**edge_table_record(table, date_order=date_order))
