"""What all our integer programs share, and how their costs are scaled for a solver."""

from dataclasses import dataclass
from math import floor, log2

import numpy as np

from seqmatch._model.intervals import Floats, Ints

_MOST_STEPS = 1e6
"""Costs become whole numbers if a good plan is worth fewer steps than this."""
_ALMOST_A_STEP = 1.99
"""In half steps."""
_BITS_OF_A_GOOD_PLAN = 22
"""Otherwise it is scaled to a few million."""
_SMALL_GAP = 1e-5
_SOLVER_ERROR = 1e-4
"""How far a solver's tolerances may lift its bound, in scaled costs."""
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False, repr=False)
class ScaledCosts:
    """Costs without the constant, in a unit that makes them whole numbers or else puts a good plan at a few million.

    Columns that alone cost more than the known plan are fixed at 0. After finding a much better plan, scale again.
    """

    cost: Floats
    upper: Floats
    unit: float
    constant: float
    gap: float
    """The solver may stop at this absolute gap."""

    def bound(self, solver_bound: float) -> float:
        """A solver's lower bound in the objective's units, less a margin for the solver's tolerances."""
        return self.constant + self.unit * (solver_bound - _SOLVER_ERROR)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LinearModel:
    """Minimise `constant + cost @ v` over `0 ≤ v ≤ upper` and `row_lower ≤ A v ≤ row_upper`.

    Each row is an equation or has no lower limit.
    """

    cost: Floats
    constant: float
    upper: Floats
    integers: int
    """This many columns, from the first on, take whole numbers. The rest may stay continuous."""
    row_start: Ints
    """A by rows: row r has the entries from `row_start[r]` up to `row_start[r + 1]`."""
    column: Ints
    coefficient: Floats
    row_lower: Floats
    row_upper: Floats
    _step: float
    """The objectives of any two plans differ by a multiple of this, if it is not 0."""

    def names(self) -> list[str]:
        """A name for each column."""
        raise NotImplementedError

    def values(self, plan: Ints) -> Floats:
        """The value of every column under a plan."""
        raise NotImplementedError

    def plan(self, values: Floats) -> Ints:
        """The plan that an integral solution stands for."""
        raise NotImplementedError

    def scaled(self, best: float) -> ScaledCosts:
        """Costs that suit a solver's absolute tolerances, given the value of a known plan."""
        worth = best - self.constant
        upper = self.upper
        if self._has_only_costs:
            upper = upper * (self.cost <= worth * (1 + _ROUNDING))
        cost = self.cost * (upper > 0)

        largest = max(worth, float(np.abs(cost).max(initial=0))) or 1.0
        if largest < _MOST_STEPS * self._step:
            unit = self._step / 2
            gap = _ALMOST_A_STEP
        else:
            unit = 2.0 ** (floor(log2(largest)) - _BITS_OF_A_GOOD_PLAN)
            gap = _SMALL_GAP
        return ScaledCosts(cost=cost / unit, upper=upper, unit=unit, constant=self.constant, gap=gap)

    @property
    def _has_only_costs(self) -> bool:
        """Whether no column earns a reward."""
        return True
