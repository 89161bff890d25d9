"""Tiny random rosters with limits, shares, costs and company, and their optimum by listing all plans.

It adds those rules to the days of rules_oracle.py, and like that it uses nothing of seqmatch.
"""

import math
import random
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import count, islice, pairwise, product

import numpy as np

from rules_oracle import WHOLE, Day, clock, length, random_day, runs_of

MOST_PLANS = 60_000
ANY_NUMBER = 9


def on_curve(points, amount):
    if not points:
        return 0
    points = sorted(points.items())
    if amount <= points[0][0] or len(points) == 1:
        return max(points[0][1], 0)
    (x0, y0), (x1, y1) = next((pair for pair in pairwise(points) if amount <= pair[1][0]), points[-2:])
    return max(y0 + (amount - x0) * (y1 - y0) / (x1 - x0), 0)


@dataclass
class FairDay(Day):
    tags: dict = field(default_factory=dict)  # job -> tag
    limits: list = field(default_factory=list)  # dicts of on, longest, pause, most and fair_within
    by_length: dict = field(default_factory=dict)  # job -> length -> cost
    by_number: dict = field(default_factory=dict)  # job -> stints -> cost
    crowding: dict = field(default_factory=dict)  # job -> cost
    return_cost: float = 0
    idle_cost: float = 0
    first_aiders: list = field(default_factory=list)
    presence: list = field(default_factory=list)  # on, count, start, end, priority
    trainees: list = field(default_factory=list)  # worker, job

    def tables(self):
        tables = super().tables()
        tables["skills"] = [
            {"worker": worker, "job": job, "cost": cost, "level": "trainee" if (worker, job) in self.trainees else None}
            for worker, job, cost in [*tables["skills"], *((worker, "First aid", 0) for worker in self.first_aiders)]
        ]
        for row in tables["jobs"]:
            row.update(tags=self.tags.get(row["job"]), crowding_cost=self.crowding.get(row["job"]))
        tables["limits"] = [
            {name: value if name == "on" else length(value) for name, value in row.items()} for row in self.limits
        ]
        tables["stint_costs"] = [
            {"job": job, "length": length(size), "stints": None, "cost": cost}
            for job, points in self.by_length.items()
            for size, cost in points.items()
        ] + [
            {"job": job, "length": None, "stints": number, "cost": cost}
            for job, points in self.by_number.items()
            for number, cost in points.items()
        ]
        tables["presence"] = [
            {"on": on, "needs": "First aid", "count": people, "start": clock(a), "end": clock(b), "priority": rank}
            for on, people, a, b, rank in self.presence
        ]
        costs = {"return_cost": self.return_cost, "idle_cost": self.idle_cost}
        tables["settings"] = [{"name": name, "value": value} for name, value in costs.items() if value]
        return {name: rows for name, rows in tables.items() if rows}

    def members(self, name):
        if name in self.jobs:
            return {name}
        return {job for job, own in self.jobs.items() if name in ("work", self.tags.get(job), own["location"])}

    def wanted(self, job, t):
        return sum(people for name, a, b, people, _, _ in self.demand if name == job and a <= t < b)

    def room(self, job, t):
        free = super().room(job, t)
        return ANY_NUMBER if free and job in self.crowding else free

    def broken(self, worker, lifeline):
        found = super().broken(worker, lifeline)
        for limit in self.limits:
            spells = runs_of([job in self.members(limit["on"]) for job in lifeline], self.step)
            began = ended = -math.inf
            for _, start, end in spells if limit["longest"] else ():
                if start - ended >= limit["pause"]:
                    began = start
                ended = end
                if end - began > limit["longest"] and end > self.now:
                    found.add("longest")
            for first, last in self.shifts[worker] if limit["most"] else ():
                inside = [(max(a, first), min(b, last)) for _, a, b in spells if a < last and first < b]
                if sum(b - a for a, b in inside) > limit["most"] and inside[-1][1] > self.now:
                    found.add("most")
        return found

    def shares(self, name):
        """In minutes, by worker."""
        jobs = self.members(name)
        workers = [worker for worker in self.skills if not self.call_costs.get(worker)] or self.skills
        able = {
            worker: sum(
                self.there(worker, t) and any(self.wanted(job, t) for job in jobs & set(self.skills[worker]))
                for t in self.times
            )
            for worker in workers
        }
        wanted = self.step * sum(self.wanted(job, t) for job in jobs for t in self.times)
        return {worker: wanted * time / sum(able.values()) for worker, time in able.items() if time}

    def cost(self, worker, lifeline):
        total = super().cost(worker, lifeline)
        for first, last in self.shifts[worker]:
            if last > self.now:
                total += self.cost_of_shift(worker, lifeline, first, last)
        for limit in self.limits:
            share = self.shares(limit["on"]).get(worker) if limit["fair_within"] else None
            if share is not None:
                time = self.step * sum(job in self.members(limit["on"]) for job in lifeline)
                total += 2 * ((time - share) / limit["fair_within"]) ** 2
        return total

    def cost_of_shift(self, worker, lifeline, first, last):
        stints = [(job, a, b) for job, a, b in runs_of(lifeline, self.step) if a < last and first < b]
        jobs = [job for job, _, _ in stints]
        total = sum(on_curve(self.by_length.get(job), b - a) for job, a, b in stints if b >= self.now)
        total += sum(on_curve(self.by_number.get(job), jobs.count(job)) for job in set(jobs))
        total += self.return_cost * sum(x[0] != y[0] and x[2] < y[1] >= self.now for x, y in pairwise(stints))
        if stints or not self.call_costs.get(worker):
            ahead = [(t, job) for t, job in zip(self.times, lifeline, strict=True) if max(first, self.now) <= t < last]
            total += self.idle_cost * self.step / 60 * sum(self.there(worker, t) and not job for t, job in ahead)
        return total

    def judge(self, holds, costs):
        """By plan: whether it is valid, its weighted shortage, and its objective.

        `holds` has for each worker an array of plans × jobs × periods, and `costs` is what their lifelines come to.
        """
        names = list(self.jobs)
        ahead = np.array(self.times) >= self.now
        load = sum(holds.values())
        valid = (load.reshape(len(load), self.capacity.size) <= self.capacity).all(axis=1)
        for index, job in enumerate(names):
            learning = sum(own[:, index] * ((worker, job) in self.trainees) for worker, own in holds.items())
            valid &= (2 * learning <= load[:, index])[:, ahead].all(axis=1)
            beyond = np.maximum(load[:, index] - [Day.room(self, job, t) for t in self.times], 0)
            costs = costs + self.crowding.get(job, 0) * self.step / 60 * (beyond[:, ahead] ** 2).sum(axis=1)

        ranks = sorted({rank or 100 for *_, rank, _ in self.demand} | {row[-1] for row in self.presence}, reverse=True)
        short = np.zeros((len(load), self.periods))
        for (index, job), (period, t) in product(enumerate(names), enumerate(self.times)):
            rows = [(people, rank or 100) for name, a, b, people, rank, _ in self.demand if name == job and a <= t < b]
            seats = sorted((10 ** ranks.index(rank) for people, rank in rows for _ in range(people)), reverse=True)
            short[:, period] += sum(weight * (load[:, index, period] <= seat) for seat, weight in enumerate(seats))
        for on, people, start, end, rank in self.presence:
            jobs = self.members(on)
            there = sum(holds[worker][:, names.index(job)] for worker in self.first_aiders for job in jobs)
            needed = [people * (start <= t < end and any(self.wanted(job, t) for job in jobs)) for t in self.times]
            short += 10.0 ** ranks.index(rank) * np.maximum(needed - there, 0)
        short *= self.step / 60
        return valid, short.sum(axis=1), costs + (self.shortage_cost or 0) * short[:, ahead].sum(axis=1)

    def judge_all(self, lifelines):
        """`judge`, for every choice of one lifeline for each worker."""
        picks = np.indices([len(own) for own in lifelines.values()]).reshape(len(lifelines), -1)
        holds, costs = {}, 0
        for (worker, own), pick in zip(lifelines.items(), picks, strict=True):
            holds[worker] = np.array([self.load(line) for line in own], int).reshape(-1, len(self.jobs), self.periods)[
                pick
            ]
            costs = costs + np.array([self.cost(worker, line) for line in own], float)[pick]
        return self.judge(holds, costs)

    def score(self, plan):
        assert all(lifeline in self.valid_lifelines[worker] for worker, lifeline in plan.items())
        [valid], [short], [objective] = self.judge_all({worker: [lifeline] for worker, lifeline in plan.items()})
        assert valid
        return short, objective

    @cached_property
    def valid_lifelines(self):
        return {worker: self.lifelines(worker) for worker in self.skills}

    @cached_property
    def outcomes(self):
        valid, shortages, costs = self.judge_all(self.valid_lifelines)
        return shortages[valid], costs[valid]


def random_fair_day(seed):
    rng = random.Random(-seed - 1)
    plain = random_day(seed)
    day = FairDay(**{own.name: getattr(plain, own.name) for own in fields(Day)})
    step, names, workers = day.step, list(day.jobs), list(day.skills)
    day.hours["Ann"] = [(0, step * day.periods)]  # so that each time of the day is in the timeline

    def sometimes(value, chance=0.35):
        return value if rng.random() < chance else None

    day.tags = dict.fromkeys(rng.sample(names, 2), "heavy")
    sets = ["heavy", "work", "Sort", day.jobs["Load"]["location"]]
    for on in rng.sample(sets, rng.randint(0, 2)):
        longest = sometimes(step * rng.randint(2, 4) + rng.choice([0, 0, step // 2]), 0.5)
        pause = longest and rng.choice([step, 2 * step, 3 * step // 2])
        most = sometimes(step * rng.randint(2, 3))
        fair_within = sometimes(rng.choice([30, 60, 100]), 0.5 if longest or most else 1)
        day.limits.append({"on": on, "longest": longest, "pause": pause, "most": most, "fair_within": fair_within})
    for job in names:
        if sometimes(True, 0.2):
            day.by_length[job] = {step * size: rng.choice([0, 0.5, 3]) for size in rng.sample([1, 2, 4], 2)}
        if sometimes(True, 0.15):
            day.by_number[job] = {number: rng.choice([0, 1, 2.5]) for number in rng.sample([1, 2, 3], 2)}
        if day.jobs[job]["shortest"] != WHOLE and sometimes(True, 0.2):
            day.crowding[job] = rng.choice([0, 0.25, 1])
    day.return_cost = sometimes(rng.choice([0.5, 3])) or 0
    day.idle_cost = sometimes(rng.choice([0.5, 2])) or 0
    if sometimes(True):
        day.first_aiders = rng.sample(workers, rng.randint(1, 2))
        day.presence = [
            (rng.choice(sets), rng.choice([1, 1, 2]), step * rng.randint(0, 1), step * 5, rng.randint(1, 2))
        ]
    if sometimes(True):
        day.trainees = [(worker, rng.choice(list(day.skills[worker]))) for worker in rng.sample(workers, 1)]
    return day


def fair_days(first, number):
    """So many random days from the seed `first` on that have few enough plans to list, each with its seed."""
    days = ((seed, random_fair_day(seed)) for seed in count(first))
    small = (pair for pair in days if math.prod(map(len, pair[1].valid_lifelines.values())) <= MOST_PLANS)
    return islice(small, number)
