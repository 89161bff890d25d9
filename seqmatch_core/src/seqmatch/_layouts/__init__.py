"""From sheets as people keep them to the plain tables of a roster."""

from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.roster import record_from_rows, record_from_sheets

__all__ = ["RosterSheet", "record_from_rows", "record_from_sheets"]
