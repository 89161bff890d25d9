"""What a plugin needs to read cells as the core does. `docs/layouts.md` describes each name."""

from seqmatch._errors import did_you_mean, listed
from seqmatch._public.layouts import LedgerEntry, SheetBlock
from seqmatch._tables import Cell, CellError, Report, Stamp, Unreadable, length, number, stamp, text, why_it_matters
from seqmatch._tables.cells.remarks import Place, locate
from seqmatch._tables.cells.values import column_letters, column_position
from seqmatch._tables.cells.words import ABLE, NO, UNABLE, YES, misspells, plain, rank, unit_of

__all__ = [
    "ABLE",
    "NO",
    "UNABLE",
    "YES",
    "Cell",
    "CellError",
    "LedgerEntry",
    "Place",
    "Report",
    "SheetBlock",
    "Stamp",
    "Unreadable",
    "column_letters",
    "column_position",
    "did_you_mean",
    "length",
    "listed",
    "locate",
    "misspells",
    "number",
    "plain",
    "rank",
    "stamp",
    "text",
    "unit_of",
    "why_it_matters",
]
