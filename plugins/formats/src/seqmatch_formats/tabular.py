"""The formats that are tables: delimited text, a workbook, and a folder of either."""

import datetime
import io
import re
import zipfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from seqmatch import InputError, Instance, Solution
from seqmatch.plugin import (
    PlanRow,
    RosterSheet,
    Source,
    Table,
    read_edge_table,
    read_plan_table,
    read_sheets,
    roster_table_named,
)
from seqmatch_formats.delimited import read_table, write_table
from seqmatch_formats.lines import first_line
from seqmatch_formats.other_books import OTHER_ENDINGS, open_book
from seqmatch_formats.plan_book import is_plan_sheet, record_sheets, write_plan_book
from seqmatch_formats.plan_csv import record_in, with_record
from seqmatch_formats.roster_files import roster_files, roster_sheets
from seqmatch_formats.rows import edge_rows, plan_rows
from seqmatch_formats.sheets import Sheet, write_workbook
from seqmatch_formats.workbook import OLE_SIGNATURE, ZIP_SIGNATURE

_PLAN_SHEET = "By worker"
_TEXT_ENDINGS = (".csv", ".tsv", ".txt")
_WORKBOOK_ENDINGS = (".xlsx", ".xlsm")
_OTHER_SPREADSHEET_ENDINGS = (".numbers", "")
_ALL_ENDINGS = re.compile(r"(\.(csv|tsv|txt|xls[xmb]?|ods|numbers|gz))+$", re.IGNORECASE)


class Csv:
    """An edge table or a plan, as delimited text."""

    endings = _TEXT_ENDINGS

    def recognises(self, source: Source) -> bool:
        try:
            return not first_line(source).startswith("{") and read_table(source).has_columns("worker", "job")
        except InputError:
            return False

    def read_instance(self, source: Source) -> Instance:
        return read_edge_table(read_table(source), date_order=source.date_order)

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        return read_plan_table(read_table(source), instance)

    def write_instance(self, instance: Instance, *, ending: str = ".csv") -> bytes:
        return write_table(edge_rows(instance), delimiter=_delimiter_for(ending))

    def write_plan(self, solution: Solution, *, ending: str = ".csv", record: Any = None) -> bytes:
        rows = with_record(plan_rows(solution), record, solution)
        return write_table(rows, for_excel=True, delimiter=_delimiter_for(ending))

    def read_record(self, source: Source) -> dict[str, list[list[Any]]]:
        return record_in(read_table(source))


class Workbook:
    """A roster, an edge table or a plan, as an Excel workbook."""

    endings = _WORKBOOK_ENDINGS
    knows_rules = True
    knows_tallies = True

    def recognises(self, source: Source) -> bool:
        return source.data.startswith((ZIP_SIGNATURE, OLE_SIGNATURE))

    def read_instance(self, source: Source) -> Instance:
        book = open_book(source)
        has_a_roster = "skills" in book.names
        names = [name for name in book.names if not (has_a_roster and is_plan_sheet(name, book.names))]
        sheets = [_attempt(name, source, partial(book.sheet, name), f", sheet {name}") for name in names]
        if {"skills", "demand"} & {roster_table_named(name) for name in book.names}:
            return _roster(source, sheets)

        for sheet in sheets:
            if sheet.fault:
                raise InputError(sheet.fault)
        edges = [sheet.table for sheet in sheets if sheet.table.has_columns("period", "worker", "job")]
        if len(sheets) > 1:
            edges = [table for table in edges if not table.has_columns("start", "end")] or _if_named_so(edges)
        if len(edges) > 1:
            raise InputError(f"{edges[0].name} and {edges[1].name} are both edge tables. Keep one in the workbook.")
        if edges:
            return read_edge_table(edges[0], date_order=source.date_order)
        return _roster(source, sheets)

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        """Reads the sheet "By worker", or else the first that holds a plan."""
        book = open_book(source)
        if _PLAN_SHEET in book.names:
            return read_plan_table(book.table(_PLAN_SHEET), instance)

        for name in book.names:
            table = book.table(name)
            if table.has_columns("worker", "job"):
                return read_plan_table(table, instance)
        raise InputError(f"{source.name}: no sheet holds a plan. It needs the columns worker, job, start and end.")

    def write_instance(self, instance: Instance, *, ending: str = ".xlsx") -> bytes:
        sheets = [Sheet("edges", edge_rows(instance))] if instance.timeline.kind == "graph" else roster_sheets(instance)
        return _typed_for(ending, write_workbook(sheets))

    def write_plan(self, solution: Solution, *, ending: str = ".xlsx", date: datetime.date | None = None) -> bytes:
        return _typed_for(ending, write_plan_book(solution, date))

    def read_record(self, source: Source) -> dict[str, list[list[Any]]]:
        """The rows of the sheets that show what was edited since we wrote a plan."""
        book = open_book(source)
        return {part: [list(row) for row in book.table(name).rows] for part, name in record_sheets(book.names).items()}


class OtherWorkbook:
    """A roster, an edge table or a plan in an .xls, .xlsb or .ods workbook. These are only read."""

    endings = OTHER_ENDINGS

    def read_instance(self, source: Source) -> Instance:
        return Workbook().read_instance(source)

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        return Workbook().read_plan(source, instance)


class Folder:
    """A roster, as a folder with a file for each table."""

    endings = ("/",)
    knows_rules = True
    knows_tallies = True

    def read_instance(self, source: Source) -> Instance:
        return _roster(source, [sheet for file in source.files() for sheet in _sheets_of(file)])

    def write_instance(self, instance: Instance) -> dict[str, bytes]:
        return roster_files(instance)


def _roster(source: Source, sheets: list[RosterSheet]) -> Instance:
    return read_sheets(
        source.name, sheets, day_start=source.day_start, date_order=source.date_order, rules=source.rules
    )


def _if_named_so(tables: list[Table]) -> list[Table]:
    """A table with a start and an end is more likely a list of shifts, unless its periods are more than its dates."""
    return [table for table in tables if not table.has_columns("date")]


def _sheets_of(file: Source) -> list[RosterSheet]:
    """What a file in a roster's folder holds."""
    assert file.path
    if file.path.name.startswith((".", "~$")):
        return []

    title = _ALL_ENDINGS.sub("", file.path.name)
    if file.ending in _TEXT_ENDINGS:
        return [_attempt(title, file, lambda: RosterSheet(title=title, table=read_table(file)))]
    if file.ending in (*_WORKBOOK_ENDINGS, *OTHER_ENDINGS):
        return _sheets_of_workbook(title, file)
    if file.ending in _OTHER_SPREADSHEET_ENDINGS:
        return [_unreadable(title, file, f"{file.name}: this type of file cannot be read. Save it as .csv or .xlsx.")]
    return []


def _sheets_of_workbook(title: str, file: Source) -> list[RosterSheet]:
    try:
        book = open_book(file)
        if _PLAN_SHEET in book.names and not roster_table_named(title):
            return []
        filled = [sheet for sheet in map(book.sheet, book.names) if sheet.table.rows]
    except InputError as error:
        return [_unreadable(title, file, str(error))]

    if not filled:
        return [RosterSheet(title=title, table=Table(file.name, [], []))]
    if len(filled) == 1:
        return [replace(filled[0], title=title)]
    if roster_table_named(title):
        fault = f"{file.name}: it has several sheets. Keep one, or give this workbook as the roster."
        return [_unreadable(title, file, fault)]
    return [replace(sheet, title=f"{title}: {sheet.title}") for sheet in filled]


def _attempt(title: str, source: Source, read: Callable[[], RosterSheet], within: str = "") -> RosterSheet:
    try:
        return read()
    except InputError as error:
        return RosterSheet(title=title, table=Table(source.name + within, [], []), fault=str(error))


def _unreadable(title: str, source: Source, fault: str) -> RosterSheet:
    return RosterSheet(title=title, table=Table(source.name, [], []), fault=fault)


def _delimiter_for(ending: str) -> str:
    return "\t" if ending == ".tsv" else ","


def _typed_for(ending: str, workbook: bytes) -> bytes:
    """Excel refuses a workbook whose stated type is not that of its ending. We write no macros."""
    if ending != ".xlsm":
        return workbook

    from openpyxl.xml.constants import ARC_CONTENT_TYPES, XLSM, XLSX

    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as plain, zipfile.ZipFile(out, "w") as enabled:
        for part in plain.infolist():
            data = plain.read(part)
            if part.filename == ARC_CONTENT_TYPES:
                data = data.replace(XLSX.encode(), XLSM.encode())
            enabled.writestr(part, data)
    return out.getvalue()
