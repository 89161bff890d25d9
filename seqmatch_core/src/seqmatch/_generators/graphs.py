"""The random graphs of the thesis (5.3.12)."""

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.timeline import Timeline
from seqmatch._public.instance import Instance

_SKILL_SHARE = 0.3
_FEWEST_SKILLS = 2
_RELATIVE_DEVIATION = 0.25


def thesis(
    rng: np.random.Generator,
    workers: int = 40,
    jobs: int | None = None,
    periods: int = 3,
    skills: float | None = None,
    deviation: float | None = None,
    churn: float = 1.0,
) -> Instance:
    """In each period a worker can do a normally distributed count of jobs, drawn uniformly without repetition.

    The mean is `skills`, by default 30% of the jobs, and its `deviation` is a quarter of it. With `churn` below 1, a
    period redraws only that share of the edges of the one before.
    """
    jobs = jobs or workers
    skills = skills or max(_SKILL_SHARE * jobs, min(jobs, _FEWEST_SKILLS))
    deviation = skills * _RELATIVE_DEVIATION if deviation is None else deviation
    if churn > 1:
        raise InputError(f"churn is {churn}, but must be a share from 0 to 1.")
    check_grid(periods, workers, jobs)
    check_spans(int(periods * workers * min(skills, jobs)))

    spans = []
    headcount = np.zeros((periods, jobs), bool)
    for worker in range(workers):
        able = np.empty(0, int)
        for period in range(periods):
            if churn == 1 or period == 0:
                count = int(np.clip(round(rng.normal(skills, deviation)), 1, jobs))
            kept = able[rng.random(len(able)) >= churn]
            drawn = rng.choice(jobs, count, replace=False)
            able = np.array(list(dict.fromkeys([*kept.tolist(), *drawn.tolist()]))[:count])
            spans.append(np.column_stack(np.broadcast_arrays(worker, able, period, period + 1)))
            headcount[period, able] = True

    return Instance(
        [f"w{worker}" for worker in range(workers)],
        [f"j{job}" for job in range(jobs)],
        Timeline.of_graphs(tuple(map(str, range(periods)))),
        headcount,
        spans=np.concatenate(spans),
    )
