"""A worksheet with names down the side and times across, which prints on a landscape page."""

import math
from collections.abc import Sequence
from enum import Enum
from itertools import product
from typing import Any, NamedTuple

from seqmatch_formats.sheets import set_up_printing, set_value

_NOTE_ROW = 1
_HEADING_ROW = 2
_LABEL_ROW = 3
_NAME_WIDTH = 18
_GRID_WIDTH = 152
"""All columns together, in letters. With 40 rows, this has about the shape of the paper."""
_WIDEST_COLUMN = 7
_ROW_HEIGHT = 18
_MOST_ROWS_ON_ONE_PAGE = 60
_MARGIN_INCHES = 0.4
_FOOTER_INCHES = 0.2
_FAINT = "999999"


class _Style(NamedTuple):
    fill: str = "FFFFFF"
    ink: str = "000000"
    bold: bool = False
    across: str = "left"


class Look(Enum):
    JOB = _Style(fill="DADADA")
    IDLE = _Style(ink="555555")
    BREAK = _Style(fill="404040", ink="FFFFFF")
    PLAIN = _Style(bold=True, across="center")
    SHORT = _Style(fill="000000", ink="FFFFFF", bold=True, across="center")
    MINOR = _Style(ink="555555", across="center")
    LABEL = _Style(bold=True)


def add_looks(book: Any) -> None:
    """Register each variant of each look as a named style, since cells take those quickly."""
    from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

    faint = Side(style="thin", color=_FAINT)
    strong = Side(style="thin", color="000000")
    for look, starts, is_turned in product(Look, (False, True), (False, True)):
        style = NamedStyle(name=_style_name(look, starts, is_turned), hidden=True)
        style.font = Font(name="Calibri", size=8 if is_turned else 11, bold=look.value.bold, color=look.value.ink)
        style.fill = PatternFill("solid", fgColor=look.value.fill)
        style.border = Border(top=faint, bottom=faint, left=strong if starts else None)
        if is_turned:
            style.alignment = Alignment(horizontal="center", vertical="center", text_rotation=90, shrink_to_fit=True)
        else:
            style.alignment = Alignment(horizontal=look.value.across, vertical="center")
        book.add_named_style(style)


class Grid:
    """Fills a worksheet from top to bottom. Its columns count from 0, to the right of the names."""

    def __init__(self, page: Any, *, note: str, heading: str, labels: Sequence[str]) -> None:
        self._page = page
        self._columns = len(labels)
        self._column_width = min(_GRID_WIDTH / len(labels), _WIDEST_COLUMN)
        self._row = _LABEL_ROW
        self._write_top(note, heading, labels)

    def start_row(self, name: str, is_minor: bool = False) -> None:
        from openpyxl.styles import Border, Side

        self._row += 1
        row = self._page.row_dimensions[self._row]
        row.height = _ROW_HEIGHT
        row.border = Border(bottom=Side(style="thin", color=_FAINT))  # leads the eye across the empty cells
        self.put(-1, name, Look.MINOR if is_minor else Look.LABEL)

    def put(self, column: int, value: str | int | None, look: Look, starts: bool = False, turn: bool = False) -> None:
        """Fill a cell of the current row. `starts` draws a line on its left, and `turn` sets the text upright."""
        cell = self._page.cell(self._row, column + 2)
        cell.style = _style_name(look, starts, turn)
        set_value(cell, value)

    def put_run(self, columns: Sequence[int], text: str, look: Look) -> None:
        """Fill cells that belong together. The text stands in each if it fits, and else once, across them all."""
        fits_each = len(text) <= self._column_width
        fits_once = len(text) <= self._column_width * len(columns)
        self.put(columns[0], text, look, starts=True, turn=not fits_once)
        for column in columns[1:]:
            self.put(column, text if fits_each else None, look)

    def finish(self, key: Sequence[str]) -> None:
        """Write the lines of the key below the rows, and set the sheet up for printing."""
        from openpyxl.utils import get_column_letter
        from openpyxl.worksheet.page import PageMargins

        page = self._page
        last_row = self._row + 1 + len(key)
        for row, line in enumerate(key, self._row + 2):
            set_value(page.cell(row, 1), line)

        # The print area is as wide as the paper even where the day is short, or it would cut off the key.
        printed_columns = max(self._columns, round(_GRID_WIDTH / self._column_width))
        page.column_dimensions["A"].width = _NAME_WIDTH
        for column in range(printed_columns):
            page.column_dimensions[get_column_letter(column + 2)].width = self._column_width
        page.freeze_panes = f"B{_LABEL_ROW + 1}"

        set_up_printing(page, f"{_HEADING_ROW}:{_LABEL_ROW}")
        page.print_area = f"A{_HEADING_ROW}:{get_column_letter(printed_columns + 1)}{last_row}"
        page.page_setup.orientation = "landscape"
        page.page_setup.fitToHeight = 1 if last_row <= _MOST_ROWS_ON_ONE_PAGE else 0
        page.page_margins = PageMargins(
            left=_MARGIN_INCHES,
            right=_MARGIN_INCHES,
            top=_MARGIN_INCHES,
            bottom=_MARGIN_INCHES + _FOOTER_INCHES,
            footer=_FOOTER_INCHES,
        )

    def _write_top(self, note: str, heading: str, labels: Sequence[str]) -> None:
        from openpyxl.styles import Font

        set_value(self._page.cell(_NOTE_ROW, 1), note)
        set_value(self._page.cell(_HEADING_ROW, 1), heading)
        self._page.cell(_HEADING_ROW, 1).font = Font(name="Calibri", size=14, bold=True)

        for column, label in enumerate(_thinned(labels, self._column_width)):
            self.put(column, label, Look.LABEL, starts=label is not None)


def _thinned(labels: Sequence[str], width: float) -> list[str | None]:
    """The labels that have room. Of clock times those are the full hours; each runs on over the empty cells."""
    every = math.ceil((max(map(len, labels)) + 1) / width)
    is_hour = [label.endswith(":00") for label in labels]
    if every > 1 and any(is_hour) and not all(is_hour):
        return [label if keep else None for label, keep in zip(labels, is_hour, strict=True)]
    return [None if column % every else label for column, label in enumerate(labels)]


def _style_name(look: Look, starts: bool, is_turned: bool) -> str:
    return f"Plan {look.name.lower()}{' start' * starts}{' turned' * is_turned}"
