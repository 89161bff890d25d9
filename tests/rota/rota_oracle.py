"""Tiny random rosters with contracts, and their optimum: every schedule and every day is listed, and HiGHS picks.

It shares no code with seqmatch. Times are whole hours from the first midnight, and a shift is (start, end).
"""

import math
import random
from collections import defaultdict
from datetime import datetime, timedelta
from itertools import groupby, pairwise, product

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import lil_array

JOBS = ("Sort", "Scan")
OPENS, CLOSES = 9, 15
UNPAID_BREAK = {"shift_over": 4, "length": 1, "earliest": 1, "latest": 4}
PAID_BREAK = {"shift_over": 3, "length": 1, "earliest": 2, "latest": 6}


def at(hour):
    return (datetime(2027, 3, 1) + timedelta(hours=hour)).isoformat(timespec="minutes")


class TinyRoster:
    def __init__(self, seed, workers=("Ann", "Bob", "Cy"), days=3):
        self.random = draw = random.Random(seed)
        self.workers, self.days = workers, days
        self.hours = [24 * day + hour for day in range(days) for hour in range(OPENS, CLOSES)]
        self.wanted = {
            (job, hour): draw.choice([0, 1, 1, 2] if job == "Scan" else [1, 1, 2])
            for job in JOBS
            for hour in self.hours
        }
        self.weight = {"Sort": self.sometimes(10, 1), "Scan": 1}
        self.shortest = {job: draw.choice([1, 2, 2]) for job in JOBS}
        self.longest = {"Sort": self.sometimes(3, None), "Scan": None}
        self.crowding = self.sometimes(3, None)
        self.policies = draw.choice([[], [UNPAID_BREAK], [UNPAID_BREAK], [UNPAID_BREAK, PAID_BREAK]])
        self.idle_cost = self.sometimes(4, 0)
        self.shortage_cost = self.sometimes(draw.choice([12, 30]), None)
        self.skills = {
            name: {job: self.sometimes(2, 0) for job in draw.sample(JOBS, draw.choice([1, 2, 2]))} for name in workers
        }
        self.skills[workers[0]] = dict.fromkeys(JOBS, 0)
        self.key_holder = self.sometimes(workers[0], None)
        self.trainee = self.sometimes(workers[-1], None) if "Sort" in self.skills[workers[-1]] else None
        self.call_cost = {name: self.sometimes(7, 0) for name in workers}
        self.contracts = {name: self._contract() for name in workers}
        self.available = {
            name: [self._availability(day) for day in range(days) if draw.random() < 0.85] for name in workers
        }
        self.settled = defaultdict(list, self.sometimes({workers[1]: [draw.choice([(-14, -8), (34, 37)])]}, {}))
        for name in workers:  # no contract asks for more than can be given
            if not self.schedules(name):
                self.contracts[name]["least_hours"] = 0

    def sometimes(self, this, otherwise):
        return this if self.random.random() < 0.3 else otherwise

    def _contract(self):
        shortest = self.random.randint(2, 4)
        return {
            "shortest_shift": shortest,
            "longest_shift": shortest + self.random.randint(0, 2),
            "rest": self.random.choice([11, 20, 21, 30]),
            "days_in_a_row": self.random.choice([1, 2, 3, 3]),
            "least_hours": self.random.choice([0, 0, 4, 7]),
            "most_hours": self.random.randint(8, 15),
            "most_days": self.random.choice([2, 3, 3]),
            "wage": self.random.choice([10, 11.5, 14]),
        }

    def _availability(self, day):
        start, end = OPENS + self.random.choice([0, 0, 1, 2]), CLOSES - self.random.choice([0, 0, 1])
        return 24 * day + start, 24 * day + end, self.sometimes(3, 0)

    def tables(self):
        """The arguments of `Instance.from_roster`."""

        def with_lengths(row, *columns):
            return {name: f"{cell}:00" if name in columns and cell else cell for name, cell in row.items()}

        jobs = [
            {"job": job, "shortest": self.shortest[job], "longest": self.longest[job], "rest": self.longest[job] and 1}
            | {
                "priority": 1 + (self.weight[job] < self.weight["Sort"]),
                "crowding_cost": self.crowding if job == "Scan" else None,
            }
            for job in JOBS
        ]
        skills = [
            {
                "worker": name,
                "job": job,
                "cost": cost,
                "level": "trainee" if (name, job) == (self.trainee, "Sort") else None,
            }
            for name, own in self.skills.items()
            for job, cost in own.items()
        ]
        tables = {
            "skills": skills + [{"worker": name, "job": "Keys"} for name in self.workers if name == self.key_holder],
            "demand": [
                {"job": job, "start": at(hour), "end": at(hour + 1), "headcount": count}
                for (job, hour), count in self.wanted.items()
                if count
            ],
            "availability": [
                {"worker": name, "start": at(start), "end": at(end), "cost": cost}
                for name, rows in self.available.items()
                for start, end, cost in rows
            ],
            "jobs": [with_lengths(row, "shortest", "longest", "rest") for row in jobs],
            "workers": [{"worker": name, "call_cost": cost} for name, cost in self.call_cost.items()],
            "breaks": [
                with_lengths(row, *row) | {"unpaid": "yes" if row is UNPAID_BREAK else "no"} for row in self.policies
            ],
            "presence": [{"on": "work", "needs": "Keys"}] if self.key_holder else [],
            "contracts": [
                {"worker": name, "per": "plan", **with_lengths(row, "shortest_shift", "longest_shift", "rest")}
                for name, row in self.contracts.items()
            ],
            "shifts": [
                {"worker": name, "start": at(a), "end": at(b)} for name, own in self.settled.items() for a, b in own
            ],
            "settings": {"idle_cost": self.idle_cost}
            | ({"shortage_cost": self.shortage_cost} if self.shortage_cost else {}),
        }
        return {name: rows for name, rows in tables.items() if rows}

    def paid(self, shift):
        length = shift[1] - shift[0]
        return length - (UNPAID_BREAK in self.policies and length > UNPAID_BREAK["shift_over"])

    def keeps_the_contract(self, name, shifts):
        contract = self.contracts[name]
        days = {start // 24 for start, _ in shifts}
        planned = [shift for shift in shifts if shift[0] >= 0]
        return (
            len(days) == len(shifts)
            and all(after[0] - before[1] >= contract["rest"] for before, after in pairwise(shifts))
            and not any(days >= set(range(day, day + contract["days_in_a_row"] + 1)) for day in days)
            and contract["least_hours"] <= sum(map(self.paid, planned)) <= contract["most_hours"]
            and len(planned) <= contract["most_days"]
        )

    def schedules(self, name):
        lengths = range(self.contracts[name]["shortest_shift"], self.contracts[name]["longest_shift"] + 1)
        by_day = [
            [None, *((start, start + length) for length in lengths for start in range(first, last - length + 1))]
            for first, last, _ in self.available[name]
        ]
        listed = (tuple(sorted([*self.settled[name], *filter(None, shifts)])) for shifts in product(*by_day))
        return [shifts for shifts in listed if self.keeps_the_contract(name, shifts)]

    def days_within(self, name, shift):
        """Each valid list of a job or None for every hour of the shift."""
        hours = range(*shift)
        choices = [[None, *(job for job in self.skills[name] if self.wanted.get((job, hour)))] for hour in hours]
        for held in product(*choices):
            if self._stints_are_valid(held, shift[0]) and self._breaks_fit(held):
                yield held

    def _stints_are_valid(self, held, start):
        for job, same in groupby(held):
            end = start + len(list(same))
            if job:
                is_whole_stretch = not self.wanted.get((job, start - 1)) and not self.wanted.get((job, end))
                if (end - start < self.shortest[job] and not is_whole_stretch) or end - start > (
                    self.longest[job] or 24
                ):
                    return False
            start = end
        return True

    def _breaks_fit(self, held):
        idle = [hour for hour, job in enumerate(held) if job is None]
        owed = [row for row in self.policies if len(held) > row["shift_over"]]
        choices = [[hour for hour in idle if row["earliest"] <= hour < row["latest"]] for row in owed]
        return any(list(hours) == sorted(set(hours)) for hours in product(*choices))

    def cost(self, name, shift, held):
        disliked = sum(
            cost for first, last, cost in self.available[name] for hour in range(*shift) if first <= hour < last
        )
        cost = self.contracts[name]["wage"] * self.paid(shift) + disliked
        if shift[0] >= 0 and (any(held) or not self.call_cost[name]):
            cost += self.call_cost[name] + sum(self.skills[name][job] if job else self.idle_cost for job in held)
        return cost

    def optimum(self):
        """The weighted shortage and the objective of the best rota."""
        choice = _Choice()
        for name in self.workers:
            schedules = self.schedules(name)
            choice.limits[name] = (1, 1)
            for shifts in schedules:
                choice.add({name: 1} | {(name, shift): 1 for shift in shifts})
            for shift in sorted({shift for shifts in schedules for shift in shifts}):
                choice.limits[name, shift] = (0, 0)
                for held in self.days_within(name, shift):
                    choice.add(
                        {(name, shift): -1} | self._entries(name, shift, held), cost=self.cost(name, shift, held)
                    )
        for (job, hour), count in self.wanted.items():
            choice.limits["cover", job, hour] = (count, count)
            choice.limits["trainees", job, hour] = (-math.inf, 0)
            choice.limits["keys", hour] = (bool(self.key_holder), math.inf)
            choice.add({("keys", hour): 1}, shortage=self.weight["Sort"])
            for _ in range(count):
                choice.add({("cover", job, hour): 1}, shortage=self.weight[job])
            for extra in range(len(self.workers) if self.crowding and job == "Scan" else 0):
                choice.add({("cover", job, hour): -1}, cost=self.crowding * (2 * extra + 1))
        return choice.best(self.shortage_cost)

    def _entries(self, name, shift, held):
        entries = {}
        for hour, job in enumerate(held, shift[0]):
            if job:
                entries["cover", job, hour] = 1
                entries["trainees", job, hour] = 1 if (name, job) == (self.trainee, "Sort") else -1
                entries["keys", hour] = int(name == self.key_holder)
        return entries


class _Choice:
    """Columns of 0 or 1, in rows that have names."""

    def __init__(self):
        self.limits, self.columns, self.costs, self.shortages = {}, [], [], []

    def add(self, entries, cost=0, shortage=0):
        self.columns.append(entries)
        self.costs.append(cost)
        self.shortages.append(shortage)

    def best(self, shortage_cost):
        position = {name: row for row, name in enumerate(self.limits)}
        matrix = lil_array((len(position), len(self.columns)))
        for column, entries in enumerate(self.columns):
            for name, value in entries.items():
                matrix[position[name], column] = value
        costs, shortages = np.array(self.costs), np.array(self.shortages)
        rows = LinearConstraint(matrix.tocsr(), *zip(*self.limits.values(), strict=True))
        goal = costs + (shortage_cost or 10_000) * shortages
        taken = milp(goal, integrality=1, bounds=Bounds(0, 1), constraints=rows, options={"mip_rel_gap": 0}).x.round()
        return shortages @ taken, (costs + (shortage_cost or 0) * shortages) @ taken
