"""The tables of a roster, and the columns of each. `cells/headings.py` has the other names that people give them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from seqmatch._tables.cells.from_python import table_of
from seqmatch._tables.cells.table import Table
from seqmatch._tables.times.column import DATE_FIELDS


@dataclass(frozen=True)
class Fields:
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    """The optional columns that are rules."""

    @property
    def of_a_tuple(self) -> list[str]:
        """What the cells of a tuple from Python mean."""
        return [*self.required, *(field for field in self.optional if field not in DATE_FIELDS)]


FIELDS = {
    "skills": Fields(required=("worker", "job"), optional=("cost",)),
    "demand": Fields(
        required=("job", "start", "end"), optional=("headcount", *DATE_FIELDS), rules=("priority", "spare")
    ),
    "availability": Fields(required=("worker", "start", "end"), optional=DATE_FIELDS, rules=("break",)),
    "absence": Fields(required=("worker", "start", "end"), optional=DATE_FIELDS),
    "pins": Fields(required=("worker", "job", "start", "end"), optional=DATE_FIELDS),
    "workers": Fields(required=("worker",), optional=("change_cost",), rules=("call_cost",)),
    "jobs": Fields(
        required=("job",),
        optional=("change_cost",),
        rules=("shortest", "longest", "rest", "most", "group", "location", "priority"),
    ),
    "boundaries": Fields(required=("time", "weight"), optional=("date",)),
    "minimum": Fields(required=("start", "end", "size"), optional=DATE_FIELDS),
    "travel": Fields(required=("from", "to", "length")),
    "breaks": Fields(required=("worker", "length", "earliest", "latest"), optional=DATE_FIELDS),
}
"""`breaks` has two more shapes, which are in `rules/breaks.py`."""

RULE_TABLES = ("travel", "breaks")
FIXED_BREAK = ("worker", "start", "end")


def tables_from_rows(given: Mapping[str, Any]) -> dict[str, Table]:
    """The tables of a roster from Python's tuples, dicts or data frames."""
    return {name: _table(name, rows) for name, rows in given.items()}


def _table(name: str, given: Any) -> Table:
    rows = list(given) if isinstance(given, Iterator) else given
    is_fixed_breaks = (
        name == "breaks"
        and isinstance(rows, list | tuple)
        and all(isinstance(row, list | tuple) and len(row) == len(FIXED_BREAK) for row in rows)
    )
    return table_of(name, rows, FIXED_BREAK if is_fixed_breaks else FIELDS[name].of_a_tuple)
