"""The search for the best prices on tasks. The bound is smoothed by a temperature, maximised by L-BFGS, and cooled."""

import contextlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch_engine.annealing.prices import PricePath
from seqmatch_engine.arrays import Doubles
from seqmatch_engine.staffing.bounds import Goal, Prices, clique_prices, undone_shares
from seqmatch_engine.staffing.descent import descend
from seqmatch_engine.staffing.kernels.schedules import schedule
from seqmatch_engine.staffing.parts import Part


@dataclass(frozen=True)
class PriceCooling:
    """The tuned numbers of a cooling."""

    first_temperature: float = 0.05
    """In largest costs."""
    last_temperature: float = 0.004
    """In small costs, at an effort of 1. It falls with the effort."""
    temperature_ratio: float = 0.4
    evaluations: int = 40
    """At each temperature, for each unit of effort."""
    small_quantile: float = 0.1


COOLING = PriceCooling()


class _Enough(Exception):
    """Ends the optimiser from within."""


def cool_prices(part: Part, goal: Goal, allowance: float, effort: int, enough: Callable[[Prices], bool]) -> None:
    """Pass better and better prices to `enough`, until it returns true or the cooling ends.

    Tasks may be left undone at the goal's cost, and for nothing within an `allowance` of shortage.
    """
    extra = goal.extra[part.offers.entry]
    ceiling = np.maximum(goal.leave, 0)
    cover = np.zeros(len(ceiling))
    evaluations = COOLING.evaluations * effort

    def loss(scaled_price: Doubles, temperature: float) -> tuple[float, Doubles]:
        """Minus the smoothed bound, in temperatures, and its slope."""
        price = (temperature * scaled_price).clip(0, ceiling)
        earnings, smoothed = schedule(part.offers, goal.call, extra, price, temperature, cover)
        if not math.isfinite(smoothed) or enough(Prices(price=price, earnings=earnings)):
            raise _Enough
        saving = price + part.base
        undone = undone_shares(part, saving, allowance)
        return (smoothed + (undone * saving).sum() - price.sum()) / temperature, cover + undone - 1

    path = PricePath(np.zeros(len(ceiling)), lambda price: price.clip(0, ceiling))
    with contextlib.suppress(_Enough):
        for done, temperature in enumerate(_temperatures(goal, effort)):
            start = path.predict(temperature) / temperature
            own_loss = partial(loss, temperature=temperature)
            path.record(temperature, temperature * descend(own_loss, start, ceiling / temperature, evaluations))
            if done:
                own_loss(path.limit() / temperature)
            if goal.call.any() and enough(clique_prices(part, np.argsort(-path.price))):
                return


def _temperatures(goal: Goal, effort: int) -> list[float]:
    """They span the sizes of the costs that tell owners apart."""
    kinds = [costs[(costs > 0) & (costs < np.inf)] for costs in (goal.call, goal.extra)]
    kinds = [costs for costs in kinds if len(costs)] or [np.abs(goal.leave[np.isfinite(goal.leave)])]
    largest = max(costs.max(initial=0) for costs in kinds) or 1.0
    small = min(np.quantile(costs, COOLING.small_quantile) if len(costs) else 0 for costs in kinds) or largest

    hot = COOLING.first_temperature * largest
    cold = COOLING.last_temperature * small / effort
    temperatures: list[float] = np.geomspace(
        hot, cold, 2 + int(math.log(cold / hot, COOLING.temperature_ratio))
    ).tolist()
    return temperatures
