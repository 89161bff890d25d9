"""The unused columns of a roster's tables. Those that only repeat what a row says already are harmless."""

from collections.abc import Mapping

from seqmatch._model.timeline import HOUR, MINUTE
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell, CellError, number_or_none, text
from seqmatch._tables.roster.demand import place_columns
from seqmatch._tables.times.lengths import length
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.unused import hints
from seqmatch._tables.unused.columns import account_for

_LENGTH_WORDS = frozenset([*words.UNITS, "duration", "length", "total", "time", "dauer"])
_ROUNDING = 0.051 * HOUR
"""Hours may be shown with one decimal."""


def account_for_all(tables: Mapping[str, Columns], when: Schedule, names: set[str]) -> None:
    """`names` are those of the workers and jobs, in lower case."""
    for kind, columns in tables.items():
        harmless = [column for column in columns.unused() if _repeats_the_row(kind, columns, column, when)]
        if kind == "demand":
            harmless += place_columns(columns)
        else:
            harmless += [at for at in columns.unused() if words.plain(columns.headings[at]) in hints.PAY_BANDS]
        lacks_headcount = kind == "demand" and not {"headcount", "volume"} & columns.found.keys()
        account_for(columns, names, harmless=harmless, counts_could_be="headcount" if lacks_headcount else "")


def _repeats_the_row(kind: str, columns: Columns, column: int, when: Schedule) -> bool:
    said = set(words.parts(columns.headings[column]))
    cells = [row[column] for row in columns.rows]
    written = list(map(text, cells))
    if any(written == list(map(text, columns.cells(side))) for side in ("worker", "job")):
        return True
    if kind not in when.rows:
        return False
    if when.timeline.kind == "date" and said and said <= hints.CALENDAR | hints.IDENTIFIERS | {"of", "name"}:
        return bool(said & hints.CALENDAR)
    return (
        bool(said & _LENGTH_WORDS) and not said & hints.TELLING - {"min"} and _are_lengths(kind, columns, cells, when)
    )


def _are_lengths(kind: str, columns: Columns, cells: list[Cell], when: Schedule) -> bool:
    """Whether each cell is the length of its row, that times its headcount, or that less its break."""
    lengths = when.rows[kind].lengths(len(cells))
    tolerance = _ROUNDING if when.in_seconds else 0
    headcounts = map(text, columns.cells("headcount"))
    breaks = map(text, columns.cells("break"))
    for cell, own, headcount, pause in set(zip(map(text, cells), lengths, headcounts, breaks, strict=True)):
        meant = [own, own * (number_or_none(headcount) or 1)]
        meant += [own - unpaid for unpaid in _readings(pause, when.in_seconds)]
        if cell and not any(abs(a - b) <= tolerance for a in _readings(cell, when.in_seconds) for b in meant):
            return False
    return True


def _readings(cell: str, in_seconds: bool) -> list[float]:
    try:
        mark = "," if "," in cell else "."
        return [length(cell, in_seconds=in_seconds, unit=unit, mark=mark) for unit in (HOUR, MINUTE)]
    except CellError:
        return []
