"""Rows and columns that lack the usual heading, or that stand in a grid without being part of it."""

from collections import Counter
from itertools import groupby

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies, names_people, shown
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, plain
from seqmatch._layouts.lists.shifts import is_off, is_shift
from seqmatch._tables import Cell, text


def find_names(listing: Listing, context: Context) -> None:
    """Workers under a heading that we do not know, and a job that only the title of its grid names."""
    if listing.role == "demand":
        if listing.from_grid and not listing.has("job"):
            jobs = [job for title in listing.titles if (job := context.names.job_in_title(title))]
            if jobs:
                listing.put("job", jobs[:1] * len(listing))
        return

    if listing.has("entry") or any(
        column.field == "worker" or names_people(column.heading) for column in listing.columns
    ):
        return
    for column in listing.spare():
        cells = column.distinct()
        if 2 * sum(map(context.names.has_workers, cells)) > len(cells):
            context.report.note(f"{listing.source.name}: read {column.heading!r} as worker.")
            column.field = "worker"
            listing.put("worker", column.cells)
            return


def drop_stray_rows(listing: Listing, context: Context) -> None:
    """In a rota of shifts, a row without a worker and without a shift: counts, remarks, or the day's jobs."""
    entry = listing.column("entry")
    if entry is None or listing.role != "availability" or not listing.has("worker"):
        return
    shifts = {cell for cell in entry.distinct() if is_shift(cell, context)}
    if not shifts:
        return

    names = listing.cells("worker")
    width = listing.cells_a_row
    strays: list[int] = []
    for first in range(0, len(listing), width):
        cells = [cell for cell in entry.cells[first : first + width] if text(cell)]
        if context.names.is_worker(names[first]) or not cells or shifts.intersection(cells):
            continue
        is_count = all(text(cell).replace(".", "").isdigit() for cell in cells)
        if not is_count and text(names[first]) and all(is_off(cell, context) for cell in cells):
            continue
        strays += range(first, first + width)
        if not is_count and plain(names[first]) not in vocabulary.REMARKS:
            remedy = "If it bears on the plan, write it as hours, or in a sheet pins or time off."
            context.warn(listing, [first], f"the row with {shown(cells[0])} has no shifts, and was not used. {remedy}")
    listing.drop(strays)


def warn_of_namesakes(listing: Listing, context: Context) -> None:
    """One name on two rows of a rota, far apart and with nothing to tell them apart, may be two people."""
    worker = listing.column("worker")
    if worker is None or not listing.from_grid or listing.role != "availability":
        return
    others = [column for column in listing.columns if column.field in ("date", "week", "shift", "start")]
    parts = [column for column in listing.spare() if identifies(column.heading)]
    if parts or len(set(worker.cells[: listing.cells_a_row])) > 1:
        return

    def key(row: int) -> tuple[Cell, ...]:
        return folded(worker.cells[row]), *(column.cells[row] for column in others)

    runs = [next(rows) for _, rows in groupby(range(0, len(listing), listing.cells_a_row), key=key)]
    counts = Counter(map(key, runs))
    if rows := [row for row in runs if counts[key(row)] > 1 and context.names.is_worker(worker.cells[row])]:
        name = shown(worker.cells[rows[0]])
        context.warn(listing, rows, f"{name} has several rows, read as one person's. If they are two, add their IDs.")
