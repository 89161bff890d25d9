import itertools

import numpy as np
import pytest

import seqmatch
from seqmatch._solving.steadying import rounds, steadied
from seqmatch.plugin import compile_instance

LUNCH = [("8:00", "12:00"), ("13:00", "17:00")]


def roster(people, demand, hours=None, **tables):
    skills = list(itertools.product(people, dict.fromkeys(row[0] for row in demand)))
    hours = hours or [(person, *half) for person in people for half in LUNCH]
    return seqmatch.Instance.from_roster(skills, demand, hours, **tables)


def steadier(instance, rows):
    before = seqmatch.check(instance, rows)
    assert before.valid, before.faults
    after = seqmatch.solve(instance, "highs", start=rows)
    assert seqmatch.check(instance, after).valid
    assert (after.objective, after.weighted_short) == (before.objective, before.weighted_short)
    return before.returns_elsewhere, after.returns_elsewhere


def test_three_people_who_rotate_at_lunch_all_return():
    instance = roster("abc", [(job, *half) for job in "xyz" for half in LUNCH])
    rows = [(person, job, *LUNCH[0]) for person, job in zip("abc", "xyz", strict=True)]
    rows += [(person, job, *LUNCH[1]) for person, job in zip("abc", "yzx", strict=True)]
    assert steadier(instance, rows) == (3, 0)


def test_a_shortage_moves_to_the_other_job_unless_that_matters_more():
    rows = [("a", "x", *LUNCH[0]), ("a", "y", *LUNCH[1])]
    assert steadier(roster("a", [(job, *half) for job in "xy" for half in LUNCH]), rows) == (1, 0)

    ranks = [("x", *LUNCH[0], 1), ("x", *LUNCH[1], 2), ("y", *LUNCH[0], 2), ("y", *LUNCH[1], 1)]
    demand = [dict(zip(["job", "start", "end", "priority"], row, strict=True)) for row in ranks]
    ranked = seqmatch.Instance.from_roster([("a", "x"), ("a", "y")], demand, [("a", *half) for half in LUNCH])
    assert steadier(ranked, rows) == (1, 1)


def test_a_rule_or_a_pin_can_forbid_the_return():
    demand = [(job, *half) for job in "xy" for half in LUNCH]
    rows = [("a", "x", *LUNCH[0]), ("a", "y", *LUNCH[1]), ("b", "y", *LUNCH[0]), ("b", "x", *LUNCH[1])]
    assert steadier(seqmatch.with_rules(roster("ab", demand), rest="2 h"), rows) == (2, 2)
    assert steadier(roster("ab", demand, pins=rows[:2]), rows) == (2, 2)


@pytest.mark.parametrize("rules", [{}, {"rest": "2 h", "call_cost": 3}])
def test_on_random_days_every_move_keeps_value_and_validity(rules, monkeypatch):
    """The last check, which would hide a slip by returning the old plan, is taken out."""
    monkeypatch.setattr(rounds, "_is_as_good", lambda *_: True)
    gained = 0
    for seed in range(25):
        rng = np.random.default_rng(seed)
        hours = [
            (f"w{n}", f"{a}:00", f"{b}:00")
            for n in range(6)
            for t in rng.integers(10, 12, 1)
            for a, b in [(8, t), (t + 1, 14), (16, 18)]
        ]
        skills = [
            {"worker": f"w{n}", "job": job, "cost": rng.choice([0, 0, 0, 0.5])}
            for n in range(6)
            for job in "wxyz"
            if rng.random() < 0.8
        ]
        demand = [(job, "8:00", "18:00", int(rng.integers(1, 4))) for job in "wxyz"]
        instance = seqmatch.with_rules(seqmatch.Instance.from_roster(skills, demand, hours), **rules)
        instance = seqmatch.check(instance, []).instance  # with the periods that the rules cut
        form = compile_instance(instance)
        plan = form.first_plan.copy()
        if rules:
            matched = form.rules.matched_plan()
            lawful = np.setdiff1d(np.arange(form.workers), form.rules._offenders(matched))
            plan[:, lawful] = matched[:, lawful]

        steady = steadied(form, instance.timeline, plan, 10)
        assert (steady == steadied(form, instance.timeline, plan, 10)).all()
        before, after = (seqmatch.check(instance, seqmatch.Solution(instance, p, 0, 0)) for p in (plan, steady))
        assert after.valid, after.faults
        assert (after.objective, after.weighted_short) == (before.objective, before.weighted_short)
        assert after.returns_elsewhere <= before.returns_elsewhere
        gained += before.returns_elsewhere - after.returns_elsewhere
    assert gained > 0


def steadied_under(**tables):
    """a and b change jobs at lunch, and so do c and d. Only the first two jobs have these rules."""
    people = {"a": "xy", "b": "yx", "c": "vw", "d": "wv"}
    instance = seqmatch.Instance.from_roster(
        [(person, job) for person, jobs in people.items() for job in jobs],
        [(job, *half) for job in "xyvw" for half in LUNCH],
        [(person, *half) for person in people for half in LUNCH],
        **tables,
    )
    rows = [(person, job, *half) for person, jobs in people.items() for job, half in zip(jobs, LUNCH, strict=True)]
    return steadier(instance, rows)


def test_a_return_that_would_be_unfair_or_dearer_is_left_out_and_the_others_are_made():
    assert steadied_under(limits=[{"on": "x", "fair_within": "1:00"}]) == (4, 2)
    points = [{"job": "x", "stints": number, "cost": cost} for number, cost in [(1, 0), (2, 0.5)]]
    assert steadied_under(stint_costs=points) == (4, 2)
