"""A row of demand that was entered twice, and so would count twice."""

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Listing, first_rows
from seqmatch._tables import text


def find_repeated_rows(listing: Listing, context: Context) -> None:
    """With the same ID it is one row. Without IDs, two equal rows may as well ask for two people."""
    if listing.role != "demand" or listing.from_grid or not listing.has("job"):
        return

    rows = list(zip(*(column.cells for column in listing.columns), strict=True))
    if len(set(rows)) == len(rows):
        return
    firsts = first_rows(rows)
    repeats = [row for row, cells in enumerate(rows) if firsts[cells] != row]

    def which(found: list[int]) -> str:
        first = listing.origins[firsts[rows[found[0]]]]
        return f"this row for {shown(listing.cells('job')[found[0]])} repeats row {first}"

    ids = listing.spare(vocabulary.ROW_ID)
    same = [row for row in repeats if any(text(column.cells[row]) for column in ids)]
    if others := sorted({*repeats} - {*same}):
        context.warn(
            listing, others, f"{which(others)}, and the two were added up. Delete one, or raise its headcount."
        )
    if same:
        context.warn(listing, same, f"{which(same)} with the same ID, and was left out. Delete it, or give it another.")
        listing.drop(same)
