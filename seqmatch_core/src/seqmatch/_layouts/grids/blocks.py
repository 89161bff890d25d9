"""The grids of a sheet, which may hold several below each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.days import day_parts, week_named
from seqmatch._layouts.basics.listing import titles_in
from seqmatch._layouts.grids.header import Header, header_at
from seqmatch._layouts.grids.labels import Labeller
from seqmatch._tables import Cell, Table, text

_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_SHORTEST_MONTH = 28


@dataclass(frozen=True)
class Block:
    table: Table
    header: Header
    body: list[int]
    """The rows below the header, counted in the table."""
    titles: list[Cell]
    caption: Cell
    """What stands between it and the grid before."""

    def cell(self, row: int, position: int) -> Cell:
        cells = self.table.rows[row]
        return cells[position] if position < len(cells) else None

    def column(self, position: int) -> list[Cell]:
        return [self.cell(row, position) for row in self.body]

    def where(self, row: int, position: int) -> str:
        return f"{self.table.name}, cell {_letters(position)}{self.table.numbers[row]}"


def blocks_of(table: Table, first: Header, role: str, title: str, labeller: Labeller) -> Iterator[Block]:
    header = first
    titles = [*_corner(table, first, labeller), *titles_in(table.rows[: first.top]), title]
    body: list[int] = []
    caption = None
    index = first.bottom
    while index < len(table.rows):
        following = _header_again(table, index, first, role, labeller)
        if following is None:
            body.append(index)
            index += 1
            continue

        captions: list[int] = []
        while body and _is_caption(table.rows[body[-1]], labeller):
            captions.insert(0, body.pop())
        yield Block(table=table, header=header, body=body, titles=titles, caption=caption)

        own = [*_corner(table, following, labeller), *titles_in([table.rows[row] for row in captions])]
        caption = own[0] if own else None
        titles = own if any(day_parts(cell) or week_named(cell) for cell in own) else [*own, *titles]
        header = following
        body = []
        index = following.bottom
    yield Block(table=table, header=header, body=body, titles=titles, caption=caption)


def _header_again(table: Table, index: int, first: Header, role: str, labeller: Labeller) -> Header | None:
    row = table.rows[index]
    kinds = {label.kind for cell in row[: first.lead] if (label := labeller.label(cell))}
    filled = [text(cell) for cell in row[first.lead :] if text(cell)]
    if len(filled) < 2 or not kinds.isdisjoint(("worker", "slot", "shift")):
        return None

    # Counts may run 1, 2, 3 by chance, so a header of small numbers must repeat the first one, or its corner.
    top = table.rows[first.top]
    repeats = filled == [text(cell) for cell in top[first.lead :] if text(cell)]
    has_its_corner = list(row[: first.lead]) == list(top[: first.lead])
    if filled[0].isdigit() and not (repeats or has_its_corner or len(filled) >= _SHORTEST_MONTH):
        return None

    header = header_at(table, index, role, labeller)
    return header if header and header.kind == first.kind else None


def _is_caption(row: Sequence[Cell], labeller: Labeller) -> bool:
    labels = [labeller.label(cell) for cell in row if text(cell)]
    kinds = {label.kind for label in labels if label}
    return (len(labels) <= 2 and kinds <= {"date", "week"}) or (len(labels) == 1 and kinds == {"job"})


def _corner(table: Table, header: Header, labeller: Labeller) -> list[Cell]:
    """What stands left of the labels and is no heading, such as the grid's day."""
    cells = [cell for row in table.rows[header.top : header.bottom] for cell in row[: header.lead]]
    return [cell for cell in cells if labeller.label(cell) or (text(cell) and not vocabulary.is_heading(cell))]


def _letters(position: int) -> str:
    """A column's name in a spreadsheet."""
    more, last = divmod(position, len(_LETTERS))
    return (_letters(more - 1) if more else "") + _LETTERS[last]
