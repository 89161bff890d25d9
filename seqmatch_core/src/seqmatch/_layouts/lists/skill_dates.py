"""Dates in place of the marks of skills: when each expires, or else when it was gained."""

from datetime import date

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies, shown
from seqmatch._layouts.basics.hours import is_a_day
from seqmatch._layouts.basics.listing import Column, Listing, fields_in
from seqmatch._layouts.basics.vocabulary import words_in
from seqmatch._layouts.lists.skills import is_a_mark
from seqmatch._tables import Cell, CellError, text

_OF_EXPIRY = frozenset(["expiry", "expires", "expire", "expiration", "until", "renewal", "due"])
_OF_GAINING = frozenset(["trained", "completed", "passed", "obtained", "signed", "achieved", "issued"])


def read_dated_matrix(listing: Listing, context: Context) -> None:
    """A matrix with dates becomes a list, with one row for each worker and job."""
    marks = [column for column in listing.columns if context.names.is_wanted(column.heading)]
    marks = [column for column in marks if not column.field or _holds_marks(column)]
    if not all(map(_holds_marks, marks)):
        return

    days = {cell: _date_in(cell, context) for column in marks for cell in column.distinct() if is_a_day(cell)}
    others = [column for column in listing.columns if column not in marks]
    if not days or None in days.values() or not any(identifies(column.heading) for column in others):
        return

    limit = _meaning(listing, [day for day in days.values() if day], context)
    cells = [column.cells[row] for row in range(len(listing)) for column in marks]
    jobs: list[Cell] = [column.heading for column in marks]
    fields = fields_in([column.heading for column in others], "workers")
    for position, column in enumerate(others):
        column.field = fields.get(position, "")

    # The other dates are those of skills that no job needs.
    listing.remove(*marks, *(column for column in listing.spare() if _is_another_skill(column)))
    listing.spread([jobs] * len(listing), "job")
    listing.put("level", (1 if cell in days else cell if text(cell) else 0 for cell in cells))
    if limit:
        listing.put(limit, map(days.get, cells))


def _holds_marks(column: Column) -> bool:
    return all(is_a_mark(cell) or is_a_day(cell) for cell in column.distinct())


def _is_another_skill(column: Column) -> bool:
    said = set(words_in(column.heading))
    is_about_time = not said.isdisjoint(_OF_EXPIRY | vocabulary.AWAY | {"date", "from", "to", "start", "end"})
    return not is_about_time and _holds_marks(column) and any(map(is_a_day, column.distinct()))


def _date_in(cell: Cell, context: Context) -> date | None:
    try:
        day = context.dates.day_in(cell)
    except CellError:
        return None
    return day if isinstance(day, date) else None


def _meaning(listing: Listing, days: list[date], context: Context) -> str:
    """The field that the dates are: by the sheet's titles, or else expiry if any lies after the plan. Or none."""
    name = listing.source.name
    planned = context.dates_of_demand()
    if planned is None:
        context.report.warn(f"{name}: demand has no dates, so each date was read as able. Empty any that has expired.")
        return ""

    said = {word for title in listing.titles for word in words_in(title)}
    expires = not said.isdisjoint(_OF_EXPIRY)
    if expires != (not said.isdisjoint(_OF_GAINING)):
        return "valid_until" if expires else "valid_from"

    expires = max(days) >= planned[1]
    context.report.warn(
        f"{name}: each date was read as the day on which the skill {'expires' if expires else 'was gained'}. "
        "Say which it is with a title above the header: Expiry dates, or Date trained."
    )
    return "valid_until" if expires else "valid_from"


def warn_of_dated_levels(listing: Listing, context: Context) -> None:
    """A date under "Signed off" counts as a yes, which is sure only if it lies before the plan."""
    columns = [column for column in listing.spare() if vocabulary.names_field("level", column.heading)]
    for column in columns:
        days = {cell: day for cell in column.distinct() if is_a_day(cell) and (day := _date_in(cell, context))}
        planned = context.dates_of_demand() if days else None
        late = {cell for cell, day in days.items() if planned and day > planned[0]}
        if rows := [row for row, cell in enumerate(column.cells) if cell in late]:
            said = f"{column.heading} is {shown(column.cells[rows[0]])}"
            remedy = "If it limits the skill, head the column valid from or valid until."
            context.warn(listing, rows, f"{said}, but the worker counts as able throughout. {remedy}")
