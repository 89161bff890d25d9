"""Learning which settings pay on the instance at hand."""

from collections.abc import Sequence

import numpy as np

_DISCOUNT = 0.99
"""What a pull counts for, against the next one."""
_PRIOR_REWARD = 2.0
"""Every arm counts as if it had also earned this much, at the average rate."""
_LEAST_REWARD = 0.02
"""With less in all, nothing is known."""


class Bandit:
    """Its arms get the work in proportion to their recent reward for a unit of work."""

    def __init__(self, prior: Sequence[float], exploration: float, rng: np.random.Generator) -> None:
        """`prior` is how the work is shared while nothing is known. The share `exploration` of it always is."""
        self._prior = np.array(prior) / sum(prior)
        self._exploration = exploration
        self._rng = rng
        self._reward = np.zeros(len(prior))
        self._work = np.zeros(len(prior))

    def choose(self, work: Sequence[float] | float = 1.0) -> int:
        """Draw an arm. `work` is what each takes, in any unit."""
        shares = self._prior
        if self._reward.sum() > _LEAST_REWARD:
            average = self._reward.sum() / self._work.sum()
            rate = self._prior * (self._reward + _PRIOR_REWARD) / (self._work + _PRIOR_REWARD / average)
            shares = self._exploration * shares + (1 - self._exploration) * rate / rate.sum()

        chances = shares / np.array(work)
        return int(self._rng.choice(len(chances), p=chances / chances.sum()))

    def learn(self, arm: int, reward: float, work: float) -> None:
        self._reward *= _DISCOUNT
        self._work *= _DISCOUNT
        self._reward[arm] += reward
        self._work[arm] += work
