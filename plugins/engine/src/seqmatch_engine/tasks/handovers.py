"""The search for owners of all tasks, so that none changes hands."""

from collections.abc import Callable

import numpy as np

from seqmatch_engine.arrays import Longs
from seqmatch_engine.tasks.beliefs import believed_owners
from seqmatch_engine.tasks.ejection import EjectionSearch
from seqmatch_engine.tasks.tasks import Tasks


def all_owners(
    tasks: Tasks, workers: int, owner: Longs, rng: np.random.Generator, effort: int, finished: Callable[[], bool]
) -> Longs | None:
    """Complete `owner` by ejection chains. They fail on sparse skills and full days: then start from beliefs."""
    no_costs = np.zeros(workers)
    completed = EjectionSearch(tasks, no_costs, owner, rng, effort).complete(finished)
    if completed is not None or finished():
        return completed
    believed = believed_owners(tasks, workers, rng, effort, finished)
    return EjectionSearch(tasks, no_costs, believed, rng, effort).complete(finished)


def precompile() -> None:
    """Call each kernel once, for `loading.load`."""
    zero = np.zeros(1, np.int64)
    toy = Tasks(job=zero, start=zero, end=zero + 1, first=np.arange(2), able=zero)
    rng = np.random.default_rng(0)
    owner = believed_owners(toy, workers=1, rng=rng, effort=1, finished=lambda: False)
    EjectionSearch(toy, np.zeros(1), owner, rng, effort=1).complete(finished=lambda: False)
