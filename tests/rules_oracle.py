"""Tiny random rosters with every rule, and their optimum by listing all lifelines. It uses nothing of seqmatch.

Times are in minutes from the start of the day. A lifeline is a job or None for each step.
"""

import random
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise, product

import numpy as np

DAY_START = 6 * 60
LONGEST_PAUSE = 180
WHOLE = "whole"


def clock(minutes):
    return f"{(DAY_START + minutes) // 60:02}:{minutes % 60:02}"


def length(minutes):
    return minutes if minutes in (None, WHOLE) else f"{minutes} min"


def runs_of(values, step):
    """The longest runs of one true value, as value, start and end."""
    found = []
    start = 0
    for value, run in groupby(values):
        end = start + step * len(list(run))
        if value:
            found.append((value, start, end))
        start = end
    return found


@dataclass
class Day:
    step: int
    periods: int
    skills: dict  # worker -> job -> cost
    demand: list  # job, start, end, headcount, priority, spare
    hours: dict  # worker -> list of start, end
    jobs: dict  # job -> its rules
    travel: dict = field(default_factory=dict)
    breaks: list = field(default_factory=list)  # worker, length, earliest, latest
    policy: tuple | None = None  # shift_over, length, earliest, latest
    pins: list = field(default_factory=list)
    call_costs: dict = field(default_factory=dict)
    change_costs: dict = field(default_factory=dict)
    objective: str = "changes"
    shortage_cost: float | None = None
    published: dict | None = None  # worker -> lifeline
    now: int = 0
    deviation_cost: float = 1.0
    notify_cost: float = 0.0

    def tables(self):
        """The arguments of Instance.from_roster."""
        lengths = ("shortest", "longest", "rest", "most")
        breaks = [
            {"worker": worker, "length": length(size), "earliest": clock(opens), "latest": clock(closes)}
            for worker, size, opens, closes in self.breaks
        ]
        if self.policy:
            spans = [f"{minutes // 60}:{minutes % 60:02}" for minutes in self.policy]
            breaks.append(dict(zip(("shift_over", "length", "earliest", "latest"), spans, strict=True)))
        tables = {
            "skills": [(worker, job, cost) for worker, own in self.skills.items() for job, cost in own.items()],
            "demand": [
                {"job": job, "start": clock(a), "end": clock(b), "headcount": count, "priority": rank, "spare": spare}
                for job, a, b, count, rank, spare in self.demand
            ],
            "availability": [(worker, clock(a), clock(b)) for worker, own in self.hours.items() for a, b in own],
            "jobs": [
                {"job": job} | {name: length(value) if name in lengths else value for name, value in own.items()}
                for job, own in self.jobs.items()
            ],
            "workers": [
                {
                    "worker": worker,
                    "call_cost": self.call_costs.get(worker),
                    "change_cost": self.change_costs.get(worker),
                }
                for worker in self.skills
            ],
            "travel": [{"from": a, "to": b, "length": length(size)} for (a, b), size in self.travel.items()],
            "breaks": breaks,
            "pins": [(worker, job, clock(a), clock(b)) for worker, job, a, b in self.pins],
        }
        return {name: rows for name, rows in tables.items() if rows}

    def arguments(self):
        """Those of solve."""
        arguments = {"objective": self.objective, "shortage_cost": self.shortage_cost, "step": self.step}
        if self.published is not None:
            arguments["published"] = self.rows(self.published)
            arguments["now"] = clock(self.now)
            arguments["deviation_cost"] = self.deviation_cost
            arguments["notify_cost"] = self.notify_cost
        return arguments

    def rows(self, plan):
        return [
            (worker, job, clock(a), clock(b)) for worker, own in plan.items() for job, a, b in runs_of(own, self.step)
        ]

    def plan_of(self, assignments):
        return {
            worker: tuple(
                next((job for who, job, a, b in assignments if who == worker and a <= clock(t) < b), None)
                for t in self.times
            )
            for worker in self.skills
        }

    @property
    def times(self):
        return range(0, self.step * self.periods, self.step)

    def room(self, job, t):
        return sum(count + spare for name, a, b, count, _, spare in self.demand if name == job and a <= t < b)

    def there(self, worker, t):
        return any(a <= t < b for a, b in self.hours[worker])

    @cached_property
    def stretches(self):
        return {job: runs_of([self.room(job, t) > 0 for t in self.times], self.step) for job in self.jobs}

    @cached_property
    def shifts(self):
        found = {worker: [] for worker in self.skills}
        for worker, own in found.items():
            for _, start, end in runs_of([self.there(worker, t) for t in self.times], self.step):
                joins = own and start - own[-1][1] <= LONGEST_PAUSE
                own.append((own.pop()[0] if joins else start, end))
        return found

    def windows(self, worker):
        found = [(closes, opens, size) for who, size, opens, closes in self.breaks if who == worker]
        for start, end in self.shifts[worker] if self.policy else ():
            over, size, earliest, latest = self.policy
            if end - start > over:
                closes = min(start + latest, end)
                found.append((closes, min(start + earliest, closes - size), size))
        return sorted(found, key=lambda window: window[:2])

    def missed_breaks(self, windows, stints):
        free = -np.inf
        missed = []
        for closes, opens, size in windows:
            starts = [max(opens, free), *(end for _, _, end in stints)]
            fits = [
                t
                for t in starts
                if max(opens, free) <= t <= closes - size and not any(a < t + size and t < b for _, a, b in stints)
            ]
            if fits:
                free = min(fits) + size
            else:
                missed.append((closes, opens, size))
        return missed

    def broken(self, worker, lifeline):
        """The names of the rules that a lifeline breaks after `now`."""
        stints = runs_of(lifeline, self.step)
        found = set()
        for job, a, b in stints:
            shortest = self.jobs[job]["shortest"]
            pinned = any((who, what) == (worker, job) and a < end and start < b for who, what, start, end in self.pins)
            whole = any(a <= start and end <= b and end > self.now for _, start, end in self.stretches[job])
            if shortest and b > self.now and not pinned and not whole and (shortest == WHOLE or b - a < shortest):
                found.add("shortest")

        for job, own in self.jobs.items():
            group = own["group"] or job
            spells = runs_of([held and (self.jobs[held]["group"] or held) == group for held in lifeline], self.step)
            if own["longest"] and any(b - a > own["longest"] and b > self.now for _, a, b in spells):
                found.add("longest")
            if own["rest"] and any(y[1] - x[2] < own["rest"] and y[1] >= self.now for x, y in pairwise(spells)):
                found.add("rest")
            for start, end in self.shifts[worker] if own["most"] else ():
                inside = [(max(a, start), min(b, end)) for _, a, b in spells if a < end and start < b]
                if sum(b - a for a, b in inside) > own["most"] and inside[-1][1] > self.now:
                    found.add("most")

        for before, after in pairwise(stints):
            ends = self.jobs[before[0]]["location"], self.jobs[after[0]]["location"]
            if after[1] >= self.now and after[1] - before[2] < self.travel.get(ends, self.travel.get(ends[::-1], 0)):
                found.add("travel")

        owed = self.windows(worker)
        history = runs_of(lifeline[: self.now // self.step], self.step)
        pins = [(job, max(a, self.now), b) for who, job, a, b in self.pins if who == worker and b > self.now]
        for_history = self.missed_breaks(owed, history)
        for_pins = self.missed_breaks(owed, pins)
        for_both = self.missed_breaks(owed, history + pins)
        for dropped in (Counter(for_history) | (Counter(for_both) - Counter(for_pins))).elements():
            owed.remove(dropped)
        if self.missed_breaks(owed, stints):
            found.add("break")
        return found

    def candidates(self, worker):
        """Every lifeline that keeps to history, pins, skills, hours and demand."""
        options = []
        for period, t in enumerate(self.times):
            able = [job for job in self.skills[worker] if self.there(worker, t) and self.room(job, t)]
            pinned = {job for who, job, a, b in self.pins if who == worker and a <= t < b}
            if t < self.now:
                options.append([self.published[worker][period]])
            elif pinned:
                options.append([job for job in able if {job} == pinned])
            else:
                options.append([None, *able])
        return product(*options)

    def lifelines(self, worker):
        return [lifeline for lifeline in self.candidates(worker) if not self.broken(worker, lifeline)]

    def cost(self, worker, lifeline):
        total = 0.0
        for t, (old, new) in zip(self.times[1:], pairwise(lifeline), strict=True):
            if old != new and t >= self.now:
                changes = bool(old) + bool(new) if self.objective == "changes" else 1
                total += changes * self.change_costs.get(worker, 1)
        for period, (t, job) in enumerate(zip(self.times, lifeline, strict=True)):
            differs = self.published is not None and job != self.published[worker][period]
            if t >= self.now:
                total += self.step / 60 * (self.skills[worker].get(job, 0) + self.deviation_cost * differs)
        for start, end in self.shifts[worker]:
            worked = [t for t, job in zip(self.times, lifeline, strict=True) if job and start <= t < end]
            if worked and worked[0] >= self.now:
                total += self.call_costs.get(worker, 0)
        return total + self.notify_cost * (self.published is not None and lifeline != self.published[worker])

    def load(self, lifeline):
        return [held == job for job in self.jobs for held in lifeline]

    def shortages(self, loads, since=0):
        """The weighted shortage of each row of loads, from the time `since` on."""
        ranks = sorted({rank or 100 for *_, rank, _ in self.demand}, reverse=True)
        total = np.zeros(len(loads))
        for cell, (job, t) in enumerate(product(self.jobs, self.times)):
            rows = [(count, rank) for name, a, b, count, rank, _ in self.demand if name == job and a <= t < b]
            seats = sorted((10 ** ranks.index(rank or 100) for count, rank in rows for _ in range(count)), reverse=True)
            for seat, weight in enumerate(seats):
                total += weight * (loads[:, cell] <= seat) * (t >= since)
        return total * self.step / 60

    def score(self, plan):
        """The weighted shortage and the objective of a plan, which must be valid."""
        assert all(lifeline in self.lifelines(worker) for worker, lifeline in plan.items())
        load = np.sum([self.load(lifeline) for lifeline in plan.values()], axis=0)
        assert (load <= self.capacity).all()
        [short] = self.shortages(load[None])
        [short_ahead] = self.shortages(load[None], since=self.now)
        return short, sum(self.cost(*own) for own in plan.items()) + (self.shortage_cost or 0) * short_ahead

    @cached_property
    def capacity(self):
        return np.array([self.room(job, t) if t >= self.now else 9 for job, t in product(self.jobs, self.times)])

    @cached_property
    def outcomes(self):
        """For each load that a plan can have: its weighted shortage, and its least objective."""
        loads = np.zeros((1, len(self.capacity)), np.int8)
        costs = np.zeros(1)
        for worker in self.skills:
            own = self.lifelines(worker)
            own_loads = np.array([self.load(lifeline) for lifeline in own], np.int8).reshape(-1, loads.shape[1])
            loads = (loads[:, None] + own_loads).reshape(-1, loads.shape[1])
            costs = (costs[:, None] + [self.cost(worker, lifeline) for lifeline in own]).ravel()
            fit = np.flatnonzero((loads <= self.capacity).all(axis=1))
            fit = fit[np.argsort(costs[fit])]
            _, cheapest = np.unique(loads[fit] @ 4 ** np.arange(loads.shape[1]), return_index=True)
            loads = loads[fit[cheapest]]
            costs = costs[fit[cheapest]]
        return self.shortages(loads), costs + (self.shortage_cost or 0) * self.shortages(loads, since=self.now)

    def optimum(self, at_most=None):
        """The least weighted shortage and the least objective; None if no plan exists.

        Without a shortage cost, the objective is the least among plans that are `at_most` short, by default the least.
        """
        shortages, costs = self.outcomes
        if not len(costs):
            return None
        if self.shortage_cost is None:
            costs = costs[shortages <= (shortages.min() if at_most is None else at_most) + 1e-9]
        return shortages.min(), costs.min()


def random_day(seed):
    rng = random.Random(seed)
    step = rng.choice([60, 60, 120])
    periods = rng.choice([5, 6, 7])
    end = step * periods
    workers = ["Ann", "Bob", "Cy"][: rng.randint(2, 3)]
    names = ["Sort", "Scan", "Load"]

    def sometimes(value, chance=0.35, otherwise=None):
        return value if rng.random() < chance else otherwise

    def some_length(least=1, most=3):
        """Mostly on the grid."""
        return step * rng.randint(least, most) + sometimes(step // 2, 0.2, 0)

    def stretch(longest):
        start = step * rng.randrange(periods)
        return start, min(start + step * rng.randint(1, longest), end)

    jobs = {}
    demand = []
    for job in names:
        shortest = sometimes(rng.choice([2 * step, 3 * step // 2, WHOLE]))
        longest = sometimes(some_length(2))
        jobs[job] = {
            "shortest": shortest,
            "longest": longest,
            "rest": some_length(0) if longest else sometimes(some_length(), 0.2),
            "most": sometimes(some_length(2), 0.25),
            "group": None,
            "location": rng.choice(["North", "South"]),
        }
        for _ in range(1 if shortest == WHOLE else rng.randint(1, 2)):
            times = (0, end) if not demand else stretch(periods)
            demand.append((job, *times, rng.choice([1, 1, 2]), sometimes(rng.randint(1, 3)), sometimes(1, 0.15, 0)))
    jobs["Sort"]["longest"] = jobs["Sort"]["longest"] or sometimes(end, 1 - bool(jobs["Sort"]["most"]))  # forces cuts
    jobs["Sort"]["rest"] = jobs["Sort"]["rest"] or 0
    if rng.random() < 0.3:
        jobs["Scan"] |= {rule: jobs["Sort"][rule] for rule in ("longest", "rest", "most")}
        jobs["Scan"]["group"] = jobs["Sort"]["group"] = "Lanes"

    rates = sometimes([0, 0.5, -0.25, 1], otherwise=[0])
    skills = {worker: {job: rng.choice(rates) for job in rng.sample(names, 2)} for worker in workers}
    skills["Ann"] |= {job: 0 for job in names if not any(job in own for own in skills.values())}
    two_shifts = [(0, step * rng.randint(1, 2)), (end - step * rng.randint(1, 2), end)]
    day = Day(
        step=step,
        periods=periods,
        skills=skills,
        demand=demand,
        hours={worker: rng.choice([[(0, end)], two_shifts, [stretch(9), stretch(3)]]) for worker in workers},
        jobs=jobs,
        call_costs=sometimes({worker: rng.choice([1, 2.5]) for worker in workers}, otherwise={}),
        change_costs=sometimes({"Ann": 0.5}, 0.2, {}),
        objective=sometimes("switches", 0.25, "changes"),
        shortage_cost=sometimes(rng.choice([0.5, 1.5, 20])),
    )
    for ends in [("North", "South"), ("South", "North")]:
        if rng.random() < 0.3:
            day.travel[ends] = some_length(1, 2)
    if rng.random() < 0.25:
        day.policy = (3 * step, rng.choice([step, step // 2]), step, 4 * step)
    for worker in workers if not day.policy else ():
        opens = step * rng.randrange(periods - 2)
        for _ in range(sometimes(rng.randint(1, 2), otherwise=0)):
            day.breaks.append((worker, rng.choice([step, step // 2]), opens, opens + step * rng.randint(2, 3)))

    for _ in range(sometimes(rng.randint(1, 3), 0.4, 0)):
        worker = rng.choice(workers[:2])
        job = rng.choice(list(skills[worker]))
        possible = [t for t in day.times if day.there(worker, t) and day.room(job, t)]
        if possible:
            start = rng.choice(possible)
            day.pins.append((worker, job, start, start + step))
    if rng.random() < 0.35:
        day.published = {}
        for worker in workers:
            places = [rng.choice([None, *names])]
            while len(places) < periods:
                places.append(sometimes(rng.choice([None, *skills[worker]]), 0.45, places[-1]))
            day.published[worker] = tuple(places)
        day.now = step * rng.randrange(periods - 1)
        day.deviation_cost = rng.choice([0, 0.5, 1])
        day.notify_cost = sometimes(2.0, otherwise=0.0)
    return day


def check_solution(day, solution, exact):
    """The plan is valid and rightly scored, and no bound is above the optimum."""
    short, objective = day.score(day.plan_of(solution.assignments))
    assert np.isclose(solution.weighted_short, short) and np.isclose(solution.objective, objective)
    least_short, least_objective = day.optimum(at_most=short)
    assert solution.weighted_short_bound <= least_short + 1e-9
    assert solution.bound <= least_objective + 1e-9
    assert solution.status == "optimal" or not exact
    if solution.status == "optimal":
        assert np.isclose(objective, least_objective) and (day.shortage_cost is not None or short == least_short)
