"""A grid: rows of labels above, such as days, and a record for each tile of cells below them."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby

from seqmatch.cells import Cell, Unreadable, text
from seqmatch_formats.layouts.grammar.days import week_named
from seqmatch_formats.layouts.grammar.hours import hours_in
from seqmatch_formats.layouts.grammar.words import flag, folded, plain
from seqmatch_formats.layouts.mapping.blocks import HEADING, IGNORE, UNREAD, Block, names_in
from seqmatch_formats.layouts.mapping.meanings import TIMED, fields_of
from seqmatch_formats.layouts.recognising.columns import SheetColumn, columns_of
from seqmatch_formats.layouts.recognising.headings import HEADINGS, is_heading
from seqmatch_formats.layouts.recognising.labels import beside_the_day, commonest, labels_in, measure_of
from seqmatch_formats.layouts.recognising.lists import ROWS_JUDGED, pattern_down, with_columns
from seqmatch_formats.layouts.recognising.matrices import strips_of
from seqmatch_formats.layouts.sheets import Known, SheetView

_MOST_LEVELS = 4
_DATA = ("worker", "job", "clock", "moment", "hours", "day")
"""Left of the labels, a cell of one of these kinds shows that its row is no part of the header."""


def grid_at(view: SheetView, top: int, table: str, known: Known) -> Block | None:
    """The grid whose first row of labels is this one."""
    if table not in TIMED:
        return None
    labels = labels_in(view.filled(top), table, known, _is_over_weekdays(view, top, table, known))
    field = commonest(labels)
    if field not in fields_of(table):
        return None

    own = [column for column, found in labels.items() if found == field]
    own += [column for column, cell in view.filled(top).items() if isinstance(cell, Unreadable) and column > min(own)]
    in_the_corner = {found for at, found in labels.items() if at < min(own) and not is_heading(view.cell(top, at))}
    if not in_the_corner <= {"date", "week", "job", "activity"}:
        return None
    has_a_corner = any(is_heading(cell) for column, cell in view.filled(top).items() if column < min(own))
    if len(own) == 1 and not has_a_corner and (field != "date" or not _has_a_lead(view, top, own[0])):
        return None
    if field in ("worker", "job") and any(column > min(own) and column not in own for column in labels):
        return None
    if field in ("worker", "job", "activity"):  # among known names, an unknown one is a name too
        others = [column for column, cell in view.filled(top).items() if not is_heading(cell) and column not in labels]
        own += [column for column in others if column > min(own) or view.column(column - 1, view.below(top, 1))]
    between = [cell for at, cell in view.filled(top).items() if min(own) < at < max(own) and at not in own]
    if not all(map(is_heading, between)):
        return None
    block = _Grid(view, table, known, {top: field}, sorted(own)).block()
    return None if field == "activity" and "worker" not in names_in(",".join(block.grid.values())) else block


def _has_a_lead(view: SheetView, top: int, column: int) -> bool:
    """Whether a lone label has nothing beside it, and rows that begin further left. If not, it is a title."""
    return len(view.filled(top)) == 1 and any(min(view.filled(row)) < column for row in view.below(top, _MOST_LEVELS))


def _is_over_weekdays(view: SheetView, top: int, table: str, known: Known) -> bool:
    return any(commonest(labels_in(view.filled(row), table, known)) == "date" for row in view.below(top, 1))


@dataclass
class _Grid:
    view: SheetView
    table: str
    known: Known
    rows: dict[int, str]
    labelled: list[int]
    """The columns with a label in the top row."""

    def block(self) -> Block:
        top = min(self.rows)
        for row in self.view.below(top, _MOST_LEVELS - 1):
            if not (meaning := self._level(row)):
                break
            self.rows[row] = meaning

        body = self.view.below(max(self.rows), ROWS_JUDGED)
        columns = columns_of(self.view, list(self.rows), body, self.known)
        spans = self._spans({column.position: column for column in columns})
        beside = [column for column in columns if not any(column in span for span in spans)]
        single = self._meaning_of_a_cell([column for span in spans for column in span])
        down = pattern_down(beside)

        tiles = [tile for span in spans for tile in self._tiles(span, down or single)]
        rows = {row: self._with_rest(row, meaning) for row, meaning in self.rows.items()}
        is_between_dates = any(
            plain(column.heading) in HEADINGS["end_date"] | {"enddate", "todate"} for column in beside
        )
        block = with_columns(self.view, self.table, top, rows, columns, strips_of(tiles, self.view.width))
        if is_between_dates:
            block = replace(block, rows={row: "days" if own == "date" else own for row, own in rows.items()})
        return block

    def _over(self, row: int) -> dict[int, Cell]:
        """The cells of a row under the top row's labels, and under the empty cells that follow them."""
        top = self.view.filled(min(self.rows))
        cells = self.view.filled(row).items()
        return {at: cell for at, cell in cells if max((c for c in top if c <= at), default=-1) in self.labelled}

    def _level(self, row: int) -> str:
        """The meaning of a row that carries the header on, or "" if it is the first of the body."""
        over = self._over(row)
        above = self.view.rows[max(self.rows)]
        lead = [cell for at, cell in self.view.filled(row).items() if at < self.labelled[0] and cell not in above]
        lead += [cell for at, cell in self.view.filled(row).items() if at not in over and self.known.is_worker(cell)]
        if not over or any(self.known.kind(cell) in _DATA or plain(cell) in HEADINGS["note"] for cell in lead):
            return ""

        is_under_days = "date" in self.rows.values()
        labels = labels_in(over, self.table, self.known, numbers_are_days=is_under_days)
        has_a_name = any(self.known.kind(cell) == "text" and not is_heading(cell) for cell in lead)
        measures = [measure_of(cell) for at, cell in over.items() if at not in labels]
        field = commonest(labels)
        if not labels and not self._has_volumes and (all(measures) or {"start", "end"} <= set(measures)):
            return HEADING
        if field == "date" and all(measures) and not (has_a_name and text(over[min(labels)]).isdigit()):
            return field
        if has_a_name or "worker" in (field, *self.rows.values()) or len(set(labels.values())) > 1:
            return ""
        if labels and all(measures):
            return field if field in fields_of(self.table) and not self._has_hours_below(row) else ""

        are_words = all(
            self.known.kind(cell) in ("text", "hours", "job") and flag(cell) is None for cell in over.values()
        )
        is_finer = len(over) > len(self.labelled) and len(set(over.values())) < len(over)
        return (
            ("job" if self._has_volumes else "shift")
            if are_words and is_finer and not self._has_hours_below(row)
            else ""
        )

    def _has_hours_below(self, row: int) -> bool:
        """Whether hours stand among names, and so are no header."""
        kinds = {
            self.known.kind(cell) for below in self.view.below(row, ROWS_JUDGED) for cell in self._over(below).values()
        }
        return {"hours", "worker"} <= kinds

    @property
    def _has_volumes(self) -> bool:
        return self.table == "demand" and self.known.counts_volumes(self.view)

    def _spans(self, columns: dict[int, SheetColumn]) -> list[list[SheetColumn]]:
        """The columns under each set of labels. A label holds to its right, up to the next text in its row."""
        top, *others = self.rows
        labels: dict[int, tuple[str, ...]] = {}
        carried: dict[int, str] = {}
        is_labelled = False
        for at in range(self.labelled[0], self.view.width):
            is_labelled = at in self.labelled or (is_labelled and self.view.cell(top, at) is None)
            for row in self.rows:
                if (cell := self.view.cell(row, at)) is not None and self.rows[row] != HEADING:
                    carried[row] = self._without_measure(cell)
            if is_labelled:
                labels[at] = tuple(carried.values())

        spans = [list(run) for _, run in groupby(labels, key=labels.__getitem__)]
        widest = max((len(span) for span in spans[:-1]), default=1)
        spans[-1] = [at for at in spans[-1] if at < spans[-1][0] + widest or self.view.column(at, self.rows)]
        lead = columns.get(self.labelled[0] - 1)
        if len(spans[-1]) == widest - 1 and others and lead and not lead.heading and not lead.has("worker", "day"):
            spans = [[span[0] - 1 + step for step in range(widest)] for span in spans]  # each label is one column late

        empty = [None] * len(next(iter(columns.values())).cells)
        return [[columns.get(at) or SheetColumn(at, "", empty, self.known) for at in span] for span in spans]

    def _without_measure(self, cell: Cell) -> str:
        rest = beside_the_day(cell)
        return folded(cell).replace(rest.split()[-1], "") if self._measure_in(cell) else folded(cell)

    def _measure_in(self, label: Cell) -> str:
        return "" if self._has_volumes else measure_of(beside_the_day(label))

    def _with_rest(self, row: int, meaning: str) -> str:
        """The meaning of a row of days like "Wk1 Mon", "Mon early" or "Mon inbound"."""
        cells = self._over(row).values()
        rests = [rest for cell in cells if (rest := beside_the_day(cell)) and not self._measure_in(cell)]
        if meaning != "date" or 2 * len(rests) <= len(cells) or any(self.known.kind(rest) == "day" for rest in rests):
            return meaning
        if all(map(week_named, rests)):
            return "date + week"
        is_a_job = self.table == "demand" and (self._has_volumes or any(map(self.known.is_job, rests)))
        return "date + job" if is_a_job else "date + shift"

    def _meaning_of_a_cell(self, columns: list[SheetColumn]) -> str:
        kinds: Counter[str] = sum((column.kinds for column in columns), Counter())
        labels = set(self.rows.values())
        if self.table == "demand":
            return (
                "volume"
                if self._has_volumes
                else "shift"
                if kinds["hours"] > kinds["number"] + kinds["mark"]
                else "headcount"
            )
        if kinds["worker"] and "worker" not in labels and 2 * kinds["worker"] >= kinds["hours"]:
            has_hours = any(hours_in(cell) for column in columns for cell in column.distinct)
            return "worker + shift" if has_hours or kinds["hours"] else "worker"
        if 2 * kinds["day"] > kinds.total() and "date" not in labels:
            return "date"
        return "job" if self.table == "pins" else "shift"

    def _tiles(self, span: list[SheetColumn], single: str) -> list[tuple[int, int, str]]:
        """The columns under the same labels are one tile if they have headings, or are a start and an end."""
        headings = [self.view.column(column.position, self.rows) for column in span]
        below = [row for row, meaning in self.rows.items() if meaning == HEADING]
        meanings = [
            measure_of(own[-1])
            if self.view.column(column.position, below)
            else self._measure_in(own[-1] if own else None)
            for column, own in zip(span, headings, strict=True)
        ]
        if not any(meanings) and len(span) > 1:
            meanings = _pair_by_cells(span)
        if not set(meanings) - {"", IGNORE}:
            return [(column.position, 1, single) for column, meaning in zip(span, meanings, strict=True) if not meaning]

        fields = fields_of(self.table)
        unheaded = "activity" if "activity" in fields else UNREAD
        named = (
            meaning if meaning in fields else UNREAD if own else unheaded
            for meaning, own in zip(meanings, headings, strict=True)
        )
        return [(span[0].position, len(span), ", ".join(named))]


def _pair_by_cells(span: list[SheetColumn]) -> list[str]:
    first, second = span[:2]
    rest = [IGNORE if column.mostly("number", "mark", "clock") else "" for column in span[2:]]
    if second.half("clock", "number") and first.has("clock", "number") and not first.mostly("mark"):
        return ["start", "end"] * 2 if len(span) == 4 and span[3].has("clock") else ["start", "end", *rest]
    held = [[field for field, kind in (("worker", "worker"), ("shift", "hours")) if own.has(kind)] for own in span[:2]]
    if sorted(held) == [["shift"], ["worker"]]:
        return [*held[0], *held[1], *rest]
    return [""] * len(span)
