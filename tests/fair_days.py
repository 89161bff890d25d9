"""The random days of `rules_oracle`, with limits on sets and the costs of stints, returns and idleness."""

import math
import random
from dataclasses import dataclass, field, fields, replace
from itertools import pairwise
from types import SimpleNamespace

import numpy as np

import seqmatch
from rules_oracle import Day, random_day, runs_of
from seqmatch import Instance
from seqmatch.plugin import Limit, StintCost
from support import plugin

MINUTE = 60


def on_curve(points, amount):
    if len(points) > 1 and amount > points[-1][0]:
        (x0, y0), (x1, y1) = points[-2:]
        return max(y1 + (amount - x1) * (y1 - y0) / (x1 - x0), 0)
    return max(np.interp(amount, *zip(*points, strict=True)), 0) if points else 0


@dataclass
class FairDay(Day):
    tags: dict = field(default_factory=dict)  # tag -> jobs
    runs: list = field(default_factory=list)  # tag, longest, pause
    totals: list = field(default_factory=list)  # tag, most
    by_length: dict = field(default_factory=dict)  # job -> points
    by_number: dict = field(default_factory=dict)
    return_cost: float = 0
    idle_cost: float = 0

    def instance(self):
        plain = Instance.from_roster(**self.tables())
        jobs = {
            job: replace(own, tags=tuple(tag for tag, members in self.tags.items() if job in members))
            for job in self.jobs
            for own in [plain.rules.jobs[job]]
        }
        limits = [Limit(on=tag, longest=size * MINUTE, pause=pause * MINUTE) for tag, size, pause in self.runs]
        limits += [Limit(on=tag, most=most * MINUTE) for tag, most in self.totals]
        costs = [StintCost(job=j, length=x * MINUTE, cost=y) for j, own in self.by_length.items() for x, y in own]
        costs += [StintCost(job=j, stints=x, cost=y) for j, own in self.by_number.items() for x, y in own]
        more = {"return_cost": self.return_cost, "idle_cost": self.idle_cost}
        return plain._replace(rules=replace(plain.rules, jobs=jobs, limits=limits, stint_costs=costs, **more))

    def broken(self, worker, lifeline):
        found = super().broken(worker, lifeline)
        for tag, longest, pause in self.runs:
            began = ended = -math.inf
            for _, start, end in runs_of([job in self.tags[tag] for job in lifeline], self.step):
                began = start if start - ended >= pause else began
                ended = end
                if ended - began > longest and ended > self.now:
                    found.add("longest")
        for tag, most in self.totals:
            for start, end in self.shifts[worker]:
                held = [t for t in range(start, end, self.step) if lifeline[t // self.step] in self.tags[tag]]
                if len(held) * self.step > most and held[-1] >= self.now:
                    found.add("most")
        return found

    def cost(self, worker, lifeline):
        total = super().cost(worker, lifeline)
        for start, end in self.shifts[worker]:
            if end <= self.now:
                continue
            stints = [(job, a, b) for job, a, b in runs_of(lifeline, self.step) if a < end and start < b]
            jobs = [job for job, _, _ in stints]
            total += sum(on_curve(self.by_length.get(job, []), b - a) for job, a, b in stints if b >= self.now)
            total += sum(on_curve(self.by_number.get(job, []), jobs.count(job)) for job in set(jobs))
            total += self.return_cost * sum(x[0] != y[0] and x[2] < y[1] >= self.now for x, y in pairwise(stints))
            if stints or not self.call_costs.get(worker):
                ahead = range(max(start, self.now), end, self.step)
                idle = sum(self.there(worker, t) and not lifeline[t // self.step] for t in ahead)
                total += self.idle_cost * idle * self.step / 60
        return total


def random_fair_day(seed):
    rng = random.Random(-seed)
    plain = random_day(seed)
    day = FairDay(**{own.name: getattr(plain, own.name) for own in fields(Day)})
    for job, own in day.jobs.items():
        if rng.random() < 0.5 and job != "Sort" and not own["group"]:  # leave more room for the new rules
            own.update(shortest=None, longest=None, rest=None, most=None)

    def length(least, most):
        return day.step * rng.randint(least, most) + rng.choice([0, 0, 0, day.step // 2])

    def curve(unit):
        amounts = sorted(rng.sample(range(1, 6), rng.randint(1, 3)))
        return [(unit * amount, rng.choice([0, 0, 1, 2.5, 7, -2])) for amount in amounts]

    day.tags = {tag: rng.sample(list(day.jobs), rng.randint(1, 3)) for tag in ("hot", "heavy")}
    day.runs = [(tag, length(2, 3), length(1, rng.choice([2, 5]))) for tag in day.tags if rng.random() < 0.5]
    day.totals = [(tag, length(2, 3)) for tag in day.tags if rng.random() < 0.3]
    day.by_length = {job: curve(rng.choice([day.step, 45])) for job in day.jobs if rng.random() < 0.35}
    day.by_number = {job: curve(1) for job in day.jobs if rng.random() < 0.35}
    day.return_cost = rng.choice([0, 0.75, 3])
    day.idle_cost = rng.choice([0, 1.25])
    return day


def form_of(day):
    forms = []
    spy = SimpleNamespace(solve=lambda form, search: forms.append(form), knows_rules=True, knows_tallies=True)
    solution = seqmatch.solve(day.instance(), "spy", plugins=[plugin("solvers", spy=spy)], **day.arguments())
    return solution, forms[0]
