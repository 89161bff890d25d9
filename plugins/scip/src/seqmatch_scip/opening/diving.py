"""Dives: fix the surest lifelines and price again, until the point is whole.

The fixing is soft. In each pass every edge gets cheaper by a little, times its share. So a sure lifeline is soon out of
reach of the prices, but one that blocks others can still be bought out. Fixing for good gives clearly worse plans.
"""

import time
from dataclasses import dataclass

import numpy as np

from seqmatch_scip.goals import Goal
from seqmatch_scip.opening.questions import Questions
from seqmatch_scip.opening.volume import Average
from seqmatch_scip.parts import Parts
from seqmatch_scip.relaxation.arrays import Floats
from seqmatch_scip.relaxation.lagrangian import Lagrangian, Prices


@dataclass(frozen=True)
class DiveParams:
    """Lengths are in passes of the batch, and amounts of cost in changes."""

    first_length: int = 100
    longest: int = 3200
    """Each dive is twice as long as the last, up to this, and up to `passes_by_size` times the relaxation's size."""
    passes_by_size: int = 2
    time_share: float = 0.8
    """A dive is shortened to fit in this part of the time left."""
    roundings: int = 3
    """How often a dive's point is rounded, at even distances."""
    pull: float = 0.35
    """What a sure edge would gain in a whole dive, at the rate with which it starts."""
    pull_growth: float = 3.0
    """The rate ends this many times higher, for each change that a seat is worth: it must outgrow the prices."""
    noise: float = 0.02
    """Edges start with a random toll, which parts workers who are alike. It is up to this part of a seat's worth."""
    most_noise: float = 0.3
    step: float = 0.3
    """How far a price stands from the centre for one worker too many, in its `step_sizes`."""
    drift: float = 0.35
    """The part of that step which the centre follows."""
    weight: float = 0.1
    """Of the newest paths in the average."""


class Dives:
    """Runs one dive after another, and offers their plans."""

    def __init__(self, parts: Parts, goal: Goal, questions: Questions, params: DiveParams) -> None:
        self._parts = parts
        self._goal = goal
        self._questions = questions
        self._params = params
        self._rng = np.random.default_rng(goal.search.seed)
        self._seconds_a_pass = 0.0
        self.next_length = params.first_length

    def run(self, centre: Prices, shares: Floats) -> None:
        """Dive once, from these prices and this point."""
        params = self._params
        search = self._goal.search
        length = self._take_length()
        stretch = max(length // params.roundings, 1)
        noise = self._rng.random(len(shares))
        dive = _Dive(self._parts.lagrangian, centre, shares, length, noise, params)

        began = time.perf_counter()
        for _ in range(params.roundings):
            for _ in range(stretch):
                if self._goal.reached:
                    return
                dive.advance()
                self._questions.after_pass(dive.centre)
            search.offer(self._parts.rounded(dive.average.shares))
        self._seconds_a_pass = (time.perf_counter() - began) / (stretch * params.roundings)

    def _take_length(self) -> int:
        params = self._params
        length = self.next_length
        longest = min(params.longest, params.passes_by_size * self._parts.lagrangian.size)
        self.next_length = max(min(2 * length, longest), params.first_length)

        seconds = params.time_share * self._goal.search.time_left
        if length * self._seconds_a_pass > seconds:
            return max(int(seconds / self._seconds_a_pass), 1)
        return length


class _Dive:
    """The state of one dive. `noise` is a number from 0 to 1 for each edge."""

    def __init__(
        self, lagrangian: Lagrangian, centre: Prices, shares: Floats, length: int, noise: Floats, params: DiveParams
    ) -> None:
        self._lagrangian = lagrangian
        self._params = params
        seat = lagrangian.changes_a_seat(centre.shortage_cost)
        self._pull = params.pull * lagrangian.change_cost / length
        self._growth = (params.pull_growth * seat) ** (1 / length)
        self._bias = min(params.noise * seat, params.most_noise) * lagrangian.change_cost * noise
        self.centre = centre
        self.average = Average(shares=shares.copy(), loads=lagrangian.mean_loads(shares))

    def advance(self) -> None:
        params = self._params
        step = params.step * self._lagrangian.step_sizes(self.centre)
        self._bias -= self._pull * self.average.shares
        self._pull *= self._growth
        self.centre = self._moved(params.drift * step)

        route = self._lagrangian.cheapest(self._moved(step), self._bias).route
        self.average.add(route, self._lagrangian.loads(route), params.weight)

    def _moved(self, step: Floats) -> Prices:
        return self._lagrangian.moved(self.centre, self.average.loads, step)
