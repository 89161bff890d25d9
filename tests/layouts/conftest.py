import csv
import io
from datetime import datetime
from textwrap import dedent

import openpyxl
import pytest

import seqmatch
from layouts.rotas import Read, sheets_of


@pytest.fixture
def from_folder(tmp_path):
    def read(given, **options):
        for title, text in sheets_of(given).items():
            (tmp_path / f"{title}.csv").write_text(dedent(text).strip("\n") + "\n", encoding="utf-8")
        return Read(seqmatch.read(tmp_path, **options))

    return read


@pytest.fixture
def from_workbook(tmp_path):
    def read(given, change=None, **options):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets_of(given).items():
            sheet = book.create_sheet(title)
            for row in csv.reader(io.StringIO(dedent(rows).strip("\n"))) if isinstance(rows, str) else rows:
                sheet.append([typed(cell) for cell in row])
        if change:
            change(book)
        book.save(tmp_path / "roster.xlsx")
        return Read(seqmatch.read(tmp_path / "roster.xlsx", **options))

    return read


def typed(cell):
    """A text as a spreadsheet stores it when it is typed in."""
    if not isinstance(cell, str):
        return cell
    if cell.isdigit() and (cell == "0" or not cell.startswith("0")):
        return int(cell)
    for pattern, part in [
        ("%Y-%m-%d", datetime.date),
        ("%Y-%m-%d %H:%M", lambda whole: whole),
        ("%H:%M", datetime.time),
    ]:
        try:
            return part(datetime.strptime(cell, pattern))
        except ValueError:
            pass
    return cell or None


@pytest.fixture(params=["from_folder", "from_workbook"])
def read(request):
    """Reads sheets given as CSV text, beside default skills and demand: as a folder, and as a workbook."""
    return request.getfixturevalue(request.param)
