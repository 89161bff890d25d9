"""Headings such as On and Off, which mean a start and an end only side by side and over clock times."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.hours import clock_in
from seqmatch._layouts.basics.listing import TITLE_ROWS
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._tables import Cell, text

_PAIRS = frozenset([
    ("on", "off"), ("timeon", "timeoff"), ("onduty", "offduty"), ("signon", "signoff"), ("bookon", "bookoff"),
    ("logon", "logoff"), ("login", "logout"), ("open", "close"), ("opentime", "closetime"), ("arrive", "leave"),
    ("arrive", "depart"), ("arrives", "leaves"), ("arrival", "departure"), ("kommen", "gehen"),
])  # fmt: skip
_SIDES = ("start", "end")
_ROWS_BELOW = 10
"""So far below its heading, a column must have shown a time."""


def with_plain_sides(sheet: RosterSheet) -> RosterSheet:
    """The sheet with start and end in place of such headings. Its first row that has any is the model for the rest."""
    rows = sheet.table.rows
    for index, row in enumerate(rows[:TITLE_ROWS]):
        if all(any(vocabulary.names_field(side, cell) for cell in row) for side in _SIDES):
            break

        positions = _pairs_in(row)
        below = rows[index + 1 : index + 1 + _ROWS_BELOW]
        if positions and _is_a_header(row, positions[0]) and _has_times(below, positions):
            renamed = [_renamed(other, positions) if _pairs_in(other) == positions else other for other in rows]
            return replace(sheet, table=replace(sheet.table, rows=renamed))
    return sheet


def _pairs_in(row: Sequence[Cell]) -> list[int]:
    """The position of each pair's first heading."""
    return [position for position, pair in enumerate(pairwise(map(plain, row))) if pair in _PAIRS]


def _is_a_header(row: Sequence[Cell], first: int) -> bool:
    """After a name, Open and Close are shifts."""
    before = [cell for cell in row[:first] if text(cell)]
    return not before or any(map(vocabulary.is_heading, before))


def _has_times(rows: Sequence[Sequence[Cell]], positions: list[int]) -> bool:
    return any(clock_in(row[position]) for row in rows for position in positions if position < len(row))


def _renamed(row: Sequence[Cell], positions: list[int]) -> list[Cell]:
    cells = list(row)
    for position in positions:
        cells[position : position + 2] = _SIDES
    return cells
