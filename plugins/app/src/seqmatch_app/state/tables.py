"""The plain tables of a roster as text, and the ways to change them. No function changes what it is given."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from seqmatch import Instance
from seqmatch.plugin import SCHEMA, Table, read_plan_table, stretch_cells
from seqmatch_app.state.work import Tables

Record = dict[str, str]
"""A row by the names of its columns, without its empty cells."""

_TIME_COLUMNS = ("start", "end", "date", "end_date")
_DAY_AND_CLOCK = re.compile(r"(?P<day>[A-Z][a-z]{2}|\d{4}-\d\d-\d\d)[ T](?P<clock>\d\d:\d\d.*)")


class TimedRecord(NamedTuple):
    position: int
    start: float
    end: float
    record: Record


def records_of(tables: Tables, name: str) -> list[Record]:
    header, *rows = tables.get(name) or [[]]
    return [{column: cell for column, cell in zip(header, row, strict=False) if cell} for row in rows]


def with_records(tables: Tables, name: str, records: Iterable[Mapping[str, str]]) -> Tables:
    """The tables with other rows in one. It gets the columns that are in use, and is left out if it has no cell."""
    rows = list(records)
    if any(row.get("date") for row in rows):
        rows = [row if row.get("date") else _with_its_date(row) for row in rows]
    used = {column for row in rows for column, cell in row.items() if cell}
    others = {other: table for other, table in tables.items() if other != name}
    if not used:
        return others
    header = [column.name for column in SCHEMA[name].columns if column.required or column.name in used]
    return {**others, name: [header, *([row.get(column, "") for column in header] for row in rows)]}


def is_same_name(one: str, other: str) -> bool:
    return one.strip().casefold() == other.strip().casefold()


def timed(records: list[Record], column: str, name: str, instance: Instance) -> list[TimedRecord]:
    """The records that have a name in a column, with their times on the instance's timeline."""
    own = {str(index): row for index, row in enumerate(records) if is_same_name(row.get(column, ""), name)}
    columns = [column for column in _TIME_COLUMNS if any(column in row for row in own.values())]
    if not columns:
        return []

    # The reader of plans knows all the ways in which a time is written, and says of each row where it stood.
    body = [[name, name, *(row.get(column, "") for column in columns)] for row in own.values()]
    rows = [["worker", "job", *columns], *body]
    table = Table(name, rows, range(len(rows)), origins=["", *own])
    return [TimedRecord(int(row.where), row.start, row.end, own[row.where]) for row in read_plan_table(table, instance)]


def at(record: Mapping[str, str], start: float, end: float, instance: Instance) -> Record:
    """The record with other times."""
    rest = {column: cell for column, cell in record.items() if column not in _TIME_COLUMNS}
    return rest | {column: str(cell) for column, cell in stretch_cells(instance.timeline, start, end).items()}


def takes_new_rows(tables: Tables, instance: Instance) -> bool:
    """Whether `timed` and `at` work beside these rows. They do not where a column counts the days."""
    dates = [row["date"] for name in tables for row in records_of(tables, name) if "date" in row]
    written = stretch_cells(instance.timeline, *instance.timeline.times[[0, -1]].tolist())["start"]
    return not dates or (bool(_DAY_AND_CLOCK.fullmatch(str(written))) and not any(map(str.isdecimal, dates)))


def _with_its_date(record: Mapping[str, str]) -> Mapping[str, str]:
    """Where some rows have a date, all need one. So the day moves out of times like "Mon 08:00"."""
    start = _DAY_AND_CLOCK.fullmatch(record.get("start", ""))
    end = _DAY_AND_CLOCK.fullmatch(record.get("end", ""))
    if not (start and end):
        return record
    is_implied = end["day"] == start["day"] or "00:00" < end["clock"] < start["clock"]
    cells = {"date": start["day"], "start": start["clock"], "end": end["clock"]}
    return {**record, **cells} if is_implied else {**record, **cells, "end_date": end["day"]}
