"""The tables of a roster from Python's tuples, dicts or data frames."""

from collections.abc import Iterator, Mapping
from typing import Any

from seqmatch._tables.cells.from_python import table_of
from seqmatch._tables.cells.table import Table
from seqmatch._tables.schema import SCHEMA

_FIXED_BREAK = ["worker", "start", "end"]
_BREAK_IN_A_WINDOW = ["worker", "length", "earliest", "latest", "unpaid"]


def tables_from_rows(given: Mapping[str, Any]) -> dict[str, Table]:
    return {name: _table(name, rows) for name, rows in given.items()}


def _table(name: str, given: Any) -> Table:
    rows = list(given) if isinstance(given, Iterator) else given
    if name == "settings" and isinstance(rows, Mapping) and "name" not in rows:
        rows = list(rows.items())
    are_tuples = isinstance(rows, list | tuple) and all(isinstance(row, list | tuple) for row in rows)
    width = max(map(len, rows), default=0) if are_tuples else None
    return table_of(name, rows, _fields_of_a_tuple(name, width))


def _fields_of_a_tuple(name: str, width: int | None) -> list[str]:
    """What its cells mean: the table's columns in their order, as far as the longest tuple goes."""
    if name == "breaks":
        return _FIXED_BREAK if width == len(_FIXED_BREAK) else _BREAK_IN_A_WINDOW
    columns = [column for column in SCHEMA[name].columns if column.type != "day"]
    return [column.name for at, column in enumerate(columns) if not width or at < width or column.required]
