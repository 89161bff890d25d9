"""The formats that are tables: a roster folder, a CSV file and a workbook."""

import re
from collections.abc import Callable, Mapping
from functools import partial

from seqmatch import InputError, Instance, Solution
from seqmatch.plugin import PlanRow, Source, Table, read_edge_table, read_plan_table, read_roster, roster_table_named
from seqmatch_formats.delimited import read_table, write_table
from seqmatch_formats.lines import first_line
from seqmatch_formats.rows import edge_rows, plan_rows, roster_rows, shortage_rows, times
from seqmatch_formats.sheets import Sheet, write_workbook
from seqmatch_formats.workbook import Book

_GUIDE = {
    "skills": "Who can do what: one row for each worker and job. An optional column, cost, is paid per hour held.",
    "demand": "How many people each job takes, and when. Overlapping rows add up. 26:00 is 2 am of the next day.",
    "availability": "When each worker is there. Use two rows to leave out a break. A worker with no row is absent.",
    "pins": "Optional. Who must hold which job, and when.",
    "workers": "Optional. How much it costs to move this worker; 1 if not listed.",
    "jobs": "Optional. How much it costs to take up or leave this job; 1 if not listed.",
    "boundaries": "Optional. How much a change weighs at this time; 1 if not listed, and 0 makes changes free.",
    "minimum": "Optional. In these stretches it is enough that this many people work.",
}


class Csv:
    """An edge table or a plan, as delimited text."""

    endings = (".csv", ".tsv", ".txt")

    def recognises(self, source: Source) -> bool:
        try:
            return not first_line(source).startswith("{") and read_table(source).has_columns("worker", "job")
        except InputError:
            return False

    def read_instance(self, source: Source) -> Instance:
        return read_edge_table(read_table(source), date_order=source.date_order)

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        return read_plan_table(read_table(source), instance)

    def write_instance(self, instance: Instance) -> bytes:
        return write_table(edge_rows(instance))

    def write_plan(self, solution: Solution) -> bytes:
        return write_table(plan_rows(solution), for_excel=True)


class Workbook:
    """A roster, an edge table or a plan, as an Excel workbook."""

    endings = (".xlsx", ".xlsm")

    def recognises(self, source: Source) -> bool:
        return source.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    def read_instance(self, source: Source) -> Instance:
        book = Book(source)
        if not {"skills", "demand"} & {roster_table_named(name) for name in book.names}:
            edges = [table for table in map(book.table, book.names) if table.has_columns("period", "worker", "job")]
            if len(edges) > 1:
                raise InputError(f"{edges[0].name} and {edges[1].name} are both edge tables. Keep one in the workbook.")
            if edges:
                return read_edge_table(edges[0], date_order=source.date_order)
        return _roster(source, {name: (name, partial(book.table, name)) for name in book.names})

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        """Reads the sheet "By worker", or else the first that holds a plan."""
        book = Book(source)
        plans = (table for table in map(book.table, book.names) if table.has_columns("worker", "job"))
        table = book.table("By worker") if "By worker" in book.names else next(plans, None)
        if table is None:
            raise InputError(f"{source.name}: no sheet holds a plan. It needs the columns worker, job, start and end.")
        return read_plan_table(table, instance)

    def write_instance(self, instance: Instance) -> bytes:
        if not instance.is_roster:
            return write_workbook([Sheet("edges", edge_rows(instance))])
        return write_workbook(Sheet(name, rows, _GUIDE[name]) for name, rows in roster_rows(instance, True).items())

    def write_plan(self, solution: Solution) -> bytes:
        unit, timeline = solution.instance.timeline.unit, solution.instance.timeline
        summary: list[list[object]] = [
            ["measure", "value"],
            ["status", solution.status],
            [f"covered ({unit})", solution.covered],
            [f"short ({unit})", solution.short],
            *([name, getattr(solution, name)] for name in ("objective", "bound", "changes", "moves", "stints")),
        ]
        view = "This sheet is for reading. To edit the plan, use the sheet By worker: only that one is read back."
        sheets = [
            Sheet("By worker", plan_rows(solution, typed=True), grouped=True),
            Sheet("By job", plan_rows(solution, typed=True, by_job=True), view, grouped=True),
            Sheet("Shortages", shortage_rows(solution)),
            Sheet("Summary", summary),
        ]
        if solution.deviation is not None:
            at = dict(zip(times(timeline, False), times(timeline, True), strict=True))
            notices = [[n.worker, at[n.start], at[n.end], n.old_job, n.new_job] for n in solution.notices]
            sheets.append(Sheet("Notify", [["worker", "start", "end", "was", "now"], *notices], grouped=True))
        return write_workbook(sheets)


class Folder:
    """A roster, as a folder with a file for each table."""

    endings = ("/",)

    def read_instance(self, source: Source) -> Instance:
        tables = {}
        for file in source.files():
            assert file.path
            if file.ending in (*Csv.endings, *Workbook.endings) and not file.path.name.startswith((".", "~$")):
                stem = re.sub(r"(\.(csv|tsv|txt|xls[xm]|gz))+$", "", file.path.name, flags=re.IGNORECASE)
                tables[file.path.name] = stem, partial(_only_table, file)
            elif roster_table_named(file.path.stem) and file.ending in (".xls", ".ods", ".xlsb", ".numbers", ""):
                raise InputError(f"{file.name}: this type of file cannot be read. Save it as .csv or .xlsx.")
        return _roster(source, tables)

    def write_instance(self, instance: Instance) -> dict[str, bytes]:
        return {f"{name}.csv": write_table(rows) for name, rows in roster_rows(instance).items()}


def _only_table(file: Source) -> Table:
    if file.ending not in Workbook.endings:
        return read_table(file)
    book = Book(file)
    filled = [table for table in map(book.table, book.names) if table.rows]
    if len(filled) > 1:
        raise InputError(f"{file.name}: it has several sheets. Keep one, or give this workbook as the roster.")
    return filled[0] if filled else Table(file.name, [], [])


def _roster(source: Source, found: Mapping[str, tuple[str, Callable[[], Table]]]) -> Instance:
    """`found` maps each file or sheet to its bare name and its reader."""
    chosen: dict[str, str] = {}
    for table in _GUIDE:
        rivals = [label for label, (name, _) in found.items() if roster_table_named(name) == table]
        rivals = [label for label in rivals if found[label][0].strip().casefold() == table] or rivals
        if len(rivals) > 1:
            raise InputError(f"{source.name}: {rivals[0]!r} and {rivals[1]!r} could both be {table}. Rename one.")
        if rivals:
            chosen[table] = rivals[0]
    notes = [f"Read {label!r} as {table}." for table, label in chosen.items() if found[label][0].casefold() != table]
    if unused := [label for label in found if label not in chosen.values()]:
        notes.append(f"Did not use {', '.join(map(repr, unused[:8]))}{' and more' * (len(unused) > 8)}.")
    warnings = [  # not a guess, as such a table may as well list absences
        f"There is no table availability, so everyone is always there. If {label!r} says who is there, rename it."
        for label in unused
        if "availability" not in chosen and _lists_hours(found[label][1])
    ]
    tables, faults = {}, []
    for table, label in chosen.items():
        try:
            tables[table] = found[label][1]()
        except InputError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n  ".join(dict.fromkeys(faults)))
    return read_roster(
        source.name, tables, day_start=source.day_start, date_order=source.date_order, notes=notes, warnings=warnings
    )


def _lists_hours(read: Callable[[], Table]) -> bool:
    try:
        table = read()
    except InputError:
        return False
    return table.has_columns("worker", "start", "end") and not table.has_columns("worker", "job", "start", "end")
