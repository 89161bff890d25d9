"""Workbooks that are ready to print."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from seqmatch import InputError

_LAST_ROW, _LONGEST_TEXT = 2**20, 32767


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
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for sheet in sheets:
        if len(sheet.rows) + 2 > _LAST_ROW:
            raise InputError(f"A sheet cannot hold the {len(sheet.rows):,} rows of {sheet.name}. Write CSV or JSON.")
        _fill(book.create_sheet(sheet.name), sheet)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _fill(page: Any, sheet: Sheet) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
    from openpyxl.utils import get_column_letter

    top, width = 3 if sheet.note else 1, len(sheet.rows[0])
    rule, left = Border(top=Side(style="thin", color="999999")), Alignment(horizontal="left")
    for index, row in enumerate(sheet.rows):
        parted = sheet.grouped and index > 1 and row[0] != sheet.rows[index - 1][0]
        for column, value in enumerate(row, 1):
            cell = page.cell(top + index, column)
            _set(cell, value)
            cell.alignment = left
            if parted:
                cell.border = rule
            if not index:
                cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="1F3A5F")
    for column in range(width):
        longest = max(len(str(row[column])) for row in sheet.rows[:2000])
        page.column_dimensions[get_column_letter(column + 1)].width = min(max(longest + 3, 14), 70)
    if sheet.note:
        _set(page.cell(1, 1), sheet.note)
        page.cell(1, 1).alignment = Alignment(wrap_text=True, vertical="top")
        page.merge_cells(start_row=1, start_column=1, end_row=1, end_column=max(width, 6))
        page.row_dimensions[1].height = 16 * (1 + len(sheet.note) // 65)
    page.freeze_panes = f"A{top + 1}"
    page.print_title_rows = f"{top}:{top}"
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.fitToHeight = 0
    page.oddFooter.center.text = "&A, page &P of &N"


def _set(cell: Any, value: Any) -> None:
    if isinstance(value, str):
        if len(value) > _LONGEST_TEXT:  # openpyxl would cut it without a word
            raise InputError(f"A cell cannot hold the {len(value):,} letters of {value[:30]!r}…. Write CSV or JSON.")
        cell.value = re.sub("[\x00-\x08\x0b-\x1f]", "\ufffd", value)
        cell.data_type, cell.number_format = "s", "@"  # or "=2+3" would be a formula, and "#N/A" an error
        return
    cell.value = value
    if isinstance(value, timedelta):
        cell.number_format = "[hh]:mm:ss" if value.seconds % 60 else "[hh]:mm"
    elif isinstance(value, datetime):
        cell.number_format = "yyyy-mm-dd hh:mm:ss" if value.second else "yyyy-mm-dd hh:mm"
