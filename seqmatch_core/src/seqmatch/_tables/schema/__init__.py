"""Every table and column of a roster, declared once.

The readers, the writers, the forms of the app and the reference in `docs/files.md` all follow from these.
"""

from collections.abc import Mapping
from types import MappingProxyType

from seqmatch._tables.schema import roster, rotas, rules, settings
from seqmatch._tables.schema.declaring import ColumnSchema, TableSchema

_TABLES = (
    roster.SKILLS,
    roster.DEMAND,
    roster.AVAILABILITY,
    roster.ABSENCE,
    roster.PINS,
    roster.WORKERS,
    roster.JOBS,
    roster.BOUNDARIES,
    roster.MINIMUM,
    rules.TRAVEL,
    rules.BREAKS,
    rules.LIMITS,
    rules.STINT_COSTS,
    rules.PRESENCE,
    rotas.CONTRACTS,
    rotas.SHIFTS,
    settings.SETTINGS_TABLE,
)

SCHEMA: Mapping[str, TableSchema] = MappingProxyType({table.name: table for table in _TABLES})
"""The tables of a roster, by name and in the order in which they are written."""
SETTINGS: Mapping[str, ColumnSchema] = MappingProxyType(settings.SETTINGS)
"""What the rows of the table `settings` may name."""

__all__ = ["SCHEMA", "SETTINGS", "ColumnSchema", "TableSchema"]
