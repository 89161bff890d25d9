import pytest

import seqmatch
from oracle import random_roster
from support import folder, instance_of

GOOD = ["Zoë,Sort,08:00,12:30", "Zoë,Customs,12:30,14:00", "Bob,Sort,12:30,14:00"]


def checked(depot, rows, **options):
    (depot / "plan.csv").write_text("\n".join(["worker,job,start,end", *rows]), encoding="utf-8")
    return seqmatch.check(seqmatch.read(depot), depot / "plan.csv", **options)


def test_the_score_is_that_of_the_oracle():
    for roster in map(random_roster, range(40)):
        if roster.optimum() is not None:
            rows = seqmatch.solve(instance_of(roster), "sweep").assignments
            verdict = seqmatch.check(instance_of(roster), rows, objective="switches")
            assert (verdict.valid, verdict.objective) == (True, pytest.approx(roster.score(rows, "switches")))


def test_a_handover_may_fall_inside_a_period(depot):
    rows = ["zoë,Sort,8:00,11:07", GOOD[1], "Bob,Sort,11:07,2 pm"]
    assert (checked(depot, rows).valid, checked(depot, rows).changes) == (True, 5)
    assert seqmatch.solve(seqmatch.read(depot), "augmenting-cycle", start=depot / "plan.csv").changes == 5


@pytest.mark.parametrize(
    ("rows", "rule", "where", "words"),
    [
        ([*GOOD, "Bob,Customs,14:00,15:00"], "span", "row 5", "Bob has no skill for Customs"),
        ([*GOOD, "Zoë,Customs,14:00,15:00"], "span", "row 5", "Zoë is absent from 14:00 to 15:00"),
        ([*GOOD, "Bob,Sort,14:00,16:00"], "span", "row 5", "Bob is absent from 15:00 to 16:00"),
        ([*GOOD, "Bobb,Customs,14:00,15:00"], "name", "row 5", "Did you mean 'Bob'"),
        ([*GOOD, "Bob,Sort,11:00,12:00"], "headcount", "row 5", "Sort takes 1 from 11:00 to 12:00"),
        ([*GOOD, "Zoë,Sort,13:00,14:00"], "overlap", "row 3", "booked twice from 13:00 to 14:00"),
        (GOOD[:2], "cover", "", "Cover is 1 from 12:30 to 14:00, but 2 is possible"),
    ],
)
def test_each_broken_rule_comes_with_its_row(depot, rows, rule, where, words):
    (fault,) = checked(depot, rows).faults
    assert fault.rule == rule
    assert where in fault.where
    assert words in fault.message


def test_pins_are_checked_and_history_is_not(tmp_path):
    depot = folder(tmp_path, pins="worker,job,start,end\nBob,Sort,10:00,11:00\n")
    assert [fault.rule for fault in checked(depot, GOOD).faults] == ["pin"]
    assert checked(depot, ["Nobody,Sort,06:00,09:00", *GOOD], now="11:00").valid
