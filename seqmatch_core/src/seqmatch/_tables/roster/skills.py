"""The skills table: a list of pairs, perhaps with costs and levels, or a matrix of marks."""

from dataclasses import dataclass, field
from typing import NamedTuple

from seqmatch._model.limits import MAX_COST
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import Cell, CellError, number_or_none, text
from seqmatch._tables.roster.fields import FIELDS
from seqmatch._tables.roster.skill_matrix import find_matrix, read_matrix

_UNABLE = words.NO | {"none", "untrained", "not trained", "unqualified", "not qualified", "unable", "expired", "lapsed"}
_LEARNING = frozenset(["trainee", "training", "in training", "learning", "learner", "planned", "pending", "supervised"])


class Pair(NamedTuple):
    worker: str
    job: str
    cost: float
    row: int


@dataclass(frozen=True)
class Skills:
    """Names as written. `workers` and `jobs` also hold those that are in no pair."""

    columns: Columns | None = None
    workers: list[str] = field(default_factory=list)
    jobs: list[str] = field(default_factory=list)
    pairs: list[Pair] = field(default_factory=list)
    is_list: bool = False


def read_skills(table: Table, report: Report, demanded: set[str]) -> Skills:
    """`demanded` holds the jobs and skills of the demand table in lower case, which tell a matrix by its header."""
    fields = FIELDS["skills"]
    header = find_header(table, fields.required, ())
    is_list = (
        len(header.columns) == 2 and text(table.rows[header.row][header.columns["job"]]).casefold() not in demanded
    )
    shape = None if is_list else find_matrix(table, demanded)
    if shape is None:
        columns = Columns.of(table, report, fields.required, fields.optional)
        return Skills() if columns is None else _from_list(columns)

    matrix = read_matrix(table, report, demanded, shape)
    pairs = [Pair(worker=worker, job=job, cost=0.0, row=row) for worker, job, row in matrix.marks]
    return Skills(columns=matrix.columns, workers=matrix.workers, jobs=matrix.jobs, pairs=pairs)


def _from_list(columns: Columns) -> Skills:
    workers = columns.names("worker")
    jobs = columns.names("job", needed=False)
    costs = columns.numbers("cost", default=0.0, low=-MAX_COST, high=MAX_COST)
    able = _levels(columns)

    pairs = []
    for row, (worker, job) in enumerate(zip(workers, jobs, strict=True)):
        if worker and not job:
            columns.report.warn(f"{columns.where(row)}: the job is empty, so the row gives {worker} no skill.")
        elif worker and able[row]:
            pairs.append(Pair(worker, job, costs[row], row))
    return Skills(
        columns=columns, workers=list(filter(None, workers)), jobs=list(filter(None, jobs)), pairs=pairs, is_list=True
    )


def _levels(columns: Columns) -> list[bool]:
    """For each row, whether its level, if it has one, is enough to do the job."""
    if not columns.claim("level"):
        return [True] * len(columns)

    able = columns.leniently("the worker counts as able").read("level", _is_able, True)
    columns.report.note(
        f"{columns.table.name}: under {columns.heading('level')!r}, 0 and no were read as unable, and all else as able."
    )
    return able


def _is_able(cell: Cell) -> bool:
    written = text(cell).casefold()
    if written in _LEARNING:
        raise CellError("may not be enough to do the job alone. Write 0 for unable, or 1 for able.")
    level = number_or_none(written.rstrip("% "))
    return written not in _UNABLE if level is None else level > 0
