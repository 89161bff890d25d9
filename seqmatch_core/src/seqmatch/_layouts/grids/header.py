"""The header of a grid: one or more rows of labels, which say what each column holds."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import WEEKDAYS, DayParts, day_parts, week_named
from seqmatch._layouts.basics.listing import TITLE_ROWS, fields_in
from seqmatch._layouts.basics.vocabulary import is_heading, plain
from seqmatch._layouts.grids.labels import Kind, Label, Labeller, is_measure
from seqmatch._tables import Cell, Table, text

_ACROSS: dict[str, tuple[Kind, ...]] = {
    "availability": ("date", "week", "slot", "shift", "worker", "job"),
    "absence": ("date", "week", "worker"),
    "demand": ("date", "week", "slot", "shift", "job"),
}
"""What may run across the grid of each table."""
_FROM_TO = frozenset(["from", "to", "until", "period", "dates", "weekending", "von", "bis"])
_PARTS_OF_A_WEEK = (frozenset(["weekdays", "monfri"]), frozenset(["weekend", "weekends", "satsun", "sat", "saturday"]))
_MOST_LEVELS = 4
_NAMES = ("worker", "job")


@dataclass
class Heading:
    """What the header says of one column."""

    labels: dict[Kind, Cell] = field(default_factory=dict)
    day: DayParts | None = None
    measure: str = ""
    """As "Start" under a day, or the whole heading of a column that has no labels."""

    @property
    def is_labelled(self) -> bool:
        return bool(self.labels or self.day)


@dataclass(frozen=True)
class Header:
    top: int
    bottom: int
    """The rows from `top` to before `bottom`, counted in the table."""
    kind: Kind
    """Of the labels in its top row."""
    count: int
    """Of those labels."""
    headings: list[Heading]

    @property
    def lead(self) -> int:
        """How many columns stand left of the first label."""
        return next(position for position, heading in enumerate(self.headings) if heading.is_labelled)


def find_grid(table: Table, role: str, labeller: Labeller) -> Header | None:
    """The header of the first grid in a table, or None if the table is a list."""
    if role not in _ACROSS or is_a_list(table, role, labeller.context):
        return None

    single = None
    above: Sequence[Cell] = ()
    for index, row in enumerate(table.rows[:TITLE_ROWS]):
        if any(
            is_heading(heading) and text(cell) and cell != heading for heading, cell in zip(above, row, strict=False)
        ):
            break  # the first row of a list

        header = header_at(table, index, role, labeller)
        count = 0 if header is None else header.count
        if count > 1 and not _is_a_period(table, index, labeller):
            return header
        if count == 1 and any(_names_another_kind(cell, header) for cell in row):
            single = single or header
        if not count and any(label.kind in _NAMES for label in labeller.row(row).values()) and _width(row) > 1:
            break
        above = row if sum(map(is_heading, row)) > 1 and not labeller.row(row) else ()
    return single


def header_at(table: Table, top: int, role: str, labeller: Labeller) -> Header | None:
    """The header that starts in this row, if one does."""
    row = table.rows[top]
    labels = labeller.row(row, numbers_are_days=_among_weekdays(table, top, labeller))
    kinds = Counter(label.kind for label in labels.values())
    kind = max(kinds, key=lambda found: (kinds[found], found not in ("date", "week")), default=None)
    if kind not in _ACROSS[role]:
        return None

    own = {position: label for position, label in labels.items() if label.kind == kind}
    first = min(own)
    others = [(position, label) for position, label in labels.items() if label.kind != kind]
    titles = ("date", "week", "job") if role == "demand" and _over_times(table, top, labeller) else ("date", "week")
    if any(position > first or label.kind not in titles for position, label in others):
        return None  # only a title in the corner may be of another kind
    if kind in _NAMES:
        own |= _strangers(row, first, kind)
    elif any(text(row[at]) and at not in own and not is_measure(row[at]) for at in range(first, max(own))):
        return None

    levels = [own]
    bottom = top + 1
    while bottom < min(len(table.rows), top + _MOST_LEVELS):
        below = _level_below(table.rows[bottom], table.rows[top:bottom], own, labeller)
        if below is None:
            break
        levels.append(below)
        bottom += 1
    return Header(
        top=top, bottom=bottom, kind=kind, count=len(own), headings=_headings(table.rows[top:bottom], levels, labeller)
    )


def is_a_list(table: Table, role: str, context: Context) -> bool:
    """Whether some row has all the headings of a plain table, and no days or jobs beside them."""
    lead = "job" if role == "demand" else "worker"
    for index, row in enumerate(table.rows[:TITLE_ROWS]):
        fields = fields_in(row, role)
        if not {lead, "start", "end"} <= {*fields.values()}:
            continue

        others = [cell for position, cell in enumerate(row) if position not in fields and text(cell)]
        days = [parts for cell in others if (parts := day_parts(cell)) and parts.is_day]
        parts_the_week = all(not own.isdisjoint(map(plain, others)) for own in _PARTS_OF_A_WEEK)
        repeats = any(vocabulary.names_field("start", cell) for cell in others)
        position = next(position for position, name in fields.items() if name == lead)
        is_a_job = role == "demand" and _counts_a_job(table, index, position, context)
        return len(days) < 2 and not parts_the_week and not is_a_job and not (repeats and index)
    return False


def _counts_a_job(table: Table, index: int, position: int, context: Context) -> bool:
    """Whether a heading like "Desk" is a job with its counts below, rather than the heading of the jobs."""
    heading = table.rows[index][position]
    below = [row[position] for row in table.rows[index + 1 : index + TITLE_ROWS] if position < len(row)]
    return plain(heading) != "job" and context.names.is_job(heading) and not any(map(context.names.is_job, below))


def _is_a_period(table: Table, index: int, labeller: Labeller) -> bool:
    """Whether a row only gives the first and the last day of a grid below it."""
    days = [label.parts for label in labeller.row(table.rows[index]).values() if label.parts]
    if len(days) != 2 or not all(parts.is_dated for parts in days):
        return False
    below = [labeller.row(row) for row in table.rows[index + 1 : index + _MOST_LEVELS]]
    has_caption = any(plain(cell) in _FROM_TO or plain(cell) in vocabulary.WEEK for cell in table.rows[index])
    least = 2 if has_caption else 3
    return any(sum(label.kind == "date" for label in labels.values()) >= least for labels in below)


def _names_another_kind(cell: Cell, header: Header | None) -> bool:
    """A grid of one column needs a heading like "Name" over its rows, and not a caption like "Date:"."""
    caption = vocabulary.names_field("date", cell) or plain(cell) in vocabulary.WEEK
    return header is not None and is_heading(cell) and not (caption and header.kind in ("date", "week"))


def _among_weekdays(table: Table, index: int, labeller: Labeller) -> bool:
    """Whether the next row has weekdays, so that numbers in this one are days of the month."""
    below = table.rows[index + 1] if index + 1 < len(table.rows) else ()
    return sum(label.kind == "date" for label in labeller.row(below).values()) > 1


def _over_times(table: Table, index: int, labeller: Labeller) -> bool:
    """Whether the next row starts with a day or a time, so that a job in this one's corner is the grid's title."""
    below = table.rows[index + 1] if index + 1 < len(table.rows) else ()
    return any(label.kind in ("date", "slot", "shift") for label in labeller.row(below[:1]).values())


def _strangers(row: Sequence[Cell], first: int, kind: Kind) -> dict[int, Label]:
    """Among known names, an unknown one is a name too."""
    return {
        position: Label(kind, cell)
        for position, cell in enumerate(row)
        if position > first and text(cell) and not is_measure(cell)
    }


def _level_below(
    row: Sequence[Cell], above: Sequence[Sequence[Cell]], top: dict[int, Label], labeller: Labeller
) -> dict[int, Label] | None:
    """The labels of a row that carries the header on, or None if it is the first of the body."""
    first = min(top)
    under_days = top[first].kind == "date"
    labels = labeller.row(
        row, numbers_are_days=under_days and not any(_is_data(cell, labeller) for cell in row[:first])
    )
    beside = {position for position, cell in enumerate(above[0]) if position > first and text(cell)} - top.keys()
    filled = [position for position in range(first, len(row)) if text(row[position]) and position not in beside]
    if not filled or any(_is_data(cell, labeller) or plain(cell) in vocabulary.REMARKS for cell in row[:first]):
        return None

    kinds = {labels[position].kind for position in filled if position in labels}
    unlabelled = [row[position] for position in filled if position not in labels]
    has_caption = any(text(cell) and not is_heading(cell) and cell not in above[-1] for cell in row[:first])
    if not kinds and all(map(is_measure, unlabelled)):
        return {}
    has_a_name = has_caption and not any(map(labeller.label, row[:first]))
    may_be_counts = has_a_name and len(filled) <= len(WEEKDAYS) and text(row[filled[0]]).isdigit()
    if kinds == {"date"} and all(map(is_measure, unlabelled)) and not may_be_counts:
        return {position: labels[position] for position in filled if position in labels}
    if has_caption or "worker" in kinds or any(vocabulary.flag(cell) is not None for cell in unlabelled):
        return None
    if not all(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in unlabelled):
        return None
    if len(filled) <= len(top) and top[first].kind not in ("shift", "slot") and not any(map(is_heading, row[:first])):
        return None  # no finer than the top row: totals, or remarks on the days

    parts_of_days = [position for position in filled if position in labels or not is_measure(row[position])]
    return {position: labels.get(position) or Label("shift", row[position]) for position in parts_of_days}


def _is_data(cell: Cell, labeller: Labeller) -> bool:
    label = labeller.label(cell)
    return label is not None and label.kind != "week" and not (label.parts and not label.parts.is_day)


def _headings(rows: Sequence[Sequence[Cell]], levels: list[dict[int, Label]], labeller: Labeller) -> list[Heading]:
    """Each column's heading. A label holds for the columns to its right, up to the next text in its row."""
    width = max(map(len, rows))
    headings = [Heading() for _ in range(width)]
    first = min(levels[0])
    beside = set(range(first))
    for depth, (row, labels) in enumerate(zip(rows, levels, strict=True)):
        label = None
        for position, heading in enumerate(headings):
            cell = row[position] if position < len(row) else None
            if text(cell):
                label = labels.get(position)
            if not depth and label is None:
                beside.add(position)
            if label and position not in beside:
                _add(heading, label, labeller)
            elif text(cell) and (position not in beside or is_heading(cell) or not heading.measure):
                heading.measure = "" if position in beside and labeller.label(cell) else text(cell)
    return headings


def _add(heading: Heading, label: Label, labeller: Labeller) -> None:
    if label.parts is None:
        is_a_name_for_hours = label.kind == "shift" and "shift" in heading.labels and not labeller.label(label.cell)
        if not is_a_name_for_hours:
            heading.labels[label.kind] = label.cell
        return

    heading.day = label.parts.joined(heading.day) if heading.day else label.parts
    rest = label.parts.rest
    if week_named(rest):
        heading.labels["week"] = rest
    elif is_measure(rest):
        heading.measure = rest
    elif rest:
        within_day = labeller.label(rest) or Label("shift", rest)
        heading.labels[within_day.kind] = rest


def _width(row: Sequence[Cell]) -> int:
    return sum(bool(text(cell)) for cell in row)
