"""The skills table: a list of pairs, perhaps with costs and levels, or a matrix of marks."""

from dataclasses import dataclass, field

from seqmatch._model.limits import MAX_COST
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import Cell, CellError, number_or_none, text
from seqmatch._tables.roster.fields import FIELDS
from seqmatch._tables.roster.skill_matrix import find_matrix, read_matrix

_DOUBTFUL = frozenset([
    "trainee", "training", "learning", "learner", "planned", "pending", "supervised", "supervision", "shadowing",
    "awaiting", "needs", "progress", "not", "no", "cannot", "expired", "lapsed", "overdue", "suspended", "failed",
])  # fmt: skip
"""A level with one of these words may be too low."""


@dataclass(frozen=True)
class Pairs:
    """One entry for each time that a row says who can do what."""

    worker: list[str] = field(default_factory=list)
    job: list[str] = field(default_factory=list)
    cost: list[float] = field(default_factory=list)
    row: list[int] = field(default_factory=list)

    def take(self, entries: list[int]) -> "Pairs":
        return Pairs(
            worker=[self.worker[entry] for entry in entries],
            job=[self.job[entry] for entry in entries],
            cost=[self.cost[entry] for entry in entries],
            row=[self.row[entry] for entry in entries],
        )


@dataclass(frozen=True)
class Skills:
    """Names as written. `workers` and `jobs` also hold those that are in no pair."""

    columns: Columns | None = None
    workers: list[str] = field(default_factory=list)
    jobs: list[str] = field(default_factory=list)
    pairs: Pairs = field(default_factory=Pairs)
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
    pairs = Pairs(
        worker=[worker for worker, _, _ in matrix.marks],
        job=[job for _, job, _ in matrix.marks],
        cost=[0.0] * len(matrix.marks),
        row=[row for _, _, row in matrix.marks],
    )
    return Skills(columns=matrix.columns, workers=matrix.workers, jobs=matrix.jobs, pairs=pairs)


def _from_list(columns: Columns) -> Skills:
    workers = columns.names("worker")
    jobs = columns.names("job", needed=False)
    costs = columns.numbers("cost", default=0.0, low=-MAX_COST, high=MAX_COST)
    able = _levels(columns)

    counting = []
    for row, (worker, job) in enumerate(zip(workers, jobs, strict=True)):
        if worker and not job:
            columns.report.warn(f"{columns.where(row)}: the job is empty, so the row gives {worker} no skill.")
        elif worker and able[row]:
            counting.append(row)

    pairs = Pairs(worker=workers, job=jobs, cost=costs, row=list(range(len(columns))))
    if len(counting) < len(columns):
        pairs = pairs.take(counting)
    return Skills(columns=columns, workers=_distinct(workers), jobs=_distinct(jobs), pairs=pairs, is_list=True)


def _distinct(names: list[str]) -> list[str]:
    return [name for name in dict.fromkeys(names) if name]


def _levels(columns: Columns) -> list[bool]:
    """For each row, whether its level, if it has one, is enough to do the job."""
    if not columns.claim("level"):
        return [True] * len(columns)

    able = columns.leniently("the worker counts as able").read("level", _is_able, True)
    columns.report.note(
        f"{columns.table.name}: under {columns.heading('level')!r}, 0 and no were read as unable, and all else as able."
    )
    _warn_of_blanks(columns)
    return able


def _warn_of_blanks(columns: Columns) -> None:
    """Under a heading like "Signed off", an empty cell among full ones may well mean no."""
    heading = columns.heading("level")
    filled = [bool(text(cell)) for cell in columns.cells("level")]
    if heading.casefold() in words.ABLE and any(filled) and not all(filled):
        where = columns.where(filled.index(False))
        columns.report.warn(f"{where}: {heading!r} is empty, and the worker counts as able. Write yes or no.")


def _is_able(cell: Cell) -> bool:
    written = text(cell).casefold()
    if written in words.UNABLE:
        return False
    if not _DOUBTFUL.isdisjoint(words.parts(written)):
        raise CellError("may not be enough to do the job alone. Write 0 for unable, or 1 for able.")
    level = number_or_none(written.rstrip("% "))
    return level is None or level > 0
