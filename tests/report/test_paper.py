"""The page on paper, as Chromium prints it."""

import io
from dataclasses import replace

import pypdf

import seqmatch


def printed(page, paper="A4"):
    """The text of each sheet of paper."""
    reader = pypdf.PdfReader(io.BytesIO(page.pdf(format=paper, landscape=True)))
    return [" ".join(sheet.extract_text().split()) for sheet in reader.pages]


def test_a_day_of_forty_people_prints_on_one_page_with_its_warnings(show, week):
    page = show(replace(week, instance=week.instance._replace(warnings=["It is odd. " * 30] * 5)))
    assert [len(printed(page, paper)) for paper in ("A4", "Letter")] == [1, 1]


def test_each_day_has_a_page_that_says_which_plan_it_is(show, week):
    page = show(week)
    page.select_option("#day", "All days")
    sheets = printed(page)
    assert [sheet.partition(", into")[0] for sheet in sheets] == [
        f"Deployment, {day} Mar" for day in ("Mon 1", "Tue 2", "Wed 3")
    ]
    assert all("Plan for Mon 1 Mar to Wed 3 Mar 2027" in sheet for sheet in sheets)


def test_one_shift_at_one_location_prints_alone(show, week):
    page = show(week)
    page.select_option("#shift", "night")
    page.select_option("#place", "Dock")
    [sheet] = printed(page)
    at_the_dock = {f"Station number {number}" for number in range(3)}
    expected = {row.worker for row in week.assignments if row.start == "2027-03-01T22:00:00" and row.job in at_the_dock}
    assert set(page.locator(".row:visible th").all_inner_texts()) == expected != set()
    assert "Only: Night shifts (start 20:00–03:59); Dock" in sheet


def test_the_key_the_date_and_the_revision_are_on_every_page(show):
    people = [f"Person {number}" for number in range(90)]
    day = seqmatch.Instance.from_roster([(name, "Sorting") for name in people], [("Sorting", "8:00", "12:00", 90)])
    published = seqmatch.solve(day, "greedy")
    sheets = printed(show(seqmatch.solve(day, "greedy", published=published, now="11:00"), date="2027-03-08"))
    assert len(sheets) > 1
    assert all("Plan for Mon 8 Mar 2027, revised at 11:00" in sheet and "Sor Sorting" in sheet for sheet in sheets)
