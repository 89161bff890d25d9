"""Rows of whole days, and whether their last day is one of them."""

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import day_parts, stamp_of
from seqmatch._layouts.basics.hours import WHOLE_DAY, clock_in, is_clock
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import flag, plain, words_in
from seqmatch._tables import Cell, text


def read_all_day(listing: Listing, context: Context) -> None:
    """A column that flags whole days."""
    for column in listing.spare(vocabulary.ALL_DAY):
        if any(flag(cell) is None for cell in column.distinct()):
            continue

        starts = list(listing.cells("start"))
        ends = list(listing.cells("end"))
        if not listing.has("date") and any(map(day_parts, starts)):
            listing.put("date", starts)
            listing.put("end_date", (cell if day_parts(cell) else None for cell in ends))

        whole = [row for row, cell in enumerate(column.cells) if flag(cell)]
        until_midnight = _ending_as_a_day_begins(listing, whole, context)
        opens, closes = WHOLE_DAY.cells()
        for row in whole:
            starts[row] = opens
            ends[row] = opens if row in until_midnight else closes
        listing.put("start", starts)
        listing.put("end", ends)
        listing.remove(column)


def _ending_as_a_day_begins(listing: Listing, whole: list[int], context: Context) -> set[int]:
    """A calendar ends a whole day at 00:00 of the next. A row from a day to the same day shows that this is none."""
    firsts = listing.cells("date")
    lasts = listing.cells("end_date")
    ends = listing.cells("end")
    rows = [row for row in whole if text(lasts[row])]
    if any(firsts[row] == lasts[row] for row in rows):
        return set()

    at_midnight = {row for row in rows if is_clock(ends[row]) and clock_in(ends[row]) == 0}
    unsure = [row for row in rows if row not in at_midnight and not clock_in(ends[row])]
    if listing.role != "absence" or any(_is_a_midnight(ends[row]) for row in unsure):
        remedy = "If the row ends as that day begins, give the day before."
        context.warn(listing, unsure, f"the last day was read as included. {remedy}")
    return at_midnight


def read_midnights(listing: Listing, context: Context) -> None:
    """Programs write a date with the time 00:00. Where every start and end is so, they may be mere dates."""
    first = listing.column("start") or listing.column("date")
    last = listing.column("end") or listing.column("end_date")
    if first is None or last is None or not len(listing) or plain(last.heading) == "end":
        return
    if not all(map(_is_a_midnight, first.cells)) or not all(map(_is_a_midnight, last.cells)):
        return

    is_of_dates = not {"date", "day"}.isdisjoint(words_in(last.heading))
    if is_of_dates or any(start == end for start, end in zip(first.cells, last.cells, strict=True)):
        for column in (first, last):
            column.cells = [context.dates.day_in(cell) for cell in column.cells]
        listing.changed = True
    else:
        remedy = "To include the day, write 24:00. To leave it out, head the column end."
        context.warn(listing, [0], f"the end {shown(last.cells[0])} was read as the start of that day. {remedy}")


def _is_a_midnight(cell: Cell) -> bool:
    found = stamp_of(cell)
    return bool(found and found.day and found.clock == 0 and found.offset is None and not found.unordered)
