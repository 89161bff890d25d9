"""Workbooks of lists that are ready to print."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import product
from typing import Any

from seqmatch import InputError

HEADER_COLOUR = "1F3A5F"
FONT = "Arial"
"""LibreOffice has a font of the same widths on every system, so a sheet prints at the size that was meant."""

_FONT_SIZE = 10
_MOST_ROWS = 2**20
_LONGEST_TEXT = 32767
_NOTE_ROWS = 2
"""A note, and the empty row below it."""
_NOTE_COLUMNS = 6
_NOTE_LETTERS_A_LINE = 65
_LINE_HEIGHT = 14
_HIGHEST_ROW = 409
_NARROWEST_COLUMN = 14
_WIDEST_COLUMN = 70
_COLUMN_PADDING = 3
_ROWS_MEASURED = 2000
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: Sequence[Sequence[Any]]
    """The header first."""
    note: str = ""
    """Stands above the header."""
    grouped: bool = False
    """Whether a line parts the rows where the first column changes."""


def write_workbook(sheets: Iterable[Sheet]) -> bytes:
    return saved(new_book(sheets))


def new_book(sheets: Iterable[Sheet]) -> Any:
    """An openpyxl workbook with these sheets."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils.indexed_list import IndexedList

    book = Workbook()
    # The default font sets the unit of column widths, and openpyxl has no public way to choose it.
    font = Font(name=FONT, size=_FONT_SIZE)
    book._fonts = IndexedList([font])  # noqa: SLF001
    book._named_styles["Normal"].font = font  # noqa: SLF001
    _add_styles(book, font)
    book.remove(book.active)
    for sheet in sheets:
        add_sheet(book, sheet)
    return book


def add_sheet(book: Any, sheet: Sheet) -> Any:
    """Append a sheet, and return its openpyxl worksheet."""
    if len(sheet.rows) + _NOTE_ROWS > _MOST_ROWS:
        raise InputError(f"A sheet cannot hold the {len(sheet.rows):,} rows of {sheet.name}. Write CSV or JSON.")
    page = book.create_sheet(sheet.name)
    _fill(page, sheet)
    return page


def saved(book: Any) -> bytes:
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def set_value(cell: Any, value: Any) -> None:
    """Put a value into a cell so that it is read back as it is."""
    if isinstance(value, str):
        _set_text(cell, value)
    elif isinstance(value, float) and float(f"{value:.16g}") != value:
        cell.value = repr(float(value))  # openpyxl writes 16 digits of a number, and some need 17
        cell.data_type = "n"
    else:
        cell.value = value

    if isinstance(value, timedelta):
        cell.number_format = "[hh]:mm:ss" if value.seconds % 60 else "[hh]:mm"
    elif isinstance(value, datetime):
        cell.number_format = "yyyy-mm-dd hh:mm:ss" if value.second else "yyyy-mm-dd hh:mm"


def set_up_printing(page: Any, header_rows: str) -> None:
    """One page wide, with the header rows (such as "1:2") and the sheet's name on every page."""
    page.print_title_rows = header_rows
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.fitToHeight = 0
    page.oddFooter.center.text = "&A, page &P of &N"


def _set_text(cell: Any, text: str) -> None:
    stored = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", text))  # Excel would read _x0041_ as A
    if len(stored) > _LONGEST_TEXT:  # openpyxl would cut it without a word
        raise InputError(f"A cell cannot hold the {len(text):,} letters of {text[:30]!r}…. Write CSV or JSON.")
    cell.value = stored
    cell.data_type = "s"  # or "=2+3" would be a formula, and "#N/A" an error
    cell.number_format = "@"


def _add_styles(book: Any, font: Any) -> None:
    """A cell takes a named style many times faster than an alignment or a border of its own."""
    from openpyxl.styles import Alignment, Border, NamedStyle, Side

    for wraps, starts_group in product((False, True), repeat=2):
        style = NamedStyle(name=_style_name(wraps, starts_group), font=font, hidden=True)
        style.alignment = Alignment(horizontal="left", vertical="top", wrap_text=wraps)
        style.border = Border(top=Side(style="thin", color="999999") if starts_group else None)
        book.add_named_style(style)


def _style_name(wraps: bool, starts_group: bool) -> str:
    return f"List{' wrapped' * wraps}{' first' * starts_group}"


def _fill(page: Any, sheet: Sheet) -> None:
    header_row = 1 + _NOTE_ROWS if sheet.note else 1
    _write_rows(page, sheet, header_row)
    _style_header(page[header_row])
    _fit_columns(page, sheet.rows[:_ROWS_MEASURED])
    if sheet.note:
        _write_note(page, sheet.note, columns=max(len(sheet.rows[0]), _NOTE_COLUMNS))

    page.freeze_panes = f"A{header_row + 1}"
    set_up_printing(page, f"{header_row}:{header_row}")


def _write_rows(page: Any, sheet: Sheet, header_row: int) -> None:
    for index, row in enumerate(sheet.rows):
        starts_group = sheet.grouped and index > 1 and row[0] != sheet.rows[index - 1][0]
        for column, value in enumerate(row, 1):
            cell = page.cell(header_row + index, column)
            cell.style = _style_name(isinstance(value, str) and len(value) > _WIDEST_COLUMN, starts_group)
            set_value(cell, value)

        letters = max((len(value) for value in row if isinstance(value, str)), default=0)
        if letters > _WIDEST_COLUMN:
            height = _LINE_HEIGHT * math.ceil(letters / _WIDEST_COLUMN)
            page.row_dimensions[header_row + index].height = min(height, _HIGHEST_ROW)


def _style_header(cells: Iterable[Any]) -> None:
    from openpyxl.styles import Font, PatternFill

    for cell in cells:
        cell.font = Font(name=FONT, size=_FONT_SIZE, bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor=HEADER_COLOUR)


def _fit_columns(page: Any, rows: Sequence[Sequence[Any]]) -> None:
    from openpyxl.utils import get_column_letter

    for column in range(len(rows[0])):
        needed = max(len(str(row[column])) for row in rows) + _COLUMN_PADDING
        width = min(max(needed, _NARROWEST_COLUMN), _WIDEST_COLUMN)
        page.column_dimensions[get_column_letter(column + 1)].width = width


def _write_note(page: Any, note: str, columns: int) -> None:
    from openpyxl.styles import Alignment

    cell = page.cell(1, 1)
    set_value(cell, note)
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    page.merge_cells(start_row=1, start_column=1, end_row=1, end_column=columns)
    page.row_dimensions[1].height = _LINE_HEIGHT * (1 + len(note) // _NOTE_LETTERS_A_LINE)
