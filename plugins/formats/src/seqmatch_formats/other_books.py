"""Workbooks of other types than .xlsx: .xls, .xlsb and .ods. calamine reads their values, and nothing else."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from seqmatch import InputError
from seqmatch.plugin import RosterSheet, Source, Table, check_limits
from seqmatch_formats.markup import Area
from seqmatch_formats.workbook import MAX_CELLS, OLE_SIGNATURE, Book, Rows, fill_merged

OTHER_ENDINGS = (".xls", ".xlsb", ".ods")

_UNSEEN_IN_ODS = {
    "strike-through": rb'text-line-through-style="(?!none)',
    "hidden rows or columns": rb'table:visibility="(collapse|filter)"',
    "pop-up comments": rb"<office:annotation[ >]",
    "formulas with errors, which read as empty": rb'calcext:value-type="error"',
}
_STRUCK_FONT_IN_XLS = re.compile(rb"\x31\x00[\x10-\x60]\x00..[\x08-\x0f]\x00..(\x90\x01|\xbc\x02)", re.DOTALL)
"""A FONT record whose flag fStrikeOut is set ([MS-XLS] 2.4.122)."""
_AS_XLSX = "Save it as .xlsx, and they are."


def open_book(source: Source) -> "Book | OtherBook":
    """By the content, since programs give files the wrong ending."""
    is_another_zip = (
        any(mark in source.data[:200] for mark in [b"opendocument.spreadsheet"]) or source.ending == ".xlsb"
    )
    return OtherBook(source) if source.data.startswith(OLE_SIGNATURE) or is_another_zip else Book(source)


class OtherBook:
    def __init__(self, source: Source) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.source = source
        with self._guarded():
            self._unseen = self._look_for_unseen()
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names: list[str] = [sheet.name for sheet in sheets]
        self._hidden = {sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible}

    def table(self, name: str) -> Table:
        return self.sheet(name).table

    def sheet(self, name: str) -> RosterSheet:
        where = f"{self.source.name}, sheet {name}"
        with self._guarded():
            page = self._book.get_sheet_by_name(name)
            last_row, last_column = page.end or (0, 0)
            if (last_row + 1) * (last_column + 1) > MAX_CELLS:
                raise InputError(f"{where}: it has more than the limit of {MAX_CELLS:,} cells. Delete the unused.")
            values = enumerate(page.to_python(skip_empty_area=False), 1)
            rows: Rows = {number: list(map(_cell, row)) for number, row in values if row.count("") < len(row)}
            merged = page.merged_cell_ranges or []
        fill_merged(
            rows, {}, [Area(top + 1, left + 1, bottom + 1, right + 1) for (top, left), (bottom, right) in merged]
        )

        file = self.source.name
        note = f"{file}: in this type of file, strike-through, comments, hidden rows and errors are not seen."
        warnings = tuple(
            f"{file}: it has {what}; such things are not seen in this type of file. {_AS_XLSX}" for what in self._unseen
        )
        table = Table(where, list(rows.values()), list(rows), notes=(note,), warnings=warnings)
        return RosterSheet(title=name, table=table, hidden=name in self._hidden)

    def _look_for_unseen(self) -> list[str]:
        if self.source.data.startswith(OLE_SIGNATURE):
            return ["strike-through"] if _STRUCK_FONT_IN_XLS.search(self.source.data) else []
        archive = zipfile.ZipFile(io.BytesIO(self.source.data))
        check_limits(self.source.name, size=sum(part.file_size for part in archive.infolist()))
        content = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
        return [what for what, sign in _UNSEEN_IN_ODS.items() if re.search(sign, content)]

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """On a damaged file calamine may panic, which is no Exception."""
        try:
            yield
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:
            raise InputError(
                f"{self.source.name}: this workbook is damaged, or has a password ({str(error)[:80]}). "
                "Open it in a spreadsheet program, and save it as a plain .xlsx."
            ) from None


def _cell(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return None if value == "" else value
