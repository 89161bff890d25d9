"""Finding the columns of volumes and rates, and reading shares."""

import re

from seqmatch._tables.cells import values, words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell, CellError, text

_PER_HOUR = re.compile(r"\w+(per|an|a)(person|man|staff|labour|labor|worker)?(hour|hr|h)")
"""A heading like "Parcels per person-hour"."""
_MONEY = frozenset(["cost", "pay", "wage", "price", "salary", "charge"])
_LARGEST_SHARE = 5
"""A job may handle each piece more than once. But a larger number is a percentage without its sign."""


def could_have_rates(jobs: Columns) -> bool:
    return any(words.rank("rate", heading) is not None or _is_a_rate(heading) for heading in jobs.headings)


def _is_a_rate(heading: str) -> bool:
    return bool(_PER_HOUR.fullmatch(words.plain(heading.replace("/", "per")))) and _MONEY.isdisjoint(
        words.parts(heading)
    )


def claim_rate(jobs: Columns) -> bool:
    rates = [column for column in jobs.unused() if _is_a_rate(jobs.headings[column])]
    if len(rates) == 1:
        jobs.found["rate"] = rates[0]
        jobs.report.note(f"{jobs.table.name}: read {jobs.headings[rates[0]]!r} as rate.")
    return jobs.claim("rate")


def claim_volume(demand: Columns, has_rates: bool) -> bool:
    """Without any rate, only our own heading is sure to mean a volume."""
    is_named = any(words.rank("volume", heading) == 0 for heading in demand.headings)
    return (has_rates or is_named) and demand.claim("volume")


def read_shares(jobs: Columns) -> list[float]:
    heading = jobs.heading("share")
    in_percent = "%" in heading or "percent" in heading.casefold()
    mark = jobs.mark(jobs.cells("share"))

    def share(cell: Cell) -> float:
        written = text(cell)
        if written.casefold() in words.NOTHING:
            return 1.0
        number = values.number(written.rstrip("% "), mark)
        # A spreadsheet stores the 30% that it shows as 0.3, whatever the heading says.
        number /= 100 if written.endswith("%") or (in_percent and number > 1) else 1
        if not 0 <= number <= _LARGEST_SHARE:
            raise CellError("is no share of a volume. Write it like 0.3 or 30%.")
        return number

    return jobs.read("share", share, 1.0)
