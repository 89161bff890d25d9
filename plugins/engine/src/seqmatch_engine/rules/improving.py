"""The primal search under rules, a large neighbourhood search: windows of the incumbent are annealed anew."""

import time
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.annealing.driver import Report, Task
from seqmatch_engine.parameters.rules import RuleParameters
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.neighbourhoods import Neighbourhood, Neighbourhoods
from seqmatch_engine.rules.records import Lifelines
from seqmatch_engine.rules.relaxation import Run
from seqmatch_engine.rules.rounding import adopt, swap_pieces
from seqmatch_engine.rules.temperatures import WarmStart, relaxation_of
from seqmatch_engine.rules.windows import Window

_FIRST_SPEED = 2e8
"""The arcs × iterations that a thread does in a second, until that has been measured."""
_WORK_AN_OFFER = 3000
"""A better plan is handed in once this much work has been done for each of its rows."""


@dataclass
class _Target:
    """A plan that gets windows: the incumbent, or a restart."""

    incumbent: Incumbent
    failures: int = 0
    """The windows since its last gain."""


class Improver:
    def __init__(
        self,
        incumbent: Incumbent,
        starts: list[WarmStart],
        boundaries: list[int],
        parameters: RuleParameters,
        search: Search,
    ) -> None:
        self.neighbourhoods = Neighbourhoods(incumbent.problem, starts, boundaries, parameters.windows, search.seed)
        self._incumbent = incumbent
        self._parameters = parameters
        self._search = search
        self._main = _Target(incumbent)
        self._restart: _Target | None = None
        self._rng = np.random.default_rng(search.seed)
        self._work = self._offered_at = self._seconds = 0.0
        search.stats["windows"] = 0

    def next_task(self) -> Task:
        speed = self._work / self._seconds if self._seconds else _FIRST_SPEED
        settings = self._parameters.windows
        target = self._next_target()
        most_work = settings.time_share * speed * self._search.time_left
        neighbourhood = self.neighbourhoods.next(most_work, stuck=target.failures >= settings.restart_after)
        run = partial(self._anneal, neighbourhood, target, target.incumbent.plan.copy(), int(self._rng.integers(2**30)))
        return Task(run=run, work=neighbourhood.work)

    def _next_target(self) -> _Target:
        settings = self._parameters.windows
        if self._main.failures < settings.restart_after or self._rng.random() > settings.restart_share:
            return self._main
        if self._restart is None or self._restart.failures >= settings.restart_patience:
            self._restart = _Target(self._incumbent.restarted())
        return self._restart

    def _anneal(self, neighbourhood: Neighbourhood, target: _Target, origin: Lifelines, seed: int) -> Report:
        if self._search.finished:
            return lambda: False
        began = time.perf_counter()
        settings = self._parameters.windows
        start = neighbourhood.start
        shortage_cost = self._incumbent.shortage_cost
        window = Window(self._incumbent.problem, origin, neighbourhood.frame)
        problem = window.problem
        relaxation = relaxation_of(self._incumbent.problem, start.schedule, self._parameters, self._search)
        relaxation = replace(relaxation, problem=problem)

        path = relaxation.price_path(start.price[window.prices])
        relaxation.cool(path, start.temperature, settings.settling)
        if self._search.finished:
            return lambda: False

        run = Run(start.temperature, start.schedule.change, neighbourhood.iterations, neighbourhood.noise, seed)
        bias = settings.incumbent_bias + settings.bias_growth * max(start.step, 0)
        marginals = relaxation.reinforce(range(problem.periods), path.price, run, (window.plan.held, bias))
        adopt(problem, marginals, run.temperature, shortage_cost, window.plan, relaxation.stop)
        if problem.tallies:
            tries = int(settings.swaps * neighbourhood.work)
            temperature = settings.swap_temperature * run.temperature
            swap_pieces(problem, window.plan, shortage_cost, temperature, tries, seed, relaxation.stop)
        return partial(self._receive, neighbourhood, target, window, origin, time.perf_counter() - began)

    def _receive(
        self, neighbourhood: Neighbourhood, target: _Target, window: Window, origin: Lifelines, seconds: float
    ) -> bool:
        incumbent = self._incumbent
        gain = target.incumbent.take(window, origin)
        target.failures = 0 if gain else target.failures + 1
        if target is self._main:
            self.neighbourhoods.learn(neighbourhood, gain / incumbent.scales.change)
        elif gain := incumbent.take_from(target.incumbent.plan.copy()):
            self._main.failures = 0

        self._search.stats["windows"] += 1
        self._work += neighbourhood.work
        self._seconds += seconds
        if self._work - self._offered_at >= _WORK_AN_OFFER * len(origin.held) and incumbent.offer():
            self._offered_at = self._work
        return gain > 0
