"""The one table layer: from cells, wherever they come from, to rosters, edge tables and plans."""

from seqmatch._tables.edges import edges_from_rows, read_edge_table
from seqmatch._tables.plans import plan_from_rows, read_plan_table, time_on_timeline
from seqmatch._tables.roster import read_roster, roster_from_rows
from seqmatch._tables.table import Table
from seqmatch._tables.words import roster_table_named

__all__ = [
    "Table",
    "edges_from_rows",
    "plan_from_rows",
    "read_edge_table",
    "read_plan_table",
    "read_roster",
    "roster_from_rows",
    "roster_table_named",
    "time_on_timeline",
]
