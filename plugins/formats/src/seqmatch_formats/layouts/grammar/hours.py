"""A text as hours of the day: "9-17", "9a-5p", "0900-1300, 1400-1700", "after 17:00", "2-close".

Each single time is read by the core, so what a range takes, a column of starts takes too.
"""

import re
from dataclasses import dataclass
from datetime import time, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from seqmatch.cells import Cell, text
from seqmatch_formats.layouts.grammar.days import stamp_of
from seqmatch_formats.layouts.grammar.words import folded

MINUTE = 60
HOUR = 60 * MINUTE
HALF_DAY = 12 * HOUR
DAY = 24 * HOUR
LONGEST_NIGHT = 16 * HOUR
"""A longer row that ends before it starts is more likely a slip."""
DAWN = 5 * HOUR
"""Few shifts start before this, and few places close after it."""
MORNING = 7 * HOUR
"""A lone time before this, such as the 2 of "2-close", is in the afternoon."""

_LONGEST_TEXT = 400
_LAST_HOUR = 48
_TIME = r"(?:noon|midday|midnight|\d{1,2}(?:[:.h]?\d\d)?(?::00)?(?: ?(?:[ap]\.?m\b\.?|[ap]\b|uhr\b|hrs\b|h\b))?)"
_TO = r" ?(?:[-–—~→]|to|till?|until|bis|à) ?"
_HOURS = re.compile(
    rf"(?:(?<![\d:])(?<!\d[.-])(?P<start>{_TIME}|\bopen(?:ing)?){_TO}(?P<end>{_TIME}|(?:clos(?:e|ing)|cl|c)\b)"
    rf"|\b(?:after|from|ab) (?P<after>{_TIME})(?!{_TO}[\dnmc])"
    rf"|\b(?:until|till?|before|bis) (?P<before>{_TIME})"
    rf"|(?<![\d:.-])(?P<onwards>{_TIME}) onwards?\b)(?![\d:/]\d|\d|[-.]\d(?!.*[-–]))"
)
_JOINTS = re.compile(r"[\s,;/&+|()\[\]]+|\band\b|\bund\b")


@dataclass(frozen=True)
class ClockSpan:
    """Seconds after midnight. An end that is not after the start is on the next day."""

    start: int
    end: int

    @property
    def length(self) -> int:
        return self.end - self.start if self.end > self.start else self.end + DAY - self.start

    def __str__(self) -> str:
        return f"{clock_text(self.start)}-{clock_text(self.end)}"

    def cells(self) -> dict[str, Cell]:
        """As a plain table takes it, where 07:00 to 07:00 would be refused."""
        return {"start": clock_text(self.start), "end": clock_text(self.end + DAY * (self.end == self.start))}

    def overlaps(self, other: "ClockSpan") -> bool:
        return (other.start - self.start) % DAY < self.length or (self.start - other.start) % DAY < other.length


WHOLE_DAY = ClockSpan(0, DAY)
OpenEnd = Literal["", "open", "close", "after", "before"]


class HoursRange(NamedTuple):
    readings: tuple[ClockSpan, ...]
    """What it may mean, the likeliest first. 9-5 is a day, or else a night."""
    before: str
    """The text between it and the range before."""
    open_end: OpenEnd = ""
    """Where one end is not a time. It stands at midnight in the readings."""


class Hours(NamedTuple):
    ranges: tuple[HoursRange, ...]
    rest: str
    """All the other words of the text."""


class _Time(NamedTuple):
    seconds: int
    is_sure: bool
    """False for a time like 5 or 5:30, which may be on a clock of twelve hours."""
    has_half: bool


def clock_text(seconds: float) -> str:
    return text(timedelta(seconds=seconds))


def clock_in(cell: Cell) -> int | None:
    """The time of day in a cell that is known to hold one: also 9, 930 or 0.375."""
    found = stamp_of(cell)
    if found is None or found.clock is not None or found.number is None:
        return found.clock if found else None
    if 0 < found.number < 1:
        return MINUTE * round(found.number * DAY / MINUTE)
    if 0 <= found.number <= _LAST_HOUR:
        return round(found.number * HOUR)
    hours, minutes = divmod(found.number, 100)
    is_compact = 0 < hours <= _LAST_HOUR and minutes < MINUTE and not minutes % 1
    return int(hours * HOUR + minutes * MINUTE) if is_compact else None


def is_clock(cell: Cell) -> bool:
    """Whether a cell can only be a time of day."""
    if isinstance(cell, time | timedelta):
        return True
    found = stamp_of(cell) if isinstance(cell, str) else None
    return bool(found and found.clock is not None and not found.has_day and found.offset is None)


def span_of(start: Cell, end: Cell) -> ClockSpan | None:
    opens = clock_in(start)
    closes = clock_in(end)
    return None if opens is None or closes is None else ClockSpan(opens, closes)


def is_a_night(start: Cell, end: Cell) -> bool:
    """Whether a row runs past midnight."""
    return 0 < (clock_in(end) or 0) < (clock_in(start) or 0)


@lru_cache(maxsize=8192, typed=True)
def hours_in(cell: Cell) -> Hours | None:
    """None if the cell holds no hours."""
    if not isinstance(cell, str) or len(cell) > _LONGEST_TEXT:
        return None
    written = "\n".join(map(folded, cell.splitlines()))
    ranges = []
    position = 0
    for found in _HOURS.finditer(written):
        readings, open_end = _readings(found)
        if not readings:
            return None
        ranges.append(HoursRange(readings, written[position : found.start()].strip(" \n,;:&+|/"), open_end))
        position = found.end()
    return Hours(tuple(ranges), " ".join(_JOINTS.sub(" ", _HOURS.sub(" ", written)).split())) if ranges else None


def split_hours(cell: Cell) -> tuple[str, str]:
    """The hours of a text like "Ira 9-17", and the rest as it was written."""
    pattern = re.compile(_HOURS.pattern, re.IGNORECASE)
    hours = ", ".join(found[0] for found in pattern.finditer(text(cell)))
    return hours, re.sub(r"[(\[]\s*[)\]]", "", pattern.sub("", text(cell))).strip(" \n,;:-–")


def readings_of(first: Cell, second: Cell) -> tuple[ClockSpan, ...]:
    """What a start and an end may mean, the likeliest first. Empty if either is no time."""
    start = _time(first)
    end = _time(second)
    if start is None or end is None:
        return ()
    if (start.is_sure and not start.has_half) or (end.is_sure and not end.has_half):
        return (ClockSpan(start.seconds, end.seconds),)

    shortest = [
        min((ClockSpan(opens, closes) for closes in _halves(end)), key=lambda span: span.length)
        for opens in _halves(start)
    ]
    if end.is_sure:
        return (min(shortest, key=lambda span: span.length),)
    return tuple(sorted(shortest, key=lambda span: (span.start - DAWN) % DAY))


def _readings(found: re.Match[str]) -> tuple[tuple[ClockSpan, ...], OpenEnd]:
    start = found["start"] or found["after"] or found["onwards"] or ""
    end = found["end"] or found["before"] or ""
    has_start = bool(start) and not start.startswith("open")
    has_end = bool(end) and not end.startswith("c")
    if has_start == has_end:
        return (readings_of(start, end) if has_start else (WHOLE_DAY,)), ""

    lone = _time(start if has_start else end)
    halves = _halves(lone) if lone else []
    if halves and halves[0] < MORNING:
        halves = halves[-1:]
    if has_start:
        return tuple(ClockSpan(clock, DAY) for clock in halves), "close" if end else "after"
    return tuple(ClockSpan(0, clock or DAY) for clock in halves), "open" if start else "before"


def _halves(found: _Time) -> list[int]:
    return [found.seconds] if found.is_sure else [found.seconds % HALF_DAY, found.seconds % HALF_DAY + HALF_DAY]


def _time(cell: Cell) -> _Time | None:
    written = folded(cell)
    found = stamp_of(written)
    seconds = clock_in(written)
    if found is None or found.has_day or seconds is None or seconds > _LAST_HOUR * HOUR:
        return None
    has_half = bool(re.search(r"[ap]|noon|mid", written))
    is_of_24_hours = seconds >= HALF_DAY + HOUR or bool(re.search(r"^0|^\d{4}|h", written))
    return _Time(seconds, is_sure=has_half or is_of_24_hours, has_half=has_half)
