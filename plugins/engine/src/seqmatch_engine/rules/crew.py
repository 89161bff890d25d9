"""Threads whose results arrive in an order that does not depend on which of them is faster."""

import heapq
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from typing import Any, TypeVar

T = TypeVar("T")


@dataclass(order=True)
class _Task:
    due: float
    number: int
    future: Future[Any] = field(compare=False)
    receive: Callable[[Any], None] = field(compare=False)


class Crew:
    """Runs tasks in a pool. Results are received in the order in which they would come if each estimate were right."""

    def __init__(self, pool: Executor, threads: int) -> None:
        self._pool = pool
        self._free_at = [0.0] * threads
        self._running: list[_Task] = []
        self._started = 0
        self.threads = threads
        self.work = 0.0
        """The sum of the estimates of all tasks that were started."""

    @property
    def busy(self) -> bool:
        return bool(self._running)

    @property
    def full(self) -> bool:
        """Whether every thread has a task. Several threads have one more in store, as estimates are often wrong."""
        return len(self._running) >= self.threads + (self.threads > 1)

    def together(self, tasks: Sequence[Callable[[], T]]) -> list[T]:
        futures = [self._pool.submit(task) for task in tasks]
        return [future.result() for future in futures]

    def start(self, task: Callable[[], T], work: float, receive: Callable[[T], None]) -> None:
        """`receive` gets the result later, in the thread that calls `wait`."""
        due = heapq.heappop(self._free_at) + work
        heapq.heappush(self._free_at, due)
        future = self._pool.submit(task)
        heapq.heappush(self._running, _Task(due=due, number=self._started, future=future, receive=receive))
        self._started += 1
        self.work += work

    def wait(self) -> None:
        """Receive the next result."""
        task = heapq.heappop(self._running)
        task.receive(task.future.result())
