"""The hours and days in which a place is open: for "2-close" and "after 17:00", and for a list of closed days."""

from collections import defaultdict
from datetime import date

from seqmatch_formats.layouts.grammar.days import Day, dates_from
from seqmatch_formats.layouts.grammar.hours import DAWN, DAY, ClockSpan, clock_in, clock_text, span_of
from seqmatch_formats.layouts.reading.records import Draft, Record
from seqmatch_formats.layouts.reading.times import OPEN_END


def drop_closed_days(draft: Draft) -> None:
    closed: dict[Day, Record] = {}
    for record in [record for record in draft.tables.pop("closed", []) if not record.idle]:
        first, last = draft.day_of(record), draft.day_in(record, "end_date")
        days = dates_from(first, last) if isinstance(first, date) and isinstance(last, date) else [first]
        if first is None or "start" in record:
            draft.fault(record, record.get("date") or record.get("start"), "is no whole day. Write it like 2027-03-26.")
        closed |= {day: record for day in days if day is not None}
        draft.drop(record, "there is no demand on that day")

    for record in draft.tables["demand"] if closed else ():
        if not record.idle and (reason := closed.get(draft.day_of(record) or "")):
            record.idle = "off"
            draft.consulted.append(reason)
            draft.note(reason, "the demand that starts on a closed day was left out.")


def close_open_ends(draft: Draft) -> None:
    """Opening and closing are the first start and the last end of that day's demand."""
    records = [record for records in draft.tables.values() for record in records if OPEN_END in record]
    spans: dict[Day | None, list[ClockSpan]] = defaultdict(list)
    for wanted in draft.tables["demand"] if records else ():
        if not wanted.idle and OPEN_END not in wanted and (span := span_of(wanted.get("start"), wanted.get("end"))):
            spans[draft.day_of(wanted)].append(span)

    for record in records:
        kind = record.pop(OPEN_END)
        own = spans.get(draft.day_of(record)) or spans.get(None) or [span for day in spans.values() for span in day]
        if not own and kind in ("open", "close"):
            draft.fault(record, kind, "is no time, as demand does not tell when that is. Write the time.")
        closes = max((span.start + span.length for span in own), default=DAY)
        opens = min((span.start for span in own), default=0)
        if kind == "open" and opens < (clock_in(record["end"]) or DAY):
            record["start"] = clock_text(opens)
        elif (kind == "close" and closes > (clock_in(record["start"]) or 0)) or (
            kind == "after" and DAY < closes <= DAY + DAWN
        ):
            record["end"] = clock_text(closes % DAY if DAY < closes < 2 * DAY else closes)
