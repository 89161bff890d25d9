"""Tables from Python's own values: rows, dicts and data frames."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time, timedelta
from numbers import Integral, Real
from typing import Any

from seqmatch._errors import InputError
from seqmatch._tables.cells.table import Table
from seqmatch._tables.cells.values import Cell

_MISSING_IN_PANDAS = ("NAType", "NaTType")
_TELLING_INDEX = "OMm"
"""The kinds of numpy type of an unnamed index that is more than row numbers: objects, dates and durations."""


def table_of(name: str, given: Any, fields: Sequence[str]) -> Table:
    """A table from Python: a data frame, a dict of columns, or rows as dicts, named tuples or tuples of `fields`."""
    if isinstance(given, str | bytes) or not (isinstance(given, Iterable) or hasattr(given, "to_pydict")):
        raise InputError(f"{name} must be rows or a data frame, not {given!r}. To read a file, use seqmatch.read.")
    if hasattr(given, "reset_index") and (any(given.index.names) or given.index.dtype.kind in _TELLING_INDEX):
        given = given.reset_index(drop=all(key in given.columns for key in given.index.names))
    if hasattr(given, "to_pydict"):
        given = given.to_pydict()

    try:
        grid = [[cell_of(value) for value in row] for row in _header_and_rows(given, fields)]
    except (TypeError, ValueError):
        raise InputError(f"{name} must be rows of {', '.join(fields)}: all tuples, or all dicts.") from None
    return Table(name=name, rows=grid, numbers=range(len(grid)), delimiter=",")


def _header_and_rows(given: Any, fields: Sequence[str]) -> list[Any]:
    if isinstance(given, Mapping) or hasattr(given, "columns"):
        header = list(given if isinstance(given, Mapping) else given.columns)
        return [header, *zip(*(given[key] for key in header), strict=True)]

    rows = [row._asdict() if hasattr(row, "_asdict") else row for row in given]
    if rows and all(isinstance(row, Mapping) for row in rows):
        header = list(dict.fromkeys(key for row in rows for key in row))
        return [header, *([row.get(key) for key in header] for row in rows)]
    if any(isinstance(row, str | Mapping) for row in rows):
        raise TypeError
    return [fields, *rows]


def cell_of(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value)
    if type(value).__name__ in _MISSING_IN_PANDAS or (isinstance(value, Real) and value != value):
        return None
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value)
    return value if isinstance(value, date | time | timedelta) else str(value)
