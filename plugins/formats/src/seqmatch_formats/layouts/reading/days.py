"""Records that hold on several days: by a list of days, or by daily hours between two dates."""

from collections.abc import Sequence
from datetime import date

from seqmatch.cells import Cell, CellError, text
from seqmatch.plugin import check_limits
from seqmatch_formats.layouts.grammar.days import (
    NEVER,
    ONE_DAY,
    WEEKDAYS,
    Day,
    DayParts,
    dates_from,
    day_parts,
    stamp_of,
)
from seqmatch_formats.layouts.grammar.hours import DAY, MINUTE, is_a_night, span_of
from seqmatch_formats.layouts.reading.records import Draft, Origin, Record
from seqmatch_formats.layouts.reading.times import BY_A_SHIFT

_NO_DAYS = "is no list of days. Write it like Mon-Wed, Sat."
_EACH_DAY = (
    "the hours were read as holding on each day from the first date to the last. "
    "For one unbroken stretch, write each date in one cell with its time."
)
_UNBROKEN = "the row was read as one unbroken stretch. For these hours on each day, add a column days with daily."


def read_days(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    _date_by_titles(records, origin, draft)
    odd = set(filter(_is_no_plain_day, {record.get("date") for record in records}))
    if not odd and not origin.keys("days", "end_date"):
        return records

    found: list[Record] = []
    for record in records:
        days = _days_of(record, record.get("date") in odd, draft)
        origin.repeats_rows |= days is not None
        found += [record] if days is None else [record.but(date=day, end_date=None) for day in days]
        if days is not None and not days:
            draft.drop(record, "none of its days is in the plan")
        check_limits(origin.view.name, rows=len(found))
    return found


def _is_no_plain_day(cell: Cell) -> bool:
    """Whether a plain table would refuse it, as it does "Mon-Fri", or take it for a time, as it does "Mon 15"."""
    found = stamp_of(cell)
    return isinstance(cell, str) and (found is None or (found.weekday is not None and found.number is not None))


def _date_by_titles(records: list[Record], origin: Origin, draft: Draft) -> None:
    """Days without their year or month, down a column, follow each other from the month of a title."""
    if "date" not in origin.block.columns.values():
        return
    titles = [origin.whole.line(row) for row in origin.whole.rows if row < min(origin.block.header, default=0)]
    titles = [title for title in [*reversed(titles), origin.whole.title] if (own := day_parts(title)) and own.month]
    cells = dict.fromkeys(record["date"] for record in records if titles and "date" in record)
    parts = {cell: DayParts(day=int(text(cell))) if text(cell).isdecimal() else day_parts(cell) for cell in cells}
    partial = {cell: own for cell, own in parts.items() if own and own.is_dated and not own.year and not own.rest}
    if not partial or len(partial) < len(cells):
        return
    try:
        days = dict(zip(partial, draft.settle_days(list(partial.values()), titles, origin.view.name), strict=True))
    except CellError:
        return  # each is tried alone, and refused with its place
    for record in [record for record in records if "date" in record]:
        record["date"] = days[record["date"]]


def days_in(record: Record, key: str, draft: Draft) -> list[Day] | None:
    """None if the cell holds anything else."""
    try:
        return draft.dates.days_in(record[key])
    except CellError as error:
        draft.fault(record, record[key], str(error), key)
        return []


def _days_of(record: Record, has_a_list: bool, draft: Draft) -> Sequence[Day] | None:
    """None if the record's own dates stay as they are."""
    if "days" in record:
        wanted = days_in(record, "days", draft)
        if wanted is None:
            draft.fault(record, record["days"], _NO_DAYS, "days")
        del record["days"]
        return _between_dates(record, wanted or [], draft)
    if has_a_list and "end_date" not in record:
        return days_in(record, "date", draft)

    has_a_day = "date" in record or ((start := stamp_of(record.get("start"))) and start.has_day)
    if "days" in record.origin.headings and not has_a_day and not record.idle:
        draft.warn(record, "the days are empty, and were read as every day. If not, list the days.")
        return WEEKDAYS
    return _between_dates(record, WEEKDAYS, draft) if _is_daily(record, draft) else None


def _is_daily(record: Record, draft: Draft) -> bool:
    """09:00 to 13:00 from one date to another: every day, or once through all the nights between."""
    span = span_of(record.get("start"), record.get("end"))
    if span is None or "date" not in record or record.get("end_date") in (None, record["date"]):
        return False
    first, last = draft.day_in(record, "date"), _last_date(record, draft) or date.max
    if not isinstance(first, date) or not isinstance(last, date) or last <= first:
        return False
    if BY_A_SHIFT in record and not ((last - first).days == 1 and span.end < span.start):
        return True
    if span.start == span.end or span.end - span.start >= DAY - MINUTE:
        return False

    is_leave = record.origin.block.table == "absence"
    if span.start < span.end and not is_leave:
        draft.warn(record, _EACH_DAY)
        return True
    if 0 < span.start < span.end if is_leave else (last - first).days > 1 and span.end:
        draft.warn(record, _UNBROKEN)
    return False


def _last_date(record: Record, draft: Draft) -> Day | None:
    return None if NEVER in text(record.get("end_date")) else draft.day_in(record, "end_date")


def _between_dates(record: Record, wanted: Sequence[Day], draft: Draft) -> Sequence[Day] | None:
    first: Cell = draft.day_in(record, "date")
    last: Cell = _last_date(record, draft)
    if first is None and last is None:
        return wanted
    is_one_day = isinstance(first, date) and list(wanted) == [WEEKDAYS[first.weekday()]]
    if (is_one_day and "end_date" not in record.origin.headings) or isinstance(first, str):
        return None

    planned = draft.dates_of_demand if record.origin.block.table != "demand" else None
    if planned:  # hours far from the plan would only make it longer
        opens = planned[0] - ONE_DAY * is_a_night(record.get("start"), record.get("end"))
        first = max(first, opens) if isinstance(first, date) else first or opens
        last = min(last, planned[1]) if isinstance(last, date) else last or planned[1]
    if not isinstance(first, date) or not isinstance(last, date):
        draft.fault(record, record.get("date"), "needs a first and a last date for its days. Give both, or neither.")
        return []
    return [day for day in dates_from(first, last) if day in wanted or WEEKDAYS[day.weekday()] in wanted]
