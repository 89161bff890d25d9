"""The schedules of heat and feedback: cooling for bounds, and reinforcement for plans.

Both are generators that pause after every level, so that a caller can pace and stop them. All heats are in units of
a typical reward for staying, which makes them independent of the scale of the costs.
"""

import math
import time
from collections.abc import Callable, Generator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seqmatch_engine.chains import Chains, Doubles, Index
from seqmatch_engine.kernels.soft import Pace
from seqmatch_engine.relaxation import Relaxation

_COOLING = Pace(damping=0.4, momentum=0.7, stiffness=0.3)
_REINFORCING = Pace(damping=0.9, momentum=0.3, stiffness=0.06, learning=0.35)
_RATIO = 0.68
"""Of each heat to the one before."""
_LONGEST_LEVEL = 100_000_000
"""Message updates between two pauses: about a third of a second."""


@dataclass(frozen=True)
class Scales:
    """The sizes of an instance's costs."""

    largest: float
    typical: float
    small: float

    @classmethod
    def of(cls, chains: Chains) -> "Scales":
        way, dearest = chains.forward, float(chains.cost.max())
        rewards = (way.arrive * (way.link < len(way.link)))[:: len(way.link) // 50_000 + 1]
        rewards = 2 * rewards[rewards > 0] if rewards.any() else np.array([dearest or 1.0])
        small, typical = np.quantile(rewards, [0.02, 0.5]).tolist()
        return cls(max(2 * float(way.arrive.max()), dearest / 2, typical), typical, small)


def ladder(hot: float, cold: float) -> list[float]:
    heats: list[float] = np.geomspace(hot, cold, 2 + int(abs(math.log(cold / hot, _RATIO)))).tolist()
    return heats


class Hurry:
    """Shortens the remaining levels of a schedule when the time would run out before its end."""

    def __init__(self, time_left: Callable[[], float]) -> None:
        self.time_left = time_left
        self.per_work = 0.0
        """Seconds, as measured."""

    def sweeps(self, relaxation: Relaxation, wanted: int, levels_left: int) -> int:
        wanted = min(wanted, _LONGEST_LEVEL * relaxation.team // (2 * relaxation.slots) + 1)
        if not self.per_work:
            return wanted
        work = 0.95 * self.time_left() / self.per_work - 70 * relaxation.edges
        return int(max(min((work / levels_left - 12 * relaxation.edges) / (2 * relaxation.slots), wanted), 2))

    def timed(self, relaxation: Relaxation, sweep: Callable[[], None]) -> None:
        began, work = time.perf_counter(), relaxation.work
        sweep()
        if relaxation.work - work > 1_000_000:
            measured = (time.perf_counter() - began) / (relaxation.work - work)
            self.per_work = (self.per_work + measured) / 2 if self.per_work else measured


def cool(relaxation: Relaxation, heats: list[float], sweeps: int, hurry: Hurry) -> Generator[float, None, Doubles]:
    """Follow the smoothed optimum down the heats. Yields a bound for each; returns the prices extrapolated to heat 0.

    Near the optimum the prices are linear in the heat, so each level starts on the line through the two before it.
    """
    slope = np.zeros(len(relaxation.price))
    for index, heat in enumerate(heats):
        before, fall = relaxation.price, heats[max(index - 1, 0)] - heat
        relaxation.price = relaxation.legal(before + 0.9 * fall * slope)
        bound = relaxation.begin(heat, relaxation.chains.cost)
        times = hurry.sweeps(relaxation, sweeps, len(heats) - index)
        hurry.timed(relaxation, lambda: relaxation.sweep(times, _COOLING))  # noqa: B023 (called at once)
        if fall:
            slope = (relaxation.price - before) / fall
        yield bound
    return relaxation.price + heats[-1] * slope


def reinforce(
    relaxation: Relaxation, heat: float, sweeps: int, rng: np.random.Generator, hurry: Hurry
) -> Generator[None, None, Index]:
    """Reward each edge for its own share, more and more, until the shares are 0 or 1. Noise breaks the ties."""
    noise = rng.standard_normal(relaxation.edges, np.float32)
    cost, pull = relaxation.chains.cost + NOISE * heat * noise, RATIO * heat
    count = int(max(3 + math.sqrt(sweeps) / 2, sweeps * relaxation.edges / _LONGEST_LEVEL / relaxation.team))
    for index, (low, high) in enumerate(pairwise([0.0, *(pull * np.linspace(0, 1, count + 1) ** PW).tolist()])):
        relaxation.begin(heat, cost, low)
        times = hurry.sweeps(relaxation, sweeps // count, count + 1 - index)
        hurry.timed(relaxation, lambda: relaxation.sweep(times, _REINFORCING, low, high))  # noqa: B023 (called at once)
        yield
    return relaxation.decode(cost - pull * relaxation.habit)


NOISE, RATIO, PW = 0.02, 4, 1.2
