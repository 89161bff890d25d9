"""The first cooling and the reinforcements of one presolved instance, on several threads."""

import math
import queue
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise

import numpy as np

from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.arrays import Index
from seqmatch_engine.parameters.plain import PlainParameters, RunSettings
from seqmatch_engine.plain.budget import MOST_WORK_A_LEVEL, TimeBudget
from seqmatch_engine.plain.chains import Chains
from seqmatch_engine.plain.decoder import Decoder
from seqmatch_engine.plain.relaxation import ChainRelaxation
from seqmatch_engine.plain.scales import ChangeCosts

_FIRST_COOLING_SHARE = 0.3
"""Of the time. It skips temperatures rather than take more."""
_LEVELS_A_ROOT = 0.8
"""A reinforcement of n iterations has 2 + this × √n levels. Building one costs about six iterations."""
_REWARD_CURVE = 0.8
"""The reward grows as the run's progress to this power."""
_HARMLESS_SHARE = 0.001
"""So many of the prices may diverge without harm, and always the next count."""
_HARMLESS_COUNT = 10
_REHEATING = 0.15
"""With k times as many, the temperature rises by k times this share of itself, but at most by the next."""
_MOST_REHEATING = 0.6


class Annealer:
    """Each run borrows a relaxation with its decoder. No result depends on which one it gets."""

    def __init__(
        self,
        chains: Chains,
        parameters: PlainParameters,
        pool: ThreadPool,
        budget: TimeBudget,
        stop: Callable[[], bool],
    ) -> None:
        self.chains = chains
        self.parameters = parameters
        self.scales = ChangeCosts.of(chains)
        self.warm_price = np.zeros(chains.cells)
        """Those that the first cooling has ended with."""
        self._pool = pool
        self._budget = budget
        self._stop = stop
        self._free: queue.SimpleQueue[Decoder] = queue.SimpleQueue()

    @property
    def iterations_left(self) -> float:
        return self._budget.work_left() / self.chains.edges

    @contextmanager
    def borrowed(self) -> Iterator[tuple[ChainRelaxation, Decoder]]:
        try:
            decoder = self._free.get_nowait()
        except queue.Empty:
            decoder = Decoder(ChainRelaxation(self.chains, self._pool, self._budget))
        decoder.relaxation.price = self.warm_price
        decoder.relaxation.mean_marginal[:] = 0
        yield decoder.relaxation, decoder
        self._free.put(decoder)

    def temperatures(self, hot: float, cold: float) -> list[float]:
        """A geometric series with both ends."""
        between = int(abs(math.log(cold / hot, self.parameters.ratio)))
        series: list[float] = np.geomspace(hot, cold, between + 2).tolist()
        return series

    def cool_first(self) -> float:
        """Find the warm prices. Returns a bound."""
        parameters = self.parameters
        iterations = parameters.first_iterations
        left = self.temperatures(parameters.hottest * self.scales.largest, parameters.warm * self.scales.typical)
        with self.borrowed() as (relaxation, _):
            path = relaxation.price_path(self.warm_price)
            while left and not self._stop() and self.iterations_left > iterations:
                relaxation.cool(path, left[0], iterations, parameters.step, len(left))
                left = self._budget.affordable(left[1:], iterations * relaxation.level.size, _FIRST_COOLING_SHARE)
            self.warm_price = path.price
            return max(relaxation.bound(path.price), relaxation.bound(path.limit()))

    def reinforce(self, settings: RunSettings, iterations: int, rng: np.random.Generator) -> Index | None:
        """Reward each edge for its own marginal, more and more, and decode. None if it is stopped.

        Under the costs less the last rewards, the workers' cheapest lifelines nearly fit together. So one matching a
        period makes a good plan of them.
        """
        chains = self.chains
        first_temperature = base_temperature = self.scales.typical * settings.first_temperature
        last_reward = first_temperature * settings.reward
        cost = chains.cost + settings.noise * first_temperature * rng.standard_normal(chains.edges, np.float32)

        # The first level has no reward, so that the marginals settle. Each later one goes on from the reward before.
        for_stopping = iterations * chains.edges / (2 * self._pool.threads * MOST_WORK_A_LEVEL)
        levels = self._budget.levels(int(max(2 + _LEVELS_A_ROOT * math.sqrt(iterations), for_stopping)))
        rewards = last_reward * np.linspace(0, 1, levels + 1) ** _REWARD_CURVE
        with self.borrowed() as (relaxation, decoder):
            for done, own in enumerate(pairwise([0.0, *rewards.tolist()])):
                if self._stop():
                    return None
                temperature = base_temperature * settings.temperature_ratio ** (done / levels)
                relaxation.solve(temperature, cost, iterations // levels, settings.step, own, levels + 1 - done)
                hottest = self.parameters.restarts.most_reheating * first_temperature
                base_temperature = min(base_temperature * _reheating(relaxation), hottest)
                if self.iterations_left <= 0:  # decode what there is, or the whole run is lost
                    break
            return decoder.decode(cost - last_reward * relaxation.mean_marginal)


def _reheating(relaxation: ChainRelaxation) -> float:
    """By how much to raise the temperature after a level: 1, unless too many prices diverged in it.

    When it is too cold, the workers in an overfull cell have no other edge left to go to. The cell's price then rises
    without end, and upsets those of its neighbours. A higher temperature brings the other edges back.
    """
    excess = relaxation.diverging / max(_HARMLESS_SHARE * relaxation.chains.cells, _HARMLESS_COUNT)
    return 1.0 if excess <= 1 else 1 + min(_REHEATING * excess, _MOST_REHEATING)
