import io
import re
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest
import xlsxwriter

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


def written(tmp_path, fill):
    """A roster by XlsxWriter, which shares its texts as Excel does. `fill` gets the book and the sheet of demand."""
    with xlsxwriter.Workbook(tmp_path / "roster.xlsx") as workbook:
        skills = workbook.add_worksheet("skills")
        demand = workbook.add_worksheet("demand")
        skills.write_row(0, 0, ["worker", "job"])
        skills.write_row(1, 0, ["Ann", "Sort"])
        demand.write_row(0, 0, ["job", "start", "end", "headcount"])
        demand.write_row(1, 0, ["Sort", "08:00", "12:00", 1])
        demand.write_row(2, 0, ["Sort", "12:00", "13:00", 1])
        fill(workbook, demand)
    return tmp_path / "roster.xlsx"


def by_hand(workbook, demand):
    workbook.set_calc_mode("manual")
    demand.write_formula("D3", "=1+1")


@pytest.mark.parametrize(
    "fill",
    [
        lambda _, demand: demand.write_formula("D3", "=1+1"),
        lambda _, demand: demand.write_array_formula("D2:D3", "{=ROW(A1:A2)}"),
        by_hand,
    ],
)
def test_a_formula_that_was_never_calculated_is_not_zero(tmp_path, fill):
    with pytest.raises(InputError, match="row 3: headcount is a formula that was never calculated"):
        seqmatch.read(written(tmp_path, fill))


def test_a_zero_among_formulas_with_results_gets_a_warning(tmp_path):
    def fill(_, demand):
        demand.write_formula("D2", "=1+1", None, 2)
        demand.write_formula("D3", "=1-1", None, 0)

    instance = seqmatch.read(written(tmp_path, fill))
    assert instance.headcount.tolist() == [[2], [0]]
    assert "row 3: a formula was read as the 0" in instance.warnings[0]


@pytest.mark.parametrize(
    ("typed", "name"), [("Bob\r\nVale", "Bob Vale"), ("B_x000D_", "B_x000D_"), ("x005F_", "x005F_")]
)
def test_shared_texts_are_unescaped_once(tmp_path, typed, name):
    path = written(
        tmp_path, lambda workbook, _: workbook.get_worksheet_by_name("skills").write_row(2, 0, [typed, "Sort"])
    )
    assert seqmatch.read(path).workers == ("Ann", name)


def test_inline_texts_are_unescaped_once(tmp_path):
    skills = [["worker", "job"], ["Ann_x000D_\n", "Sort"], ["B_x005F_x000D_", "Sort"], ["_xD83D__xDE00_", "Sort"]]
    assert seqmatch.read(book(tmp_path, Skills=skills)).workers == ("Ann", "B_x000D_", "😀")


@pytest.mark.parametrize("number_format", [32, 33, 55, 76])
def test_built_in_asian_time_formats(tmp_path, number_format):
    path = book(tmp_path)
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        assert b'numFmtId="21"' in old.read("xl/styles.xml")
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'numFmtId="21"', b'numFmtId="%d"' % number_format))
    assert plan_of(path) == [("1001", "Sort", "08:00", "12:00")]


def test_a_number_that_its_format_shows_as_a_time(tmp_path):
    def fill(workbook, demand):
        demand.write_row(2, 1, [1200, 1315], workbook.add_format({"num_format": "00\\:00"}))

    assert plan_of(written(tmp_path, fill)) == [("Ann", "Sort", "08:00", "13:15")]


def test_each_ending_gets_its_own_type_of_file(tmp_path):
    roster = seqmatch.Instance.from_roster([("Ann", "Sort")], [("Sort", "08:00", "16:00")])
    for ending in ("tsv", "xlsm", "xlsx"):
        seqmatch.write(seqmatch.solve(roster), tmp_path / f"plan.{ending}")
        assert seqmatch.check(roster, tmp_path / f"plan.{ending}").valid

    assert (tmp_path / "plan.tsv").read_text() == "worker\tjob\tstart\tend\nAnn\tSort\t08:00\t16:00\n"
    for ending in ("xlsm", "xlsx"):
        with zipfile.ZipFile(tmp_path / f"plan.{ending}") as archive:
            assert (b"macroEnabled" in archive.read("[Content_Types].xml")) == (ending == "xlsm")


def test_hours_past_the_sixtieth_day_stay_hours(tmp_path):
    demand = [["job", "start", "end"], ["Sort", timedelta(hours=8), timedelta(days=70)]]
    assert plan_of(book(tmp_path, Demand=demand)) == [("1001", "Sort", "08:00", "1680:00")]


def test_days_that_were_never_calculated_are_not_passed_over(tmp_path):
    def fill(workbook, _):
        rota = workbook.add_worksheet("Rota")
        rota.write_row(0, 0, ["Name", "2027-03-15", "=B1+1"])
        rota.write_row(1, 0, ["Ann", "8-12", "8-12"])

    with pytest.raises(InputError, match="cell C1: the cell is a formula that was never calculated"):
        seqmatch.read(written(tmp_path, fill))


def test_strike_through_within_a_shared_text(tmp_path):
    def fill(workbook, demand):
        demand.write_rich_string("C3", workbook.add_format({"font_strikeout": True}), "13:00", " 14:00")

    instance = seqmatch.read(written(tmp_path, fill))
    assert seqmatch.solve(instance, "sweep").covered == 6
    assert "row 3: '13:00 14:00' has strike-through" in instance.warnings[0]


def test_an_odd_print_setting_loses_no_sheet(tmp_path):
    path = written(tmp_path, lambda _, demand: demand.set_paper(9))
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(b'paperSize="9"' in data for data in parts.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data.replace(b'paperSize="9"', b'paperSize="A4"'))
    assert seqmatch.read(path).jobs
