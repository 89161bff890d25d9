"""A row of demand that was entered twice, and so would count twice."""

from collections.abc import Hashable, Iterable

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Listing, first_rows
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._tables import text


def find_repeated_rows(listing: Listing, context: Context) -> None:
    """With the same ID it is one row. Without IDs, two equal rows may as well ask for two people."""
    if listing.role != "demand" or listing.from_grid or not listing.has("job"):
        return

    telling = [column for column in listing.columns if plain(column.heading) not in vocabulary.REMARKS]
    repeats = _repeats(zip(*(column.cells for column in telling), strict=True))
    ids = next((column.cells for column in listing.spare(vocabulary.ROW_ID)), [None] * len(listing))
    same = {row: first for row, first in repeats.items() if text(ids[row])}
    others = {row: first for row, first in repeats.items() if row not in same}
    _warn(listing, others, ", and the two were added up. Delete one, or raise its headcount.", context)
    _warn(listing, same, " with the same ID, and was left out. Delete it, or give it another.", context)

    if 2 * len(set(ids)) >= len(ids):  # else the IDs are those of kinds of shift
        days = [
            day or text(start).rpartition(" ")[0]
            for day, start in zip(*map(listing.cells, ("date", "start")), strict=True)
        ]
        alike = _repeats(zip(ids, listing.cells("job"), days, strict=True))
        changed = {row: first for row, first in alike.items() if text(ids[row]) and row not in repeats}
        _warn(listing, changed, " by its ID, and both were counted. If it replaces that row, delete that.", context)
    listing.drop(same)


def _repeats(rows: Iterable[Hashable]) -> dict[int, int]:
    """For each row that came before, where it first did."""
    keys = list(rows)
    firsts = first_rows(keys)
    return {row: firsts[key] for row, key in enumerate(keys) if firsts[key] != row}


def _warn(listing: Listing, repeats: dict[int, int], outcome: str, context: Context) -> None:
    if repeats:
        row = min(repeats)
        job = shown(listing.cells("job")[row])
        context.warn(listing, list(repeats), f"this row for {job} repeats row {listing.origins[repeats[row]]}{outcome}")
