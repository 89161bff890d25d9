"""A random roster for a workplace: shifts within its hours, and demand that follows the staff who are there."""

import numpy as np

from seqmatch._generators.grid import WEEKEND, periods_per_hour, smoothed, timeline_of, worker_names
from seqmatch._generators.rules import families, restricted
from seqmatch._generators.workplaces import Workplace
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.rules import Rules
from seqmatch._public.instance import Instance

_OVERHANG = 2
"""Shifts are drawn from this many hours beyond the opening hours and moved in, so that some open and some close."""


def workplace(
    place: Workplace,
    rng: np.random.Generator,
    workers: int | None = None,
    days: int | None = None,
    minutes: int | None = None,
    rules: bool | str = True,
) -> Instance:
    """`minutes` is the grid of shifts and demand. The rules may need a finer one."""
    workers = workers or place.workers
    days = days or place.days
    minutes = minutes or place.minutes
    per_hour = periods_per_hour(minutes)
    check_grid(24 * per_hour * days, workers, len(place.posts))
    check_spans(workers * days * len(place.posts))

    present = _shifts(rng, place, workers, days, per_hour)
    headcount = _demand(rng, place, present, per_hour)
    first = place.opens * per_hour
    last = (24 * (days - 1) + place.closes) * per_hour
    names = worker_names(workers)
    skills = _skills(rng, place, workers)
    needed = dict.fromkeys(skill for row in place.presence for skill in row.needs)
    learning = skills[rng.random(len(skills)) < place.trainees]
    all_rules = Rules(
        jobs={post.name: post.rules for post in place.posts},
        travel=place.travel,
        policies=place.policies,
        limits=place.limits,
        return_cost=place.return_cost,
        presence=place.presence,
        holders={skill: tuple(name for name in names if rng.random() < place.holders) for skill in needed},
        trainees=tuple((names[worker], place.posts[job].name) for worker, job in learning.tolist()),
    )
    return Instance(
        names,
        [post.name for post in place.posts],
        timeline_of(days, minutes, first, last),
        headcount[first:last],
        skills=skills,
        present=present[first:last],
        rules=restricted(all_rules, families(rules)),
    )


def _shifts(rng: np.random.Generator, place: Workplace, workers: int, days: int, per_hour: int) -> Bools:
    """Periods × workers, from the first midnight. Hours change from day to day, and two days in seven are off."""
    opens = place.opens * per_hour
    closes = place.closes * per_hour
    overhang = _OVERHANG * per_hour
    clock = np.arange(24 * per_hour)[:, None]
    weekend = rng.integers(0, 7, workers)

    week = []
    for day in range(days):
        length = rng.choice(list(place.shift_hours), workers, p=list(place.shift_hours.values())) * per_hour
        start = rng.integers(opens - overhang, closes - length + overhang + 1).clip(opens, closes - length)
        is_working = ((day - weekend) % 7 >= WEEKEND) | (days == 1)
        week.append((start <= clock) & (clock < start + length) & is_working)
    return np.concatenate(week)


def _demand(rng: np.random.Generator, place: Workplace, present: Bools, per_hour: int) -> Ints:
    """Each job's share of the staff, which drifts over the hours. Nobody is wanted while nobody is there."""
    staff = present.sum(axis=1).astype(float)
    level = place.busy * np.minimum(smoothed(staff, per_hour // 2), staff)
    window = 2 * per_hour + 1
    drift = [smoothed(rng.normal(0, place.swing * window**0.5, len(staff)), per_hour) for _ in place.posts]
    shares = np.array([post.share for post in place.posts]) * np.exp(np.column_stack(drift))
    return np.round(level[:, None] * shares / shares.sum(axis=1, keepdims=True)).astype(np.int32)


def _skills(rng: np.random.Generator, place: Workplace, workers: int) -> Ints:
    """Everyone has at least one skill, and every skill has someone."""
    needed = [post.skill or post.name for post in place.posts]
    trained = {skill: post.trained for skill, post in zip(needed, place.posts, strict=True)}
    shares = np.array(list(trained.values()))
    has = rng.random((workers, len(trained))) < shares
    unskilled = np.flatnonzero(~has.any(axis=1))
    has[unskilled, rng.choice(len(trained), len(unskilled), p=shares / shares.sum())] = True
    unknown = np.flatnonzero(~has.any(axis=0))
    has[rng.integers(0, workers, len(unknown)), unknown] = True
    return np.argwhere(has[:, [list(trained).index(skill) for skill in needed]])
