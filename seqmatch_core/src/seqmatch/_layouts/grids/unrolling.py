"""From a grid to a list, with one row for each cell of its body and a column for each kind of label."""

from collections import Counter
from dataclasses import replace

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import WEEKDAYS, Day
from seqmatch._layouts.basics.hours import is_a_day
from seqmatch._layouts.basics.listing import FIELDS_OF, Column, Listing, fields_in
from seqmatch._layouts.basics.vocabulary import plain, words_in
from seqmatch._layouts.grids.blocks import Block, blocks_of
from seqmatch._layouts.grids.groups import Group, groups_of
from seqmatch._layouts.grids.header import find_grid
from seqmatch._layouts.grids.labels import Kind, Labeller
from seqmatch._model.limits import MAX_ROWS, check_size
from seqmatch._tables import Cell, Table, Unreadable, text, words

_SAMPLE_ROWS = 50


def unrolled(table: Table, role: str, title: str, context: Context) -> list[Listing]:
    """A list for each grid of a table. None at all if it has no grid."""
    labeller = Labeller(context)
    if find_grid(table, role, labeller) is None:
        return []

    table = _without_gaps(table)
    header = find_grid(table, role, labeller)
    if header is None:
        return []
    return [_listing(block, role, labeller) for block in blocks_of(table, header, role, title, labeller)]


def _without_gaps(table: Table) -> Table:
    """Without empty rows, and with None for every empty cell."""
    rows = [[cell if text(cell) else None for cell in row] for row in table.rows]
    filled = [index for index, row in enumerate(rows) if row.count(None) < len(row)]
    return replace(table, rows=[rows[index] for index in filled], numbers=[table.numbers[index] for index in filled])


def _listing(block: Block, role: str, labeller: Labeller) -> Listing:
    _check_header(block, labeller.context)
    headings = list(block.header.headings)
    width = max((len(block.table.rows[row]) for row in block.body), default=0)
    headings += [replace(headings[-1]) for _ in range(width - len(headings))]
    lead = {position: heading.measure for position, heading in enumerate(headings) if not heading.is_labelled}
    block = replace(block, body=[row for row in block.body if not _is_sum(block, row, list(lead))])

    groups = groups_of(block, headings, labeller.context)
    check_size(f"rows in {block.table.name}", len(groups) * len(block.body), MAX_ROWS)
    has_range = _has_a_range_of_dates(list(lead.values()))
    across = _across(block, groups, role, has_range)
    columns = _lead_columns(block, lead, {column.field for column in across}, role, labeller)
    for column in columns:
        column.cells = [cell for cell in column.cells for _ in groups]
    columns += across
    columns += _measures(block, groups, role, taken={column.field for column in columns})

    days = [day for group in groups if isinstance(day := group.labels.get("date"), Day)]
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
        first_weekday=WEEKDAYS.index(days[0]) if days and days[0] in WEEKDAYS else 0,
        days=set() if has_range else set(days),
    )


def _check_header(block: Block, context: Context) -> None:
    """Days are often formulas that add one to the day before. And a remark beside a day is not read."""
    for row in range(block.header.top, block.header.bottom):
        for position, cell in enumerate(block.table.rows[row]):
            if isinstance(cell, Unreadable) and position > block.header.lead:
                context.fault(block.where(row, position), cell, "")
            elif _is_closed(cell) and any(map(text, block.column(position))):
                remedy = "If nothing holds on it, empty its cells."
                context.report.warn(f"{block.where(row, position)}: {shown(cell)} was read like any day. {remedy}")


def _is_closed(heading: Cell) -> bool:
    return is_a_day(heading) and words.tells_of_absence(text(heading))


def _across(block: Block, groups: list[Group], role: str, has_range: bool) -> list[Column]:
    """A column for each kind of label in the header."""
    columns = []
    for kind in dict.fromkeys(kind for group in groups for kind in group.labels):
        cells = [group.labels.get(kind) for group in groups] * len(block.body)
        if kind == "date" and has_range:
            columns.append(Column(heading="days", cells=cells))
        else:
            columns.append(Column(heading=kind, cells=cells, field=_field(kind, role)))
    return columns


def _has_a_range_of_dates(headings: list[str]) -> bool:
    """Then the weekdays across hold between each row's first and last date."""
    has_first = any(vocabulary.names_field("date", cell) or plain(cell) in vocabulary.FIRST_DATE for cell in headings)
    has_last = any(vocabulary.names_field("end_date", cell) or plain(cell) in vocabulary.LAST_DATE for cell in headings)
    return has_first and has_last


def _is_sum(block: Block, row: int, lead: list[int]) -> bool:
    return any(not words.TOTALS.isdisjoint(words_in(block.cell(row, position))[:2]) for position in lead[:2])


def _lead_columns(
    block: Block, headings: dict[int, str], across: set[str], role: str, labeller: Labeller
) -> list[Column]:
    """The columns without labels, known by their headings or else by what they hold. `across` has fields."""
    named = fields_in(list(headings.values()), role)
    taken = set(across)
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
