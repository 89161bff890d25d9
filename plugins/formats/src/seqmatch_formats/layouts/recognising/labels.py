"""The labels in a row of a grid's header, and the fields that they give."""

from collections import Counter
from collections.abc import Mapping

from seqmatch.cells import Cell, CellError, length
from seqmatch_formats.layouts.grammar.days import day_of_a_cycle, day_parts
from seqmatch_formats.layouts.grammar.runs import days_in_run, slots_in_run
from seqmatch_formats.layouts.grammar.words import BREAK, plain
from seqmatch_formats.layouts.mapping.blocks import IGNORE
from seqmatch_formats.layouts.mapping.meanings import ROTAS
from seqmatch_formats.layouts.recognising.headings import HEADINGS, SIDE_BY_SIDE, SUMS, names_field, side_of
from seqmatch_formats.layouts.sheets import Known

_FIELDS = {"day": "date", "week": "week", "clock": "slot", "moment": "slot", "hours": "shift"}
_SIDES = {word: side for pair in SIDE_BY_SIDE for word, side in zip(pair, ("start", "end"), strict=True)}


def labels_in(cells: Mapping[int, Cell], table: str, known: Known, numbers_are_days: bool = False) -> dict[int, str]:
    """The field of each cell of a row that could be a label."""
    fields = _FIELDS | {"worker": "worker", "job": "activity" if table in ROTAS else "job"}
    kinds = {column: known.kind(cell) for column, cell in cells.items()}
    labels = {column: fields[kind] for column, kind in kinds.items() if kind in fields}

    parts = {column: found for column in labels if (found := day_parts(cells[column]))}
    labels |= {column: "date" for column, found in parts.items() if not found.is_day and not found.rest}  # a month
    if commonest(labels) == "date":  # Mo may be somebody's name too
        labels |= {column: "date" for column, found in parts.items() if found.is_day and kinds[column] == "worker"}
    if "moment" in kinds.values():  # midnight shows as a date
        labels |= {column: "slot" for column, found in parts.items() if found.year}
    if days := days_in_run(cells, numbers_are_days):
        return labels | dict.fromkeys(days, "date")
    return labels | dict.fromkeys(slots_in_run(cells), "slot")


def commonest(labels: dict[int, str]) -> str:
    """Among equals, a day or a week is more likely a title in the corner."""
    counts = Counter(labels.values())
    return max(counts, key=lambda field: (counts[field], field not in ("date", "week")), default="")


def beside_the_day(cell: Cell) -> str:
    """The "start" of "Monday start". Empty for a length, as in "Monday (4hrs)"."""
    parts = day_of_a_cycle(cell) or day_parts(cell)
    return "" if parts is None or is_a_length(parts.rest) else parts.rest


def is_a_length(cell: Cell) -> bool:
    try:
        return isinstance(cell, str) and ":" not in cell and length(cell, in_seconds=True) > 0
    except CellError:
        return False


def measure_of(heading: Cell) -> str:
    """The field of a column under a label, such as Start under Monday. Empty for any other text."""
    word = plain(heading)
    if not isinstance(heading, str) or not word:
        return ""
    if BREAK.match(word):
        side = side_of(BREAK.sub("", word, count=1))
        return f"break_{side}" if side else "break"
    if word in SUMS or word in HEADINGS["duration"]:
        return IGNORE
    named = (name for name in ("shift", "note", "activity") if word in HEADINGS[name])
    plainly = (name for name in ("worker", "headcount") if names_field(name, heading))
    return side_of(heading) or _SIDES.get(word) or next(named, "") or next(plainly, "")
