"""The rows of a block that are no data: titles that say something, totals, captions, and a header that comes again."""

from dataclasses import replace
from functools import cached_property
from itertools import takewhile

from seqmatch.cells import Cell, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import day_parts, is_dated, names_a_week, week_named
from seqmatch_formats.layouts.grammar.words import plain, says, wordset
from seqmatch_formats.layouts.mapping.blocks import CAPTION, HEADING, IGNORE, NOTE, Block, labels_of
from seqmatch_formats.layouts.mapping.meanings import ROTAS, TIMED
from seqmatch_formats.layouts.recognising.labels import labels_in, measure_of
from seqmatch_formats.layouts.sheets import Known, SheetView

DOUBTFUL = words.STALE | wordset("""
    request requests requested swap swaps proposed pending provisional tbc standby reserve reserves call optional not
""")
"""Under a caption with one of these words, rows may not be meant to count."""
_OTHER_DATES = wordset(
    "printed updated exported created issued revised generated version as valid effective from since"
)
"""Beside these words, a date in a title is not the day of its block."""
_SHORTEST_MONTH = 28
_DAYS_JUDGED = 20


def with_titles(block: Block, whole: SheetView, known: Known) -> Block:
    """Let the titles give what the block lacks: its day, its week, its job or its worker. The nearest one wins."""
    if block.table not in TIMED or block.range is None:
        return block
    top = block.range.top
    fields = block.fields()
    days = [whole.cell(row, column) for row in block.header for column in range(whole.width)]
    timed = [column for column, meaning in block.columns.items() if meaning in ("date", "start", "slot")]
    days += [cell for column in timed for cell in whole.column(column, whole.below(top, _DAYS_JUDGED))]
    has_dates = any(is_dated(cell) for cell in days if cell not in _corner(block, whole, top).values())
    has_days = has_dates or bool(fields & {"date", "days"}) or any(known.kind(cell) == "moment" for cell in days)

    def field_of(title: str) -> str:
        parts = day_parts(title)
        if says(title, _OTHER_DATES) and not names_a_week(title):
            return ""
        if not has_days and parts and parts.is_day and not names_a_week(title):
            return "date"
        is_a_week = week_named(title) or (is_dated(title) and (block.grid or names_a_week(title)))
        if has_days and not has_dates and is_a_week:
            return "week"
        if block.table == "demand":
            return "job" if known.job_in(title) else ""
        return "worker" if known.is_worker(title) and not fields & {"id", "first_name"} else ""

    rows = dict(block.found_rows)
    corner = " ".join(map(text, _corner(block, whole, top).values()))
    rows_above = sorted((row for row in whole.rows if row < top), reverse=True)
    are_titles = takewhile(lambda row: {"clock", "moment"}.isdisjoint(known.kinds(whole.rows[row])), rows_above)
    above = [(row, whole.line(row)) for row in are_titles]
    for row, title in [(top, corner), *above, (None, whole.title)]:
        if (field := field_of(title)) and field not in fields:
            fields.add(field)
            if row is None:
                block = replace(block, fixed={**block.fixed, field: "=title"})
            elif row == top:
                block = replace(block, rows={**block.rows, top: f"{block.rows[top]}, {field}{CAPTION}"})
            else:
                rows[row] = field + CAPTION
    if "volume" in fields and "job" not in fields and len(known.streams or ()) == 1:
        block = replace(block, fixed={**block.fixed, "job": min(known.streams or ())})
    return replace(block, found_rows=rows)


def _corner(block: Block, view: SheetView, row: int) -> dict[int, Cell]:
    """The cells of a row that stand left of the grid."""
    left = min((strip.left for strip in block.grid), default=0)
    return {column: cell for column, cell in view.filled(row).items() if column < left and row in block.rows}


def with_rows(block: Block, view: SheetView, known: Known) -> Block:
    """Find the rows below the header that are no data. Those that the mapping names stay as they are."""
    finder = _RowFinder(block, view, known)
    found: dict[int, str] = {}
    pending: list[str] = []
    for row in view.rows:
        if row in block.rows or row < (block.range.top if block.range else 0):
            continue
        if pending and finder.is_like(row, pending[0]):
            found[row] = pending.pop(0)
        elif header := finder.header_from(row):
            found[row], *pending = header
        elif meaning := finder.meaning(row):
            found[row], pending = meaning, []
        else:
            pending = []
    return replace(block, found_rows={**block.found_rows, **found})


class _RowFinder:
    def __init__(self, block: Block, view: SheetView, known: Known) -> None:
        self._block = block
        self._view = view
        self._known = known
        self._fields = block.fields()
        self._header = {row: list(map(words.folded, view.filled(row).values())) for row in block.header}
        self._first_cells = {cell for row in block.header for cell in list(view.filled(row).values())[:1]}
        self._in_grid = sorted({column for tile in block.tiles(view.width) for _, column in tile})
        self._in_cells = Block(sheet="", grid=block.grid).fields()
        names = ("job",) if block.table == "demand" else ("worker", "id", "first_name", "surname")
        self._named = [column for column, meaning in block.columns.items() if meaning in names]

    def header_from(self, row: int) -> list[str]:
        """If the header, or its lower part, begins again in this row: the meanings of its rows from here on."""
        if not self._in_grid:
            cells = self._view.rows[row]
            is_again = not self._first_cells.isdisjoint(cells[: 1 + min(self._block.columns, default=0)])
            return [HEADING] if is_again and self._repeats(row) else []

        meanings = [self._block.rows[own] for own in self._header]
        starts = (index for index, meaning in enumerate(meanings) if labels_of(meaning) and self.is_like(row, meaning))
        return meanings[next(starts, len(meanings)) :]

    def is_like(self, row: int, meaning: str) -> bool:
        """Whether a row holds labels of the kind that this row of the header has."""
        over = {column: cell for column in self._in_grid if (cell := self._view.cell(row, column)) is not None}
        lead = self._view.column(self._named[0], [row]) if self._named else []
        if not over or any(self._known.kind(cell) in ("worker", "job") for cell in lead):
            return False
        if self._repeats(row):
            return True
        if not (fields := labels_of(meaning)):
            return all(map(measure_of, over.values()))

        is_of_numbers = (
            text(over[min(over)]).isdigit() and len(over) < _SHORTEST_MONTH and len(text(over[min(over)])) < 5
        )
        has_names_below = "worker" in self._in_cells and fields[0] == "date"
        labels = labels_in(over, self._block.table, self._known, numbers_are_days=has_names_below)
        are_labels = all(labels.get(column) == fields[0].replace("days", "date") for column in over)
        is_enough = has_names_below or (len(set(over.values())) >= min(2, len(self._in_grid)) and not is_of_numbers)
        return are_labels and is_enough and fields[0] not in self._in_cells

    def _repeats(self, row: int) -> bool:
        return list(map(words.folded, self._view.filled(row).values())) in self._header.values()

    def meaning(self, row: int) -> str:
        """Empty for a row of data."""
        cells = self._view.rows[row]
        if not self._in_grid and cells.count(None) == 0 and len(cells) >= max(len(self._block.columns), 2):
            return ""
        first, *others = self._view.filled(row).values()
        if not others and text(first).startswith("# "):
            return IGNORE
        if self._is_a_total(first, others):
            return IGNORE
        if not others and next(iter(self._view.filled(row))) not in self._in_grid:
            return self._caption(first)
        if self._in_grid and len(others) == 1 and self._known.kind(self._view.line(row)) == "week":
            return self._caption(self._view.line(row))
        return self._stray(row)

    def _is_a_total(self, first: Cell, others: list[Cell]) -> bool:
        if self._in_grid:
            return not words.TOTALS.isdisjoint(words.words_in(first)[:2]) and not self._known.is_job(first)
        is_full = len(others) + 1 >= len(self._block.columns)
        return plain(first) in words.TOTALS and not is_full and all(text(cell)[-1].isdigit() for cell in others)

    def _caption(self, cell: Cell) -> str:
        """The meaning of a row with a single cell."""
        table = self._block.table
        kind = self._known.kind(cell)
        in_columns = set(self._block.columns.values())
        if table not in (*TIMED, "skills") or (kind in ("worker", "job") and kind in in_columns):
            return ""
        if table == "skills":
            is_a_name = len(words.words_in(cell)) <= 3 and "=" not in text(cell)
            return "status" + CAPTION if says(cell, words.VOID) else "" if is_a_name else NOTE
        if kind == "worker":
            return "worker" + CAPTION if self._known.is_worker(cell) and "worker" not in self._in_cells else NOTE
        if kind in ("day", "week"):
            is_labelled = any("date" in labels_of(meaning) for meaning in self._block.rows.values())
            return (
                ""
                if "date" in in_columns and kind == "day"
                else ("week" if kind == "week" or is_labelled else "date") + CAPTION
            )
        if kind == "hours" and not in_columns & {"start", "shift", "slot"}:
            return "shift" + CAPTION
        if kind == "job" and table == "demand":
            return "job" + CAPTION
        if self._names_somebody(cell):
            return NOTE
        if says(cell, words.VOID) or (says(cell, words.AWAY) and table in ROTAS):
            return "status" + CAPTION
        return NOTE if kind == "text" and (self._in_grid or says(cell, DOUBTFUL)) else ""

    def _names_somebody(self, cell: Cell) -> bool:
        return any(map(self._known.is_worker, words.words_in(cell)))

    def _stray(self, row: int) -> str:
        """In a rota of shifts, a row without a worker and without a shift holds counts or remarks."""
        if self._block.table not in ROTAS or not self._in_cells & {"shift", "start"} or "worker" in self._in_cells:
            return ""
        if any("/" in meanings for meanings in self._block.grid.values()):
            return ""
        lead = [cell for column, cell in self._view.filled(row).items() if column in self._block.columns]
        kinds = self._known.kinds(self._view.cell(row, column) for column in self._in_grid)
        has_a_name = any(self._view.cell(row, column) is not None for column in self._named)
        if (
            self._known.kinds(lead) & {"worker", "day", "clock", "hours", "moment"}
            or kinds & {"hours", "clock"}
            or not kinds
        ):
            return ""
        if (has_a_name and kinds <= {"off"}) or not self._has_hours:
            return ""
        return (
            IGNORE
            if kinds <= {"number", "mark"} and text(self._view.cell(row, self._in_grid[0]) or 0)[0].isdigit()
            else NOTE
        )

    @cached_property
    def _has_hours(self) -> bool:
        body = [row for row in self._view.rows if row not in self._block.rows]
        return bool(
            self._known.kinds(self._view.cell(row, column) for row in body for column in self._in_grid)
            & {"hours", "clock"}
        )
