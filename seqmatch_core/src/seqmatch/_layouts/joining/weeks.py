"""A column of weeks beside weekdays: the weeks of a cycle, of the calendar, or each by its first date."""

from collections.abc import Sequence
from datetime import date

from seqmatch._errors import listed
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import ONE_DAY, WEEKDAYS, Day, dates_from, is_dated, stamp_of, week_named
from seqmatch._layouts.basics.hours import is_a_night
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, words_in
from seqmatch._layouts.joining.scales import Scale, all_days, repeat_over, scale_of, weekday_of
from seqmatch._tables import Cell, text

_WEEK = len(WEEKDAYS)
_ENDING = frozenset(["ending", "ends", "end", "we"])
_EVERY_WEEK = ("all", "both", "every", "any", "*")


def lay_out_weeks(listings: Sequence[Listing], frame: Sequence[Listing], context: Context) -> None:
    """Turn weeks and weekdays into dates, or else into day numbers. `frame` has demand and availability."""
    with_weeks = [listing for listing in listings if listing.has("week")]
    cyclic = []
    for listing in with_weeks:
        _name_weekdays(listing)
        if scale_of(listing) != Scale.WEEKLY:
            continue
        if all(map(is_dated, set(listing.cells("week")))):
            _date_weeks(listing, context)
        else:
            cyclic.append(listing)

    dates = all_days(context.days_of(other for other in frame if scale_of(other) == Scale.DATED)) if cyclic else []
    _lay_out_cycle(cyclic, [day for day in dates if isinstance(day, date)], context)
    for listing in with_weeks:
        if scale_of(listing) > Scale.DAILY:  # else it stays, for the reader to warn of
            listing.remove(listing.column("week"))


def _name_weekdays(listing: Listing) -> None:
    """Beside several weeks, the days 1 to 7 are those of each week."""
    names = {str(number): weekday for number, weekday in enumerate(WEEKDAYS, 1)}
    days = [text(cell) for cell in listing.cells("date")]
    if len(set(listing.cells("week"))) > 1 and names.keys() >= set(days):
        listing.put("date", (names[day] for day in days))


def _date_weeks(listing: Listing, context: Context) -> None:
    """Weekdays under a date such as "Week commencing 15/03/2027"."""
    weeks: dict[Cell, dict[str, date]] = {}
    for week in dict.fromkeys(listing.cells("week")):
        day = context.day_of_title(listing, week)
        if isinstance(day, date):
            is_last = not _ENDING.isdisjoint(words_in(week)) or "w/e" in folded(week)
            first = day - (_WEEK - 1) * ONE_DAY if is_last else day
            weeks[week] = {weekday_of(own): own for own in dates_from(first, first + (_WEEK - 1) * ONE_DAY)}

    def dated(week: Cell, cell: Cell) -> Cell:
        found = stamp_of(cell)
        return weeks[week][WEEKDAYS[found.weekday]] if week in weeks and found and found.weekday is not None else cell

    listing.put("date", map(dated, listing.cells("week"), listing.cells("date")))
    listing.days = {day for week in weeks.values() for weekday, day in week.items() if weekday in listing.days}


def _lay_out_cycle(cyclic: list[Listing], dates: list[date], context: Context) -> None:
    _count_weeks_alike(cyclic, context)
    labels = sorted({_label(week) for listing in cyclic for week in listing.cells("week")} - {""}, key=_turn)
    if not labels or (len(labels) == 1 and not dates):
        return

    days: Sequence[Day] = dates
    if dates:
        label_of = _weeks_of_dates(labels, dates, cyclic[0], context)
    else:
        first = 1 + cyclic[0].first_weekday
        days = range(first, first + _WEEK * len(labels))
        label_of = {day: labels[index // _WEEK] for index, day in enumerate(days)}
        context.report.note(f"The weeks {listed(map(str.upper, labels))} follow each other. Day 1 is a Monday.")

    days_of = {label: {day for day, own in label_of.items() if label in ("", own)} for label in ("", *labels)}
    for listing in cyclic:
        repeat_over(listing, days, [days_of[_label(week)] for week in listing.cells("week")])
        if not dates:
            _warn_of_last_night(listing, days[-1], context)


def _count_weeks_alike(cyclic: list[Listing], context: Context) -> None:
    """One list may have the weeks A and B, and another 1 and 2."""
    labels = [sorted(set(map(_label, set(listing.cells("week")))) - {""}, key=_turn) for listing in cyclic]
    styles = {(label.isdigit(), label.isalpha() and len(label) == 1) for own in labels for label in own}
    if len(styles) < 2 or len({listing.role for listing in cyclic}) < 2:
        return

    for listing, own in zip(cyclic, labels, strict=True):
        numbers = {label: str(number) for number, label in enumerate(own, 1) if not label.isdigit()}
        if numbers:
            context.warn(listing, [0], f"week {own[0].upper()} was taken for week 1. Name the weeks alike everywhere.")
            listing.put("week", (numbers.get(_label(week), week) for week in listing.cells("week")))


def _warn_of_last_night(listing: Listing, last: Day, context: Context) -> None:
    cells = zip(listing.cells("date"), listing.cells("start"), listing.cells("end"), strict=True)
    rows = [row for row, (day, start, end) in enumerate(cells) if day == last and is_a_night(start, end)]
    remedy = "If it reaches into the first day, add a row for that."
    context.warn(listing, rows, f"the last night of the cycle was read as running on past its end. {remedy}")


def _label(week: Cell) -> str:
    """Empty for a row that holds in every week."""
    if folded(week) in _EVERY_WEEK:
        return ""
    return week_named(week) or folded(week).lstrip("0") or folded(week)


def _turn(label: str) -> tuple[bool, int, str]:
    """Odd comes before even, 9 before 10, and A before B."""
    return label != "odd", len(label) if label.isdigit() else 0, label


def _weeks_of_dates(labels: list[str], dates: list[date], listing: Listing, context: Context) -> dict[Day, str]:
    """The week of each date: that of the calendar if the labels are such, and else by turns from the first."""
    with_eve = [dates[0] - ONE_DAY, *dates]
    numbers: dict[Day, str] = {day: str(day.isocalendar().week) for day in with_eve}
    if labels[0] != "1" and {numbers[day] for day in dates} & set(labels):
        return numbers

    opening = dates[0] - (dates[0].weekday() - listing.first_weekday) % _WEEK * ONE_DAY
    context.warn(
        listing,
        [0],
        f"week {labels[0].upper()} was taken to be that of {opening}, and the others to follow in turn. "
        "If not, write each week's first date in place of its name.",
    )
    return {day: labels[(day - opening).days // _WEEK % len(labels)] for day in with_eve}
