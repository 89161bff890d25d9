"""Searching, running the day, and publishing."""

import io
import zipfile

import icalendar
import psutil

import seqmatch
from seqmatch_app.actions import news

HOUR = 3600


def test_an_absence_gives_whom_to_tell_and_a_revision_that_keeps_the_first_version(shop, tmp_path):
    shop.do("publish", first_day="2027-03-01")
    first = shop.request("published/1/plan.html")[1]

    shop.do("report_absence", worker="Ada", now=12 * HOUR, start=12 * HOUR, end=None, day=0)
    state = shop.searched()
    assert state["day"]["tell"] == [{"worker": "Cy", "lines": ["12:00 – 16:00: Till instead of no job"]}]
    assert shop.bars() == [("Ada", "Till", 8, 12), ("Ben", "Deli", 8, 14), ("Cy", "Till", 12, 16)]
    assert shop.bars("absent") == [("Ada", 12, 16)]
    assert shop.do("undo")["day"]["away"] == []
    assert shop.do("redo")["day"] == state["day"]

    state = shop.do("publish", first_day="2027-03-01")
    assert ([version["number"] for version in state["versions"]], state["day"]["tell"]) == ([2, 1], [])
    assert shop.request("published/1/plan.html")[1] == first
    assert b"revised at 12:00" in shop.request("published/2/plan.html")[1].lower()

    calendars = zipfile.ZipFile(io.BytesIO(shop.request("published/2/calendars.zip")[1]))
    (event,) = icalendar.Calendar.from_ical(calendars.read("Ada.ics")).events
    assert (event.start.hour, event.end.hour) == (8, 12)
    (tmp_path / "plan.xlsx").write_bytes(shop.request("published/2/plan.xlsx")[1])
    verdict = seqmatch.check(shop.space.current.instance, tmp_path / "plan.xlsx")
    assert (verdict.valid, verdict.short) == (True, 0)

    state = shop.do("restore", number=1)
    assert shop.bars() == [("Ada", "Till", 8, 16), ("Ben", "Deli", 8, 14)]
    assert {message["worker"] for message in state["day"]["tell"]} == {"Ada", "Cy"}


def test_somebody_who_is_late_did_not_work_before_the_call(shop):
    step = news.report_absence(shop.space.current, "Ben", now=8.5 * HOUR, start=None, end=10 * HOUR, day=0)
    shop.space.commit(step)
    assert shop.bars("absent") == [("Ben", 8, 10)]
    assert ("Ben", "Deli", 10, 14) in shop.bars()

    shop.space.commit(news.report_back(shop.space.current, "Ben", now=9 * HOUR))
    assert shop.bars("absent") == [("Ben", 8, 9)]

    shop.space.commit(news.report_absence(shop.space.current, "Cy", now=12 * HOUR, start=12 * HOUR, end=None, day=0))
    assert shop.bars("absent") == [("Ben", 8, 9), ("Cy", 12, 16)]
    assert (shop.get()["plan"]["faults"], shop.get()["plan"]["doubts"]) == ([], [])


def test_an_absence_outside_the_shift_is_refused_with_the_hours(shop):
    status, message = shop.attempt("report_absence", worker="Ben", now=15 * HOUR, start=15 * HOUR, end=None, day=0)
    assert (status, "Ben works 08:00 – 14:00" in message) == (400, True)


def test_demand_goes_up_and_down_within_a_stretch(shop):
    for people, start, end in [(2, 10, 13), (-1, 9, 11), (-5, 15, 16)]:
        shop.space.commit(news.change_demand(shop.space.current, "Till", people, 8 * HOUR, start * HOUR, end * HOUR, 0))
    instance = shop.space.current.instance
    periods = instance.timeline.times.searchsorted([(hour + 0.5) * HOUR for hour in range(8, 16)]) - 1
    assert instance.headcount[periods, instance.jobs.index("Till")].tolist() == [1, 0, 2, 3, 3, 1, 1, 0]


def test_a_remedy_is_tried_beside_the_plan_and_changes_nothing_until_it_is_taken(app):
    app.bring(availability="worker,start,end\nAda,08:00,16:00\nBen,08:00,12:00\n")
    app.adopt(("Ada", "Till", 8, 16), ("Ben", "Deli", 8, 12))
    app.do("search", goal="remedies", seconds=600)
    before = app.searched()
    assert "Ben" in before["remedies"][0]

    app.do("try_remedy", index=0)
    state = app.searched()
    short = next(row for row in state["search"]["comparison"] if row["caption"] == "Short")
    assert (short["before"], short["after"], short["look"]) == ("2 h", "Nothing", "good")
    assert (state["revision"], state["plan"]) == (before["revision"], before["plan"])
    assert ("Ben", "Deli", 8, 14) in app.bars(of="trial")
    assert app.do("take")["plan"]["gaps"] == []


def test_a_new_fair_share_outdates_the_plan_and_its_trial_shows_both_figures(shop):
    state = shop.do("write_cells", table="limits", row=0, columns=["on", "fair_within"], cells=[["Deli", "1:00"]])
    assert "not planned for the changed" in state["plan"]["cards"][-1]["caption"]

    shop.do("search", goal="jobs", seconds=600, is_trial=True)
    rows = shop.until(lambda state: state["search"]["hasPlan"])["search"]["comparison"]
    assert [row["before"] for row in rows if row["caption"] == "Furthest from a fair share"] == ["3 h"]


def test_stopping_keeps_the_plan_so_far_and_ends_the_child(app, tmp_path):
    seqmatch.write(seqmatch.generate("mail-centre", workers=150, seed=1), tmp_path / "roster")
    app.bring(
        {path.name: path.read_bytes() for path in (tmp_path / "roster").glob("*.csv")},
        settings="name,value\nlongest,2:00\n",
    )
    others = set(psutil.Process().children())
    app.do("search", goal="jobs", seconds=600)
    assert app.until(lambda state: state["search"]["hasPlan"])["plan"] is not None
    assert app.attempt("undo")[0] == 400
    (child,) = set(psutil.Process().children()) - others

    state = app.do("stop")
    assert (state["search"], state["undo"], state["plan"]["faults"]) == (None, "Plan made", [])
    app.until(lambda _: not child.is_running())


def test_a_search_whose_process_dies_leaves_the_work_as_it_was(shop):
    before = shop.get()
    others = set(psutil.Process().children())
    shop.do("search", goal="jobs", seconds=600)
    shop.until(lambda _: set(psutil.Process().children()) - others)
    (child,) = set(psutil.Process().children()) - others
    child.kill()

    state = shop.searched()
    assert "crashed" in state["failure"]
    assert (state["plan"], state["revision"]) == (before["plan"], before["revision"])


def test_shifts_are_chosen_around_a_kept_one(app):
    app.bring(contracts="worker,shortest_shift,longest_shift,wage\n,2:00,8:00,10\nCy,,,30\n")
    assert app.get()["roster"]["needsShifts"]
    app.do("edit_shift", old=None, new=["Cy", 12 * HOUR, 16 * HOUR])
    app.do("search", goal="shifts", seconds=600)
    app.until(lambda _: sum(end - start for _, start, end in app.bars("shift", view="shifts")) == 14)  # as is wanted
    state = app.do("stop")
    assert (state["failure"], state["plan"]["gaps"], state["plan"]["faults"]) == ("", [], [])
    shifts = [(row["name"], bar) for row in app.get("board", view="shifts")["rows"] for bar in row["bars"]]
    assert [(name, bar["start"] / HOUR) for name, bar in shifts if bar.get("isKept")] == [("Cy", 12)]

    app.do("keep_shift", stretch=["Cy", 12 * HOUR, 16 * HOUR], is_kept=False)
    assert app.get("table", name="shifts")["rows"] == []
    assert ("Cy", 12, 16) in app.bars("shift", view="shifts")
