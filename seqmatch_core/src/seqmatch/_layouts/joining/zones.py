"""A column of time zones. All rows are brought to the local time of demand."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone, tzinfo

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import ONE_DAY, stamp_of
from seqmatch._layouts.basics.hours import clock_in
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._tables import Cell, CellError, text

_OFFSET = re.compile(r"(?:utc|gmt|z)?(?: ?([+-])(\d\d?)(?::?([0-5]\d))?)?", re.IGNORECASE)


def align_zones(listings: Sequence[Listing], context: Context) -> None:
    """`listings` has demand first."""
    zoned = [(listing, columns[0]) for listing in listings if (columns := listing.spare(vocabulary.ZONE))]
    names = list(dict.fromkeys(text(cell) for _, column in zoned for cell in column.distinct()))
    if not names:
        return

    zones = {name: _zone(name) for name in names}
    first, column = zoned[0]
    if first.role != "demand":
        remedy = f"If it is in another, give it a column {column.heading} too."
        context.warn(first, [0], f"demand has no {column.heading}, and was taken to be in {names[0]}. {remedy}")
    elif len(names) > 1:
        context.report.note(f"All times are shown in {names[0]}.")

    for listing, column in zoned:
        listing.remove(column)
        _convert(listing, column, zones, names[0], context)


def _zone(name: str) -> tzinfo | None:
    from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

    try:
        if found := _OFFSET.fullmatch(name):
            offset = timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
            return timezone(-offset if found[1] == "-" else offset)
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None


def _convert(listing: Listing, column: Column, zones: dict[str, tzinfo | None], home: str, context: Context) -> None:
    cells = {field: list(listing.cells(field)) for field in ("date", "start", "end_date", "end")}
    target = zones[home]
    unconverted = []
    clock_changes = []
    for row, name in enumerate(map(text, column.cells)):
        zone = zones.get(name)
        local = _local_times({field: own[row] for field, own in cells.items()}, context)
        if local and zone and target:
            start, end = (moment.replace(tzinfo=zone).astimezone(target) for moment in local)
            if start.utcoffset() != end.utcoffset():
                clock_changes.append(row)
            if name != home:
                cells["start"][row] = start.replace(tzinfo=None)
                cells["end"][row] = end.replace(tzinfo=None)
                cells["date"][row] = start.date()
                cells["end_date"][row] = None
        elif name not in ("", home) and not _has_offset(cells["start"][row]):
            unconverted.append(row)

    for field, own in cells.items():
        if listing.has(field):
            listing.put(field, own)
    if unconverted:
        name = shown(column.cells[unconverted[0]])
        remedy = "Give the rows dates, and name both zones like Europe/Berlin or +01:00."
        context.warn(listing, unconverted, f"the {column.heading} {name} was taken to be {home!r}. {remedy}")
    remedy = "For its true length, write all times with their offsets, like 2027-03-28T04:00+02:00."
    context.warn(listing, clock_changes, f"the clocks change in this row, which was read by the clock. {remedy}")


def _has_offset(cell: Cell) -> bool:
    found = stamp_of(cell)
    return bool(found and found.offset is not None)


def _local_times(cells: dict[str, Cell], context: Context) -> tuple[datetime, datetime] | None:
    """A row's start and end by its own clock, or None if it has no date or has offsets."""

    def date_among(*candidates: Cell) -> date | None:
        days = (context.dates.day_in(cell) for cell in candidates if text(cell))
        return next((day for day in days if isinstance(day, date)), None)

    try:
        first = date_among(cells["start"], cells["date"])
        last = date_among(cells["end"], cells["end_date"])
    except CellError:
        return None
    opens = clock_in(cells["start"])
    closes = clock_in(cells["end"])
    if first is None or opens is None or closes is None or _has_offset(cells["start"]):
        return None

    start = datetime.combine(first, time()) + timedelta(seconds=opens)
    end = datetime.combine(last or first, time()) + timedelta(seconds=closes)
    return start, end + ONE_DAY if last is None and end < start else end
