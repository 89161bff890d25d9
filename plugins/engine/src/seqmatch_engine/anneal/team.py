"""Threads that share each step of one search."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np

from seqmatch_engine.arrays import Index

T = TypeVar("T")


@dataclass(frozen=True)
class Team:
    """The calling thread, and `size` − 1 threads of the pool."""

    size: int = 1
    pool: Executor | None = None

    def run(self, calls: Sequence[Callable[[], T]]) -> list[T]:
        """Make the calls side by side, and return their results."""
        if self.size == 1 or self.pool is None:
            return [call() for call in calls]
        others = [self.pool.submit(call) for call in calls[1:]]
        return [calls[0](), *(other.result() for other in others)]

    def stretches(self, first: Index) -> list[slice]:
        """The periods cut into a stretch for each thread, with about equal counts. `first` is the count before each."""
        periods = len(first) - 1
        if self.size == 1:
            return [slice(0, periods)]
        cuts = np.searchsorted(first, int(first[-1]) * np.arange(1, self.size) / self.size)
        return [slice(start, end) for start, end in pairwise([0, *cuts.tolist(), periods])]
