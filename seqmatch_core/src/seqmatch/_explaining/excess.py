"""Where a plan under rules is shorter than matchings that ignore them."""

from functools import cached_property

import numpy as np

from seqmatch._explaining.gains import Gain, less, presence_missing
from seqmatch._form.sizes import cover_by_rank
from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.measures import Measured

_NOISE = 1e-9


def weighted_lack(plan: Measured) -> Floats:
    """Periods × jobs: the people missing, each times the weight of their priority."""
    demand = plan.instance._book.demand
    lack = np.zeros(plan.lacking.shape)
    for weight, lacking in zip(demand.weights, demand.lacking_by_rank(plan._load), strict=True):
        lack += weight * lacking
    return lack


class Excess:
    """The weighted shortage of a plan, beyond what no matching avoids. Periods before `first` do not count.

    Missing presence is part of it, since a matching ignores that rule too.
    """

    def __init__(self, plan: Measured, fixed: Ints, first: int) -> None:
        self.plan = plan
        self._fixed = fixed
        self._first = first

    @cached_property
    def gain(self) -> Gain:
        """What leaving out all rules would gain."""
        instance = self.plan.instance
        durations = instance.timeline.durations
        lack = self._lack.sum(axis=1)
        for needed, missing in zip(instance._book.presence, self.plan._presence_missing, strict=True):
            lack[self._first :] += needed.weight * missing[self._first :]
        return Gain(
            weighted=less(durations @ lack, float(durations @ self._unavoidable)),
            by_priority=Gain.between(self.plan, self._matchings).by_priority,
            presence=presence_missing(self.plan, self._first),
        )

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
    def _matchings(self) -> Measured:
        """After the plan's own history."""
        plan = cover_by_rank(self.plan.instance, self._fixed)
        plan[: self._first] = self.plan.plan[: self._first]
        return Measured(instance=self.plan.instance, plan=plan, objective=0.0)

    @cached_property
    def _unavoidable(self) -> Floats:
        """By period."""
        least = weighted_lack(self._matchings).sum(axis=1)
        least[: self._first] = 0
        return least
