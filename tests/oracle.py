"""Tiny random rosters, and their optimum by enumeration. It reads the user's rows, and uses nothing of seqmatch."""

import random
from dataclasses import dataclass, field
from itertools import pairwise, product

HOURS = range(8, 15)


def clock(hour):
    return f"{int(hour):02}:{round(hour % 1 * 60):02}"


def hour_of(text):
    hours, minutes = text.split(":")
    return int(hours) + int(minutes) / 60


@dataclass
class Roster:
    skills: list
    demand: list
    availability: list | None = None
    pins: list = field(default_factory=list)
    workers: list = field(default_factory=list)
    jobs: list = field(default_factory=list)
    boundaries: list = field(default_factory=list)
    minimum: list = field(default_factory=list)

    def tables(self):
        """The arguments of Instance.from_roster."""
        timed = {"demand": (1, 2), "availability": (1, 2), "pins": (2, 3), "boundaries": (0,), "minimum": (0, 1)}
        return {
            name: [tuple(clock(v) if i in timed.get(name, ()) else v for i, v in enumerate(row)) for row in rows]
            for name, rows in vars(self).items()
            if rows
        }

    @property
    def names(self):
        return sorted({row[0] for row in self.skills})

    def periods(self, more=()):
        frame = [t for row in self.demand + (self.availability or []) for t in row[1:3]]
        inner = [t for row in self.pins for t in row[2:]] + [row[0] for row in self.boundaries]
        inner += [t for row in self.minimum for t in row[:2]] + list(more)
        return list(pairwise(sorted({*frame, *(t for t in inner if min(frame) < t < max(frame))})))

    def need(self, job, t):
        return sum(count for j, a, b, count in self.demand if j == job and a <= t < b)

    def there(self, worker, t):
        return self.availability is None or any(w == worker and a <= t < b for w, a, b in self.availability)

    def matchings(self, t):
        """Every matching that obeys the pins, as each worker's job or None."""
        options = [[None, *(j for w, j, _ in self.skills if w == x and self.there(x, t))] for x in self.names]
        return [
            row
            for row in product(*options)
            if all(row.count(job) <= self.need(job, t) for job in row if job)
            and all(row[self.names.index(w)] == j for w, j, a, b in self.pins if a <= t < b)
        ]

    def valid(self, t):
        rows = self.matchings(t)
        floors = [size for a, b, size in self.minimum if a <= t < b] or [size(row) for row in rows]
        return [row for row in rows if size(row) >= max(floors)]

    def holding(self, row, a, b):
        cost = {(w, j): c for w, j, c in self.skills}
        return (b - a) * sum(cost[pair] for pair in zip(self.names, row, strict=True) if pair[1])

    def changing(self, before, after, t, objective):
        total = 0
        for worker, old, new in zip(self.names, before, after, strict=True):
            if old != new:
                jobs = sum(dict(self.jobs).get(job, 1) for job in (old, new) if job) if objective == "changes" else 1
                total += dict(self.boundaries).get(t, 1) * dict(self.workers).get(worker, 1) * jobs
        return total

    def optimum(self, objective="changes", published=None, now=None, deviation_cost=1):
        """None if no plan exists. `published` is rows of worker, job, start and end."""
        if any(not (self.periods()[0][0] <= a and b <= self.periods()[-1][1]) for *_, a, b in self.pins):
            return None
        best = {}
        for index, (a, b) in enumerate(
            self.periods([now or 0, *(t for row in published for t in row[2:])] if published else ())
        ):
            old = self.row_at(published or [], a)
            if now is not None and a < now:
                best = {old: 0}
                continue
            best = {
                row: self.holding(row, a, b)
                + (deviation_cost * (b - a) * sum(x != y for x, y in zip(old, row, strict=True)) if published else 0)
                + (
                    min(cost + self.changing(before, row, a, objective) for before, cost in best.items())
                    if index
                    else 0
                )
                for row in self.valid(a)
            }
            if not best:
                return None
        return min(best.values())

    def row_at(self, rows, t):
        return tuple(next((j for w, j, a, b in rows if w == worker and a <= t < b), None) for worker in self.names)

    def score(self, assignments, objective="changes"):
        """The value of a plan, which must be valid."""
        rows = [(w, j, hour_of(a), hour_of(b)) for w, j, a, b in assignments]
        plan = [(self.row_at(rows, a), a, b) for a, b in self.periods()]
        assert all(row in self.valid(a) for row, a, _ in plan)
        changes = sum(self.changing(x[0], y[0], y[1], objective) for x, y in pairwise(plan))
        return changes + sum(self.holding(*period) for period in plan)

    def short(self):
        """The worker-hours that no plan covers."""
        jobs = {row[0] for row in self.demand}
        lack = (
            (b - a, sum(self.need(j, a) for j in jobs) - max(map(size, self.matchings(a)))) for a, b in self.periods()
        )
        return sum(hours * people for hours, people in lack)


def size(row):
    return sum(job is not None for job in row)


def random_roster(seed, costs=(0, 0.25, 0.5, 1, 1, 2, 3), rules=True):
    rng = random.Random(seed)
    workers, jobs = ["Ann", "Bob", "Cy", "Di"][: rng.randint(2, 4)], ["Sort", "Scan", "Load"]

    def stretch(longest=6):
        start = rng.choice(HOURS[:-1])
        return start + rng.choice([0, 0, 0.5]), min(start + rng.randint(1, longest), HOURS[-1])

    def sometimes(rows):
        return rows if rules and rng.random() < 0.45 else []

    rates = sometimes([0, 0, -0.5, *costs]) or [0]
    skills = [(w, j, rng.choice(rates)) for w in workers for j in rng.sample(jobs, rng.randint(1, 3))]
    demand = [(j, *stretch(), rng.choice([1, 1, 1, 2])) for j in jobs for _ in range(rng.randint(1, 2))]
    shifts = [(w, *stretch(9)) for w in workers for _ in range(2)] if rng.random() < 0.7 else None
    worker, job, _ = rng.choice(skills)
    start = next(row[1] for row in demand if row[0] == job)
    return Roster(
        skills,
        demand,
        shifts,
        pins=sometimes([(worker, job, start, start + 0.5)]),
        workers=sometimes([(w, rng.choice(costs)) for w in workers]),
        jobs=sometimes([(j, rng.choice(costs)) for j in sorted({row[1] for row in skills})]),
        boundaries=sometimes([(t, rng.choice(costs)) for t in rng.sample(HOURS, 2)]),
        minimum=sometimes([(*stretch(3), rng.choice([0, 1, 1, 2]))]),
    )
