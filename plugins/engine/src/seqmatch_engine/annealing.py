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
from seqmatch_engine.schedules import Hurry, Recipe, Scales, cool, ladder, reinforce
from seqmatch_engine.tree import Tree

_EDGES_A_THREAD = 120_000
"""With fewer, a team's threads would spend their time waking each other."""
_EDGES_IN_MEMORY = 4_000_000
"""Over all runners, unless one alone has more."""
_FIRST_ROUND, _LONGEST_ROUND = 1_000_000, 40_000_000
_WARM = 0.05
"""The heat whose prices every run starts from."""
_SPARE = 0.04
"""With this share of the workers idle, an instance counts as loose."""
_FIRST_SWEEPS, _GROWTH, _MOST_SWEEPS = 50, 4, 3200
_EDGES_IN_TREE = 60_000
"""With more, a few branchings cannot move the bound."""
_NEAR = 3
"""From a gap of this many typical rewards, a proof is too far off to be worth most of a runner's time."""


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
        best, bound = math.inf, -math.inf
        while not search.finished and goal - progress_at < max(2 * edges * patience, 2 * progress_at):
            goal += min(max(goal // 4, _FIRST_ROUND), _LONGEST_ROUND)
            others = [pool.submit(runner.advance, goal) for runner in runners[1:]]
            runners[0].advance(goal)
            for other in others:
                other.result()
            for runner in runners:
                runner.report()
            search.stats["restarts"] = sum(runner.restarts for runner in runners)
            if runners[-1].tree:
                search.stats["leaves"] = len(runners[-1].tree.leaves)
            if search.value < best or runners[-1].bound > bound + scales.typical / 50:
                progress_at, best, bound = goal, search.value, runners[-1].bound


class Runner:
    """Looks for plans. The last runner raises the bound too: by cooling until that has settled, then by branching."""

    def __init__(
        self, presolved: Presolved, scales: Scales, search: Search, pool: Executor, team: int, index: int, count: int
    ) -> None:
        self.presolved, self.scales, self.search = presolved, scales, search
        self.relaxation = Relaxation(presolved.chains, pool, team)
        self.rng, self.hurry = np.random.default_rng([search.seed, index]), Hurry(lambda: search.time_left)
        self.bounding, self.alone = index == count - 1, count == 1
        self.bound, self.value, self.restarts = -math.inf, math.inf, 0
        self.branching = self.bounding and self.relaxation.edges <= _EDGES_IN_TREE
        self.tree: Tree | None = None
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
        relaxation, chains = self.relaxation, self.relaxation.chains
        coldest = yield from self._cool(ladder(0.2 * self.scales.largest, _WARM * self.scales.typical), 6)
        self.warm = relaxation.price
        self.bound = max(self.bound, relaxation.bound(coldest))
        # On a large instance the first reinforcement is a better use of the time, if there is enough for one.
        if relaxation.team == 1 or self.hurry.sweeps_left(relaxation) < _FIRST_SWEEPS:
            self._found(relaxation.decode(chains.cost))
        yield
        idle = self.presolved.spots % self.presolved.form.places == self.presolved.form.idle
        loose = chains.room[idle].sum() > _SPARE * len(chains.first_edge)
        # A large instance has time for few runs, so unless it is loose it starts midway.
        tightness = 0.25 if loose else 0.85 if relaxation.edges < 2 * _EDGES_A_THREAD else 0.5
        # A large instance gains from long runs. A small one needs luck, so it gets many runs with more noise.
        most_sweeps = min(max(relaxation.edges // 8, 400), _MOST_SWEEPS)
        most_noise = min(max(300_000 / relaxation.edges, 1), 60)
        longest, cooling = _FIRST_SWEEPS, 8
        while True:
            left, began = self.hurry.sweeps_left(relaxation), relaxation.work
            if self.bounding and not self.alone:
                yield from self._raise_bound(cooling)
            elif self.restarts and _FIRST_SWEEPS < left < min(5 * longest, most_sweeps):
                # The next length would not get its turn, so one run takes all the time. Its sweeps grow cheaper.
                yield from self._restart(tightness, int(1.2 * left), 1.0)
                continue
            # Each pair of runs tells which way to move the recipe.
            step, sweeps, noise = self.rng.uniform(0.05, 0.25), longest, 1.0
            if longest > most_sweeps:
                sweeps, noise = int(most_sweeps / 6 ** self.rng.random()), most_noise ** self.rng.uniform(0.55, 1.0)
            looser = yield from self._restart(tightness - step, sweeps, noise)
            # Cooling again gains little, so it waits for a time limit of which it takes under a tenth.
            if self.bounding and self.alone and (self.restarts == 1 or 200 * cooling < left):
                yield from self._raise_bound(cooling)
            tighter = yield from self._restart(tightness + step, sweeps, noise)
            tightness = float(np.clip(tightness + step * np.sign(looser - tighter), 0, 1.2))
            longest, cooling = min(_GROWTH * longest, _GROWTH * most_sweeps), min(3 * cooling, _MOST_SWEEPS)
            if self.branching and not self.bounding:
                yield from self._branch(relaxation.work - began)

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
        coldest = yield from self._cool(ladder(_WARM * self.scales.typical, self.scales.small / (200 * sweeps)), sweeps)
        self.bound = max(self.bound, relaxation.bound(coldest), relaxation.bound(relaxation.price, 2))
        self._found(relaxation.decode(relaxation.chains.cost))
        now, gain = self.presolved.constant + self.bound, self.bound - before
        hope = form.round_up(now + gain + self.scales.small / sweeps) - form.round_up(now)
        self.bounding = sweeps < 2000 and hope > 0.01 * (self.value - self.bound)
        yield

    def _branch(self, work: int) -> Iterator[None]:
        """Grow the tree, for a share of the work that the restarts had."""
        relaxation = self.relaxation
        tree = self.tree = self.tree or Tree(relaxation, self.scales, self.hurry, self.warm, self.bound)
        near = self.search.value - self.search.bound <= _NEAR * self.scales.typical
        until = relaxation.work + work * (6 if near else 0.3)
        while tree.can_grow and relaxation.work < until:
            for choice in tree.grow():
                self._found(choice)
                yield
            self.bound = max(self.bound, tree.bound)

    def _restart(self, tightness: float, sweeps: int, noise: float) -> Generator[None, None, float]:
        self.relaxation.price = self.warm
        choice = yield from reinforce(
            self.relaxation, Recipe.between(tightness, noise), self.scales.typical, sweeps, self.rng, self.hurry
        )
        self.restarts += 1
        found = self._found(choice)
        yield
        return found

    def _found(self, choice: Index) -> float:
        found = value(self.relaxation.chains, choice)
        if found < self.value:
            self.value, self.unreported = found, choice
        return found
