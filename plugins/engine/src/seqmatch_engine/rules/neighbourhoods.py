"""What to try next: which window, at which temperature, for how long."""

import math
from typing import NamedTuple

import numpy as np

from seqmatch_engine.annealing.bandit import Bandit
from seqmatch_engine.parameters.rules import Windows
from seqmatch_engine.rules.problem import Frame, Problem, indices
from seqmatch_engine.rules.temperatures import Schedule, WarmStart

_GOLDEN = (math.sqrt(5) - 1) / 2
"""Steps of this share of all work put each window far from the last few, which may still be running."""
_JITTER = 1.25
"""A window's length varies by up to this factor."""
_OVERHEAD = 20
"""What building a window and rounding it take, in iterations."""
_CALL_WORK = 200_000
"""What a window of no size takes, in arcs × iterations."""


class Neighbourhood(NamedTuple):
    """One run on one window."""

    frame: Frame
    start: WarmStart
    iterations: int
    noise: float
    work: float
    """An estimate, in arcs × iterations."""
    arms: dict[Bandit, int]
    """The settings that get the credit."""


class Neighbourhoods:
    """Draws them, and learns which settings pay. Windows around the given boundaries come first."""

    def __init__(
        self, problem: Problem, starts: list[WarmStart], boundaries: list[int], settings: Windows, seed: int
    ) -> None:
        self._problem = problem
        self._settings = settings
        self._rng = np.random.default_rng(seed)
        self._boundaries = list(boundaries) if settings.mend_boundaries else []
        self._starts = [start for start in starts if start.step < start.schedule.top]

        by_period = problem.work_by_period(indices(problem.shifts))
        self._arcs_before = np.append(0, np.cumsum(by_period))
        self._position = self._rng.random()
        longest = settings.most_arcs / np.average(by_period, weights=by_period)
        fitting = [width for width in settings.widths if min(width * problem.typical_shift, problem.periods) <= longest]
        self._widths = fitting or [settings.widths[0]]

        priors = [settings.prior_ratio ** abs(start.step) for start in self._starts]
        priors = [
            p if s.step > 0 else max(p, settings.least_cold_prior) for p, s in zip(priors, self._starts, strict=True)
        ]
        self._start, self._width, self._iterations, self._noise = (
            Bandit(prior, settings.exploration, self._rng)
            for prior in (priors, [1] * len(self._widths), [1] * len(settings.iterations), [1] * len(settings.noises))
        )

    def start_for(self, schedule: Schedule) -> WarmStart | None:
        """The one that has the usual temperature, if this schedule steers."""
        return next((start for start in self._starts if (start.schedule, start.step) == (schedule, 0)), None)

    def refresh(self, better: WarmStart) -> None:
        """Use these prices from now on, if they are for one of the starts."""
        for index, start in enumerate(self._starts):
            if (start.schedule, start.step) == (better.schedule, better.step):
                self._starts[index] = better

    def next(self, most_work: float, *, stuck: bool) -> Neighbourhood:
        """One that would take more work is made shorter and narrower, as far as the settings allow.

        For a plan that is `stuck`, all temperatures are equally likely: high ones seldom pay, but leave local optima.
        """
        settings = self._settings
        if self._boundaries:
            middle = self._boundaries.pop(0)
            start = min(range(len(self._starts)), key=lambda index: abs(self._starts[index].step))
            width = min(1, len(self._widths) - 1)
            length = noise = 0
        else:
            self._position = (self._position + _GOLDEN) % 1
            middle = int(np.searchsorted(self._arcs_before, self._position * self._arcs_before[-1], "right")) - 1
            start = int(self._rng.integers(len(self._starts))) if stuck else self._start.choose()
            width = self._width.choose(self._widths)
            length = self._iterations.choose([_OVERHEAD + iterations for iterations in settings.iterations])
            noise = self._noise.choose()

        while True:
            frame, arcs = self._around(middle, self._widths[width])
            work = arcs * (_OVERHEAD + settings.iterations[length]) + _CALL_WORK
            if work <= most_work or width == length == 0:
                break
            if length >= width:
                length -= 1
            else:
                width -= 1
        arms = {self._start: start, self._width: width, self._iterations: length, self._noise: noise}
        return Neighbourhood(
            frame, self._starts[start], settings.iterations[length], settings.noises[noise], work, arms
        )

    def learn(self, neighbourhood: Neighbourhood, changes_gained: float) -> None:
        """The reward grows slowly with the gain, lest one lucky window decide everything."""
        for bandit, arm in neighbourhood.arms.items():
            bandit.learn(arm, math.log1p(changes_gained), neighbourhood.work)

    def _around(self, middle: int, width: float) -> tuple[Frame, float]:
        """A frame about `width` typical shifts long, and its arcs. With too many, only some of its shifts take part."""
        problem = self._problem
        length = max(round(width * problem.typical_shift * _JITTER ** self._rng.uniform(-1, 1)), 2)
        start = int(np.clip(middle - length // 2, 0, max(problem.periods - length, 0)))
        frame = problem.frame(range(start, min(start + length, problem.periods)))

        arcs = float(self._arcs_before[frame.periods.stop] - self._arcs_before[start])
        most_arcs = self._settings.most_arcs
        if arcs <= most_arcs:
            return frame, arcs
        shifts = self._rng.choice(frame.shifts, math.ceil(len(frame.shifts) * most_arcs / arcs), replace=False)
        return Frame(shifts=np.sort(shifts), periods=frame.periods), most_arcs
