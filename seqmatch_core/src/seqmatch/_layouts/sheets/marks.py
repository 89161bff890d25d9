"""What a workbook shows beside its values: strike-through, colours, and what is hidden."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from seqmatch._errors import counted
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import shown
from seqmatch._layouts.basics.hours import hours_in
from seqmatch._layouts.basics.listing import FIELDS_OF, fields_in, header_of
from seqmatch._layouts.basics.sheet import RosterSheet, keys_in
from seqmatch._tables import Cell, Report, Table, text

_KEY = re.compile(r"\b([a-z]+)(?: (?:cells?|text|names?|shifts?|rows?))? ?(?:=|means\b|indicates\b|denotes\b)")

Struck = dict[int, str]
"""The cells of one row that have strike-through, by column, each with the text that is left standing."""


def without_struck(sheet: RosterSheet, role: str, report: Report) -> Table:
    """A row is left out if its first cell is struck through, or its name, or its time in a list. Any other is empty."""
    table = sheet.table
    if not sheet.struck:
        return table

    role = role if role in FIELDS_OF else "pins"  # which has all the usual headings
    top = header_of(table, role)
    header = () if top is None else table.rows[top]
    vital = _vital_columns(header, role)
    remarks = {position for position, cell in enumerate(header) if vocabulary.plain(cell) in vocabulary.REMARKS}

    rows = dict(zip(table.numbers, table.rows, strict=True))
    gone: list[tuple[int, Cell]] = []
    emptied: list[tuple[int, Cell]] = []
    for number, struck in _by_row(sheet, rows).items():
        row = rows[number]
        first = next(position for position, cell in enumerate(row) if text(cell))
        if top is not None and number <= table.numbers[top]:
            heading = shown(row[min(struck)])
            report.warn(f"{table.name}, row {number}: {heading} is struck through, but was read. If not, delete it.")
        elif any(struck.get(position) == "" for position in (first, *vital)):
            gone.append((number, row[first]))
            del rows[number]
        elif struck.keys() - remarks:
            emptied.append((number, row[min(struck)]))
            rows[number] = [struck.get(position, cell) for position, cell in enumerate(row)]

    _warn(table, gone, "is struck through, so its row was left out", report)
    _warn(table, emptied, "has strike-through, and what is struck was left out", report)
    return replace(table, rows=list(rows.values()), numbers=list(rows))


def _vital_columns(header: Sequence[Cell], role: str) -> set[int]:
    """Those without which a row means nothing. In a grid of starts and ends, each pair stands alone."""
    is_grid = sum(vocabulary.names_field("start", cell) for cell in header) > 1
    fields = fields_in(header, role)
    return {
        position for position, field in fields.items() if field == "worker" or not (is_grid or field == "headcount")
    }


def _by_row(sheet: RosterSheet, rows: dict[int, Sequence[Cell]]) -> dict[int, Struck]:
    by_row: dict[int, Struck] = defaultdict(dict)
    for (number, position), standing in sorted(sheet.struck.items()):
        if any(map(text, rows.get(number, ())[position : position + 1])):
            by_row[number][position] = standing
    return by_row


def _warn(table: Table, cells: list[tuple[int, Cell]], what: str, report: Report) -> None:
    if cells:
        number, cell = cells[0]
        others = f" (and {counted(len(cells) - 1, 'other')})" if len(cells) > 1 else ""
        report.warn(f"{table.name}, row {number}{others}: {shown(cell)} {what}. Delete it, or take the line off.")


def warn_of_hidden(sheet: RosterSheet, report: Report) -> None:
    """Hidden rows count, since a filter hides rows too."""
    if sheet.hidden:
        report.note(f"{sheet.table.name} is hidden, and was read.")
    if sheet.hidden_rows:
        rows = counted(len(sheet.hidden_rows), "hidden row")
        where = f"{sheet.table.name}, row {min(sheet.hidden_rows)}"
        report.warn(f"{where}: the sheet has {rows}, read like any other. Show them, and delete what must not count.")


def warn_of_colours(sheet: RosterSheet, report: Report) -> None:
    """A key like "Red = off sick" shows that colours say what the values do not."""
    for index, cell in keys_in(sheet.table):
        if _explains_a_colour(cell):
            remedy = "Write what they mean in the cells, and delete the key."
            report.warn(f"{sheet.table.where(index)} says {shown(cell)}, but colours and fonts are not read. {remedy}")
            return


def _explains_a_colour(cell: str) -> bool:
    """With hours, as in "Red = 6-14", the colour is the name of a shift."""
    explained = _KEY.findall(vocabulary.folded(cell))
    return not vocabulary.COLOURS.isdisjoint(explained) and not hours_in(cell)
