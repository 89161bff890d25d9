"""The lifeline relaxation of one presolved instance: its prices, and what can be had from them."""

from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from seqmatch_engine.chains import Chains, Doubles, Index, Singles
from seqmatch_engine.kernels import level as levels
from seqmatch_engine.kernels import minplus, periods, soft
from seqmatch_engine.kernels.assign import new_desk
from seqmatch_engine.kernels.soft import Pace

T = TypeVar("T")
NO_FEEDBACK = -1.0
_REACH = 18.0
"""Edges with a margin of more heats than this sit a level out. With less, tight periods lose edges that they need."""
_STRIDE = 6.0
"""The most heats that a price keeps of its move in a level with feedback, lest the next level leave out too much."""
_STILL = Pace(0.0, 0.0, 1.0)
_BEGIN_WORK, _DECODE_WORK, _CALL_WORK = 12, 30, 50_000
"""What building a level and decoding cost for an edge, and what a call costs, in message updates."""


class Relaxation:
    """The state of one search. With a `team` above 1, that many threads of the pool share each step.

    `work` counts message updates, and so paces the search without a clock.
    """

    def __init__(self, chains: Chains, pool: Executor, team: int = 1) -> None:
        self.chains, self.pool, self.team = chains, pool, team
        self.periods, self.edges = len(chains.first_row) - 1, len(chains.cell)
        self.price, self.habit = np.zeros(len(chains.room)), np.zeros(self.edges, np.float32)
        self.past, self.future = minplus.new_labels(chains), minplus.new_labels(chains)
        self.level, self.desk = levels.new_level(chains), new_desk(chains)
        self.work, self.slots, self.heat = 0, 0, 1.0

    def begin(self, heat: float, cost: Doubles, pull: float = 0.0) -> float:
        """Build the level for these costs, less `pull` times the habits. Returns their bound at the present prices."""
        chains, level, self.heat = self.chains, self.level, heat
        cost = cost - pull * self.habit if pull else cost
        bound, _ = self._together(
            partial(minplus.label, chains, False, cost, self.price, self.past),
            partial(minplus.label, chains, True, cost, self.price, self.future),
        )
        self.slots = slots = levels.lay_out(chains, self.past, self.future, heat, _REACH, level)
        self._together(
            partial(levels.absorb, chains.first_edge, chains.forward, self.past, heat, level, level.forward, slots),
            partial(levels.absorb, chains.first_edge, chains.backward, self.future, heat, level, level.backward, slots),
        )
        levels.carry_habits(level, self.habit, pull / heat, slots)
        level.scale[:], level.speed[:] = 1, 0
        level.ceiling[:] = np.exp(np.where(chains.full, np.inf, self.price / heat).clip(0, np.log(soft.LOOSEST)))
        soft.passes(chains, level, True, 0, self.periods, min(self.team, 2), _STILL, NO_FEEDBACK, NO_FEEDBACK)
        self.work += _BEGIN_WORK * self.edges + _CALL_WORK
        return bound

    def sweep(self, times: int, pace: Pace, low: float = NO_FEEDBACK, high: float = NO_FEEDBACK) -> None:
        """Pass forward and back, while the pull of the habits grows from `low` to `high`; then keep the new prices.

        A team cuts time into stretches. Neighbours pass in opposite directions, so that neither writes the messages
        that the other reads, and the result does not depend on which is faster.
        """
        chains, level, strengths = self.chains, self.level, np.linspace(low, high, 2 * times + 1) / self.heat
        if self.team == 1:
            soft.passes(chains, level, False, 0, self.periods, 2 * times, pace, strengths[0], strengths[-1])
        else:
            first_slot = level.first_slot[level.first_block]
            cuts = [
                0,
                *np.searchsorted(first_slot, self.slots * np.arange(1, self.team) / self.team).tolist(),
                self.periods,
            ]
            for done, strength in enumerate(strengths[1:].tolist()):
                self._together(
                    *(
                        partial(soft.passes, chains, level, (done + i) % 2 == 1, a, b, 1, pace, strength, strength)
                        for i, (a, b) in enumerate(pairwise(cuts))
                    )
                )
        fall = np.log(level.scale, dtype=np.float64)
        self.price = self.legal(self.price - self.heat * (fall.clip(-_STRIDE, _STRIDE) if high > 0 else fall))
        if high >= 0:
            levels.read_habits(level, self.habit)
        self.work += 2 * times * self.slots

    @property
    def runaways(self) -> int:
        """How many prices rose about as far as the level lets them, because their cells stayed overfull."""
        return int(np.count_nonzero(self.level.scale < np.e / soft.LOOSEST))

    def shares(self, heat: float, times: int, pace: Pace) -> Singles:
        """Each edge's share after sweeping at this heat."""
        self.begin(heat, self.chains.cost)
        self.sweep(times, pace._replace(learning=1.0), 0.0, 0.0)
        return self.habit.copy()

    def legal(self, price: Doubles) -> Doubles:
        """The nearest prices that give a valid bound."""
        return np.where(self.chains.full, price, np.maximum(price, 0))

    def bound(self, price: Doubles, descents: int = 0) -> float:
        """The exact bound at these prices, after improving them period by period `descents` times."""
        chains, price = self.chains, self.legal(price)
        bound = minplus.label(chains, True, chains.cost, price, self.future)
        for done in range(descents):
            near, far = (self.future, self.past) if done % 2 else (self.past, self.future)
            periods.descend(chains, done % 2 == 1, chains.cost, price, near, far, self.desk)
        self.work += (2 + _DECODE_WORK * descents) * self.edges
        return max(bound, self.bound(price)) if descents else bound

    def decode(self, cost: Doubles) -> Index:
        """Match the periods in order with foresight of `cost`, then each against both neighbours at the true costs."""
        chains, price = self.chains, self.price.copy()
        choice = np.zeros(len(chains.first_edge) - 1, np.uint32)
        minplus.label(chains, True, cost, price, self.future)
        periods.rematch(chains, False, False, cost + self.future.before, price, self.desk, choice)
        for backward in (True, False):
            periods.rematch(chains, backward, True, chains.cost, price, self.desk, choice)
        self.work += _DECODE_WORK * self.edges + _CALL_WORK
        return choice

    def _together(self, first: Callable[[], T], *others: Callable[[], T]) -> list[T]:
        if self.team == 1:
            return [call() for call in (first, *others)]
        futures = [self.pool.submit(call) for call in others]
        return [first(), *(future.result() for future in futures)]
