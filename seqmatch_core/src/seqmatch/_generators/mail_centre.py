"""A mail centre's roster: shifts with breaks, skills by area, and demand that follows the flights and lorries."""

from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from seqmatch._generators.grid import WEEKEND, periods_per_hour, smoothed, timeline_of, worker_names
from seqmatch._generators.rules import families, restricted
from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.rules import Break, JobRules, Rules, Way
from seqmatch._model.timeline import HOUR, MINUTE, Timeline
from seqmatch._public.instance import Instance


@dataclass(frozen=True, kw_only=True)
class Area:
    name: str
    peak: int
    """The hour at which it is busiest."""
    hall: str
    priority: int
    rotates: bool = False
    """Whether nobody may stay long, as at the X-ray screen."""


_AREAS = (
    Area(name="Unloading", peak=5, hall="Dock", priority=1, rotates=True),
    Area(name="Scanning", peak=7, hall="Bond", priority=1, rotates=True),
    Area(name="Customs", peak=10, hall="Bond", priority=2),
    Area(name="Letters", peak=12, hall="Letter hall", priority=2),
    Area(name="Parcels", peak=14, hall="Parcel hall", priority=2),
    Area(name="Repairs", peak=15, hall="Letter hall", priority=3),
    Area(name="Bagging", peak=18, hall="Parcel hall", priority=2, rotates=True),
    Area(name="Despatch", peak=20, hall="Dock", priority=1),
)
_SHIFT_STARTS = {0: 2, 4: 2, 6: 4, 8: 3, 10: 2, 12: 2, 14: 4, 16: 3}
"""How many shifts start at each hour, relatively."""
_SHIFT_HOURS = {4: 0.1, 6: 0.15, 8: 0.75}
"""The share of shifts of each length."""
_HOURS_WITHOUT_LUNCH = 4
_LUNCH_LEEWAY = 1.5 * HOUR
"""A lunch that the plan places lies within this of the middle of the shift."""

_BUSY = 0.9
"""The demand, as a share of the staff who are there."""
_WORKERS_A_JOB = 5
_FEWEST_JOBS = 4
_SKILL_SHARE = 0.25
_FEWEST_SKILLS = 2
_MOST_SKILLS = 8
_OWN_AREA_ODDS = 3.0
_LONGEST_BATCH = 4
"""In hours."""
_BASE_ODDS = 1.3
"""A job's odds of getting a batch swing by 1 around this over the day."""
_EVENNESS = 6
"""The higher, the more surely a batch goes to a job that has few people."""


class _Shifts(NamedTuple):
    """One entry for each shift, in periods from the first midnight."""

    worker: Ints
    start: Ints
    end: Ints
    lunch: Ints
    """When it starts, if it is fixed."""
    has_lunch: Bools


def mail_centre(
    rng: np.random.Generator,
    workers: int = 40,
    jobs: int | None = None,
    days: int = 1,
    minutes: int = 30,
    skills: float | None = None,
    rules: bool | str = False,
) -> Instance:
    """`minutes` is the grid of all times, and `skills` the mean count a worker. Fewer `jobs` take more people each.

    The `rules` leave shifts, skills and demand as they are, but with `breaks` the plan places the lunches.
    """
    per_hour = periods_per_hour(minutes)
    kept = families(rules)
    jobs = jobs or max(workers // _WORKERS_A_JOB, min(workers, _FEWEST_JOBS))
    skills = min(skills or min(max(jobs * _SKILL_SHARE, _FEWEST_SKILLS), _MOST_SKILLS), jobs)
    periods = 24 * per_hour * days
    check_grid(periods, workers, jobs)
    check_spans(int(workers * skills * days * 2))

    area = np.arange(jobs) % len(_AREAS)
    names = worker_names(workers)
    areas = {_job_name(job, jobs): _AREAS[own] for job, own in enumerate(area)}
    timeline = timeline_of(days, minutes, 0, periods)

    shifts = _shifts(rng, workers, days, per_hour)
    on_shift, at_lunch = _presence(shifts, periods, workers, per_hour)
    at_work = on_shift & ~at_lunch
    peaks = np.array([own.peak for own in areas.values()])
    return Instance(
        names,
        list(areas),
        timeline,
        _demand(rng, peaks, _BUSY * at_work.sum(axis=1), per_hour),
        skills=_skills(rng, workers, area, skills),
        present=on_shift if "breaks" in kept else at_work,
        rules=restricted(_rules(areas, shifts, names, timeline, per_hour), kept) if kept else None,
    )


def _job_name(job: int, jobs: int) -> str:
    line, area = divmod(job, len(_AREAS))
    return _AREAS[area].name + (f" {line + 1}" if jobs > len(_AREAS) else "")


def _shifts(rng: np.random.Generator, workers: int, days: int, per_hour: int) -> _Shifts:
    """Everyone keeps their hours all week, with a lunch on a long shift and two days off in seven."""

    def within_an_hour() -> Ints:
        return rng.integers(-per_hour, per_hour + 1, workers)

    day_length = 24 * per_hour
    odds = np.array(list(_SHIFT_STARTS.values()))
    start = rng.choice(list(_SHIFT_STARTS), workers, p=odds / odds.sum()) * per_hour
    length = rng.choice(list(_SHIFT_HOURS), workers, p=list(_SHIFT_HOURS.values())) * per_hour
    start = np.clip(start + within_an_hour(), 0, day_length - length)
    weekend = rng.integers(0, 7, workers)
    lunch = np.array([start + length // 2 + within_an_hour() for _ in range(days)])

    is_working = ((np.arange(days)[:, None] - weekend) % 7 >= WEEKEND) | (days == 1)
    day, worker = np.nonzero(is_working)
    midnight = day * day_length
    return _Shifts(
        worker=worker,
        start=midnight + start[worker],
        end=midnight + start[worker] + length[worker],
        lunch=midnight + lunch[day, worker],
        has_lunch=length[worker] > _HOURS_WITHOUT_LUNCH * per_hour,
    )


def _half_an_hour(per_hour: int) -> int:
    """In periods, as nearly as the grid allows."""
    return max(per_hour // 2, 1)


def _presence(shifts: _Shifts, periods: int, workers: int, per_hour: int) -> tuple[Bools, Bools]:
    """Periods × workers: who is on shift, and who is at lunch if its time is fixed."""
    on_shift = np.zeros((periods, workers), bool)
    at_lunch = np.zeros((periods, workers), bool)
    for worker, start, end, lunch, has_lunch in zip(*shifts, strict=True):
        on_shift[start:end, worker] = True
        at_lunch[lunch : lunch + _half_an_hour(per_hour), worker] = has_lunch
    return on_shift, at_lunch


def _skills(rng: np.random.Generator, workers: int, area: Ints, mean: float) -> Ints:
    """A worker is likelier to know a job of their own area."""
    jobs = len(area)
    pairs = []
    for worker in range(workers):
        odds = np.where(area == area[worker % jobs], _OWN_AREA_ODDS, 1.0)
        count = int(np.clip(rng.poisson(mean), min(_FEWEST_SKILLS, jobs), jobs))
        pairs += [(worker, job) for job in rng.choice(jobs, count, replace=False, p=odds / odds.sum())]
    return np.array(pairs)


def _demand(rng: np.random.Generator, peak: Ints, wanted: Floats, per_hour: int) -> Ints:
    """Batches of a few hours open, each at a job near its peak, while the demand is below what is wanted."""
    headcount = np.zeros((len(wanted), len(peak)), np.int32)
    for period, level in enumerate(smoothed(wanted, per_hour)):
        nearness = _BASE_ODDS + np.cos((period / per_hour - peak) * np.pi / 12)
        for _ in range(int(level) - int(headcount[period].sum())):
            odds = nearness / (1.0 + headcount[period]) ** _EVENNESS
            length = rng.integers(per_hour, _LONGEST_BATCH * per_hour + 1)
            job = rng.choice(len(peak), p=odds / odds.sum())
            headcount[period : period + length, job] += 1
    return headcount


def _rules(areas: dict[str, Area], shifts: _Shifts, workers: list[str], timeline: Timeline, per_hour: int) -> Rules:
    """Stints of an hour or more, rotation off the hardest jobs, a walk between halls, and a window for each lunch."""
    period = HOUR / per_hour
    jobs = {
        name: JobRules(
            shortest=HOUR,
            longest=2 * HOUR if area.rotates else None,
            rest=HOUR if area.rotates else None,
            location=area.hall,
            priority=area.priority,
        )
        for name, area in areas.items()
    }

    halls = dict.fromkeys(area.hall for area in areas.values())
    walk = period * np.ceil(10 * MINUTE / period).item()
    travel = [
        Way(origin=origin, destination=destination, length=walk) for origin, destination in combinations(halls, 2)
    ]

    leeway = period * (_LUNCH_LEEWAY // period)
    middles = timeline.times[(shifts.start + shifts.end) // 2][shifts.has_lunch].tolist()
    lunches = [
        Break(
            worker=workers[worker],
            length=period * _half_an_hour(per_hour),
            earliest=middle - leeway,
            latest=middle + leeway,
        )
        for worker, middle in zip(shifts.worker[shifts.has_lunch], middles, strict=True)
    ]
    return Rules(jobs=jobs, travel=tuple(travel), breaks=tuple(lunches))
