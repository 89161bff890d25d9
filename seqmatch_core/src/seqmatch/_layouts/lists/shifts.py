"""A shift in one cell, as a range or a code, becomes a start and an end."""

import re
from dataclasses import dataclass, field

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import day_parts
from seqmatch._layouts.basics.hours import WHOLE_DAY, Span, hours_in, is_clock
from seqmatch._layouts.basics.listing import Column, Listing, first_rows
from seqmatch._layouts.basics.vocabulary import flag, folded, plain
from seqmatch._layouts.lists.half_days import HalfDays
from seqmatch._tables import Cell, CellError, Unreadable, text, why_it_matters

ALL_DAY = "all day"

_ELSEWHERE = frozenset(["training", "study", "studyday", "course", "meeting", "schulung", "fortbildung"])
_BETWEEN_CODES = re.compile(r"\s*[,;/+&\n]\s*|\s+")
_NO_SHIFT = (
    "is no shift that we know. Write its hours, like 09:00-17:00, or off; or add a legend with code, start and end."
)


@dataclass(frozen=True)
class Piece:
    """One stretch of a shift."""

    span: Span
    days: str = ""
    """Where the cell names them, as in "Mon-Fri 9-17"."""
    rest: Cell = None
    """The length of its break, by the legend."""


@dataclass
class Reading:
    pieces: list[Piece] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def is_off(cell: Cell, context: Context) -> bool:
    if code := context.legend.get(folded(cell)):
        return not code.hours and (_means_off(cell) or _means_off(code.meaning))
    if isinstance(cell, Unreadable) or hours_in(text(cell)) or vocabulary.says_half(cell):
        return False
    is_a_dash = not plain(cell) and flag(cell) is not True and "?" not in text(cell) and "(" not in text(cell)
    return is_a_dash or (_means_off(cell) and not context.names.is_job(cell))


def _means_off(cell: Cell) -> bool:
    return plain(cell) in _ELSEWHERE or plain(cell) in vocabulary.OFF_CODES or vocabulary.says_away(cell)


def is_shift(cell: Cell, context: Context) -> bool:
    return bool(hours_in(text(cell))) or any(context.legend[code].hours for code in _codes(cell, context))


def find_shift_column(listing: Listing, context: Context) -> None:
    """In a list without times, the column that holds ranges or codes. Beside times, the one that fills their gaps."""
    if listing.has("shift") or listing.has("slot") or (listing.has("start") and all(listing.cells("start"))):
        return

    for column in listing.spare():
        cells = column.distinct()
        shifts = sum(is_shift(cell, context) for cell in cells)
        is_named = plain(column.heading) in vocabulary.SHIFT
        is_other = plain(column.heading) in vocabulary.REMARKS or vocabulary.BREAK.match(plain(column.heading))
        if shifts and not is_other and (is_named or (2 * shifts > len(cells) and not listing.has("start"))):
            column.field = "shift"
            return

    for column in listing.spare(vocabulary.SHIFT) if not listing.has("start") else ():
        cells = column.distinct()
        has_codes = any(text(cell)[0].isalpha() and flag(cell) is None and not is_clock(cell) for cell in cells)
        if has_codes and plain(column.heading) not in vocabulary.SLOT and not any(map(is_clock, cells)):
            column.field = "shift"  # codes without a legend, which are refused with their place
            return


def read_all_day(listing: Listing, context: Context) -> None:
    """A column that flags whole days."""
    for column in listing.spare(vocabulary.ALL_DAY):
        if any(flag(cell) is None for cell in column.distinct()):
            continue
        whole = [bool(flag(cell)) for cell in column.cells]
        starts = listing.cells("start")
        if not listing.has("date") and any(map(day_parts, starts)):
            listing.put("date", starts)
            listing.put("end_date", (cell if day_parts(cell) else None for cell in listing.cells("end")))
        for name, clock in zip(("start", "end"), WHOLE_DAY.cells(), strict=True):
            listing.put(
                name, (clock if is_whole else cell for cell, is_whole in zip(listing.cells(name), whole, strict=True))
            )
        listing.remove(column)


def read_whole_days(listing: Listing, context: Context) -> None:
    """A list of who is there on which day, and nothing else."""
    has_days = listing.has("date") or listing.spare(vocabulary.DAYS)
    has_times = any(listing.has(field) for field in ("start", "end", "end_date", "shift"))
    if listing.role != "availability" or has_times or not has_days or not listing.has("worker"):
        return
    others = [column for column in listing.spare() if plain(column.heading) not in vocabulary.DAYS]
    if not any(why_it_matters(column.heading, column.cells) for column in others):
        context.report.note(f"{listing.source.name} has no times, so each row is a whole day.")
        listing.put("shift", [ALL_DAY] * len(listing))


def read_shifts(listing: Listing, context: Context) -> None:
    written = _written_shifts(listing, context)
    if not written:
        if listing.changed:
            listing.remove(listing.column("shift"))
        if listing.changed and not len(listing):
            _write(listing, [])
        return

    half_days = HalfDays(map(text, set(written.values())), context)
    rows = list(written)
    readings = {}
    for cell, index in first_rows(written.values()).items():
        row = rows[index]
        try:
            readings[cell] = _reading(cell, half_days, context)
        except CellError as error:
            readings[cell] = Reading()
            context.fault(listing.where(row), cell, str(error))
        for doubt in readings[cell].doubts:
            context.warn(listing, [row], doubt)

    kept: list[Piece | None] = [None]
    pieces = [readings[written[row]].pieces if row in written else kept for row in range(len(listing))]
    listing.take([row for row, own in enumerate(pieces) for _ in own])
    listing.remove(listing.column("shift"))
    _write(listing, [piece for own in pieces for piece in own])


def _written_shifts(listing: Listing, context: Context) -> dict[int, Cell]:
    """The rows that lack a start and an end, each with the cell that stands for them."""
    shift = listing.column("shift")
    starts = listing.cells("start")
    ends = listing.cells("end")
    if shift is None and not listing.from_grid and (not listing.has("start") or all(ends)):
        return {}

    counts = listing.cells("headcount")
    written: dict[int, Cell] = {}
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if not text(start) and not text(end):
            cell = shift.cells[row] if shift else None
            is_a_day_off = listing.from_grid and listing.role != "absence" and not text(counts[row])
            if text(cell) or is_a_day_off:
                written[row] = cell
        elif (not text(end) or end == start) and _stands_for_both(start, context):
            written[row] = start
    return written


def _stands_for_both(start: Cell, context: Context) -> bool:
    return is_shift(start, context) or plain(start) in vocabulary.ANY_TIME or is_off(start, context)


def _codes(cell: Cell, context: Context) -> list[str]:
    """The codes of a cell like "E" or "E/L". Empty unless the legend has them all."""
    if folded(cell) in context.legend:
        return [folded(cell)]
    codes = _BETWEEN_CODES.split(folded(cell)) if context.legend else [""]
    return codes if all(code in context.legend for code in codes) else []


def _reading(cell: Cell, half_days: HalfDays, context: Context) -> Reading:
    if isinstance(cell, Unreadable):
        raise CellError(cell)

    reading = Reading()
    if codes := _codes(cell, context):
        for code in (context.legend[code] for code in codes):
            hours = hours_in(code.hours)
            if hours is None and not _means_off(code.meaning) and not is_off(cell, context):
                reading.doubts.append(f"the legend gives {shown(cell)} no hours, so it has none. Add them, or off.")
            for index, found in enumerate(hours.ranges if hours else ()):
                span = half_days.choose(found.readings, cell, reading.doubts)
                reading.pieces.append(Piece(span=span, rest=None if index else code.rest))
        return reading
    if plain(cell) in vocabulary.ANY_TIME:
        return Reading(pieces=[Piece(span=WHOLE_DAY)])
    if is_off(cell, context):
        return reading

    hours = hours_in(text(cell))
    if hours is None:
        is_mangled = not isinstance(cell, str) and day_parts(cell)
        raise CellError("is a date: a spreadsheet makes one of 9-17. Write 09:00-17:00." if is_mangled else _NO_SHIFT)

    days = ""
    for found in hours.ranges:
        days = found.before if found.before and context.dates.days_in(found.before) else days
        reading.pieces.append(Piece(span=half_days.choose(found.readings, cell, reading.doubts), days=days))
    if days or not hours.remark or _names_its_code(hours.remark, context):
        return reading
    if vocabulary.says_away(hours.remark) or vocabulary.says_void(hours.remark):
        return Reading(doubts=[f"{shown(cell)} was read as no hours at all. Write only the hours that are worked."])
    reading.doubts.append(
        f"only the hours of {shown(cell)} were read. If the rest matters, use a sheet pins or breaks."
    )
    return reading


def _names_its_code(remark: str, context: Context) -> bool:
    """Whether the words beside a range only name the shift, as in "Early 7-15"."""
    name = remark.removesuffix(" shift").strip(" :-")
    return name in vocabulary.SHIFT_NAMES or name in context.legend or name in ("from", "von", "de")


def _write(listing: Listing, pieces: list[Piece | None]) -> None:
    times = {piece: piece.span.cells() for piece in set(pieces) if piece}
    for side, name in enumerate(("start", "end")):
        pairs = zip(pieces, listing.cells(name), strict=True)
        listing.put(name, (times[piece][side] if piece else cell for piece, cell in pairs))

    if any(piece.days for piece in times):
        pairs = zip(pieces, listing.cells("date"), strict=True)
        listing.put("date", ((piece and piece.days) or cell for piece, cell in pairs))
    has_breaks = any(vocabulary.BREAK.match(plain(column.heading)) for column in listing.spare())
    if any(piece.rest for piece in times) and listing.role == "availability" and not has_breaks:
        listing.columns.append(Column(heading="break", cells=[piece.rest if piece else None for piece in pieces]))
