"""From the tables to an instance, or to what is wrong with them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from seqmatch import InputError, Instance, Remark
from seqmatch.plugin import SCHEMA, Shift, Table, locate, read_roster
from seqmatch_app.state.work import Stretch, Work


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
    tables = {name: Table(SCHEMA[name].title, rows, range(len(rows))) for name, rows in work.tables.items()}
    try:
        instance = read_roster(work.name, tables, **work.hints)
    except InputError as error:
        faults = locate(error, tables)
        return Roster(None, [problem for fault in faults for problem in _problems(fault, work, is_fault=True)])
    return Roster(
        instance, [problem for warning in locate(instance.warnings, tables) for problem in _problems(warning, work)]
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


def _problems(remark: Remark, work: Work, is_fault: bool = False) -> list[Problem]:
    """One for each cell that the remark is about."""
    text = re.sub(rf"^{re.escape(work.name)}: ", "", remark)
    problems = []
    for place in remark.cells:
        header = work.tables[place.sheet][0]
        column = None if place.column is None else header[place.column]
        problems.append(Problem(text, is_fault, place.sheet, place.row - 1 if place.row else None, column))
    return problems or [Problem(text, is_fault)]
