import math
import shutil
import subprocess
from datetime import datetime, timedelta

import openpyxl
import pypdf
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


def bars(sheet, number):
    """The texts of a row's bars, each with its width in columns."""
    widths = {cells.min_col: cells.size["columns"] for cells in sheet.merged_cells.ranges if cells.min_row == number}
    return [(cell.value, widths.get(cell.column, 1)) for cell in sheet[number][1:] if cell.value is not None]


def test_the_deployment_sheet_and_the_cover_grid(book_of):
    hours = [("Ada", "8:00", "10:00"), ("Ada", "11:00", "13:00")]
    book = book_of(seqmatch.Instance.from_roster([("Ada", "Customs")], [("Customs", "8:00", "12:00")], hours))
    sheet = book["Deployment"]
    assert row(sheet, 3) == ["Cus = Customs", "BRK = break", "idle"]
    assert row(sheet, 4) == ["08:00", "09:00", "10:00", "11:00", "12:00"]
    [(_, hour), *_] = bars(sheet, 4)
    assert bars(sheet, 5) == [("Customs", 2 * hour), ("break", hour), ("Customs", hour), ("idle", hour)]
    assert (sheet.print_title_rows, sheet.page_setup.orientation) == ("$2:$4", "landscape")
    assert bars(book["Cover"], 5) == [("1/1", 2 * hour), ("0/1", hour), ("1/1", hour)]


def test_each_day_has_its_sheets_and_the_list_stays_first(book_of):
    demand = [("Sort", f"2027-03-0{day} 09:00", f"2027-03-0{day} 17:00") for day in (3, 4)]
    book = book_of(seqmatch.Instance.from_roster([("Ada", "Sort")], demand))
    assert book.sheetnames[:6] == ["By worker", "By job", "Shortages", "Summary", "Per person", "Rota"]
    assert book.sheetnames[6:8] == ["Deployment Wed 3 Mar", "Deployment Thu 4 Mar"]
    assert row(book["Rota"], 1) == ["Name", datetime(2027, 3, 3), datetime(2027, 3, 4), "Hours"]
    assert row(book["Rota"], 2) == ["Ada", "09:00-17:00", "09:00-17:00", 16]
    assert book["Rota"].oddFooter.left.text == "Plan for Wed 3 Mar to Thu 4 Mar 2027"


def test_a_revision_says_what_happened_and_its_shortages_add_up(sick_call, tmp_path):
    seqmatch.write(sick_call, tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert row(book["Summary"], 2) == ["What happened", "Ben absent from 11:00; tell Chen."]
    assert row(book["Notify"], 3) == ["Chen", timedelta(hours=11), timedelta(hours=14), "no job", "Sort"]
    assert sum(cell.value for cell in book["Shortages"]["E"][1:]) == sick_call.short


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_prints_the_wall_in_letters_that_can_be_read(week, tmp_path):
    seqmatch.write(week, tmp_path / "plan.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "plan.xlsx"], cwd=tmp_path, check=True)

    sizes = []

    def measure(text, matrix, text_matrix, font, size):
        if text.strip():
            sizes.append(size * math.hypot(*matrix[:2]) * math.hypot(*text_matrix[:2]))

    pages = [page for page in pypdf.PdfReader(tmp_path / "plan.pdf").pages if "Deployment, " in page.extract_text()]
    assert len(pages) > 3
    for page in pages:
        assert "SN11 = Station number 11" in page.extract_text(visitor_text=measure)
    assert min(sizes) >= 7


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


def test_with_contracts_it_is_a_roster_whose_grid_can_be_edited(tmp_path):
    def stretch(day, hours="09:00", until="17:00"):
        return f"2027-03-0{day} {hours}", f"2027-03-0{day} {until}"

    roster = seqmatch.Instance.from_roster(
        skills=[("Ada", "Till"), ("Tim", "Till")],
        demand=[("Till", *stretch(day)) for day in range(2, 7)],
        contracts=[{"worker": "Ada", "most_hours": 40, "wage": 10}],
        shifts=[("Ada", *stretch(1)), ("Ada", *stretch(2)), ("Tim", *stretch(3))],
        breaks=[{"shift_over": "6:00", "length": "0:30", "earliest": "3:00", "latest": "5:00"}],
    )
    path = tmp_path / "week.xlsx"
    seqmatch.write(seqmatch.solve(roster, "highs"), path)
    assert seqmatch.check(seqmatch.read(path), path).valid

    book = openpyxl.load_workbook(path)
    assert "boundaries" not in book
    book["Rota"]["C3"] = None
    book["Rota"]["D3"] = "22:00-06:00"
    book.save(path)
    edited = seqmatch.read(path)
    show = edited.timeline.show
    assert edited.warnings == ()
    assert sorted((shift.worker, show(shift.start), show(shift.end)) for shift in edited.contracts.shifts) == [
        ("Ada", "2027-03-01T09:00:00", "2027-03-01T17:00:00"),
        ("Ada", "2027-03-02T09:00:00", "2027-03-02T17:00:00"),
        ("Tim", "2027-03-04T22:00:00", "2027-03-05T06:00:00"),
    ]
