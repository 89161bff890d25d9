"""A mail centre's roster: shifts with breaks, skills by area, and demand that follows the flights and lorries."""

from datetime import datetime

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.timeline import EPOCH, Timeline
from seqmatch._public.instance import Instance

_AREAS = {
    # the hour of each area's peak
    "Unloading": 5,
    "Scanning": 7,
    "Customs": 10,
    "Letters": 12,
    "Parcels": 14,
    "Repairs": 15,
    "Bagging": 18,
    "Despatch": 20,
}
_SHIFT_STARTS = {0: 2, 4: 2, 6: 4, 8: 3, 10: 2, 12: 2, 14: 4, 16: 3}
"""How many shifts start at each hour, relatively."""
_MONDAY = (datetime(2027, 1, 4) - EPOCH).total_seconds()
_BUSY = 0.9
"""The demand, as a share of the staff who are there."""


def mail_centre(
    rng: np.random.Generator,
    workers: int = 40,
    jobs: int | None = None,
    days: int = 1,
    minutes: int = 30,
    skills: float | None = None,
) -> Instance:
    """`minutes` is the grid of all times, and `skills` the mean count a worker. Fewer `jobs` take more people each."""
    if 60 % minutes:
        raise InputError(f"minutes is {minutes}, but must divide an hour: 5, 10, 15, 20, 30 or 60, say.")
    jobs = jobs or max(workers // 5, min(workers, 4))
    skills = min(skills or min(max(jobs / 4, 2), 8), jobs)
    per_hour = 60 // minutes
    periods = 24 * per_hour * days
    check_grid(periods, workers, jobs)
    check_spans(int(workers * skills * days * 2))
    area = np.arange(jobs) % len(_AREAS)
    names = [list(_AREAS)[a] + (f" {j // len(_AREAS) + 1}" if jobs > len(_AREAS) else "") for j, a in enumerate(area)]
    present = _shifts(rng, workers, days, per_hour)
    times = np.arange(periods + 1, dtype=np.float64) * 60 * minutes
    return Instance(
        [f"W{i + 1:0{len(str(workers))}}" for i in range(workers)],
        names,
        Timeline("clock", times) if days == 1 else Timeline("date", _MONDAY + times),
        _demand(rng, np.array(list(_AREAS.values()))[area], _BUSY * present.sum(axis=1), per_hour),
        skills=_skills(rng, workers, area, skills),
        present=present,
    )


def _shifts(rng: np.random.Generator, workers: int, days: int, per_hour: int) -> Bools:
    """Everyone keeps their hours all week, with a break on a long shift and two days off in seven."""
    odds = np.array(list(_SHIFT_STARTS.values()))
    start = rng.choice(list(_SHIFT_STARTS), workers, p=odds / odds.sum()) * per_hour
    length = rng.choice([4, 6, 8], workers, p=[0.1, 0.15, 0.75]) * per_hour
    start = np.clip(start + rng.integers(-per_hour, per_hour + 1, workers), 0, 24 * per_hour - length)
    weekend, clock, week = rng.integers(0, 7, workers), np.arange(24 * per_hour)[:, None], []
    for day in range(days):
        pause = start + length // 2 + rng.integers(-per_hour, per_hour + 1, workers)
        resting = (length > 4 * per_hour) & (pause <= clock) & (clock < pause + max(per_hour // 2, 1))
        week.append((start <= clock) & (clock < start + length) & ~resting & (((day - weekend) % 7 >= 2) | (days == 1)))
    return np.concatenate(week)


def _skills(rng: np.random.Generator, workers: int, area: Ints, mean: float) -> Ints:
    """A worker is three times as likely to know a job of their own area."""
    pairs = []
    for worker in range(workers):
        odds = np.where(area == area[worker % len(area)], 3.0, 1.0)
        count = int(np.clip(rng.poisson(mean), min(2, len(area)), len(area)))
        pairs += [(worker, job) for job in rng.choice(len(area), count, replace=False, p=odds / odds.sum())]
    return np.array(pairs)


def _demand(rng: np.random.Generator, peak: Ints, wanted: Floats, per_hour: int) -> Ints:
    """Batches of one to four hours open, each at a job near its peak, while the demand is below what is wanted."""
    headcount, padded = np.zeros((len(wanted), len(peak)), np.int32), np.pad(wanted, per_hour, mode="edge")
    smooth = np.convolve(padded, np.ones(2 * per_hour + 1) / (2 * per_hour + 1), mode="valid")
    for t, level in enumerate(smooth):
        nearness = 1.3 + np.cos((t / per_hour - peak) * np.pi / 12)
        for _ in range(int(level) - int(headcount[t].sum())):
            odds = nearness / (1.0 + headcount[t]) ** 6
            headcount[t : t + rng.integers(per_hour, 4 * per_hour + 1), rng.choice(len(peak), p=odds / odds.sum())] += 1
    return headcount
