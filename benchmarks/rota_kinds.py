"""Seeded rosters with contracts: a shop's week, a care home's month and a contact centre's week."""

import random
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from seqmatch import Instance

Row = dict[str, Any]

_MONDAY = datetime(2027, 3, 1)
_SHORTAGE_COST = 40
_WAGES = (12, 12.5, 13, 14, 16.5)
_HOURS = ((35, 40), (35, 40), (20, 28), (0, 16))
"""The least and the most hours of the usual contracts."""
_DAY_CONTRACT = {"shortest_shift": "4:00", "longest_shift": "9:00", "rest": "11:00", "most_days": 5}
_LUNCH = {"shift_over": "6:00", "length": "0:30", "earliest": "2:30", "latest": "5:30", "unpaid": "yes"}
_WANTED_HOURS_A_WORKER = 25
_CARE_CONTRACT = {
    "shift_types": "07:00-15:00, 14:00-22:00, 07:00-19:00, 21:00-07:00",
    "rest": "11:00",
    "days_in_a_row": 5,
}
_CARE_HEADCOUNTS = ((7, 14, 3), (14, 22, 2), (22, 31, 1))
"""For each wing: from which hour to which, and how many."""
_CARERS_A_WING = 12


def at(hours: float) -> str:
    """The time so many hours after the first midnight."""
    return (_MONDAY + timedelta(hours=hours)).isoformat(timespec="minutes")


def shop(workers: int = 25, days: int = 7, seed: int = 0) -> Instance:
    jobs = ["Tills", "Shelves", "Deli", "Bakery", "Collection"]
    return _open_by_day(jobs, workers, days, opens=7, closes=22, step=0.5, draw=random.Random(seed))


def contact_centre(workers: int = 200, days: int = 7, seed: int = 0) -> Instance:
    jobs = [f"Queue {number}" for number in range(1, 9)]
    return _open_by_day(jobs, workers, days, opens=7, closes=23, step=0.25, draw=random.Random(seed))


def care_home(workers: int = 36, days: int = 28, seed: int = 0) -> Instance:
    """Shifts are of four types, and a senior is wanted in the house at all times."""
    draw = random.Random(seed)
    wings = [f"Wing {number + 1}" for number in range(max(workers // _CARERS_A_WING, 2))]
    skills, contracts, leave = [], [_CARE_CONTRACT], []
    for number in range(workers):
        name = f"Carer {number + 1}"
        is_senior = number % 4 == 0
        least = draw.choice([32, 32, 16])
        away = 24 * draw.randrange(days) + 7
        skills += [(name, job) for job in [*draw.sample(wings, 2), *["Senior"] * is_senior]]
        contracts.append({"worker": name, "least_hours": least, "most_hours": least + 12, "wage": 12 + 4 * is_senior})
        leave.append({"worker": name, "start": at(away), "end": at(away + 48)})
    demand = [
        {"job": wing, "start": at(24 * day + start), "end": at(24 * day + end), "headcount": count}
        for wing in wings
        for day in range(days)
        for start, end, count in _CARE_HEADCOUNTS
    ]
    return Instance.from_roster(
        skills,
        demand,
        jobs=[{"job": wing, "shortest": "2:00"} for wing in wings],
        presence=[{"on": "work", "needs": "Senior"}],
        contracts=contracts,
        absence=leave,
        settings={"shortage_cost": _SHORTAGE_COST},
    )


def _open_by_day(
    jobs: list[str], workers: int, days: int, *, opens: int, closes: int, step: float, draw: random.Random
) -> Instance:
    skills, contracts, availability = [], [_DAY_CONTRACT], []
    for number in range(workers):
        name = f"Worker {number + 1}"
        least, most = draw.choice(_HOURS)
        start, end = (opens, closes) if least > 30 else draw.choice([(opens, closes), (opens, 15), (14, closes)])
        busy_elsewhere = draw.sample(range(7), 1 if least > 30 else 2)
        skills += [(name, job) for job in draw.sample(jobs, draw.randint(2, 4))]
        contracts.append({"worker": name, "least_hours": least, "most_hours": most, "wage": draw.choice(_WAGES)})
        availability += [
            (name, at(24 * day + start), at(24 * day + end)) for day in range(days) if day % 7 not in busy_elsewhere
        ]

    usual = workers * _WANTED_HOURS_A_WORKER / 7 / (closes - opens) / len(jobs)
    times = np.arange(opens, closes, step).tolist()
    demand: list[Row] = []
    for job in jobs:
        peak = draw.uniform(opens, closes)
        for day in range(days):
            level = usual * draw.uniform(0.8, 1.2)
            for time in times:
                count = round(level * (1 + 0.5 * np.cos(2 * np.pi * (time - peak) / (closes - opens))))
                when = {"start": at(24 * day + time), "end": at(24 * day + time + step)}
                demand += [{"job": job, **when, "headcount": count}] if count else []
    return Instance.from_roster(
        skills,
        demand,
        availability,
        jobs=[{"job": job, "shortest": "1:00"} for job in jobs],
        breaks=[_LUNCH],
        contracts=contracts,
        settings={"shortage_cost": _SHORTAGE_COST},
    )
