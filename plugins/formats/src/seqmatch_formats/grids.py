"""A worksheet with names down the side and bars along an axis of time, which prints on landscape pages."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from seqmatch.plugin import Day
from seqmatch_formats.sheets import FONT, set_up_printing, set_value

_NOTE_ROW = 1
_HEADING_ROW = 2

# Widths are in a spreadsheet's own unit, which is one digit of its default font. Together they fill the paper.
_NAME_WIDTH = 19
_GRID_WIDTH = 118
_LETTER_WIDTH = 0.85
_UPRIGHT_WIDTH = 1.2
"""What a label needs that is turned on its side."""
_MOST_UPRIGHT_LETTERS = 5
_MOST_COLUMNS = 400
_KEY_ENTRIES_A_ROW = 6
_LONGEST_FULL_KEY = 24
"""A longer one has only the abbreviations."""
_MOST_KEY_ROWS_ON_TOP = 8
"""A longer key would crowd out the rows on every page, so it stands once, below them."""

_FONT_SIZE = 9
_UPRIGHT_FONT_SIZE = 8
_ROW_HEIGHT = 21
_KEY_ROW_HEIGHT = 14
_MARGIN_INCHES = 0.4
_FOOTER_INCHES = 0.2
_RULE_COLOUR = "B8C0CA"


class Look(NamedTuple):
    fill: str = "FFFFFF"
    ink: str = "16212E"
    bold: bool = False


class Label(NamedTuple):
    """A bar shows the text if that fits, or else the brief one."""

    text: str
    brief: str
    look: Look


class Grid:
    """Fills a worksheet from top to bottom. The heading, the key and the axis repeat on every page."""

    def __init__(self, page: Any, day: Day, ends: set[float], *, note: str, heading: str, key: Sequence[Label]) -> None:
        """`ends` are the times at which bars will start or end."""
        self._page = page
        self._edges = _column_edges(day, ends)
        self._column_width = _GRID_WIDTH / (len(self._edges) - 1)
        self._styles = set(page.parent.style_names)
        self._row = _HEADING_ROW

        set_value(page.cell(_NOTE_ROW, 1), note)
        self._put(1, len(self._edges) + 1, heading, self._style(Look(bold=True), across="left", size=13, boxed=False))
        page.row_dimensions[_HEADING_ROW].height = _ROW_HEIGHT
        if len(key) > _LONGEST_FULL_KEY:
            key = [label for label in key if label.brief != label.text]
        is_key_on_top = len(key) <= _MOST_KEY_ROWS_ON_TOP * _KEY_ENTRIES_A_ROW
        self._key_below = () if is_key_on_top else key
        self._write_key(key if is_key_on_top else ())
        self._write_axis(day)
        self._axis_row = self._row

    def start_row(self, name: str, is_marked: bool = False) -> None:
        from openpyxl.styles import Border, Side

        self._row += 1
        row = self._page.row_dimensions[self._row]
        row.height = _ROW_HEIGHT
        row.border = Border(bottom=Side(style="hair", color=_RULE_COLOUR))  # leads the eye across the empty cells
        self._put(1, 2, f"● {name}" if is_marked else name, self._style(Look(bold=is_marked), across="left"))

    def put_bar(self, start: float, end: float, label: Label) -> None:
        """Its ends move to the nearest edges of columns."""
        first = self._column_at(start)
        last = self._column_at(end)
        width = (last - first) * self._column_width
        text = next((text for text in (label.text, label.brief) if len(text) * _LETTER_WIDTH <= width), None)
        is_upright = text is None and width >= _UPRIGHT_WIDTH and len(label.brief) <= _MOST_UPRIGHT_LETTERS
        if first < last:
            self._put(first, last, label.brief if is_upright else text, self._style(label.look, is_upright=is_upright))

    def finish(self, remarks: Sequence[str] = ()) -> None:
        """Write the remarks below the rows, and set the sheet up for printing."""
        from openpyxl.utils import get_column_letter
        from openpyxl.worksheet.page import PageMargins

        page = self._page
        self._write_key(self._key_below)
        for remark in remarks:
            self._row += 1
            self._put(1, len(self._edges) + 1, remark, self._style(Look(), across="left", boxed=False))
            lines = math.ceil(len(remark) * _LETTER_WIDTH / _GRID_WIDTH)
            page.row_dimensions[self._row].height = _KEY_ROW_HEIGHT * lines

        last_column = get_column_letter(len(self._edges))
        page.column_dimensions["A"].width = _NAME_WIDTH
        for column in range(2, len(self._edges) + 1):
            page.column_dimensions[get_column_letter(column)].width = self._column_width
        page.freeze_panes = f"B{self._axis_row + 1}"
        page.sheet_view.showGridLines = False

        set_up_printing(page, f"{_HEADING_ROW}:{self._axis_row}")
        page.print_area = f"A{_HEADING_ROW}:{last_column}{self._row}"
        page.page_setup.orientation = "landscape"
        margins = dict.fromkeys(["left", "right", "top"], _MARGIN_INCHES)
        page.page_margins = PageMargins(**margins, bottom=_MARGIN_INCHES + _FOOTER_INCHES, footer=_FOOTER_INCHES)

    def _write_key(self, key: Sequence[Label]) -> None:
        columns = len(self._edges) - 1
        across = min(_KEY_ENTRIES_A_ROW, columns)
        for index, label in enumerate(key):
            place = index % across
            if not place:
                self._row += 1
                self._page.row_dimensions[self._row].height = _KEY_ROW_HEIGHT
            text = label.text if label.brief in ("", label.text) else f"{label.brief} = {label.text}"
            self._put(2 + place * columns // across, 2 + (place + 1) * columns // across, text, self._style(label.look))

    def _write_axis(self, day: Day) -> None:
        self._row += 1
        self._page.row_dimensions[self._row].height = _ROW_HEIGHT
        ticks = day.ticks(room=int(_GRID_WIDTH / _LETTER_WIDTH))
        columns = [*(self._column_at(time) for time in ticks), len(self._edges) + 1]
        for label, (first, last) in zip(ticks.values(), pairwise(columns), strict=True):
            if (last - first) * self._column_width >= len(label) * _LETTER_WIDTH:
                self._put(first, last, label, self._style(Look(), across="left"))

    def _column_at(self, time: float) -> int:
        """The column of the worksheet that begins nearest to a time."""
        edges = self._edges
        after = min(max(bisect_left(edges, time), 1), len(edges) - 1)
        return 2 + (after if edges[after] - time <= time - edges[after - 1] else after - 1)

    def _put(self, first: int, last: int, text: str | None, style: str) -> None:
        """Make one cell of the columns from `first` to just before `last`."""
        from openpyxl.worksheet.cell_range import CellRange

        cell = self._page.cell(self._row, first)
        cell.style = style
        set_value(cell, text)
        if last > first + 1:
            self._page.cell(self._row, last - 1).style = style  # Excel takes the right border from there
            # merge_cells would compare the range with all earlier ones, and make an object for each cell in it.
            merged = CellRange(min_col=first, max_col=last - 1, min_row=self._row, max_row=self._row)
            self._page.merged_cells.ranges.add(merged)

    def _style(
        self, look: Look, across: str = "center", size: int = _FONT_SIZE, is_upright: bool = False, boxed: bool = True
    ) -> str:
        """The name of a style of the workbook, which is added on first use. Cells take named styles quickly."""
        name = f"Plan {look.fill} {look.ink} {look.bold:d}{is_upright:d}{boxed:d} {across} {size}"
        if name not in self._styles:
            from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

            side = Side(style="thin", color=_RULE_COLOUR if across == "left" else "55616F") if boxed else None
            style = NamedStyle(name=name, hidden=True)
            style.font = Font(
                name=FONT, size=_UPRIGHT_FONT_SIZE if is_upright else size, bold=look.bold, color=look.ink
            )
            style.fill = PatternFill("solid", fgColor=look.fill)
            style.border = Border(left=side, right=side, top=side, bottom=side)
            style.alignment = Alignment(across, "center", textRotation=90 * is_upright, wrap_text=across == "left")
            self._page.parent.add_named_style(style)
            self._styles.add(name)
        return name


def _column_edges(day: Day, ends: set[float]) -> list[float]:
    """The day's columns, each cut into as few parts as put every end on an edge, or else into the most allowed."""
    columns = len(day.labels)
    fewest = math.ceil(2 * _KEY_ENTRIES_A_ROW / columns)
    edges = day.edges
    for parts in (parts for parts in (1, 2, 3, 4, 6, 12) if fewest <= parts <= _MOST_COLUMNS / columns):
        edges = [start + (end - start) * part / parts for start, end in pairwise(day.edges) for part in range(parts)]
        edges.append(day.end)
        if ends <= set(edges):
            break
    return edges
