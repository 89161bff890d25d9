"""Time away: the rows of a sheet of leave, breaks at fixed times, and dates beside a worker's name."""

from collections.abc import Iterator
from datetime import date

from seqmatch.cells import Cell, CellError, length, text, unit_of
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import NEVER, ONE_DAY, stamp_of
from seqmatch_formats.layouts.grammar.hours import DAY, HALF_DAY, ClockSpan, clock_in, hours_in, is_clock, span_of
from seqmatch_formats.layouts.grammar.words import plain, shown
from seqmatch_formats.layouts.mapping.meanings import DAYS_AWAY
from seqmatch_formats.layouts.reading.days import days_in
from seqmatch_formats.layouts.reading.records import WHO, Draft, Origin, Record, field_of
from seqmatch_formats.layouts.reading.times import is_only_a_day

_FAR_AHEAD = date(2999, 12, 30)
_MOST_DAYS = 999


def read_leave(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A record of whole days is left with a `date` and perhaps an `end_date`, and no times."""
    for record in [record for record in records if not record.idle]:
        start, end = record.get("start"), record.get("end")
        are_days = is_only_a_day(start) and (end is None or is_only_a_day(end))
        if are_days:
            record.update(record.but(date=draft.day_in(record, "start"), end_date=draft.day_in(record, "end")))
        is_midnight = all(is_clock(cell) and clock_in(cell) == 0 for cell in (start, end))
        is_one_day = is_midnight and "date" in record and record.get("end_date") in (None, record["date"])
        if are_days or is_one_day or (start, end) == ("00:00", "24:00"):
            record.pop("start", None)
            record.pop("end", None)
        _find_last_day(record, draft)
        has_a_column_of_ends = bool(origin.keys("end_date")) or (is_only_a_day(start) and bool(origin.keys("end")))
        if has_a_column_of_ends and not record.keys() & {"start", "end_date"} and origin.block.table == "absence":
            draft.warn(record, "the time off has no last day, and was read as one day. Fill in the last.")
    return records


def _find_last_day(record: Record, draft: Draft) -> None:
    """From the day back at work, or from a number of days."""
    if not record.keys() & {"return_date", "day_count"}:
        return
    first, last = draft.day_of(record), draft.day_in(record, "end_date")
    back = draft.day_in(record, "return_date")
    count = text(record.get("day_count"))
    if not isinstance(first, date) or "start" in record:
        return
    if isinstance(back, date) and isinstance(last, date):
        if back <= last:
            draft.warn(record, f"the day back is {back}, but the time off was read up to its last day. Mend one.")
        draft.discard(record, "return_date", "the row has a last day")
    elif isinstance(back, date) and back > first:
        record["end_date"] = back - ONE_DAY
        del record["return_date"]
    elif last is None and count.isdecimal() and 0 < int(count) <= _MOST_DAYS:
        record["end_date"] = first + (int(count) - 1) * ONE_DAY
        del record["day_count"]
        if int(count) > 1:
            heading = record.origin.headings["day_count"]
            draft.warn(record, f"{heading!r} was read as days on end. If it counts working days, give a last day.")


def fixed_breaks(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A break lies within its shift: after midnight in a night, and at 1:00 pm in a day."""
    for record in [own for own in records if not own.idle and any(key.startswith("break_") for key in own)]:
        shift = span_of(record.get("start"), record.get("end")) or ClockSpan(0, 0)
        start = stamp_of(record.get("start"))
        day = record.get("date") or (record["start"] if start and start.has_day else None)
        for pause in list(_pauses(record, shift, draft)):
            wait = (pause.start - shift.start) % DAY
            wait -= HALF_DAY if shift.length < wait < shift.length + HALF_DAY and wait >= HALF_DAY else 0
            begins = shift.start + wait if day or shift.end > DAY else (shift.start + wait) % DAY
            span = ClockSpan(begins, begins + pause.length % HALF_DAY)
            away = record.only(*WHO, "week", "zone", *(key for key in record.places if key.startswith("break")))
            away = Record(away.only(*WHO, "week", "zone"), origin, record.row, away.places)
            draft.tables["pauses"].append(away.but(date=day, **span.cells()))
            record.pop("break", None)
        for key in [key for key in record if key.startswith("break_")]:
            del record[key]
    return records


def _pauses(record: Record, shift: ClockSpan, draft: Draft) -> Iterator[ClockSpan]:
    for key in [key for key in record if field_of(key) == "break_hours" and not _is_nothing(record[key])]:
        hours = hours_in(record[key])
        if hours is None:
            draft.warn(record, f"the break {shown(record[key])} was left out. Write it like 12:00-12:30.")
        for found in hours.ranges if hours else ():
            yield min(found.readings, key=lambda span: (span.start - shift.start) % DAY)

    for key in record.origin.keys("break_start"):
        start, end = record.get(key), record.get(key.replace("start", "end"))
        span = span_of(start, end) or _by_its_length(record, start)
        if span is None and not (_is_nothing(start) and _is_nothing(end)):
            draft.warn(record, "a break lacks its start or its end, and was left out. Write both like 12:30.")
        elif span and span.start != span.end:
            yield span


def _by_its_length(record: Record, start: Cell) -> ClockSpan | None:
    opens = clock_in(start)
    try:
        unit = unit_of(record.origin.headings.get("break", ""))
        return (
            None
            if opens is None
            else ClockSpan(opens, opens + int(length(record.get("break"), in_seconds=True, unit=unit)))
        )
    except CellError:
        return None


def _is_nothing(cell: Cell) -> bool:
    return plain(cell) in words.NOTHING


def days_away(line: Record, draft: Draft) -> Iterator[Record]:
    """From columns like "unavailable dates" and "leaving date"."""
    for key in [key for key in line if field_of(key) in DAYS_AWAY]:
        own = line.only(*WHO, key)
        if _is_nothing(own[key]) or NEVER in text(own[key]):
            continue
        days = _joining_day(own, draft) if key == "first_day" else days_in(own, key, draft)
        if days is None:
            draft.warn(own, f"{shown(own[key])} is no list of days, and was left out. Write 2027-03-15; Sun.", key)
        for day in days or ():
            if key == "last_day" and isinstance(day, date):
                yield own.but(date=day + ONE_DAY, end_date=_FAR_AHEAD, last_day=None)
            elif key == "first_day" and isinstance(day, date) and draft.dates_of_demand:
                yield own.but(date=draft.dates_of_demand[0] - ONE_DAY, end_date=day - ONE_DAY, first_day=None)
            else:
                yield own.but(date=day, **{key: None})


def _joining_day(record: Record, draft: Draft) -> list[date]:
    """Only of somebody who joins after the plan has begun. Most such dates are long past, and may be written anyhow."""
    try:
        day = draft.dates.day_in(record["first_day"])
    except CellError:
        return []
    return [day] if isinstance(day, date) and draft.dates_of_demand and day > draft.dates_of_demand[0] else []
