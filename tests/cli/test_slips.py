"""A planner's ordinary slips get a word, and the summary claims no more than is proven."""

import pytest

import seqmatch
from support import cli, cli_json, folder

WARD = {
    "skills": "worker,job\nAnn,Bay\nBea,Bay\nCleo,Bay\n",
    "demand": "job,start,end\nBay,07:00,19:00\nBay,19:00,07:00\n",
    "availability": "worker,start,end\nAnn,07:00,19:00\nBea,19:00,07:00\nCleo,07:00,19:00\n",
}
PLAN = "worker,job,start,end\nAnn,Bay,07:00,19:00\nBea,Bay,19:00,31:00\n"


@pytest.fixture
def plan(tmp_path):
    (path := tmp_path / "plan.csv").write_text(PLAN, encoding="utf-8")
    return path


def ward(tmp_path, **tables):
    return folder(tmp_path / "ward", **WARD | tables)


def test_a_sick_call_before_the_day_is_not_silently_history(tmp_path, plan):
    roster = ward(tmp_path, availability=WARD["availability"].replace("Ann,07:00,19:00\n", ""))
    late = cli("run", roster, "--from", plan, "--now", "06:30")
    assert "before 06:30 next day was kept as history" in late.stderr
    assert "Ann is absent" in late.stderr
    assert "from 07:00 to 06:30 next day stays as it was. If the day has not begun, leave out --now" in late.stdout
    assert cli_json("run", roster, "--from", plan)["notify"] == ["Ann", "Cleo"]


def test_a_history_that_fits_gets_no_warning(tmp_path, plan):
    instance = seqmatch.read(ward(tmp_path, availability=WARD["availability"].replace("Ann,07:00,19", "Ann,07:00,12")))
    assert seqmatch.solve(instance, published=plan, now="12:00").instance.warnings == ()
    assert len(seqmatch.solve(instance, published=plan, now="13:00").instance.warnings) == 1
    assert instance.warnings == ()


def test_a_day_start_that_moved_since_the_plan_is_refused(tmp_path, plan):
    roster = ward(tmp_path, availability=WARD["availability"].replace("19:00,07:00", "19:00,07:30"))
    assert "Add --day-start 07:00" in cli("run", roster, "--from", plan, "--now", "12:00", code=2).stderr
    assert cli_json("run", roster, "--from", plan, "--now", "12:00", "--day-start", "07:00")["notify"] == []
    plan.write_text("worker,job,start,end\nBea,Bay,19:00,31:00\nAnn,Bay,31:00,43:00\n", encoding="utf-8")
    assert "Add --day-start 19:00" in cli("check", roster, plan, "--day-start", "07:00", code=2).stderr


def test_a_misspelt_name_in_the_published_plan_gets_the_nearest(tmp_path, plan):
    plan.write_text(PLAN.replace("Ann", "Anne"), encoding="utf-8")
    assert "'Anne', taken to be gone. Did you mean 'Ann'?" in cli("run", ward(tmp_path), "--from", plan).stderr


@pytest.mark.parametrize(("hours", "warned"), [("07:00,03:00", True), ("07:00,27:00", False), ("06:00,00:00", False)])
def test_a_very_long_wrapped_row_is_named(tmp_path, hours, warned):
    warnings = seqmatch.read(ward(tmp_path, availability=f"worker,start,end\nAnn,{hours}\n")).warnings
    assert any("row 2: 07:00 to 03:00" in text and "20 hours" in text for text in warnings) == warned
