"""The columns of a grid, gathered by their labels."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import Day, DayParts
from seqmatch._layouts.basics.hours import clock_in
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._layouts.grids.blocks import Block
from seqmatch._layouts.grids.header import Heading
from seqmatch._layouts.grids.labels import Kind
from seqmatch._tables import Cell, CellError, text


@dataclass(frozen=True)
class Group:
    """The columns that together give one row of the list, such as the start and the end of a Monday."""

    labels: dict[Kind, Cell]
    measures: dict[tuple[str, int], int]
    """The position of each, by its heading and how often that came before."""


def groups_of(block: Block, headings: list[Heading], context: Context) -> list[Group]:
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
