"""One search for plans and bounds: which schedule runs next, and for how long."""

import math
from collections.abc import Generator, Iterator
from dataclasses import replace

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.anneal.budget import TimeBudget
from seqmatch_engine.anneal.recipes import Recipe, recipe_for
from seqmatch_engine.anneal.relaxation import Relaxation
from seqmatch_engine.anneal.scales import Scales
from seqmatch_engine.anneal.schedules import cool, ladder, reinforce
from seqmatch_engine.anneal.team import Team
from seqmatch_engine.arrays import Doubles, Index
from seqmatch_engine.branch.tree import Tree
from seqmatch_engine.decode.decoder import Decoder
from seqmatch_engine.presolve.presolved import Presolved
from seqmatch_engine.runs.settings import BOUNDING, RESTARTS, TIGHTNESS, WARM_UP


class Runner:
    """Looks for plans. The last runner raises the bound too: by cooling until that has settled, then by branching.

    Its work is one long generator, which pauses after every level. Values and bounds are without presolve's constant.
    """

    def __init__(
        self, presolved: Presolved, scales: Scales, search: Search, team: Team, index: int, count: int
    ) -> None:
        self.bound = -math.inf
        self.restarts = 0
        self.tree: Tree | None = None

        self._presolved = presolved
        self._chains = presolved.chains
        self._scales = scales
        self._search = search
        self._rng = np.random.default_rng([search.seed, index])
        self._relaxation = Relaxation(presolved.chains, team)
        self._decoder = Decoder(self._relaxation)
        self._budget = TimeBudget(self._relaxation, lambda: search.time_left)

        self._alone = count == 1
        self._cools = index == count - 1
        self._branches = self._cools and self._chains.edges <= BOUNDING.tree_edges
        self._warm_price = self._relaxation.price
        self._value = math.inf
        self._unreported: Index | None = None
        self._steps = self._run()

    def advance(self, goal: int) -> None:
        """Go on until the work done has reached the goal."""
        while self._relaxation.work < goal and not self._search.finished:
            next(self._steps)

    def report(self) -> None:
        constant = self._presolved.constant
        if self._unreported is not None and constant + self._value < self._search.value:
            self._search.offer(self._presolved.plan(self._unreported))
        self._unreported = None
        self._search.prove(constant + self.bound)

    def _run(self) -> Iterator[None]:
        """Warm up. Then restart in pairs, a looser and a tighter one, and move the recipe toward the better."""
        yield from self._warm_up()
        tightness = self._first_tightness()
        if RESTARTS.fewest < self._budget.sweeps_left < RESTARTS.only_run:
            yield from self._last_run(replace(recipe_for(tightness), learning_rate=RESTARTS.only_run_learning_rate))

        limit = min(max(self._chains.edges // RESTARTS.edges_a_sweep, RESTARTS.lowest_limit), RESTARTS.highest_limit)
        length = RESTARTS.first
        cooling = BOUNDING.first_sweeps
        while True:
            sweeps_left = self._budget.sweeps_left
            work_before = self._relaxation.work
            if self._cools and not self._alone:
                yield from self._raise_bound(cooling)
            elif self.restarts and RESTARTS.first < sweeps_left < min(RESTARTS.last_run_lengths * length, limit):
                yield from self._last_run(recipe_for(tightness))
                continue

            step = self._rng.uniform(TIGHTNESS.least_step, TIGHTNESS.most_step)
            sweeps, noise_factor = (length, 1.0) if length <= limit else self._random_run(limit)
            looser = yield from self._restart(recipe_for(tightness - step, noise_factor), sweeps)
            if self._cools and self._alone and (self.restarts == 1 or BOUNDING.time_factor * cooling < sweeps_left):
                yield from self._raise_bound(cooling)
            tighter = yield from self._restart(recipe_for(tightness + step, noise_factor), sweeps)

            if tighter != looser:
                tightness += step if tighter < looser else -step
            tightness = min(max(tightness, 0.0), TIGHTNESS.most)
            length = RESTARTS.growth * min(length, limit)
            cooling = min(BOUNDING.growth * cooling, BOUNDING.most_sweeps)
            if self._branches and not self._cools:
                yield from self._branch(self._relaxation.work - work_before)

    def _warm_up(self) -> Iterator[None]:
        relaxation = self._relaxation
        heats = ladder(WARM_UP.first_heat * self._scales.largest, WARM_UP.last_heat * self._scales.typical)
        coldest = yield from self._cool(heats, WARM_UP.sweeps, WARM_UP.time_share)
        self._warm_price = relaxation.price
        self.bound = max(self.bound, relaxation.bound(coldest))

        # On a large instance the first reinforcement is a better use of the time, if there is enough for one.
        if relaxation.team.size == 1 or self._budget.sweeps_left <= RESTARTS.fewest:
            self._keep(self._decoder.decode(self._chains.cost))
        yield

    def _first_tightness(self) -> float:
        if self._presolved.idle_room > TIGHTNESS.idle_share * (self._chains.rows + 1):
            return TIGHTNESS.loose
        return TIGHTNESS.tight if self._chains.edges < TIGHTNESS.large_edges else TIGHTNESS.large

    def _random_run(self, limit: int) -> tuple[int, float]:
        """The sweeps of a run, and its factor on the noise."""
        sweeps = int(limit / RESTARTS.random_range ** self._rng.random())
        most_noise = min(max(RESTARTS.noisy_edges / self._chains.edges, 1), RESTARTS.most_noise)
        return sweeps, most_noise ** self._rng.uniform(RESTARTS.least_noise_power, 1.0)

    def _last_run(self, recipe: Recipe) -> Iterator[None]:
        """One restart for all the time that is left."""
        yield from self._restart(recipe, int(RESTARTS.last_run_stretch * self._budget.sweeps_left))

    def _restart(self, recipe: Recipe, sweeps: int) -> Generator[None, None, float]:
        """Reinforce from the warm prices, and decode. Returns the plan's value."""
        self._relaxation.price = self._warm_price
        cost = yield from reinforce(self._budget, recipe, self._scales.typical, sweeps, self._rng)

        value = self._keep(self._decoder.decode(cost))
        self.restarts += 1
        yield
        return value

    def _raise_bound(self, sweeps: int) -> Iterator[None]:
        """Cool all the way. Give up for good once a run gains too little to matter."""
        relaxation = self._relaxation
        scales = self._scales
        bound_before = self.bound
        relaxation.price = self._warm_price
        heats = ladder(WARM_UP.last_heat * scales.typical, scales.small / (BOUNDING.coldness * sweeps))
        coldest = yield from self._cool(heats, sweeps)
        self.bound = max(self.bound, relaxation.bound(coldest), self._decoder.sharpened_bound())
        self._keep(self._decoder.decode(self._chains.cost))

        # The next cooling may gain as much again, and what this one's last heat has cost.
        round_up = self._presolved.form.round_up
        if math.isfinite(gain := self.bound - bound_before):
            proven = self._presolved.constant + self.bound
            hope = round_up(proven + gain + scales.small / sweeps) - round_up(proven)
        else:
            hope = math.inf
        self._cools = sweeps < BOUNDING.last_sweeps and hope > BOUNDING.least_gain * (self._value - self.bound)
        yield

    def _cool(self, heats: list[float], sweeps: int, time_share: float = 1.0) -> Generator[None, None, Doubles]:
        """Cool, and keep each level's bound. Returns the prices for heat 0."""
        schedule = cool(self._budget, heats, sweeps, time_share)
        while True:
            try:
                self.bound = max(self.bound, next(schedule))
            except StopIteration as end:
                return end.value
            yield

    def _branch(self, restart_work: int) -> Iterator[None]:
        """Grow the tree, for a multiple of the work that the last restarts had."""
        if self.tree is None:
            self.tree = Tree(self._budget, self._decoder, self._scales, self._warm_price, self.bound)
        near = self._search.value - self._search.bound <= BOUNDING.near_gap * self._scales.typical
        until = self._relaxation.work + restart_work * (BOUNDING.near_effort if near else BOUNDING.far_effort)
        while self.tree.can_grow and self._relaxation.work < until:
            for choice in self.tree.grow():
                self._keep(choice)
                yield
            self.bound = max(self.bound, self.tree.bound)

    def _keep(self, choice: Index) -> float:
        """Hold a choice for the next report, if it is the best so far. Returns its value."""
        value = self._chains.value(choice)
        if value < self._value:
            self._value = value
            self._unreported = choice
        return value
