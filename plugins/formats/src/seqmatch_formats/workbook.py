"""From a workbook to tables.

openpyxl has no public way to a sheet's XML, its texts as they were saved, or the styles that it takes for dates. The
lines that reach for these are marked, and the tests of workbooks cover each.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from functools import lru_cache
from typing import Any

from seqmatch import InputError
from seqmatch.plugin import RosterSheet, Source, Table, check_limits
from seqmatch_formats.markup import (
    Area,
    Markup,
    Position,
    RichText,
    awaits_calculation,
    only_cells,
    read_markup,
    shared_strings,
    unescaped,
)
from seqmatch_formats.unseen import doubts_of_comments, doubts_of_hidden_columns, read_comments

ZIP_SIGNATURE = b"PK\x03\x04"
OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
"""Opens an .xls file, and any workbook with a password."""

MAX_CELLS = 30_000_000
_MAX_ROWS = 2**20
_WIDEST_MERGE = 1000
_DAYS_OF_A_LENGTH = timedelta(days=60)
"""A date this near the calendar's start is a time past midnight, in a cell that shows only hours."""
_ASIAN_DATE_FORMATS = frozenset([*range(27, 37), *range(50, 59), *range(71, 82)])
"""The built-in formats of East Asian and Thai dates and times (ECMA-376, 18.8.30), which openpyxl takes for numbers."""
_RECALCULATE = "Open the workbook in a spreadsheet program, have it calculate all formulas, and save it."

Rows = dict[int, list[Any]]
"""The cells of each row that has any, by its number."""


class Book:
    """An open workbook. A sheet is read when it is asked for, so that a damaged one harms no other."""

    def __init__(self, source: Source) -> None:
        from openpyxl.reader.excel import ExcelReader

        self.source = source
        with self._guarded():
            self._archive = zipfile.ZipFile(io.BytesIO(source.data))
            check_limits(source.name, size=sum(part.file_size for part in self._archive.infolist()))
            reader = ExcelReader(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
            reader.read()
            self._book = reader.wb
            self._uncalculated = awaits_calculation(self._archive.read(reader.parser.workbook_part_name))
            self._struck_styles = self._read_styles()
            self._mend_texts(reader)
            self._has_strikes = bool(self._struck_styles) or RichText in set(map(type, reader.shared_strings))
            self.names: list[str] = [sheet.title for sheet in self._book.worksheets]

    def table(self, name: str) -> Table:
        return self.sheet(name, of_a_roster=False).table

    def sheet(self, name: str, *, of_a_roster: bool = True) -> RosterSheet:
        where = f"{self.source.name}, sheet {name}"
        with self._guarded():
            page = self._book[name]
            path = page._worksheet_path  # noqa: SLF001
            xml = self._archive.read(path)
            page._get_source = lambda: io.BytesIO(only_cells(xml))  # noqa: SLF001
            rows, struck = self._cells(page, where)
            markup = read_markup(xml)
            doubts = self._mark_formulas(rows, markup, where)
            if of_a_roster:
                doubts += doubts_of_hidden_columns(where, rows, markup.hidden_columns)
                doubts += doubts_of_comments(where, rows, read_comments(self._archive, path))
            for position, text in markup.rich_texts.items():
                rest = text.standing(cell_is_struck=struck.pop(position, None) is not None)
                struck |= {} if rest is None else {position: rest}
            fill_merged(rows, struck, markup.merged)

        numbers = sorted(rows)
        return RosterSheet(
            title=name,
            table=Table(where, [rows[number] for number in numbers], numbers, warnings=doubts),
            struck={(row, column - 1): rest for (row, column), rest in struck.items()},
            hidden_rows=frozenset(markup.hidden_rows & rows.keys()),
            hidden=page.sheet_state != "visible",
        )

    def _read_styles(self) -> set[int]:
        """Tell openpyxl of the date formats that it lacks, and return the styles that strike through."""
        styles = list(enumerate(self._book._cell_styles))  # noqa: SLF001
        dates = {index for index, style in styles if style.numFmtId in _ASIAN_DATE_FORMATS}
        self._book._date_formats = {*self._book._date_formats, *dates}  # noqa: SLF001

        fonts = {index for index, font in enumerate(self._book._fonts) if font.strike}  # noqa: SLF001
        return {index for index, style in styles if style.fontId in fonts}

    def _mend_texts(self, reader: Any) -> None:
        """openpyxl drops strike-through within a text, and undoes one escape so that the others cannot be told."""
        from openpyxl.xml.constants import SHARED_STRINGS

        part = reader.package.find(SHARED_STRINGS)
        xml = b"" if part is None else self._archive.read(part.PartName[1:])
        if b"x005F_" in xml or b"strike" in xml or (self._struck_styles and b"rPr" in xml):
            reader.shared_strings[:] = shared_strings(xml)

    def _cells(self, page: Any, where: str) -> tuple[Rows, dict[Position, str]]:
        """The values, and what is left standing of each cell that is struck through."""
        page.reset_dimensions()  # many programs state them wrongly
        rows: Rows = {}
        struck: dict[Position, str] = {}
        count = 0
        for number, cells in enumerate(page.iter_rows(min_row=1, min_col=1), 1):
            count += len(cells)
            if count > MAX_CELLS or number > _MAX_ROWS:
                raise InputError(f"{where}: it has more than the limit of {MAX_CELLS:,} cells. Delete the unused.")

            values = [cell.value for cell in cells]
            if values.count(None) == len(values):
                continue
            rows[number] = [self._value(cell, value) for cell, value in zip(cells, values, strict=True)]
            if self._has_strikes:
                struck |= self._struck(cells, number)
        return rows, struck

    def _struck(self, cells: Sequence[Any], number: int) -> dict[Position, str]:
        struck = {}
        for column, cell in enumerate(cells, 1):
            is_struck = cell.value is not None and cell._style_id in self._struck_styles  # noqa: SLF001
            rest = cell.value.standing(is_struck) if isinstance(cell.value, RichText) else "" if is_struck else None
            if rest is not None:
                struck[number, column] = rest
        return struck

    def _value(self, cell: Any, value: Any) -> Any:
        if value is None:
            return None
        if cell.data_type == "e":
            return Table.unreadable(f"is the error {value}. Mend the formula.")
        if isinstance(value, str):
            return unescaped(str(value))
        if isinstance(value, bool):
            return str(value).upper()

        epoch = self._book.epoch
        if isinstance(value, datetime) and value < epoch + _DAYS_OF_A_LENGTH:
            counts_from_the_next_day = epoch.year < 1900
            return value - epoch - timedelta(days=counts_from_the_next_day)
        if isinstance(value, datetime) and value.time() == time() and _shows_only_a_date(cell.number_format):
            return value.date()
        if isinstance(value, int):
            return _padded(value, cell.number_format or "")
        return value

    def _mark_formulas(self, rows: Rows, markup: Markup, where: str) -> tuple[str, ...]:
        """Make formulas without a result unreadable, and return a warning if that cannot be told.

        XlsxWriter, and so pandas, saves 0 for a formula unless the program gives it the result.
        """
        for area in markup.unsaved:
            _fill(rows, area, Table.unreadable(f"is a formula with no saved value. {_RECALCULATE}"))
        if not self._uncalculated or not markup.zeros:
            return ()

        if markup.has_results:
            return (
                f"{where}, row {markup.zeros[0].top}: a formula was read as the 0 that is saved with it, "
                f"but it may never have been calculated. {_RECALCULATE}",
            )
        for area in markup.zeros:
            _fill(rows, area, Table.unreadable(f"is a formula that was never calculated. {_RECALCULATE}"))
        return ()

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """A damaged file makes openpyxl raise almost anything, and features that it lacks make it warn."""
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception as error:
            reason = str(error)[:80] or type(error).__name__
            raise InputError(
                f"{self.source.name}: this is no workbook, or a damaged one ({reason}). "
                "Open it in a spreadsheet program, and save it again as .xlsx."
            ) from None


@lru_cache(maxsize=256)
def _shows_only_a_date(number_format: str | None) -> bool:
    from openpyxl.styles.numbers import is_datetime

    return is_datetime((number_format or "").lower()) == "date"


def _padded(value: int, number_format: str) -> int | str:
    """A whole number as its cell shows it, where the format is one like 0000 or 00\\:00."""
    if not number_format.startswith(("00", "0\\", '0"', "#")):
        return value
    if re.fullmatch("00+", number_format):
        return f"{value:0{len(number_format)}}"
    if re.fullmatch(r'[0#]{1,2}(\\:|":")00', number_format):
        return f"{value // 100:02}:{value % 100:02}"
    return value


def _put(rows: Rows, row: int, column: int, value: Any) -> None:
    cells = rows.setdefault(row, [])
    cells += [None] * (column - len(cells))
    cells[column - 1] = value


def _fill(rows: Rows, area: Area, value: Any) -> None:
    """Put a value in an area's first cell, and in its other cells that hold one."""
    _put(rows, area.top, area.left, value)
    for row in range(area.top, area.bottom + 1):
        if row not in rows:
            break
        cells = rows[row]
        for column in range(area.left - 1, min(area.right, len(cells))):
            cells[column] = value


def fill_merged(rows: Rows, struck: dict[Position, str], merged: list[Area]) -> None:
    """Give all the cells of a merged area the value of its first. A title or a heading stays one cell wide."""
    last_row = max(rows, default=0)
    is_title = {top: _is_title(rows[top]) for top in {area.top for area in merged} if top in rows}
    for area in merged:
        if len(rows.get(area.top, ())) < area.left:
            continue

        value = rows[area.top][area.left - 1]
        rest = struck.get((area.top, area.left))
        width = 1 if is_title[area.top] else min(area.right - area.left + 1, _WIDEST_MERGE)
        for row in range(area.top, min(area.bottom, last_row) + 1):
            for column in range(area.left, area.left + width) if row in rows else ():
                _put(rows, row, column, value)
                if rest is not None:
                    struck[row, column] = rest


def _is_title(cells: list[Any]) -> bool:
    if sum(cell is not None for cell in cells) == 1:
        return True
    row = Table("", [cells], [1])
    return row.has_columns("worker") or row.has_columns("job")
