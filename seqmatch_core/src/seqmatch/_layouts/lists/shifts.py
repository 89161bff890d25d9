"""A shift in one cell, as a range or a code, becomes a start and an end."""

import re

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import shortened_range
from seqmatch._layouts.basics.hours import is_clock
from seqmatch._layouts.basics.listing import Column, Listing, first_rows
from seqmatch._layouts.basics.vocabulary import flag, plain
from seqmatch._layouts.lists.half_days import HalfDays
from seqmatch._layouts.lists.shift_cells import Piece, Reading, is_off, is_shift, reading_of
from seqmatch._tables import Cell, CellError, text, why_it_matters

ALL_DAY = "all day"
_ONE_OF_SEVERAL = re.compile(r"(first|second|1st|2nd|split)?shift\d?|(am|pm|morning|afternoon|evening)(shift|hours)?")


def find_shift_column(listing: Listing, context: Context) -> None:
    """In a list without times, the column that holds ranges or codes. Beside times, the one that fills their gaps."""
    if listing.has("shift") or listing.has("slot") or (listing.has("start") and all(listing.cells("start"))):
        return

    for column in listing.spare():
        cells = column.distinct()
        shifts = sum(is_shift(cell, context) and not shortened_range(text(cell)) for cell in cells)
        is_named = plain(column.heading) in vocabulary.SHIFT
        is_other = plain(column.heading) in vocabulary.REMARKS or vocabulary.BREAK.match(plain(column.heading))
        if shifts and not is_other and (is_named or (2 * shifts > len(cells) and not listing.has("start"))):
            column.field = "shift"
            return

    for column in listing.spare(vocabulary.SHIFT) if not listing.has("start") else ():
        cells = column.distinct()
        has_codes = any(text(cell)[0].isalpha() and flag(cell) is None and not is_clock(cell) for cell in cells)
        if has_codes and plain(column.heading) not in vocabulary.SLOT and not any(map(is_clock, cells)):
            column.field = "shift"  # codes without a legend, which are refused with their place
            return


def read_further_shifts(listing: Listing, context: Context) -> None:
    """Columns like "Shift 1" and "Shift 2": each shift gets a row."""
    first = listing.column("shift")
    if first is None or listing.has("start") or listing.has("headcount") or not _is_one_of_several(first):
        return
    further = [column for column in listing.spare() if _is_one_of_several(column)]
    if not further:
        return

    rows = zip(first.cells, *(column.cells for column in further), strict=True)
    shifts = [[cell for cell in cells if text(cell)] or [None] for cells in rows]
    listing.remove(*further)
    listing.spread(shifts, "shift")


def _is_one_of_several(column: Column) -> bool:
    return bool(_ONE_OF_SEVERAL.fullmatch(plain(column.heading)))


def read_whole_days(listing: Listing, context: Context) -> None:
    """A list of who is there on which day, and nothing else."""
    has_days = listing.has("date") or listing.spare(vocabulary.DAYS)
    has_times = any(listing.has(field) for field in ("start", "end", "end_date", "shift"))
    if listing.role != "availability" or has_times or not has_days or not listing.has("worker"):
        return
    others = [column for column in listing.spare() if plain(column.heading) not in vocabulary.DAYS]
    if not any(why_it_matters(column.heading, column.cells) for column in others):
        context.report.note(f"{listing.source.name} has no times, so each row is a whole day.")
        listing.put("shift", [ALL_DAY] * len(listing))


def read_shifts(listing: Listing, context: Context) -> None:
    written = _written_shifts(listing, context)
    if not written:
        if listing.changed:
            listing.remove(listing.column("shift"))
        if listing.changed and not len(listing):
            _write(listing, [])
        return

    half_days = HalfDays(map(text, set(written.values())), context)
    rows = list(written)
    readings = {}
    for cell, index in first_rows(written.values()).items():
        row = rows[index]
        try:
            readings[cell] = reading_of(cell, half_days, context)
        except CellError as error:
            readings[cell] = Reading()
            context.fault(listing.where(row), cell, str(error))
        for doubt in readings[cell].doubts:
            context.warn(listing, [row], doubt)

    kept: list[Piece | None] = [None]
    pieces = [readings[written[row]].pieces if row in written else kept for row in range(len(listing))]
    listing.take([row for row, own in enumerate(pieces) for _ in own])
    listing.remove(listing.column("shift"))
    _write(listing, [piece for own in pieces for piece in own])


def _written_shifts(listing: Listing, context: Context) -> dict[int, Cell]:
    """The rows that lack a start and an end, each with the cell that stands for them."""
    shift = listing.column("shift")
    starts = listing.cells("start")
    ends = listing.cells("end")
    if shift is None and not listing.from_grid and (not listing.has("start") or all(ends)):
        return {}

    counts = listing.cells("headcount")
    written: dict[int, Cell] = {}
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if not text(start) and not text(end):
            cell = shift.cells[row] if shift else None
            is_a_day_off = listing.from_grid and listing.role != "absence" and not text(counts[row])
            if text(cell) or is_a_day_off:
                written[row] = cell
        elif (not text(end) or end == start) and _stands_for_both(start, context):
            written[row] = start
    return written


def _stands_for_both(start: Cell, context: Context) -> bool:
    return is_shift(start, context) or plain(start) in vocabulary.ANY_TIME or is_off(start, context)


def _write(listing: Listing, pieces: list[Piece | None]) -> None:
    times = {piece: piece.span.cells() for piece in set(pieces) if piece}
    for side, name in enumerate(("start", "end")):
        pairs = zip(pieces, listing.cells(name), strict=True)
        listing.put(name, (times[piece][side] if piece else cell for piece, cell in pairs))

    if any(piece.days for piece in times):
        pairs = zip(pieces, listing.cells("date"), strict=True)
        listing.put("date", ((piece and piece.days) or cell for piece, cell in pairs))
    has_breaks = any(vocabulary.BREAK.match(plain(column.heading)) for column in listing.spare())
    if any(piece.rest for piece in times) and listing.role == "availability" and not has_breaks:
        listing.columns.append(Column(heading="break", cells=[piece.rest if piece else None for piece in pieces]))
