"""From tables to instances, for formats."""

from collections.abc import Iterable, Mapping
from typing import Any

from seqmatch._public.instance import Instance, instance_of
from seqmatch._tables import Table, edge_table_record, roster_record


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
    """Build an instance from tables, keyed by what `roster_table_named` gives. `name` is for messages.

    With `rules=False`, the tables and columns of the rules are left out.
    """
    record = roster_record(
        name, tables, day_start=day_start, date_order=date_order, notes=notes, warnings=warnings, rules=rules
    )
    return instance_of(record, name)


def read_edge_table(table: Table, *, date_order: str | None = None) -> Instance:
    """A row without a worker is demand that nobody can meet; one without a job is a worker with nothing to do."""
    return Instance(**edge_table_record(table, date_order=date_order))
