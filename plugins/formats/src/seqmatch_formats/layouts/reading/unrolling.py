"""The one reader of shapes. A list gives a record for each row, and a grid one for each tile of each row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from seqmatch.cells import Cell, CellError, text
from seqmatch.plugin import check_limits
from seqmatch_formats.layouts.grammar.days import day_parts
from seqmatch_formats.layouts.grammar.words import shown
from seqmatch_formats.layouts.mapping.blocks import (
    DATA,
    IGNORE,
    NOTE,
    UNREAD,
    CellRange,
    captions_of,
    labels_of,
    names_in,
)
from seqmatch_formats.layouts.mapping.meanings import STANDING
from seqmatch_formats.layouts.reading.labels import Labels, split
from seqmatch_formats.layouts.reading.records import ENTRY, WHO, Draft, Origin, Record
from seqmatch_formats.layouts.reading.shorthand import Shorthand

CAPTION_STATUS = "status#caption"

_MANY = (UNREAD, NOTE, *STANDING)
"""A tile's cell for one of these does not take the place of its row's."""
_ENTRIES = (["shift"], ["headcount"], ["volume"])


class _Slot(NamedTuple):
    """Where a record takes one cell from, and the keys that the cell is split into."""

    down: int
    column: int
    fields: list[str]
    keys: list[str]


class Unroller:
    def __init__(self, origin: Origin, draft: Draft) -> None:
        self.records: list[Record] = []
        self.lines: list[Record] = []
        """For a grid, each row without its tiles. For a list, the records themselves."""

        self._origin = origin
        self._draft = draft
        self._block = block = origin.block
        self._view = view = origin.view
        tiles = list(block.tiles(view.width))
        check_limits(view.name, rows=len(view.rows) * len(tiles))
        self._lead = self._slots(((0, column), meaning) for column, meaning in sorted(block.columns.items()))
        self._tiles = [self._slots(tile.items(), in_a_tile=True) for tile in tiles]
        self._height = 1 + max((down for tile in tiles for down, _ in tile), default=0)
        self._places: dict[str, tuple[tuple[int | None, int], ...]]
        self._places = {key: ((None, slot.column),) for slot in self._lead for key in slot.keys}
        self._labels = Labels(origin, tiles, draft)
        self._shorthand = Shorthand(origin, {slot.keys[0]: slot.column for slot in self._lead}, draft)
        self._captions: dict[str, Cell] = {}
        self._titles: list[Cell] = [origin.whole.title]
        """The nearest first."""
        self._walk()

    def _slots(self, meanings: Iterable[tuple[tuple[int, int], str]], in_a_tile: bool = False) -> list[_Slot]:
        named = [(place, names_in(meaning)) for place, meaning in meanings if meaning != IGNORE]
        is_an_entry = in_a_tile and len(named) == 1 and named[0][1] in _ENTRIES
        seen: Counter[str] = Counter()
        slots = []
        for (down, column), fields in named:
            seen.update(fields)
            stems = {field: f"{field}#tile" if in_a_tile and field in _MANY else field for field in fields}
            keys = [stem if seen[field] == 1 else f"{stem}#{seen[field]}" for field, stem in stems.items()]
            slots.append(_Slot(down, column, list(stems), [ENTRY] if is_an_entry else keys))
            heading = text((self._view.column(column, self._block.header) or [None])[-1])
            is_a_label = in_a_tile and self._block.header[-1:] and labels_of(self._block.rows[self._block.header[-1]])
            self._origin.headings |= dict.fromkeys(slots[-1].keys, fields[0] if is_an_entry or is_a_label else heading)
        return slots

    def _walk(self) -> None:
        for field, value in self._block.fixed.items():
            self._fix(field, value)

        meanings = {row: meaning for row, meaning in self._block.all_rows.items() if meaning != DATA}
        top = self._block.range.top if self._block.range else 0
        above = [row for row in self._origin.whole.rows if row < top]
        group: list[int] = []
        for row in [*above, *(row for row in self._view.rows if row >= top)]:
            if group and (row in meanings or not self._goes_on(group, row)):
                self._data(group)
                group = []
            if row < top or row in meanings:
                self._other_row(row, meanings.get(row, ""))
            else:
                group.append(row)
        if group:
            self._data(group)
        if not self._tiles:
            self.records = self.lines

    def _goes_on(self, group: list[int], row: int) -> bool:
        """Whether a row is the next of a tile that is several rows high, and not the first of another person."""
        if len(group) >= self._height:
            return False
        names = (slot.column for slot in self._lead if slot.fields[0] in WHO)
        return all(self._view.cell(row, at) in (None, self._view.cell(group[0], at)) for at in names)

    def _fix(self, field: str, value: str) -> None:
        whole = self._origin.whole
        cell = CellRange.parse(value[1:]) if value.startswith("=") else None
        if value == "=title":
            self._caption(field, whole.title, whole.name, ())
        elif cell:
            where = whole.where(cell.top, cell.left)
            self._caption(field, whole.cell(cell.top, cell.left), where, ((cell.top, cell.left),))
        else:
            self._captions[field] = value
            self._origin.headings.setdefault(field, field)

    def _other_row(self, row: int, meaning: str) -> None:
        whole = self._origin.whole
        labels = labels_of(meaning)
        left = min((slot.column for tile in self._tiles for slot in tile), default=0)
        cells = {at: cell for at, cell in whole.filled(row).items() if not labels or at < left}
        line = " ".join(map(text, cells.values()))
        if meaning != IGNORE:
            self._titles.insert(0, line)
        if labels:
            self._labels.read(row, labels)
            self._origin.labelled.update(labels)
            self._origin.headings |= {field: field for field in labels}
        if meaning == NOTE or (captions_of(meaning) and not labels):
            self._captions.pop(CAPTION_STATUS, None)
        for field in captions_of(meaning) if cells else ():
            key = CAPTION_STATUS if field == "status" else field
            self._caption(key, line, whole.where(row), tuple((row, at) for at in cells))

    def _caption(self, key: str, cell: Cell, where: str, places: tuple[tuple[int, int], ...]) -> None:
        """It holds for the rows below that do not say otherwise."""
        if key == "date" and (parts := day_parts(cell)):
            try:
                cell = self._draft.dates.settle([parts], self._titles[1:])[0]
            except CellError as error:
                self._draft.report.fault(where, f"{shown(cell)} {error}")
        self._captions[key] = (self._draft.known.job_in(cell) or cell) if key == "job" else cell
        own = tuple(place for place in self._places.get(key, ()) if place[0] is None)
        self._places = {**self._places, key: (*own, *places)}
        self._origin.headings.setdefault(key, key)
        if not self.lines:
            self._origin.from_titles.add(key)

    def _data(self, rows: list[int]) -> None:
        cells = [self._shorthand.cells(row) for row in rows]
        lead = self._take(self._lead, cells)
        for later in cells[1:]:
            lead = self._take(self._lead, [later]) | lead
        line = Record(self._captions | lead, self._origin, rows[0], self._places)
        if self._shorthand.is_struck_out(rows[0]):
            self._draft.drop(line, "struck through")
            return
        self._shorthand.fill_down(line, lead)
        self.lines.append(line)

        self._labels.settle(self._titles)
        for slots, labels, above in zip(self._tiles, self._labels.cells, self._labels.places, strict=True):
            own = {key: ((rows[at.down], at.column),) for at in slots if at.down < len(rows) for key in at.keys}
            taken = self._take(slots, cells)
            tile = Record({**line, **labels, **taken}, self._origin, rows[0], {**self._places, **above, **own})
            tile.idle = "" if taken else "empty"
            self.records.append(tile)

    def _take(self, slots: list[_Slot], rows: Sequence[Sequence[Cell]]) -> dict[str, Cell]:
        taken: dict[str, Cell] = {}
        for down, column, fields, keys in slots:
            if down >= len(rows) or column >= len(rows[down]) or (cell := rows[down][column]) is None:
                continue
            if len(fields) == 1:
                taken[keys[0]] = cell
            else:
                taken |= {keys[fields.index(field)]: part for field, part in split(cell, fields, self._draft).items()}
        return taken
