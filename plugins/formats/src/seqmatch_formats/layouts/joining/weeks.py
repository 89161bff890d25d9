"""Weeks beside weekdays: each by its first date, those of the calendar, or those of a cycle."""

from collections.abc import Sequence
from datetime import date

from seqmatch.cells import Cell, CellError, text
from seqmatch_formats.layouts.grammar.days import ONE_DAY, WEEKDAYS, Day, day_parts, is_dated, stamp_of, week_named
from seqmatch_formats.layouts.grammar.hours import is_a_night
from seqmatch_formats.layouts.grammar.words import folded, says, wordset
from seqmatch_formats.layouts.joining.calendar import AWAY, FRAME, DayScale, days_of_the_plan, repeated, scale_of
from seqmatch_formats.layouts.reading.records import Draft, Record

_WEEK = len(WEEKDAYS)
_ENDING = wordset("ending ends end we")
_EVERY_WEEK = ("all", "both", "every", "any", "*")
_BY_PARITY = {"odd": 1, "even": 2}


def lay_out_weeks(draft: Draft) -> None:
    """Turn weeks and weekdays into dates, or else into the numbers of days."""
    tables = (*FRAME, "pins", *AWAY)
    with_weeks = [record for table in tables for record in draft.tables[table] if "week" in record]
    if not with_weeks:
        return
    _name_weekdays(with_weeks)
    for record in with_weeks:
        if scale_of(record) > DayScale.WEEKLY or folded(record["week"]) in _EVERY_WEEK:
            draft.discard(record, "week", "the day says as much")
        elif scale_of(record) == DayScale.WEEKLY and is_dated(record["week"]):
            _date(record, draft)

    cyclic = [record for record in with_weeks if "week" in record and scale_of(record) == DayScale.WEEKLY]
    turns = _turns([_label(record["week"]) for record in cyclic])
    if cyclic and 1 not in turns.values() and "week" in cyclic[0].origin.from_titles and min(turns.values()) == 2:
        first = [own for own in draft.tables[cyclic[0].origin.block.table] if "week" not in own]
        for record in first:  # Shifts, beside Shifts week 2
            record["week"] = "1"
        turns |= {"1": 1} if first else {}
    if cyclic:
        days_by_turn = _days_by_turn(turns, cyclic[0], draft)
        for table in tables:
            draft.tables[table] = [
                own for record in draft.tables[table] for own in _in_turn(record, turns, days_by_turn, draft)
            ]


def _name_weekdays(records: list[Record]) -> None:
    """Beside several weeks, the days 1 to 7 are those of each week."""
    names = {str(number): weekday for number, weekday in enumerate(WEEKDAYS, 1)}
    for origin in {record.origin for record in records}:
        own = [record for record in records if record.origin is origin]
        if len({record["week"] for record in own}) > 1 and all(text(record.get("date")) in names for record in own):
            for record in own:
                record["date"] = names[text(record["date"])]


def _date(record: Record, draft: Draft) -> None:
    """A weekday under a date such as "Week commencing 15/03/2027"."""
    week = record.pop("week")
    parts = day_parts(week)
    weekday = stamp_of(record.get("date"))
    try:
        day = draft.dates.settle([parts])[0] if parts else None
    except CellError as error:
        draft.fault(record, week, str(error), "week")
        draft.report.stop_if_faulty()
        raise
    if isinstance(day, date) and weekday and weekday.weekday is not None:
        is_last = says(week, _ENDING) or "w/e" in folded(week)
        first = day - (_WEEK - 1) * ONE_DAY if is_last else day
        record["date"] = first + (weekday.weekday - first.weekday()) % _WEEK * ONE_DAY


def _label(week: Cell) -> str:
    return week_named(week) or folded(week).removesuffix(" weeks").lstrip("0") or folded(week)


def _turns(labels: Sequence[str]) -> dict[str, int]:
    """The place of each week in its cycle, from 1: by its number, its letter or its parity, or else as it comes."""
    turns = {}
    for index, label in enumerate(dict.fromkeys(labels), 1):
        letter = ord(label) - ord("a") + 1 if len(label) == 1 and "a" <= label <= "h" else index
        turns[label] = int(label) if label.isdecimal() else _BY_PARITY.get(label, letter)
    return turns


def _days_by_turn(turns: dict[str, int], first: Record, draft: Draft) -> dict[int, list[Day]]:
    """Empty if there is only one week and no dates."""
    dates = [day for day in days_of_the_plan(DayScale.DATED, draft) if isinstance(day, date)]
    dates = [dates[0] - ONE_DAY, *dates] if dates else []
    is_parity = not _BY_PARITY.keys().isdisjoint(turns)
    lowest = 1 if min(turns.values()) <= 2 else min(turns.values())
    length = 2 if is_parity else max(turns.values()) - lowest + 1
    opening = stamp_of(first["date"]) if "date" in first.origin.labelled else None
    first_weekday = (opening.weekday or 0) if opening else 0

    turn_of: dict[Day, int]
    if not dates:
        turn_of = {first_weekday + 1 + day: lowest + day // _WEEK for day in range(_WEEK * length)}
        turn_of = turn_of if len(set(turns.values())) > 1 else {}
    elif min(turns.values()) > 1 and not is_parity and any(day.isocalendar().week in turns.values() for day in dates):
        turn_of = {day: day.isocalendar().week for day in dates}
    elif len(turns) == 1 and "week" in first.origin.from_titles:
        turn_of = {}
    else:
        begins = dates[1] - (dates[1].weekday() - first_weekday) % _WEEK * ONE_DAY
        offset = 1 - dates[1].isocalendar().week % 2 if is_parity else 0
        turn_of = {day: lowest + ((day - begins).days // _WEEK + offset) % length for day in dates}
        name = next((label for label, turn in turns.items() if turn == turn_of[dates[1]]), str(turn_of[dates[1]]))
        draft.report.warn(
            f"{first.origin.view.name}: week {name.upper()} was taken to be that of {begins}, and the others to follow "
            "in turn. If not, write each week's first date in place of its name."
        )
    return {turn: [day for day, own in turn_of.items() if own == turn] for turn in set(turn_of.values())}


def _in_turn(record: Record, turns: dict[str, int], days_by_turn: dict[int, list[Day]], draft: Draft) -> list[Record]:
    if "week" not in record or scale_of(record) != DayScale.WEEKLY:
        return [record]
    if not days_by_turn:
        draft.discard(record, "week", "there is no other week")
        return [record]

    everyday = sorted(day for days in days_by_turn.values() for day in days)
    days = everyday[1:] if isinstance(everyday[0], date) else everyday
    record.origin.repeats_rows = True
    copies = repeated(record.but(week=None), days, days_by_turn.get(turns[_label(record["week"])], ()))
    draft.drop(record, "its week is not in the plan")
    if (
        copies
        and copies[-1]["date"] == days[-1]
        and isinstance(days[-1], int)
        and is_a_night(record.get("start"), record.get("end"))
    ):
        draft.warn(record, "the last night of the cycle runs on past its end. If it reaches the first day, add a row.")
    return copies
