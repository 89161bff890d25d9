"""One kind of day for all records: a daily or weekly pattern is laid over the days of the others."""

from collections.abc import Collection, Iterable, Sequence
from datetime import date
from enum import IntEnum
from functools import lru_cache

from seqmatch.cells import Cell, text
from seqmatch.plugin import check_limits
from seqmatch_formats.layouts.grammar.days import ONE_DAY, WEEKDAYS, Day, dates_from, stamp_of
from seqmatch_formats.layouts.grammar.hours import is_a_night
from seqmatch_formats.layouts.grammar.words import folded, shown
from seqmatch_formats.layouts.mapping.meanings import ROTAS
from seqmatch_formats.layouts.reading.records import Draft, Origin, Record
from seqmatch_formats.layouts.reading.times import BY_A_SHIFT

FRAME = ("demand", *ROTAS)
"""The tables that say how far the plan runs."""
AWAY = ("absence", "pauses", "closed")
_LONGEST_YEAR = 366
"""A larger number is a date in a cell that lost its format."""


class DayScale(IntEnum):
    """How much a record says of its day."""

    DAILY = 0
    WEEKLY = 1
    NUMBERED = 2
    DATED = 3


def scale_of(record: Record) -> DayScale:
    return _scale(record.get("date"), record.get("start"))


@lru_cache(maxsize=65536)
def _scale(day: Cell, start: Cell) -> DayScale:
    for found in filter(None, map(stamp_of, (day, start))):
        if found.has_day:
            return DayScale.DATED if found.day else DayScale.WEEKLY
    numbered = stamp_of(day)
    if numbered and numbered.number is not None:
        return DayScale.DATED if numbered.number > _LONGEST_YEAR else DayScale.NUMBERED
    return DayScale.DAILY


def scale_in(records: Iterable[Record]) -> DayScale:
    return max(map(scale_of, records), default=DayScale.DAILY)


def weekday_of(day: Day) -> str:
    """Day 1 is a Monday."""
    if isinstance(day, date):
        return WEEKDAYS[day.weekday()]
    return day if isinstance(day, str) else WEEKDAYS[(day - 1) % len(WEEKDAYS)]


def days_of_the_plan(scale: DayScale, draft: Draft) -> list[Day]:
    """From the first to the last day that demand names on this scale, or else that the rotas name."""
    records = [own for own in draft.tables["demand"] if scale_of(own) == scale]
    days = draft.days_of(records or (own for table in ROTAS for own in draft.tables[table] if scale_of(own) == scale))
    dates = [day for day in days if isinstance(day, date)]
    numbers = [day for day in days if isinstance(day, int) and day <= _LONGEST_YEAR]
    if dates:
        return list(dates_from(min(dates), max(dates)))
    return list(range(min(numbers), max(numbers) + 1)) if numbers else [day for day in WEEKDAYS if day in days]


def repeated(record: Record, days: Sequence[Day], allowed: Collection[Day] | None = None) -> list[Record]:
    """A copy for each of these days that is the record's weekday, or for all if it has none."""
    found = stamp_of(record.get("date"))
    weekday = None if found is None or found.weekday is None else WEEKDAYS[found.weekday]
    is_a_shift = record.origin.block.table in ROTAS and is_a_night(record.get("start"), record.get("end"))
    if is_a_shift and isinstance(days[0], date):  # a night on the eve reaches into the first date
        days = [days[0] - ONE_DAY, *days]
    own = [day for day in days if weekday in (None, weekday_of(day)) and (allowed is None or day in allowed)]
    copies = [record.but(date=day) for day in own]
    for copy in copies:
        copy.is_repeat = True
    return copies


def drop_idle_titles(draft: Draft) -> None:
    """A title gives a block its day or its week only where there are others to tell it from."""
    for table in FRAME:
        records = draft.tables[table]
        others = [own for name in FRAME if (name == "demand") != (table == "demand") for own in draft.tables[name]]
        for key, without in (("date", DayScale.DAILY), ("week", DayScale.WEEKLY)):
            if not records or key not in records[0].origin.from_titles or len({own.get(key) for own in records}) > 1:
                continue
            if scale_in(others) <= without and not any(key in own for own in others):
                for record in records:
                    draft.discard(record, key, "a title, with no other day to tell it from")


def align_days(draft: Draft) -> None:
    frame = [record for table in FRAME for record in draft.tables[table]]
    scale = scale_in(frame)
    has_layout = any(origin.has_layout for origin in {record.origin for record in frame})
    days: list[Day] = []
    for table in (*FRAME, "pins", *AWAY):
        records = draft.tables[table]
        odd = [record for record in records if scale_of(record) != scale]
        if not odd:
            continue
        with_days = {record.origin for record in records if scale_of(record) > DayScale.DAILY}
        aligned = []
        for record in records:
            if scale_of(record) > scale and table in AWAY:
                _drop_as_too_fine(record, draft)
            elif scale_of(record) < scale and _may_repeat(record, table, scale, has_layout, with_days):
                days = days or days_of_the_plan(scale, draft)
                aligned += _repeat(record, table, days, draft)
                check_limits(record.origin.view.name, rows=len(aligned))
            else:
                aligned.append(record)
        draft.tables[table] = aligned
    for table in FRAME:
        draft.tables[table] = _with_exceptions(draft.tables[table], "job" if table == "demand" else "worker", draft)


def _may_repeat(record: Record, table: str, scale: DayScale, has_layout: bool, with_days: set[Origin]) -> bool:
    """Between plain lists, a missing day is more likely a slip, and the core refuses it."""
    if scale_of(record) == DayScale.WEEKLY:
        is_one_day = "date" in record and record.get("end_date") in (None, record["date"])
        return is_one_day and (has_layout or scale == DayScale.DATED or table in AWAY)
    if "date" in record or scale_of(record) != DayScale.DAILY:
        return False
    is_by_the_clock = ":" in text(record.get("start")) or bool(record.idle)
    has_layout = has_layout or BY_A_SHIFT in record
    return table in AWAY or (has_layout and is_by_the_clock and table in FRAME and record.origin not in with_days)


def _repeat(record: Record, table: str, days: list[Day], draft: Draft) -> list[Record]:
    if not days:
        return [record]  # the core says what is wrong with the days of the others
    when = f"from {days[0]} to {days[-1]}"
    if scale_of(record) == DayScale.WEEKLY:
        draft.note(record, f"its weekdays were read as every week {when}.")
    elif table in FRAME and not record.idle:
        name = record.origin.view.name
        draft.report.warn(f"{name}: it names no day, so it was read as every day {when}. If not, add a column days.")
    draft.drop(record, "its day is not in the plan")
    return repeated(record.but(end_date=None), days)


def _drop_as_too_fine(record: Record, draft: Draft) -> None:
    kind = "dates" if scale_of(record) == DayScale.DATED else "days"
    day = shown(record.get("date") or record.get("start"))
    if not record.idle:
        draft.warn(record, f"the time off on {day} was left out, as the roster has no {kind}. Give demand {kind} too.")
    draft.drop(record, f"the roster has no {kind}")


def _with_exceptions(records: list[Record], side: str, draft: Draft) -> list[Record]:
    """A dated row replaces the weekly one for its date."""
    if not any(record.is_repeat for record in records):
        return records
    dated = {
        (folded(own.get(side)), draft.day_of(own)): own for own in records if not own.is_repeat and own.idle != "empty"
    }
    kept = []
    for record in records:
        exception = dated.get((folded(record.get(side)), draft.day_of(record))) if record.is_repeat else None
        if exception is None or record.idle:
            kept.append(record)
        else:
            draft.consulted.append(exception)
            draft.note(exception, "a row with a date replaces the weekly hours on that date.")
    return kept
