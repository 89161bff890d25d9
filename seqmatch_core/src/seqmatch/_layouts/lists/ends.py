"""Lists that give their ends in other ways: by the next time, by a duration, or twice a day."""

import re
from collections import Counter
from itertools import pairwise

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import stamp_of
from seqmatch._layouts.basics.hours import HALF_DAY, HOUR, clock_in, clock_text
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._layouts.lists.shifts import is_off
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, CellError, Unreadable, length, number, text, words

_ORDINALS = re.compile(r"^(am|pm|first|second|third|morning|afternoon|evening)|(am|pm)$|(shift)?\d(st|nd|rd)?")
_LONGEST_NIGHT = 16 * HOUR
"""An end that is further from its start counts on past 24:00, so that nobody takes it for a slip."""


def read_slots(listing: Listing, context: Context) -> None:
    """A row for each hour or other slot, with its start alone."""
    column = listing.column("slot") or _slot_column(listing)
    if column is None:
        return
    clocks = {cell: clock for cell in column.distinct() if (clock := clock_in(cell)) is not None}
    if len(clocks) < len(column.distinct()):
        midnights = [cell for cell in column.distinct() if (found := stamp_of(cell)) and found.day]
        clocks = dict.fromkeys(midnights, 0) | clocks
    if not clocks:
        return

    starts = _in_order(list(dict.fromkeys(clocks.values())), listing.from_grid)
    ends = _slot_ends(sorted(starts.values()), listing, column, context)
    counts_on = listing.has("date")
    times = {}
    for cell, clock in clocks.items():
        start = starts[clock]
        back = 0 if counts_on else start // DAY * DAY
        times[cell] = (clock_text(start - back), clock_text(ends[start] - back))

    if not listing.has("date") and any((found := stamp_of(cell)) and found.day for cell in clocks):
        listing.put("date", column.cells)
    listing.put("start", (times[cell][0] if cell in times else cell for cell in column.cells))
    listing.put("end", (times[cell][1] if cell in times else None for cell in column.cells))
    listing.remove(column)


def _slot_column(listing: Listing) -> Column | None:
    if listing.has("end") or listing.has("shift") or listing.spare(vocabulary.DURATION):
        return None
    if listing.has("start"):
        return listing.column("start") if listing.from_grid and listing.has("entry") else None
    return next(iter(listing.spare(vocabulary.SLOT)), None)


def _in_order(clocks: list[int], from_grid: bool) -> dict[int, int]:
    """Each clock time as a grid means it: 1:00 after 12:00 is 13:00, and 00:00 after 23:00 is on the next day."""
    falls = sum(after < before for before, after in pairwise(clocks))
    if not from_grid or falls != 1:
        return {clock: clock for clock in clocks}
    turn = next(index for index, (before, after) in enumerate(pairwise(clocks), 1) if after < before)
    later = HALF_DAY if max(clocks) < HALF_DAY + HOUR and clocks[turn] + HALF_DAY > clocks[turn - 1] else DAY
    if clocks[-1] >= clocks[0] and later == DAY:
        return {clock: clock for clock in clocks}
    return {clock: clock + later * (index >= turn) for index, clock in enumerate(clocks)}


def _slot_ends(starts: list[int], listing: Listing, column: Column, context: Context) -> dict[int, int]:
    gaps = [after - before for before, after in pairwise(starts)]
    is_hourly = plain(column.heading).startswith(("hour", "hr", "stunde", "heure", "hora"))
    if is_hourly and all(gap % HOUR == 0 for gap in gaps):
        return {start: start + HOUR for start in starts}

    step = min(gaps, default=HOUR)
    remedy = "If that is wrong, write ranges like 09:00-10:00."
    is_regular = 2 * Counter(gaps)[step] > len(gaps) or not gaps
    if is_regular and all(gap % step == 0 for gap in gaps):
        if len(set(gaps)) != 1 or step > HOUR:
            context.warn(listing, [0], f"each time was read as the start of {step // 60} minutes. {remedy}")
        return {start: start + step for start in starts}

    last = f"{clock_text(starts[-1] % DAY)}, for {gaps[-1] // 60} minutes"
    context.warn(listing, [0], f"each time was read as lasting until the next, and the last, {last}. {remedy}")
    return dict(pairwise([*starts, starts[-1] + gaps[-1]]))


def read_durations(listing: Listing, context: Context) -> None:
    """A start and a length, where the end is missing."""
    column = next(iter(listing.spare(vocabulary.DURATION)), None)
    if column is None or not listing.has("start") or all(listing.cells("end")):
        return

    ends = list(listing.cells("end"))
    empty = []
    for row, (start, cell) in enumerate(zip(listing.cells("start"), column.cells, strict=True)):
        if text(ends[row]) or not text(start) or not text(cell):
            continue
        try:
            ends[row] = _end(start, cell, column.heading, listing.has("date"))
        except CellError as error:
            context.fault(listing.where(row), cell, str(error))
        if ends[row] is None:
            empty.append(row)

    if ends != listing.cells("end"):
        listing.put("end", ends)
        listing.remove(column)
        listing.drop(empty)


def _end(start: Cell, duration: Cell, heading: str, has_day: bool) -> Cell:
    """None for a length of 0."""
    if isinstance(duration, Unreadable):
        raise CellError(duration)
    found = stamp_of(start)
    if found is None:
        return start  # the reader says what is wrong with it

    unit = words.unit_of(heading)
    if found.clock is None and found.number is not None and not has_day and not unit and ":" not in text(duration):
        return found.number + size if (size := number(duration, ".")) else None

    seconds = length(duration, in_seconds=True, unit=unit, mark="," if "," in text(duration) else ".")
    if found.clock is None and found.number is not None and not has_day:
        if found.number > 24:
            raise CellError("has a unit, but the start is a plain number. Write it as a number in the same unit.")
        return found.number + seconds / HOUR if seconds else None

    clock = clock_in(start) or 0
    wraps = clock < DAY < clock + seconds and seconds <= _LONGEST_NIGHT
    return clock_text(clock + seconds - DAY * wraps) if seconds else None


def read_further_pairs(listing: Listing, context: Context) -> None:
    """In and out twice a day: each further pair of columns becomes a row."""
    if not listing.spare():
        return
    starts = _sides(listing, "start")
    ends = _sides(listing, "end")
    leads = [column for column in listing.columns if vocabulary.names_field("worker", column.heading)]
    lie_side_by_side = len({plain(column.heading) for column in leads}) < len(leads)
    order = [listing.columns.index(column) for pair in zip(starts, ends, strict=False) for column in pair]
    if len(starts) < 2 or len(starts) != len(ends) or order != sorted(order) or lie_side_by_side:
        return

    pairs = []
    for row in range(len(listing)):
        own = [(start.cells[row], end.cells[row]) for start, end in zip(starts, ends, strict=True)]
        pairs.append([pair for pair in own if any(map(text, pair))] or own[:1])

    listing.remove(*starts, *ends)
    listing.spread([[start for start, _ in own] for own in pairs], "start")
    listing.put("end", (end for own in pairs for _, end in own))


def _sides(listing: Listing, side: str) -> list[Column]:
    def is_side(column: Column) -> bool:
        return column.field in (side, "") and vocabulary.names_field(side, _ORDINALS.sub("", plain(column.heading)))

    return list(filter(is_side, listing.columns))


def drop_unused_rows(listing: Listing, context: Context) -> None:
    """The rows of a template that were not needed: no time at all, and 0 hours, 0 people or "closed"."""
    if not listing.has("start", "end"):
        return
    sizes = [*listing.spare(vocabulary.DURATION | vocabulary.SUMS), listing.column("headcount")]
    rows = []
    for row, (start, end) in enumerate(zip(listing.cells("start"), listing.cells("end"), strict=True)):
        if start == end or not (start or end):
            is_zero = any(column and text(column.cells[row]) and clock_in(column.cells[row]) == 0 for column in sizes)
            is_closed = listing.role == "demand" and text(start) and is_off(start, context) and not stamp_of(start)
            if is_zero or is_closed:
                rows.append(row)

    context.note(listing, rows, "the row lasts no time, and was left out.")
    listing.drop(rows)
