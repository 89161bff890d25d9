from datetime import datetime, timedelta

import openpyxl
import pytest

import seqmatch


@pytest.fixture
def book_of(tmp_path):
    def written(roster):
        seqmatch.write(seqmatch.solve(roster, "greedy"), tmp_path / "plan.xlsx")
        assert seqmatch.check(roster, tmp_path / "plan.xlsx").valid
        return openpyxl.load_workbook(tmp_path / "plan.xlsx")

    return written


def row(sheet, number):
    return [cell.value for cell in sheet[number] if cell.value is not None]


def test_times_keep_all_their_digits(book_of):
    book = book_of(seqmatch.Instance.from_roster([("Ann", "Sort")], [("Sort", 8.0, 16 + 40 / 60)]))
    assert row(book["By worker"], 2) == ["Ann", "Sort", 8, 16 + 40 / 60]


def test_the_deployment_sheet_and_the_cover_grid(book_of):
    hours = [("Ada", "8:00", "10:00"), ("Ada", "11:00", "13:00")]
    book = book_of(seqmatch.Instance.from_roster([("Ada", "Customs")], [("Customs", "8:00", "12:00")], hours))
    sheet = book["Deployment"]
    assert row(sheet, 3) == ["08:00", "09:00", "10:00", "11:00", "12:00"]
    assert row(sheet, 4) == ["Ada", "Cus", "Cus", "BRK", "Cus", "·"]
    assert row(sheet, 6)[0].startswith("Cus = Customs")
    assert (sheet.print_title_rows, sheet.page_setup.orientation) == ("$2:$3", "landscape")
    assert sheet.print_area.startswith("'Deployment'!$A$2:")
    assert [row(book["Cover"], number) for number in (4, 5)] == [["Customs", 1, 1, 0, 1], ["wanted", 1, 1, 1, 1]]
    assert book["Cover"]["D4"].fill != book["Cover"]["C4"].fill


def test_each_day_has_its_sheets_and_the_list_stays_first(book_of):
    demand = [("Sort", f"2027-03-0{day} 09:00", f"2027-03-0{day} 17:00") for day in (3, 4)]
    names = book_of(seqmatch.Instance.from_roster([("Ada", "Sort")], demand)).sheetnames
    assert names[:4] == ["By worker", "By job", "Shortages", "Summary"]
    assert names[4:8] == ["Deployment Wed 3 Mar", "Deployment Thu 4 Mar", "Cover Wed 3 Mar", "Cover Thu 4 Mar"]


def test_names_and_warnings_stay_text(book_of):
    skills = [("=1+1", "=A1"), ("a_x0041_", "#N/A")]
    roster = seqmatch.Instance.from_roster(skills, [(job, "8:00", "9:00") for _, job in skills])
    book = book_of(roster._replace(warnings=["=2+2"]))
    assert row(book["Warnings"], 2) == ["=2+2"]
    assert {cell.data_type for sheet in book for cells in sheet for cell in cells} <= {"s", "n", "d"}


def test_weekdays_are_shown_by_name_and_keep_their_value(book_of):
    book = book_of(seqmatch.Instance.from_roster([("Ada", "Sort")], [("Sort", "Sat 22:00", "Sun 06:00")]))
    _, _, start, end = book["By worker"][2]
    assert (start.value, end.value) == (timedelta(hours=142), timedelta(hours=150))
    assert start.number_format == '[<5][hh]:mm;[<6]"Sat "hh:mm;[hh]:mm'
    assert '"Sun "' in end.number_format


def test_breaks_and_absences_have_real_times(tmp_path):
    def at(hour):
        return datetime.fromisoformat(f"2027-03-03 {hour:02}:00")

    roster = seqmatch.Instance.from_roster(
        skills=[("Ada", "Sort")], demand=[("Sort", at(8), at(16))], breaks=[("Ada", "1:00", at(10), at(11))]
    )
    seqmatch.write(seqmatch.solve(roster, "highs", absent=["Ada from 14:00"]), tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert row(book["Breaks"], 2) == ["Ada", at(10), at(11)]
    assert row(book["Absent"], 2) == ["Ada", at(14), at(16)]
