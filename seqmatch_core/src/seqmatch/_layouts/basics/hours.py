"""A text as hours of the day: "9-17", "9am to 5pm", "0900-1300, 1400-1700"."""

import re
from dataclasses import dataclass
from datetime import time, timedelta
from functools import lru_cache

from seqmatch._layouts.basics.days import day_parts, stamp_of
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, text

HOUR = 3600
HALF_DAY = 12 * HOUR
LONGEST_NIGHT = 16 * HOUR
"""A longer row that ends before it starts is more likely a slip."""

_LONGEST_TEXT = 400
_LAST_HOUR = 48
_TIME = r"(?:noon|midday|midnight|\d{1,2}(?:[:.h]?\d\d)?(?::00)?(?: ?(?:[ap]\.?m\b\.?|[ap]\b|uhr\b|hrs\b|h\b))?)"
_RANGE = re.compile(rf"(?<![\d:])(?<!\d[.-])({_TIME}) ?(?:[-–—−~→]|to|till?|until|bis|à) ?({_TIME})(?![\d:]|-\d)")
_PARTS = re.compile(r"(?P<hours>\d{1,2}?)(?P<mark>[:.h]?)(?P<minutes>\d\d)?(?::00)? ?(?P<word>[a-z.]*)")
_NAMED = {"noon": "12pm", "midday": "12pm", "midnight": "12am"}
_JOINTS = re.compile(r"[\s,;/&+|()]+|\band\b|\bund\b")


@dataclass(frozen=True)
class Span:
    """Seconds after midnight. An end that is not after the start is on the next day."""

    start: int
    end: int

    @property
    def length(self) -> int:
        return self.end - self.start if self.end > self.start else self.end + DAY - self.start

    def __str__(self) -> str:
        return f"{clock_text(self.start)}-{clock_text(self.end)}"

    def cells(self) -> tuple[str, str]:
        """As a plain table takes it, where 07:00 to 07:00 would be refused."""
        return clock_text(self.start), clock_text(self.end + DAY * (self.end == self.start))


WHOLE_DAY = Span(0, DAY)


@dataclass(frozen=True)
class Range:
    readings: tuple[Span, ...]
    """What it may mean, the likeliest first. 9-5 is a day, or else a night."""
    before: str
    """The text between it and the range before."""


@dataclass(frozen=True)
class Hours:
    ranges: tuple[Range, ...]
    remark: str
    """All the other words of the text."""


@dataclass(frozen=True)
class _Time:
    seconds: int
    is_sure: bool
    """False for a time like 5 or 5:30, which may be on a clock of twelve hours."""
    has_half: bool


def clock_text(seconds: float) -> str:
    return text(timedelta(seconds=seconds))


def clock_in(cell: Cell) -> int | None:
    """The time of day in a cell that is known to hold one: also 9, 930 or 0.375."""
    found = stamp_of(cell)
    if found is None:
        return None
    if found.clock is not None or found.number is None:
        return found.clock
    if 0 < found.number < 1:
        return round(found.number * DAY)
    if 0 <= found.number <= 24:
        return round(found.number * HOUR)
    own = _time(text(cell))
    return own.seconds if own else None


def is_a_night(start: Cell, end: Cell) -> bool:
    """Whether a row runs past midnight."""
    return 0 < (clock_in(end) or 0) < (clock_in(start) or 0)


def is_clock(cell: Cell) -> bool:
    """Whether a cell can only be a time of day."""
    if isinstance(cell, time | timedelta):
        return True
    found = stamp_of(cell) if isinstance(cell, str) else None
    return bool(found and found.clock is not None and not found.day and found.weekday is None and found.offset is None)


def is_a_day(cell: Cell) -> bool:
    """Whether a cell is a day and nothing else, but for a time."""
    parts = day_parts(cell)
    return bool(parts and parts.is_day and (not parts.rest or is_clock(parts.rest)))


@lru_cache(maxsize=8192)
def hours_in(written: str) -> Hours | None:
    """None if the text holds no range."""
    if len(written) > _LONGEST_TEXT:
        return None

    written = re.sub(r"[^\S\n]+", " ", written.casefold())
    ranges = []
    position = 0
    for found in _RANGE.finditer(written):
        readings = readings_of(found[1], found[2])
        if not readings:
            return None
        ranges.append(Range(readings=readings, before=written[position : found.start()].strip(" \n,;:&+|/")))
        position = found.end()

    remark = " ".join(_JOINTS.sub(" ", _RANGE.sub(" ", written)).split())
    return Hours(ranges=tuple(ranges), remark=remark) if ranges else None


def readings_of(first: str, second: str) -> tuple[Span, ...]:
    """What a start and an end may mean, the likeliest first. Empty if either is no time."""
    start = _time(first)
    end = _time(second)
    if start is None or end is None:
        return ()

    written = Span(start.seconds, end.seconds)
    if (start.is_sure and not start.has_half) or (end.is_sure and not end.has_half):
        return (written,)

    starts = [start.seconds] if start.is_sure else _both_halves(start.seconds)
    ends = [end.seconds] if end.is_sure else _both_halves(end.seconds)
    shortest = [min((Span(one, other) for other in ends), key=lambda span: span.length) for one in starts]
    if end.is_sure:
        return (min(shortest, key=lambda span: span.length),)
    return tuple(sorted(shortest, key=lambda span: (span.start - 5 * HOUR) % DAY))  # few shifts start before 05:00


def _both_halves(seconds: int) -> list[int]:
    return [seconds % HALF_DAY, seconds % HALF_DAY + HALF_DAY]


def _time(written: str) -> _Time | None:
    written = _NAMED.get(written, written)
    found = _PARTS.fullmatch(written)
    if not found:
        return None

    hours = int(found["hours"])
    minutes = int(found["minutes"] or 0)
    has_half = found["word"].startswith(("a", "p"))
    if minutes > 59 or hours > (12 if has_half else _LAST_HOUR):
        return None
    if has_half:
        hours = hours % 12 + 12 * found["word"].startswith("p")

    is_military = bool(found["minutes"]) and not found["mark"] and len(found["hours"]) == 2
    is_sure = hours > 12 or written.startswith("0") or is_military or "h" in written or has_half
    return _Time(seconds=hours * HOUR + minutes * 60, is_sure=is_sure, has_half=has_half)
