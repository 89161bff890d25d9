"""Instances for a format to write and read back, and what must come back of them."""

from collections.abc import Iterator

import numpy as np

from seqmatch._generators import generate
from seqmatch._public.instance import Instance
from seqmatch.testing._samples import samples

_ROSTERS = 9


def format_samples() -> Iterator[Instance]:
    for instance, _, _ in samples(_ROSTERS):
        yield instance
    for seed in range(2):
        yield generate("thesis", seed=seed, workers=4, periods=3)

    yield Instance.from_roster(
        skills=[("Ann", "Sort"), ("Bob", "Sort")],
        demand=[("Sort", "2027-03-08 22:00", "2027-03-09 06:00")],
    )
    yield Instance.from_edges(
        [("a", "007", "x y", 2), ("a", "7", "x y", 2), ("b", None, None, None), ("c", "7", "7", 1)]
    )


def facts_of(instance: Instance) -> dict[str, object]:
    """All that bears on a plan, by name, so that order does not count."""
    workers = instance.workers
    jobs = instance.jobs
    timeline = instance.timeline

    skill_costs = dict(zip(map(tuple, instance.skills.tolist()), instance.skill_costs.tolist(), strict=True))
    spans = {(workers[w], jobs[j], start, end, skill_costs[w, j]) for w, j, start, end in instance.spans.tolist()}
    demand = {(t, jobs[j], int(instance.headcount[t, j])) for t, j in np.argwhere(instance.headcount).tolist()}
    return {
        "periods": (timeline.kind, timeline.labels, timeline.times.tolist()),
        "spans": spans,
        "demand": demand,
        "pins": {(workers[w], jobs[j], start, end) for w, j, start, end in instance.pins.tolist()},
        "worker costs": _other_than_one(workers, instance.worker_costs.tolist()),
        "job costs": _other_than_one(jobs, instance.job_costs.tolist()),
        "weights": instance.weights.tolist(),
        "minimum": instance.minimum.tolist(),
    }


def _other_than_one(names: tuple[str, ...], costs: list[float]) -> dict[str, float]:
    return {name: cost for name, cost in zip(names, costs, strict=True) if cost != 1}
