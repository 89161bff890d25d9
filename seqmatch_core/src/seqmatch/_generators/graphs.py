"""The random graphs of the thesis (5.3.12)."""

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.limits import check_grid, check_spans
from seqmatch._model.timeline import Timeline
from seqmatch._public.instance import Instance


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
    skills = skills or max(0.3 * jobs, min(jobs, 2))
    if churn > 1:
        raise InputError(f"churn is {churn}, but must be a share from 0 to 1.")
    check_grid(periods, workers, jobs)
    check_spans(int(periods * workers * min(skills, jobs)))
    spans = []
    for worker in range(workers):
        able = np.empty(0, int)
        for t in range(periods):
            if churn == 1 or not t:
                count = int(np.clip(round(rng.normal(skills, skills / 4 if deviation is None else deviation)), 1, jobs))
            kept, drawn = able[rng.random(len(able)) >= churn], rng.choice(jobs, count, replace=False)
            able = np.array(list(dict.fromkeys([*kept.tolist(), *drawn.tolist()]))[:count])
            spans.append(np.column_stack([np.full(count, worker), able, np.full(count, t), np.full(count, t + 1)]))
    rows = np.concatenate(spans)
    headcount = np.zeros((periods, jobs), bool)
    headcount[rows[:, 2], rows[:, 1]] = True
    timeline = Timeline.of_graphs(tuple(map(str, range(periods))))
    return Instance([f"w{i}" for i in range(workers)], [f"j{j}" for j in range(jobs)], timeline, headcount, spans=rows)
