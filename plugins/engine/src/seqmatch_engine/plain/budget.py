"""Fits a run into the time that is left."""

import math
from collections.abc import Callable
from dataclasses import dataclass

MOST_WORK_A_LEVEL = 50_000_000
"""The most edges × iterations of a thread between two chances to stop: about a third of a second."""
_USABLE_TIME = 0.97
_LEVELS_A_DECODING = 4
"""Decoding a plan and handing it in take about as long as building this many levels."""
_BUILDING_SHARE = 0.25
"""Building levels gets at most this share of a reinforcement's time."""
_FEWEST_LEVELS = 3
_LEAST_TIMED = 500_000
"""Less work than this is over too soon to be timed."""


@dataclass
class TimeBudget:
    """Learns how long the work takes, and grants less than is wanted if time would run out.

    Until then the clock decides nothing, so a search that ends before its time limit repeats itself exactly.
    """

    time_left: Callable[[], float] = lambda: math.inf
    work_seconds: float = 0.0
    """Of one edge in one iteration; 0 until it has been measured."""
    level_seconds: float = 0.0
    """Of building one level."""

    def note(self, building_seconds: float, iterating_seconds: float, work: int) -> None:
        self.level_seconds = _blend(self.level_seconds, building_seconds)
        if work > _LEAST_TIMED:
            self.work_seconds = _blend(self.work_seconds, iterating_seconds / work)

    def work_left(self, levels: int = 0) -> float:
        """The edges × iterations that fit, beside building this many levels and decoding."""
        return self._seconds_left(levels) / self.work_seconds if self.work_seconds else math.inf

    def levels(self, wanted: int) -> int:
        """How many levels a reinforcement may have."""
        if not self.work_seconds:
            return wanted
        affordable = _BUILDING_SHARE * self._seconds_left(levels=0) / self.level_seconds - 1
        return int(min(wanted, max(affordable, _FEWEST_LEVELS)))

    def affordable(self, temperatures: list[float], work_each: int, time_share: float) -> list[float]:
        """As many of these as fit into that share of the time: evenly spread, and always with the last."""
        if not self.work_seconds or not temperatures:
            return temperatures
        fitting = max(
            time_share * self._seconds_left(levels=0) / (self.level_seconds + work_each * self.work_seconds), 1
        )
        stride = max(math.ceil(len(temperatures) / fitting), 1)
        return temperatures[::-stride][::-1]

    def _seconds_left(self, levels: int) -> float:
        return _USABLE_TIME * self.time_left() - (levels + _LEVELS_A_DECODING) * self.level_seconds


def _blend(before: float, measured: float) -> float:
    return (before + measured) / 2 if before else measured
