"""Tasks with fixed times, around a hidden plan in which no task changes hands."""

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.timeline import Timeline
from seqmatch._public.instance import Instance

_BUSY = 0.9
"""The share of the day that the hidden plan fills."""
_TASKS_A_WORKER = 6
_SKILL_SHARE = 0.2
_SHORTEST_MEAN_TASK = 4
"""In periods."""
_EVENNESS = 5.0
"""The higher, the more alike are the lengths of a worker's tasks."""


def planted(
    rng: np.random.Generator,
    workers: int = 50,
    jobs: int | None = None,
    periods: int = 1440,
    skills: float | None = None,
) -> Instance:
    """Each worker's day is cut into tasks; then each learns others at random, up to `skills` (default: a fifth)."""
    jobs = jobs or _TASKS_A_WORKER * workers
    learnt = int(min(skills or jobs * _SKILL_SHARE, jobs))
    if jobs > workers * periods // _SHORTEST_MEAN_TASK:
        raise InputError(f"{jobs} jobs do not fit {workers} workers and {periods} periods. Ask for fewer jobs.")
    check_grid(periods, workers, jobs)
    check_spans(workers * learnt)

    owner = rng.permutation(np.arange(jobs) % workers)
    start = np.zeros(jobs, int)
    end = np.zeros(jobs, int)
    for worker in range(min(workers, jobs)):
        own = np.flatnonzero(owner == worker)
        start[own], end[own] = _one_day(rng, len(own), periods)

    others = np.concatenate([rng.choice(jobs, learnt, replace=False) for _ in range(workers)])
    own_pairs = np.column_stack([owner, np.arange(jobs)])
    other_pairs = np.column_stack([np.repeat(np.arange(workers), learnt), others])
    times = np.union1d(start, end)
    period_starts = times[:-1, None]
    return Instance(
        [f"w{worker}" for worker in range(workers)],
        [f"task{job}" for job in range(jobs)],
        Timeline("number", times.astype(np.float64)),
        (start <= period_starts) & (period_starts < end),
        skills=np.concatenate([own_pairs, other_pairs]),
        notes=[f"The best plan has {jobs} stints: no task changes hands."],
    )


def _one_day(rng: np.random.Generator, tasks: int, periods: int) -> tuple[Ints, Ints]:
    """The starts and ends of one worker's tasks."""
    spare = periods - tasks
    lengths = 1 + (rng.dirichlet(np.full(tasks, _EVENNESS)) * _BUSY * spare).astype(int)
    gaps = (rng.dirichlet(np.ones(tasks + 1)) * (1 - _BUSY) * spare).astype(int)
    end = np.cumsum(gaps[:-1] + lengths)
    return end - lengths, end
