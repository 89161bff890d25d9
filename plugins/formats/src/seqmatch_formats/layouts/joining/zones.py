"""Time zones, in a column or in a heading like "Start (UTC)". All records are brought to the local time of demand."""

import re
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from functools import lru_cache

from seqmatch.cells import text
from seqmatch_formats.layouts.grammar.days import ONE_DAY, stamp_of
from seqmatch_formats.layouts.grammar.hours import span_of
from seqmatch_formats.layouts.reading.records import Draft, Record

_OFFSET = re.compile(r"(?:utc|gmt|z)?(?: ?([+-])(\d\d?)(?::?([0-5]\d))?)?", re.IGNORECASE)
_IN_A_HEADING = re.compile(
    r"[(\[]((?:UTC|GMT)(?: ?[+-][\d:]+)?|[A-Z]{1,2}[SDE]T|[ECMP]T|[A-Z][a-z]+/[A-Z][a-z]\w+)[)\]]"
)
_TABLES = ("demand", "availability", "shifts", "absence", "pauses", "pins")


def align_zones(draft: Draft) -> None:
    zoned = [(record, name) for table in _TABLES for record in draft.tables[table] if (name := _name_of(record))]
    if not zoned:
        return
    first, home = zoned[0]
    target = _zone(home)
    draft.zone = str(target or home)
    if first.origin.block.table != "demand":
        draft.warn(first, f"demand has no time zone, and was taken to be in {home}. If it is in another, say so there.")
    elif any(name != home for _, name in zoned):
        draft.report.note(f"All times are shown in {home}.")

    for record, name in zoned:
        local = _local_times(record, draft)
        zone = _zone(name)
        if local and zone and target:
            start, end = (moment.replace(tzinfo=zone).astimezone(target) for moment in local)
            if start.utcoffset() != end.utcoffset():
                remedy = "For its true length, write all times with their offsets, like 2027-03-28T04:00+02:00."
                draft.warn(record, f"the clocks change in this row, which was read by the clock. {remedy}")
            if name != home:
                record.update(start=start.replace(tzinfo=None), end=end.replace(tzinfo=None), date=start.date())
                record.pop("end_date", None)
        elif name != home and "start" in record and not _has_offset(record):
            remedy = "Give the rows dates, and name both zones like Europe/Berlin or +01:00."
            draft.warn(record, f"the timezone {name!r} was taken to be {home!r}. {remedy}")


def _name_of(record: Record) -> str:
    return text(record.pop("zone")) if "zone" in record else _in_heading(record.origin.headings.get("start", ""))


@lru_cache(maxsize=256)
def _in_heading(heading: str) -> str:
    found = _IN_A_HEADING.search(heading)
    return found[1] if found else ""


@lru_cache(maxsize=256)
def _zone(name: str) -> tzinfo | None:
    from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

    try:
        if found := _OFFSET.fullmatch(name):
            offset = timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
            return timezone(-offset if found[1] == "-" else offset)
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None


def _has_offset(record: Record) -> bool:
    found = stamp_of(record.get("start"))
    return bool(found and found.offset is not None)


def _local_times(record: Record, draft: Draft) -> tuple[datetime, datetime] | None:
    """A record's start and end by its own clock, or None if it has no date or has offsets."""
    first = draft.day_in(record, "start") or draft.day_in(record, "date")
    last = draft.day_in(record, "end") or draft.day_in(record, "end_date")
    span = span_of(record.get("start"), record.get("end"))
    if not isinstance(first, date) or span is None or _has_offset(record):
        return None
    start = datetime.combine(first, time()) + timedelta(seconds=span.start)
    end = datetime.combine(last if isinstance(last, date) else first, time()) + timedelta(seconds=span.end)
    return start, end + ONE_DAY if last is None and end < start else end
