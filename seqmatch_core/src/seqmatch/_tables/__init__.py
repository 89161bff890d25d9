"""The one table layer: cells in, records out. The other floors import from here alone.

Its parts, each of which imports only those before it: `schema`, `cells`, `times`, `unused` (columns), `roster`,
`rules`; then `opened`, `stated_rules` and `record` for a whole roster, `writing` for the way back, `edges` for an edge
table, and `plans`.
"""

from seqmatch._tables.cells import words
from seqmatch._tables.cells.from_python import table_of
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import Cell, CellError, Unreadable, number, text
from seqmatch._tables.cells.words import roster_table_named
from seqmatch._tables.edges import edge_table_record, edges_from_rows
from seqmatch._tables.plans.table import plan_from_rows, read_plan_table
from seqmatch._tables.plans.typed import length_on_timeline, time_on_timeline
from seqmatch._tables.record import roster_record
from seqmatch._tables.roster.from_python import tables_from_rows
from seqmatch._tables.schema import SCHEMA, SETTINGS, ColumnSchema, TableSchema
from seqmatch._tables.times.calendar_words import WEEKDAYS
from seqmatch._tables.times.lengths import length
from seqmatch._tables.times.stamps import Stamp, stamp
from seqmatch._tables.unused.judging import why_it_matters
from seqmatch._tables.writing.cells import plain_tables, time_cell

__all__ = [
    "SCHEMA",
    "SETTINGS",
    "WEEKDAYS",
    "Cell",
    "CellError",
    "ColumnSchema",
    "Report",
    "Stamp",
    "Table",
    "TableSchema",
    "Unreadable",
    "edge_table_record",
    "edges_from_rows",
    "find_header",
    "length",
    "length_on_timeline",
    "number",
    "plain_tables",
    "plan_from_rows",
    "read_plan_table",
    "roster_record",
    "roster_table_named",
    "stamp",
    "table_of",
    "tables_from_rows",
    "text",
    "time_cell",
    "time_on_timeline",
    "why_it_matters",
    "words",
]
