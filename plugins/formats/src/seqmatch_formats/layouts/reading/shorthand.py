"""What writers leave unwritten or take back: cells that repeat the row above, ditto marks, and strike-through."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import takewhile

from seqmatch.cells import Cell
from seqmatch_formats.layouts.grammar.days import stamp_of
from seqmatch_formats.layouts.grammar.words import UNFILLED, plain, shown
from seqmatch_formats.layouts.mapping.blocks import IGNORE, NOTE, UNREAD
from seqmatch_formats.layouts.mapping.meanings import TIMED
from seqmatch_formats.layouts.reading.records import WHO, Draft, Origin, Record, field_of

_NAMES = (*WHO, "job")
_OUTLINE = (*_NAMES, "week", "date", "shift", "slot", "start", "end")
"""Where one of these is empty at the beginning of a row, the row above holds."""
_VITAL = ("worker", "job", "start", "end", "date", "end_date")
"""Strike-through on one of these, or on the first cell, takes the whole row out."""
_DITTO = frozenset(['"', "''", "〃", "„", "”", "ditto"])


class Shorthand:
    def __init__(self, origin: Origin, lead: Mapping[str, int], draft: Draft) -> None:
        """`lead` has the column of each key outside the grid, from the left."""
        self._view = view = origin.view
        self._block = block = origin.block
        self._draft = draft
        self._lead = {key: column for key, column in lead.items() if field_of(key) != UNREAD}
        self._first = next(iter(self._lead), "")
        self._above: Mapping[str, Cell] = {}
        self._has_dittos = not _DITTO.isdisjoint(view.distinct)
        self._gaps = cache(self._count_gaps)

        self._struck: dict[int, dict[int, str]] = defaultdict(dict)
        """By row and column, the text that is left standing."""
        for (row, column), standing in view.source.struck.items():
            if view.cell(row, column) is not None and block.columns.get(column) not in (NOTE, IGNORE):
                self._struck[row][column] = standing
        for row in self._struck.keys() & block.header:
            heading = shown(view.cell(row, min(self._struck[row])))
            draft.report.warn(f"{view.where(row)}: {heading} is struck through, but was read. If need be, delete it.")

    def cells(self, row: int) -> Sequence[Cell]:
        """A row as its writer means it."""
        if row not in self._struck and not self._has_dittos:
            return self._view.rows[row]
        cells = list(self._view.rows[row])
        for column, standing in self._struck.get(row, {}).items():
            cells[column] = standing or None
        for column in [column for column, cell in enumerate(cells) if cell in _DITTO]:
            header = max((own for own in self._block.header if own < row), default=0)
            above = self._view.column(column, (own for own in self._view.rows if header < own < row))
            cells[column] = next((cell for cell in reversed(above) if cell not in _DITTO), cells[column])
            if column not in self._block.columns:
                where = self._view.where(row, column)
                self._draft.report.warn(f"{where}: a ditto mark was read as the cell above. Write out what it repeats.")
        return cells

    def is_struck_out(self, row: int) -> bool:
        if row not in self._struck:
            return False
        struck = self._struck[row]
        first = min(self._view.filled(row))
        vital = [column for column, meaning in self._block.columns.items() if meaning in _VITAL or column == first]
        is_out = any(struck.get(column) == "" for column in vital)
        cell = shown(self._view.cell(row, first if is_out else min(struck)))
        outcome = "is struck through, so its row was" if is_out else "has strike-through, and what is struck was"
        self._draft.report.warn(f"{self._view.where(row)}: {cell} {outcome} left out. Delete it, or take the line off.")
        return is_out

    def fill_down(self, line: Record, own: Mapping[str, Cell]) -> None:
        """Give a row what is written once for several. `own` are the cells that it has itself."""
        keys = [] if self._first in own else self._to_fill(line, own)
        line.update({key: self._above[key] for key in keys})
        self._above = line
        if not keys:
            return

        named = next((key for key in keys if key not in ("date", "week")), keys[0])
        is_a_further_break = not self._block.grid and all(key.startswith(("break", UNREAD)) for key in own)
        is_usual = named in ("date", "week") or self._block.table == "skills" or is_a_further_break
        say = self._draft.note if is_usual or (self._block.grid and named not in _NAMES) else self._draft.warn
        say(line, f"the {named} is empty, and was taken from the row above. If it is another, fill it in.")

    def _to_fill(self, line: Record, own: Mapping[str, Cell]) -> list[str]:
        table = self._block.table
        is_a_list = table in TIMED and not self._block.grid
        if table not in (*TIMED, "skills") or (is_a_list and any(plain(cell) in UNFILLED for cell in own.values())):
            return []
        empty = takewhile(lambda key: key not in own, self._lead)
        keys = [key for key in empty if key in _OUTLINE and key in self._above and key not in line]
        if any(key in own for key in WHO):
            keys = [key for key in keys if key not in WHO]
        if "days" in own or ((start := stamp_of(own.get("start"))) and start.has_day):
            keys = [key for key in keys if key != "date"]
        is_a_slip = is_a_list and len(keys) == 1 and keys[0] in _NAMES and self._gaps(keys[0]) == 1
        return [] if is_a_slip else keys

    def _count_gaps(self, key: str) -> int:
        top = max(self._block.header, default=0)
        rows = (row for row in self._view.rows if row > top and row not in self._block.found_rows)
        return sum(self._view.cell(row, self._lead[key]) is None for row in rows)
