"""Times of day that hold on every day."""

import math
import re

from seqmatch._model.contracts import DayRange
from seqmatch._model.timeline import DAY, HOUR, Timeline
from seqmatch._tables.cells.values import Cell, CellError, text
from seqmatch._tables.times.stamps import stamp

_BETWEEN_RANGES = re.compile(r"\s*(?:[,;/\n]|\b(?:or|and)\b)\s*")
_BETWEEN_ENDS = re.compile(r"\s*(?:[-–—‑]|\b(?:to|until|bis)\b)\s*")
_NOON = 12 * HOUR
_ADVICE = "Write it like 06:00-14:00, with commas between several."


def time_of_day(cell: Cell) -> float:
    """Seconds after midnight. A whole number is an hour, and a fraction is a spreadsheet's share of a day."""
    found = stamp(cell)
    seconds: float | None = found.clock
    if seconds is None and found.number is not None:
        seconds = found.number * (DAY if 0 < found.number < 1 else HOUR)
    if seconds is None or found.has_day or not 0 <= seconds <= 2 * DAY:
        raise CellError("is no time of day. Write it like 08:00.")
    return float(round(seconds))


def day_range(start: float, end: float) -> DayRange:
    """An end before its start is on the next day."""
    return DayRange(start=start % DAY, length=end - start if end >= start else end + DAY - start)


def day_ranges(cell: Cell) -> tuple[DayRange, ...]:
    """From a cell such as "06:00-10:00, 14:00"."""
    return tuple(dict.fromkeys(_range(part) for part in _BETWEEN_RANGES.split(text(cell).casefold()) if part))


def _range(written: str) -> DayRange:
    ends = _BETWEEN_ENDS.split(written)
    try:
        start, end = time_of_day(ends[0]), time_of_day(ends[-1])
    except CellError:
        raise CellError(f"holds {written!r}, which is no time of day or range of them. {_ADVICE}") from None
    if len(ends) > 2:
        raise CellError(f"holds {written!r}, which has more than two ends. {_ADVICE}")
    if end < start <= _NOON and not ends[-1].startswith("0") and "a" not in ends[-1]:
        raise CellError(f"holds {written!r}, which could end in the morning or the afternoon. {_ADVICE}")
    return day_range(start, end)


def seconds_after_midnight(time: float, timeline: Timeline) -> float:
    return (time + _offset(time, timeline)) % DAY


def on_every_day(daily: DayRange, timeline: Timeline) -> list[tuple[float, float]]:
    """The start and end of the range on each day on which it reaches into the timeline."""
    first, last = timeline.times[[0, -1]].tolist()
    stretches = []
    for day in range(math.floor(first / DAY) - 2, math.ceil(last / DAY) + 1):
        on_the_clock = day * DAY + daily.start
        start, end = (_from_the_clock(time, timeline) for time in (on_the_clock, on_the_clock + daily.length))
        if start < last and end > first:
            stretches.append((start, end))
    return stretches


def _from_the_clock(local: float, timeline: Timeline) -> float:
    return local - _offset(local - _offset(local, timeline), timeline)


def _offset(time: float, timeline: Timeline) -> int:
    return timeline._offset_at(time) if timeline.offsets else 0
