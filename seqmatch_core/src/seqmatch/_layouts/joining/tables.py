"""Several lists of one kind, such as a sheet for each week, as one table."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import day_parts
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import folded, plain
from seqmatch._tables import Cell, Table, text


def joined(listings: Sequence[Listing]) -> Table:
    """Columns are matched by what they hold, or else by their headings."""
    if len(listings) == 1:
        return listings[0].table()

    columns: dict[str, Column] = {}
    origins: list[int | str] = []
    for listing in listings:
        _date_every_row(listing, listings)
        for column in listing.columns:
            key = column.field or f"heading {plain(column.heading)}"
            whole = columns.setdefault(key, replace(column, heading=column.field or column.heading, cells=[]))
            if len(whole.cells) <= len(origins):
                whole.cells += [None] * (len(origins) - len(whole.cells)) + column.cells
        origins += map(listing.where, range(len(listing)))
    for column in columns.values():
        column.cells += [None] * (len(origins) - len(column.cells))

    sources = [listing.source for listing in listings]
    source = replace(
        sources[0],
        notes=tuple(note for table in sources for note in table.notes),
        warnings=tuple(warning for table in sources for warning in table.warnings),
    )
    return replace(listings[0], source=source, columns=list(columns.values()), origins=origins, changed=True).table()


def _date_every_row(listing: Listing, listings: Sequence[Listing]) -> None:
    """Beside a list with a column of days, one whose starts hold their days gets that column too."""
    if not listing.has("date") and any(other.has("date") for other in listings):
        listing.put("date", (cell if day_parts(cell) else None for cell in listing.cells("start")))


def check_overlaps(listings: Sequence[Listing], context: Context) -> None:
    """Two lists that both have someone on the same day may be two versions of one, so they are not joined."""
    if len(listings) < 2:
        return
    keys = [_keys(listing, context) for listing in listings]
    for (one, own), (other, others) in combinations(zip(listings, keys, strict=True), 2):
        if shared := own.keys() & others.keys():
            key = min(shared, key=others.__getitem__)
            row = others[key]
            both = f"{shown(_name(other, row))} has this day in {one.where(own[key])} too"
            if one.source is other.source:
                context.warn(other, [row], f"{both}, and both were counted. If they are two weeks, give them dates.")
            else:
                remedy = "Keep one of the two, or give them dates, or titles like Week 1 and Week 2."
                context.report.fault(other.where(row), f"{both}, so either could be the {one.role}. {remedy}")
            return


def _name(listing: Listing, row: int) -> Cell:
    return listing.cells("job" if listing.role == "demand" else "worker")[row]


def _keys(listing: Listing, context: Context) -> dict[tuple[str, object], int]:
    """The first row of each name and day."""
    days = [
        day if text(day) else start for day, start in zip(listing.cells("date"), listing.cells("start"), strict=True)
    ]
    parts = {cell: day_parts(cell) for cell in set(days)}
    keys = {
        cell: replace(found, rest="") if found else cell if listing.has("date") else None
        for cell, found in parts.items()
    }
    return {(folded(_name(listing, row)), keys[days[row]]): row for row in reversed(range(len(listing)))}
