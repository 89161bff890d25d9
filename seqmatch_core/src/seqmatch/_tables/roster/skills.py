"""The skills table: a list of pairs, or a matrix of marks."""

from dataclasses import dataclass, field

from seqmatch._errors import listed
from seqmatch._model.limits import MAX_COST
from seqmatch._tables.cells import values as cells
from seqmatch._tables.cells import words
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import TITLE_ROWS, Columns, Table, find_header
from seqmatch._tables.cells.values import Cell, CellError, text


@dataclass
class Skills:
    """Names as written. A pair is a worker, a job, the cost and the row."""

    columns: Columns | None = None
    workers: list[str] = field(default_factory=list)
    jobs: list[str] = field(default_factory=list)
    pairs: list[tuple[str, str, float, int]] = field(default_factory=list)


def read_skills(table: Table, report: Report, demanded: set[str]) -> Skills:
    """`demanded` holds the jobs of the demand table in lower case, which tell a matrix by its header."""
    header, found = find_header(table, ("worker", "job"), ())
    is_list = len(found) == 2 and text(table.rows[header][found["job"]]).casefold() not in demanded
    matrix = None if is_list else _matrix_header(table, demanded)
    if matrix:
        return _from_matrix(table, report, demanded, *matrix)
    columns = Columns.of(table, report, ("worker", "job"), ("cost",))
    if columns is None:
        return Skills()
    workers, jobs = columns.names("worker"), columns.names("job", needed=False)
    costs = columns.numbers("cost", 0.0, -MAX_COST, MAX_COST)
    for row in [row for row, job in enumerate(jobs) if not job and workers[row]]:
        report.warn(f"{columns.where(row)}: the job is empty, so the row gives {workers[row]} no skill.")
    pairs = [pair for pair in zip(workers, jobs, costs, range(len(jobs)), strict=True) if pair[0] and pair[1]]
    return Skills(columns, [name for name in workers if name], [name for name in jobs if name], pairs)


def _matrix_header(table: Table, demanded: set[str]) -> tuple[int, int, bool] | None:
    """The header's row, the column of the names that run down, and whether those are jobs."""
    top = [[text(cell) for cell in row] for row in table.rows[:TITLE_ROWS]]
    hits = [sum(cell.casefold() in demanded for cell in row) for row in top]
    for index, row in enumerate(top):
        others = [i for i, cell in enumerate(row) if cell.casefold() not in demanded]
        named = sorted((rank, i) for i in others if (rank := words.rank("worker", row[i])) is not None)
        below = [i for i in others if any(i < len(cells) and cells[i] for cells in top[index + 1 :])]
        marked = any(cell.casefold() in words.YES or cell.isdigit() for cells in top[index + 1 :] for cell in cells)
        if not marked or not below or sum(map(bool, row)) + (not row[below[0]]) < 2:
            continue
        if [words.rank("cost", cell) for cell in row if cell][1:] == [0]:
            return None  # a list that lacks a column
        down = {cells[below[0]].casefold() for cells in top[index + 1 :] if below[0] < len(cells)}
        if named and not down & demanded:
            return index, named[0][1], False
        if hits[index] == max(hits) and hits[index] and row[below[0]].casefold() not in demanded:
            return index, (named or [(0, below[0])])[0][1], False
        if down & demanded and not hits[index] and (not row[below[0]] or words.rank("job", row[below[0]]) is not None):
            return index, below[0], True
    return None


def _from_matrix(table: Table, report: Report, demanded: set[str], header: int, lead: int, turned: bool) -> Skills:
    side = "job" if turned else "worker"
    across = {i: text(cell) for i, cell in enumerate(table.rows[header]) if i != lead and text(cell)}
    fields = {i: f"the mark for {name} (column {i + 1})" for i, name in across.items()}
    columns = Columns(table, report, header, {side: lead} | {label: i for i, label in fields.items()})
    report.note(f"{table.name}: read as a matrix, with {side}s down and {'workers' if turned else 'jobs'} across.")
    down, names, pairs, ignored = columns.names(side), [], [], []
    for i, label in fields.items():
        written = {text(cell).casefold() for cell in columns.cells(label)} - {""} - words.YES - words.NO - {"0", "1"}
        if written and not turned and across[i].casefold() not in demanded:
            ignored.append(repr(across[i]))
            continue
        names.append(" ".join(across[i].split()) if "\n" in across[i] else across[i])
        pairs += [(row, names[-1]) for row, able in enumerate(columns.read(label, _able, False)) if able and down[row]]
        if written:
            report.note(
                f"{table.name}: 0 was read as unable, and more as able. Costs need a list of worker, job, cost."
            )
    if ignored:
        report.note(f"{table.name}: did not use {listed(ignored)}.")
    listed_down = [name for name in down if name]
    if turned:
        return Skills(columns, names, listed_down, [(name, down[row], 0.0, row) for row, name in pairs])
    return Skills(columns, listed_down, names, [(down[row], name, 0.0, row) for row, name in pairs])


def _able(cell: Cell) -> bool:
    written = text(cell).casefold()
    if not written or written in words.NO or written in words.YES:
        return written in words.YES
    try:
        return cells.number(cell, ".") > 0
    except CellError:
        raise CellError("is neither yes nor no. Write x, or leave it empty.") from None
