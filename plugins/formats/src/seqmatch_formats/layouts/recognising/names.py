"""The names and codes that the recognised sheets hold, by which the other sheets are told."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from seqmatch.cells import Cell, text
from seqmatch.plugin import SCHEMA
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.hours import hours_in
from seqmatch_formats.layouts.grammar.keys import codes_in_key
from seqmatch_formats.layouts.grammar.words import flag, folded, name_key, plain, says, wordset
from seqmatch_formats.layouts.mapping.blocks import UNREAD, Block, labels_of
from seqmatch_formats.layouts.recognising.candidates import Candidate
from seqmatch_formats.layouts.recognising.columns import items_of
from seqmatch_formats.layouts.recognising.headings import BARE_ID, HEADINGS, names_field
from seqmatch_formats.layouts.recognising.lists import ROWS_JUDGED
from seqmatch_formats.layouts.recognising.proposals import TITLE_ROWS, anchored
from seqmatch_formats.layouts.sheets import Known, SheetView

_NEVER_A_JOB = wordset("job jobs task skill skills role position worker name id start end date day time total")
_WHO = ("worker", "id", "first_name", "surname")
_OVER_KINDS = wordset("type reason leavetype absencetype timeoffreason category")


def label_of(candidate: Candidate) -> str:
    """A file's name with its ending, or a sheet's title."""
    name = candidate.whole.name
    return candidate.title if ", sheet " in name else name.replace("\\", "/").rpartition("/")[2]


def _top_cells(view: SheetView) -> Iterator[Cell]:
    return (cell for row in islice(view.rows.values(), TITLE_ROWS) for cell in row if isinstance(cell, str))


def headed_fields(view: SheetView) -> set[str]:
    """Which of worker, job, start and end have a heading: a quick look, before a sheet is tried as a table."""
    cells = set(_top_cells(view))
    return {field for field in ("worker", "job", "start", "end") if any(names_field(field, cell) for cell in cells)}


def is_about_people(view: SheetView) -> bool:
    parts = HEADINGS["id"] | HEADINGS["surname"]
    return "worker" in headed_fields(view) or any(plain(cell) in parts for cell in _top_cells(view))


def has_our_headings(view: SheetView, table: str) -> bool:
    """Whether some row has several of the table's own column names, and nothing else."""
    own = {plain(column.name) for column in SCHEMA[table].columns}
    common = {"worker", "job", "start", "end", "date", "enddate", "cost", "length", "from", "to"}
    rows = ({plain(cell) for cell in row if cell is not None} for row in islice(view.rows.values(), TITLE_ROWS))
    return any(len(row) > 1 and row <= own and not row <= common for row in rows)


def cells_of(view: SheetView, block: Block, *fields: str) -> set[Cell]:
    """The different cells that a block has for these fields, in its columns, its labels and its grid."""
    body = [row for row in view.rows if row not in block.rows and row >= (block.range.top if block.range else 0)]
    by_column = block.fields_by_column(view.width)
    in_grid = by_column.keys() - block.columns.keys()
    columns = [column for column, own in by_column.items() if own & {*fields}]
    labels = [row for row, meaning in block.rows.items() if set(labels_of(meaning)) & {*fields}]
    found = {cell for column in columns for cell in view.column(column, body)}
    found |= {block.fixed[field] for field in fields if field in block.fixed and block.fixed[field][:1] != "="}
    return found | {cell for column in in_grid for cell in view.column(column, labels)}


def _with_items(cells: Iterable[Cell]) -> set[str]:
    return {folded(item) for cell in cells for item in (cell, *text(cell).split(";"), *items_of(cell))} - {""}


def shared_with(wanting: Sequence[Candidate], everything: Sequence[Candidate]) -> frozenset[str]:
    """A first guess at the jobs: the words that demand shares with another sheet."""
    own = {folded(cell) for part in wanting for cell in part.view.distinct if isinstance(cell, str)}
    own |= {" ".join(part.title.casefold().replace("_", " ").split()[first:]) for part in wanting for first in range(3)}
    own = {name for name in own if any(map(str.isalpha, name)) and flag(name) is None and name not in _NEVER_A_JOB}
    own = {name for name in own if Known().kind(name) in ("text", "off")}
    others = [part for part in everything if part.table == "skills"] or [
        part for part in everything if part not in wanting
    ]
    return frozenset(own & _with_items(cell for part in others for cell in part.view.distinct if isinstance(cell, str)))


def jobs_in(wanting: Sequence[Candidate], known: Known) -> frozenset[str]:
    """The jobs that are wanted, and the skills that they need."""
    jobs: set[str] = set()
    for part in wanting:
        block = part.proposal(part.table, known).block
        jobs |= {
            folded(cell) for cell in cells_of(part.view, block, "job") if known.kind(cell) != "day" or not block.grid
        }
        jobs |= _with_items(cells_of(part.view, block, "skill", "needs", "stream"))
        titles = [part.title, *map(part.whole.line, islice(part.whole.rows, TITLE_ROWS))]
        jobs |= {folded(known.job_in(title)) for title in titles if "job" not in block.columns.values()}
        if not cells_of(part.view, block, "job"):
            jobs |= known.jobs & set(map(folded, part.view.distinct))
    return frozenset(jobs - {""} - words.TOTALS)


def streams_in(jobs: Sequence[Candidate], known: Known) -> frozenset[str] | None:
    blocks = [(part.view, part.proposal("jobs", known).block) for part in jobs]
    if not any(cells_of(view, block, "rate") for view, block in blocks):
        return None
    return frozenset(folded(cell) for view, block in blocks for cell in cells_of(view, block, "stream"))


def workers_in(blocks: Iterable[tuple[Candidate, Block]]) -> frozenset[str]:
    """Each name, ID and part of a name, and each first name with its surname."""
    found: set[Cell] = set()
    for part, block in blocks:
        found |= cells_of(part.view, block, *_WHO)
        named = [at for at, meaning in block.columns.items() if meaning in _WHO or _may_be_an_id(part.view, block, at)]
        for row in part.view.below(max(block.header, default=0), len(part.view.rows)) if len(named) > 1 else ():
            cells = [text(cell) for column in named if (cell := part.view.cell(row, column)) is not None]
            found.update(cells, map(" ".join, combinations(cells, 2)))
    found = {cell for cell in found if "=" not in text(cell)}  # a key below the names
    return frozenset(name_key(item) for cell in found for item in (cell, *text(cell).split(";"))) - {""}


def has_skills(part: Candidate, known: Known) -> bool:
    if known.jobs.isdisjoint(_with_items(part.view.distinct)) or not part.fields("skills", known):
        return False
    cells = cells_of(part.view, part.proposal("skills", known).block, "job", "skill")
    return not known.jobs.isdisjoint(_with_items(cells))


def has_a_column_of_skills(part: Candidate, block: Block) -> bool:
    headings = (part.view.cell(block.heading_row, at) for at, name in block.columns.items() if name in ("job", "skill"))
    return any(says(heading, wordset("skill skills can trained qualifications")) for heading in headings)


def texts_in_use(everything: Sequence[Candidate], demand: Sequence[Candidate], known: Known) -> set[str]:
    """The texts that may be codes: those in a row with a worker's name or above one, and those of demand."""
    found = {cell for part in demand for cell in part.view.distinct}
    for part in [part for part in everything if part.table in ("", "availability", "shifts", "contracts")]:
        rows = list(islice(part.view.rows.values(), ROWS_JUDGED))
        named = [index for index, row in enumerate(rows) if any(known.kind(cell) == "worker" for cell in row if cell)]
        found.update(cell for index in named for cell in rows[index])
        if named and named[0] and known.kind(next(filter(None, rows[named[0]]))) != "worker":
            found.update(rows[named[0] - 1][1:])
    return (
        _with_items(cell for cell in found if known.kind(cell or "") in ("text", "mark", "off", "day")) - _NEVER_A_JOB
    )


def overlaid_legend(block: Block, part: Candidate) -> Block:
    assert part.given
    given = anchored(part.given, part.view)
    if all(isinstance(cell, str) and codes_in_key(cell) for cell in part.view.distinct):
        block = replace(block, rows={}, columns=dict.fromkeys(range(part.view.width), "key"))
    rows = {**block.rows, **given.rows}
    columns = {**block.columns, **given.columns}
    return replace(block, range=None, rows=rows, columns=columns, evidence=(part.evidence,), given=given.given)


def codes_in(legends: Sequence[Candidate]) -> frozenset[str]:
    """Those that have hours, with their other names."""
    codes: set[Cell] = set()
    for part in legends:
        assert part.block
        keys = [codes_in_key(text(cell)) for cell in cells_of(part.view, part.block, "key")]
        codes |= {code for key in keys for code, meaning in key.items() if hours_in(meaning)}
        columns = part.block.columns.items()
        for row in [row for row in part.view.rows if row not in part.block.rows]:
            cells = {meaning: cell for column, meaning in columns if (cell := part.view.cell(row, column)) is not None}
            if "start" in cells or hours_in(cells.get("shift")):
                codes |= {cells.get("code"), cells.get("meaning")}
    return frozenset(map(folded, codes)) - {""}


def says_only_leave(part: Candidate, known: Known) -> bool:
    """Whether a list has a column like Reason, which names a kind of leave in every row."""
    if not any(plain(cell) in _OVER_KINDS for cell in _top_cells(part.view)) or not part.fields("absence", known):
        return False
    block = part.proposal("absence", known).block
    top = block.heading_row or 0
    kinds = [column for column in block.columns if plain(part.view.cell(top, column)) in _OVER_KINDS]
    cells = (part.view.column(column, part.view.below(top, ROWS_JUDGED)) for column in kinds)
    return any(own and all(says(cell, words.AWAY) for cell in own) for own in cells)


def _may_be_an_id(view: SheetView, block: Block, column: int) -> bool:
    return block.columns[column] == UNREAD and plain(view.cell(block.heading_row, column)) in BARE_ID


def with_ids(part: Candidate, block: Block, everything: Sequence[Candidate]) -> Block:
    """A column headed only "id" tells people apart if another sheet agrees on it, or refers to it."""
    ids = [column for column in block.columns if _may_be_an_id(part.view, block, column)]
    named = [column for column, meaning in block.columns.items() if meaning in ("worker", "first_name")]
    if not ids or not named or "id" in block.fields() or (part.given and ids[0] in part.given.columns):
        return block
    rows = part.view.below(block.heading_row or 0, len(part.view.rows))
    pairs = {(folded(part.view.cell(row, ids[0])), folded(part.view.cell(row, named[0]))) for row in rows}
    id_of = {id: name for id, name in pairs if id}
    is_one_each = len(id_of) == len(pairs) == len(set(id_of.values()))

    def agrees(other: Candidate) -> bool:
        lines = [set(map(folded, row)) for row in islice(other.view.rows.values(), ROWS_JUDGED)]
        lines = [line for line in lines if not line.isdisjoint(id_of.values())]
        return bool(lines) and all(any(id_of.get(cell) in line for cell in line) for line in lines)

    is_a_directory = block.table in ("skills", "workers") and is_one_each
    if is_a_directory or any(agrees(other) for other in everything if other.table and other.whole is not part.whole):
        return replace(block, columns={**block.columns, ids[0]: "id"})
    return block
