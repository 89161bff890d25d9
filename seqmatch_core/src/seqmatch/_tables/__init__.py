"""The one table layer: from cells, wherever they come from, to rosters, edge tables and plans."""

from seqmatch._tables.cells import words
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import Cell, CellError, Unreadable, number, text
from seqmatch._tables.cells.words import roster_table_named
from seqmatch._tables.edges import edge_table_record, edges_from_rows
from seqmatch._tables.plans.table import plan_from_rows, read_plan_table, time_on_timeline
from seqmatch._tables.roster.record import roster_from_rows, roster_record
from seqmatch._tables.times.stamps import Stamp, stamp

__all__ = [
    "Cell",
    "CellError",
    "Stamp",
    "Table",
    "Unreadable",
    "edge_table_record",
    "edges_from_rows",
    "find_header",
    "number",
    "plan_from_rows",
    "read_plan_table",
    "roster_from_rows",
    "roster_record",
    "roster_table_named",
    "stamp",
    "text",
    "time_on_timeline",
    "words",
]
