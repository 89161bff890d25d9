"""The page on a screen, in a real Chromium."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

import seqmatch

HOSTILE = '<img src=x onerror="window.hit=1">'
PHONE = {"width": 360, "height": 700}
roster = seqmatch.Instance.from_roster


def names(page):
    return page.locator(".row:visible th").all_inner_texts()


def rows(page):
    return [" ".join(text.split()) for text in page.locator("tbody tr:visible").all_inner_texts()]


def test_it_leads_with_the_gap_and_keeps_the_scores_folded(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot), "highs"))
    assert page.inner_text("#lead").startswith("Customs is one person short from 14:00 to 15:00, because")
    assert page.locator("#verdict b").all_inner_texts() == ["88.2%", "1 h", "1", "Best possible"]
    assert "score is" not in page.inner_text("body")
    page.click("#details summary")
    assert "is 5, and no plan that covers as much scores less" in page.inner_text("#details")


def test_bars_tabs_and_search(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot), "highs"))
    track, bar = (page.locator(f"#workers .row {part}").first.bounding_box() for part in ("p", "i"))
    assert bar["width"] / track["width"] == pytest.approx(4.5 / 7, abs=0.01)
    page.fill("#find", "zoe")
    assert names(page) == ["Zoë"]
    page.fill("#find", "")
    page.click("nav >> text=Handovers")
    assert page.locator("[aria-current=page]").all_inner_texts() == ["Handovers"]
    assert rows(page)[1] == "12:30 Customs Zoë"
    page.click("nav >> text=Shortages")
    assert rows(page) == ["14:00 – 15:00 Customs 1 1 h nobody who can do it is at work"]
    assert "Zoë" in page.inner_text("#advice")
    page.click("nav >> text=Per person")
    assert rows(page) == ["Zoë 6 h 6 h 4 h 30 1 h 30", "Bob 5 h 1 h 30 3 h 30 1 h 30"]


def test_the_address_keeps_the_tab_the_day_and_the_search(show, week):
    page = show(week)
    page.select_option("#day", "Wed 3 Mar")
    page.fill("#find", "Person 1")
    page.click("nav >> text=Cover")
    for step in (page.go_back, page.reload, lambda: (page.goto("about:blank"), page.go_back())):
        step()
        page.wait_for_selector("#workers.open")
        assert (page.input_value("#day"), page.input_value("#find")) == ("2", "Person 1")
        assert page.locator(".heading:visible").inner_text().strip() == "Wed 3 Mar, into Thu 4 Mar"
        assert names(page) == ["Person 1"]


def test_a_curly_apostrophe_finds_its_person_and_a_day_off_is_said(show, week):
    page = show(week)
    page.fill("#find", "o’neil")
    assert names(page) == ["Zoë O'Neil"]
    page.select_option("#day", "Tue 2 Mar")
    assert page.inner_text("#found") == "Zoë O'Neil is off on Tue 2 Mar. Next shift: Wed 3 Mar, 06:00 – 14:00."


def test_bars_take_the_keyboard(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot), "highs"))
    page.focus("#print")
    for key, told in [
        ("Tab", "Zoë: Sort, 08:00 – 12:30"),
        ("ArrowRight", "Zoë: Customs, 12:30 – 14:00"),
        ("ArrowDown", "Bob: Sort, 12:30 – 14:00"),
    ]:
        page.keyboard.press(key)
        assert page.inner_text("#detail") == told


def test_a_phone_opens_on_ones_own_shifts_and_every_tab_fits_it(show, week):
    page = show(week)
    page.set_viewport_size(PHONE)
    page.reload()
    page.select_option("#me", "Person 2")
    page.goto(page.url.partition("#")[0])
    assert page.locator(".slip:visible h3").all_inner_texts() == ["Person 2"]

    for tab in page.locator("nav a").all():
        tab.click()
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    page.click("nav >> text=Deployment")
    night = page.locator(".row:visible i").last.bounding_box()
    assert night["x"] + night["width"] <= PHONE["width"]


def test_jobs_differ_in_colour_and_a_cut_name_shows_that_it_is_cut(show):
    people = [f"Maria Fernanda {number}" for number in range(30)]
    jobs = [f"Job {number}" for number in range(30)]
    demand = [(job, "8:00", "20:00" if job == jobs[0] else "8:30") for job in jobs]
    page = show(seqmatch.solve(roster(list(zip(people, jobs, strict=True)), demand), "greedy"))
    colours = page.eval_on_selector_all("#workers .row .job", "all => all.map(e => getComputedStyle(e).background)")
    assert len(set(colours)) == len(jobs)
    page.click("nav >> text=By job")
    look = "e => [e.scrollWidth > e.clientWidth, getComputedStyle(e).textOverflow]"
    assert page.locator(".row:visible i").last.evaluate(look) == [True, "ellipsis"]


def test_idle_and_short_differ_by_more_than_colour(show, depot):
    page = show(seqmatch.solve(seqmatch.read(depot), "highs"))
    look = "e => [getComputedStyle(e).borderTopStyle, e.textContent]"
    assert page.locator("#workers .row .idle").first.evaluate(look) == ["dashed", "idle"]
    assert page.locator("#jobs .row .short").evaluate(look) == ["none", "1 short"]


def test_the_cover_grid_and_a_slip(show):
    hours = [("Ada", "20:00", "23:00"), ("Ada", "23:30", "29:00")]
    page = show(seqmatch.solve(roster([("Ada", "Sort")], [("Sort", "20:00", "29:00")], hours), "greedy"))
    page.click("nav >> text=Cover")
    assert page.locator(".row:visible i").all_inner_texts() == ["1/1", "0/1", "1/1"]
    page.click("nav >> text=Slips")
    lines = ["20:00 – 23:00 Sort", "23:00 – 23:30 break", "23:30 – 05:00 Sort"]
    assert page.locator(".slip p:visible").all_text_contents() == lines


def test_what_starts_after_midnight_names_its_own_day(show):
    hours = [("Ada", "2027-03-03 22:00", "2027-03-04 02:00"), ("Ben", "2027-03-04 03:00", "2027-03-04 06:00")]
    night = roster([("Ada", "Sort"), ("Ben", "Sort")], [("Sort", hours[0][1], hours[1][2])], hours)
    page = show(seqmatch.solve(night, "greedy"))
    assert page.locator(".slip h4").all_text_contents() == ["Wed 3 Mar, 22:00 – 02:00", "Thu 4 Mar, 03:00 – 06:00"]
    assert page.locator("#shortages td").first.text_content() == "Thu 4 Mar, 02:00 – 03:00"


def test_somebody_who_is_not_called_stays_off_the_wall(show):
    day = roster(
        [("Ada", "Sort"), ("Tim", "Sort")], [("Sort", "8:00", "12:00")], workers=[{"worker": "Tim", "call_cost": 5}]
    )
    page = show(seqmatch.solve(day, "highs"))
    assert names(page) == ["Ada"]
    assert page.inner_text(".not-needed") == "Not needed: Tim."


def test_names_stay_text_in_graphs_too(show):
    solution = seqmatch.solve(seqmatch.Instance.from_edges([(HOSTILE, HOSTILE, "</script>"), ("b", None, "&lt;")]))
    page = show(solution)
    assert names(page) == [HOSTILE]
    assert (page.locator("img").count(), page.evaluate("window.hit")) == (0, None)


def test_a_revision_says_what_happened_and_marks_it(show, sick_call):
    page = show(sick_call)
    assert page.inner_text("#news").startswith("Ben absent from 11:00; tell Chen.")
    assert page.inner_text(".axis .now >> nth=0") == "11:00"
    assert page.locator("#workers .row.changed th").all_text_contents() == ["Ben", "Chen"]
    assert page.locator("#workers .row .absent").get_attribute("title") == "absent, 11:00 – 14:00"
    page.click("#news a")
    assert rows(page) == ["11:00 – 14:00 Ben absent Sort", "11:00 – 14:00 Chen Sort no job"]


def test_a_notebook_gets_the_picture():
    solution = seqmatch.solve(roster([(HOSTILE, "a&b")], [("a&b", 0, 5, 2)]), "greedy")
    picture = ElementTree.fromstring(solution._repr_html_())
    tips = [tip.text for tip in picture.iterfind(".//{*}title")]
    assert tips == [f"{HOSTILE}: a&b, 0 – 5", f"a&b: {HOSTILE}, 0 – 5", "a&b: 1 short, 0 – 5"]


def test_faults_have_marks_of_their_own_to_which_the_list_leads(show, week):
    wednesday = [row for row in week.assignments if row.start.startswith("2027-03-03T06")]
    first, second = wednesday[:2]
    wrong = [first._replace(job=second.job), second._replace(worker=HOSTILE)]
    verdict = seqmatch.check(week.instance, [*week.assignments, *wrong])
    page = show(verdict)
    assert page.locator("#faults a").all_text_contents() == [fault.message for fault in verdict.faults]

    page.locator("#faults a").first.click()
    assert page.evaluate("document.activeElement.id") == "fault-1"
    boxes = [mark.bounding_box() for mark in page.locator(".row .fault:visible").all()]
    assert len({(box["x"], box["y"]) for box in boxes}) == len(verdict.faults)
    booked_twice = page.locator(".row:visible", has=page.get_by_text(first.worker, exact=True))
    assert booked_twice.locator(".job").all_text_contents() == [first.job, second.job]

    page.click("nav >> text=Cover")
    assert page.locator(".row .over:visible").all_inner_texts() == ["2/1"]


def test_a_plan_that_is_not_proven_is_ready_to_use(show, depot):
    solution = seqmatch.solve(seqmatch.with_rules(seqmatch.read(depot), shortest="1:00"), "highs")
    page = show(replace(solution, weighted_short_bound=0.0, bound=0.0))
    assert page.locator("#verdict dd").last.inner_text().split("\n") == [
        "Ready to use",
        "It keeps every rule. A longer search might cover more.",
    ]
