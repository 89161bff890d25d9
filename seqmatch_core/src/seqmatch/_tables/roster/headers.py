"""Finding the columns of a roster's tables."""

from collections.abc import Mapping

from seqmatch._errors import listed
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header, is_empty
from seqmatch._tables.roster.attendance import with_hours
from seqmatch._tables.schema import SCHEMA, TableSchema

_OWN_READER = ("skills", "breaks")
"""These come in several shapes."""
_MAY_BE_SOMETHING_ELSE = ("workers", "jobs", "limits", "stint_costs", "presence", "contracts", "settings")
"""Workbooks have sheets of these names for other purposes. One with none of our columns cannot be at fault."""
_ONLY_BESIDE_OTHERS = {"jobs": ("rate", "stream", "share"), "demand": ("volume",), "availability": ("cost", "break")}
"""Whether these columns mean what they seem to depends on other tables."""


def open_tables(name: str, tables: Mapping[str, Table], report: Report, rules: bool) -> dict[str, Columns]:
    """The columns of every table but skills and breaks."""
    for missing in [table for table in SCHEMA.values() if table.required and table.name not in tables]:
        advice = f"Add {missing.name}.csv, or a sheet {missing.name}, with {listed(missing._required)}."
        report.fault(name, f"there is no {missing.name} table. {advice}")

    found = {}
    for kind, declared in SCHEMA.items():
        is_read = kind in tables and kind not in _OWN_READER and (rules or not declared.rule)
        if is_read and (columns := _columns(declared, tables[kind], report)) is not None:
            found[kind] = columns

    if "contracts" not in found and "shifts" in found:
        shifts = found.pop("shifts")
        if found.setdefault("availability", shifts) is not shifts:
            report.warn(f"{shifts.table.name} was not used: beside availability, shifts count only with contracts.")
    if "availability" in found:
        found["availability"].claim("cost" if "contracts" in found else "break")
    return found


def says_nothing(table: Table, report: Report) -> bool:
    """Whether an optional table is empty, which gets a warning."""
    if empty := is_empty(table):
        report.warn(f"{table.name} is empty, and was not used. Fill it in, or delete it.")
    return empty


def _columns(declared: TableSchema, table: Table, report: Report) -> Columns | None:
    if not declared.required and says_nothing(table, report):
        return None
    optional = [name for name in declared._optional if name not in _ONLY_BESIDE_OTHERS.get(declared.name, ())]
    if declared.name in _MAY_BE_SOMETHING_ELSE:
        return _if_ours(declared, optional, table, report)

    # The others are claimed afterwards, so that they cannot make a table unreadable.
    in_the_header = [name for name in optional if name == "headcount" or declared[name].type == "day"]
    columns = Columns.of(table, report, declared._required, in_the_header)
    if columns is None:
        return None
    for name in optional:
        if name not in in_the_header:
            columns.claim(name)
    return with_hours(columns) if declared.name in ("availability", "shifts") else columns


def _if_ours(declared: TableSchema, optional: list[str], table: Table, report: Report) -> Columns | None:
    if not declared._required:  # contracts may be one row for all, without a column of workers
        return _of_any_columns(optional, table, report)

    required = declared._required
    named = find_header(table, required, optional).columns.keys()
    has_a_setting = "change_cost" in optional and (named - required or table.has_columns("change_cost"))
    tried = Columns.of(table, Report(), required, optional)
    if tried is None and not has_a_setting:
        lacking = listed(name for name in required if name not in named)
        report.warn(f"{table.name} has no column {lacking}, and was not used. Add one, or rename the table.")
        return None
    if tried is not None and len(tried.found) == 1:  # only a list of names
        tried.report = report
        return tried
    return Columns.of(table, report, required, optional)


def _of_any_columns(names: list[str], table: Table, report: Report) -> Columns | None:
    terms = [name for name in names if name != "worker" and table.has_columns(name)]
    if not terms:
        report.warn(f"{table.name} has none of the columns {listed(names[1:])}, and was not used. Add one.")
        return None
    return Columns.of(table, report, terms[:1], [name for name in names if name != terms[0]])
