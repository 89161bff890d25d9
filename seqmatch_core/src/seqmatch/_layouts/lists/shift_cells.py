"""What one cell of a rota means: off, some hours, or the hours of a code."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Code, Context, shown
from seqmatch._layouts.basics.days import day_parts
from seqmatch._layouts.basics.hours import WHOLE_DAY, Hours, Span, hours_in
from seqmatch._layouts.basics.vocabulary import flag, folded, plain
from seqmatch._layouts.lists.half_days import HalfDays
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, CellError, Unreadable, text

_BETWEEN_CODES = re.compile(r"\s*[,;/+&\n]\s*|\s+")
_NEGATIONS = frozenset(["not", "except", "no", "nicht"])
_NO_DASHES = frozenset('?("〃„”→←↑↓<>')
"""Signs of doubt, and those that repeat a neighbour."""
_IN_BRACKETS = re.compile(r"\([^()]*\)")
_NO_SHIFT = (
    "is no shift that we know. Write its hours, like 09:00-17:00, or off; or add a legend with code, start and end."
)


@dataclass(frozen=True)
class Piece:
    """One stretch of a shift."""

    span: Span
    days: str = ""
    """Where the cell names them, as in "Mon-Fri 9-17"."""
    rest: Cell = None
    """The length of its break, by the legend."""


@dataclass
class Reading:
    pieces: list[Piece] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def is_off(cell: Cell, context: Context) -> bool:
    if code := context.legend.get(folded(cell)):
        return not code.hours and (_means_off(cell) or _means_off(code.meaning))
    if isinstance(cell, Unreadable) or hours_in(text(cell)) or vocabulary.says_half(cell):
        return False
    is_a_dash = not plain(cell) and flag(cell) is not True and _NO_DASHES.isdisjoint(text(cell))
    return is_a_dash or (_means_off(cell) and not context.names.is_job(cell))


def _means_off(cell: Cell) -> bool:
    return plain(cell) in vocabulary.ELSEWHERE or plain(cell) in vocabulary.OFF_CODES or vocabulary.says_away(cell)


def is_shift(cell: Cell, context: Context) -> bool:
    return bool(hours_in(text(cell))) or any(context.legend[code].hours for code in _codes(cell, context))


def _codes(cell: Cell, context: Context) -> list[str]:
    """The codes of a cell like "E" or "E/L". Empty unless the legend has them all."""
    if folded(cell) in context.legend:
        return [folded(cell)]
    codes = _BETWEEN_CODES.split(folded(cell)) if context.legend else [""]
    return codes if all(code in context.legend for code in codes) else []


def reading_of(cell: Cell, half_days: HalfDays, context: Context) -> Reading:
    if isinstance(cell, Unreadable):
        raise CellError(cell)

    reading = Reading()
    if codes := _codes(cell, context):
        for code in (context.legend[code] for code in codes):
            hours = hours_in(code.hours)
            if hours is None and not _means_off(code.meaning) and not is_off(cell, context):
                reading.doubts.append(f"the legend gives {shown(cell)} no hours, so it has none. Add them, or off.")
            if hours:
                reading.pieces += _pieces_of_code(cell, code, hours, half_days, reading.doubts)
        return reading
    if plain(cell) in vocabulary.ANY_TIME:
        return Reading(pieces=[Piece(span=WHOLE_DAY)])
    if is_off(cell, context):
        return reading

    hours = hours_in(text(cell))
    if hours is None:
        is_mangled = not isinstance(cell, str) and day_parts(cell)
        raise CellError("is a date: a spreadsheet makes one of 9-17. Write 09:00-17:00." if is_mangled else _NO_SHIFT)

    if hours.remark in _NEGATIONS:
        raise CellError("says when somebody is not there. Write when they are, or move it to a sheet time off.")
    if pieces := _around_a_break(cell, hours, half_days, reading.doubts):
        reading.pieces = pieces
        return reading

    days = ""
    for found in hours.ranges:
        days = found.before if found.before and context.dates.days_in(found.before) else days
        reading.pieces.append(Piece(span=half_days.choose(found.readings, cell, reading.doubts), days=days))
    if not days:
        reading.doubts += _doubts_of_ranges(cell, reading.pieces)
    if days or not hours.remark or _names_its_code(hours.remark, context):
        return reading
    if vocabulary.says_away(hours.remark) or vocabulary.says_void(hours.remark):
        return Reading(doubts=[f"{shown(cell)} was read as no hours at all. Write only the hours that are worked."])
    reading.doubts.append(
        f"only the hours of {shown(cell)} were read. If the rest matters, use a sheet pins or breaks."
    )
    return reading


def _pieces_of_code(cell: Cell, code: Code, hours: Hours, half_days: HalfDays, doubts: list[str]) -> list[Piece]:
    if pieces := _around_a_break(cell, hours, half_days, doubts):
        return pieces

    spans = [half_days.choose(found.readings, cell, doubts) for found in hours.ranges]
    pieces = [Piece(span=span, rest=None if index else code.rest) for index, span in enumerate(spans)]
    names_a_break = any(map(vocabulary.BREAK.fullmatch, vocabulary.words_in(hours.remark)))
    if _overlap(pieces) or (names_a_break and len(pieces) > 1):
        doubts.append(
            f"the legend gives {shown(cell)} the hours {shown(code.hours)}, and all were read as worked on every day. "
            "Give each shift its own code, with only the hours that are worked."
        )
    return pieces


def _overlap(pieces: list[Piece]) -> bool:
    spans = sorted((piece.span for piece in pieces), key=lambda span: span.start)
    return any(after.start < before.start + before.length for before, after in pairwise(spans))


def _doubts_of_ranges(cell: Cell, pieces: list[Piece]) -> list[str]:
    """Ranges that overlap are a choice or a change, and brackets may mean on call."""
    if _overlap(pieces):
        return [f"the hours of {shown(cell)} overlap, and all were read. Write only those that are worked."]
    if _IN_BRACKETS.fullmatch(text(cell)):
        return [f"{shown(cell)} was read as worked. If it is, take off the brackets. If not, write off."]
    return []


def _around_a_break(cell: Cell, hours: Hours, half_days: HalfDays, doubts: list[str]) -> list[Piece]:
    """The two parts of a shift like "9-5 (lunch 12-1)". Empty for any other cell."""
    if len(hours.ranges) != 2 or not vocabulary.BREAK.fullmatch(plain(hours.remark)):
        return []

    shift = half_days.choose(hours.ranges[0].readings, cell, doubts)
    for pause in hours.ranges[1].readings:
        wait = (pause.start - shift.start) % DAY
        if 0 < wait < shift.length - pause.length:
            pauses = shift.start + wait
            resumes = pauses + pause.length
            if resumes < DAY:  # past midnight, a piece would need the next day's date
                return [Piece(span=Span(shift.start, pauses)), Piece(span=Span(resumes, shift.end))]
    return []


def _names_its_code(remark: str, context: Context) -> bool:
    """Whether the words beside a range only name the shift, as in "Early 7-15"."""
    name = remark.removesuffix(" shift").strip(" :-")
    return name in vocabulary.SHIFT_NAMES or name in context.legend or name in ("from", "von", "de")
