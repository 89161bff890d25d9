"""From sheets in any layout to an instance. A layout plugin turns them into plain tables; the core reads those."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from seqmatch._errors import InputError
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance, instance_of
from seqmatch._public.survey import Arrangement, RosterSheet, Survey
from seqmatch._tables import SCHEMA, Report, Table, roster_record, roster_table_named, tables_from_rows
from seqmatch._tables.cells.remarks import locate

_NO_PLUGIN = "Grids and other layouts need the plugin seqmatch-formats, which is not installed."
_SEE_THE_MAPPING = (
    "If a sheet was misread, say how it is laid out in a mapping: `seqmatch convert ROSTER NAME.mapping.toml` "
    "writes the one that was used, and --mapping takes it."
)


@dataclass(kw_only=True)
class Request:
    """What the caller of `read` asks of `read_sheets`, past the format that stands between them."""

    registry: Registry = field(default_factory=lambda: Registry(kinds=["layout"]))
    mapping: str = ""
    mapping_name: str = "The mapping"
    survey: Survey | None = None
    """Set by `read_sheets`."""


_REQUEST: ContextVar[Request | None] = ContextVar("request", default=None)


@contextmanager
def requesting(request: Request) -> Iterator[None]:
    token = _REQUEST.set(request)
    try:
        yield
    finally:
        _REQUEST.reset(token)


def read_sheets(
    name: str,
    sheets: Iterable[RosterSheet],
    *,
    day_start: Any = None,
    date_order: str | None = None,
    rules: bool = True,
) -> Instance:
    """Build a roster from all the sheets of a workbook, or all the files of a folder. `name` is for messages.

    Each sheet's table and layout are told from its title and its cells, or by the mapping that the user gave to
    `read`. Whatever is left out, and could change the plan, is named in the instance's warnings. With `rules=False`,
    the tables and columns of the rules are left out.
    """
    return _read(name, list(sheets), {}, {"day_start": day_start, "date_order": date_order, "rules": rules})


def instance_from_rows(given: Mapping[str, Any], *, day_start: Any, date_order: str | None) -> Instance:
    """From Python's values. Tuples, and dicts with our own names, are taken literally. The rest may be any layout."""
    given = {name: list(rows) if isinstance(rows, Iterator) else rows for name, rows in given.items()}
    tables = tables_from_rows(given)
    literal = {name: table for name, table in tables.items() if _is_literal(name, given[name], table)}
    sheets = [RosterSheet(title=name, table=table) for name, table in tables.items()]
    return _read("The roster", sheets, literal, {"day_start": day_start, "date_order": date_order, "rules": True})


def _is_literal(name: str, given: Any, table: Table) -> bool:
    own = {column.name for column in SCHEMA[name].columns}
    required = {column.name for column in SCHEMA[name].columns if column.required}
    is_a_frame = hasattr(given, "columns") or hasattr(given, "to_pydict")
    return not is_a_frame and required <= set(table.rows[0]) <= own


def _read(name: str, sheets: Sequence[RosterSheet], literal: dict[str, Table], hints: dict[str, Any]) -> Instance:
    arrangement = None
    advice = ""
    request = _REQUEST.get()
    if literal and len(literal) == len(sheets):
        tables, report = literal, Report()
    elif arrangement := _arranged(name, sheets, request or Request(), hints):
        tables, report = arrangement.tables | literal, arrangement.report
        hints["date_order"] = arrangement.date_order
        advice = "" if arrangement.is_plain or request is None else _SEE_THE_MAPPING
    else:
        tables, report = _by_title(sheets)
        advice = _NO_PLUGIN

    by_title = {sheet.title: sheet.table for sheet in sheets}
    instance = refusal = None
    try:
        report.stop_if_faulty()
        record = roster_record(name, tables, notes=report.notes, warnings=report.warnings, **hints)
        record["warnings"] = locate(record["warnings"], by_title)
        instance = instance_of(record, name)
    except InputError as error:
        refusal = error

    if request:
        request.survey = Survey(
            instance=instance,
            faults=locate(refusal, by_title) if refusal else (),
            warnings=locate(instance.warnings if instance else report.warnings, by_title),
            notes=tuple(instance.notes if instance else report.notes),
            sheets=tuple(by_title),
            tables=tables,
            hints=hints,
            _arrangement=arrangement,
        )
    if instance is None:
        joint = "\n" if "\n" in str(refusal) else " "
        raise InputError(f"{refusal}{joint}{advice}".strip())
    return instance


def _arranged(name: str, sheets: Sequence[RosterSheet], request: Request, hints: dict[str, Any]) -> Arrangement | None:
    """None without a plugin that arranges sheets."""
    layouts = list(request.registry.available("layout").values())
    arranger = next((layout for layout in layouts if hasattr(layout, "arrange")), None)
    if arranger is None:
        if request.mapping:
            raise InputError(f"{request.mapping_name} cannot be used. {_NO_PLUGIN}")
        return None

    proposers = [layout for layout in layouts if hasattr(layout, "propose")]
    arrangement: Arrangement = arranger.arrange(
        name,
        sheets,
        mapping=request.mapping,
        mapping_name=request.mapping_name,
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
