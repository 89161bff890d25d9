"""A plan may hand over at any time. None that `check` calls valid may beat a bound."""

import random

import pytest

import seqmatch
from oracle import clock, random_roster
from seqmatch import InfeasibleError, Instance
from support import instance_of


def test_a_handover_between_two_dear_boundaries_is_as_dear():
    roster = Instance.from_roster(
        skills=[("Ann", "Sort"), ("Bob", "Sort")],
        demand=[("Sort", "08:00", "16:00")],
        availability=[("Ann", "08:00", "12:00"), ("Bob", "10:00", "16:00")],
        boundaries=[("10:00", 10), ("12:00", 7)],
    )
    verdict = seqmatch.check(roster, [("Ann", "Sort", "08:00", "11:00"), ("Bob", "Sort", "11:00", "16:00")])
    assert (verdict.valid, verdict.objective, seqmatch.solve(roster).bound) == (True, 20, 14)


@pytest.mark.parametrize("first", range(0, 60, 20))
def test_no_plan_that_changes_inside_periods_beats_the_optimum(first):
    for seed in range(first, first + 20):
        rng = random.Random(seed)
        roster = random_roster(seed)
        roster.boundaries = [(hour, rng.choice([0, 0.5, 3, 10])) for hour in range(9, 14)]
        instance = instance_of(roster)
        try:
            best = seqmatch.solve(instance, "highs")
        except InfeasibleError:
            continue

        # The best plan, with each of its boundaries a quarter of an hour early or late where that stays valid.
        rows = []
        for start, end in roster.periods():
            halves = [(start, start + 0.25, rng.choice([start - 0.25, start])), (start + 0.25, end, start)]
            for opens, closes, like in halves:
                held = tuple(
                    next(
                        (
                            row.job
                            for row in best.assignments
                            if row.worker == name and row.start <= clock(like) < row.end
                        ),
                        None,
                    )
                    for name in roster.names
                )
                held = held if held in roster.valid(start) else rng.choice(roster.valid(start))
                rows += [
                    (name, job, clock(opens), clock(closes))
                    for name, job in zip(roster.names, held, strict=True)
                    if job
                ]
        verdict = seqmatch.check(instance, rows)
        assert verdict.valid and verdict.objective >= best.bound - 1e-9, seed
