"""The mapping as a whole text, and one correction added to the user's own."""

from collections.abc import Sequence
from dataclasses import replace

from seqmatch import InputError
from seqmatch.cells import text
from seqmatch_formats.layouts.grammar.words import folded
from seqmatch_formats.layouts.mapping import toml
from seqmatch_formats.layouts.mapping.blocks import ENDLESS, IGNORE, Block, CellRange, RosterMapping
from seqmatch_formats.layouts.mapping.meanings import TABLES, TIMED, fields_of, row_meanings_of
from seqmatch_formats.layouts.recognising.candidates import Candidate, is_for
from seqmatch_formats.layouts.sheets import SheetView

_GRID = "grid: "
_PREFACE = """\
# How the sheets are laid out. Mend what is wrong; whatever you delete is recognised anew.
# Keep it beside a workbook as NAME.mapping.toml or in a folder as mapping.toml, or give it with --mapping.
"""
_IN_A_GRID = {
    "shift": "A column for each day or slot, with hours, codes or marks.",
    "start, end": "Two columns for each day.",
    "worker": "The names of those who are on duty.",
    "worker + shift": "Names with their hours, or under them.",
    "headcount": "How many people are wanted.",
    "volume": "How much work there is.",
    "level": "A mark for each skill.",
    "length": "The time from one location to another.",
}
_OF_A_CELL = {"off": "Not at work.", "holiday": "On leave.", "any": "There all day.", "06:00-14:00": "Any hours."}
_OF_A_LEVEL = {"yes": "Can do the job.", "trainee": "Only beside somebody who can.", "no": "Cannot do the job."}


def whole_mapping(candidates: Sequence[Candidate], given: RosterMapping, date_order: str | None) -> str:
    """A legend that shares its sheet moves when rows are added, so it is only mentioned, and found anew each time."""
    blocks = []
    comments = []
    for own in candidates:
        shares_its_sheet = sum(other.whole is own.whole and bool(other.table) for other in candidates) > 1
        if own.table == IGNORE and own.given and own.given.given:
            blocks.append(own.given.given)
        elif own.block and own.table == "legend" and not own.given and (shares_its_sheet or not own.block.rows):
            comments.append(f"# {own.title}!{own.block.range} is a legend.")
        elif own.block:
            blocks.append(_to_keep(own, own.block))
        elif own.is_all_of_its_sheet and own.view.rows:
            comments.append(f"# {own.title} is not used. To read it, give it a block with its sheet and its table.")
    mapping = replace(given, blocks=tuple(blocks), date_order=given.date_order or date_order)
    return "\n".join([_PREFACE, toml.written(mapping), *(" ".join(line.split()) for line in comments)]).rstrip() + "\n"


def _to_keep(own: Candidate, block: Block) -> Block:
    """Columns go by their headings where they can, and the range stays open, so that it fits next week's sheet."""
    row = block.heading_row
    headings = [folded(cell) for cell in own.view.rows.get(row or -1, ())]
    headed = {
        column: text(cell)
        for column in block.columns
        if isinstance(cell := own.view.cell(row, column), str) and headings.count(folded(cell)) == 1
        if toml.can_head(text(cell)) and not any(map(str.isdigit, text(cell)))
    }
    area = own.given.range if own.given and own.given.range else CellRange(top=block.range.top if block.range else 0)
    return replace(
        block,
        range=area,
        headed={**block.headed, **{heading: block.columns[column] for column, heading in headed.items()}},
        columns={column: meaning for column, meaning in block.columns.items() if column not in headed},
    )


def _parsed(cells: str) -> CellRange:
    area = CellRange.parse(cells)
    if area is None:
        raise InputError(f"{cells!r} is no range. Write it like A3:J20, C, C:I, 5 or C5.")
    return area


def _kind_of(area: CellRange) -> str:
    has_rows = area.bottom != ENDLESS or area.top > 0
    has_columns = area.right != ENDLESS or area.left > 0
    if has_rows and has_columns and (area.top, area.left) == (area.bottom, area.right):
        return "cell"
    return "block" if has_rows == has_columns else "rows" if has_rows else "columns"


def _at(area: CellRange, sheet: SheetView, candidates: Sequence[Candidate]) -> Candidate | None:
    """The block with the most cells in a range."""
    blocks = [own for own in candidates if own.whole is sheet and own.block]
    return max(blocks, key=lambda own: (len(own.view.within(area).rows), len(own.view.rows)), default=None)


def choices_for(sheet: SheetView, cells: str, candidates: Sequence[Candidate]) -> dict[str, str]:
    area = _parsed(cells)
    own = _at(area, sheet, candidates)
    kind = _kind_of(area)
    if kind == "block" or own is None:
        return dict(TABLES) if kind == "block" else {}
    if kind == "cell":
        return dict(_OF_A_CELL if own.table in TIMED else _OF_A_LEVEL if own.table == "skills" else {})
    if kind == "rows":
        return row_meanings_of(own.table)
    fields = fields_of(own.table)
    in_a_grid = {name: help for name, help in _IN_A_GRID.items() if name.replace(",", " ").split()[0] in fields}
    return fields | {_GRID + name: help for name, help in in_a_grid.items()}


def corrected(sheet: SheetView, cells: str, meaning: str, candidates: Sequence[Candidate], given: RosterMapping) -> str:
    area = _parsed(cells)
    blocks = list(given.blocks)
    if _kind_of(area) == "block":
        sheets = list({own.whole: None for own in candidates})
        wanted = area if cells.strip() else None
        if wanted and meaning != IGNORE and wanted.bottom >= max(sheet.rows, default=0):
            wanted = wanted._replace(bottom=ENDLESS)
        blocks = [own for own in blocks if not is_for(own, sheet, sheets) or (wanted and own.range != wanted)]
        blocks.append(Block(sheet=sheet.title, table=meaning, range=wanted))
    elif (own := _at(area, sheet, candidates)) and own.block:
        before = own.block.given or Block(sheet=sheet.title, range=own.block.range if own.table == "legend" else None)
        after = _with_meaning(replace(before, table=own.table), own, area, meaning)
        toml.check_meanings(after, own.table, "The correction")
        blocks = [after if block is before else block for block in blocks] if before in blocks else [*blocks, after]
    else:
        raise InputError(f"{sheet.name} is not read. First say which table it is.")
    written = toml.written(replace(given, blocks=tuple(blocks)))
    toml.parse(written, "The correction")
    return written


def _with_meaning(given: Block, own: Candidate, area: CellRange, meaning: str) -> Block:
    assert own.block
    kind = _kind_of(area)
    if kind == "cell":
        return replace(given, words={**given.words, text(own.whole.cell(area.top, area.left)): meaning})
    if kind == "rows":
        rows = dict.fromkeys(range(area.top, min(area.bottom, max(own.whole.rows)) + 1), meaning)
        header = own.block.header
        adjoins = bool(header) and all(
            not header[0] < row < area.top and not area.bottom < row < header[0]
            for row in own.view.rows
            if row not in header
        )
        kept = own.block.rows if adjoins or given.header else given.rows
        return replace(given, rows={**kept, **rows})

    columns = range(area.left, min(area.right, own.whole.width - 1) + 1)
    headings = {folded(own.view.cell(own.block.heading_row, column)) for column in columns}
    headed = {heading: said for heading, said in given.headed.items() if folded(heading) not in headings}
    others = {column: said for column, said in given.columns.items() if column not in columns}
    if not meaning.startswith(_GRID):
        return replace(given, headed=headed, columns={**others, **dict.fromkeys(columns, meaning)})
    apart = {strip: said for strip, said in given.grid.items() if strip.right < area.left or area.right < strip.left}
    return replace(given, headed=headed, columns=others, grid={**apart, area: meaning.removeprefix(_GRID)})
