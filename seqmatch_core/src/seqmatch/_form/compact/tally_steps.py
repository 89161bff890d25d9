"""The convex costs of tallies in a linear program: columns for steps that get dearer."""

from dataclasses import dataclass

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.tallies import Tallies
from seqmatch._model.intervals import Floats, Ints, ranges

_MOST_STEPS = 10_000_000


@dataclass(frozen=True, eq=False, repr=False)
class TallySteps:
    """A tally's sum is its cheapest one, plus its steps up, less its steps down. No step has a negative cost."""

    cheapest: Floats
    """By tally."""
    least_cost: float
    least_shortage: float
    """These two are of all tallies at their cheapest sums."""
    tally: Ints
    """By step, like all that follows."""
    direction: Ints
    distance: Ints
    """From the cheapest sum to the step's near end."""
    width: Floats
    cost: Floats
    shortage: Floats

    @classmethod
    def of(cls, tallies: Tallies) -> "TallySteps":
        cheapest = np.rint(tallies.target).clip(tallies.lowest, tallies.highest)
        # Each tally has two sides: all the sides down come first, and then all the sides up.
        direction = np.repeat([-1, 1], len(tallies))
        reach = np.r_[cheapest - tallies.lowest, np.where(np.isinf(tallies.over), 0, tallies.highest - cheapest)]
        square = np.r_[tallies.under, tallies.over]
        count = np.where(square > 0, reach, reach > 0).astype(np.int64)  # a straight side is one wide step
        if count.sum() > _MOST_STEPS:
            raise InputError(
                f"The shares and crowding costs need {count.sum():,} columns in an integer program, and the limit is "
                f"{_MOST_STEPS:,}. Round the roster's times, or use the solver auto."
            )

        side, distance = ranges(np.zeros_like(count), count)
        tally = side % max(len(tallies), 1)
        off_target = direction[side] * (cheapest - tallies.target)[tally] + distance
        return cls(
            cheapest=cheapest,
            least_cost=tallies._soft_cost(cheapest),
            least_shortage=tallies._weighted_shortage(cheapest),
            tally=tally,
            direction=direction[side],
            distance=distance,
            width=np.where(square[side] > 0, 1.0, reach[side]),
            cost=_rise(tallies, tally, direction[side], off_target),
            shortage=tallies.shortage[tally] * (direction[side] < 0),
        )

    def values(self, sums: Ints) -> Floats:
        """How much of each step these sums take."""
        return (self.direction * (sums - self.cheapest)[self.tally] - self.distance).clip(0, self.width)

    def _names(self) -> list[str]:
        steps = zip(self.direction.tolist(), self.tally.tolist(), self.distance.tolist(), strict=True)
        return [f"{'over' if direction > 0 else 'under'}_{tally}_{distance}" for direction, tally, distance in steps]


def _rise(tallies: Tallies, tally: Ints, direction: Ints, off_target: Floats) -> Floats:
    """The cost of one step outward. The first may begin on the other side of the target, and is then cheaper."""
    outward = np.where(direction > 0, tallies.over[tally], tallies.under[tally])
    inward = np.where(direction > 0, tallies.under[tally], tallies.over[tally])
    before = np.where(off_target < 0, inward, outward) * off_target**2
    return np.maximum(outward * (off_target + 1) ** 2 - before, 0)
