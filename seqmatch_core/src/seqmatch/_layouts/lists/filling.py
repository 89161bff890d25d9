"""Cells that are left empty because they repeat the row above."""

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._tables import text

_DITTO = frozenset(['"', "''", "〃", "„", "”", "ditto"])


def fill_down(listing: Listing, context: Context) -> None:
    for column in listing.columns:
        if column.field and not _DITTO.isdisjoint(column.cells):
            rows = [row for row, cell in enumerate(column.cells) if cell in _DITTO]
            _copy_down(listing, column, rows)
            if column.field == "entry":
                context.warn(listing, rows, "a ditto mark was read as the cell above. Write out what it repeats.")

    _further_breaks(listing)
    for field in ("week", "date"):
        _under_their_day(listing, listing.column(field), context)
    _under_their_name(listing, listing.column("job" if listing.role == "demand" else "worker"), context)
    if listing.has("entry") and not listing.has("worker"):
        _under_their_label(listing)
    elif listing.role == "availability":
        _under_their_shift(listing, context)


def _blank(column: Column) -> list[int]:
    if all(column.cells):
        return []
    return [row for row, cell in enumerate(column.cells) if not text(cell)]


def _copy_down(listing: Listing, column: Column, rows: list[int]) -> None:
    """In a grid, the row above is as many rows back as the grid is wide."""
    for row in rows:
        if row >= listing.cells_a_row:
            column.cells[row] = column.cells[row - listing.cells_a_row]
            listing.changed = True


def _further_breaks(listing: Listing) -> None:
    """An export gives a shift's second break a row with nothing else."""
    breaks = [column for column in listing.spare() if vocabulary.BREAK.match(plain(column.heading))]
    fields = [column for column in listing.columns if column.field]
    if not breaks or not listing.has("start") or listing.from_grid:
        return

    rows = [
        row
        for row in range(len(listing))
        if not any(text(column.cells[row]) for column in fields) and any(text(column.cells[row]) for column in breaks)
    ]
    for column in listing.columns:
        if column not in breaks:
            _copy_down(listing, column, rows)


def _under_their_day(listing: Listing, column: Column | None, context: Context) -> None:
    if column is None or column not in listing.columns[:2] or not (rows := _blank(column)):
        return
    has_own_day = any(len(text(listing.cells("start")[row])) > len("00:00:00 pm") for row in rows)
    if rows[0] == 0 or has_own_day or listing.spare(vocabulary.DAYS):
        return

    _copy_down(listing, column, rows)
    say = context.note if column is listing.columns[0] else context.warn
    say(listing, rows, f"the {column.field} is empty, and was taken from the row above. If it is another, fill it in.")


def _under_their_name(listing: Listing, column: Column | None, context: Context) -> None:
    """A name that is written once for several rows. A single gap in a list of times is more likely a slip."""
    if column is None or not (rows := _blank(column)) or rows[0] == 0:
        return
    own = [other for other in listing.columns if other.field in ("job", "start", "entry") and other is not column]
    parts = [other for other in listing.spare() if vocabulary.is_name_part(other.heading)]
    rows = [row for row in rows if any(text(other.cells[row]) for other in own)]
    rows = [row for row in rows if not any(text(other.cells[row]) for other in parts)]
    leads = all(other in parts or not other.field for other in listing.columns[: listing.columns.index(column)])
    if not rows or not leads or (len(rows) == 1 and listing.role != "skills" and not listing.from_grid):
        return
    if listing.role == "skills" and not listing.has("job"):
        return

    for other in [column, *parts]:
        _copy_down(listing, other, rows)
    say = context.note if listing.role == "skills" else context.warn
    name = shown(column.cells[rows[0]])
    say(listing, rows, f"the {column.field} is empty, and was taken to be {name}, as above. If not, fill it in.")


def _under_their_label(listing: Listing) -> None:
    """In a grid of names or counts, a shift is written once for all its rows."""
    for column in listing.columns:
        if column.field in ("shift", "slot", "start", "end"):
            _copy_down(listing, column, _blank(column))


def _under_their_shift(listing: Listing, context: Context) -> None:
    """Names under a shift whose times are written once. Where the name comes first, no times mean no hours."""
    worker = listing.column("worker")
    times = [column for column in listing.columns if column.field in ("start", "end", "shift")]
    if worker is None or not times or (listing.from_grid and not listing.has("entry")):
        return
    rows = sorted(set.intersection(*(set(_blank(column)) for column in times)))
    others = listing.spare()
    rows = [row for row in rows if text(worker.cells[row])]
    rows = [row for row in rows if row and not any(vocabulary.says_away(other.cells[row]) for other in others)]
    if not rows:
        return

    name = shown(worker.cells[rows[0]])
    if listing.columns.index(times[0]) < listing.columns.index(worker):
        days = listing.cells("date")
        rows = [row for row in rows if days[row] == days[row - 1]]
        for column in times:
            _copy_down(listing, column, rows)
        context.warn(listing, rows, f"{name} has no times, and was given the shift above. For no hours, write off.")
    elif not listing.has("date") and not listing.from_grid and not others:
        context.warn(listing, rows, f"{name} has no times, so the row gives no hours. Fill them in, or write off.")
