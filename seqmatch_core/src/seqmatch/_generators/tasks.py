"""Whole tasks and a cost for each person, around a hidden plan that needs no more people than tasks run at once."""

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.rules import WHOLE, JobRules, Rules
from seqmatch._model.timeline import Timeline
from seqmatch._public.instance import Instance

_DAY = 1440
_NEEDED = 0.8
"""The share of the workers that the hidden plan needs, unless that is given."""
_TASKS_A_WORKER = 8


def tasks(
    rng: np.random.Generator,
    workers: int = 50,
    jobs: int | None = None,
    needed: int | None = None,
    skills: float | None = None,
    fill: float = 0.9,
    deviation: float = 0.45,
) -> Instance:
    """The days of the `needed` workers are cut into the jobs. Then everyone learns others, up to about `skills`.

    The jobs take the share `fill` of those days, so their count sets their mean length. A length differs from the mean
    by up to the share `deviation`. By default a worker has a third of the skills. The kind follows the instances of
    Krishnamoorthy, Ernst and Baatar (2012).
    """
    needed = needed or max(int(_NEEDED * workers), 1)
    jobs = jobs or _TASKS_A_WORKER * needed
    skills = min(skills or jobs / 3, jobs)
    _check_options(workers, jobs, needed, fill, deviation)
    check_grid(min(2 * jobs, _DAY), workers, jobs)
    check_spans(int(workers * skills))

    hidden_owner = rng.permutation(np.arange(jobs) % needed)
    start = np.zeros(jobs, np.int64)
    end = np.zeros(jobs, np.int64)
    for worker in range(needed):
        own = np.flatnonzero(hidden_owner == worker)
        start[own], end[own] = _day(rng, len(own), fill, deviation)

    other_skill = max(skills / jobs - 1 / workers, 0) / max(1 - 1 / workers, 1 / 2)
    able = rng.random((workers, jobs)) < other_skill
    able[rng.permutation(workers)[hidden_owner], np.arange(jobs)] = True

    times = np.unique([start, end])
    period_start = times[:-1, None]
    worker_names = [f"w{worker}" for worker in range(workers)]
    job_names = [f"task{job}" for job in range(jobs)]
    rules = Rules(jobs=dict.fromkeys(job_names, JobRules(shortest=WHOLE)), call_costs=dict.fromkeys(worker_names, 1.0))
    return Instance(
        worker_names,
        job_names,
        Timeline("number", times.astype(float)),
        (start <= period_start) & (period_start < end),
        skills=np.argwhere(able),
        rules=rules,
        notes=[f"The best plan covers every task with {needed} people."],
    )


def _day(rng: np.random.Generator, count: int, fill: float, deviation: float) -> tuple[Ints, Ints]:
    """The starts and ends of one worker's tasks. One of them runs at noon, so the peak is the count of such days."""
    noon = _DAY // 2
    while True:
        sizes = 1 + deviation * rng.triangular(-1, 0, 1, count)
        lengths = 1 + (sizes / sizes.sum() * max(fill * _DAY - count, 0)).astype(np.int64)
        gaps = (rng.dirichlet(np.ones(count + 1)) * (_DAY - lengths.sum())).astype(np.int64)
        end = np.cumsum(gaps[:-1] + lengths)
        start = end - lengths
        if ((start <= noon) & (noon < end)).any():
            return start, end


def _check_options(workers: int, jobs: int, needed: int, fill: float, deviation: float) -> None:
    if not needed <= min(workers, jobs):
        raise InputError(f"needed is {needed}, but cannot be more than the {workers} workers or the {jobs} jobs.")
    if not 0.1 <= fill <= 1:
        raise InputError(f"fill is {fill}, but must be from 0.1 to 1.")
    if deviation > 1:
        raise InputError(f"deviation is {deviation}, but must be from 0 to 1 for tasks.")
    if jobs > needed * _DAY // 4:
        raise InputError(f"{jobs} jobs do not fit the days of {needed} workers. Ask for fewer jobs.")
