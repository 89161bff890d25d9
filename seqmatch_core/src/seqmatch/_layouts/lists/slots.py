"""A row for each hour or other slot, which gives only the slot's start."""

from collections import Counter
from itertools import pairwise

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import stamp_of
from seqmatch._layouts.basics.hours import HALF_DAY, HOUR, clock_in, clock_text
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain, words_in
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell

_HOURLY = ("hour", "hr", "stunde", "heure", "hora")
_REMEDY = "If that is wrong, write ranges like 09:00-10:00."


def read_slots(listing: Listing, context: Context) -> None:
    column = listing.column("slot") or _slot_column(listing)
    if column is None:
        return
    dated = [cell for cell in column.distinct() if (found := stamp_of(cell)) and found.day]
    clocks = dict.fromkeys(dated, 0) | {
        cell: clock for cell in column.distinct() if (clock := clock_in(cell)) is not None
    }
    if not clocks:
        return

    starts = {clock: clock for clock in clocks.values()}
    if listing.from_grid and not dated:
        starts |= _past_noon_or_midnight(_first_day(listing, column, clocks))
    ends = _ends(sorted(set(starts.values())), listing, column, context)
    is_named_by_its_end = not {"ending", "end", "until"}.isdisjoint(words_in(column.heading))

    times: dict[Cell, tuple[str, str]] = {}
    for cell, clock in clocks.items():
        start = starts[clock]
        length = ends[start] - start
        if is_named_by_its_end:
            start = (start or DAY) - length
        if not listing.has("date"):
            start %= DAY
        times[cell] = (clock_text(start), clock_text(start + length))

    if dated:
        listing.put("date", column.cells)
    cells = column.cells
    listing.remove(column)
    listing.put("start", (times[cell][0] if cell in times else cell for cell in cells))
    listing.put("end", (times[cell][1] if cell in times else None for cell in cells))


def _slot_column(listing: Listing) -> Column | None:
    if listing.has("end") or listing.has("shift") or listing.spare(vocabulary.DURATION):
        return None
    if listing.has("start"):
        return listing.column("start") if listing.from_grid and listing.has("entry") else None
    are_punches = any(vocabulary.names_field("start", cell) for column in listing.spare() for cell in column.cells[:1])
    return None if are_punches else next(iter(listing.spare(vocabulary.SLOT)), None)


def _first_day(listing: Listing, column: Column, clocks: dict[Cell, int]) -> list[int]:
    """The times of the first day, in the order in which they stand."""
    days = listing.cells("date")
    own = (clocks[cell] for cell, day in zip(column.cells, days, strict=True) if day == days[0] and cell in clocks)
    return list(dict.fromkeys(own))


def _past_noon_or_midnight(clocks: list[int]) -> dict[int, int]:
    """What the times after a fall mean: 1:00 after 12:00 is 13:00, and 00:00 after 23:00 is on the next day."""
    falls = [index for index, (before, after) in enumerate(pairwise(clocks), 1) if after < before]
    if len(falls) != 1:
        return {}

    later = clocks[falls[0] :]
    if max(clocks) < HALF_DAY + HOUR and later[0] + HALF_DAY > clocks[falls[0] - 1]:
        return {clock: clock + HALF_DAY for clock in later}
    return {clock: clock + DAY for clock in later} if later[-1] < clocks[0] else {}


def _ends(starts: list[int], listing: Listing, column: Column, context: Context) -> dict[int, int]:
    gaps = [after - before for before, after in pairwise(starts)]
    if plain(column.heading).startswith(_HOURLY) and all(gap % HOUR == 0 for gap in gaps):
        return {start: start + HOUR for start in starts}

    around_the_clock = sorted([*gaps, (starts[0] - starts[-1]) % DAY or DAY])
    but_the_night = around_the_clock[:-1]
    step = min(but_the_night, default=HOUR) if gaps else HOUR
    is_regular = 2 * Counter(but_the_night)[step] > len(but_the_night) or not gaps
    if is_regular and all(gap % step == 0 for gap in gaps):
        if len(set(but_the_night)) != 1 or (step > HOUR and len(gaps) == 1):
            context.warn(listing, [0], f"each time was read as the start of {step // 60} minutes. {_REMEDY}")
        return {start: start + step for start in starts}

    last = f"{clock_text(starts[-1] % DAY)}, for {gaps[-1] // 60} minutes"
    context.warn(listing, [0], f"each time was read as lasting until the next, and the last, {last}. {_REMEDY}")
    return dict(pairwise([*starts, starts[-1] + gaps[-1]]))
