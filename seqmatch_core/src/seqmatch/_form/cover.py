"""Under rules, cover is no constraint but a goal: what each missing person adds to the weighted shortage."""

from dataclasses import dataclass

import numpy as np

from seqmatch._model.divisors import common_step
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Floats, Ints, loads


@dataclass(frozen=True, eq=False, repr=False)
class Cover:
    """The people in a place fill its first tier, then its second, and so on. Capacity beyond the tiers is spare."""

    count: Ints
    """Tiers × periods × places: the people wanted. Mostly there is one tier. Idleness and history want nobody."""
    worth: Floats
    """Of one such person: weight × hours. It falls from tier to tier, and is 0 where nobody is wanted."""
    constant: float
    """The weighted shortage of history."""
    step: float
    """Every plan's weighted shortage is a multiple of this; 0 if no such step is known."""

    @classmethod
    def _of(cls, instance: BaseInstance, history: Ints) -> "Cover":
        """`history` is the plan of the periods that are over."""
        demand = instance._book.demand
        durations = instance.timeline.durations
        tiers = demand.tiers()
        with_idleness = [(0, 0), (0, 0), (0, 1)]
        count = np.pad(tiers.wanted, with_idleness)
        worth = np.pad(tiers.weight, with_idleness)
        worth *= durations[:, None]

        now = len(history)
        constant = _shortage(count[:, :now], worth[:, :now], loads(history, instance._places))
        for needed in instance._book.presence:
            constant += needed.weight * float(needed.missing(history) @ durations[:now])
        count[:, :now] = 0
        worth[:, :now] = 0
        return cls(count=count, worth=worth, constant=constant, step=common_step([demand.weights, durations]))

    def shortage(self, plan: Ints) -> float:
        """Without that of the tallies, which `CompiledForm.shortage` adds."""
        _, _, places = self.count.shape
        return self.constant + _shortage(self.count, self.worth, loads(plan, places))


def missing_by_tier(count: Ints, load: Ints) -> Ints:
    """`count` has the shape of `load`, for each tier."""
    missing = np.empty_like(count)
    for tier, wanted in enumerate(count):
        missing[tier] = np.maximum(wanted - load, 0)
        if tier + 1 < len(count):
            load = np.maximum(load - wanted, 0)
    return missing


def _shortage(count: Ints, worth: Floats, load: Ints) -> float:
    missing = missing_by_tier(count, load).ravel()
    short = np.flatnonzero(missing)
    return float((worth.ravel()[short] * missing[short]).sum())  # unlike @, this errs by a few bits at any length
