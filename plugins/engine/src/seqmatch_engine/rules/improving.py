"""Improving the plan in hand: windows of it are annealed anew, side by side."""

import itertools
import time
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.climates import Climate
from seqmatch_engine.rules.cooling import Cooler
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.records import Lifelines
from seqmatch_engine.rules.reinforcing import Recipe, adopt, prepare
from seqmatch_engine.rules.trials import Trial, Trials
from seqmatch_engine.rules.windows import Window


@dataclass(frozen=True)
class Improving:
    """The tuned numbers of a window's run."""

    settling: int = 6
    """The sweeps that fit the prices to a window, before it is reinforced."""
    loyalty: float = 0.15
    """The replicas' rewards for keeping to the plan in hand range from 0 to this, in heats, at the usual heat."""
    loyalty_a_rung: float = 0.07
    """A hotter run is blind to small costs, so it needs more."""
    time_share: float = 0.2
    """Of the time that is left, one window should take at most this share."""
    stale_windows: int = 40
    """A plan that this many windows in a row have not improved may be stuck in a local optimum."""
    challenger_patience: int = 20
    """A challenger starts afresh after this many windows in a row without a gain."""
    first_speed: float = 2e8
    """The arcs × sweeps that a thread does in a second, until that has been measured."""


IMPROVING = Improving()


@dataclass(frozen=True)
class _Outcome:
    window: Window
    seconds: float


@dataclass
class _Contender:
    """A plan that gets windows."""

    best: Best
    idle_windows: int = 0
    """Since its last gain."""

    @property
    def stuck(self) -> bool:
        return self.idle_windows >= IMPROVING.stale_windows


class Improver:
    """Starts windows, and takes in their results."""

    def __init__(self, best: Best, climates: list[Climate], seams: list[int], search: Search) -> None:
        self._best = best
        self._search = search
        self._rng = np.random.default_rng(search.seed)
        self._work = 0.0
        self._seconds = 0.0
        self._leader = _Contender(best)
        self._challenger: _Contender | None = None
        """While the leader is stuck, every second window goes to this one, which has started afresh."""
        self._turns = itertools.cycle(["challenger", "leader"])
        self.trials = Trials(best.problem, climates, seams, self._rng)
        self.windows = 0
        self.gains = 0
        """How many of the windows have improved the plan."""

    def start(self, crew: Crew) -> None:
        speed = self._work / self._seconds if self._seconds else IMPROVING.first_speed
        target = self._next_target()
        trial = self.trials.next(IMPROVING.time_share * speed * self._search.time_left, stuck=target.stuck)
        origin = target.best.plan.copy()
        rng = np.random.default_rng(self._rng.integers(2**63))
        receive = partial(self._receive, trial, target, origin)
        crew.start(partial(self._anneal, trial, origin, rng), trial.work, receive)

    def _next_target(self) -> _Contender:
        if next(self._turns) == "leader" or not self._leader.stuck:
            return self._leader
        if self._challenger is None or self._challenger.idle_windows >= IMPROVING.challenger_patience:
            self._challenger = _Contender(self._best.afresh())
        return self._challenger

    def _stop(self) -> bool:
        return self._search.finished

    def _anneal(self, trial: Trial, origin: Lifelines, rng: np.random.Generator) -> _Outcome | None:
        if self._stop():
            return None
        began = time.perf_counter()
        climate = trial.climate
        recipe = Recipe(
            shortage_cost=climate.ladder.shortage_cost,
            heat=climate.heat,
            change=climate.ladder.change,
            sweeps=trial.sweeps,
            noise=trial.noise,
        )
        window = Window(self._best.problem, origin, trial.frame)
        problem = window.problem

        cooler = Cooler(problem, recipe.shortage_cost, climate.price[window.cells], self._stop)
        cooler.cool(recipe.heat, IMPROVING.settling)
        if self._stop():
            return None

        relaxation = prepare(problem, problem.frame(range(problem.periods)), cooler.price, recipe, rng)
        loyalty = IMPROVING.loyalty + IMPROVING.loyalty_a_rung * max(climate.rung, 0)
        relaxation.favour(window.plan.held, np.linspace(0, loyalty, recipe.replicas))
        relaxation.sweep(recipe.sweeps, self._stop)

        adopt(problem, relaxation.wishes(), recipe.heat, self._best.shortage_cost, window.plan, self._stop)
        return _Outcome(window=window, seconds=time.perf_counter() - began)

    def _receive(self, trial: Trial, target: _Contender, origin: Lifelines, outcome: _Outcome | None) -> None:
        if outcome is None:
            return
        gain = target.best.take(outcome.window, origin)
        target.idle_windows = 0 if gain else target.idle_windows + 1
        if target is self._leader:
            self.trials.learn(trial, gain / self._best.scales.change)
        else:
            gain = self._best.take_from(target.best)
            if gain:
                self._leader.idle_windows = 0
        self.windows += 1
        self.gains += gain > 0
        self._work += trial.work
        self._seconds += outcome.seconds
