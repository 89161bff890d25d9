"""Threads that share each step of one run."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class ThreadPool:
    """So many threads of an executor. The calling thread counts as one."""

    threads: int = 1
    executor: Executor | None = None

    def run(self, calls: Sequence[Callable[[], T]]) -> list[T]:
        """Make the calls side by side, and return their results."""
        if self.threads == 1 or self.executor is None:
            return [call() for call in calls]
        own = 1 if len(calls) <= self.threads else 0
        futures = [self.executor.submit(call) for call in calls[own:]]
        return [call() for call in calls[:own]] + [future.result() for future in futures]
