"""Rows that hold on several days: by a list of days, or by daily hours between two dates."""

from collections.abc import Mapping, Sequence
from datetime import date

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import MOST_DAYS, NEVER, ONE_DAY, WEEKDAYS, Day, dates_from, stamp_of
from seqmatch._layouts.basics.hours import clock_in, is_a_night
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._model.limits import MAX_ROWS, check_size
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, CellError, text

_WHOLE_DAY = DAY - 60
"""As from 00:00 to 23:59."""
_WEEKDAY = frozenset(["day", "weekday", "dayofweek"])


def find_day_columns(listing: Listing, context: Context) -> None:
    _prefer_dates(listing)
    for field, headings in (("date", vocabulary.FIRST_DATE), ("end_date", vocabulary.LAST_DATE)):
        if not listing.has(field) and (columns := listing.spare(headings)):
            columns[0].field = columns[0].heading = field
            listing.changed = True
    has_days = listing.has("date") or listing.spare(vocabulary.DAYS)
    if has_days and not listing.has("week") and (columns := listing.spare(vocabulary.WEEK)):
        columns[0].field = "week"


def _prefer_dates(listing: Listing) -> None:
    """Of "From date" and "Weekday", the first belongs with "To date"."""
    weekdays = listing.column("date")
    has_last = listing.has("end_date") or listing.spare(vocabulary.LAST_DATE)
    if weekdays is None or not has_last or plain(weekdays.heading) not in _WEEKDAY:
        return
    for column in listing.spare():
        if vocabulary.names_field("date", column.heading) or plain(column.heading) in vocabulary.FIRST_DATE:
            weekdays.field = ""
            column.field = column.heading = "date"
            listing.changed = True
            return


def read_lists_of_days(listing: Listing, context: Context) -> None:
    """A cell like "Mon-Fri", "Sat, Sun" or "15 March" becomes a row for each of its days."""
    dates = listing.column("date")
    if dates and (lists := _lists(dates, listing, context, only_odd=True)):
        listing.spread([lists.get(cell, [cell]) for cell in dates.cells], "date")

    column = _column_of_days(listing, context)
    if column is None:
        return
    lists = _lists(column, listing, context, only_odd=False)
    for cell in [cell for cell in column.distinct() if cell not in lists]:
        context.fault(listing.where(column.cells.index(cell)), cell, "is no list of days. Write it like Mon-Wed, Sat.")
    listing.remove(column)

    if dates is None:
        blank = [row for row, cell in enumerate(column.cells) if not text(cell)]
        context.warn(listing, blank, f"{column.heading} is empty, and was read as every day. If not, list the days.")
        listing.spread([lists.get(cell, WEEKDAYS) for cell in column.cells], "date")
    else:
        _between_dates(listing, {row: lists.get(cell) for row, cell in enumerate(column.cells)}, context)


def read_daily_hours(listing: Listing, context: Context) -> None:
    """09:00 to 13:00 from one date to another: every day, or once through all the nights between."""
    if not listing.has("date", "end_date", "start", "end"):
        return

    daily = []
    through = []
    columns = [listing.cells(field) for field in ("date", "end_date", "start", "end")]
    for row, (first, last, start, end) in enumerate(zip(*columns, strict=True)):
        opens = clock_in(start)
        closes = clock_in(end)
        if (
            first == last
            or not text(last)
            or opens is None
            or closes is None
            or closes == opens
            or closes - opens >= _WHOLE_DAY
        ):
            continue
        days = _distance(first, last, context)
        if days and listing.role == "absence":
            through += [row] if 0 < opens < closes else []
        elif days and opens < closes:
            daily.append(row)
        elif days > 1 and closes:
            through.append(row)

    context.warn(
        listing,
        daily,
        "the hours were read as holding on each day from the first date to the last. "
        "For one unbroken stretch, write each date in one cell with its time.",
    )
    context.warn(
        listing,
        through,
        "the row was read as one unbroken stretch. For these hours on each day, add a column days with daily.",
    )
    if daily:
        _between_dates(listing, dict.fromkeys(daily, WEEKDAYS), context)


def _distance(first: Cell, last: Cell, context: Context) -> int:
    if NEVER in text(last):
        return MOST_DAYS
    try:
        one = context.dates.day_in(first)
        other = context.dates.day_in(last)
    except CellError:
        return 0  # the reader says what is wrong with them
    return max((other - one).days, 0) if isinstance(one, date) and isinstance(other, date) else 0


def _column_of_days(listing: Listing, context: Context) -> Column | None:
    """A column like "days". Beside dates, a column like "weekday" too, if the dates are ranges."""
    columns = listing.spare(vocabulary.DAYS)
    if listing.has("end_date") and listing.cells("end_date") != listing.cells("date"):
        columns += listing.spare(_WEEKDAY)
    for column in columns:
        try:
            if any(context.dates.days_in(cell) for cell in column.distinct()):
                return column
        except CellError:
            return column
    return None


def _lists(column: Column, listing: Listing, context: Context, only_odd: bool) -> dict[Cell, list[Day]]:
    """The days of each cell that has any. With `only_odd`, just of the cells that a plain table would refuse."""
    lists = {}
    for cell in column.distinct():
        if only_odd and (not isinstance(cell, str) or stamp_of(cell)):
            continue
        try:
            if days := context.dates.days_in(cell):
                lists[cell] = days
        except CellError as error:
            lists[cell] = []
            context.fault(listing.where(column.cells.index(cell)), cell, str(error))
    return lists


def _between_dates(listing: Listing, chosen: Mapping[int, Sequence[Day] | None], context: Context) -> None:
    """Give the chosen rows each of their days from their first date to their last."""
    firsts = listing.cells("date")
    lasts = listing.cells("end_date")
    days: list[list[Cell]] = []
    ends: list[Cell] = []
    planned = context.dates_of_demand() if listing.role != "demand" else None
    for row in range(len(listing)):
        wanted = chosen.get(row)
        own = None if wanted is None else _days_of_row(listing, row, wanted, planned, context)
        days.append([firsts[row]] if own is None else list(own))
        ends += [lasts[row]] if own is None else [None] * len(own)
        check_size(f"rows in {listing.source.name}", len(ends), MAX_ROWS)

    listing.spread(days, "date")
    if any(map(text, ends)):
        listing.put("end_date", ends)
    else:
        listing.remove(listing.column("end_date"))


def _days_of_row(
    listing: Listing, row: int, wanted: Sequence[Day], planned: tuple[date, date] | None, context: Context
) -> Sequence[Day] | None:
    """None if the row's own dates stay as they are."""
    cells = [listing.cells(field)[row] for field in ("date", "end_date")]
    days = []
    for cell in cells:
        try:
            days.append(context.dates.day_in(cell) if text(cell) and NEVER not in text(cell) else None)
        except CellError as error:
            context.fault(listing.where(row), cell, str(error))
            return None
    first, last = days

    if first is None and last is None:
        return wanted
    is_one_day = isinstance(first, date) and last is None and wanted == [WEEKDAYS[first.weekday()]]
    if is_one_day and not listing.has("end_date"):
        return None
    if planned:  # hours far from the plan would only make it longer
        is_night = is_a_night(listing.cells("start")[row], listing.cells("end")[row])
        opens = planned[0] - ONE_DAY * is_night
        first = max(first, opens) if isinstance(first, date) else first or opens
        last = min(last, planned[1]) if isinstance(last, date) else last or planned[1]
    if not isinstance(first, date) or not isinstance(last, date):
        context.fault(
            listing.where(row), cells[0], "needs a first and a last date for its days. Give both, or neither."
        )
        return None
    return [day for day in dates_from(first, last) if day in wanted or WEEKDAYS[day.weekday()] in wanted]
