"""Edits by hand, of stints and of shifts."""

import random

import pytest

from seqmatch_app.state.stretches import joined, within, without
from seqmatch_app.state.work import Stint, Stretch

HOUR = 3600
ADA = ["Ada", "Till", 8 * HOUR, 16 * HOUR]
BEN = ["Ben", "Deli", 8 * HOUR, 14 * HOUR]


def hours(worker, *rest):
    return [worker, *rest[:-2], rest[-2] * HOUR, rest[-1] * HOUR]


def test_stretches_are_cut_and_joined_as_their_hours_are():
    def cells(rows):
        return {(row.worker, row.job, hour) for row in rows for hour in range(row.start, row.end)}

    chance = random.Random(1)
    for _ in range(200):
        rows = [Stint(chance.choice("ab"), chance.choice("xy"), *sorted(chance.sample(range(9), 2))) for _ in range(5)]
        cut = Stretch("a", *sorted(chance.sample(range(9), 2)))
        inside = {cell for cell in cells(rows) if cell[0] == "a" and cut.start <= cell[2] < cut.end}
        assert cells(within(rows, cut)) == inside
        assert cells(without(rows, cut)) == cells(rows) - inside
        assert cells(joined(rows)) == cells(rows)
        assert sum(row.end - row.start for row in joined(rows)) == len(cells(rows))


def test_a_stint_that_is_handed_over_is_swapped_for_what_the_other_does(shop):
    shop.do("edit_stint", old=BEN, new=hours("Ada", "Deli", 8, 14))
    assert shop.bars() == [("Ada", "Deli", 8, 14), ("Ada", "Till", 14, 16), ("Ben", "Till", 8, 14)]


def test_cover_and_broken_rules_follow_an_edit_and_its_undoing(shop):
    state = shop.do("edit_stint", old=BEN, new=hours("Cy", "Deli", 10, 14))
    assert [(fault["worker"], "no skill" in fault["text"]) for fault in state["plan"]["faults"]] == [("Cy", True)]
    assert "Deli is one person short from 08:00 to 10:00" in state["plan"]["gaps"][0]["text"]
    assert state["plan"]["cards"][-1]["figure"] == "Breaks rules"

    state = shop.do("undo")
    assert (state["plan"]["faults"], state["plan"]["gaps"], state["plan"]["cards"][-1]["figure"]) == ([], [], "Given")
    assert shop.do("redo")["plan"]["faultCount"] == 1


def test_shares_follow_an_edit(app):
    app.bring(limits="on,fair_within\nDeli,1:00\n")
    app.adopt()
    before = app.get()["plan"]["sentences"]
    after = app.do("edit_stint", old=hours("Ben", "Deli", 11, 14), new=hours("Ada", "Deli", 11, 14))["plan"][
        "sentences"
    ]
    assert "3 h" in before[0]
    assert "3 h" not in after[0]
    assert app.get("board")["rows"][0]["facts"] == "Deli: 3 h, of a fair share of 3 h."


def test_the_rest_is_planned_around_a_kept_edit(shop):
    shop.do("edit_stint", old=ADA, new=hours("Ada", "Till", 8, 12))
    shop.do("search", goal="around", seconds=600)
    state = shop.searched()
    assert shop.bars() == [("Ada", "Till", 8, 12), ("Ben", "Deli", 8, 14), ("Cy", "Till", 12, 16)]
    assert (state["plan"]["gaps"], state["plan"]["standing"]["kept"]) == ([], 2)


def test_a_shift_is_resized_with_its_stints_and_keeps_its_break(app):
    app.bring(availability="worker,start,end\nAda,08:00,12:00\nAda,12:30,16:00\nBen,08:00,14:00\n")
    app.adopt(("Ada", "Till", 8, 12), ("Ada", "Till", 12.5, 16))
    state = app.do("edit_shift", old=hours("Ada", 8, 16), new=hours("Ada", 9, 16))
    assert app.bars() == [("Ada", "Till", 9, 12), ("Ada", "Till", 12.5, 16)]
    assert app.bars("break") == [("Ada", 12, 12.5)]
    assert not state["plan"]["standing"]["isOutdated"]


def test_two_people_swap_their_shifts_and_jobs(shop):
    shop.do("swap_people", first="Ada", second="Ben", start=0, end=24 * HOUR)
    assert shop.bars() == [("Ada", "Deli", 8, 14), ("Ben", "Till", 8, 16)]
    assert shop.bars("shift", view="shifts") == [("Ada", 8, 14), ("Ben", 8, 16), ("Cy", 10, 16)]


@pytest.mark.parametrize("days", [("Mon", "Tue"), ("01.03.2027", "02.03.2027"), ("2027-03-01", "2027-03-02")])
def test_a_shift_moves_to_another_day_however_days_are_written(app, days):
    app.bring(
        demand="job,day,start,end\n" + "".join(f"Till,{day},08:00,16:00\n" for day in days),
        availability=f"Name,{days[0]},{days[1]}\nAda,8-16,OFF\nBen,OFF,8-14\n",
    )
    (_, start, end), ben = app.bars("shift", view="rota")
    app.do("edit_shift", old=hours("Ada", start, end), new=hours("Ada", start + 24, end + 24))
    assert app.bars("shift", view="rota") == [("Ada", start + 24, end + 24), ben]


def test_a_shift_is_not_put_over_another_of_the_same_person(shop):
    status, message = shop.attempt("edit_shift", old=None, new=hours("Cy", 8, 11))
    assert (status, "has a shift then already" in message) == (400, True)


def test_a_shift_that_breaks_a_contract_is_named(app):
    app.bring(contracts="worker,longest_shift,most_hours\n,6:00,7\n", shifts="worker,start,end\nAda,08:00,14:00\n")
    app.adopt(("Ada", "Till", 8, 14))
    assert app.get()["plan"]["faults"] == []
    state = app.do("edit_shift", old=hours("Ada", 8, 14), new=hours("Ada", 8, 16))
    assert [fault["worker"] for fault in state["plan"]["faults"]] == ["Ada"]
    assert "Ada" in state["plan"]["doubts"][0]
