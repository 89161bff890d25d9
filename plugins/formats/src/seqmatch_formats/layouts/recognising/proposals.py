"""The best block that a sheet gives for one table: of all shapes, the one that explains the most cells."""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from seqmatch.plugin import SCHEMA
from seqmatch_formats.layouts.grammar.words import folded
from seqmatch_formats.layouts.mapping.blocks import IGNORE, UNREAD, Block, CellRange, is_of_a_header, labels_of
from seqmatch_formats.layouts.mapping.meanings import ROTAS, TIMED
from seqmatch_formats.layouts.recognising.columns import MISFITS, columns_of
from seqmatch_formats.layouts.recognising.grids import grid_at
from seqmatch_formats.layouts.recognising.headings import is_heading
from seqmatch_formats.layouts.recognising.lists import ROWS_JUDGED, list_at, with_columns
from seqmatch_formats.layouts.recognising.matrices import matrix_at
from seqmatch_formats.layouts.recognising.rows import with_rows, with_titles
from seqmatch_formats.layouts.sheets import Known, SheetView

Recogniser = Callable[[SheetView, int, str, Known], Block | None]
"""Takes a sheet, the row in which a header may begin, a table and the known names. None if it sees no such block."""

RECOGNISERS: tuple[Recogniser, ...] = (list_at, grid_at, matrix_at)
"""Of two blocks that explain as much, the first wins."""

TITLE_ROWS = 50
"""How far down a header may stand."""
_ROWS_SCORED = TITLE_ROWS + 20
_HEADERS_TRIED = 6
"""So many rows below a header that serves are tried for a better one."""
_MISFIT = -2

_TIMES = ("clock", "moment", "number", "day", "off", "hours")
_FITS = {
    "worker": ("worker",),
    "id": ("worker",),
    "job": ("job",),
    "date": ("day", "moment"),
    "days": ("day",),
    "start": _TIMES,
    "end": _TIMES,
    "slot": ("clock", "moment", "number"),
    "shift": ("hours", "off", "mark"),
    "headcount": ("number", "mark", "off"),
    "volume": ("number", "mark", "off"),
    "level": ("mark", "number", "day"),
}
_MISFITS = MISFITS | {
    "shift": ("worker", "clock", "moment"),
    "headcount": ("worker", "job", "clock", "moment", "day"),
    "level": ("worker", "job", "clock", "hours"),
}
_WHO = {"worker", "id", "first_name", "surname"}
_WHEN = {"start", "shift", "slot", "slot_end", "date", "days"}
_NEEDS = {
    **dict.fromkeys([*ROTAS, "absence"], (_WHO, _WHEN)),
    "demand": ({"job"}, _WHEN),
    "pins": (_WHO, {"job"}, _WHEN),
    "skills": (_WHO, {"job", "skill", "has_skill"}),
    "workers": (_WHO,),
    "closed": ({"date", "start", "days"},),
    "breaks": ({"length", "start"},),
}
"""A block needs one field of each set."""


class Proposal(NamedTuple):
    is_whole: bool
    """Whether it has all that its table needs."""
    score: int
    block: Block


def propose(view: SheetView, whole: SheetView, table: str, known: Known, given: Block | None = None) -> Proposal:
    """The block that explains the most cells, with what is `given` laid over it. `whole` has the titles too."""
    given = anchored(given, view) if given else Block(sheet=view.title)
    top_rows = replace(view, rows=dict(islice(view.rows.items(), _ROWS_SCORED)))
    best = Proposal(False, 0, replace(given, table=table, range=CellRange(top=next(iter(view.rows), 0))))
    for top in given.header[:1] or islice(view.rows, TITLE_ROWS):
        if best.is_whole and _is_data_of(best.block, top, view, known):
            break
        for found in _blocks(view, top, table, known, given):
            block = with_rows(with_titles(_overlaid(found, given, view, known), whole, known), top_rows, known)
            score = _score(block, top_rows, known)
            proposal = Proposal(is_whole(block) and (score > 0 or bool(given.table)), score, block)
            best = max(best, proposal, key=lambda own: (own.is_whole, own.score))
    return best


def is_whole(block: Block) -> bool:
    fields = block.fields()
    required = (
        [{column.name} for column in SCHEMA[block.table].columns if column.required] if block.table in SCHEMA else []
    )
    if (
        block.table in ("demand", "pins", *ROTAS)
        and "start" in fields
        and not fields & {"end", "end_date", "duration", "shift"}
    ):
        return False
    return bool(fields - {UNREAD, "heading"}) and all(fields & need for need in _NEEDS.get(block.table, required))


def _is_data_of(block: Block, row: int, view: SheetView, known: Known) -> bool:
    """Whether a row lies well within a block, so that no better header can follow."""
    if row in block.rows:
        return False
    kinds = {meaning: known.kind(cell) for at, meaning in block.columns.items() if (cell := view.cell(row, at))}
    is_named = any(kind in _FITS.get(meaning, ()) for meaning, kind in kinds.items() if meaning in ("worker", "job"))
    return is_named or row > max(block.header, default=0) + _HEADERS_TRIED


def _blocks(view: SheetView, top: int, table: str, known: Known, given: Block) -> list[Block]:
    """Where the mapping names the header, a grid is sought only if one of its rows holds labels."""
    found = [block for recogniser in RECOGNISERS if (block := recogniser(view, top, table, known))]
    if not given.header:
        return found
    has_labels = any(map(labels_of, given.rows.values()))
    fitting = [block for block in found if bool(block.grid) == has_labels]
    return fitting[:1] or [Block(sheet=view.title, table=table, range=CellRange(top=top))]


def anchored(given: Block, view: SheetView) -> Block:
    """Find the headings that a mapping names, and move its rows with them. Those that are missing stay in `headed`."""
    wanted = {folded(heading): heading for heading in given.headed}
    rows = list(islice(view.rows, ROWS_JUDGED))
    counts = {row: len(wanted.keys() & map(folded, view.rows[row])) for row in rows} if wanted else {}
    if not any(counts.values()):
        return given

    expected = given.heading_row
    found = max(counts, key=lambda row: (counts[row], -abs(row - (expected or 0))))
    named = {folded(cell): column for column, cell in reversed(view.filled(found).items()) if folded(cell) in wanted}
    shift = 0 if expected is None or found in given.header else found - expected
    return replace(
        given,
        range=given.range and given.range._replace(top=max(given.range.top + shift, 0)),
        rows={row + shift: meaning for row, meaning in given.rows.items()},
        columns={**{column: given.headed[wanted[heading]] for heading, column in named.items()}, **given.columns},
        headed={heading: given.headed[heading] for key, heading in wanted.items() if key not in named},
    )


def _overlaid(block: Block, given: Block, view: SheetView, known: Known) -> Block:
    """What the mapping names wins. The recognisers keep their say on the rest."""
    assert block.range
    rows = dict(given.rows) if given.header else {**block.rows, **given.rows}
    if given.header or given.grid or given.columns:
        header = Block(sheet="", rows=rows).header
        grid = dict(given.grid or block.grid) or _grid_under(rows, view, block.table)
        columns = columns_of(view, header, view.below(max(header, default=block.range.top - 1), ROWS_JUDGED), known)
        for column in columns:
            column.meaning = given.columns.get(column.position, "")
            column.meaning = column.meaning or (IGNORE if block.columns.get(column.position) == IGNORE else "")
        block = with_columns(view, block.table, block.range.top, rows, columns, grid, given.fixed)
    return replace(
        block,
        rows=rows,
        columns={**block.columns, **given.columns},
        headed=given.headed,
        fixed=given.fixed,
        words=given.words,
    )


def _grid_under(rows: dict[int, str], view: SheetView, table: str) -> dict[CellRange, str]:
    """For labels that no recogniser takes for such: all the columns from the second on."""
    labelled = [row for row, meaning in rows.items() if labels_of(meaning)]
    if not labelled:
        return {}
    first = min(column for row in view.rows for column in view.filled(row))
    single = {"demand": "headcount", "skills": "level", "travel": "length", "pins": "job"}.get(table, "shift")
    return {CellRange(left=first + 1): single}


def _score(block: Block, view: SheetView, known: Known) -> int:
    """A point for each heading, label and cell that fits its meaning, and points against for what is absurd or lost."""
    meanings = block.all_rows
    top = block.range.top if block.range else 0
    body = [row for row in view.rows if row >= top and row not in meanings]
    above = [cell for row in view.rows if row < top for cell in view.filled(row).values()]
    score = -sum(known.kind(cell) in ("worker", "hours") for cell in above)
    header = [row for row, meaning in meanings.items() if is_of_a_header(meaning)]
    for column, fields in block.fields_by_column(view.width).items():
        fields -= {UNREAD, IGNORE}
        fits = {kind for field in fields for kind in _FITS.get(field, ())}
        misfits = {kind for field in fields for kind in _MISFITS.get(field, ()) if len(fields) == 1}
        kinds = [known.kind(cell) for cell in view.column(column, body)]
        score += sum(1 if kind in fits else _MISFIT if kind in misfits else 0 for kind in kinds)
        for row in header if fields else ():
            cell = view.cell(row, column)
            is_a_label = column not in block.columns and bool(labels_of(meanings[row]))
            score += cell is not None and (is_a_label or is_heading(cell) or block.table not in TIMED)
    return score
