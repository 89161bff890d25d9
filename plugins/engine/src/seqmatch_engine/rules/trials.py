"""What to try next: which window, at which heat, for how long."""

import math
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.rules.choosing import Dial
from seqmatch_engine.rules.climates import Climate
from seqmatch_engine.rules.framing import Framer
from seqmatch_engine.rules.problem import Frame, Problem


@dataclass(frozen=True)
class Options:
    """The settings that are tried, and the shares of the work that they get while nothing is known."""

    widths: tuple[float, ...] = (0.4, 0.7, 1.2, 2.2)
    """Of a window, in typical shifts."""
    sweeps: tuple[int, ...] = (25, 60, 150)
    noises: tuple[float, ...] = (0.06, 0.5, 2.0)
    """The widths of the random costs, in heats. A little breaks ties; much leads a small roster to other plans."""
    noise_odds: tuple[float, ...] = (1.0, 1.0, 0.6)
    odds_a_rung: float = 0.7
    """Each rung away from the usual heat has this share of the odds of the one before."""
    least_cold_odds: float = 0.25
    """But the cold rungs keep these odds, as only they see the changes."""
    seam_width: float = 0.6
    seam_sweeps: int = 30
    most_arcs: int = 2_000_000
    """A larger window takes only some of the shifts."""
    window_sweeps: int = 20
    """What building a window and decoding it take, in sweeps."""
    call_work: int = 200_000
    """What a window of no size takes, in arcs × sweeps."""


OPTIONS = Options()


@dataclass(frozen=True)
class Trial:
    """One run on one window."""

    frame: Frame
    climate: Climate
    sweeps: int
    noise: float
    work: float
    """An estimate, in arcs × sweeps."""
    options: dict[Dial, int]
    """The settings that get the credit."""


class Trials:
    """Draws trials, and learns which settings pay. The seams of the first run come first."""

    def __init__(self, problem: Problem, climates: list[Climate], seams: list[int], rng: np.random.Generator) -> None:
        self._framer = Framer(problem, rng)
        self._seams = list(seams)
        self._climates = [climate for climate in climates if climate.rung < climate.ladder.top]
        self._climate = Dial([_odds(climate.rung) for climate in self._climates], rng)
        fitting = [width for width in OPTIONS.widths if self._framer.typical_arcs(width) <= OPTIONS.most_arcs]
        self._widths = fitting or [OPTIONS.widths[0]]
        self._width = Dial([1.0] * len(self._widths), rng)
        self._sweeps = Dial([1.0] * len(OPTIONS.sweeps), rng)
        self._noise = Dial(list(OPTIONS.noise_odds), rng)

    def refresh(self, better: Climate) -> None:
        """Use these prices from now on, if they are for one of the climates."""
        for index, climate in enumerate(self._climates):
            if (climate.ladder, climate.rung) == (better.ladder, better.rung):
                self._climates[index] = better

    def next(self, most_work: float, *, stuck: bool) -> Trial:
        """A trial that would take more work is made shorter and narrower, as far as the settings allow.

        For a plan that is `stuck`, all heats are equally likely: the hot ones seldom pay, but lead out of local optima.
        """
        if self._seams:
            return self._at_seam(self._seams.pop(0))

        climate = self._climate.choose_evenly() if stuck else self._climate.choose([1.0] * len(self._climates))
        width = self._width.choose(self._widths)
        sweeps = self._sweeps.choose([OPTIONS.window_sweeps + sweeps for sweeps in OPTIONS.sweeps])
        noise = self._noise.choose([1.0] * len(OPTIONS.noises))
        middle = self._framer.next_middle()
        while True:
            frame = self._framer.around(middle, self._widths[width], OPTIONS.most_arcs)
            work = self._work(frame, OPTIONS.sweeps[sweeps])
            if work <= most_work or width == sweeps == 0:
                break
            if sweeps >= width:
                sweeps -= 1
            else:
                width -= 1

        return Trial(
            frame=frame,
            climate=self._climates[climate],
            sweeps=OPTIONS.sweeps[sweeps],
            noise=OPTIONS.noises[noise],
            work=work,
            options={self._climate: climate, self._width: width, self._sweeps: sweeps, self._noise: noise},
        )

    def learn(self, trial: Trial, changes_gained: float) -> None:
        """The reward grows slowly with the gain, lest one lucky trial decide everything."""
        for dial, option in trial.options.items():
            dial.learn(option, math.log1p(changes_gained), trial.work)

    def _at_seam(self, period: int) -> Trial:
        frame = self._framer.around(period, OPTIONS.seam_width, OPTIONS.most_arcs)
        return Trial(
            frame=frame,
            climate=min(self._climates, key=lambda climate: abs(climate.rung)),
            sweeps=OPTIONS.seam_sweeps,
            noise=OPTIONS.noises[0],
            work=self._work(frame, OPTIONS.seam_sweeps),
            options={},
        )

    def _work(self, frame: Frame, sweeps: int) -> float:
        return self._framer.arcs(frame) * (OPTIONS.window_sweeps + sweeps) + OPTIONS.call_work


def _odds(rung: int) -> float:
    odds = OPTIONS.odds_a_rung ** abs(rung)
    return odds if rung > 0 else max(odds, OPTIONS.least_cold_odds)
