"""A list: a row of headings, and a record in each row below."""

from collections.abc import Iterable
from dataclasses import replace

from seqmatch_formats.layouts.mapping.blocks import HEADING, Block, CellRange
from seqmatch_formats.layouts.recognising.columns import ColumnMeanings, SheetColumn, columns_of
from seqmatch_formats.layouts.recognising.headings import is_heading
from seqmatch_formats.layouts.sheets import Known, SheetView

ROWS_JUDGED = 500
_DATA = ("clock", "moment", "hours")


def list_at(view: SheetView, top: int, table: str, known: Known) -> Block | None:
    """The list whose headings are in this row. The first row may also begin a list that has none."""
    cells = view.filled(top).values()
    has_data = any(known.kind(cell) in _DATA for cell in cells)
    has_names = any(known.kind(cell) in ("worker", "job") and not is_heading(cell) for cell in cells)
    is_first = top == next(iter(view.rows))
    if not ((has_names and is_first) if has_data else (not has_names or any(map(is_heading, cells)))):
        return None

    header = [] if has_data else [top]
    columns = columns_of(view, header, view.below(top - has_data, ROWS_JUDGED), known)
    block = with_columns(view, table, top, dict.fromkeys(header, HEADING), columns)
    doubt = f"{view.where(top)}: there is no header, so the columns were told by their cells. Add one."
    return block if header else replace(block, doubts=(doubt,))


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
