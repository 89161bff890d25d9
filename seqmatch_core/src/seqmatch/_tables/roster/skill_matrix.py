"""Skills as a matrix of workers and jobs, either way round, with a mark where able."""

from enum import Enum, auto
from typing import NamedTuple

from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import TITLE_ROWS, Header, Table
from seqmatch._tables.cells.values import Cell, CellError, number_or_none, text
from seqmatch._tables.unused import hints

_ABLE = words.YES | words.ABLE
_MARKS = _ABLE | words.UNABLE | words.TRAINEE | {"", "0", "1"}


class Level(Enum):
    UNABLE = auto()
    TRAINEE = auto()
    ABLE = auto()


class Mark(NamedTuple):
    """A worker, a job that they can do, and the row that says so."""

    worker: str
    job: str
    level: Level
    row: int


class Shape(NamedTuple):
    header: int
    lead: int
    """The column of the names that run down."""
    jobs_down: bool


class Matrix(NamedTuple):
    columns: Columns
    workers: list[str]
    jobs: list[str]
    marks: list[Mark]


def find_matrix(table: Table, demanded: set[str]) -> Shape | None:
    """`demanded` holds the jobs that are wanted, in lower case."""
    top = [[text(cell).casefold() for cell in row] for row in table.rows[:TITLE_ROWS]]
    jobs_named = [sum(cell in demanded for cell in row) for row in top]
    for index, row in enumerate(top):
        body = top[index + 1 :]
        others = [column for column, cell in enumerate(row) if cell not in demanded]
        first = next((column for column in others if any(_down(body, column))), None)
        is_marked = any(cell in _ABLE or cell.isdigit() for cells in body for cell in cells)
        if first is None or not is_marked or sum(map(bool, row)) + (not row[first]) < 2:
            continue
        if [words.rank("cost", cell) for cell in row if cell][1:] == [0]:
            return None  # a list that lacks a column

        ranked = [(rank, column) for column in others if (rank := words.rank("worker", row[column])) is not None]
        lead = min(ranked)[1] if ranked else first
        has_jobs_down = not demanded.isdisjoint(_down(body, first))
        if (ranked and not has_jobs_down) or jobs_named[index] == max(jobs_named) > 0:
            return Shape(header=index, lead=lead, jobs_down=False)
        heads_jobs = not row[first] or words.rank("job", row[first]) is not None
        if has_jobs_down and heads_jobs and not jobs_named[index]:
            return Shape(header=index, lead=first, jobs_down=True)
    return None


def _down(rows: list[list[str]], column: int) -> list[str]:
    return [row[column] for row in rows if column < len(row)]


def read_matrix(table: Table, report: Report, demanded: set[str], shape: Shape) -> Matrix:
    side, other_side = ("job", "worker") if shape.jobs_down else ("worker", "job")
    headings = [text(cell) for cell in table.rows[shape.header]]
    fields = {
        f"the mark for {heading} (column {column + 1})": column
        for column, heading in enumerate(headings)
        if heading and column != shape.lead
    }
    columns = Columns(table, report, Header(row=shape.header, columns={side: shape.lead} | fields))
    report.note(f"{table.name}: read as a matrix, with {side}s down and {other_side}s across.")

    down = columns.names(side)
    across = []
    marks = []
    for field in fields:
        heading = columns.heading(field)
        has_levels = any(text(cell).casefold() not in _MARKS for cell in columns.cells(field))
        is_wanted = shape.jobs_down or heading.casefold() in demanded
        if not is_wanted and (has_levels or words.plain(heading) in hints.STATUS | hints.TELLING):
            del columns.found[field]
            continue

        name = " ".join(heading.split()) if "\n" in heading else heading
        across.append(name)
        for row, level in enumerate(columns.read(field, _marked_level, Level.UNABLE)):
            if level is not Level.UNABLE and down[row]:
                worker, job = (name, down[row]) if shape.jobs_down else (down[row], name)
                marks.append(Mark(worker=worker, job=job, level=level, row=row))
        if has_levels:
            report.note(
                f"{table.name}: 0 was read as unable, and more as able. Costs need a list of worker, job, cost."
            )

    named_down = list(filter(None, down))
    workers, jobs = (across, named_down) if shape.jobs_down else (named_down, across)
    return Matrix(columns=columns, workers=workers, jobs=jobs, marks=marks)


def _marked_level(cell: Cell) -> Level:
    written = text(cell).casefold()
    if written in words.TRAINEE:
        return Level.TRAINEE
    if not written or written in words.UNABLE or written in _ABLE:
        return Level.ABLE if written in _ABLE else Level.UNABLE
    number = number_or_none(cell)
    if number is None:
        raise CellError("is neither yes nor no. Write x or trainee, or leave it empty.")
    return Level.ABLE if number > 0 else Level.UNABLE
