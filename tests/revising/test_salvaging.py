"""A revision whose search finds nothing keeps what still holds of the published plan."""

import pytest

import seqmatch
from support import plugin

NAMES = ("Ann", "Bea", "Cleo")
PUBLISHED = [("Ann", "Bay", "08:00", "12:00"), ("Bea", "Desk", "08:00", "12:00"), ("Cleo", "Desk", "08:00", "12:00")]


class Fruitless:
    """Offers no plan, like a search that runs out of time."""

    knows_rules = True

    def solve(self, form, search):
        pass


def revised(desks, **arguments):
    roster = seqmatch.Instance.from_roster(
        skills=[(name, job) for name in NAMES for job in ("Bay", "Desk")],
        demand=[("Bay", "08:00", "12:00", 1), ("Desk", "08:00", "10:00", 2), ("Desk", "10:00", "12:00", desks)],
    )
    roster = seqmatch.with_rules(roster, shortest="1:00")
    plugins = [plugin("solvers", fruitless=Fruitless())]
    solution = seqmatch.solve(roster, "fruitless", published=PUBLISHED, now="10:00", plugins=plugins, **arguments)
    assert seqmatch.check(roster, solution, now="10:00").valid
    assert solution.bound <= solution.objective
    return solution


@pytest.mark.parametrize("goal", [{}, {"shortage_cost": 5}, {"notify_cost": 3}])
def test_only_the_absent_lose_their_work(goal):
    solution = revised(desks=2, absent=["Bea"], **goal)
    assert (list(solution.notify), solution.short) == (["Bea"], 2)


def test_a_job_that_has_too_many_loses_only_the_excess():
    assert list(revised(desks=1).notify) == ["Cleo"]
