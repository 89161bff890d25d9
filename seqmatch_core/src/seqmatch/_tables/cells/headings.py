"""What people call columns and tables, without case, spaces or punctuation.

Our own word comes first, then the others from the likeliest down.
"""

import re
from collections.abc import Iterable

from seqmatch._tables.schema import SCHEMA, SETTINGS, ColumnSchema, TableSchema

_PERIOD = ColumnSchema(
    name="period",
    type="text",
    help="In an edge table or its plan, the graph that a row belongs to.",
    example="1",
    other_names="time slot, slot, periode, graph, t, step, interval, time, shift, day, date",
)
_ALL_COLUMNS = [*(column for table in SCHEMA.values() for column in table.columns), *SETTINGS.values(), _PERIOD]


def _spellings(declared: Iterable[ColumnSchema | TableSchema]) -> dict[str, tuple[str, ...]]:
    found: dict[str, tuple[str, ...]] = {}
    for each in declared:
        names = re.sub(r"[ _-]", "", f"{each.name},{each.other_names}").split(",")
        found[each.name] = tuple(dict.fromkeys([*found.get(each.name, ()), *filter(None, names)]))
    return found


COLUMNS = _spellings(_ALL_COLUMNS)
TABLES = _spellings(table for table in SCHEMA.values() if table.name not in ("absence", "shifts"))
"""A sheet of shifts is availability, but beside contracts. Time off goes by too many names to list."""
LENGTHS = frozenset(column.name for column in _ALL_COLUMNS if column.type == "length")
"""The columns whose heading may give a unit."""
