"""Time away that other lists hold: breaks at fixed times, and dates beside a worker's name."""

from datetime import date
from statistics import median

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies, shown
from seqmatch._layouts.basics.days import NEVER, ONE_DAY, day_parts
from seqmatch._layouts.basics.hours import HALF_DAY, Span, clock_in, clock_text, hours_in
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, CellError, length, text, words

_FAR_AHEAD = date(2999, 12, 30)
_NOTHING = ("", "-", "–", "none", "n/a", "no")


def split_off_breaks(listing: Listing, context: Context) -> None:
    """Columns like "Break start" and "Break end", or "Lunch" with 12:00-12:30."""
    columns = [column for column in listing.spare() if vocabulary.BREAK.match(plain(column.heading))]
    if not columns or listing.role != "availability" or not listing.has("start", "end"):
        return

    starts = [column for column in columns if _side(column) == "start"]
    ends = [column for column in columns if _side(column) == "end"]
    ranges = [column for column in columns if any(hours_in(text(cell)) for cell in column.distinct())]
    others = [column for column in columns if column not in [*starts, *ends, *ranges]]
    lengths = [column for column in others if vocabulary.names_field("break", column.heading)]
    if starts and ends and _is_reversed(starts[0], ends[0]):
        starts, ends = ends, starts
    if not ranges and not (starts and (len(starts) == len(ends) or lengths)):
        return

    found: list[tuple[int, int, int]] = []
    for row in range(len(listing)):
        for column in ranges:
            found += [(row, span.start, span.end) for span in _ranges(listing, row, column, context)]
        for index, start in enumerate(starts):
            end = ends[index] if index < len(ends) else None
            if pair := _pair(listing, row, start, end, lengths[:1], context):
                found.append((row, *pair))

    context.absences.append(_breaks(listing, found))
    timed = {row for row, _, _ in found}
    for column in lengths:
        column.cells = [None if row in timed else cell for row, cell in enumerate(column.cells)]
    listing.remove(*(column for column in columns if column not in lengths or not column.distinct()))


def _side(column: Column) -> str:
    rest = vocabulary.BREAK.sub("", plain(column.heading), count=1).strip("0123456789")
    return next((side for side in ("start", "end") if vocabulary.names_field(side, rest)), "")


def _is_reversed(start: Column, end: Column) -> bool:
    """People clock out for lunch, and then in."""
    if "in" not in vocabulary.words_in(start.heading):
        return False
    pairs = zip(map(clock_in, start.cells), map(clock_in, end.cells), strict=True)
    waits = [(first - second) % HALF_DAY for first, second in pairs if first is not None and second is not None]
    return bool(waits) and median(waits) < HALF_DAY // 2


def _ranges(listing: Listing, row: int, column: Column, context: Context) -> list[Span]:
    cell = column.cells[row]
    hours = hours_in(text(cell))
    if hours is None and text(cell).casefold() not in _NOTHING:
        context.warn(listing, [row], f"the break {shown(cell)} was left out. Write it like 12:00-12:30.")
    opens = clock_in(listing.cells("start")[row]) or 0
    return [min(found.readings, key=lambda span: (span.start - opens) % DAY) for found in hours.ranges] if hours else []


def _pair(
    listing: Listing, row: int, start: Column, end: Column | None, lengths: list[Column], context: Context
) -> tuple[int, int] | None:
    """The clock times of a break, or None if the row has none."""
    cells = [start.cells[row], end.cells[row] if end else None]
    if all(text(cell).casefold() in _NOTHING for cell in cells):
        return None

    opens, closes = map(clock_in, cells)
    try:
        if opens is not None and closes is None and lengths:
            unit = words.unit_of(lengths[0].heading)
            closes = opens + int(length(lengths[0].cells[row], in_seconds=True, unit=unit))
    except CellError:
        closes = None
    if opens is None or closes is None:
        context.warn(listing, [row], "a break lacks its start or its end, and was left out. Write both like 12:30.")
        return None
    return None if opens == closes else (opens, closes)


def _breaks(listing: Listing, found: list[tuple[int, int, int]]) -> Listing:
    """A break lies within its shift: after midnight in a night, and at 1:00 pm in a day."""
    breaks = listing.part([row for row, _, _ in found], "absence")
    shifts = list(zip(breaks.cells("start"), breaks.cells("end"), strict=True))
    if not breaks.has("date") and any(day_parts(start) for start, _ in shifts):
        breaks.put("date", breaks.cells("start"))

    starts = []
    ends = []
    for (_, opens, closes), (start, end) in zip(found, shifts, strict=True):
        shift = Span(clock_in(start) or 0, clock_in(end) or 0)
        wait = (opens - shift.start) % DAY
        if wait > shift.length and wait - HALF_DAY < shift.length:
            wait -= HALF_DAY
        begins = shift.start + wait
        if not breaks.has("date") and shift.end <= DAY:
            begins %= DAY
        starts.append(clock_text(begins))
        ends.append(clock_text(begins + (closes - opens) % HALF_DAY))

    breaks.put("start", starts)
    breaks.put("end", ends)
    breaks.remove(breaks.column("end_date"))
    breaks.remove(*(column for column in breaks.spare() if vocabulary.BREAK.match(plain(column.heading))))
    return breaks


def split_off_dates_away(listing: Listing, context: Context) -> None:
    """Columns like "unavailable dates" and "leaving date". In a list of staff, also "start date" and "end date"."""
    is_staff = listing.role == "workers"
    leaving = vocabulary.LEAVING_DATE | ({"enddate"} if is_staff else set())
    joining = vocabulary.JOINING_DATE if is_staff else frozenset()
    for column in listing.spare(vocabulary.DATES_AWAY | leaving | joining):
        cells = [
            cell for cell in column.distinct() if text(cell).casefold() not in _NOTHING and NEVER not in text(cell)
        ]
        days = {cell: _days_away(listing, column, cell, context) for cell in cells}
        if cells and not any(days.values()):
            continue

        unread = [row for row, cell in enumerate(column.cells) if cell in days and not days[cell]]
        context.warn(listing, unread, f"{column.heading} is no list of days, and was left out. Write 2027-03-15; Sun.")
        away = listing.part(range(len(listing)), "absence")
        away.columns = [other for other in away.columns if other.field == "worker" or identifies(other.heading)]
        away.spread([days.get(cell) or [] for cell in column.cells], "date")
        if plain(column.heading) in leaving:
            _after_leaving(away)
        elif plain(column.heading) in joining:
            _before_joining(away, context)
        context.absences.append(away)
        listing.remove(column)


def _after_leaving(away: Listing) -> None:
    away.put("date", (day + ONE_DAY if isinstance(day, date) else day for day in away.cells("date")))
    away.put("end_date", [_FAR_AHEAD] * len(away))


def _before_joining(away: Listing, context: Context) -> None:
    """Only for those who join after the plan has begun."""
    first = (context.dates_of_demand() or (_FAR_AHEAD,))[0]
    joined = {row: day for row, day in enumerate(away.cells("date")) if isinstance(day, date) and day > first}
    away.take(list(joined))
    away.put("end_date", (day - ONE_DAY for day in joined.values()))
    away.put("date", [first - ONE_DAY] * len(away))


def _days_away(listing: Listing, column: Column, cell: Cell, context: Context) -> list[Cell]:
    try:
        return list(context.dates.days_in(cell) or ())
    except CellError as error:
        if plain(column.heading) not in vocabulary.JOINING_DATE:
            context.fault(listing.where(column.cells.index(cell)), cell, str(error))
        return []
