"""From sheets in any layout to a record. A layout plugin turns them into plain tables; the core reads those."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from seqmatch._errors import InputError
from seqmatch._model.record import InstanceRecord
from seqmatch._plugins.registry import Registry
from seqmatch._public.layouts import Arrangement, RosterSheet
from seqmatch._tables import SCHEMA, Report, Table, roster_record, roster_table_named, tables_from_rows
from seqmatch._tables.cells.remarks import locate

_NO_PLUGIN = "Grids and other layouts need the plugin seqmatch-formats, which is not installed."
_SEE_THE_MAPPING = (
    "If a sheet was misread, say how it is laid out in a mapping: `seqmatch convert ROSTER NAME.mapping.toml` "
    "writes the one that was used, and --mapping takes it."
)


@dataclass(kw_only=True)
class LayoutSource:
    """The plugins that know layouts, and the mapping that the user gave."""

    registry: Registry = field(default_factory=lambda: Registry(kinds=["layout"]))
    mapping: str = ""
    mapping_name: str = "The mapping"


class PlainTables:
    """The plain tables of some sheets. `hints` are the keywords of `roster_record`."""

    def __init__(self, name: str, sheets: Sequence[RosterSheet], layouts: LayoutSource, hints: dict[str, Any]) -> None:
        self.name = name
        self.by_title = {sheet.title: sheet.table for sheet in sheets}
        self.arrangement = arrangement = _arranged(name, sheets, layouts, hints)
        self.tables, self.report = (arrangement.tables, arrangement.report) if arrangement else _by_title(sheets)
        self.hints: dict[str, Any] = hints | ({"date_order": arrangement.date_order} if arrangement else {})

    def record(self) -> InstanceRecord:
        self.report.stop_if_faulty()
        said = self.report
        record = roster_record(self.name, self.tables, notes=said.notes, warnings=said.warnings, **self.hints)
        record["warnings"] = locate(record["warnings"], self.by_title)
        return record

    def refusal(self, error: InputError, can_be_mapped: bool) -> InputError:
        """The error, with a word on what could mend a sheet that was misread."""
        if self.arrangement and (self.arrangement.is_plain or not can_be_mapped):
            return error
        joint = "\n" if "\n" in str(error) else " "
        return InputError(f"{error}{joint}{_SEE_THE_MAPPING if self.arrangement else _NO_PLUGIN}")


def record_from_rows(given: Mapping[str, Any], *, day_start: Any, date_order: str | None) -> InstanceRecord:
    """From Python's values. Tuples, and dicts with our own names, are taken literally. The rest may be any layout."""
    given = {name: list(rows) if isinstance(rows, Iterator) else rows for name, rows in given.items()}
    tables = tables_from_rows(given)
    literal = {name: table for name, table in tables.items() if _is_literal(name, given[name], table)}
    hints: dict[str, Any] = {"day_start": day_start, "date_order": date_order, "rules": True}
    if len(literal) == len(tables):
        record = roster_record("The roster", tables, **hints)
        record["warnings"] = locate(record["warnings"], tables)
        return record

    plain = PlainTables(
        "The roster", [RosterSheet(title=name, table=tables[name]) for name in tables], LayoutSource(), hints
    )
    plain.tables |= literal
    try:
        return plain.record()
    except InputError as error:
        raise plain.refusal(error, can_be_mapped=False) from None


def _is_literal(name: str, given: Any, table: Table) -> bool:
    own = {column.name for column in SCHEMA[name].columns}
    required = {column.name for column in SCHEMA[name].columns if column.required}
    is_a_frame = hasattr(given, "columns") or hasattr(given, "to_pydict")
    return not is_a_frame and required <= set(table.rows[0]) <= own


def _arranged(
    name: str, sheets: Sequence[RosterSheet], given: LayoutSource, hints: dict[str, Any]
) -> Arrangement | None:
    """None without a plugin that arranges sheets."""
    layouts = list(given.registry.available("layout").values())
    arranger = next((layout for layout in layouts if hasattr(layout, "arrange")), None)
    if arranger is None:
        if given.mapping:
            raise InputError(f"{given.mapping_name} cannot be used. {_NO_PLUGIN}")
        return None

    proposers = [layout for layout in layouts if hasattr(layout, "propose")]
    arrangement: Arrangement = arranger.arrange(
        name,
        sheets,
        mapping=given.mapping,
        mapping_name=given.mapping_name,
        proposals=[text for layout in proposers for sheet in sheets if (text := layout.propose(sheet))],
        date_order=hints["date_order"],
        rules=hints["rules"],
    )
    return arrangement


def _by_title(sheets: Sequence[RosterSheet]) -> tuple[dict[str, Table], Report]:
    """The sheets that have the name of a plain table."""
    tables: dict[str, Table] = {}
    report = Report()
    for sheet in sheets:
        own = sheet.title.strip().casefold()
        table = own if own in SCHEMA else roster_table_named(sheet.title)
        if table is None or table in tables:
            report.warn(f"{sheet.table.name} was not used. {_NO_PLUGIN}")
        elif sheet.fault:
            raise InputError(sheet.fault)
        else:
            tables[table] = sheet.table
            if sheet.struck:
                report.warn(f"{sheet.table.name} has strike-through, which was read like any text. {_NO_PLUGIN}")
    return tables, report
