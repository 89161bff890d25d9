"""Where a plan under rules is shorter than matchings that ignore them."""

from functools import cached_property

import numpy as np

from seqmatch._form.sizes import cover_by_rank
from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.rules import Rules
from seqmatch._model.solution import BaseSolution

_NOISE = 1e-9
"""A smaller share of the shortage is rounding error."""


def limits_cover(rules: Rules) -> bool:
    """Priorities, spare places and call costs leave every maximum matching possible. The other rules may not."""
    return rules._restricts_lifelines


def less(first: float, second: float) -> float:
    """By how much the second shortage is less than the first, if at all."""
    difference = first - second
    return tidy(round(difference, 9)) if difference > _NOISE * max(first, 1) else 0.0


def weighted_lack(plan: Measured) -> Floats:
    """Periods × jobs: the people missing, each times the weight of their priority."""
    demand = plan.instance._book.demand
    lack = np.zeros(plan.lacking.shape)
    for weight, lacking in zip(demand.weights, demand.lacking_by_rank(plan._load), strict=True):
        lack += weight * lacking
    return lack


class Excess:
    """The weighted shortage of a plan, beyond what no matching avoids. Periods before `first` do not count."""

    def __init__(self, plan: BaseSolution, fixed: Ints, first: int) -> None:
        self.plan = plan
        self._fixed = fixed
        self._first = first

    @cached_property
    def found(self) -> float:
        durations = self.plan.instance.timeline.durations
        return less(durations @ self._lack.sum(axis=1), float(durations @ self._unavoidable))

    @property
    def proven(self) -> float:
        """No plan has less."""
        return less(self.found, self.plan.weighted_short - self.plan.weighted_short_bound)

    @cached_property
    def cells(self) -> Bools:
        """Periods × jobs: the plan's shortages, in the periods in which a matching would do better."""
        could_be_better = self._lack.sum(axis=1) > self._unavoidable * (1 + _NOISE)
        return (self._lack > 0) & could_be_better[:, None]

    def worth(self) -> Floats:
        """Periods × jobs: what one more person would gain an hour, if nothing else changed."""
        demand = self.plan.instance._book.demand
        worth = np.zeros(self._lack.shape)
        for weight, lacking in zip(demand.weights, demand.lacking_by_rank(self.plan._load), strict=True):
            worth = np.maximum(worth, weight * (lacking > 0))
        return worth * (self._lack > 0)

    @cached_property
    def _lack(self) -> Floats:
        lack = weighted_lack(self.plan)
        lack[: self._first] = 0
        return lack

    @cached_property
    def _unavoidable(self) -> Floats:
        """By period."""
        instance = self.plan.instance
        matchings = Measured(instance=instance, plan=cover_by_rank(instance, self._fixed), objective=0.0)
        least = weighted_lack(matchings).sum(axis=1)
        least[: self._first] = 0
        return least
