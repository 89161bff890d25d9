"""Hours in a rota that nobody works: a code of leave with paid hours, an open shift, a row remarked as cancelled."""

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Code, Context, names_people, shown
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, plain
from seqmatch._tables import Cell, text


def drop_codes_of_leave(listing: Listing, context: Context) -> None:
    """A legend may give leave or a study day the hours that are paid for it."""
    column = listing.column("shift")
    for cell in column.distinct() if column and listing.role == "availability" else ():
        code = context.legend.get(folded(cell))
        if code is None or not code.hours:
            continue

        is_leave = _is_leave(cell, code, context)
        may_be_leave = plain(cell) in vocabulary.OFF_CODES and not code.meaning
        if not is_leave and not may_be_leave:
            continue

        rows = [row for row, own in enumerate(listing.cells("shift")) if own == cell]
        if is_leave:
            remedy = "If it is off, take its hours out of the legend. If it is work, call it otherwise there."
            context.warn(listing, rows, f"{shown(cell)} has hours in the legend, but was read as off. {remedy}")
            listing.drop(rows)
        else:
            remedy = "If it is leave, take them out. If it is work, give it a name there."
            context.warn(listing, rows, f"{shown(cell)} was read as work, by its hours in the legend. {remedy}")


def _is_leave(cell: Cell, code: Code, context: Context) -> bool:
    return any(vocabulary.is_only_leave(name) and not context.names.is_job(name) for name in (cell, code.meaning))


def drop_open_shifts(listing: Listing, context: Context) -> None:
    """An export lists the shifts that nobody has taken too: without a name, and with a word like "unassigned"."""
    names = [column for column in listing.columns if names_people(column.heading)]
    if listing.role != "availability" or listing.from_grid or not names or any(all(own.cells) for own in names):
        return

    nameless = [row for row in range(len(listing)) if not any(text(column.cells[row]) for column in names)]
    others = listing.spare()
    rows = [row for row in nameless if any(plain(column.cells[row]) in vocabulary.UNFILLED for column in others)]
    context.warn(listing, rows, "the shift is open, and was left out. If somebody works it, fill in the name.")
    listing.drop(rows)


def warn_of_remarks(listing: Listing, context: Context) -> None:
    """A remark that is nothing but "cancelled" or "off sick" is a status. All other remarks are quiet."""
    if listing.from_grid or not listing.has("start", "end"):
        return

    for column in listing.spare(vocabulary.REMARKS):
        telling = {cell for cell in column.distinct() if _is_a_status(cell, listing.role, context)}
        if rows := [row for row, cell in enumerate(column.cells) if cell in telling]:
            said = f"{column.heading} is {shown(column.cells[rows[0]])}"
            remedy = "If it must not be, delete the row, or move that to a column status."
            context.warn(listing, rows, f"{said}, but the row was counted. {remedy}")


def _is_a_status(cell: Cell, role: str, context: Context) -> bool:
    if plain(cell) in vocabulary.VOID:
        return True
    is_leave = vocabulary.is_only_leave(cell) and vocabulary.says_away(cell)
    return role == "availability" and is_leave and not context.names.is_job(cell)
