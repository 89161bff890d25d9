"""Fits a schedule into the time that is left."""

import math
import time
from collections.abc import Callable

from seqmatch_engine.anneal.kernels.messages import StepRule
from seqmatch_engine.anneal.relaxation import Feedback, Relaxation
from seqmatch_engine.arrays import Doubles

MOST_UPDATES_A_LEVEL = 100_000_000
"""The most message updates of a thread between two pauses of a schedule: about a third of a second."""
_USABLE_TIME = 0.97
_LEVELS_A_DECODING = 4
"""Decoding a plan and handing it in take about as long as building this many levels."""
_BUILDING_SHARE = 0.25
"""Building levels gets at most this share of a reinforcement's time."""
_FEWEST_LEVELS = 3
_FEWEST_SWEEPS = 2
_LEAST_TIMED = 1_000_000
"""Fewer message updates than this are over too soon to be timed."""
_LAST_LEVEL_SIZE = 0.25
"""Feedback thins the later levels, down to about this share of the edges."""


class TimeBudget:
    """Builds and sweeps the levels of a relaxation, times them, and grants fewer than wanted if time would run out.

    Until then the clock decides nothing, so a search that ends before its time limit repeats itself exactly.
    """

    def __init__(self, relaxation: Relaxation, time_left: Callable[[], float] = lambda: math.inf) -> None:
        self.relaxation = relaxation
        self.time_left = time_left
        self.update_seconds = 0.0
        """Of one message update; 0 until it has been measured."""
        self.level_seconds = 0.0
        """Of building one level."""

    @property
    def sweeps_left(self) -> float:
        """How many sweeps over all edges the time allows."""
        return self._updates_left(levels=0) / (2 * self.relaxation.chains.edges)

    def levels(self, wanted: int) -> int:
        """How many levels a reinforcement may have."""
        if not self.update_seconds:
            return wanted
        affordable = _BUILDING_SHARE * self._seconds_left(levels=0) / self.level_seconds - 1
        return int(min(wanted, max(affordable, _FEWEST_LEVELS)))

    def affordable(self, heats: list[float], sweeps: int, time_share: float) -> list[float]:
        """As many of these heats as fit into that share of the time: evenly spread, and always with the last."""
        if not self.update_seconds or not heats:
            return heats
        seconds_each = self.level_seconds + 2 * sweeps * self.relaxation.level.size * self.update_seconds
        fitting = max(time_share * self._seconds_left(levels=0) / seconds_each, 1)
        stride = max(math.ceil(len(heats) / fitting), 1)
        return heats[::-stride][::-1]

    def build_level(self, heat: float, cost: Doubles, reward: float = 0.0) -> float:
        """As `Relaxation.build_level`."""
        began = time.perf_counter()
        bound = self.relaxation.build_level(heat, cost, reward)
        self.level_seconds = _blend(self.level_seconds, time.perf_counter() - began)
        return bound

    def sweep(self, wanted: int, rule: StepRule, feedback: Feedback | None = None, *, levels_left: int) -> None:
        """As `Relaxation.sweep`, within this level's share of the time. `levels_left` counts this one."""
        relaxation = self.relaxation
        size = relaxation.level.size
        updates = self._updates_left(levels=levels_left - 1) / levels_left
        if feedback is not None and levels_left > 2:  # the levels to come are smaller, so this one may take more
            last_size = min(_LAST_LEVEL_SIZE * relaxation.chains.edges, size)
            updates *= 2 * size / (size + last_size)
        updates = min(updates, MOST_UPDATES_A_LEVEL * relaxation.team.size)
        times = int(max(min(wanted, updates / (2 * size)), _FEWEST_SWEEPS))

        began = time.perf_counter()
        relaxation.sweep(times, rule, feedback)
        if (done := 2 * times * size) > _LEAST_TIMED:
            self.update_seconds = _blend(self.update_seconds, (time.perf_counter() - began) / done)

    def _seconds_left(self, levels: int) -> float:
        """The seconds for sweeping, once those for building this many levels and for decoding are set aside."""
        return _USABLE_TIME * self.time_left() - (levels + _LEVELS_A_DECODING) * self.level_seconds

    def _updates_left(self, levels: int) -> float:
        return self._seconds_left(levels) / self.update_seconds if self.update_seconds else math.inf


def _blend(before: float, measured: float) -> float:
    return (before + measured) / 2 if before else measured
