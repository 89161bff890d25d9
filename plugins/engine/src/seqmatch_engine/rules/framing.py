"""Where the next window lies."""

import math

import numpy as np

from seqmatch_engine.rules.problem import Frame, Problem, indices

_GOLDEN = (math.sqrt(5) - 1) / 2
_JITTER = 1.25
"""A window's length varies by up to this factor."""


class Framer:
    """Spreads windows evenly over the work. Each lies far from the last few, which may still be running."""

    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self._problem = problem
        self._rng = rng
        self._arcs_before = np.append(0, np.cumsum(problem.work_by_period(indices(problem.shifts))))
        self._position = rng.random()

    def next(self, width: float, most_arcs: float) -> Frame:
        """A frame about `width` typical shifts long."""
        periods = self._problem.periods
        length = max(round(width * self._problem.typical_shift * _JITTER ** self._rng.uniform(-1, 1)), 2)
        self._position = (self._position + _GOLDEN) % 1
        middle = int(np.searchsorted(self._arcs_before, self._position * self._arcs_before[-1], "right")) - 1
        start = int(np.clip(middle - length // 2, 0, max(periods - length, 0)))
        return self._frame(range(start, min(start + length, periods)), most_arcs)

    def arcs(self, frame: Frame) -> float:
        """About how many arcs the frame holds."""
        return float(self._problem.work_by_period(frame.shifts)[frame.periods.start : frame.periods.stop].sum())

    def _frame(self, periods: range, most_arcs: float) -> Frame:
        """The shifts in these periods, or a random share of them if they have too many arcs."""
        shifts = self._problem.frame(periods).shifts
        arcs = self._arcs_before[periods.stop] - self._arcs_before[periods.start]
        share = most_arcs / arcs
        if share < 1:
            shifts = np.sort(self._rng.choice(shifts, math.ceil(share * len(shifts)), replace=False))
        return Frame(shifts=shifts, periods=periods)
