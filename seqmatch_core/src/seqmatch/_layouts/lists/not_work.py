"""Hours in a rota that nobody works: a code of leave with paid hours, or an open shift."""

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
    """An export lists the shifts that nobody has taken too: a word like "unassigned" is the name, or stands by none."""
    names = [column for column in listing.columns if names_people(column.heading)]
    if listing.role != "availability" or listing.from_grid or not names:
        return

    workers = listing.cells("worker")
    unfilled = {cell for cell in set(workers) if folded(cell).replace(" ", "") in vocabulary.UNFILLED}
    unfilled = {cell for cell in unfilled if not context.names.is_worker(cell)}
    rows = [row for row, cell in enumerate(workers) if cell in unfilled] if unfilled else []
    if not any(all(column.cells) for column in names):
        nameless = [row for row in range(len(listing)) if not any(text(column.cells[row]) for column in names)]
        others = listing.spare()
        rows += [row for row in nameless if any(plain(column.cells[row]) in vocabulary.UNFILLED for column in others)]
    context.warn(listing, rows, "the shift is open, and was left out. If somebody works it, fill in the name.")
    listing.drop(rows)
