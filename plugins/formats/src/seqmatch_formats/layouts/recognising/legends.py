"""Legends: a table of codes on a sheet of its own or beside a rota, or a line like "E = 6-14, L = 14-22"."""

from collections.abc import Collection, Iterator
from itertools import cycle

from seqmatch.cells import Cell, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.keys import codes_in_key
from seqmatch_formats.layouts.grammar.words import folded, plain, says, wordset
from seqmatch_formats.layouts.mapping.blocks import ENDLESS, HEADING, IGNORE, UNREAD, Block, CellRange
from seqmatch_formats.layouts.recognising.columns import SheetColumn, columns_of
from seqmatch_formats.layouts.recognising.headings import LEGEND, is_heading, names_field, side_of
from seqmatch_formats.layouts.recognising.labels import measure_of
from seqmatch_formats.layouts.sheets import Known, SheetView

_OVER_CODES = LEGEND | wordset("shift shifts shiftid shiftname shifttype schicht dienst")
_OVER_MEANINGS = wordset("name meaning description label bedeutung shiftname")
_ROWS_SEARCHED = 300
"""At each end of a sheet."""
_LONGEST_CODE = 60


def keys_in(view: SheetView, known: Known) -> Iterator[Block]:
    """A block for each cell that is a line of a legend."""
    lines = {cell for cell in view.distinct if isinstance(cell, str) and ("=" in cell or ": " in cell)}
    keys = {cell for cell in lines if (codes := codes_in_key(cell)) and not any(map(known.is_worker, codes))}
    for row, column, cell in view.cells() if keys else ():
        if cell in keys and not any(map(known.is_worker, view.filled(row).values())):
            yield Block(
                sheet=view.title,
                table="legend",
                range=CellRange(row, column, row, column),
                columns={column: "key"},
                evidence=("It gives codes their meanings.",),
            )


def legends_in(view: SheetView, known: Known, in_use: Collection[str]) -> Iterator[Block]:
    """A block for each table of codes. `in_use` are the texts that stand beside a worker's name, or in demand."""
    is_titled = says(view.title, LEGEND)
    numbers = list(view.rows)
    found: list[CellRange] = []
    for row in dict.fromkeys([*numbers[:_ROWS_SEARCHED], *numbers[-_ROWS_SEARCHED:]]):
        for left in view.filled(row):
            if any(area.has(row, left) for area in found) or not _begins_a_line(view, row, left, known, is_titled):
                continue
            block, codes = _legend_at(view, row, left, known)
            assert block.range
            above = view.within(block.range).filled(block.range.top) if block.rows else {}
            below = view.within(block.range._replace(top=block.range.bottom + 1, bottom=ENDLESS))
            goes_on = bool(above) and any(map(known.is_worker, next(iter(below.rows.values()), [])[left + 1 :]))
            has_a_heading = plain(above.get(left)) in _OVER_CODES and not _heads_a_list(above.values(), known)
            is_used = not set(codes).isdisjoint(in_use) and not _is_under_days(view, row, left, known)
            found.append(block.range)
            has_hours = bool({"start", "shift"} & block.fields()) or plain(above.get(left)) in LEGEND
            if (is_titled or (has_hours and (has_a_heading or is_used))) and not goes_on:
                yield block


def _is_under_days(view: SheetView, row: int, left: int, known: Known) -> bool:
    """As the pattern of crews A and B is, or the row of somebody who is not in skills."""
    above = [number for number in view.rows if number < row][-1:]
    return any(known.kind(cell) == "day" for number in above for at, cell in view.filled(number).items() if at > left)


def legend_of(view: SheetView, known: Known) -> Block:
    """The legend that the mapping says a sheet or a range is."""
    cells = ((row, left) for row in view.rows for left in view.filled(row))
    row, left = next((cell for cell in cells if _begins_a_line(view, *cell, known, True)), (0, 0))
    return _legend_at(view, row, left, known)[0]


def _begins_a_line(view: SheetView, row: int, left: int, known: Known, is_titled: bool) -> bool:
    """Whether a cell is a code, with its hours to its right and no worker near."""
    if left and view.cell(row, left - 1) is not None:
        return False
    cells = view.filled(row)
    right = [cell for column, cell in cells.items() if column > left]
    is_in_a_rota = any(known.kind(cell) == "worker" for column, cell in cells.items() if column < left)
    if (is_in_a_rota and left - 1 in view.filled_columns) or not right or not _may_be_a_code(cells.get(left), known):
        return False
    kinds = [known.kind(cell) for cell in right]
    is_under_sides = any(map(side_of, view.rows.get(row - 1, ())[left:]))
    has_hours = "hours" in kinds or kinds.count("clock") + kinds.count("number") * is_under_sides > 1
    is_a_header = all(is_heading(cell) or plain(cell) in LEGEND | _OVER_MEANINGS for cell in [cells[left], *right])
    is_a_header |= plain(cells[left]) in LEGEND and not has_hours
    is_under_a_header = plain(view.cell(row - 1, left)) in _OVER_CODES
    may_lack_hours = is_under_a_header or (is_titled and not {"hours", "clock"} & set(map(known.kind, view.distinct)))
    return "worker" not in kinds and not is_a_header and (has_hours or may_lack_hours)


def _may_be_a_code(cell: Cell, known: Known) -> bool:
    is_short_for_a_day = known.kind(cell) == "day" and len(text(cell)) <= 2
    is_a_word = known.kind(cell) in ("text", "mark", "off") or is_short_for_a_day
    return cell is not None and is_a_word and len(text(cell)) <= _LONGEST_CODE and plain(cell) not in words.TOTALS


def _heads_a_list(headings: Collection[Cell], known: Known) -> bool:
    fields = ("job", "date", "headcount")
    return any(known.kind(cell) == "day" or any(names_field(field, cell) for field in fields) for cell in headings)


def _legend_at(view: SheetView, first: int, left: int, known: Known) -> tuple[Block, list[str]]:
    """The lines from this one down, with the header above them, and their codes."""
    lines = [first]
    for row in view.below(first, _ROWS_SEARCHED):
        cells = [cell for column, cell in view.filled(row).items() if column >= left]
        if not _may_be_a_code(view.cell(row, left), known) or any(map(known.is_worker, cells)):
            break
        lines.append(row)
    right = max(max(view.filled(row), default=left) for row in lines)
    for column in range(left + 2, right):  # another legend may stand beside it
        if not view.column(column, lines) and _begins_a_line(view, first, column + 1, known, False):
            right = column - 1
            break

    above = [row for row in view.rows if row < first][-1:]
    cells = [cell for row in above for column, cell in view.filled(row).items() if left <= column <= right]
    header = above if any(is_heading(cell) or plain(cell) in LEGEND for cell in cells[:2]) else []
    area = CellRange(min([*header, first]), left, lines[-1], right)
    columns = columns_of(view.within(area), header, lines, known)
    block = Block(
        sheet=view.title,
        table="legend",
        range=area,
        rows=dict.fromkeys(header, HEADING),
        columns={left: "code", **_meanings(columns[1:])},
        evidence=("It gives codes their hours.",),
    )
    named = [column for column in columns if block.columns[column.position] in ("code", "meaning")]
    return block, [folded(cell) for column in named for cell in column.distinct]


def _meanings(columns: list[SheetColumn]) -> dict[int, str]:
    sides = cycle(["start", "end"])
    meanings: dict[int, str] = {}
    for column in columns:
        measure = measure_of(column.heading)
        if measure.startswith("break"):
            meaning = "break_hours" if column.has("hours") else measure
        elif column.has("hours"):
            meaning = "shift"
        elif measure == IGNORE or plain(column.heading) in ("colour", "color"):
            meaning = IGNORE
        elif measure in ("start", "end") or column.mostly("clock") or (column.mostly("number") and not column.heading):
            meaning = measure if measure in ("start", "end") else next(sides)
        else:
            is_a_name = column.mostly("text", "off", "job") and "meaning" not in meanings.values()
            meaning = "meaning" if is_a_name else UNREAD
        meanings[column.position] = meaning
    return meanings
