"""Times without am or pm: 10-6 is a day in a shop, and may be a night on a ward."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.hours import HALF_DAY, HOUR, LONGEST_NIGHT, Span, clock_in, hours_in, readings_of
from seqmatch._layouts.basics.listing import Listing, first_rows
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, text

_TICK = HOUR // 2
_RIVAL = 0.75
"""Another reading is a rival if demand wants this share of as many of its hours."""
_SURELY_MORNING = 7 * HOUR
"""A shift from here to noon at the latest is not meant for the evening."""


class HalfDays:
    """Chooses among the readings of a range by the hours of demand, and by the other ranges of its sheet."""

    def __init__(self, texts: Iterable[str], context: Context) -> None:
        self.context = context
        ranges = [found for written in texts if (hours := hours_in(written)) for found in hours.ranges]
        has_whole_clock = any(len(found.readings) == 1 and _passes_noon(found.readings[0]) for found in ranges)
        has_half_clock = any(len(found.readings) > 1 and all(map(_passes_noon, found.readings)) for found in ranges)
        self.counts_to_24 = has_whole_clock and not has_half_clock

    def choose(self, readings: Sequence[Span], cell: Cell, doubts: list[str]) -> Span:
        """The likeliest reading. If another is about as likely, a warning is added to `doubts`."""
        if len(readings) == 1:
            return readings[0]
        morning = next((span for span in readings if span.start < span.end <= HALF_DAY), None)
        if morning and (self.counts_to_24 or morning.start >= _SURELY_MORNING):
            return morning

        likely, other = readings
        if self._wanted(likely) < _RIVAL * self._wanted(other):
            likely, other = other, likely
        is_office_day = _SURELY_MORNING <= likely.start <= 9 * HOUR and likely.length <= 10 * HOUR
        has_rival = self._wanted(other) >= _RIVAL * self._wanted(likely) and not is_office_day
        if has_rival and self._wanted(other):
            doubts.append(f"{shown(cell)} was read as {likely}. If it is {other}, write that.")
        return likely

    def _wanted(self, span: Span) -> int:
        return len(_ticks(span) & self._wanted_ticks)

    @cached_property
    def _wanted_ticks(self) -> set[int]:
        """The half hours of the day in which there is any demand. While demand itself is read, those by day."""
        pairs = {
            pair for part in self.context.demand for pair in zip(part.cells("start"), part.cells("end"), strict=True)
        }
        clocks = {(clock_in(start), clock_in(end)) for start, end in pairs}
        spans = [Span(start, end) for start, end in clocks if start is not None and end is not None]
        return set().union(*map(_ticks, spans or [Span(6 * HOUR, 22 * HOUR)]))


def read_half_days(listing: Listing, context: Context) -> None:
    """A start and an end in two cells, like 9 and 5, in a list that has no time past 12:59."""
    starts = listing.cells("start")
    ends = listing.cells("end")
    short = {cell for cell in set(ends) if isinstance(cell, str | int) and _is_short(text(cell))}
    if not short or not (listing.has("date") or any(":" in text(cell) for cell in short)):
        return
    if not listing.from_grid and any((clock_in(cell) or 0) >= HALF_DAY + HOUR for cell in {*starts, *ends}):
        return

    pairs = list(zip(starts, ends, strict=True))
    half_days = HalfDays((f"{text(start)}-{text(end)}" for start, end in set(pairs)), context)
    mended = {}
    for (start, end), row in first_rows(pairs).items():
        readings = readings_of(text(start), text(end))
        written = f"{text(start)} to {text(end)}"
        doubts: list[str] = []
        if len(readings) > 1 and listing.from_grid:
            mended[start, end] = half_days.choose(readings, written, doubts).cells()
        elif len(readings) > 1 and (plainly := Span(clock_in(start) or 0, clock_in(end) or 0)).end < plainly.start:
            span = half_days.choose(readings, written, []) if plainly.length > LONGEST_NIGHT else plainly
            mended[start, end] = span.cells()
            doubts.append(f"{shown(written)} was read as {span}. Write times from 00:00 to 24:00, or with am and pm.")
        for doubt in doubts:
            context.warn(listing, [row], doubt)

    if mended:
        both = [mended.get(pair, pair) for pair in pairs]
        listing.put("start", (start for start, _ in both))
        listing.put("end", (end for _, end in both))


def _is_short(written: str) -> bool:
    hours = written.replace(".", ":").partition(":")[0]
    return len(written) <= len("12:00") and hours.isdecimal() and not hours.startswith("0") and int(hours) <= 12


def _passes_noon(span: Span) -> bool:
    """Or midnight."""
    return span.start % HALF_DAY + span.length > HALF_DAY


def _ticks(span: Span) -> set[int]:
    return {(span.start + step) % DAY // _TICK for step in range(0, min(span.length, DAY), _TICK)}
