"""The sizes of a problem's costs, from which all temperatures follow."""

from dataclasses import dataclass

import numpy as np

from seqmatch_engine.rules.problem import Problem, soft
from seqmatch_engine.rules.records import NO_CELL

_SAMPLE = 50_000
_LOW_QUANTILE = 0.05
_RANK = 8
"""A worth that is this many times another is taken for a higher rank, not for a longer period."""


@dataclass(frozen=True)
class CostScales:
    change: float
    """What it typically costs to enter or leave a job. If that is free, the least other kind of cost, or else 1."""
    dearest: float
    """The largest cost of an arc."""
    call: float
    """The largest cost in a typical shift. Where calling someone in costs, this is about that cost."""
    shift_length: int
    """In periods."""
    low_worth: float
    """What a person typically covers in one period of the last rank."""
    top_worth: float
    all_costs: float
    """No plan costs more."""

    @classmethod
    def of(cls, problem: Problem) -> "CostScales":
        network = problem.network
        curve = problem.sums.curve
        sample = slice(None, None, len(network.cost) // _SAMPLE + 1)
        cost = network.cost[sample]
        dearest = float(network.cost.max())
        crowding = soft(problem.demand.crowding)
        squared = np.maximum(curve["under"], soft(curve["over"]))
        leaving = cost[network.cell[network.head[sample]] == NO_CELL]
        change = _low(leaving, crowding) or _low(cost, squared * problem.largest_amounts**2) or dearest or 1.0

        worth = np.append(problem.demand.worth[problem.wanted > 0], curve["worth"])
        worth = worth[worth > 0] if worth.any() else np.ones(1)
        rows = int(network.first_row[-1])
        largest_totals = np.bincount(problem.sums.term["tally"], np.abs(problem.sums.term["amount"]), len(curve))
        of_tallies = squared @ (largest_totals + np.abs(curve["target"])) ** 2 + crowding.max() * rows * problem.shifts
        return cls(
            change=change,
            dearest=dearest,
            call=float(np.median(np.maximum.reduceat(network.cost, network.first_arc[network.first_node[:-1]]))),
            shift_length=problem.typical_shift,
            low_worth=float(np.median(worth[worth < _RANK * np.quantile(worth, 0.01)])),
            top_worth=float(worth.max()),
            all_costs=2 * dearest * (rows + problem.shifts) + float(of_tallies),
        )


def _low(*kinds: np.ndarray) -> float:
    """A low one of the positive costs of the cheapest kind, or 0."""
    return min((float(np.quantile(costs[costs > 0], _LOW_QUANTILE)) for costs in kinds if costs.any()), default=0.0)
