"""What a workbook shows beside its values: strike-through, and what is hidden."""

from collections import defaultdict
from dataclasses import replace

from seqmatch._errors import counted
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import shown
from seqmatch._layouts.basics.listing import FIELDS_OF, fields_in, header_of
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._tables import Cell, Report, Table, text


def without_struck(sheet: RosterSheet, role: str, report: Report) -> Table:
    """A row is left out if all of it is struck through, or its name, or its time in a list. Any other cell is empty."""
    table = sheet.table
    if not sheet.struck:
        return table

    by_row: dict[int, dict[int, str]] = defaultdict(dict)
    for (number, position), standing in sheet.struck.items():
        by_row[number][position] = standing
    role = role if role in FIELDS_OF else "pins"
    top = header_of(table, role)
    header = [] if top is None else list(table.rows[top])
    is_grid = sum(vocabulary.names_field("start", cell) for cell in header) > 1
    vital = {
        at
        for at, field in fields_in(header, role).items()
        if field == "worker" or not (is_grid or field == "headcount")
    }

    rows = []
    numbers = []
    gone: list[tuple[int, Cell]] = []
    emptied: list[tuple[int, Cell]] = []
    for index, (number, row) in enumerate(zip(table.numbers, table.rows, strict=True)):
        struck = {at: standing for at, standing in by_row.get(number, {}).items() if at < len(row) and text(row[at])}
        whole = {at for at, standing in struck.items() if not standing}
        filled = [at for at, cell in enumerate(row) if text(cell)] if struck else []
        is_body = top is None or index > top
        if (
            is_body
            and whole
            and (whole.issuperset(filled) or whole & vital or (filled[0] in whole and len(filled) > 1))
        ):
            gone.append((number, row[filled[0]]))
            continue

        remarks = {at for at in struck if at < len(header) and vocabulary.plain(header[at]) in vocabulary.REMARKS}
        if struck and index == top:
            heading = shown(row[min(struck)])
            report.warn(f"{table.name}, row {number}: {heading} is struck through, but was read. If not, delete it.")
        elif struck.keys() - remarks and is_body:
            emptied.append((number, row[min(struck)]))
            row = [struck.get(at, cell) for at, cell in enumerate(row)]  # noqa: PLW2901
        rows.append(row)
        numbers.append(number)

    _warn(table, gone, "is struck through, so its row was left out", report)
    _warn(table, emptied, "has strike-through, and what is struck was left out", report)
    return replace(table, rows=rows, numbers=numbers)


def _warn(table: Table, cells: list[tuple[int, Cell]], what: str, report: Report) -> None:
    if cells:
        number, cell = cells[0]
        others = f" (and {counted(len(cells) - 1, 'other')})" if len(cells) > 1 else ""
        report.warn(f"{table.name}, row {number}{others}: {shown(cell)} {what}. Delete it, or take the line off.")


def warn_of_hidden(sheet: RosterSheet, report: Report) -> None:
    """Hidden rows count, since a filter hides rows too."""
    if sheet.hidden:
        report.warn(f"{sheet.table.name} is hidden, and was read. Show it, or rename it if it must not count.")
    if sheet.hidden_rows:
        rows = counted(len(sheet.hidden_rows), "hidden row")
        where = f"{sheet.table.name}, row {min(sheet.hidden_rows)}"
        report.warn(f"{where}: the sheet has {rows}, read like any other. Show them, and delete what must not count.")
