"""From a workbook to tables."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any
from xml.etree import ElementTree

from seqmatch import InputError
from seqmatch.plugin import Source, Table, check_limits

_MAX_CELLS = 30_000_000


class Book:
    """Reads a sheet only when it is asked for, so that extra sheets cost nothing and break nothing."""

    def __init__(self, source: Source) -> None:
        from openpyxl import load_workbook

        self.source = source
        if source.data.startswith(b"\xd0\xcf\x11\xe0") or source.ending in (".ods", ".xlsb", ".numbers"):
            raise InputError(
                f"{source.name}: this workbook is of another type, or has a password. Save it as a plain .xlsx."
            )
        with self._guarded():
            self._archive = zipfile.ZipFile(io.BytesIO(source.data))
            check_limits(source.name, size=sum(part.file_size for part in self._archive.infolist()))
            self._book = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
            self.names: list[str] = [sheet.title for sheet in self._book.worksheets]

    def table(self, name: str) -> Table:
        where = f"{self.source.name}, sheet {name}"
        with self._guarded():
            sheet = self._book[name]
            sheet.reset_dimensions()  # many programs state them wrongly
            rows: dict[int, list[Any]] = {}
            count = 0
            for number, cells in enumerate(sheet.iter_rows(min_row=1, min_col=1), 1):
                count += len(cells)
                if count > _MAX_CELLS or number > 2**20:
                    raise InputError(f"{where}: it has more than the limit of {_MAX_CELLS:,} cells. Delete the unused.")
                if any(cell.value is not None for cell in cells):
                    rows[number] = [self._value(cell) for cell in cells]
            _mend(rows, self._archive.read(sheet._worksheet_path))  # noqa: SLF001 (openpyxl has no public way)
        numbers = sorted(rows)
        return Table(where, [rows[number] for number in numbers], numbers)

    def _value(self, cell: Any) -> Any:
        value = cell.value
        if value is None:
            return None
        if cell.data_type == "e":
            return Table.unreadable(f"is the error {value}. Mend the formula.")
        if isinstance(value, bool):
            return str(value).upper()
        if isinstance(value, datetime) and value < self._book.epoch + timedelta(days=60):
            # 24:00 or 26:00 in a cell that shows only hours. The 1900 calendar counts from the day after its epoch.
            return value - self._book.epoch - timedelta(days=self._book.epoch.year < 1900)
        if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
            return f"{value:0{len(cell.number_format)}}"
        return value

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


def _mend(rows: dict[int, list[Any]], xml: bytes) -> None:
    """Add what openpyxl's streaming reader does not tell: merged cells, and formulas with no saved value."""
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    def put(row: int, column: int, value: Any) -> None:
        cells = rows.setdefault(row, [])
        cells += [None] * (column - len(cells))
        cells[column - 1] = value

    if not re.search(rb"[<:](f[ >/]|mergeCell )", xml):
        return
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag = element.tag.rpartition("}")[2]
        if tag == "c" and element.find("{*}f") is not None:
            saved, kind = element.findtext("{*}v"), element.get("t")
            if not saved and kind != "inlineStr" and (kind, saved) != ("str", ""):
                reason = "is a formula with no saved value. Open the workbook in a spreadsheet program, and save it."
                row, column = coordinate_to_tuple(element.get("r"))
                put(row, column, Table.unreadable(reason))
        elif tag == "row":
            element.clear()
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(element.get("ref"))
            first = rows.get(top, [])[left - 1 : left]
            # A cell merged across a row that holds nothing else is a title or a heading, and stays one cell.
            alone = sum(cell is not None for cell in rows.get(top, [])) == 1
            width = 1 if alone or _is_heading(rows, top) else min(right - left + 1, 1000)
            for row in range(top, min(bottom, max(rows, default=0)) + 1) if first else ():
                for column in range(left, left + width) if row in rows else ():
                    put(row, column, first[0])


def _is_heading(rows: dict[int, list[Any]], number: int) -> bool:
    row = Table("", [rows.get(number, [])], [number])
    return row.has_columns("worker") or row.has_columns("job")
