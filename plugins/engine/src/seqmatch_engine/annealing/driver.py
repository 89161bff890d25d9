"""The main loop: a primal search for plans and a dual one for bounds take turns on the threads.

Both hand out *tasks*, with an estimate of their work in edges or arcs × iterations. Results are received in the order
in which they would come if each estimate were right. So a search that the clock does not end repeats itself exactly.
"""

import heapq
import itertools
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple, Protocol

from seqmatch.plugin import Search

Report = Callable[[], bool]
"""Hands in what a task has found, in the driver's thread. Returns whether that was progress."""


class Task(NamedTuple):
    run: Callable[[], Report]
    """Called in a thread of the pool. It must read nothing that another task's report may change."""
    work: float


class Primal(Protocol):
    def next_task(self) -> Task: ...


class Dual(Protocol):
    def next_task(self, all_work: float, stalled: bool) -> Task | None:
        """None if it is not its turn, after so much work of both searches."""


class _Running(NamedTuple):
    due: float
    number: int
    future: Future[Report]


def drive(search: Search, threads: int, primal: Primal, dual: Dual | None, patience: float) -> None:
    """Go on until the search is finished, or has done `patience` work and twice its age without progress."""
    most_running = threads + (threads > 1)  # one waits in store, as estimates are often wrong
    free_at = [0.0] * threads
    running: list[_Running] = []
    numbers = itertools.count()
    work = progress_at = 0.0

    def next_task() -> Task | None:
        stalled = work - progress_at >= max(patience, 2 * progress_at)
        if dual and (task := dual.next_task(work, stalled)):
            return task
        return None if stalled else primal.next_task()

    with ThreadPoolExecutor(threads) as executor:
        while True:
            while len(running) < most_running and not search.finished and (task := next_task()):
                due = heapq.heappop(free_at) + task.work
                heapq.heappush(free_at, due)
                heapq.heappush(running, _Running(due, next(numbers), executor.submit(task.run)))
                work += task.work
            if not running or (search.finished and search.time_left):  # after a proof, the rest depends on timing
                return
            report = heapq.heappop(running).future.result()
            if report():
                progress_at = work
