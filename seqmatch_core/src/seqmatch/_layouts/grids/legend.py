"""Legends, which give each shift code its hours: on a sheet of their own, or beside or below a rota."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from seqmatch._errors import listed
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Code, Context, names_people, shown
from seqmatch._layouts.basics.days import day_parts
from seqmatch._layouts.basics.hours import clock_in, clock_text, hours_in, is_a_day, is_clock
from seqmatch._layouts.basics.listing import header_of
from seqmatch._layouts.basics.vocabulary import folded, plain, words_in
from seqmatch._tables import Cell, Table, text

_EQUATION = re.compile(
    r"(?:^|[,;|\n:]\s*|\s\s)([^\W\d][\w/]{0,11}) ?(?:=|: )\s*(.+?)(?=(?:[,;|\n]|\s)\s*[^\W\d][\w/]* ?(?:=|: )|$)"
)
_CAPTION = re.compile(r"\s*(key|legend|legende|codes|shift codes|shifts)\s*:\s*", re.IGNORECASE)
_NAMES_A_SHIFT = frozenset(["shift", "shifts", "shiftname", "shifttype", "schicht", "dienst"])
_IS_NO_CODE = re.compile(r"to|till?|until|bis|and|und|then|break|lunch|pause|\d.*")
"""Between two times, these join them or give a length."""
_SAMPLE_ROWS = 200
_USUAL_CODE = 3
_LONGEST_CODE = 24
_LONGEST_LINE = 1000

Position = tuple[int, int]


def codes_in_use(tables: Iterable[Table], context: Context) -> set[str]:
    """The short texts beside workers' names. A row that begins with one and goes on with hours is a legend's."""
    rows = (row for table in tables for row in table.rows[:_SAMPLE_ROWS])
    beside = {folded(cell) for row in rows if any(map(context.names.is_worker, row)) for cell in row}
    short = {
        cell for cell in beside if cell[:1].isalpha() and (len(cell) <= _USUAL_CODE or cell in vocabulary.SHIFT_NAMES)
    }
    return {cell for cell in short if not context.names.is_worker(cell) and not context.names.is_job(cell)}


def take_legend(table: Table, title: str, codes: Collection[str], context: Context) -> Table:
    """Add a sheet's legend to the context, and return the sheet without it."""
    used: set[Position] = set()
    whole_sheet = not vocabulary.LEGEND.isdisjoint([plain(title), *words_in(title)])
    if whole_sheet:
        used |= _read_lines(table, top=0, left=0, context=context)
    elif _is_a_pattern(table, context):
        codes = ()

    for index, row in enumerate(table.rows):
        for position, cell in enumerate(row):
            if not isinstance(cell, str) or (index, position) in used:
                continue
            if ("=" in cell or ": " in cell) and _read_equations(cell, table.where(index), context):
                used.add((index, position))
            elif _opens_a_legend(row, position) or (folded(cell) in codes and not any(map(text, row[:position]))):
                used |= _read_lines(table, top=index, left=position, context=context)

    if not used:
        return table
    rows = [
        [None if (index, position) in used else cell for position, cell in enumerate(row)]
        for index, row in enumerate(table.rows)
    ]
    return replace(table, rows=rows)


def _is_a_pattern(table: Table, context: Context) -> bool:
    """Whether a sheet has days across and none of our workers, as the rota of teams A and B has."""
    rows = table.rows[:_SAMPLE_ROWS]
    has_days = any(sum(map(is_a_day, row)) > 1 for row in rows)
    return has_days and not any(context.names.is_worker(cell) for row in rows for cell in row)


def may_be_a_legend(table: Table) -> bool:
    """Whether a list with names, starts and ends may be one of shifts, by a heading like "Code"."""
    header = table.rows[header_of(table, "availability") or 0]
    return any(_opens_a_legend(header, position) for position in range(len(header)))


def _opens_a_legend(row: Sequence[Cell], position: int) -> bool:
    heading = plain(row[position])
    if heading not in vocabulary.LEGEND and heading not in _NAMES_A_SHIFT:
        return False
    is_apart = not position or not text(row[position - 1])
    others = [cell for cell in row[position + 1 :] if text(cell)]
    names_a_list = any(vocabulary.names_field(field, cell) for cell in others for field in ("job", "date", "headcount"))
    has_people = any(names_people(cell) and plain(cell) != "name" for cell in others)
    return is_apart and not names_a_list and not has_people and not any(map(day_parts, others))


def _read_lines(table: Table, top: int, left: int, context: Context) -> set[Position]:
    """Read lines like "E | Early | 07:00 | 15:00" from here down. Returns their cells, or none if none has hours."""
    headings: Sequence[Cell] = ()
    codes: list[tuple[int, list[str], Code]] = []
    used: set[Position] = set()
    for index in range(top, len(table.rows)):
        cells = list(table.rows[index][left:])
        filled = [cell for cell in cells if text(cell)]
        has_begun = any(code.hours for *_, code in codes)
        under = zip(headings, cells, strict=False)
        if any(names_people(heading) and context.names.is_worker(cell) for heading, cell in under):
            return set()  # a list of who has which shift
        if any(context.names.is_worker(cell) and any(map(str.isalpha, text(cell))) for cell in filled):
            break

        if filled and all(map(_is_heading, filled)):
            headings = cells
            codes = codes if has_begun else []  # what stood above was a title
        elif filled and not (len(filled) == 1 and _read_equations(text(filled[0]), table.where(index), context)):
            if lines := _lines([None if plain(cell) in vocabulary.LEGEND else cell for cell in cells], headings):
                codes += [(index, *line) for line in lines]
            elif has_begun:
                break
        used |= {(index, position) for position in range(left, len(table.rows[index]))}

    if not any(code.hours for *_, code in codes):
        return set()
    if unused := [repr(text(cell)) for cell in headings if _says_more(cell)]:
        remedy = "Give each shift its own code, with the same hours on all days."
        context.report.warn(f"{table.where(top)}: did not use {listed(unused)} of the legend. {remedy}")
    for index, names, code in codes:
        for name in names:
            _define(name, code, table.where(index), context)
    return used


def _says_more(heading: Cell) -> bool:
    """Whether a column of a legend is about days, counts or jobs."""
    fields = ("date", "end_date", "headcount", "job")
    return plain(heading) in vocabulary.DAYS | vocabulary.WEEK or any(
        vocabulary.names_field(field, heading) for field in fields
    )


def _is_heading(cell: Cell) -> bool:
    known = vocabulary.LEGEND | {"meaning", "colour", "color", "label", "bedeutung"}
    return vocabulary.is_heading(cell) or plain(cell) in known or bool(vocabulary.BREAK.match(plain(cell)))


def _lines(cells: Sequence[Cell], headings: Sequence[Cell]) -> list[tuple[list[str], Code]]:
    """The lines that stand side by side in a row. A further one begins with a name between two sets of hours."""
    timed = [position for position, cell in enumerate(cells) if hours_in(text(cell)) or is_clock(cell)]
    firsts = [0]
    for before, after in pairwise(timed):
        names = [position for position in range(before + 1, after) if _is_a_code(cells[position])]
        firsts += names[:1]

    parts = [slice(first, last) for first, last in pairwise([*firsts, len(cells)])]
    return [line for part in parts if (line := _line(cells[part], headings[part]))]


def _is_a_code(cell: Cell) -> bool:
    return any(map(str.isalpha, text(cell))) and not _IS_NO_CODE.fullmatch(folded(cell))


def _line(cells: Sequence[Cell], headings: Sequence[Cell]) -> tuple[list[str], Code] | None:
    """A line's code and its other names, and what they mean."""
    padded = [*headings, *[None] * len(cells)]
    names: list[str] = []
    ranges = []
    clocks = []
    rest = None
    pause: list[str] = []
    for heading, cell in zip(padded, cells, strict=False):
        if not text(cell):
            continue
        if not names:
            names.append(text(cell))
        elif vocabulary.BREAK.match(plain(heading)) and _times_a_break(cell, heading):
            pause.append(text(cell))
        elif vocabulary.BREAK.match(plain(heading)):
            rest = _with_unit(cell, heading)
        elif hours_in(text(cell)):
            ranges.append(text(cell))
        elif (clock := clock_in(cell)) is not None and plain(heading) not in vocabulary.DURATION | vocabulary.SUMS:
            clocks.append(clock)
        elif any(map(str.isalpha, text(cell))):
            names.append(text(cell))

    if not names or len(names[0]) > _LONGEST_CODE or (day_parts(names[0]) and len(names[0]) > 2):
        return None
    ranges += [f"{clock_text(start)}-{clock_text(end)}" for start, end in zip(clocks[::2], clocks[1::2], strict=False)]
    if not ranges and len(names) < 2 and not headings:
        return None
    if pause:
        ranges.append(f"break {'-'.join(pause)}")
    return names[:2], Code(hours=", ".join(ranges), meaning=" ".join(names[1:]), rest=rest)


def _times_a_break(cell: Cell, heading: Cell) -> bool:
    """Whether a cell has the hours of a break, or its start or end, and not its length."""
    is_a_side = any(vocabulary.names_field(side, word) for side in ("start", "end") for word in words_in(heading))
    return bool(hours_in(text(cell))) or (is_a_side and is_clock(cell))


def _with_unit(cell: Cell, heading: Cell) -> Cell:
    units = [word for word in words_in(heading) if word in ("min", "mins", "minutes", "h", "hrs", "hours")]
    return f"{text(cell)} {units[0]}" if units and text(cell).replace(".", "").isdigit() else cell


def _read_equations(written: str, where: str, context: Context) -> bool:
    """Read a text like "E = 7-15, L = 13-21, AL = annual leave". Returns whether it was one."""
    if len(written) > _LONGEST_LINE:
        return False
    pairs = _EQUATION.findall(_CAPTION.sub("", written, count=1).strip())
    codes = {name: _code(meaning) for name, meaning in pairs if not day_parts(name) or len(name) <= 2}
    is_known = [name for name in codes if context.names.is_worker(name) or context.names.is_job(name)]
    is_short = "=" in written and all(name.isupper() and len(name) <= _USUAL_CODE for name in codes)
    has_meaning = any(is_short or code.hours or vocabulary.says_away(code.meaning) for code in codes.values())
    if is_known or not has_meaning:
        return False
    if "=" not in written and any(code.hours == "" or vocabulary.is_heading(name) for name, code in codes.items()):
        return False

    for name, code in codes.items():
        _define(name, code, where, context)
    return True


def _code(meaning: str) -> Code:
    hours = hours_in(meaning)
    return Code(hours=meaning, meaning=hours.remark) if hours else Code(hours="", meaning=meaning)


def _define(name: str, code: Code, where: str, context: Context) -> None:
    known = context.legend.setdefault(folded(name), replace(code, where=where))
    if _spans(known) != _spans(code) and folded(name) != folded(code.meaning):
        context.report.fault(where, f"the legend gives {shown(name)} two meanings. Keep one, or use two codes.")


def _spans(code: Code) -> list[object]:
    hours = hours_in(code.hours)
    return [found.readings[0] for found in hours.ranges] if hours else []
