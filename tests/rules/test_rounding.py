"""Bounds where worths lie far apart, and hours are thirds and twelfths that no float holds."""

from itertools import product

import pytest

import seqmatch
from seqmatch import Instance
from seqmatch.plugin import compile_instance

HUGE = 1e9
ENDS = [("07:10", "09:50", "11:20"), ("07:25", "08:35", "10:05"), ("07:05", "08:55", "10:35")]


def ranked_jobs(ends, change_cost=1, shortest=None):
    """A job of its own rank for each end, and a worker for each job. So the optimum is two changes a job."""
    jobs = [f"J{index}" for index in range(len(ends))]
    workers = [f"w{index}" for index in range(len(ends))]
    return Instance.from_roster(
        skills=list(product(workers, jobs)),
        demand=[
            {"job": job, "start": "07:00", "end": end, "priority": rank}
            for rank, (job, end) in enumerate(zip(jobs, ends, strict=True), start=1)
        ],
        availability=[(worker, "06:00", "12:00") for worker in workers],
        workers=[{"worker": worker, "change_cost": change_cost} for worker in workers],
        jobs=[{"job": job, "shortest": shortest} for job in jobs],
    )


@pytest.mark.parametrize("ends", ENDS)
def test_a_dear_first_plan_does_not_shift_the_steps_of_the_value(ends):
    form = compile_instance(ranked_jobs(2 * ends, change_cost=0.1), shortage_cost=HUGE)
    assert form.round_up(1.2) == pytest.approx(1.2)


@pytest.mark.parametrize("ends", ENDS)
def test_highs_scales_again_once_the_shortage_is_gone(ends):
    solution = seqmatch.solve(ranked_jobs(2 * ends, change_cost=0.1), "highs", shortage_cost=HUGE, time_limit=600)
    assert (solution.status, solution.objective) == ("optimal", 1.2)


@pytest.mark.parametrize("ends", ENDS)
def test_a_huge_shortage_cost_does_not_lift_the_bound_of_staffing(ends):
    solution = seqmatch.solve(ranked_jobs(ends, shortest="whole"), "sweep", shortage_cost=HUGE)
    assert solution.bound == solution.objective == 6


@pytest.mark.parametrize("ends", ENDS)
def test_a_huge_shortage_cost_does_not_lift_the_bound_of_annealing(ends):
    instance = ranked_jobs(2 * ends, shortest="10 min")
    solution = seqmatch.solve(instance, "anneal", options={"patience": 100}, shortage_cost=HUGE, time_limit=600)
    assert solution.bound <= 12 == solution.objective


@pytest.mark.parametrize(("end", "headcount"), [("07:10", 7), ("07:50", 11), ("07:20", 13)])
def test_a_small_task_may_stay_undone_beside_a_great_shortage(end, headcount):
    """Ann can do one of two small tasks, and nobody stays long enough for the great ones."""
    great = [
        {"job": f"Great {rank}", "start": "06:00", "end": "22:10", "headcount": headcount, "priority": rank}
        for rank in range(1, 6)
    ]
    small = [{"job": job, "start": "07:00", "end": end, "headcount": 1, "priority": 6} for job in ("Sort", "Scan")]
    instance = Instance.from_roster(
        skills=[("Ann", "Sort"), ("Ann", "Scan"), *(("Bob", row["job"]) for row in great)],
        demand=great + small,
        availability=[("Ann", "06:00", "12:00"), ("Bob", "06:00", "07:00")],
    )
    solution = seqmatch.solve(seqmatch.with_rules(instance, shortest="whole"), "sweep")
    assert solution.bound == solution.objective == 2
