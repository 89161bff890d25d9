"""How much a list says of its days, and how one that says less is repeated over the days of another."""

from collections.abc import Collection, Sequence
from datetime import date
from enum import IntEnum

from seqmatch._layouts.basics.days import ONE_DAY, WEEKDAYS, Day, dates_from, day_parts, stamp_of
from seqmatch._layouts.basics.hours import is_a_night
from seqmatch._layouts.basics.listing import Listing
from seqmatch._tables import Cell, text

_LONGEST_YEAR = 366
"""A larger number is a date in a cell that lost its format."""


class Scale(IntEnum):
    DAILY = 0
    WEEKLY = 1
    NUMBERED = 2
    DATED = 3


def scale_of(listing: Listing) -> Scale:
    """By its first row with a time. A list that mixes scales is refused later."""
    for day, start in zip(listing.cells("date"), listing.cells("start"), strict=True):
        if text(day) or text(start):
            return scale_of_row(day, start)
    return Scale.DAILY


def scale_of_row(day: Cell, start: Cell) -> Scale:
    for found in filter(None, map(stamp_of, (day, start))):
        if found.day:
            return Scale.DATED
        if found.weekday is not None:
            return Scale.WEEKLY

    numbered = stamp_of(day)
    if numbered and numbered.number is not None:
        return Scale.DATED if numbered.number > _LONGEST_YEAR else Scale.NUMBERED
    return Scale.DAILY


def all_days(days: Collection[Day]) -> list[Day]:
    """From the first of these to the last."""
    dates = [day for day in days if isinstance(day, date)]
    numbers = [day for day in days if isinstance(day, int) and 0 <= day <= _LONGEST_YEAR]
    if dates:
        return list(dates_from(min(dates), max(dates)))
    if numbers:
        return list(range(min(numbers), max(numbers) + 1))
    return [day for day in WEEKDAYS if day in days]


def weekday_of(day: Day) -> str:
    """Day 1 is a Monday."""
    if isinstance(day, date):
        return WEEKDAYS[day.weekday()]
    return day if isinstance(day, str) else WEEKDAYS[(day - 1) % len(WEEKDAYS)]


def repeat_over(listing: Listing, days: Sequence[Day], allowed: Sequence[Collection[Day]] | None = None) -> None:
    """Give each row all those days that are its weekday, or all days if it has none. `allowed` narrows them by row."""
    if not days:
        return  # the reader says what is wrong with the days of the others

    # A night shift on the eve reaches into the first date.
    eve = [days[0] - ONE_DAY] if isinstance(days[0], date) and listing.role == "availability" else []
    by_day = _by_weekday(days)
    by_night = _by_weekday([*eve, *days])

    spread: list[list[Cell]] = []
    rows = zip(listing.cells("date"), listing.cells("start"), listing.cells("end"), strict=True)
    for row, (cell, start, end) in enumerate(rows):
        found = stamp_of(cell)
        weekday = None if found is None or found.weekday is None else WEEKDAYS[found.weekday]
        if (text(cell) and (weekday is None or scale_of_row(cell, start) > Scale.WEEKLY)) or day_parts(start):
            spread.append([cell])
            continue
        own = by_night[weekday] if is_a_night(start, end) else by_day[weekday]
        spread.append([day for day in own if allowed is None or day in allowed[row]])

    listing.spread(spread, "date")
    listing.days = set(days)


def _by_weekday(days: Sequence[Day]) -> dict[str | None, list[Day]]:
    """None stands for every day."""
    return {weekday: [day for day in days if weekday in (None, weekday_of(day))] for weekday in (None, *WEEKDAYS)}
