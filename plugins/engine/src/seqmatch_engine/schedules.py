"""The schedules of heat and feedback: cooling for bounds, and reinforcement for plans.

Both are generators that pause after every level, so that a caller can pace and stop them. All heats are in units of
a typical reward for staying, which makes them independent of the scale of the costs.
"""

import math
import time
from collections.abc import Callable, Generator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from seqmatch_engine.chains import Chains, Doubles, Index
from seqmatch_engine.kernels.soft import Pace
from seqmatch_engine.relaxation import Relaxation

COOLING = Pace(damping=0.4, momentum=0.7, stiffness=0.3)
_RATIO = 0.68
"""Of each heat to the one before."""
_LONGEST_LEVEL = 100_000_000
"""Message updates between two pauses: about a third of a second."""
_LEVELS_A_DECODING = 6
"""Decoding a plan and handing it in take about as long as building this many levels."""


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
    """Shortens a schedule when the time would run out before its end. Until then the clock decides nothing."""

    def __init__(self, time_left: Callable[[], float]) -> None:
        self.time_left = time_left
        self.per_update = self.per_level = 0.0
        """The seconds of a message update and of building a level, or 0 until they have been measured."""

    def _spare(self, levels: int) -> float:
        """The seconds for sweeping, once those for building this many levels and for decoding are set aside."""
        return 0.97 * self.time_left() - (levels + _LEVELS_A_DECODING) * self.per_level

    def sweeps_left(self, relaxation: Relaxation) -> float:
        """How many sweeps over all edges the time allows."""
        return self._spare(0) / (2 * relaxation.edges * self.per_update) if self.per_update else math.inf

    def levels(self, wanted: int) -> int:
        return int(min(wanted, max(self._spare(0) / (2 * self.per_level) - 1, 3))) if self.per_update else wanted

    def begin(self, relaxation: Relaxation, heat: float, cost: Doubles, pull: float = 0.0) -> float:
        began = time.perf_counter()
        bound = relaxation.begin(heat, cost, pull)
        self.per_level = _blend(self.per_level, time.perf_counter() - began)
        return bound

    def sweep(self, relaxation: Relaxation, wanted: int, levels_left: int, pace: Pace, *pulls: float) -> None:
        share = self._spare(levels_left - 1) / levels_left / self.per_update if self.per_update else math.inf
        if pulls and levels_left > 2:  # feedback thins the later levels, down to about a quarter of the edges
            share *= 2 / (1 + min(relaxation.edges / 4 / relaxation.slots, 1))
        times = int(max(min(wanted, min(share, _LONGEST_LEVEL * relaxation.team) / (2 * relaxation.slots)), 2))
        began = time.perf_counter()
        relaxation.sweep(times, pace, *pulls)
        if (updates := 2 * times * relaxation.slots) > 1_000_000:
            self.per_update = _blend(self.per_update, (time.perf_counter() - began) / updates)


def _blend(before: float, measured: float) -> float:
    return (before + measured) / 2 if before else measured


def cool(relaxation: Relaxation, heats: list[float], sweeps: int, hurry: Hurry) -> Generator[float, None, Doubles]:
    """Follow the smoothed optimum down the heats. Yields a bound for each; returns the prices extrapolated to heat 0.

    Near the optimum the prices are linear in the heat, so each level starts on the line through the two before it.
    """
    slope = np.zeros(len(relaxation.price))
    for index, heat in enumerate(heats):
        before, fall = relaxation.price, heats[max(index - 1, 0)] - heat
        relaxation.price = relaxation.legal(before + 0.9 * fall * slope)
        bound = hurry.begin(relaxation, heat, relaxation.chains.cost)
        hurry.sweep(relaxation, sweeps, len(heats) - index, COOLING)
        if fall:
            slope = (relaxation.price - before) / fall
        if hurry.sweeps_left(relaxation) < 5:  # what time remains belongs to decoding
            break
        yield bound
    return relaxation.price + heat * slope


def finish(schedule: Generator[float, None, Doubles]) -> Doubles:
    """Cool without a pause."""
    while True:
        try:
            next(schedule)
        except StopIteration as done:
            return done.value


class Recipe(NamedTuple):
    """The settings of a reinforcement."""

    heat: float
    chill: float
    """The last heat, as a share of the first."""
    pull: float
    """The reward for a whole share at the end, in first heats."""
    noise: float
    damping: float
    stiffness: float
    caution: float
    learning: float

    @classmethod
    def between(cls, tightness: float, more_noise: float = 1.0) -> "Recipe":
        """0 suits rosters with spare workers, and 1 perfect matchings. Both ends come from an evolution strategy."""
        loose = np.log(cls(0.032, 0.6, 3.0, 0.006, 1.1, 0.12, 1.15, 0.35))
        tight = np.log(cls(0.075, 1.05, 4.5, 0.018, 1.25, 0.07, 0.45, 0.65))
        recipe = cls(*np.exp(loose + tightness * (tight - loose)).tolist())
        return recipe._replace(noise=more_noise * recipe.noise)


def reinforce(
    relaxation: Relaxation, recipe: Recipe, unit: float, sweeps: int, rng: np.random.Generator, hurry: Hurry
) -> Generator[None, None, Index]:
    """Reward each edge for its own share, more and more, until the shares are 0 or 1. Noise breaks the ties.

    Too cold, and an overfull cell has no edge left to send its workers to. Its price runs away, and upsets those of its
    neighbours until the plan is ruined. So the heat rises whenever more than a few prices run away.
    """
    heat, pull = unit * recipe.heat, unit * recipe.heat * recipe.pull
    pace = Pace(recipe.damping, 0.35, recipe.stiffness, recipe.caution, recipe.learning)
    cost = relaxation.chains.cost + recipe.noise * heat * rng.standard_normal(relaxation.edges, np.float32)
    count = int(max(2 + 0.8 * math.sqrt(sweeps), sweeps * relaxation.edges / _LONGEST_LEVEL / relaxation.team))
    count = hurry.levels(count)
    for index, (low, high) in enumerate(pairwise([0.0, *(pull * np.linspace(0, 1, count + 1) ** 0.8).tolist()])):
        hurry.begin(relaxation, heat * recipe.chill ** (index / count), cost, low)
        hurry.sweep(relaxation, sweeps // count, count + 1 - index, pace, low, high)
        if (excess := relaxation.runaways / max(len(relaxation.price) / 1000, 10)) > 1:
            heat = min((1 + 0.15 * min(excess, 4)) * heat, 3 * unit * recipe.heat)
        if hurry.sweeps_left(relaxation) <= 0:  # decode what there is, or the whole run is lost
            break
        yield
    return relaxation.decode(cost - pull * relaxation.habit)
