"""What one cell of a rota means: off, leave, some hours, or the hours of a code."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from seqmatch.cells import Cell, CellError, Unreadable, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import day_parts
from seqmatch_formats.layouts.grammar.hours import (
    DAY,
    HALF_DAY,
    HOUR,
    MORNING,
    WHOLE_DAY,
    ClockSpan,
    Hours,
    OpenEnd,
    hours_in,
    span_of,
)
from seqmatch_formats.layouts.grammar.words import folded, plain, says, shown
from seqmatch_formats.layouts.reading.records import Code, Draft

_BETWEEN_CODES = re.compile(r"\s*[,;/+&\n]\s*|\s+")
_NEGATIONS = words.wordset("not except no nicht unavailable busy")
_NO_SHIFT = "is no shift that we know. Write its hours, like 09:00-17:00, or off; or give it a line in a legend."
_TICK = HOUR // 2
_RIVAL = 0.75
"""Another reading is a rival if demand wants this share of as many of its hours."""
_BY_DAY = ClockSpan(6 * HOUR, 22 * HOUR)
_OFFICE_STARTS = range(MORNING, 9 * HOUR + 1)
_LONGEST_OFFICE_DAY = 10 * HOUR


class ShiftPiece(NamedTuple):
    """One stretch of a shift."""

    span: ClockSpan
    days: str = ""
    """Where the cell names them, as in "Mon-Fri 9-17"."""
    open_end: OpenEnd = ""


@dataclass
class ShiftCell:
    pieces: list[ShiftPiece] = field(default_factory=list)
    pause: ClockSpan | None = None
    """A break at a fixed time."""
    rest: Cell = None
    """The length of a break, by the legend."""
    is_leave: bool = False
    doubts: list[str] = field(default_factory=list)


class ShiftReader:
    """Reads the cells of one block. 10-6 is a day in a shop and may be a night on a ward: demand tells which."""

    def __init__(self, cells: Iterable[Cell], draft: Draft) -> None:
        self._draft = draft
        ranges = [found.readings for cell in cells if (hours := hours_in(cell)) for found in hours.ranges]
        has_whole_clock = any(len(readings) == 1 and _passes_noon(readings[0]) for readings in ranges)
        has_half_clock = any(len(readings) > 1 and all(map(_passes_noon, readings)) for readings in ranges)
        self._counts_to_24 = has_whole_clock and not has_half_clock

    def read(self, cell: Cell) -> ShiftCell:
        """Raises CellError."""
        if isinstance(cell, Unreadable):
            raise CellError(cell)
        found = ShiftCell()
        codes = self._codes_in(cell)
        for code in codes:
            self._add_code(cell, code, found)
        if codes:
            return found

        if plain(cell) in words.ANY_TIME:
            return ShiftCell(pieces=[ShiftPiece(WHOLE_DAY)])
        if self._draft.known.is_off(cell):
            return ShiftCell(is_leave=_is_leave(cell))
        hours = hours_in(cell)
        if hours is None:
            is_mangled = not isinstance(cell, str) and day_parts(cell)
            raise CellError(
                "is a date: a spreadsheet makes one of 9-17. Write 09:00-17:00." if is_mangled else _NO_SHIFT
            )
        if not _NEGATIONS.isdisjoint(words.words_in(hours.rest)[:1]):
            raise CellError("says when somebody is not there. Write when they are, or move it to a sheet time off.")

        self._add_hours(cell, hours, found)
        name = hours.rest.removesuffix(" shift").strip(" :-")
        is_a_name = plain(name) in words.SHIFT_NAMES | words.ANY_TIME | {"", "from", "von", "de", "only"}
        if says(hours.rest, words.AWAY | words.VOID):
            return ShiftCell(doubts=[f"{shown(cell)} was read as no hours. Write only the hours that are worked."])
        if not (is_a_name or name in self._draft.codes or found.pause or found.pieces[0].days):
            found.doubts.append(f"only the hours of {shown(cell)} were read. For the rest, use a sheet pins or breaks.")
        elif re.fullmatch(r"\([^()]*\)", text(cell)):
            found.doubts.append(
                f"{shown(cell)} was read as worked. If it is, take off the brackets. If not, write off."
            )
        return found

    def _codes_in(self, cell: Cell) -> list[Code]:
        """Those of a cell like "E" or "E/L". Empty unless the legend has them all."""
        codes = self._draft.codes
        names = [folded(cell)] if folded(cell) in codes else _BETWEEN_CODES.split(folded(cell))
        return [codes[name] for name in names] if all(name in codes for name in names) else []

    def _add_code(self, cell: Cell, code: Code, found: ShiftCell) -> None:
        known = self._draft.known
        if code.record and (code.hours or not known.is_off(cell)):
            self._draft.consulted.append(code.record)
        hours = hours_in(code.hours)
        is_away = any(words.is_only_leave(name) and not known.is_job(name) for name in (cell, code.meaning))
        found.is_leave |= (is_away or not hours) and (_is_leave(code.meaning) or _is_leave(cell))
        if hours and is_away:
            found.doubts.append(f"{shown(cell)} has hours in the legend, but was read as off. If it is, take them out.")
        elif hours:
            self._add_hours(cell, hours, found)
            found.rest = code.record.get("break") if code.record else None
            if plain(cell) in words.OFF_CODES and not code.meaning and code.record:
                found.doubts.append(f"{shown(cell)} was read as work, by the legend. If it is, give it a name there.")
        elif plain(code.meaning) in words.ANY_TIME or words.flag(code.meaning):
            found.pieces.append(ShiftPiece(WHOLE_DAY))
        elif not (code.meaning and known.is_off(code.meaning)) and not known.is_off(cell):
            found.doubts.append(f"the legend gives {shown(cell)} no hours, so it has none. Add them, or off.")

    def _add_hours(self, cell: Cell, hours: Hours, found: ShiftCell) -> None:
        ranges = list(hours.ranges)
        pause = ranges.pop() if len(ranges) > 1 and words.BREAK.search(plain(hours.rest)) else None
        days = ""
        pieces = []
        for own in ranges:
            days = own.before if own.before and self._draft.dates.days_in(own.before) else days
            pieces.append(ShiftPiece(self.choose(own.readings, cell, found.doubts), days, own.open_end))
        found.pieces += pieces

        if pause:
            found.pause = min(pause.readings, key=lambda span: (span.start - pieces[0].span.start) % DAY)
        if not days and any(one.span.overlaps(other.span) for one, other in combinations(pieces, 2)):
            found.doubts.append(f"the hours of {shown(cell)} overlap, and all were read. Write only those worked.")

    def choose(self, readings: Sequence[ClockSpan], cell: Cell, doubts: list[str]) -> ClockSpan:
        """The likeliest reading. If another is about as likely, a warning is added to `doubts`."""
        if len(readings) == 1:
            return readings[0]
        likely, other = readings
        morning = next((span for span in readings if span.start < span.end <= HALF_DAY), None)
        if morning and (self._counts_to_24 or morning.start >= MORNING) and likely.start != other.start:
            return morning

        if self._wanted(likely) < _RIVAL * self._wanted(other):
            likely, other = other, likely
        is_an_office_day = likely.start in _OFFICE_STARTS and likely.length <= _LONGEST_OFFICE_DAY
        is_open_ended = likely.start == other.start or likely.end == other.end
        is_close = self._wanted(other) >= _RIVAL * self._wanted(likely) and not is_an_office_day
        if self._wanted(other) and (is_close or is_open_ended):
            doubts.append(f"{shown(cell)} was read as {likely}. If it is {other}, write that.")
        return likely

    def _wanted(self, span: ClockSpan) -> int:
        return len(_ticks(span) & self._wanted_ticks)

    @cached_property
    def _wanted_ticks(self) -> set[int]:
        """The half hours of the day in which there is any demand. While demand itself is read, those by day."""
        pairs = {(own.get("start"), own.get("end")) for own in self._draft.tables["demand"] if not own.idle}
        spans = [span for pair in pairs if (span := span_of(*pair))]
        return set().union(*map(_ticks, spans or [_BY_DAY]))


def _is_leave(cell: Cell) -> bool:
    return says(cell, words.LEAVE) or plain(cell) in words.LEAVE_CODES


def _passes_noon(span: ClockSpan) -> bool:
    """Or midnight."""
    return span.start % HALF_DAY + span.length > HALF_DAY


def _ticks(span: ClockSpan) -> set[int]:
    return {(span.start + step) % DAY // _TICK for step in range(0, min(span.length, DAY), _TICK)}
