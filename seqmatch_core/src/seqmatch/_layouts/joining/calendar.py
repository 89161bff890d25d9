"""One kind of day for all the lists: a weekly pattern is laid over dates, and the weeks of a cycle in a row."""

from collections.abc import Callable, Sequence
from datetime import date
from enum import IntEnum

from seqmatch._errors import listed
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import (
    ONE_DAY,
    WEEKDAYS,
    Day,
    dates_from,
    day_parts,
    names_a_week,
    stamp_of,
    week_named,
)
from seqmatch._layouts.basics.hours import clock_in
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, words_in
from seqmatch._tables import Cell, CellError, text

_WEEK = len(WEEKDAYS)
_LONGEST_YEAR = 366
"""A larger number is a date in a cell that lost its format."""
_FRAME = ("demand", "availability")
"""The tables that say how far the plan runs."""
_OTHER_DATES = frozenset([
    "printed", "updated", "exported", "created", "issued", "revised", "generated", "version", "as", "valid",
    "effective", "from", "since", "stand",
])  # fmt: skip
"""Beside these words, a date in a title is not the day of its list."""
_ENDING = frozenset(["ending", "ends", "end", "we"])


class Scale(IntEnum):
    """How much a list says of its days."""

    DAILY = 0
    WEEKLY = 1
    NUMBERED = 2
    DATED = 3


def scale_of(listing: Listing) -> Scale:
    """By its first row with a time. A list that mixes scales is refused later."""
    for day, start in zip(listing.cells("date"), listing.cells("start"), strict=True):
        if text(day) or text(start):
            return _scale(day, start)
    return Scale.DAILY


def _scale(day: Cell, start: Cell) -> Scale:
    for found in filter(None, map(stamp_of, (day, start))):
        if found.day:
            return Scale.DATED
        if found.weekday is not None:
            return Scale.WEEKLY
    numbered = stamp_of(day)
    if numbered and numbered.number is not None:
        return Scale.DATED if numbered.number > _LONGEST_YEAR else Scale.NUMBERED
    return Scale.DAILY


def align_days(listings: Sequence[Listing], context: Context) -> None:
    frame = [listing for listing in listings if listing.role in _FRAME and len(listing)]
    for listing in frame:
        _apply_titles(listing, frame, context)
    _lay_out_weeks(listings, frame, context)

    scale = max(map(scale_of, frame), default=Scale.DAILY)
    leading = [listing for listing in frame if scale_of(listing) == scale]
    for listing in listings:
        if listing.role == "absence":
            _align_absence(listing, scale, leading, context)
        elif len(listing) and scale_of(listing) < scale:
            _repeat(listing, leading, context)


def _apply_titles(listing: Listing, frame: list[Listing], context: Context) -> None:
    """A title gives a list its day or its week, where there are others to tell it from."""
    scale = scale_of(listing)
    has_siblings = any(other.role == listing.role and other is not listing for other in frame)
    finest = max(map(scale_of, frame))
    if scale > Scale.WEEKLY or listing.has("week") or not (has_siblings or finest > scale):
        return

    for title in listing.titles:
        parts = day_parts(title) if _OTHER_DATES.isdisjoint(words_in(title)) or names_a_week(title) else None
        if scale == Scale.DAILY and parts and parts.is_day and not names_a_week(title):
            if (day := _settled(listing, title, context)) is not None:
                listing.put("date", [day] * len(listing))
                context.report.note(f"{listing.source.name}: by its title, it is for {day}.")
            return
        if scale == Scale.WEEKLY and parts and parts.is_dated and (listing.from_grid or names_a_week(title)):
            context.report.note(f"{listing.source.name}: its week is that of {shown(title)}.")
            listing.put("week", [title] * len(listing))
            return
    labels = [title for title in listing.titles if week_named(title)]
    siblings = [other for other in frame if other.role == listing.role]
    if not labels and not any(week_named(title) == "1" for other in siblings for title in other.titles):
        labels = ["Week 1" for other in siblings for title in other.titles if week_named(title) == "2"]
    if scale == Scale.WEEKLY and labels and has_siblings:
        listing.put("week", labels[:1] * len(listing))


def _settled(listing: Listing, cell: Cell, context: Context) -> Day | None:
    parts = day_parts(cell)
    try:
        return context.dates.settle([parts])[0] if parts else None
    except CellError as error:
        context.fault(listing.source.name, cell, str(error))
        return None


def _lay_out_weeks(listings: Sequence[Listing], frame: list[Listing], context: Context) -> None:
    cyclic = []
    for listing in [listing for listing in listings if listing.has("week")]:
        weeks = listing.cells("week")
        if scale_of(listing) == Scale.WEEKLY and all(
            (parts := day_parts(week)) and parts.is_dated for week in set(weeks)
        ):
            _date_weeks(listing, context)
        elif scale_of(listing) == Scale.WEEKLY:
            cyclic.append(listing)
            continue
        listing.remove(listing.column("week"))

    labels = _in_order({_label(week) for listing in cyclic for week in listing.cells("week")} - {""})
    dated = [listing for listing in frame if scale_of(listing) == Scale.DATED]
    if dated and labels:
        days = _range(context.days_of(dated))
        label_of = _weeks_of_dates(labels, days, cyclic[0], context)
    elif len(labels) > 1:
        first = 1 + cyclic[0].first_weekday
        days = list(range(first, first + _WEEK * len(labels)))
        label_of = {day: labels[index // _WEEK] for index, day in enumerate(days)}
        context.report.note(f"The weeks {listed(map(str.upper, labels))} follow each other. Day 1 is a Monday.")

    for listing in cyclic:
        if (dated and labels) or len(labels) > 1:
            weeks = [_label(week) for week in listing.cells("week")]
            _spread(listing, days, context, lambda row, day, weeks=weeks: weeks[row] in ("", label_of.get(day)))  # type: ignore[misc]
        listing.remove(listing.column("week"))


def _label(week: Cell) -> str:
    if folded(week) in ("all", "both", "every", "any", "*"):
        return ""
    return week_named(week) or folded(week).lstrip("0") or folded(week)


def _in_order(labels: set[str]) -> list[str]:
    return sorted(labels, key=lambda label: (label != "odd", len(label) if label.isdigit() else 0, label))


def _date_weeks(listing: Listing, context: Context) -> None:
    """Weekdays under a date such as "Week commencing 15/03/2027"."""
    opening = {}
    for week in set(listing.cells("week")):
        day = _settled(listing, week, context)
        is_last = not _ENDING.isdisjoint(words_in(week)) or "w/e" in folded(week)
        if isinstance(day, date):
            opening[week] = day - (_WEEK - 1) * ONE_DAY * is_last

    days = []
    for week, cell in zip(listing.cells("week"), listing.cells("date"), strict=True):
        found = stamp_of(cell)
        if week in opening and found and found.weekday is not None:
            cell = opening[week] + (found.weekday - opening[week].weekday()) % _WEEK * ONE_DAY  # noqa: PLW2901
        days.append(cell)
    listing.put("date", days)
    weekdays = set(listing.days)
    listing.days = {
        day for first in opening.values() for day in dates_from(first, first + 6 * ONE_DAY) if _weekday(day) in weekdays
    }


def _weeks_of_dates(labels: list[str], days: list[Day], listing: Listing, context: Context) -> dict[Day, str]:
    """The week of each date: that of the calendar if the labels are such, and else by turns from the first."""
    dates = [day for day in days if isinstance(day, date)]
    numbers: dict[Day, str] = {day: str(day.isocalendar().week) for day in [dates[0] - ONE_DAY, *dates]}
    if labels[0] != "1" and set(labels) & set(numbers.values()):
        return numbers

    opening = dates[0] - (dates[0].weekday() - listing.first_weekday) % _WEEK * ONE_DAY
    context.warn(
        listing,
        [0],
        f"week {labels[0].upper()} was taken to be that of {opening}, and the others to follow in turn. "
        "If not, write each week's first date in place of its name.",
    )
    return {day: labels[(day - opening).days // _WEEK % len(labels)] for day in [dates[0] - ONE_DAY, *dates]}


def _range(days: set[Day]) -> list[Day]:
    """All days from the first to the last."""
    dates = [day for day in days if isinstance(day, date)]
    numbers = [day for day in days if isinstance(day, int) and 0 <= day <= _LONGEST_YEAR]
    if dates:
        return list(dates_from(min(dates), max(dates)))
    if numbers:
        return list(range(min(numbers), max(numbers) + 1))
    return [day for day in WEEKDAYS if day in days]


def _weekday(day: Day) -> str:
    if isinstance(day, date):
        return WEEKDAYS[day.weekday()]
    return day if isinstance(day, str) else WEEKDAYS[(day - 1) % _WEEK]


def _repeat(listing: Listing, leading: list[Listing], context: Context) -> None:
    """Lay a daily or weekly list over the days of the others. Between plain lists, a missing day may be a slip."""
    is_daily = scale_of(listing) == Scale.DAILY
    has_grid = listing.from_grid or any(other.from_grid for other in leading)
    has_layout = has_grid or any(other.changed for other in leading)
    is_a_clock = any(":" in text(cell) for cell in listing.cells("start")[:1])
    if is_daily and not (has_layout and is_a_clock and listing.role in _FRAME):
        return
    if not is_daily and (scale_of(listing) > Scale.WEEKLY or not listing.has("date") or listing.has("end_date")):
        return
    if not is_daily and scale_of(leading[0]) == Scale.NUMBERED and not has_layout:
        return

    days = _range(context.days_of(leading))
    if not days:
        return
    when = f"from {days[0]} to {days[-1]}"
    if is_daily:
        context.warn(listing, [0], f"it names no day, so it was read as every day {when}. If not, add a column days.")
    else:
        context.report.note(f"{listing.source.name}: its weekdays were read as every week {when}.")
    _spread(listing, days, context)


def _spread(
    listing: Listing, days: list[Day], context: Context, holds: Callable[[int, Day], bool] | None = None
) -> None:
    """Give each row all those days that are its weekday, or all days if it has none."""
    if not days:
        return  # the reader says what is wrong with the others' days
    eve = [days[0] - ONE_DAY] if isinstance(days[0], date) and listing.role == "availability" else []
    by_weekday = {weekday: [day for day in days if _weekday(day) == weekday] for weekday in WEEKDAYS}
    spread: list[list[Cell]] = []
    for row, (cell, start, end) in enumerate(zip(*map(listing.cells, ("date", "start", "end")), strict=True)):
        found = stamp_of(cell)
        if _scale(cell, start) > Scale.WEEKLY or (text(cell) and not found) or day_parts(start):
            spread.append([cell])
            continue
        weekday = None if found is None or found.weekday is None else WEEKDAYS[found.weekday]
        own = by_weekday[weekday] if weekday else days
        if eve and weekday in (None, _weekday(eve[0])) and 0 < (clock_in(end) or 0) < (clock_in(start) or 0):
            own = [*eve, *own]  # the night that reaches into the first day
        spread.append([day for day in own if holds is None or holds(row, day)])
    listing.spread(spread, "date")
    listing.days = set(days)


def _align_absence(listing: Listing, scale: Scale, leading: list[Listing], context: Context) -> None:
    scales = [_scale(*cells) for cells in zip(listing.cells("date"), listing.cells("start"), strict=True)]
    if too_fine := [row for row, own in enumerate(scales) if own > scale]:
        cell = shown(listing.cells("date")[too_fine[0]] or listing.cells("start")[too_fine[0]])
        kind = "dates" if scales[too_fine[0]] == Scale.DATED else "days"
        remedy = f"Give demand {kind} too."
        context.warn(listing, too_fine, f"the time off on {cell} was left out, as the roster has no {kind}. {remedy}")
        listing.drop(too_fine)
    if any(own < scale for own in scales):
        _spread(listing, _range(context.days_of(leading)), context)
