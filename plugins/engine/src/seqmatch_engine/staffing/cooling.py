"""The search for the best prices on tasks: annealed, as `anneal/schedules.py` does for cells."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.staffing.bounds import Goal, Prices, undone_shares
from seqmatch_engine.staffing.kernels.schedules import schedule
from seqmatch_engine.staffing.parts import Part


@dataclass(frozen=True)
class PriceCooling:
    """The tuned numbers. A step moves each price against the log of its task's cover, in heats."""

    first_heat: float = 0.1
    """In largest costs."""
    last_heat: float = 0.002
    """In small costs, at an effort of 1. It falls with the effort."""
    heat_ratio: float = 0.6
    steps: int = 12
    """At each heat, for each unit of effort."""
    damping: float = 0.15
    momentum: float = 0.8
    most_log: float = 2.0
    small_quantile: float = 0.1


COOLING = PriceCooling()


def cooled_prices(part: Part, goal: Goal, allowance: float, effort: int, enough: Callable[[Prices], bool]) -> None:
    """Pass better and better prices to `enough`, until it returns true.

    Tasks may be left undone at the goal's cost, and for nothing within an `allowance` of shortage.
    """
    offers = part.offers
    extra = goal.extra[offers.entry]
    ceiling = np.maximum(goal.leave, 0)
    cover = np.zeros(len(ceiling))

    def evaluate(price: Doubles, heat: float) -> Prices:
        return Prices(price=price, earnings=schedule(offers, goal.call, extra, price, heat, cover))

    price = np.zeros(len(ceiling))
    trend = np.zeros(len(ceiling))  # how much each price rises as the heat falls by 1
    heats = _heats(goal, effort)
    for last_heat, heat in zip(heats[:1] + heats, heats, strict=False):
        last_price = price
        price = (price + (last_heat - heat) * trend).clip(0, ceiling)
        move = np.zeros(len(ceiling))
        for _ in range(COOLING.steps * effort):
            prices = evaluate(price, heat)
            if enough(prices) or not np.isfinite(cover.sum()):
                return
            if allowance:
                cover += undone_shares(part, price, allowance)
            excess = np.log(cover.clip(math.exp(-COOLING.most_log), math.exp(COOLING.most_log)))
            move = COOLING.momentum * move - COOLING.damping * heat * excess
            price = (price + move).clip(0, ceiling)

        if heat < last_heat:
            trend = (price - last_price) / (last_heat - heat)
            if enough(evaluate((price + heat * trend).clip(0, ceiling), heat)):
                return


def _heats(goal: Goal, effort: int) -> list[float]:
    """They span the sizes of the costs that tell owners apart."""
    kinds = [costs[(costs > 0) & (costs < np.inf)] for costs in (goal.call, goal.extra)]
    kinds = [costs for costs in kinds if len(costs)] or [np.abs(goal.leave[np.isfinite(goal.leave)])]
    largest = max(costs.max(initial=0) for costs in kinds) or 1.0
    small = min(np.quantile(costs, COOLING.small_quantile) if len(costs) else 0 for costs in kinds) or largest

    hot = COOLING.first_heat * largest
    cold = COOLING.last_heat * small / effort
    heats: list[float] = np.geomspace(hot, cold, 2 + int(math.log(cold / hot, COOLING.heat_ratio))).tolist()
    return heats
