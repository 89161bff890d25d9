"""The page in a real Chromium: the one on PATH, or the one that SEQMATCH_CHROMIUM names."""

import os
import re
import shutil
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright

import seqmatch

CHROMIUM = os.environ.get("SEQMATCH_CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
HOSTILE = '<img src=x onerror="window.hit=1">'


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM and not os.environ.get("CI"):
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def show(browser, tmp_path):
    page, trouble = browser.new_page(), []
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url.endswith("plan.html") or trouble.append(request.url))

    def shown(solution):
        seqmatch.write(solution, tmp_path / "plan.html")
        page.goto((tmp_path / "plan.html").as_uri())
        return page

    yield shown
    page.close()
    assert trouble == []


def test_verdict_tabs_and_search(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot)))
    assert page.locator("#verdict b").all_inner_texts() == ["7.5", "1", "5", "Proven"]
    track, bar = (page.locator(f"#workers .row {part}").first.bounding_box() for part in ("p", "i"))
    assert bar["width"] / track["width"] == pytest.approx(4.5 / 7, abs=0.01)
    page.fill("#search", "zoe")
    assert page.locator(".row:visible b").all_inner_texts() == ["Zoë"]
    page.fill("#search", "")
    page.click("nav >> text=Handovers")
    assert page.locator("tbody tr:visible").nth(1).inner_text().split() == ["12:30", "Customs", "–", "Zoë"]
    page.click("nav >> text=Shortages")
    assert "Customs needs 1 person from 14:00 to 15:00" in page.inner_text("#shortages")


def test_a_cover_that_is_not_proven_is_said_so_without_empty_bounds(show, depot):
    roster = seqmatch.with_rules(seqmatch.read(depot), shortest="1:00", call_cost=1)
    page = show(replace(seqmatch.solve(roster, "highs"), weighted_short_bound=0.0, bound=0.0))
    assert page.locator("#verdict b").last.inner_text() == "Not proven"
    details = page.inner_text("#details")
    assert "a plan with none may exist" in details
    assert "below 0" not in details
    assert "Called in: 2 shifts." in details


def test_idle_short_and_absent_differ_by_more_than_colour(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot)))
    look = "e => [getComputedStyle(e).borderTopStyle, getComputedStyle(e).backgroundColor, e.textContent]"
    assert page.locator(".row .idle").first.evaluate(look) == ["dashed", "rgb(255, 255, 255)", "idle"]
    assert page.locator("#jobs .row .short").evaluate(look) == ["solid", "rgb(179, 38, 30)", "1 short"]


def pages(page, paper="A4"):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper, landscape=True)))


def forty_people(days, warnings=()):
    """Everyone works every day, from 06:00 to 06:00."""
    jobs = [f"Station number {number}" for number in range(12)]
    people = [f"Person {number}" for number in range(40)]
    shifts = [
        (person, f"{24 * day + 6 + 8 * (number % 3)}:00", f"{24 * day + 14 + 8 * (number % 3)}:00")
        for day in range(days)
        for number, person in enumerate(people)
    ]
    skills = [(person, job) for person in people for job in jobs]
    roster = seqmatch.Instance.from_roster(skills, [(job, "6:00", f"{24 * days + 6}:00") for job in jobs], shifts)
    return seqmatch.solve(roster._replace(warnings=warnings), "greedy")


def test_a_day_of_forty_people_prints_on_one_page_with_its_warnings(show):
    page = show(forty_people(days=1, warnings=[f"{HOSTILE} {'is odd ' * 30}"] * 5))
    assert page.locator("#warnings li").first.inner_text().startswith(HOSTILE)
    assert page.locator("#warnings").bounding_box()["y"] < page.locator("#verdict").bounding_box()["y"]
    assert (pages(page, "A4"), pages(page, "Letter")) == (1, 1)


def test_a_week_opens_on_one_day_and_prints_a_page_a_day(show):
    page = show(forty_people(days=7))
    assert page.locator(".row:visible").count() == 40
    page.select_option("#day", "day 3")
    assert page.locator(".row:visible i").first.get_attribute("title").endswith("day 3 06:00 – 14:00")
    assert pages(page) == 7

    page.emulate_media(media="print")
    assert page.locator(".axis:visible span:first-child").all_inner_texts() == ["06:00"] * 7


def test_every_tab_fits_a_phone(show):
    page = show(forty_people(days=2))
    page.set_viewport_size({"width": 360, "height": 700})
    for tab in page.locator("nav a").all():
        tab.click()
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_cover_grid_and_a_slip(show):
    hours = [("Ada", "20:00", "23:00"), ("Ada", "23:30", "29:00")]
    roster = seqmatch.Instance.from_roster([("Ada", "Sort")], [("Sort", "20:00", "29:00")], hours)
    page = show(seqmatch.solve(roster, "greedy"))
    page.click("nav >> text=Cover")
    assert page.locator(".row:visible i").all_inner_texts() == ["1/1", "0/1", "1/1"]
    page.click("nav >> text=Slips")
    lines = ["20:00 – 23:00 Sort", "23:00 – 23:30 break", "23:30 – 05:00 next day Sort"]
    assert page.locator(".slip p").all_text_contents() == lines


def test_names_stay_text_in_graphs_too(show):
    solution = seqmatch.solve(seqmatch.Instance.from_edges([(HOSTILE, HOSTILE, "</script>"), ("b", None, "&lt;")]))
    page = show(solution)
    assert page.locator("#workers .row b").inner_text() == HOSTILE
    assert (page.locator("img").count(), page.evaluate("window.hit")) == (0, None)


def test_a_revision_says_whom_to_tell(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot), published=[("Zoë", "Sort", "08:00", "14:00")], now="12:00"))
    page.click("nav >> text=Whom to tell")
    assert page.locator("tbody tr:visible").first.inner_text().split() == [
        "Zoë",
        "12:30",
        "–",
        "14:00",
        "Sort",
        "Customs",
    ]


def test_a_notebook_gets_the_picture():
    solution = seqmatch.solve(seqmatch.Instance.from_roster([(HOSTILE, "a&b")], [("a&b", 0, 5, 2)]))
    picture = ElementTree.fromstring(solution._repr_html_())
    tips = [tip.text for tip in picture.iterfind(".//{*}title")]
    assert tips == [f"{HOSTILE}: a&b, 0 – 5", f"a&b: {HOSTILE}, 0 – 5", "a&b: 1 short, 0 – 5"]


def test_faults_are_listed_and_marked_where_they_lie(show, depot):
    verdict = seqmatch.check(
        seqmatch.read(depot), [("Zoë", "Sort", "08:00", "15:00"), (HOSTILE, "Sort", "9:00", "10:00")]
    )
    page = show(verdict)
    assert page.locator("#faults li").all_text_contents() == [str(fault) for fault in verdict.faults]
    assert page.locator("#workers .fault").count() == len(verdict.faults)
    own = page.locator("#workers .row", has=page.get_by_text(HOSTILE, exact=True))
    mark, bar = (own.locator(part).first.bounding_box() for part in (".fault", "i"))
    assert mark == bar


def test_rules_show_their_breaks_priorities_bounds_and_step(show):
    demand = [
        {"job": job, "start": "8:00", "end": "12:00", "priority": rank} for job, rank in [("Sort", 1), ("Load", 2)]
    ]
    hours = [{"worker": "Ada", "start": "8:00", "end": "12:00", "break": "30 min"}]
    roster = seqmatch.Instance.from_roster([("Ada", "Sort"), ("Ada", "Load")], demand, hours)
    solution = seqmatch.solve(roster, "highs")
    page = show(solution)
    [taken] = solution.breaks
    assert page.locator("#workers .row .break").get_attribute("title") == f"break, {taken.start} – {taken.end}"
    assert "no plan in steps of 30 min is better" in page.inner_text("#verdict")
    assert "0.5 of 4 at priority 1, 4 of 4 at priority 2" in page.inner_text("#details")
    assert "the weighted shortage is 9, and no plan has less." in page.inner_text("#details")
