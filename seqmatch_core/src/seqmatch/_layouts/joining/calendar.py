"""One kind of day for all the lists: titles give days, and a daily or weekly pattern is laid over the others' days."""

from collections.abc import Sequence

from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import day_parts, is_dated, names_a_week, week_named
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import words_in
from seqmatch._layouts.joining.scales import Scale, all_days, repeat_over, scale_of, scale_of_row
from seqmatch._layouts.joining.weeks import lay_out_weeks
from seqmatch._tables import Cell, text

_FRAME = ("demand", "availability")
"""The tables that say how far the plan runs."""
_OTHER_DATES = frozenset([
    "printed", "updated", "exported", "created", "issued", "revised", "generated", "version", "as", "valid",
    "effective", "from", "since", "stand",
])  # fmt: skip
"""Beside these words, a date in a title is not the day of its list."""


def align_days(listings: Sequence[Listing], context: Context) -> None:
    frame = [listing for listing in listings if listing.role in _FRAME and len(listing)]
    for listing in frame:
        _apply_titles(listing, frame, context)
    lay_out_weeks(listings, frame, context)

    scale = max(map(scale_of, frame), default=Scale.DAILY)
    leading = [listing for listing in frame if scale_of(listing) == scale]
    for listing in listings:
        if listing.role == "absence":
            _align_absence(listing, scale, leading, context)
        elif len(listing) and scale_of(listing) < scale and _may_repeat(listing, leading):
            _repeat(listing, leading, context)


def _apply_titles(listing: Listing, frame: list[Listing], context: Context) -> None:
    """A title gives a list its day or its week, where there are others to tell it from."""
    scale = scale_of(listing)
    siblings = [other for other in frame if other.role == listing.role and other is not listing]
    if listing.has("week") or not (siblings or max(map(scale_of, frame)) > scale):
        return

    titles = [title for title in listing.titles if _OTHER_DATES.isdisjoint(words_in(title)) or names_a_week(title)]
    if scale == Scale.DAILY:
        _apply_day(listing, titles, context)
    elif scale == Scale.WEEKLY:
        _apply_week(listing, titles, siblings, context)


def _apply_day(listing: Listing, titles: list[Cell], context: Context) -> None:
    days = [title for title in titles if (parts := day_parts(title)) and parts.is_day and not names_a_week(title)]
    day = context.day_of_title(listing, days[0]) if days else None
    if day is not None:
        listing.put("date", [day] * len(listing))
        context.report.note(f"{listing.source.name}: by its title, it is for {day}.")


def _apply_week(listing: Listing, titles: list[Cell], siblings: list[Listing], context: Context) -> None:
    dates = [title for title in titles if is_dated(title) and (listing.from_grid or names_a_week(title))]
    labels = [title for title in titles if week_named(title)]
    of_siblings = {week_named(title) for other in siblings for title in other.titles}
    if dates:
        listing.put("week", [dates[0]] * len(listing))
        context.report.note(f"{listing.source.name}: its week is that of {shown(dates[0])}.")
    elif labels and siblings:
        listing.put("week", [labels[0]] * len(listing))
    elif "2" in of_siblings and "1" not in of_siblings:
        listing.put("week", [1] * len(listing))


def _may_repeat(listing: Listing, leading: list[Listing]) -> bool:
    """Between plain lists, a missing day is more likely a slip, and the reader refuses it."""
    has_layout = listing.from_grid or any(other.changed for other in leading)
    if scale_of(listing) == Scale.DAILY:
        is_by_the_clock = ":" in text(listing.cells("start")[0])
        return has_layout and is_by_the_clock and listing.role in _FRAME
    has_weekdays = scale_of(listing) == Scale.WEEKLY and listing.has("date") and not listing.has("end_date")
    return has_weekdays and (has_layout or scale_of(leading[0]) == Scale.DATED)


def _repeat(listing: Listing, leading: list[Listing], context: Context) -> None:
    days = all_days(context.days_of(leading))
    if not days:
        return

    when = f"from {days[0]} to {days[-1]}"
    if scale_of(listing) == Scale.DAILY:
        context.warn(listing, [0], f"it names no day, so it was read as every day {when}. If not, add a column days.")
    else:
        context.report.note(f"{listing.source.name}: its weekdays were read as every week {when}.")
    repeat_over(listing, days)


def _align_absence(listing: Listing, scale: Scale, leading: list[Listing], context: Context) -> None:
    """Time off that says more of its day than the roster does has no place in it."""
    scales = list(map(scale_of_row, listing.cells("date"), listing.cells("start")))
    if too_fine := [row for row, own in enumerate(scales) if own > scale]:
        first = too_fine[0]
        day = shown(listing.cells("date")[first] or listing.cells("start")[first])
        kind = "dates" if scales[first] == Scale.DATED else "days"
        remedy = f"Give demand {kind} too."
        context.warn(listing, too_fine, f"the time off on {day} was left out, as the roster has no {kind}. {remedy}")
        listing.drop(too_fine)

    if any(own < scale for own in scales):
        repeat_over(listing, all_days(context.days_of(leading)))
