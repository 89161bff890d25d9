"""Travel times as a matrix, with the same locations down and across."""

from collections.abc import Sequence
from dataclasses import replace

from seqmatch._layouts.basics.listing import TITLE_ROWS, titles_in
from seqmatch._layouts.basics.vocabulary import folded
from seqmatch._tables import Cell, Table, text, words


def listed_travel(table: Table, title: str) -> Table:
    """A row for each cell off the diagonal. A table that is no matrix comes back as it is."""
    top = next((index for index in range(min(len(table.rows), TITLE_ROWS)) if _is_header(table, index)), None)
    if top is None or table.has_columns("from", "to", "length"):
        return table

    corner, *destinations = table.rows[top]
    rows: list[Sequence[Cell]] = [["from", "to", _heading([corner, *titles_in(table.rows[:top]), title])]]
    numbers = [table.numbers[top]]
    for number, row in zip(table.numbers[top + 1 :], table.rows[top + 1 :], strict=True):
        for position, cell in enumerate(row[1:]):
            destination = destinations[position] if position < len(destinations) else None
            if folded(cell) not in words.NOTHING and folded(destination) != folded(row[0]):
                rows.append([row[0], destination, cell])
                numbers.append(number)
    return replace(table, rows=rows, numbers=numbers)


def _is_header(table: Table, index: int) -> bool:
    across = {folded(cell) for cell in table.rows[index][1:]} - {""}
    down = {folded(row[0]) for row in table.rows[index + 1 : index + TITLE_ROWS] if row}
    return len(across) > 1 and not across.isdisjoint(down)


def _heading(titles: Sequence[Cell]) -> str:
    """With the unit that the nearest title gives."""
    units = [word for title in titles for word in words.parts(text(title)) if len(word) > 1 and word in words.UNITS]
    return f"length ({units[0]})" if units else "length"
