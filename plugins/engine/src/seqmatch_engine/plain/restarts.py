"""The primal search without rules: independent reinforcements. Their plans share too little to be merged."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.annealing.driver import Report, Task
from seqmatch_engine.arrays import Index
from seqmatch_engine.parameters.plain import RunSettings
from seqmatch_engine.plain.annealer import Annealer

OVERHEAD = 25_000
"""What a level costs in Python alone, in edges × iterations."""
_TIGHTNESS_RANGE = 0.25
"""A random run is up to this much looser or tighter."""
_RANDOM_RANGE = 6.0
"""A random length is up to this many times shorter than the limit."""
_LEAST_NOISE_POWER = 0.55
"""A random run's factor on the noise is at least the largest one to this power."""
_SHORT_RUN = 200
"""If there is time for fewer iterations, a first run is the only one. It must then learn at the next rate."""
_SHORT_LEARNING_RATE = 0.8
_LAST_RUN_STRETCH = 1.2
"""A run's iterations grow cheaper, so the last one plans this many times as many as would fit."""


class Restarter:
    def __init__(
        self, annealer: Annealer, search: Search, runs_at_once: int, tightness: float, offer: Callable[[Index], bool]
    ) -> None:
        self._annealer = annealer
        self._restarts = restarts = annealer.parameters.restarts
        self._search = search
        self._runs_at_once = runs_at_once
        self._tightness = tightness
        self._offer = offer
        self._rng = np.random.default_rng(search.seed)
        limit = annealer.chains.edges // restarts.edges_an_iteration
        self._limit = min(max(limit, restarts.lowest_limit), restarts.highest_limit)
        self._started = 0
        self._length = restarts.first

    def next_task(self) -> Task:
        restarts = self._restarts
        edges = self._annealer.chains.edges
        settings = restarts.settings(self._tightness)
        iterations = self._length
        if iterations > self._limit:
            iterations = int(self._limit / _RANDOM_RANGE ** self._rng.random())
            most_noise = min(max(restarts.noisy_edges / edges, 1), restarts.most_noise)
            settings = restarts.settings(self._tightness + self._rng.uniform(-1, 1) * _TIGHTNESS_RANGE)
            settings = replace(settings, noise=settings.noise * most_noise ** self._rng.uniform(_LEAST_NOISE_POWER, 1))

        run = partial(self._run, settings, iterations, self._started < self._runs_at_once, *self._rng.spawn(1))
        self._started += 1
        if self._started % (2 * self._runs_at_once) == 0:
            self._length = restarts.growth * min(self._length, self._limit)
        return Task(run=run, work=iterations * edges + iterations**0.5 * OVERHEAD)

    def _run(self, settings: RunSettings, iterations: int, is_first: bool, rng: np.random.Generator) -> Report:
        left = self._annealer.iterations_left
        if left < (_SHORT_RUN if is_first else min(self._restarts.last_run_lengths * iterations, self._limit)):
            settings = replace(settings, learning_rate=_SHORT_LEARNING_RATE) if is_first else settings
            iterations = int(_LAST_RUN_STRETCH * max(left, 0))
        return partial(self._receive, self._annealer.reinforce(settings, iterations, rng))

    def _receive(self, choice: Index | None) -> bool:
        self._search.stats["restarts"] += choice is not None
        return choice is not None and self._offer(choice)
