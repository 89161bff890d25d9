"""Tasks with fixed times, around a hidden plan in which no task changes hands."""

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.timeline import Timeline
from seqmatch._public.instance import Instance

_BUSY = 0.9
"""The share of the day that the hidden plan fills."""


def planted(
    rng: np.random.Generator,
    workers: int = 50,
    jobs: int | None = None,
    periods: int = 1440,
    skills: float | None = None,
) -> Instance:
    """Each worker's day is cut into tasks; then each learns others at random, up to `skills` (default: a fifth)."""
    jobs = jobs or 6 * workers
    skills = skills or jobs / 5
    if jobs > workers * periods // 4:
        raise InputError(f"{jobs} jobs do not fit {workers} workers and {periods} periods. Ask for fewer jobs.")
    check_grid(periods, workers, jobs)
    check_spans(int(workers * min(skills, jobs)))
    owner, ends = rng.permutation(np.arange(jobs) % workers), np.zeros((jobs, 2), int)
    for worker in range(min(workers, jobs)):
        own = np.flatnonzero(owner == worker)
        spare = periods - len(own)
        lengths = 1 + (rng.dirichlet(np.full(len(own), 5.0)) * _BUSY * spare).astype(int)
        gaps = (rng.dirichlet(np.ones(len(own) + 1)) * (1 - _BUSY) * spare).astype(int)[:-1]
        ends[own] = np.cumsum(gaps + lengths)[:, None] - np.c_[lengths, 0 * lengths]
    others = [rng.choice(jobs, int(min(skills, jobs)), replace=False) for _ in range(workers)]
    pairs = [
        np.c_[owner, np.arange(jobs)],
        np.c_[np.repeat(np.arange(workers), len(others[0])), np.concatenate(others)],
    ]
    times = np.unique(ends)
    return Instance(
        [f"w{i}" for i in range(workers)],
        [f"task{j}" for j in range(jobs)],
        Timeline("number", times),
        (ends[:, 0] <= times[:-1, None]) & (times[:-1, None] < ends[:, 1]),
        skills=np.concatenate(pairs),
        notes=[f"The best plan has {jobs} stints: no task changes hands."],
    )
