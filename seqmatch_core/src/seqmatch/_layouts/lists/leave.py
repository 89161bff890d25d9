"""The rows of a sheet of leave, which mostly give days and no times."""

import re
from datetime import date, datetime, time

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies
from seqmatch._layouts.basics.days import ONE_DAY, date_of_serial, day_parts, stamp_of
from seqmatch._layouts.basics.hours import HOUR, WHOLE_DAY, clock_in, is_clock
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import flag, plain, words_in
from seqmatch._tables import Cell, CellError, text

_SHORTEST_DAY = 6 * HOUR
"""Fewer hours of leave are part of a day."""
_COUNTS_OF_DAYS = frozenset(["days", "noofdays", "numberofdays", "daystaken", "totaldays", "durationdays"])
_COUNT = re.compile(r"[0-9]{1,3}")
_PAPERWORK = frozenset(
    [
        "requested",
        "request",
        "submitted",
        "created",
        "approved",
        "booked",
        "updated",
        "modified",
        "timestamp",
        "entered",
    ]
)
"""A date under one of these words is not a day of the leave."""


def find_last_days(listing: Listing, context: Context) -> None:
    """Time off that has a first day, and in place of its last the day back at work, or a number of days."""
    firsts = listing.column("date") or listing.column("start")
    if firsts is None or listing.has("end") or listing.has("end_date") or listing.has("date", "start"):
        return
    backs = listing.spare(vocabulary.BACK_DATE)
    column = next(iter(backs or listing.spare(_COUNTS_OF_DAYS)), None)
    if column is None:
        return

    lasts: list[Cell] = []
    for first, cell in zip(firsts.cells, column.cells, strict=True):
        last = _last_day(first, cell, bool(backs), context)
        if last is None and text(cell):
            return  # the column is named as unused
        lasts.append(last)

    if not backs:
        longer = [row for row, cell in enumerate(column.cells) if text(cell) not in ("", "1")]
        remedy = "If it counts working days only, give the time off a last day."
        context.warn(listing, longer, f"{column.heading!r} was read as days on end. {remedy}")
    listing.put("date", firsts.cells)
    listing.put("end_date", lasts)
    listing.remove(column, listing.column("start"))


def _last_day(first: Cell, cell: Cell, is_day_back: bool, context: Context) -> date | None:
    try:
        opens = context.dates.day_in(first) if _is_only_a_day(first) else None
        back = context.dates.day_in(cell) if is_day_back and _is_only_a_day(cell) else None
    except CellError:
        return None
    if not isinstance(opens, date):
        return None

    if is_day_back:
        return back - ONE_DAY if isinstance(back, date) and back > opens else None
    count = int(text(cell)) if _COUNT.fullmatch(text(cell)) else 0
    return opens + (count - 1) * ONE_DAY if 0 < count <= (date.max - opens).days else None


def finish_absence(listing: Listing, context: Context) -> None:
    """Days without times are away from midnight to midnight, the last one too. Reasons and the like are dropped."""
    for column in listing.spare():
        _warn_of_part_days(listing, column, context)
        _warn_of_more_days(listing, column, context)
    listing.remove(*(column for column in listing.spare() if not _is_needed(column)))

    cells = {field: list(listing.cells(field)) for field in ("date", "start", "end_date", "end")}
    opens, closes = WHOLE_DAY.cells()
    open_ended = []
    for row, (start, end) in enumerate(zip(cells["start"], cells["end"], strict=True)):
        if _is_only_a_day(start) and (not text(end) or _is_only_a_day(end)):
            cells["date"][row] = start
            cells["end_date"][row] = end
        elif _is_all_of_one_day(cells, row):
            cells["end_date"][row] = cells["date"][row]
        elif text(start) or text(end):
            continue
        cells["start"][row] = opens
        cells["end"][row] = closes
        if not text(cells["end_date"][row]) and (listing.has("end_date") or text(start)):
            open_ended.append(row)

    context.warn(listing, open_ended, "the time off has no last day, and was read as one day. Fill in the last.")
    for field, own in cells.items():
        if any(map(text, own)):
            listing.put(field, own)


def _is_all_of_one_day(cells: dict[str, list[Cell]], row: int) -> bool:
    """From 00:00 to 00:00, with no other day for the end."""
    times = (cells["start"][row], cells["end"][row])
    last = cells["end_date"][row]
    is_one_day = text(cells["date"][row]) and (not text(last) or last == cells["date"][row])
    return bool(is_one_day) and all(is_clock(cell) and clock_in(cell) == 0 for cell in times)


def _warn_of_part_days(listing: Listing, column: Column, context: Context) -> None:
    is_flag = "half" in plain(column.heading)
    halves = {cell for cell in column.distinct() if vocabulary.says_half(cell) or (is_flag and flag(cell))}
    if plain(column.heading) in ("hours", "hrs"):
        halves = {cell for cell in column.distinct() if 0 < (clock_in(cell) or 0) < _SHORTEST_DAY}

    ends = listing.cells("end")
    rows = [row for row, cell in enumerate(column.cells) if cell in halves and not clock_in(ends[row])]
    context.warn(listing, rows, "part of a day off was read as the whole day. Give it a start and an end time.")


def _warn_of_more_days(listing: Listing, column: Column, context: Context) -> None:
    """A column like "Back on", or a count of days where no last day is given."""
    said = words_in(column.heading)
    if listing.has("end") or listing.has("end_date") or not _PAPERWORK.isdisjoint(said):
        return
    counts_days = not {"days", "weeks", "duration", "length"}.isdisjoint(said)
    for cell in column.distinct():
        parts = day_parts(cell)
        if (parts and parts.is_dated and not parts.rest) or (counts_days and text(cell) != "1"):
            remedy = "Give the time off a first day and a last day."
            context.warn(listing, [column.cells.index(cell)], f"{column.heading!r} was not used. {remedy}")
            return


def _is_only_a_day(cell: Cell) -> bool:
    """A workbook has a time in every date, and there midnight is none."""
    if isinstance(cell, datetime):
        return cell.time() == time()
    found = stamp_of(cell)
    if found and found.number and date_of_serial(found.number):
        return True
    return bool(found and (found.day or found.weekday is not None) and found.clock is None and found.number is None)


def _is_needed(column: Column) -> bool:
    return identifies(column.heading) or plain(column.heading) in vocabulary.ZONE
