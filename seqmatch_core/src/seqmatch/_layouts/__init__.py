"""From sheets as people keep them to the plain tables of a roster."""

from seqmatch._layouts.roster import record_from_sheets
from seqmatch._layouts.sheet import RosterSheet

__all__ = ["RosterSheet", "record_from_sheets"]
