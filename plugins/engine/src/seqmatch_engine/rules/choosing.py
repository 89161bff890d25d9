"""Learning which settings pay on the roster at hand."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Learning:
    memory: float = 0.97
    """What a trial counts for, against the next one."""
    trust: float = 1.0
    """Every option starts as if this many of its trials had gone as well as the average."""
    exploring: float = 0.15
    """The share of the work that is spread over all options, whatever they have gained."""


LEARNING = Learning()


class Dial:
    """One setting. Its options get the work in proportion to their recent reward for a unit of work."""

    def __init__(self, odds: list[float]) -> None:
        """`odds` is how the work is shared while nothing is known."""
        self._odds = np.array(odds)
        self._reward = np.zeros(len(odds))
        self._work = np.zeros(len(odds))
        self._owed = np.zeros(len(odds))

    def choose(self, work: list[float]) -> int:
        """The option that is furthest behind its share, given what each would take now."""
        shares = self._odds / self._odds.sum()
        if self._reward.any():
            average = self._reward.sum() / self._work.sum()
            usual_work = LEARNING.trust * np.array(work)
            rate = self._odds * (self._reward + average * usual_work) / (self._work + usual_work)
            shares = LEARNING.exploring * shares + (1 - LEARNING.exploring) * rate / rate.sum()

        option = int(np.argmin((np.array(work) / 2 - self._owed) / shares))
        self._owed += shares * work[option]
        self._owed[option] -= work[option]
        return option

    def learn(self, option: int, reward: float, work: float) -> None:
        self._reward *= LEARNING.memory
        self._work *= LEARNING.memory
        self._reward[option] += reward
        self._work[option] += work
