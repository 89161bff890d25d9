"""The skills table: a list of pairs, perhaps with costs and levels, or a matrix of marks."""

from dataclasses import dataclass, field

from seqmatch._model.limits import MAX_COST
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import Cell, CellError, number_or_none, text
from seqmatch._tables.roster.skill_matrix import Level, find_matrix, read_matrix
from seqmatch._tables.schema import SCHEMA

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
    is_trainee: list[bool] = field(default_factory=list)
    rows: list[tuple[int, ...]] = field(default_factory=list)
    """The row that says so, or for a job that needs several skills the row of each."""

    def take(self, entries: list[int]) -> "Pairs":
        return Pairs(**{name: [column[entry] for entry in entries] for name, column in vars(self).items()})

    def add_joint(self, job: str, parts: "Pairs") -> None:
        """Add a job that needs all of one worker's `parts` at once. Their costs add up."""
        self.worker.append(parts.worker[0])
        self.job.append(job)
        self.cost.append(sum(parts.cost))
        self.is_trainee.append(any(parts.is_trainee))
        self.rows.append(tuple(row for rows in parts.rows for row in rows))


@dataclass(frozen=True)
class Skills:
    """Names as written. `workers` and `jobs` also hold those that are in no pair."""

    columns: Columns | None = None
    workers: list[str] = field(default_factory=list)
    jobs: list[str] = field(default_factory=list)
    pairs: Pairs = field(default_factory=Pairs)
    is_list: bool = False

    @property
    def entries(self) -> dict[str, str]:
        """The first spelling of each of `jobs`, by its lower case."""
        return {name.casefold(): name for name in reversed(self.jobs)}


def read_skills(table: Table, report: Report, demanded: set[str]) -> Skills:
    """`demanded` holds the jobs and skills that are needed, in lower case, which tell a matrix by its header."""
    required = SCHEMA["skills"]._required
    header = find_header(table, required, ())
    is_list = (
        len(header.columns) == 2 and text(table.rows[header.row][header.columns["job"]]).casefold() not in demanded
    )
    shape = None if is_list else find_matrix(table, demanded)
    if shape is None:
        columns = Columns.of(table, report, required, ("cost",))
        return Skills() if columns is None else _from_list(columns)

    matrix = read_matrix(table, report, demanded, shape)
    pairs = Pairs(
        worker=[mark.worker for mark in matrix.marks],
        job=[mark.job for mark in matrix.marks],
        cost=[0.0] * len(matrix.marks),
        is_trainee=[mark.level is Level.TRAINEE for mark in matrix.marks],
        rows=[(mark.row,) for mark in matrix.marks],
    )
    return Skills(columns=matrix.columns, workers=matrix.workers, jobs=matrix.jobs, pairs=pairs)


def _from_list(columns: Columns) -> Skills:
    workers = columns.names("worker")
    jobs = columns.names("job", needed=False)
    levels = _levels(columns)

    counting = []
    for row, (worker, job) in enumerate(zip(workers, jobs, strict=True)):
        if worker and not job:
            columns.report.warn(f"{columns.where(row)}: the job is empty, so the row gives {worker} no skill.")
        elif worker and levels[row] is not Level.UNABLE:
            counting.append(row)

    pairs = Pairs(
        worker=workers,
        job=jobs,
        cost=columns.numbers("cost", default=0.0, low=-MAX_COST, high=MAX_COST),
        is_trainee=[level is Level.TRAINEE for level in levels],
        rows=[(row,) for row in range(len(columns))],
    )
    if len(counting) < len(columns):
        pairs = pairs.take(counting)
    return Skills(columns=columns, workers=_distinct(workers), jobs=_distinct(jobs), pairs=pairs, is_list=True)


def _distinct(names: list[str]) -> list[str]:
    return [name for name in dict.fromkeys(names) if name]


def _levels(columns: Columns) -> list[Level]:
    if not columns.claim("level"):
        return [Level.ABLE] * len(columns)

    levels = columns.leniently("the worker counts as able").read("level", _level, Level.ABLE)
    if not {text(cell).casefold() for cell in columns.cells("level")} <= {"", *SCHEMA["skills"]["level"].choices}:
        trainees = ", a trainee as one" if Level.TRAINEE in levels else ""
        columns.report.note(
            f"{columns.table.name}: under {columns.heading('level')!r}, 0 and no were read as unable{trainees}, "
            "and all else as able."
        )
    _warn_of_blanks(columns)
    return levels


def _warn_of_blanks(columns: Columns) -> None:
    """Under a heading like "Signed off", an empty cell among full ones may well mean no."""
    heading = columns.heading("level")
    filled = [bool(text(cell)) for cell in columns.cells("level")]
    if heading.casefold() in words.ABLE and any(filled) and not all(filled):
        where = columns.where(filled.index(False))
        columns.report.warn(f"{where}: {heading!r} is empty, and the worker counts as able. Write yes or no.")


def _level(cell: Cell) -> Level:
    written = text(cell).casefold()
    if written in words.UNABLE:
        return Level.UNABLE
    if written in words.TRAINEE:
        return Level.TRAINEE
    if not _DOUBTFUL.isdisjoint(words.parts(written)):
        raise CellError("may not be enough to do the job alone. Write 0 for unable, trainee, or 1 for able.")
    number = number_or_none(written.rstrip("% "))
    return Level.ABLE if number is None or number > 0 else Level.UNABLE
