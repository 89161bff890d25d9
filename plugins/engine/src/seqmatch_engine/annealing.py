"""The search of the `anneal` solver: runs of cooling and of reinforcement, on all cores.

Each *runner* has a relaxation of its own. Runners advance in rounds of equal work and report only between rounds, so
the outcome does not depend on which thread is faster.
"""

import math
from collections.abc import Generator, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor

import numpy as np

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.chains import Index, Presolved
from seqmatch_engine.kernels.minplus import value
from seqmatch_engine.relaxation import Relaxation
from seqmatch_engine.schedules import Hurry, Scales, cool, ladder, reinforce

_EDGES_A_THREAD = 120_000
"""With fewer, a team's threads would spend their time waking each other."""
_EDGES_IN_MEMORY = 4_000_000
"""Over all runners, unless one alone has more."""
_FIRST_ROUND, _LONGEST_ROUND = 1_000_000, 40_000_000
_FIRST_HEAT, _HEATS = 0.05, (0.02, 0.13)
_FIRST_SWEEPS, _MOST_SWEEPS = 60, 3000


def anneal(form: CompiledForm, search: Search, patience: float) -> None:
    """Search until `search` is finished, or has gone `patience` sweeps and twice its age without progress."""
    presolved = Presolved(form)
    edges = len(presolved.chains.cell)
    search.stats.update(edges=edges, restarts=0)
    if not edges:
        search.prove(presolved.constant)
        return
    team = max(min(search.threads, edges // _EDGES_A_THREAD, form.periods // 4), 1)
    count = max(min(search.threads // team, _EDGES_IN_MEMORY // edges), 1)
    search.stats["team"] = team
    scales = Scales.of(presolved.chains)
    with ThreadPoolExecutor(count * team) as pool:
        runners = [Runner(presolved, scales, search, pool, team, index, count) for index in range(count)]
        goal = progress_at = 0
        while not search.finished and goal - progress_at < max(2 * edges * patience, 2 * progress_at):
            goal += min(max(goal // 4, _FIRST_ROUND), _LONGEST_ROUND)
            others = [pool.submit(runner.advance, goal) for runner in runners[1:]]
            runners[0].advance(goal)
            for other in others:
                other.result()
            before = search.value, search.bound
            for runner in runners:
                runner.report()
            search.stats["restarts"] = sum(runner.restarts for runner in runners)
            if (search.value, search.bound) != before:
                progress_at = goal


class Runner:
    """Looks for plans; the last runner raises the bound too, until that has settled."""

    def __init__(
        self, presolved: Presolved, scales: Scales, search: Search, pool: Executor, team: int, index: int, count: int
    ) -> None:
        self.presolved, self.scales, self.search = presolved, scales, search
        self.relaxation = Relaxation(presolved.chains, pool, team)
        self.rng, self.hurry = np.random.default_rng([search.seed, index]), Hurry(lambda: search.time_left)
        self.bounding, self.alone = index == count - 1, count == 1
        self.bound, self.value, self.restarts = -math.inf, math.inf, 0
        self.unreported: Index | None = None
        self.steps = self._steps()

    def advance(self, goal: int) -> None:
        while self.relaxation.work < goal and not self.search.finished:
            next(self.steps)

    def report(self) -> None:
        if self.unreported is not None and self.presolved.constant + self.value < self.search.value:
            self.search.offer(self.presolved.plan(self.unreported))
        self.unreported = None
        self.search.prove(self.presolved.constant + self.bound)

    def _steps(self) -> Iterator[None]:
        relaxation, typical = self.relaxation, self.scales.typical
        coldest = yield from self._cool(ladder(0.3 * self.scales.largest, _FIRST_HEAT * typical), 8)
        self.warm = relaxation.price
        self.bound = max(self.bound, relaxation.bound(coldest))
        self._found(relaxation.decode(relaxation.chains.cost))
        yield
        heat, sweeps, cooling = _FIRST_HEAT, _FIRST_SWEEPS, 10
        while True:
            if self.bounding and not self.alone:
                yield from self._raise_bound(cooling)
            # Tight instances want more heat than loose ones, so each pair of runs tells which way to go.
            step = self.rng.uniform(1.1, 1.4)
            cooler = yield from self._restart(heat / step, sweeps)
            if self.bounding and self.alone:
                yield from self._raise_bound(cooling)
            warmer = yield from self._restart(heat * step, sweeps)
            heat = float(np.clip(heat * step ** np.sign(cooler - warmer), *_HEATS))
            sweeps, cooling = min(3 * sweeps, _MOST_SWEEPS), 3 * cooling

    def _cool(self, heats: list[float], sweeps: int) -> Generator[None, None, np.ndarray]:
        schedule = cool(self.relaxation, heats, sweeps, self.hurry)
        while True:
            try:
                self.bound = max(self.bound, next(schedule))
            except StopIteration as done:
                prices: np.ndarray = done.value
                return prices
            yield

    def _raise_bound(self, sweeps: int) -> Iterator[None]:
        """Cool all the way. Give up for good once a run gains too little to matter."""
        relaxation, before, form = self.relaxation, self.bound, self.presolved.form
        relaxation.price = self.warm
        coldest = yield from self._cool(
            ladder(_FIRST_HEAT * self.scales.typical, self.scales.small / (200 * sweeps)), sweeps
        )
        self.bound = max(self.bound, relaxation.bound(coldest), relaxation.bound(relaxation.price, 2))
        self._found(relaxation.decode(relaxation.chains.cost))
        now, gain = self.presolved.constant + self.bound, self.bound - before
        hope = form.round_up(now + gain + self.scales.small / sweeps) - form.round_up(now)
        self.bounding = sweeps < 2000 and hope > 0.01 * (self.value - self.bound)
        yield

    def _restart(self, heat: float, sweeps: int) -> Generator[None, None, float]:
        self.relaxation.price = self.warm
        choice = yield from reinforce(self.relaxation, heat * self.scales.typical, sweeps, self.rng, self.hurry)
        self.restarts += 1
        found = self._found(choice)
        yield
        return found

    def _found(self, choice: Index) -> float:
        found = value(self.relaxation.chains, choice)
        if found < self.value:
            self.value, self.unreported = found, choice
        return found
