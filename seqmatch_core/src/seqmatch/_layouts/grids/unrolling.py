"""From a grid to a list, with one row for each cell of its body and a column for each kind of label."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import WEEKDAYS, Day, DayParts, day_parts, week_named
from seqmatch._layouts.basics.hours import clock_in
from seqmatch._layouts.basics.listing import FIELDS_OF, Column, Listing, fields_in, titles_in
from seqmatch._layouts.basics.vocabulary import plain, words_in
from seqmatch._layouts.grids.header import Header, Heading, find_grid, header_at
from seqmatch._layouts.grids.labels import Kind, Labeller
from seqmatch._model.limits import MAX_ROWS, check_size
from seqmatch._tables import Cell, CellError, Table, text, words

_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_SAMPLE_ROWS = 50


@dataclass(frozen=True)
class Block:
    """One grid of a sheet, which may hold several below each other."""

    table: Table
    header: Header
    body: list[int]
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


@dataclass(frozen=True)
class Group:
    """The columns that together give one row of the list, such as the start and the end of a Monday."""

    labels: dict[Kind, Cell]
    measures: dict[tuple[str, int], int]
    """The position of each, by its heading and how often that came before."""


def unrolled(table: Table, role: str, title: str, context: Context) -> list[Listing]:
    """A list for each grid of a table. None at all if it has no grid."""
    labeller = Labeller(context)
    if find_grid(table, role, labeller) is None:
        return []

    table = _without_gaps(table)
    header = find_grid(table, role, labeller)
    if header is None:
        return []
    return [_listing(block, role, labeller) for block in _blocks(table, header, role, title, labeller)]


def _without_gaps(table: Table) -> Table:
    """Without empty rows, and with None for every empty cell."""
    rows = [[cell if text(cell) else None for cell in row] for row in table.rows]
    filled = [index for index, row in enumerate(rows) if row.count(None) < len(row)]
    return replace(table, rows=[rows[index] for index in filled], numbers=[table.numbers[index] for index in filled])


def _blocks(table: Table, first: Header, role: str, title: str, labeller: Labeller) -> Iterator[Block]:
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
    lead = next(position for position, heading in enumerate(first.headings) if heading.is_labelled)
    kinds = {label.kind for cell in row[:lead] if (label := labeller.label(cell))}
    if not kinds.isdisjoint(("worker", "slot", "shift")):
        return None
    header = header_at(table, index, role, labeller)
    is_wide = header and sum(bool(text(cell)) for cell in row[lead:]) > 1
    return header if header and is_wide and header.kind == first.kind else None


def _is_caption(row: Sequence[Cell], labeller: Labeller) -> bool:
    labels = [labeller.label(cell) for cell in row if text(cell)]
    kinds = {label.kind for label in labels if label}
    return (len(labels) <= 2 and kinds <= {"date", "week"}) or (len(labels) == 1 and kinds == {"job"})


def _corner(table: Table, header: Header, labeller: Labeller) -> list[Cell]:
    """What stands left of the labels and is no heading, such as the grid's day."""
    lead = next(position for position, heading in enumerate(header.headings) if heading.is_labelled)
    cells = [cell for row in table.rows[header.top : header.bottom] for cell in row[:lead]]
    return [cell for cell in cells if labeller.label(cell) or (text(cell) and not vocabulary.is_heading(cell))]


def _listing(block: Block, role: str, labeller: Labeller) -> Listing:
    headings = list(block.header.headings)
    width = max((len(block.table.rows[row]) for row in block.body), default=0)
    headings += [replace(headings[-1]) for _ in range(width - len(headings))]
    lead = [position for position, heading in enumerate(headings) if not heading.is_labelled]
    block = replace(block, body=[row for row in block.body if not _is_sum(block, row, lead)])

    groups = _groups(block, headings, labeller.context)
    check_size(f"rows in {block.table.name}", len(groups) * len(block.body), MAX_ROWS)
    across = list(dict.fromkeys(kind for group in groups for kind in group.labels))
    has_range = "date" in across and _has_a_range_of_dates([headings[position].measure for position in lead])
    taken = [kind for kind in across if not (has_range and kind == "date")]
    columns = _lead_columns(block, {position: headings[position].measure for position in lead}, taken, role, labeller)
    for column in columns:
        column.cells = [cell for cell in column.cells for _ in groups]
    for kind in across:
        cells = [group.labels.get(kind) for group in groups] * len(block.body)
        columns.append(
            Column(heading=kind, cells=cells, field=_field(kind, role))
            if kind in taken
            else Column(heading="days", cells=cells)
        )
    columns += _measures(block, groups, role, taken={column.field for column in columns})

    return Listing(
        role=role,
        source=block.table,
        columns=columns,
        origins=[block.where(row, min(group.measures.values())) for row in block.body for group in groups],
        header_number=block.table.numbers[block.header.top],
        titles=block.titles,
        caption=block.caption,
        changed=True,
        from_grid=True,
        cells_a_row=len(groups),
        first_weekday=WEEKDAYS.index(first) if (first := groups and groups[0].labels.get("date")) in WEEKDAYS else 0,
        days={day for group in groups if isinstance(day := group.labels.get("date"), Day) and not has_range},
    )


def _has_a_range_of_dates(headings: list[str]) -> bool:
    """Then the weekdays across hold between each row's first and last date."""
    has_first = any(vocabulary.names_field("date", cell) or plain(cell) in vocabulary.FIRST_DATE for cell in headings)
    has_last = any(vocabulary.names_field("end_date", cell) or plain(cell) in vocabulary.LAST_DATE for cell in headings)
    return has_first and has_last


def _is_sum(block: Block, row: int, lead: list[int]) -> bool:
    return any(not words.TOTALS.isdisjoint(words_in(block.cell(row, position))[:2]) for position in lead[:2])


def _groups(block: Block, headings: list[Heading], context: Context) -> list[Group]:
    labelled = {position: heading for position, heading in enumerate(headings) if heading.is_labelled}
    days = _days(block, {position: heading.day for position, heading in labelled.items() if heading.day}, context)
    has_times = any(vocabulary.names_field("start", heading.measure) for heading in labelled.values())

    weeks = _weeks(days)

    runs: list[tuple[dict[Kind, Cell], list[int]]] = []
    for position, heading in labelled.items():
        labels: dict[Kind, Cell] = heading.labels | ({"date": days[position]} if position in days else {})
        if position in weeks and not labels.keys() & {"week", "worker", "job", "shift", "slot"}:
            labels["week"] = weeks[position]
        if has_times and plain(heading.measure) in vocabulary.SUMS:
            continue
        is_headed = any(text(block.cell(row, position)) for row in range(block.header.top, block.header.bottom))
        if not is_headed and not any(map(text, block.column(position))):
            continue
        if not runs or runs[-1][0] != labels:
            runs.append((labels, []))
        runs[-1][1].append(position)
    return [group for labels, positions in runs for group in _split(block, headings, labels, positions)]


def _split(block: Block, headings: list[Heading], labels: dict[Kind, Cell], positions: list[int]) -> list[Group]:
    """Columns under the same labels are one row if they have headings, or are a start and an end. Else each is one."""
    names = [plain(headings[position].measure) and headings[position].measure for position in positions]
    if not any(names) and len(positions) % 2 == 0 and _holds_times(block.column(positions[1])):
        names = ["start", "end"] * (len(positions) // 2)
    if not any(names):
        return [Group(labels=labels, measures={("", 0): position}) for position in positions]

    seen: Counter[str] = Counter()
    measures = {}
    for name, position in zip(names, positions, strict=True):
        measures[name.casefold(), seen[name.casefold()]] = position
        seen[name.casefold()] += 1
    return [Group(labels=labels, measures=measures)]


def _holds_times(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if text(cell) and vocabulary.flag(cell) is None]
    return 2 * sum(clock_in(cell) is not None for cell in filled) > len(filled)


def _days(block: Block, parts: dict[int, DayParts], context: Context) -> dict[int, Day]:
    """The day of each column."""
    if not parts:
        return {}
    try:
        days = context.dates.settle(list(parts.values()), block.titles)
    except CellError as error:
        first = min(parts)
        context.fault(block.where(block.header.top, first), block.cell(block.header.top, first), str(error))
        context.report.stop_if_faulty()
        raise
    return dict(zip(parts, days, strict=True))


def _weeks(days: dict[int, Day]) -> dict[int, int]:
    """The week of each column, where weekdays come round again. Empty if they do not."""
    weeks: dict[int, int] = {}
    seen: set[Day] = set()
    week = 1
    for day, positions in groupby(days, key=days.__getitem__):
        if isinstance(day, str) and day in seen:
            week += 1
            seen = set()
        seen.add(day)
        weeks |= dict.fromkeys(positions, week)
    return weeks if week > 1 else {}


def _lead_columns(
    block: Block, headings: dict[int, str], across: list[Kind], role: str, labeller: Labeller
) -> list[Column]:
    """The columns without labels, known by their headings or else by what they hold."""
    named = fields_in(list(headings.values()), role)
    taken = {_field(kind, role) for kind in across}
    columns = []
    for index, (position, heading) in enumerate(headings.items()):
        cells = block.column(position)
        if any(map(text, cells)) and not (plain(heading) in vocabulary.SUMS and _kind(cells, labeller) != "shift"):
            own = named.get(index, "")
            columns.append(Column(heading=heading, cells=cells, field="" if own in taken else own))

    has_hours = {"start", "end"} <= {column.field for column in columns}
    for column in columns:
        kind = _kind(column.cells, labeller)
        if column.field == "start" and not has_hours and kind in ("slot", "shift"):
            column.field = ""
        taken |= {other.field for other in columns}
        found = _field(kind, role) if kind else ""
        is_needed = found not in taken and not (has_hours and kind in ("slot", "shift"))
        if found and is_needed and not column.field and not vocabulary.is_name_part(column.heading):
            column.heading = column.heading if kind == "slot" else found
            column.field = found
    return columns


def _kind(cells: list[Cell], labeller: Labeller) -> Kind | None:
    """The kind of half of a column's labels or more."""
    filled = [cell for cell in cells if text(cell)][:_SAMPLE_ROWS]
    kinds = Counter(label.kind for cell in filled if (label := labeller.label(cell)))
    return next((kind for kind, count in kinds.most_common(1) if 2 * count >= len(filled)), None)


def _field(kind: Kind, role: str) -> str:
    """The jobs in a rota stay a column that nothing reads, and that the reader warns of."""
    return "" if kind in ("worker", "job") and kind not in FIELDS_OF[role] else kind


def _measures(block: Block, groups: list[Group], role: str, taken: set[str]) -> list[Column]:
    keys = list(dict.fromkeys(key for group in groups for key in group.measures))
    fields = fields_in([name for name, _ in keys], role)
    columns = []
    for index, key in enumerate(keys):
        positions = [group.measures.get(key) for group in groups]
        cells = [None if at is None else block.cell(row, at) for row in block.body for at in positions]
        name = key[0]
        is_entry = not name or plain(name) in vocabulary.SHIFT or fields.get(index) == "headcount"
        field = "entry" if is_entry else fields.get(index, "")
        columns.append(Column(heading=name or "entry", cells=cells, field="" if field in taken else field))
        taken = taken | {field}
    return columns


def _letters(position: int) -> str:
    """A column's name in a spreadsheet."""
    more, last = divmod(position, len(_LETTERS))
    return (_letters(more - 1) if more else "") + _LETTERS[last]
