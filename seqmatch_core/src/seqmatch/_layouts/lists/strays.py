"""Rows and columns that lack the usual heading, or that stand in a grid without being part of it."""

from collections import Counter
from collections.abc import Callable
from itertools import groupby, takewhile

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies, names_people, shown
from seqmatch._layouts.basics.days import is_dated
from seqmatch._layouts.basics.hours import is_clock
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, plain
from seqmatch._layouts.lists.shift_cells import is_off, is_shift
from seqmatch._tables import Cell, text


def find_names(listing: Listing, context: Context) -> None:
    """Workers or jobs under a heading that we do not know, and one that only a title names."""
    if listing.role == "demand":
        if listing.from_grid and not listing.has("job"):
            jobs = [job for title in listing.titles if (job := context.names.job_in_title(title))]
            if jobs:
                listing.put("job", jobs[:1] * len(listing))
        if not listing.has("job"):
            _find_column(listing, "job", context.names.is_job, context)
        return

    if listing.has("entry") or any(
        column.field == "worker" or names_people(column.heading) for column in listing.columns
    ):
        return
    _find_column(listing, "worker", context.names.has_workers, context)
    if not listing.has("worker") and context.names.is_whole_name(listing.titles[-1]):
        listing.put("worker", listing.titles[-1:] * len(listing))


def _find_column(listing: Listing, field: str, is_one: Callable[[Cell], bool], context: Context) -> None:
    """Give the field to the first spare column in which most cells are such names."""
    for column in listing.spare():
        cells = column.distinct()
        if 2 * sum(map(is_one, cells)) > len(cells):
            context.report.note(f"{listing.source.name}: read {column.heading!r} as {field}.")
            column.field = field
            listing.put(field, column.cells)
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
    """A name on two rows of a grid, with nothing to tell them apart, may be two people, or a job at two sites."""
    is_demand = listing.role == "demand"
    names = listing.column("job" if is_demand else "worker")
    if names is None or not listing.from_grid or listing.role == "absence":
        return
    others = [column for column in listing.columns if column.field in ("date", "week", "slot", "shift", "start", "end")]
    others += [column for column in listing.spare() if is_demand or identifies(column.heading)]

    def key(row: int) -> tuple[Cell, ...]:
        return folded(names.cells[row]), *(column.cells[row] for column in others)

    rows = list(range(0, len(listing), listing.cells_a_row))
    if not is_demand:  # a split shift may take two rows on end
        rows = [next(run) for _, run in groupby(rows, key=key)]
    counts = Counter(map(key, rows))
    is_known = context.names.is_job if is_demand else context.names.is_worker
    if twice := [row for row in rows if counts[key(row)] > 1 and is_known(names.cells[row])]:
        outcome = (
            "which were added up. If they are two jobs, name them apart"
            if is_demand
            else "read as one person's. If they are two, add their IDs"
        )
        context.warn(listing, twice, f"{shown(names.cells[twice[0]])} has several rows, {outcome}.")


def warn_of_rows_above(listing: Listing, context: Context) -> None:
    """Rows above the header are taken for a title, unless they have a name and a time."""
    if listing.caption is not None or listing.from_grid:
        return
    source = listing.source
    for number, row in takewhile(
        lambda pair: pair[0] < listing.header_number, zip(source.numbers, source.rows, strict=True)
    ):
        has_time = any(is_clock(cell) or is_dated(cell) or is_shift(cell, context) for cell in row)
        if has_time and any(context.names.is_worker(cell) or context.names.is_job(cell) for cell in row):
            remedy = "If it counts, move it below the header."
            context.report.warn(f"{source.name}, row {number} stands above the header, and was not used. {remedy}")
            return
