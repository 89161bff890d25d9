"""The lifeline relaxation of one presolved instance: its prices, its shares and its bound."""

from functools import partial
from typing import NamedTuple

import numpy as np

from seqmatch_engine.anneal.kernels.messages import SCALE_LIMIT, StepRule
from seqmatch_engine.anneal.kernels.minplus import label, new_labels
from seqmatch_engine.anneal.level import NO_FEEDBACK, Level
from seqmatch_engine.anneal.team import Team
from seqmatch_engine.arrays import Doubles, Singles
from seqmatch_engine.presolve.chains import Chains

CALL_WORK = 50_000
"""What a step costs in Python alone, in message updates."""
_LEVEL_WORK = 12
"""What building a level costs for an edge, in message updates."""
_LABEL_WORK = 2
_MOST_MOVE = 6.0
"""The most heats that a price keeps of its move in a level with feedback, lest the next level leave out too much."""


class Feedback(NamedTuple):
    """The reward for a whole mean share. It grows evenly while a level is swept."""

    first: float
    last: float


class Relaxation:
    """The state of one search. Its prices and shares are always finite: a level that fails is forgotten."""

    def __init__(self, chains: Chains, team: Team | None = None) -> None:
        self.chains = chains
        self.team = team or Team()
        self.price = np.zeros(chains.cells)
        self.mean_share = np.zeros(chains.edges, np.float32)
        """By edge: a moving average of its share, kept up only by sweeps with feedback."""
        self.heat = 1.0
        self.work = 0
        """The message updates so far, with other steps counted as so many. It paces a search without a clock."""
        self.past = new_labels(chains)
        self.future = new_labels(chains)
        self.level = Level(chains, self.team)

    def build_level(self, heat: float, cost: Doubles, reward: float = 0.0) -> float:
        """Prepare to sweep at these costs, less `reward` × the mean shares. Returns their bound at the prices."""
        self.heat = heat
        if reward:
            cost = cost - reward * self.mean_share
        bound, _ = self.team.run([partial(side, cost, self.price) for side in (self.label_past, self.label_future)])
        self.level.build(
            past=self.past, future=self.future, heat=heat, price=self.price, mean_share=self.mean_share, reward=reward
        )
        self.work += _LEVEL_WORK * self.chains.edges + CALL_WORK
        return bound

    def sweep(self, times: int, rule: StepRule, feedback: Feedback | None = None) -> None:
        """Pass forward and back through the level so many times, and keep the new prices."""
        if feedback is None:
            strengths = np.full(2 * times, NO_FEEDBACK)
        else:
            strengths = np.linspace(feedback.first, feedback.last, 2 * times + 1)[1:] / self.heat
        self.level.sweep(rule, strengths)
        self.work += 2 * times * self.level.size

        fall = np.log(self.level.scale, dtype=np.float64)
        if feedback is not None:
            self.level.read_mean_shares(self.mean_share)
            if feedback.last > 0:
                fall = fall.clip(-_MOST_MOVE, _MOST_MOVE)
        if np.isfinite(fall.sum() + self.mean_share.sum()):
            self.price = self.nearest_valid(self.price - self.heat * fall)
        else:  # single precision has overflowed, and has spoilt the level's arrays too
            self.mean_share[:] = 0
            self.level = Level(self.chains, self.team)

    @property
    def runaways(self) -> int:
        """How many prices rose about as far as the level lets them, because their cells stayed overfull."""
        return int(np.count_nonzero(self.level.scale < np.e / SCALE_LIMIT))

    def shares(self, heat: float, times: int, rule: StepRule) -> Singles:
        """Each edge's share after sweeping at this heat."""
        self.build_level(heat, self.chains.cost)
        self.sweep(times, rule._replace(learning_rate=1.0), Feedback(first=0.0, last=0.0))
        return self.mean_share.copy()

    def nearest_valid(self, price: Doubles) -> Doubles:
        """The nearest prices that give a valid bound."""
        return np.where(self.chains.full, price, np.maximum(price, 0))

    def bound(self, price: Doubles) -> float:
        """The exact bound at these prices. It leaves their labels in `future`."""
        self.work += _LABEL_WORK * self.chains.edges
        return self.label_future(self.chains.cost, self.nearest_valid(price))

    def label_past(self, cost: Doubles, price: Doubles) -> float:
        chains = self.chains
        return _sound(label(chains.graph, chains.forward, chains.periods_forward, cost, price, self.past))

    def label_future(self, cost: Doubles, price: Doubles) -> float:
        chains = self.chains
        return _sound(label(chains.graph, chains.backward, chains.periods_backward, cost, price, self.future))


def _sound(bound: float) -> float:
    """A sum that has overflowed proves nothing."""
    return bound if np.isfinite(bound) else -np.inf
