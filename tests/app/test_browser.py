"""The app in a real Chromium."""

import re

import pytest
from playwright.sync_api import expect

from seqmatch_app.searching.runner import Run

HOSTILE = "<img src=x onerror=window.hit=1>"
PATIENCE = 240_000
"""Milliseconds. A first search compiles the kernels."""

expect.set_options(timeout=60_000)


@pytest.fixture
def tab(browser, app):
    """Opens tabs, none of which may raise an error or ask anything of another address."""
    context, trouble = browser.new_context(viewport={"width": 1366, "height": 768}), []
    context.set_default_timeout(60_000)
    context.on("weberror", lambda error: trouble.append(error.error))
    context.on("request", lambda request: request.url.startswith(app.url) or trouble.append(request.url))

    def opened(place=""):
        page = context.new_page()
        page.goto(f"{app.url}#{place}")
        return page

    yield opened
    context.close()
    assert trouble == []


def bar(page, label):
    return page.locator(f'.split .bar[aria-label^="{label}"]')


def drag(page, source, *, at=0.5, hours=0, rows=0):
    """The shop's day has 8 hours."""
    box = source.bounding_box()
    track = page.locator(".split .person .track").first.bounding_box()
    x, y = box["x"] + at * box["width"], box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + hours * track["width"] / 8, y + rows * 30, steps=3)
    page.mouse.up()


def paste(cell, text):
    cell.evaluate(
        """(cell, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }""",
        text,
    )


def test_from_files_to_the_wall_and_a_sick_call(tab, depot):
    page = tab()
    with page.expect_file_chooser() as chooser:
        page.click("text=Choose files")
    chooser.value.set_files(list(depot.iterdir()))
    page.click("text=Yes, go to Plan")
    page.click("text=Make a plan")
    expect(page.get_by_role("button", name="Plan again")).to_be_visible(timeout=PATIENCE)
    expect(page.locator(".gaps")).to_contain_text("Customs is one person short from 14:00 to 15:00")

    page.click("nav >> text=Publish")
    page.click("text=Publish version 1")
    with page.expect_download() as download:
        page.click("a.file >> text=Workbook")
    assert download.value.suggested_filename == "plan version 1.xlsx"
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("Zoë")

    page.click("text=Run the day")
    page.get_by_label("Time now").fill("11")
    page.get_by_label("Who").select_option("Zoë")
    page.click("text=Mend the plan")
    expect(page.locator(".tell")).to_contain_text("Bob", timeout=PATIENCE)
    page.reload()
    expect(bar(page, "Zoë: absent, 11:00–14:00")).to_be_visible()


def test_bars_are_dragged_resized_and_swapped_with_the_mouse(tab, shop):
    page = tab("plan")
    expect(bar(page, "Ben: Deli")).to_be_visible()
    drag(page, bar(page, "Ada: Till"), at=0.995, hours=-4)
    expect(bar(page, "Ada: Till, 08:00–12:00, kept")).to_be_visible()
    expect(page.locator(".gaps")).to_contain_text("Till is one person short from 12:00 to 16:00")

    drag(page, bar(page, "Ada: Till"), hours=4, rows=2)
    expect(bar(page, "Cy: Till, 12:00–16:00")).to_be_visible()
    drag(page, page.locator(".split .lane-name", has_text="Ben"), rows=1)
    expect(page.locator(".faults")).to_contain_text("Cy has no skill for Deli")
    assert shop.bars() == [("Ben", "Till", 12, 16), ("Cy", "Deli", 8, 14)]


def test_the_keyboard_does_what_the_mouse_does(tab, shop):
    page = tab("plan")
    expect(bar(page, "Ben: Deli")).to_be_visible()
    page.locator(".split .board").focus()
    for key in ["ArrowDown", "ArrowDown", "ArrowRight", "-", "-", ".", "Shift+ArrowRight", "Shift+ArrowUp"]:
        page.keyboard.press(key)
    expect(bar(page, "Ada: Deli, 08:30–13:45")).to_be_focused()
    expect(bar(page, "Ben: Till, 08:30–13:45")).to_be_visible()

    page.keyboard.press("Control+z")
    expect(bar(page, "Ben: Deli, 08:30–13:45")).to_be_visible()
    page.keyboard.press("Control+y")
    expect(bar(page, "Ada: Deli")).to_be_visible()

    bar(page, "Ada: Deli").click()
    page.get_by_label("to", exact=True).fill("1pm")
    page.keyboard.press("Enter")
    expect(bar(page, "Ada: Deli, 08:30–13:00")).to_be_visible()


def test_a_skill_that_no_demand_asks_for_is_no_job(tab, app):
    state = app.bring(skills="worker,job\nAda,Till\nAda,First aid\nBen,Deli\nCy,Till\n")
    assert dict(state["roster"]["facts"])["Jobs"] == "2"
    app.adopt()
    page = tab("plan")
    bar(page, "Ada: Till").click()
    expect(page.locator('.board-form [name="job"] option')).to_have_count(2)
    expect(page.locator(".board-form")).not_to_contain_text("First aid")


def test_publishing_waits_for_a_search(tab, shop):
    shop.space.run = Run(goal="mend", work=shop.space.work, seconds=10, label="")  # never started, so it never ends
    page = tab("publish")
    expect(page.get_by_text("Mending the plan…")).to_be_visible()
    expect(page.get_by_text("Ready to publish")).to_be_hidden()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("button", name="Publish version 1")).to_be_visible()


def test_rules_are_typed_and_pasted_and_a_fault_shows_at_its_cell(tab, shop):
    page = tab("rules?table=jobs")
    paste(page.get_by_label("Job, row 1"), 'Max duration\tTask\r\n2:00\tTill\r\nsoon\t"Deli"\r\n')
    wrong = page.get_by_label("Longest, row 2")
    expect(wrong).to_have_attribute("aria-invalid", "true")
    expect(page.locator("[aria-invalid]")).to_have_count(1)
    expect(page.locator(".faults")).to_contain_text("'soon'")

    wrong.fill("3:00")
    page.keyboard.press("Tab")
    page.keyboard.type("1:00\n")
    expect(page.get_by_role("button", name="Try the change")).to_be_visible()
    shop.until(lambda _: "1:00" in shop.get("table", name="jobs")["rows"][1])
    assert [[cell for cell in row if cell] for row in shop.get("table", name="jobs")["rows"]] == [
        ["Till", "2:00"],
        ["Deli", "3:00", "1:00"],
    ]


def test_an_edit_that_began_before_another_tab_changed_the_work_is_refused(tab, shop):
    page = tab("rules?table=demand")
    page.get_by_label("Headcount, row 1").fill("7")
    shop.do("remove_row", table="demand", row=0)
    page.keyboard.press("Enter")
    expect(page.locator(".toast")).to_contain_text("another tab")
    expect(page.get_by_label("Job, row 1")).to_have_value("Deli")
    expect(page.get_by_label("Headcount, row 1")).to_have_value("1")


def test_a_name_stays_text_on_every_screen(tab, app):
    app.bring(
        skills=f"worker,job\n{HOSTILE},{HOSTILE}\n",
        demand=f"job,start,end\n{HOSTILE},8:00,16:00\n",
        availability=f"worker,start,end\n{HOSTILE},8:00,12:00\n",
    )
    app.adopt((HOSTILE, HOSTILE, 8, 13))
    page = tab()
    for place in ["roster", "rules?table=skills", "plan", "plan?view=hours", "day"]:
        page.goto(f"{app.url}#{place}")
        expect(page.get_by_text(HOSTILE).locator("visible=true").first).to_be_visible()
        assert (page.locator("main img").count(), page.evaluate("window.hit")) == (0, None)


def test_of_many_people_only_those_in_view_are_drawn(tab, app):
    names = [f"w{number}" for number in range(500)]
    app.bring(
        skills="worker,job\n" + "".join(f"{name},Till\n" for name in names),
        availability="worker,start,end\n" + "".join(f"{name},08:00,16:00\n" for name in names),
    )
    page = tab("plan")
    expect(bar(page, "w0:")).to_be_visible()
    page.locator(".split .board").evaluate("board => board.scrollTo(0, board.scrollHeight)")
    expect(bar(page, "w499:")).to_be_in_viewport()
    assert page.locator(".person").count() < 60
    page.get_by_label("Find").fill("W25")
    expect(page.locator(".person")).to_have_text([re.compile("^w25")] * 11)
