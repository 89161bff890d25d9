"""A column of priorities: ranks from 1, or words."""

import re
from contextlib import suppress

from seqmatch._model.rules import LAST_RANK
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell, CellError, number_or_none, text

_RANK_OF_WORD = {"high": 1, "hoch": 1, "medium": 2, "med": 2, "normal": 2, "mittel": 2, "low": 3, "niedrig": 3}
_NUMBERED = re.compile(r"(?:p|prio |priority )(\d+)|(\d+)(?:st|nd|rd|th)|(\d+) ?[-=(] ?(?:high|medium|low)\)?")
_ADVICE = f"Write ranks from 1, which comes first, to {LAST_RANK}; or high, medium and low."


def read_priorities(columns: Columns, refuse: bool) -> list[int | None]:
    """Each row's rank. If one cell is no rank, the order of the others is in doubt too, so all are left out.

    That is a warning; but with `refuse`, a cell that is neither a number nor a known word is a fault.
    """
    none: list[int | None] = [None] * len(columns)
    if "priority" not in columns.found:
        return none
    if refuse:
        columns.read("priority", _priority, None)

    ranks: list[int | None] = []
    for row, cell in enumerate(columns.cells("priority")):
        try:
            ranks.append(_rank(cell))
        except CellError as error:
            columns.report.warn(
                f"{columns.where(row, 'priority')}: priority {text(cell)[:60]!r} {error} "
                f"The column {columns.heading('priority')!r} was not used."
            )
            return none
    return ranks


def _priority(cell: Cell) -> float | None:
    written = text(cell).casefold()
    if written in words.NOTHING:
        return None
    if numbered := _NUMBERED.fullmatch(written):
        written = next(filter(None, numbered.groups()))
    number = _RANK_OF_WORD.get(written) or number_or_none(written)
    if number is None:
        raise CellError(f"is no rank. {_ADVICE}")
    return number


def _rank(cell: Cell) -> int | None:
    number = _priority(cell)
    if number is None:
        return None
    if number % 1 or not 1 <= number <= LAST_RANK:
        raise CellError(f"is no rank, and may be points that run the other way. {_ADVICE}")
    return int(number)


def priority_words(columns: Columns) -> dict[int, str]:
    """By rank, the first word that the column has for it. A bare number is none."""
    found: dict[int, str] = {}
    for cell in dict.fromkeys(columns.cells("priority")):
        with suppress(CellError):
            if (rank := _rank(cell)) and number_or_none(cell) is None:
                found.setdefault(rank, text(cell))
    return found


def rank_of(word: str) -> int | None:
    """None if the word is no priority."""
    try:
        return _rank(word)
    except CellError:
        return None
