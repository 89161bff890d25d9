"""What history means for whole tasks, and for a plan to start from."""

import pytest

import seqmatch
from seqmatch import InputError, Instance

SOLVERS = ["anneal", "highs"]


def roster(pins=(), **rules):
    """Ann alone opens, and then two people are wanted to load."""
    return Instance.from_roster(
        skills=[("Ann", "Open"), ("Ann", "Load"), ("Bob", "Load")],
        demand=[("Open", "06:00", "07:00", 1), ("Load", "08:00", "12:00", 2)],
        availability=[("Ann", "06:00", "12:00"), ("Bob", "06:00", "12:00")],
        jobs=[{"job": "Open", "shortest": "whole"}, {"job": "Load", **rules}],
        pins=pins,
    )


def holders(solution):
    return {worker for worker, job, _, _ in solution.assignments if job == "Load"}


@pytest.mark.parametrize("solver", ["sweep", *SOLVERS])
def test_nobody_joins_a_whole_task_that_began_without_anyone(solver):
    published = [("Ann", "Open", "06:00", "07:00")]
    solution = seqmatch.solve(roster(shortest="whole"), solver, published=published, now="09:00", time_limit=600)
    assert not holders(solution)


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_pin_joins_a_whole_task_that_has_begun(solver):
    instance = roster(pins=[("Bob", "Load", "10:00", "11:00")], shortest="whole")
    published = [("Ann", "Load", "08:00", "12:00")]
    solution = seqmatch.solve(instance, solver, published=published, now="09:00", time_limit=600)
    assert (solution.status, holders(solution), solution.weighted_short) == ("optimal", {"Ann", "Bob"}, 2)


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_task_that_starts_now_is_open_though_somebody_was_early_for_it(solver):
    instance = roster(pins=[("Ann", "Load", "08:00", "12:00")], shortest="whole")
    published = [("Ann", "Load", "07:00", "12:00")]
    solution = seqmatch.solve(instance, solver, published=published, now="08:00", time_limit=600)
    assert (solution.status, holders(solution)) == ("optimal", {"Ann", "Bob"})


def test_a_start_that_clashes_with_the_published_history_is_bad_input():
    published = [("Ann", "Load", "08:00", "10:00")]
    start = [("Ann", "Load", "10:00", "12:00")]
    with pytest.raises(InputError, match="history of the published plan: Ann stays on Load from 08:00 to 12:00"):
        seqmatch.solve(roster(longest="2 h"), published=published, start=start, now="10:00")
