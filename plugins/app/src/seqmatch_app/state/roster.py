"""From the tables to an instance, or to what is wrong with them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from seqmatch import InputError, Instance, Remark
from seqmatch.plugin import SCHEMA, Shift, Table, locate, read_roster
from seqmatch_app.state.work import Rows, Stretch, Tables, Work


class Problem(NamedTuple):
    """A fault or a warning, with as much of its place as is known. Rows count from 0, below the header."""

    text: str
    is_fault: bool
    table: str | None = None
    row: int | None = None
    column: str | None = None


@dataclass(frozen=True)
class Roster:
    instance: Instance | None
    """None if there is a fault."""
    problems: list[Problem]


def roster_of(work: Work) -> Roster:
    """If there is a fault, the tables are read again with all their columns, as the planner sees them.

    A row that is half typed is then told of its empty cell, and not of a missing column.
    """
    roster = _read(work, work.tables)
    return (
        roster if roster.instance else _read(work, {name: _in_full(name, rows) for name, rows in work.tables.items()})
    )


def with_chosen_shifts(instance: Instance, work: Work) -> Instance:
    """Under contracts, people are there in the shifts that are settled or chosen, and no others."""
    if instance.contracts is None:
        return instance
    chosen = [Shift(worker=row.worker, start=row.start, end=row.end) for row in work.chosen_shifts or ()]
    known = [shift for shift in chosen if shift.worker in instance.workers]
    return instance.with_shifts([*(instance.contracts.shifts or ()), *known])


def stretches_of(shifts: Iterable[Shift] | None) -> list[Stretch]:
    return [Stretch(shift.worker, shift.start, shift.end) for shift in shifts or ()]


def _read(work: Work, texts: Tables) -> Roster:
    tables = {name: Table(SCHEMA[name].title, rows, range(len(rows))) for name, rows in texts.items()}
    try:
        instance = read_roster(work.name, tables, **work.hints)
    except InputError as error:
        return Roster(None, [own for fault in locate(error, tables) for own in _problems(fault, texts, True)])
    warnings = locate(instance.warnings, tables)
    return Roster(instance, [own for warning in warnings for own in _problems(warning, texts, False)])


def _in_full(name: str, rows: Rows) -> Rows:
    header, *body = rows
    missing = [column.name for column in SCHEMA[name].columns if column.name not in header and column.type != "day"]
    return [[*header, *missing], *([*row, *[""] * len(missing)] for row in body)]


def _problems(remark: Remark, tables: Tables, is_fault: bool) -> list[Problem]:
    """One for each cell that the remark is about. For an empty cell it has only the row, and names the column."""
    first_word = remark.partition(": ")[2].partition(" ")[0]
    problems = []
    for place in remark.cells:
        header = tables[place.sheet][0]
        named = first_word if first_word in header else None
        column = named if place.column is None else header[place.column]
        problems.append(Problem(str(remark), is_fault, place.sheet, place.row - 1 if place.row else None, column))
    return problems or [Problem(str(remark), is_fault)]
