"""A list: a row of headings, and a record in each row below."""

from collections.abc import Iterable
from dataclasses import replace

from seqmatch_formats.layouts.mapping.blocks import HEADING, IGNORE, UNREAD, Block, CellRange
from seqmatch_formats.layouts.recognising.columns import ColumnMeanings, SheetColumn, columns_of
from seqmatch_formats.layouts.recognising.headings import is_heading, side_of
from seqmatch_formats.layouts.recognising.labels import measure_of
from seqmatch_formats.layouts.sheets import Known, SheetView

ROWS_JUDGED = 500
_DATA = ("clock", "moment", "hours")


def list_at(view: SheetView, top: int, table: str, known: Known) -> Block | None:
    """The list whose headings are in this row. The first row may also begin a list that has none."""
    cells = view.filled(top).values()
    kinds = {known.kind(cell) for cell in cells if not is_heading(cell)}
    has_names = bool(kinds & {"worker", "job"})
    is_a_caption = len(cells) == 1 and bool(kinds & {"day", "hours"})
    if kinds.isdisjoint(_DATA) and not is_a_caption:
        is_a_header = any(map(is_heading, cells)) or (not has_names and 2 * len(cells) >= view.width)
        return _list(view, top, table, known, [top]) if is_a_header else None
    if top != next(iter(view.rows)) or not (has_names or view.width == 1):
        return None
    doubt = f"{view.where(top)}: there is no header, so the columns were told by their cells. Add one."
    return replace(_list(view, top, table, known, []), doubts=(doubt,) if has_names else ())


def _list(view: SheetView, top: int, table: str, known: Known, header: list[int]) -> Block:
    """A log of punches has each start in one row and its end in the next."""
    columns = columns_of(view, header, view.below(top if header else top - 1, ROWS_JUDGED), known)
    times = [column for column in columns if column.mostly("clock", "moment")]
    down = pattern_down(columns) if len(times) == 1 else ""
    grid = {CellRange(left=times[0].position, right=times[0].position): down} if down else {}
    return with_columns(view, table, top, dict.fromkeys(header, HEADING), columns, grid)


def pattern_down(columns: list[SheetColumn]) -> str:
    """The meanings of a tile where a column says Start, End, Start, End down the rows. That column is used up."""
    for column in columns:
        sides = [side_of(cell) for cell in column.distinct]
        if sides[:2] == ["start", "end"] and not any(sides[2:]):
            column.meaning = IGNORE
            return " / ".join([*sides[:2], *(measure_of(cell) or UNREAD for cell in column.distinct[2:])])
    return ""


def with_columns(
    view: SheetView,
    table: str,
    top: int,
    rows: dict[int, str],
    columns: list[SheetColumn],
    grid: dict[CellRange, str] | None = None,
    fixed: Iterable[str] = (),
) -> Block:
    """A block with these rows and this grid, and with meanings for the columns beside the grid."""
    grid = grid or {}
    taken = Block(sheet=view.title, rows=rows, grid=grid).fields() if grid else set()
    if set(grid.values()) <= {"shift", "headcount", "volume"}:  # a mark keeps the hours or the count of its row
        taken -= {"shift", "headcount"} - Block(sheet=view.title, rows=rows).fields()
    beside = [column for column in columns if not any(strip.has(top, column.position) for strip in grid)]
    meanings = ColumnMeanings(beside, table, taken.union(fixed), beside_a_grid=bool(grid))
    return Block(
        sheet=view.title,
        table=table,
        range=CellRange(top=top),
        rows=rows,
        columns={column.position: column.meaning for column in beside},
        grid=grid,
        doubts=tuple(f"{view.where(top, None if at < 0 else at)}: {doubt}" for at, doubt in meanings.doubts),
    )
