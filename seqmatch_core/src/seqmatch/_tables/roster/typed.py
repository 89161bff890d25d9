"""A column's values, read by the type that the schema gives it."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from seqmatch._errors import listed
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT
from seqmatch._model.timeline import HOUR
from seqmatch._tables.cells import values, words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell, CellError, text
from seqmatch._tables.roster.daily import day_ranges
from seqmatch._tables.roster.names import NOBODY
from seqmatch._tables.roster.priorities import read_priorities
from seqmatch._tables.schema import ColumnSchema
from seqmatch._tables.times.lengths import length, read_lengths

T = TypeVar("T")


def read_column(columns: Columns, declared: ColumnSchema, in_seconds: bool = True) -> list[Any]:
    """Each row's value, with None for an empty cell. Times are not read here, but all together in `times`."""
    if declared.name not in columns.found:
        return [None] * len(columns)
    if declared.type == "priority":
        return read_priorities(columns, refuse=True)
    if declared.type == "length":
        return _lengths(columns, declared, in_seconds)
    if declared.type in ("number", "count"):
        return _numbers(columns, declared)

    parse = _parser(declared)
    says_nothing = {""} if declared.required or declared.type == "yes-no" else words.NOTHING
    return columns.read(
        declared.name, lambda cell: None if text(cell).casefold() in says_nothing else parse(cell), None
    )


def read_rows(columns: Columns, declared: Iterable[ColumnSchema], in_seconds: bool) -> list[dict[str, Any]]:
    """For each row, the values of its cells that are not empty, by the names of their columns."""
    rows: list[dict[str, Any]] = [{} for _ in range(len(columns))]
    for column in declared:
        for row, value in zip(rows, read_column(columns, column, in_seconds), strict=True):
            if value is not None:
                row[column.name] = value
    return rows


def agreed(columns: Columns, field: str, keys: Iterable[tuple[int, int]], values: Sequence[T | None]) -> dict[int, T]:
    """The value of each key. `keys` are pairs of a row and its key; two rows of one key must not differ."""
    first_rows: dict[int, int] = {}
    given: dict[int, T] = {}
    for row, key in keys:
        value = values[row]
        if key == NOBODY or value is None:
            continue
        first = first_rows.setdefault(key, row)
        if given.setdefault(key, value) != value:
            columns.complain(row, field, f"differs from that in {columns.where(first)}. Keep one.")
    return given


def read_by_key(
    columns: Columns, declared: Iterable[ColumnSchema], keys: Sequence[int], in_seconds: bool
) -> dict[int, dict[str, Any]]:
    """The same as `read_rows` for each job or worker, whose cells may be spread over several rows if they agree.

    `keys` are by row. Each result has the place of its first row as `where`.
    """
    found: dict[int, dict[str, Any]] = {}
    for column in declared:
        own = agreed(columns, column.name, enumerate(keys), read_column(columns, column, in_seconds))
        for key, value in own.items():
            found.setdefault(key, {})[column.name] = value
    for row, key in enumerate(keys):
        if key in found:
            found[key].setdefault("where", columns.where(row))
    return {key: found[key] for key in dict.fromkeys(keys) if key in found}


def names_in(cell: Cell) -> tuple[str, ...]:
    """A list in one cell. If it has semicolons, its commas belong to the names."""
    written = values.name(cell)
    parts = written.split(";") if ";" in written else written.split(",")
    return tuple(dict.fromkeys(filter(None, map(str.strip, parts))))


def _parser(declared: ColumnSchema) -> Callable[[Cell], Any]:
    def choice(cell: Cell) -> str:
        written = re.sub(r"^(per|a|each|the|whole) ", "", text(cell).casefold())
        if written not in declared.choices:
            raise CellError(f"is unknown. The choices are {listed(declared.choices)}.")
        return written

    parsers: dict[str, Callable[[Cell], Any]] = {
        "choice": choice,
        "yes-no": _is_yes,
        "names": names_in,
        "clock ranges": day_ranges,
    }
    return parsers.get(declared.type, values.name)


def _is_yes(cell: Cell) -> bool:
    written = text(cell).casefold()
    if written not in words.YES | words.NO | {"0", "1"}:
        raise CellError("is neither yes nor no. Write one of the two, or leave it empty.")
    return written in words.YES or written == "1"


def _lengths(columns: Columns, declared: ColumnSchema, in_seconds: bool) -> list[float | None]:
    field = declared.name
    has_a_unit = bool(words.unit_of(columns.heading(field)))
    mark = columns.mark(columns.cells(field))

    def spelled_out(cell: Cell) -> Cell:
        if "yes" in declared.choices and text(cell).casefold() in words.YES:
            return "1 h" if in_seconds else 1
        is_bare = in_seconds and not has_a_unit and values.number_or_none(cell, mark) is not None
        return f"{text(cell)} {declared.unit}" if declared.unit and is_bare else cell

    if declared.unit or declared.choices:
        columns = columns.with_cells(field, list(map(spelled_out, columns.cells(field))))
    return read_lengths(columns, field, in_seconds=in_seconds, whole="whole" in declared.choices)


def _numbers(columns: Columns, declared: ColumnSchema) -> list[Any]:
    field = declared.name
    if declared.unit:
        mark = columns.mark(columns.cells(field))

        def hours(cell: Cell) -> float | None:
            if text(cell).casefold() in words.NOTHING:
                return None
            return length(cell, in_seconds=True, unit=HOUR, mark=mark) / HOUR

        return columns.read(field, hours, None)

    is_count = declared.type == "count"
    high = MAX_HEADCOUNT if is_count else MAX_COST
    rows = [row for row, filled in enumerate(columns.filled(field)) if filled]
    numbers = columns.only(rows).numbers(
        field, default=None, low=-high if declared.signed else 0, high=high, whole=is_count
    )
    by_row = dict(zip(rows, map(int, numbers) if is_count else numbers, strict=True))
    return [by_row.get(row) for row in range(len(columns))]
