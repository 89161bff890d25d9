"""The primal search without rules: independent reinforcements. Their plans share too little to be merged."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.annealing.driver import Report, Task
from seqmatch_engine.arrays import Index
from seqmatch_engine.plain.annealer import Annealer

OVERHEAD = 25_000
"""What a level costs in Python alone, in edges × iterations."""
_MOST_TIGHTNESS = 1.2
_LEAST_STEP = 0.2
"""As a share of the largest."""
_RANDOM_RANGE = 6.0
"""A random length is up to this many times shorter than the limit."""
_LEAST_NOISE_POWER = 0.55
"""A random run's factor on the noise is at least the largest one to this power."""
_SHORT_RUN = 200
"""If there is time for fewer iterations, a first run is the only one. It must then learn at the next rate."""
_SHORT_LEARNING_RATE = 0.8
_LAST_RUN_STRETCH = 1.2
"""A run's iterations grow cheaper, so the last one plans this many times as many as would fit."""


@dataclass
class _Pair:
    """Two restarts that differ only in their tightness."""

    centre: float
    step: float
    iterations: int
    noise_factor: float
    values: dict[int, float] = field(default_factory=dict)
    """By the sign of the step."""


class Restarter:
    def __init__(
        self, annealer: Annealer, search: Search, runs_at_once: int, tightness: float, offer: Callable[[Index], bool]
    ) -> None:
        self._annealer = annealer
        self._settings = settings = annealer.parameters.restarts
        self._search = search
        self._runs_at_once = runs_at_once
        self._tightness = tightness
        self._offer = offer
        self._rng = np.random.default_rng(search.seed)
        limit = annealer.chains.edges // settings.edges_an_iteration
        self._limit = min(max(limit, settings.lowest_limit), settings.highest_limit)
        self._started = 0
        self._length = settings.first
        self._pair = self._next_pair()

    def next_task(self) -> Task:
        pair = self._pair
        is_first = self._started < self._runs_at_once
        sign = 1 if self._started % 2 else -1
        self._started += 1
        if sign > 0:
            self._pair = self._next_pair()
        work = pair.iterations * self._annealer.chains.edges + pair.iterations**0.5 * OVERHEAD
        return Task(run=partial(self._run, pair, sign, is_first, *self._rng.spawn(1)), work=work)

    def _next_pair(self) -> _Pair:
        settings = self._settings
        rng = self._rng
        step = settings.tightness_step * rng.uniform(_LEAST_STEP, 1)
        if self._started and self._started % (2 * self._runs_at_once) == 0:
            self._length = settings.growth * min(self._length, self._limit)
        if self._length <= self._limit:
            return _Pair(self._tightness, step, self._length, noise_factor=1.0)

        most_noise = min(max(settings.noisy_edges / self._annealer.chains.edges, 1), settings.most_noise)
        iterations = int(self._limit / _RANDOM_RANGE ** rng.random())
        return _Pair(self._tightness, step, iterations, most_noise ** rng.uniform(_LEAST_NOISE_POWER, 1))

    def _run(self, pair: _Pair, sign: int, is_first: bool, rng: np.random.Generator) -> Report:
        left = self._annealer.iterations_left
        if left < (_SHORT_RUN if is_first else min(self._settings.last_run_lengths * pair.iterations, self._limit)):
            settings = self._settings.settings(pair.centre)
            settings = replace(settings, learning_rate=_SHORT_LEARNING_RATE) if is_first else settings
            iterations = int(_LAST_RUN_STRETCH * max(left, 0))
        else:
            settings = self._settings.settings(pair.centre + sign * pair.step)
            settings = replace(settings, noise=pair.noise_factor * settings.noise)
            iterations = pair.iterations
        return partial(self._receive, pair, sign, self._annealer.reinforce(settings, iterations, rng))

    def _receive(self, pair: _Pair, sign: int, choice: Index | None) -> bool:
        if choice is None:
            return False
        self._search.stats["restarts"] += 1
        pair.values[sign] = self._annealer.chains.value(choice)
        if -sign in pair.values and pair.values[1] != pair.values[-1]:
            step = pair.step if pair.values[1] < pair.values[-1] else -pair.step
            self._tightness = min(max(self._tightness + step, 0.0), _MOST_TIGHTNESS)
        return self._offer(choice)
