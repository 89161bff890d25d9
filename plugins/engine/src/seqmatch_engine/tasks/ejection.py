"""Owners for whole tasks by ejection chains. It is the method for days with slack, and for dense skills."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.tasks.kernels.ejection import Staff, eject
from seqmatch_engine.tasks.kernels.holdings import END, holdings_of
from seqmatch_engine.tasks.tasks import NOBODY, Tasks, able_bits


@dataclass(frozen=True)
class Ejections:
    """The tuned numbers of the chains."""

    steps_a_task: int = 10
    """For each unit of effort."""
    fewest_steps: int = 5000
    steps_at_once: int = 2000
    """Between two looks at the clock."""
    first_penalty: float = 10.0
    """Of a task of mean length. A long one is harder to place, so it starts with more."""


EJECTIONS = Ejections()


class EjectionSearch:
    """A search from the given owners. Its penalties last from one `complete` to the next."""

    def __init__(self, tasks: Tasks, call: Doubles, owner: Longs, rng: np.random.Generator, effort: int) -> None:
        """`call` is each worker's cost of holding any task, in rising order."""
        self._tasks = tasks
        self._rng = rng
        self._steps_left = effort * max(EJECTIONS.steps_a_task * len(owner), EJECTIONS.fewest_steps)
        self._holdings = holdings_of(owner, len(call))
        self._waiting = np.zeros(len(owner), np.int64)
        self._dropped_by = np.full(len(owner), NOBODY)

        length = tasks.end - tasks.start
        self._penalty = EJECTIONS.first_penalty * length / length.mean()

        able = able_bits(tasks, len(call))
        self._staff = Staff(call=call, able=able, uncalled=np.zeros_like(able[0]), burden=np.zeros(len(call)))

    @property
    def spent(self) -> float:
        """On the calls of the present owners."""
        return float(self._staff.call[self._holdings.head != END].sum())

    def complete(self, finished: Callable[[], bool], budget: float = math.inf) -> Longs | None:
        """An owner for every task, with calls within the budget; or None, once the steps have run out."""
        while self._steps_left > 0 and not finished():
            steps = eject(
                tasks=self._tasks,
                staff=self._staff,
                holdings=self._holdings,
                penalty=self._penalty,
                waiting=self._waiting,
                dropped_by=self._dropped_by,
                budget=budget,
                random=self._rng.integers(2**62, size=EJECTIONS.steps_at_once),
            )
            if steps >= 0:
                self._steps_left -= steps
                return self._holdings.owner.copy()
            self._steps_left -= EJECTIONS.steps_at_once
        return None
