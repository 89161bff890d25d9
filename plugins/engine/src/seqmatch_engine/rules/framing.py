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

    def typical_arcs(self, width: float) -> float:
        """How many arcs a frame of this width mostly has, with all its shifts."""
        by_period = np.diff(self._arcs_before)
        length = min(width * self._problem.typical_shift, self._problem.periods)
        return float(length * np.average(by_period, weights=by_period))

    def next_middle(self) -> int:
        self._position = (self._position + _GOLDEN) % 1
        return int(np.searchsorted(self._arcs_before, self._position * self._arcs_before[-1], "right")) - 1

    def around(self, middle: int, width: float, most_arcs: float) -> Frame:
        """A frame about `width` typical shifts long. With too many arcs, a random share of its shifts take part."""
        problem = self._problem
        length = max(round(width * problem.typical_shift * _JITTER ** self._rng.uniform(-1, 1)), 2)
        start = int(np.clip(middle - length // 2, 0, max(problem.periods - length, 0)))
        frame = problem.frame(range(start, min(start + length, problem.periods)))

        arcs = self._arcs_before[frame.periods.stop] - self._arcs_before[start]
        if arcs <= most_arcs:
            return frame
        shifts = self._rng.choice(frame.shifts, math.ceil(len(frame.shifts) * most_arcs / arcs), replace=False)
        return Frame(shifts=np.sort(shifts), periods=frame.periods)

    def arcs(self, frame: Frame) -> float:
        """About how many arcs the frame holds."""
        return float(self._problem.work_by_period(frame.shifts)[frame.periods.start : frame.periods.stop].sum())
