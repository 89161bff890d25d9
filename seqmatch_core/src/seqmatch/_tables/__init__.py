"""The one table layer: from cells, wherever they come from, to rosters, edge tables and plans."""

from seqmatch._tables.edges import edge_table_record, edges_from_rows
from seqmatch._tables.plans import plan_from_rows, read_plan_table, time_on_timeline
from seqmatch._tables.roster import roster_from_rows, roster_record
from seqmatch._tables.table import Table
from seqmatch._tables.words import roster_table_named

__all__ = [
    "Table",
    "edge_table_record",
    "edges_from_rows",
    "plan_from_rows",
    "read_plan_table",
    "roster_from_rows",
    "roster_record",
    "roster_table_named",
    "time_on_timeline",
]
