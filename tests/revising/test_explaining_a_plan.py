"""`explain` takes up the plan that it is given, rather than find a worse one in its share of the time."""

import seqmatch
from seqmatch._verbs import explaining

ROSTER = seqmatch.Instance.from_roster(
    skills=[("Ann", "Bay")], demand=[("Bay", "08:00", "12:00")], breaks=[("Ann", "1:00", "09:00", "11:00")]
)
PLAN = [("Ann", "Bay", "08:00", "09:00"), ("Ann", "Bay", "10:00", "12:00")]


def test_the_search_starts_from_the_published_plan(monkeypatch):
    starts = []

    def solve(instance, **arguments):
        starts.append(arguments["start"])
        return seqmatch.solve(instance, **arguments)

    monkeypatch.setattr(explaining, "solve", solve)
    assert seqmatch.explain(ROSTER, published=PLAN).by_rules == 1
    assert starts[0] == PLAN


def test_a_plan_that_is_no_longer_valid_is_no_start():
    assert seqmatch.explain(ROSTER, published=PLAN, absent=["Ann from 11:00"]).short == 1
