"""The rows of a sheet of leave, which mostly give days and no times."""

from datetime import datetime, time

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies
from seqmatch._layouts.basics.days import day_parts, stamp_of
from seqmatch._layouts.basics.hours import HOUR, WHOLE_DAY, clock_in
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import flag, plain, words_in
from seqmatch._tables import Cell, text

_SHORTEST_DAY = 6 * HOUR
"""Fewer hours of leave are part of a day."""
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
    return bool(found and (found.day or found.weekday is not None) and found.clock is None and found.number is None)


def _is_needed(column: Column) -> bool:
    return identifies(column.heading) or plain(column.heading) in vocabulary.ZONE
