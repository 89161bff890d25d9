"""Lower bounds from prices on the tasks.

With a price for each task, the shifts decouple. No owners cost less than

    Σ prices − Σ what each shift can earn beyond its costs − the most that leaving tasks undone can save.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.staffing.parts import Part

MARGIN = 1e-12
"""More than the share of its terms by which rounding can move a bound."""
_ALLOWANCE_MARGIN = 1e-11
"""Worths that add up to the allowance must fit it, in whatever order they are added."""
_HAIR = 1e-6
_CENTS = 100
"""Costs with a common step are looked for among the multiples of one over this."""


@dataclass(frozen=True, eq=False)
class Goal:
    """What the owners of a part cost, beside the bases of the tasks. A task that is left undone costs its `leave`."""

    call: Doubles
    extra: Doubles
    leave: Doubles

    @classmethod
    def of_shortage(cls, part: Part) -> "Goal":
        return cls(call=np.zeros(part.shifts), extra=np.zeros(len(part.extra)), leave=part.worth)

    @classmethod
    def of_value(cls, part: Part, shortage_cost: float) -> "Goal":
        return cls(call=part.call, extra=part.extra, leave=shortage_cost * part.worth - part.base)


class Prices(NamedTuple):
    price: Doubles
    """By task."""
    earnings: float
    """The sum over the shifts of the most that each can earn beyond its call and extras, or 0."""
    is_clique: bool = False
    """Whether the tasks with a price need a shift each. The prices then hold for the calls alone."""

    def bound(self, saving: float = 0.0) -> float:
        total = float(self.price.sum())
        return total - self.earnings - saving - MARGIN * (total + self.earnings + abs(saving))

    def bound_for(self, goal: Goal) -> float:
        """For owners who may leave any task undone, at its cost."""
        return self.bound(saving=float(np.maximum(self.price - goal.leave, 0).sum()))


def peak_prices(part: Part, call: Doubles) -> Prices:
    """Tasks that run at one time need a shift each. Of the times with the most tasks, this takes the first.

    Each of those tasks is priced at the dearest call that they need, so the bound is the sum of the cheapest calls.
    """
    tasks = part.tasks
    peak = part.load.argmax()
    running = (tasks.start <= peak) & (peak < tasks.end)
    calls = np.sort(call[np.unique(tasks.able[np.repeat(running, np.diff(tasks.first))])])
    dearest = calls[: running.sum()][-1]
    return Prices(price=dearest * running, earnings=float(np.maximum(dearest - calls, 0).sum()))


def clique_prices(part: Part, order: Longs) -> Prices:
    """Two tasks need a shift each if they overlap, or if no shift can do both (Fages and Lapègue).

    This gathers such tasks greedily, in the given order, and prices each at the cheapest call that it can have.
    """
    tasks = part.tasks
    able = part.able_bits
    price = np.zeros(len(order))
    candidates = order
    while len(candidates):
        task = candidates[0]
        price[task] = part.call[tasks.able[tasks.first[task]]]
        candidates = candidates[1:]
        overlaps = (tasks.start[candidates] < tasks.end[task]) & (tasks.start[task] < tasks.end[candidates])
        candidates = candidates[overlaps | ~(able[candidates] & able[task]).any(axis=1)]
    return Prices(price=price, earnings=0.0, is_clique=True)


def undone_shares(part: Part, saving: Doubles, allowance: float) -> Doubles:
    """By task: how much of it to leave undone, to save the most within this much shortage (a fractional knapsack)."""
    if not allowance:
        return np.zeros(len(saving))
    saving = np.where(part.worth <= allowance, saving, 0.0)
    order = np.argsort(-saving / part.worth)
    worth = part.worth[order]
    shares = np.empty(len(order))
    shares[order] = ((allowance - np.cumsum(worth)) / worth + 1).clip(0, 1)
    return shares * (saving > 0)


def most_saved(part: Part, saving: Doubles, allowance: float) -> float:
    """An upper bound on the sum of `saving` over any tasks whose worth is within the allowance."""
    shares = undone_shares(part, saving, allowance * (1 + _ALLOWANCE_MARGIN))
    return float((shares * saving).sum())


def common_step(costs: Doubles) -> float:
    """A number of which every cost is a multiple, or 0."""
    sizes = np.unique(np.abs(costs[costs != 0]))
    if len(sizes) == 1:
        return float(sizes[0])
    cents = np.rint(sizes * _CENTS)
    if not np.array_equal(cents / _CENTS, sizes):
        return 0.0
    return math.gcd(*map(int, cents)) / _CENTS


def round_up(bound: float, step: float) -> float:
    """To a multiple of the step, if there is one. What is a hair above a multiple counts as that multiple."""
    return math.ceil(bound / step - _HAIR) * step if step else bound
