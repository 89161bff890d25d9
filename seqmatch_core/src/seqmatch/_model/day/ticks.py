"""Times and lengths as whole numbers, so that the checker and the state graphs compare them exactly and alike."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._model.divisors import common_divisor
from seqmatch._model.intervals import Ints
from seqmatch._model.rules import WHOLE, Rules
from seqmatch._model.timeline import Timeline

FOREVER = 2**58
"""More ticks than any timeline has, yet sums of a few still fit 64 bits."""
_MOST_TICKS = 1e12
"""In a timeline whose times have no common grid."""


def stated_lengths(rules: Rules) -> Iterator[float]:
    """Every length and time in the rules at which a stint may have to end."""
    for job in rules.jobs.values():
        yield from (length for length in (job.shortest, job.longest, job.rest, job.most) if length and length != WHOLE)
    for way in rules.travel:
        yield way.length
    for named in rules.breaks:
        yield from (named.length, named.earliest, named.latest)
    for policy in rules.policies:
        yield from (policy.length, policy.earliest, policy.latest)
    for limit in rules.limits:
        yield from (length for length in (limit.longest, limit.pause, limit.most) if length)
    yield from (point.length for point in rules.stint_costs if point.length)


class Ticks:
    """A tick divides every time of a timeline and every length of its rules. Times count from the timeline's start."""

    def __init__(self, timeline: Timeline, rules: Rules) -> None:
        values = np.r_[timeline.times, list(stated_lengths(rules))]
        self._origin = float(timeline.times[0])
        self._per_unit = 1.0
        if (values % 1).any():
            finest = _MOST_TICKS / (timeline.times[-1] - self._origin)
            divisor = common_divisor(values)
            self._per_unit = float(min(divisor.denominator, finest) if divisor else finest)
        self.boundaries = self.of_time(timeline.times)

    def of_length(self, length: ArrayLike) -> Ints:
        ticks = np.rint(np.asarray(length, float) * self._per_unit)
        return ticks.clip(-FOREVER, FOREVER).astype(np.int64)

    def of_time(self, time: ArrayLike) -> Ints:
        return self.of_length(np.asarray(time, float) - self._origin)

    def length(self, ticks: int) -> float:
        return int(ticks) / self._per_unit

    def time(self, ticks: int) -> float:
        return (round(self._origin * self._per_unit, 3) + int(ticks)) / self._per_unit
