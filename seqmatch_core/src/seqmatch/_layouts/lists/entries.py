"""What the cells of a grid say: a count, a mark, a shift, or the names of those on duty."""

import re
from collections.abc import Sequence

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.hours import hours_in
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import flag, folded, plain
from seqmatch._layouts.lists.shift_cells import is_off, is_shift
from seqmatch._layouts.lists.shifts import ALL_DAY
from seqmatch._tables import Cell, text

_MAY_PART_NAMES = re.compile(r"[,;\n/&+|]| and ")
_BETWEEN_NAMES = re.compile(r"\s*(?:[;\n/&+|]|\band\b)\s*")
_LETTER_PAIRS = ({"y", "n"}, {"j", "n"}, {"t", "f"})
"""Alone, each of these letters is more likely a shift: N for the night."""
_AT_WORK = frozenset(["in", "work", "working", "atwork", "present", "available", "onsite", "onduty"])
_UNSURE = frozenset(["w", "req", "request", "requested", "pending", "provisional", "tbc", "maybe"])
"""In a grid of leave, these may or may not be days off."""


def read_entries(listing: Listing, context: Context) -> None:
    entry = listing.column("entry")
    if entry is None:
        return

    if listing.role == "demand":
        _counts(listing, entry, context)
    elif listing.has("worker") or any(vocabulary.is_name_part(column.heading) for column in listing.spare()):
        read_marks = _days_off if listing.role == "absence" else _marks
        read_marks(listing, entry, context)
    else:
        nobody = {cell for cell in set(entry.cells) if is_off(cell, context) or plain(cell) in vocabulary.UNFILLED}
        listing.drop([row for row, cell in enumerate(entry.cells) if cell in nobody])
        entry.heading = entry.field = "worker"
        if not _has_hours(listing):
            listing.put("shift", [ALL_DAY] * len(listing))
        return
    listing.remove(entry)


def split_names(listing: Listing, context: Context) -> None:
    """Several workers in one cell."""
    column = listing.column("worker")
    if column is None:
        return
    joined = [cell for cell in set(column.cells) if isinstance(cell, str) and _MAY_PART_NAMES.search(cell)]
    split: dict[Cell, Sequence[Cell]] = {cell: names for cell in joined if len(names := _names(cell, context)) > 1}
    if split:
        listing.spread([split.get(cell, [cell]) for cell in column.cells], "worker")


def _names(cell: str, context: Context) -> list[str]:
    known = context.names.is_whole_name
    if known(cell):
        return [cell]
    names = [name for name in _BETWEEN_NAMES.split(text(cell)) if name]
    names = [piece.strip() for name in names for piece in ([name] if known(name) else name.split(","))]
    return list(filter(None, names)) if any(map(known, names)) else [cell]


def _has_hours(listing: Listing) -> bool:
    return listing.has("start") or listing.has("shift")


def _counts(listing: Listing, entry: Column, context: Context) -> None:
    listing.drop([row for row, cell in enumerate(entry.cells) if is_off(cell, context) or flag(cell) is False])
    if not _has_hours(listing) and any(is_shift(cell, context) for cell in entry.distinct()):
        listing.put("shift", entry.cells)
        return

    given = listing.cells("headcount")
    counts = zip(entry.cells, given, strict=True)
    listing.put("headcount", ((own if text(own) else 1) if flag(cell) else cell for cell, own in counts))
    if not _has_hours(listing) and len(listing):
        context.warn(listing, [0], "the grid has no times, so each count holds all day and night. Add start and end.")
        listing.put("shift", [ALL_DAY] * len(listing))


def _days_off(listing: Listing, entry: Column, context: Context) -> None:
    """In a grid of leave any mark is a day off, unless it says that the worker is in or that the leave is void."""
    cells = entry.distinct()
    if len(listing) and not cells:
        remedy = "If colours show the days off, write a mark in them: colours are not read."
        context.report.warn(f"{listing.source.name} has no marks, so it gives nobody time off. {remedy}")

    stays = {cell for cell in cells if flag(cell) is False or plain(cell) in _AT_WORK or vocabulary.says_void(cell)}
    listing.drop([row for row, cell in enumerate(entry.cells) if not text(cell) or cell in stays])
    listing.put("shift", (cell if hours_in(text(cell)) else ALL_DAY for cell in entry.cells))

    halves = [row for row, cell in enumerate(entry.cells) if vocabulary.says_half(cell)]
    context.warn(listing, halves, "half a day off was read as the whole day. Write its hours, like 09:00-13:00.")
    if unsure := [row for row, cell in enumerate(entry.cells) if plain(cell) in _UNSURE or "?" in text(cell)]:
        mark = shown(entry.cells[unsure[0]])
        context.warn(listing, unsure, f"{mark} was read as a day off. If it is, write off. If not, empty the cell.")


def _marks(listing: Listing, entry: Column, context: Context) -> None:
    """Each cell says that its worker is off, or there for the hours of its row and column, or gives other hours."""
    cells = entry.distinct()
    shifts = {cell for cell in cells if is_shift(cell, context)}
    has_hours = _has_hours(listing)
    marks = _yes_and_no(cells, context)
    off = {cell for cell in cells if marks.get(cell) is False or is_off(cell, context)}
    if has_hours:
        off |= {cell for cell in cells if vocabulary.BREAK.fullmatch(plain(cell))}
    elif shifts - off:
        crosses = {cell for cell in marks if folded(cell) == "x"}
        rows = [row for row, cell in enumerate(entry.cells) if cell in crosses]
        context.warn(listing, rows, "among shifts, x was read as a day off. Write off, or the hours.")
        off |= crosses
    listing.drop([row for row, cell in enumerate(entry.cells) if cell in off or not text(cell)])

    jobs = {cell for cell in cells if context.names.is_job(cell) and cell not in shifts}
    if rows := [row for row, cell in enumerate(entry.cells) if cell in jobs]:
        when = "there" if has_hours else "there all day"
        job = shown(entry.cells[rows[0]])
        context.warn(listing, rows, f"{job} was read as {when}, for any job. To fix the job too, use a sheet pins.")

    any_time = {cell for cell in cells if plain(cell) in vocabulary.ANY_TIME and cell not in shifts}
    if not has_hours and not any("availab" in folded(title) for title in listing.titles):
        rows = [row for row, cell in enumerate(entry.cells) if cell in any_time and plain(cell) == "open"]
        context.warn(listing, rows, "open was read as there all day. Write all day, or give the shift its hours.")

    present = {cell for cell in cells if marks.get(cell) or cell in jobs}
    _set_hours(listing, entry, present | any_time)


def _set_hours(listing: Listing, entry: Column, present: set[Cell]) -> None:
    """A mark keeps the hours of its row and column. Any other cell takes their place."""
    shifts = list(listing.cells("shift") if _has_hours(listing) else [ALL_DAY] * len(listing))
    starts = list(listing.cells("start"))
    ends = list(listing.cells("end"))
    for row, cell in enumerate(entry.cells):
        if cell not in present or not (text(shifts[row]) or text(starts[row])):
            shifts[row] = cell
            starts[row] = None
            ends[row] = None

    listing.put("shift", shifts)
    listing.put("start", starts)
    listing.put("end", ends)


def _yes_and_no(cells: list[Cell], context: Context) -> dict[Cell, bool]:
    marks = {cell: said for cell in cells if (said := flag(cell)) is not None and folded(cell) not in context.legend}
    letters = {folded(cell) for cell in marks} & {"n", "f", "t", "j"}
    written = {folded(cell) for cell in marks}
    paired = {letter for pair in _LETTER_PAIRS if pair <= written for letter in pair}
    return {cell: said for cell, said in marks.items() if folded(cell) not in letters - paired}
