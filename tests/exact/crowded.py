"""Small rosters with rules whose LP is often fractional: few kinds of worker, tight stints, and too much demand."""

import random

from seqmatch import Instance

PERIODS = 10


def crowded_roster(seed):
    rng = random.Random(seed)
    jobs = ["Sort", "Scan", "Load", "Pack", "Gate"]
    kinds = [rng.sample(jobs, 3), rng.sample(jobs, 2), jobs]
    skills = [(f"W{number}", job) for number in range(6) for job in kinds[number % len(kinds)]]

    demand = []
    for job in jobs:
        for _ in range(2):
            start = rng.randrange(PERIODS - 2)
            end = min(start + rng.randint(3, PERIODS), PERIODS)
            demand.append({"job": job, "start": start, "end": end, "headcount": 1, "priority": rng.randint(1, 2)})
    limits = [{"job": job, "shortest": rng.randint(2, 3), "longest": rng.randint(3, 4), "rest": 2} for job in jobs]
    return Instance.from_roster(skills, demand, jobs=limits)
