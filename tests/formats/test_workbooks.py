import io
import re
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest

import seqmatch
from seqmatch import InputError


def book(tmp_path, change=None, **sheets):
    workbook = openpyxl.Workbook()
    workbook.active.append(["An extra sheet", "=1/0"])
    given = {
        "Skills": [["worker", "job"], [1001.0, "Sort"]],
        "Demand": [["job", "start", "end"], ["Sort", time(8), time(12)]],
    }
    for name, rows in (given | sheets).items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(workbook)
    workbook.save(tmp_path / "roster.xlsx")
    return tmp_path / "roster.xlsx"


def plan_of(path):
    return seqmatch.solve(seqmatch.read(path)).assignments


@pytest.mark.parametrize(
    ("start", "end", "shown"),
    [
        (time(7, 59, 59, 999000), timedelta(hours=26), ("08:00", "26:00")),
        (time(22), datetime(1900, 1, 1, 2), ("22:00", "26:00")),
        (datetime(2027, 1, 4, 7, 59, 59, 999000), datetime(2027, 1, 5), ("2027-01-04T08:00:00", "2027-01-05T00:00:00")),
    ],
)
def test_time_cells_and_numbers_as_names(tmp_path, start, end, shown):
    assert plan_of(book(tmp_path, Demand=[["job", "start", "end"], ["Sort", start, end]])) == [("1001", "Sort", *shown)]


def test_merged_cells_padded_numbers_and_a_stray_cell_far_below(tmp_path):
    def change(workbook):
        workbook["Demand"].merge_cells("A1:C1")
        workbook["Demand"].merge_cells("A3:A4")
        workbook["Skills"]["A2"].number_format = "000000"
        workbook["Skills"]["B500000"].number_format = "0"

    demand = [["Demand"], ["job", "start", "end"], ["Sort", "8:00", "9:00"], [None, "10:00", "11:00"]]
    assert [row[::2] for row in plan_of(book(tmp_path, change, Demand=demand))] == [
        ("001001", "08:00"),
        ("001001", "10:00"),
    ]


def test_a_formula_needs_its_saved_value(tmp_path):
    path = book(
        tmp_path, Demand=[["job", "start", "end", "headcount"], ["Sort", 8, 9, "=1+1"], ["Sort", 9, 10, "#N/A"]]
    )
    with pytest.raises(InputError, match=r"(?s)sheet Demand, row 2: headcount is a formula with no saved.*row 3.*#N/A"):
        seqmatch.read(path)
    path = book(tmp_path, Demand=[["job", "start", "end", "headcount"], ["Sort", 8, 9, "=1+1"]])
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"<v />", b"<v>2</v>").replace(b"<v></v>", b"<v>2</v>"))
    assert seqmatch.read(path).headcount.tolist() == [[2]]


def test_a_workbook_that_unpacks_to_too_much_is_refused(tmp_path):
    with zipfile.ZipFile(path := book(tmp_path), "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/huge.bin", bytes(210_000_000))
    with pytest.raises(InputError, match="limit"):
        seqmatch.read(path)


def test_a_text_formula_with_no_value_at_all_is_not_an_empty_cell(tmp_path):
    path = book(tmp_path, Demand=[["job", "start", "end", "headcount"], ["Sort", time(8), time(12), "=1+1"]])
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"><f>1\+1</f><v.*?</c>", b' t="str"><f>1+1</f></c>', old.read(name)))
    with pytest.raises(InputError, match="no saved value"):
        seqmatch.read(path)


def test_a_name_too_long_for_a_cell_is_not_cut(tmp_path):
    with pytest.raises(InputError, match="cannot hold"):
        seqmatch.write(seqmatch.Instance.from_edges([(0, "a" * 40_000, "x")]), tmp_path / "long.xlsx")
