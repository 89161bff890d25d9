"""A time zone that stands in a heading, as in "Start (UTC)"."""

import re

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.listing import Column, Listing

_ZONE = re.compile(r"[(\[]((?:UTC|GMT)(?: ?[+-][\d:]+)?|[A-Z]{1,2}[SDE]T|[ECMP]T|[A-Z][a-z]+/[A-Z][a-z]\w+)[)\]]")


def find_zone_in_heading(listing: Listing, context: Context) -> None:
    """It becomes a column of zones."""
    start = listing.column("start")
    found = _ZONE.search(start.heading) if start else None
    if found and not listing.spare(vocabulary.ZONE):
        listing.columns.append(Column(heading="time zone", cells=[found[1]] * len(listing)))
