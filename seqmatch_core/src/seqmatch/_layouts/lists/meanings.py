"""Titles and keys that give a sheet's numbers another meaning than the one in which they are read."""

import re

from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.sheet import keys_in
from seqmatch._layouts.basics.vocabulary import folded, words_in

_HOURS_OF_WORK = re.compile(r"\b(labou?r|man|staff|person|worker)[ -]?(hours|hrs)\b|\bhours (required|needed)\b")
_VOLUMES = frozenset([
    "parcels", "units", "orders", "cases", "pallets", "items", "calls", "customers", "footfall", "patients", "sales",
    "transactions", "volume", "volumes",
])  # fmt: skip
_PEOPLE = frozenset([
    "staff", "staffing", "people", "heads", "headcount", "workers", "nurses", "agents", "cover", "required", "needed",
])  # fmt: skip
_LOW_LEVEL = re.compile(
    r"\b[1-9] ?[=:] ?(can ?not|can.t|no\b|not\b|none|un(able|trained)|(in |needs )?training|trainee|learn|supervis)"
)


def warn_of_other_units(listing: Listing, context: Context) -> None:
    """A grid of demand under a title like "Labour hours" or "Parcels per hour" does not count people."""
    for title in listing.titles if listing.from_grid else ():
        said = {word for word in words_in(title) if not context.names.is_job(word)}
        is_a_volume = said & _VOLUMES and not said & _PEOPLE and not context.names.job_in_title(title)
        if is_a_volume or _HOURS_OF_WORK.search(folded(title)):
            context.report.warn(
                f"{listing.source.name} has the title {shown(title)}, but its numbers were read as people. "
                "If they are, change the title. If not, turn them into headcounts."
            )
            return


def warn_of_low_levels(listing: Listing, context: Context) -> None:
    """A key like "1 = in training" beside the skills."""
    for index, cell in keys_in(listing.source):
        if _LOW_LEVEL.search(folded(cell)):
            context.report.warn(
                f"{listing.source.where(index)} says {shown(cell)}, but every level above 0 was read as able. "
                "Write 0 for whoever cannot do the job alone, and delete the key."
            )
            return
