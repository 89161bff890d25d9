"""Instances for a format to write and read back, and what must come back of them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from seqmatch._generators import generate
from seqmatch._model.rules import Break, BreakPolicy
from seqmatch._public.instance import Instance
from seqmatch.testing._samples import samples

_ROSTERS = 9


def format_samples() -> Iterator[Instance]:
    for instance, _, _ in samples(_ROSTERS):
        yield instance
    for seed in range(2):
        yield generate("thesis", seed=seed, workers=4, periods=3)

    yield Instance.from_roster(
        skills=[("Ann", "Sort"), ("Bob", "Sort")],
        demand=[("Sort", "2027-03-08 22:00", "2027-03-09 06:00")],
    )
    yield Instance.from_edges(
        [("a", "007", "x y", 2), ("a", "7", "x y", 2), ("b", None, None, None), ("c", "7", "7", 1)]
    )


def rule_samples() -> Iterator[Instance]:
    """One roster for each table of rules."""
    skills = [("Ann", "Sort"), ("Ann", "Scan"), ("007", "Scan"), ("007", "=2+3")]
    availability = [("Ann", "06:00", "14:00"), ("007", "08:00", "16:00")]
    demand = [
        {"job": "Sort", "start": "06:00", "end": "16:00"},
        {"job": "Scan", "start": "07:00", "end": "15:00"},
        {"job": "=2+3", "start": "09:00", "end": "10:00"},
    ]
    ranked = {"job": "Sort", "start": "08:00", "end": "12:00", "priority": 1, "spare": 1}
    limits = {"longest": "2:00", "rest": "0:30", "most": "5:00", "group": "Belts"}

    variants: list[dict[str, Any]] = [
        {"jobs": [{"job": "Sort", "shortest": "1:00", **limits}, {"job": "Scan", "group": "Belts"}]},
        {"jobs": [{"job": "=2+3", "shortest": "whole", "priority": 2}]},
        {"demand": [*demand, ranked]},
        {"workers": [{"worker": "007", "call_cost": 2.5}]},
        {
            "jobs": [{"job": "Sort", "location": "North"}, {"job": "Scan", "location": "South"}],
            "travel": [
                {"from": "North", "to": "South", "length": "0:30"},
                {"from": "South", "to": "North", "length": "1:00"},
                {"from": "North", "to": "=2+3", "length": "0:30"},
            ],
        },
        {"breaks": [{"worker": "Ann", "length": "0:30", "earliest": "09:00", "latest": "11:00"}]},
        {"breaks": [{"shift_over": "6:00", "length": "0:30", "earliest": "3:00", "latest": "5:00"}]},
    ]
    for tables in variants:
        roster: dict[str, Any] = {"skills": skills, "demand": demand, "availability": availability}
        yield Instance.from_roster(**roster | tables)


def tally_samples() -> Iterator[Instance]:
    """The same for a format with `knows_tallies`: sets of jobs, costs, company, settings and contracts."""
    skills: list[tuple[Any, ...]] = [("Ann", "Sort"), ("Ann", "Scan"), ("007", "Scan")]
    demand = [("Sort", "06:00", "16:00"), ("Scan", "07:00", "15:00"), ("Scan", "15:00", "16:00", 0)]
    variants: list[dict[str, Any]] = [
        {"jobs": [{"job": "Sort", "tags": "heavy"}], "limits": [("heavy", "2:00", "0:30", "5:00", "1:00")]},
        {"jobs": [{"job": "Scan", "crowding_cost": 2}]},
        {"stint_costs": [("Sort", "1:00", None, 3), ("Sort", None, 2, 1.5)]},
        {"skills": [*skills, ("007", "Keys")], "presence": [("work", "Keys", 1, "08:00", "10:00", 2)]},
        {"skills": [*skills, ("007", "Sort", 0, "trainee")]},
        {"breaks": [("Ann", "0:30", "09:00", "11:00", "yes")]},
        {"settings": {"return_cost": 2, "idle_cost": 1, "shortage_cost": 40, "step": "0:30"}},
        {
            "contracts": [{"shift_types": "06:00-14:00", "wage": 12}, {"worker": "007", "least_hours": 8}],
            "availability": [("Ann", "06:00", "16:00", 1.5)],
            "shifts": [("007", "08:00", "16:00")],
            "absence": [("Ann", "15:00", "16:00")],
        },
    ]
    for tables in variants:
        roster: dict[str, Any] = {"skills": skills, "demand": demand}
        yield Instance.from_roster(**roster | tables)


def facts_of(instance: Instance) -> dict[str, object]:
    """All that bears on a plan, by name, so that order does not count."""
    workers = instance.workers
    jobs = instance.jobs
    timeline = instance.timeline

    skill_costs = dict(zip(map(tuple, instance.skills.tolist()), instance.skill_costs.tolist(), strict=True))
    spans = {(workers[w], jobs[j], start, end, skill_costs[w, j]) for w, j, start, end in instance.spans.tolist()}
    demand = {(t, jobs[j], int(instance.headcount[t, j])) for t, j in np.argwhere(instance.headcount).tolist()}
    return {
        "periods": (timeline.kind, timeline.labels, timeline.times.tolist()),
        "spans": spans,
        "demand": demand,
        "pins": {(workers[w], jobs[j], start, end) for w, j, start, end in instance.pins.tolist()},
        "worker costs": _other_than_one(workers, instance.worker_costs.tolist()),
        "job costs": _other_than_one(jobs, instance.job_costs.tolist()),
        "weights": instance.weights.tolist(),
        "minimum": instance.minimum.tolist(),
        **_rule_facts(instance),
        **_tally_facts(instance),
    }


def _rule_facts(instance: Instance) -> dict[str, object]:
    """What the rules come to, however they were written down."""
    book = instance._book
    jobs = instance.jobs
    limits = {
        name: (job.shortest or 0, job.longest or 0, job.rest, job.most or 0, job.group)
        for name, job in zip(jobs, book.by_job, strict=True)
        if job.limits_stints
    }
    ranks = {
        (priority, t, jobs[j], int(wanted[t, j]))
        for priority, wanted in zip(book.demand.priorities, book.demand.by_rank(), strict=True)
        for t, j in np.argwhere(wanted * bool(priority)).tolist()
    }
    spare = book.demand.free_room - instance.headcount

    every_job = np.arange(len(jobs))
    ways = book.travel.between(every_job[:, None], every_job) if instance.rules.travel else np.zeros((0, 0), int)
    windows = zip(book.windows.worker, book.windows.earliest, book.windows.latest, book.windows.length, strict=True)
    return {
        "limits on stints": limits,
        "priorities": ranks,
        "spare places": {(t, jobs[j], int(spare[t, j])) for t, j in np.argwhere(spare).tolist()},
        "travel": {(jobs[a], jobs[b], book.ticks.length(ways[a, b])) for a, b in np.argwhere(ways).tolist()},
        "breaks": sorted((instance.workers[worker], *map(book.ticks.length, ticks)) for worker, *ticks in windows),
        "call costs": {name: cost for name, cost in instance.rules.call_costs.items() if cost},
    }


def _tally_facts(instance: Instance) -> dict[str, object]:
    rules = instance.rules
    jobs = instance.jobs
    is_open = (instance._room > 0) & (instance.headcount == 0)
    breaks: list[Break | BreakPolicy] = [*rules.breaks, *rules.policies]
    return {
        "tags": {name: set(job.tags) for name, job in rules.jobs.items() if job.tags},
        "crowding costs": {
            name: job.crowding_cost for name, job in rules.jobs.items() if job.crowding_cost is not None
        },
        "times with room but no headcount": {(t, jobs[j]) for t, j in np.argwhere(is_open).tolist()},
        "limits": set(rules.limits),
        "stint costs": set(rules.stint_costs),
        "presence": (set(rules.presence), {skill: set(holders) for skill, holders in rules.holders.items()}),
        "trainees": set(rules.trainees),
        "unpaid breaks": {own for own in breaks if own.unpaid},
        "settings": (rules.return_cost, rules.idle_cost, replace(instance.settings, shared_rules=())),
        "contracts": instance.contracts,
    }


def _other_than_one(names: tuple[str, ...], costs: list[float]) -> dict[str, float]:
    return {name: cost for name, cost in zip(names, costs, strict=True) if cost != 1}
