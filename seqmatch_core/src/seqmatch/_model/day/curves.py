"""What stints cost, by their length and by their number in a shift."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._model.day.ticks import Ticks
from seqmatch._model.day.validation import refusal
from seqmatch._model.intervals import Floats
from seqmatch._model.rules import StintCost


@dataclass(frozen=True)
class Curve:
    """Level before the first point, straight between points, straight on after the last, and never below 0."""

    amounts: Floats
    """Rising. With none, the curve is 0 everywhere."""
    costs: Floats

    def __call__(self, amount: ArrayLike) -> Floats:
        at = np.asarray(amount, float)
        if not len(self.amounts):
            return np.zeros(at.shape)
        cost = np.interp(at, self.amounts, self.costs)
        if len(self.amounts) > 1:
            beyond = np.maximum(at - self.amounts[-1], 0)
            cost = cost + beyond * (self.costs[-1] - self.costs[-2]) / (self.amounts[-1] - self.amounts[-2])
        return np.maximum(cost, 0.0)


@dataclass(frozen=True)
class StintCurves:
    by_length: Curve
    """The cost of one stint of so many ticks."""
    by_number: Curve
    """The cost of a shift with so many stints on the job. A shift with none pays nothing."""


def curves_by_job(points: Sequence[StintCost], jobs: Sequence[str], ticks: Ticks) -> dict[int, StintCurves]:
    curves = {}
    for job in dict.fromkeys(point.job for point in points):
        own = [point for point in points if point.job == job]
        lengths = [(int(ticks.of_length(point.length)), point) for point in own if point.length is not None]
        numbers = [(point.stints, point) for point in own if point.stints is not None]
        curves[jobs.index(job)] = StintCurves(by_length=_through(lengths), by_number=_through(numbers))
    return curves


def _through(points: Sequence[tuple[int, StintCost]]) -> Curve:
    costs: dict[int, float] = {}
    for amount, point in points:
        if costs.setdefault(amount, point.cost) != point.cost:
            what = "length" if point.stints is None else "number of stints"
            both = f"{costs[amount]:g} and {point.cost:g}"
            raise refusal(point.where, f"{point.job} has two stint costs for one {what}: {both}. Keep one.")
    amounts = sorted(costs)
    return Curve(amounts=np.array(amounts, float), costs=np.array([costs[amount] for amount in amounts], float))
