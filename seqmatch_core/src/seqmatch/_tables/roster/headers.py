"""Finding the columns of a roster's tables."""

from collections.abc import Mapping

from seqmatch._errors import listed
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header, is_empty
from seqmatch._tables.cells.values import text
from seqmatch._tables.roster.fields import FIELDS, RULE_TABLES
from seqmatch._tables.roster.presence import with_hours
from seqmatch._tables.roster.skills import Skills, read_skills

_REQUIRED = ("skills", "demand")
_OWN_READER = ("skills", "breaks")
"""These come in several shapes."""


def open_tables(
    name: str, tables: Mapping[str, Table], report: Report, rules: bool
) -> tuple[Skills, dict[str, Columns]]:
    """The skills, and the columns of every other table but breaks. Stops unless there are skills and demand."""
    for missing in [table for table in _REQUIRED if table not in tables]:
        fields = listed(FIELDS[missing].required)
        report.fault(name, f"there is no {missing} table. Add {missing}.csv, or a sheet {missing}, with {fields}.")

    found = {}
    for kind in FIELDS:
        is_read = kind in tables and kind not in _OWN_READER and (rules or kind not in RULE_TABLES)
        if is_read and (columns := _columns(kind, tables[kind], report)) is not None:
            found[kind] = columns

    demand = found.get("demand")
    skills = read_skills(tables["skills"], report, _demanded(demand)) if "skills" in tables else Skills()
    for columns in (skills.columns, demand):
        if columns is not None and not len(columns):
            report.fault(columns.table.name, "it is empty below its header. Add at least one row.")
    if not skills.columns or not demand:
        report.stop_if_faulty()
    return skills, found


def says_nothing(table: Table, report: Report) -> bool:
    """Whether an optional table is empty, which gets a warning."""
    if empty := is_empty(table):
        report.warn(f"{table.name} is empty, and was not used. Fill it in, or delete it.")
    return empty


def _columns(kind: str, table: Table, report: Report) -> Columns | None:
    fields = FIELDS[kind]
    if kind != "demand" and says_nothing(table, report):
        return None
    if kind in ("workers", "jobs"):
        return _by_name(kind, table, report)

    columns = Columns.of(table, report, fields.required, fields.optional)
    if columns is None:
        return None
    for field in fields.rules:  # claimed, so that they cannot make a table unreadable
        columns.claim(field)
    if kind == "demand":
        columns.claim("skill")
    return with_hours(columns) if kind == "availability" else columns


def _by_name(kind: str, table: Table, report: Report) -> Columns | None:
    """The table of workers or of jobs. One with none of our columns is only a list, and cannot be at fault."""
    fields = FIELDS[kind]
    optional = [*fields.optional, *fields.rules]
    header = find_header(table, fields.required, optional)
    if any(table.has_columns(field) for field in fields.optional) or header.columns.keys() - fields.required:
        return Columns.of(table, report, fields.required, optional)

    listing = Columns.of(table, Report(), fields.required, optional)
    if listing is None:
        report.warn(f"{table.name} has no column {fields.required[0]}, and was not used. Add one, or rename the table.")
        return None
    if len(listing.found) > len(fields.required):  # a misspelt heading
        return Columns.of(table, report, fields.required, optional)
    listing.report = report
    return listing


def _demanded(demand: Columns | None) -> set[str]:
    cells = [] if demand is None else demand.cells("job") + demand.cells("skill")
    return {text(cell).casefold() for cell in cells} - {""}
