"""A dive: fix the surest lifelines and price again, until the point is whole.

The fixing is soft. In each pass every edge gets cheaper by a little, times its share. So a sure lifeline is soon out of
reach of the prices, but one that blocks others can still be bought out. Fixing for good gives clearly worse plans.
"""

from dataclasses import dataclass, replace

import numpy as np

from seqmatch_scip.opening.volume import Average
from seqmatch_scip.relaxation.lagrangian import Lagrangian, Prices


@dataclass(frozen=True)
class DiveParams:
    """Amounts of cost are in changes."""

    pull: float = 0.5
    """What a sure edge has gained at the end of a dive."""
    noise: float = 0.01
    """Edges start with a random toll of up to this, which parts workers who are alike."""
    step: float = 0.3
    """How far a price stands from the centre for one worker too many."""
    drift: float = 0.15
    """The part of that step which the centre follows."""
    weight: float = 0.1
    """Of the newest paths in the average."""


class Dive:
    """Starts from the volume algorithm's prices and average, and is over after `length` passes."""

    def __init__(
        self,
        lagrangian: Lagrangian,
        centre: Prices,
        average: Average,
        length: int,
        rng: np.random.Generator,
        params: DiveParams,
    ) -> None:
        self._lagrangian = lagrangian
        self._params = params
        self._pull = params.pull * lagrangian.change_cost / length
        self._bias = params.noise * lagrangian.change_cost * rng.random(len(average.shares))
        self.centre = centre
        self.average = average.copy()

    def advance(self) -> None:
        params = self._params
        step = params.step * self._lagrangian.change_cost
        self._bias -= self._pull * self.average.shares
        self.centre = self._moved(params.drift * step)

        route = self._lagrangian.cheapest(self._moved(step), self._bias).route
        self.average.add(route, self._lagrangian.rows.loads(route), params.weight)

    def _moved(self, step: float) -> Prices:
        centre = self.centre
        rows = self._lagrangian.rows.moved(centre.rows, self.average.loads, step, centre.shortage_cost)
        return replace(centre, rows=rows)
