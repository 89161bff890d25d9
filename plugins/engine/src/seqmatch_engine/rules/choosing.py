"""Learning which settings pay on the roster at hand."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Learning:
    memory: float = 0.99
    """What a trial counts for, against the next one."""
    trust: float = 2.0
    """Every option counts as if it had also earned this much reward, at the average rate."""
    exploring: float = 0.15
    """The share of the work that is spread over all options, whatever they have gained."""


LEARNING = Learning()


class Dial:
    """One setting. Its options get the work in proportion to their recent reward for a unit of work."""

    def __init__(self, odds: list[float], rng: np.random.Generator) -> None:
        """`odds` is how the work is shared while nothing is known."""
        self._odds = np.array(odds)
        self._rng = rng
        self._reward = np.zeros(len(odds))
        self._work = np.zeros(len(odds))

    def choose(self, work: list[float]) -> int:
        """Draw an option. `work` is what each takes, in any unit."""
        shares = self._odds / self._odds.sum()
        if self._reward.sum() > LEARNING.trust / 100:
            average = self._reward.sum() / self._work.sum()
            rate = self._odds * (self._reward + LEARNING.trust) / (self._work + LEARNING.trust / average)
            shares = LEARNING.exploring * shares + (1 - LEARNING.exploring) * rate / rate.sum()

        chances = shares / np.array(work)
        return int(self._rng.choice(len(chances), p=chances / chances.sum()))

    def choose_evenly(self) -> int:
        """Draw an option, whatever its odds and its gains."""
        return int(self._rng.integers(len(self._odds)))

    def learn(self, option: int, reward: float, work: float) -> None:
        self._reward *= LEARNING.memory
        self._work *= LEARNING.memory
        self._reward[option] += reward
        self._work[option] += work
