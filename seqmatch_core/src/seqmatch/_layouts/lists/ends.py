"""Lists that give their ends in other ways: by a duration, twice a day, or in a row of their own."""

import re

from seqmatch._errors import listed
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import day_parts, stamp_of
from seqmatch._layouts.basics.hours import HALF_DAY, HOUR, LONGEST_NIGHT, Span, clock_in, clock_text, readings_of
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._layouts.lists.shift_cells import is_off
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, CellError, Unreadable, length, number, text, words

_ORDINALS = re.compile(r"^(am|pm|first|second|third|morning|afternoon|evening)|(am|pm)$|(shift)?\d(st|nd|rd)?")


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
        if "paid" in vocabulary.words_in(column.heading):
            remedy = "If unpaid breaks make a shift longer, give it an end."
            context.warn(listing, [0], f"{column.heading!r} was read as the length of the shift. {remedy}")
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
    wraps = clock < DAY < clock + seconds and seconds <= LONGEST_NIGHT
    return clock_text(clock + seconds - DAY * wraps) if seconds else None


def read_further_pairs(listing: Listing, context: Context) -> None:
    """In and out twice a day: each further pair of columns becomes a row."""
    if not listing.spare():
        return
    starts = sides_of(listing, "start")
    ends = sides_of(listing, "end")
    leads = [column for column in listing.columns if vocabulary.names_field("worker", column.heading)]
    lie_side_by_side = len({plain(column.heading) for column in leads}) < len(leads)
    order = [listing.columns.index(column) for pair in zip(starts, ends, strict=False) for column in pair]
    if len(starts) < 2 or len(starts) != len(ends) or order != sorted(order) or lie_side_by_side:
        return
    if len({_stem(column) for column in starts}) > 1 and _overlap(starts, ends):
        return  # the same shift as it was planned and as it was clocked

    pairs = []
    for row in range(len(listing)):
        own = [(start.cells[row], end.cells[row]) for start, end in zip(starts, ends, strict=True)]
        pairs.append(_in_turn([pair for pair in own if any(map(text, pair))] or own[:1], listing.has("date")))

    listing.remove(*starts, *ends)
    if listing.role == "availability":
        listing.remove(*listing.spare(vocabulary.SUMS))  # no row is as long as the day's total
    listing.spread([[start for start, _ in own] for own in pairs], "start")
    listing.put("end", (end for own in pairs for _, end in own))


def _overlap(starts: list[Column], ends: list[Column]) -> bool:
    """Whether the first two pairs share any time in some row."""
    for cells in set(zip(starts[0].cells, ends[0].cells, starts[1].cells, ends[1].cells, strict=True)):
        clocks = [clock for clock in map(clock_in, cells) if clock is not None]
        if len(clocks) < len(cells):
            continue
        first = Span(*clocks[:2])
        second = Span(*clocks[2:])
        if (second.start - first.start) % DAY < first.length or (first.start - second.start) % DAY < second.length:
            return True
    return False


def _stem(column: Column) -> str:
    return _ORDINALS.sub("", plain(column.heading))


def _in_turn(pairs: list[tuple[Cell, Cell]], has_day: bool) -> list[tuple[Cell, Cell]]:
    """A pair follows the one before: 1:00 after 12:00 is in the afternoon, and 00:30 after 23:00 on the next day."""
    turned = pairs[:1]
    for start, end in pairs[1:]:
        before = clock_in(turned[-1][0])
        opens = clock_in(start)
        closes = clock_in(end)
        if before is None or opens is None or closes is None or opens >= before or day_parts(start):
            turned.append((start, end))
            continue

        later = [span for span in readings_of(text(start), text(end)) if span.start >= before]
        if later:
            turned.append(later[0].cells())
        elif has_day and opens + DAY - before <= HALF_DAY:
            turned.append((clock_text(opens + DAY), clock_text(opens + DAY + Span(opens, closes).length)))
        else:
            turned.append((start, end))
    return turned


def join_paired_rows(listing: Listing, context: Context) -> None:
    """A grid in which each name has a row for its starts, and below it one for its ends."""
    entry = listing.column("entry")
    sides = (
        [column for column in listing.spare() if vocabulary.names_field("start", column.cells[0])]
        if entry and len(listing)
        else []
    )
    if entry is None or not sides:
        return

    below = listing.cells_a_row
    starts = [row for row, cell in enumerate(sides[0].cells) if vocabulary.names_field("start", cell)]
    if not all(
        row + below < len(listing) and vocabulary.names_field("end", sides[0].cells[row + below]) for row in starts
    ):
        return
    ends = [row + below for row in starts]
    others = {plain(cell) for cell in sides[0].distinct() if not vocabulary.is_heading(cell)} - vocabulary.SUMS
    if others:
        context.warn(
            listing, [0], f"only the rows for start and end were read, and not {listed(map(repr, sorted(others)))}."
        )

    closing = [entry.cells[row] for row in ends]
    listing.remove(sides[0])
    listing.take(starts)
    entry.heading = entry.field = "start"
    listing.put("end", closing)


def sides_of(listing: Listing, side: str) -> list[Column]:
    """The columns of starts, or of ends, also under headings like "AM in" and "Start 2"."""

    def is_side(column: Column) -> bool:
        return column.field in (side, "") and vocabulary.names_field(side, _stem(column))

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
