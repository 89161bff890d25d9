"""Bringing a roster, correcting its reading, and editing its tables."""

import io

import openpyxl
import pytest

import seqmatch
from seqmatch.plugin import SCHEMA, SETTINGS, roster_tables
from seqmatch_app.examples import EXAMPLES


def workbook(*rota):
    book = openpyxl.Workbook()
    book.remove(book.active)
    sheets = {
        "Rota": [["Name", "Mon", "Tue"], *rota],
        "Skills": [["Name", "Till"], ["Ada", "x"], ["Ben", "x"]],
        "Demand": [
            ["job", "day", "start", "end"],
            ["Till", "Mon", "08:00", "16:00"],
            ["Till", "Tue", "08:00", "16:00"],
        ],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def filled(app, table):
    return [[cell for cell in row if cell] for row in app.get("table", name=table)["rows"]]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_opens_without_a_doubt_as_the_roster_that_read_gives(app, example):
    assert app.do("bring_example", name=example.name)["problem"] is None
    assert app.get("reading")["warnings"] == []
    assert roster_tables(app.space.current.roster.instance) == roster_tables(seqmatch.read(example.path))


def test_a_correction_mends_the_reading_and_serves_for_next_week(app):
    state = app.bring({"week 1.xlsx": workbook(["Ada", "8-16", "Q"], ["Ben", "OFF", "8-16"])})
    reading = app.get("reading")
    assert state["problem"]["place"] == {"screen": "roster"}
    assert reading["faults"][0]["cell"] == {"sheet": "Rota", "row": 2, "column": 2}
    assert reading["faults"][0]["text"].startswith("week 1.xlsx")
    assert reading["sheet"]["rows"][1]["2"]["isDoubtful"]

    assert app.do("correct", sheet="Rota", cells="C2", meaning="10:00-12:00")["problem"] is None
    assert ("Ada", 34, 36) in app.bars("shift", view="rota")

    app.do("bring_example", name="day")
    assert app.bring({"week 2.xlsx": workbook(["Ben", "Q", "8-16"], ["Ada", "8-16", "OFF"])})["isCorrected"]
    assert ("Ben", 10, 12) in app.bars("shift", view="rota")


def test_rules_go_on_to_the_next_file_but_the_plan_and_the_pins_do_not(shop):
    shop.do("write_cells", table="jobs", row=0, columns=["job", "longest"], cells=[["Till", "2:00"]])
    shop.do(
        "write_cells",
        table="pins",
        row=0,
        columns=["worker", "job", "start", "end"],
        cells=[["Ada", "Till", "8:00", "9:00"]],
    )
    shop.do("write_skill", worker="Cy", job="Deli", level="yes")
    state = shop.bring(keeps_rules=True, availability="worker,start,end\nAda,09:00,16:00\n")
    assert (state["plan"], filled(shop, "jobs"), filled(shop, "pins")) == (None, [["Till", "2:00"]], [])
    assert ["Cy", "Deli", "yes"] in filled(shop, "skills")
    shop.bring()
    assert filled(shop, "jobs") == []


def test_a_volume_stays_a_volume(app):
    app.bring(demand="job,start,end,volume\nTill,08:00,10:00,100\n", jobs="job,rate\nTill,50\n")
    app.do("write_cells", table="demand", row=0, columns=["volume"], cells=[["300"]])
    assert app.space.current.instance.headcount.max() == 3


def test_a_heading_with_a_unit_keeps_its_meaning(app):
    app.bring(jobs="Task,Max duration (min)\nTill,90\n")
    assert app.space.current.instance.rules.jobs["Till"].longest == 90 * 60


def test_every_table_and_setting_has_a_form(shop):
    assert {table["name"] for table in shop.get()["tables"]} == set(SCHEMA)
    for name, schema in SCHEMA.items():
        shown = {column["name"] for column in shop.get("table", name=name)["columns"]}
        assert shown == {column.name for column in schema.columns if column.type != "day"}
    assert [setting["name"] for setting in shop.get("table", name="settings")["settings"]] == list(SETTINGS)


def test_a_bad_setting_shows_at_its_line_and_the_plan_comes_back_with_its_mending(shop):
    assert shop.do("write_setting", name="return_cost", value="lots")["problem"]["place"]["table"] == "settings"
    assert [own["name"] for own in shop.get("table", name="settings")["settings"] if own["problem"]] == ["return_cost"]
    assert not shop.do("write_setting", name="return_cost", value="")["plan"]["standing"]["isOutdated"]


def test_a_paste_that_is_too_wide_is_refused_whole(shop):
    status, _ = shop.attempt("write_cells", table="travel", row=0, columns=["to", "length"], cells=[["A", "B", "0:10"]])
    assert (status, filled(shop, "travel")) == (400, [])


def test_a_damaged_file_leaves_the_work_as_it_was(shop):
    with pytest.raises(AssertionError, match=r"b?'?rota\.xlsx"):
        shop.bring({"rota.xlsx": b"PK\x03\x04 and no more"})
    assert shop.get()["plan"] is not None
