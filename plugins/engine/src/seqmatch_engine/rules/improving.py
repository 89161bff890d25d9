"""Improving the plan in hand: windows of it are annealed anew, side by side."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.choosing import Dial
from seqmatch_engine.rules.climates import Climate
from seqmatch_engine.rules.cooling import Cooler
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.framing import Framer
from seqmatch_engine.rules.problem import Frame
from seqmatch_engine.rules.records import Lifelines
from seqmatch_engine.rules.reinforcing import Recipe, adopt, prepare
from seqmatch_engine.rules.windows import Window


@dataclass(frozen=True)
class Improving:
    """The tuned numbers of the windows. Work is counted in arcs × sweeps."""

    widths: tuple[float, ...] = (0.4, 0.7, 1.2, 2.2)
    """Of a window, in typical shifts."""
    sweeps: tuple[int, ...] = (25, 60, 150)
    noises: tuple[float, ...] = (0.06, 0.5, 2.0)
    """The widths of the random costs, in heats. A little breaks ties; much leads a small roster to other plans."""
    settling: int = 6
    """The sweeps that fit the prices to a window, before it is reinforced."""
    loyalty: float = 0.15
    """The replicas' rewards for keeping to the plan in hand range from 0 to this, in heats, at the usual heat."""
    loyalty_a_rung: float = 0.07
    """A hotter run is blind to small costs, so it needs more."""
    most_arcs: int = 1_500_000
    """A larger window takes only some of the shifts."""
    window_sweeps: int = 20
    """What building a window and decoding it take, in sweeps."""
    call_work: int = 200_000
    """What a window of no size takes."""
    shyness: float = 0.75
    """While nothing is known, each rung away from the usual heat gets this share of the work of the one before."""


IMPROVING = Improving()


@dataclass(frozen=True)
class _Trial:
    frame: Frame
    climate: Climate
    sweeps: int
    noise: float
    options: dict[Dial, int]


class Improver:
    """Starts windows, takes in their results, and learns which heats, widths and lengths of run pay."""

    def __init__(self, best: Best, climates: list[Climate], seed: int, stop: Callable[[], bool]) -> None:
        self._best = best
        self._stop = stop
        self._rng = np.random.default_rng(seed)
        self._framer = Framer(best.problem, self._rng)
        self._climates = [climate for climate in climates if climate.rung < max(climate.ladder.top, 3)]
        self._climate = Dial([IMPROVING.shyness ** abs(climate.rung) for climate in self._climates], self._rng)
        self._width = Dial([1.0] * len(IMPROVING.widths), self._rng)
        self._sweeps = Dial([1.0] * len(IMPROVING.sweeps), self._rng)
        self._noise = Dial([1.0] * len(IMPROVING.noises), self._rng)
        self.windows = 0
        self.gains = 0
        """How many of the windows have improved the plan."""

    def refresh(self, better: Climate) -> None:
        """Use these prices from now on, if they are for one of the climates."""
        for index, climate in enumerate(self._climates):
            if (climate.ladder, climate.rung) == (better.ladder, better.rung):
                self._climates[index] = better

    def start(self, crew: Crew) -> None:
        trial = self._next_trial()
        work = self._framer.arcs(trial.frame) * (IMPROVING.window_sweeps + trial.sweeps) + IMPROVING.call_work
        origin = self._best.plan.copy()
        rng = np.random.default_rng(self._rng.integers(2**63))
        crew.start(partial(self._anneal, trial, origin, rng), work, partial(self._receive, trial, origin, work))

    def _next_trial(self) -> _Trial:
        climate = self._climate.choose([1.0] * len(self._climates))
        width = self._width.choose(list(IMPROVING.widths))
        sweeps = self._sweeps.choose([IMPROVING.window_sweeps + sweeps for sweeps in IMPROVING.sweeps])
        noise = self._noise.choose([1.0] * len(IMPROVING.noises))
        return _Trial(
            frame=self._framer.next(IMPROVING.widths[width], IMPROVING.most_arcs),
            climate=self._climates[climate],
            sweeps=IMPROVING.sweeps[sweeps],
            noise=IMPROVING.noises[noise],
            options={self._climate: climate, self._width: width, self._sweeps: sweeps, self._noise: noise},
        )

    def _anneal(self, trial: _Trial, origin: Lifelines, rng: np.random.Generator) -> Window | None:
        if self._stop():
            return None
        climate = trial.climate
        recipe = Recipe(
            shortage_cost=climate.ladder.shortage_cost,
            heat=climate.heat,
            change=self._best.scales.change,
            sweeps=trial.sweeps,
            noise=trial.noise,
        )
        window = Window(self._best.problem, origin, trial.frame)
        problem = window.problem
        cooler = Cooler(problem, recipe.shortage_cost, climate.price[window.cells], self._stop)
        cooler.cool(recipe.heat, IMPROVING.settling)

        relaxation = prepare(problem, problem.frame(range(problem.periods)), cooler.price, recipe, rng)
        loyalty = IMPROVING.loyalty + IMPROVING.loyalty_a_rung * max(climate.rung, 0)
        relaxation.favour(window.plan.held, np.linspace(0, loyalty, recipe.replicas))
        relaxation.sweep(recipe.sweeps, self._stop)
        wishes = relaxation.wishes()
        adopt(window.problem, wishes, recipe.heat, self._best.shortage_cost, window.plan, self._stop)
        return window

    def _receive(self, trial: _Trial, origin: Lifelines, work: float, window: Window | None) -> None:
        if window is None:
            return
        gain = self._best.take(window, origin)
        self.windows += 1
        self.gains += gain > 0
        for dial, option in trial.options.items():
            dial.learn(option, math.log1p(gain / self._best.scales.change), work)
