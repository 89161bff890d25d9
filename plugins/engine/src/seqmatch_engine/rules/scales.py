"""The sizes of a problem's costs, from which all heats follow."""

from dataclasses import dataclass

import numpy as np

from seqmatch_engine.rules.problem import Problem
from seqmatch_engine.rules.records import NO_CELL

_SAMPLE = 50_000
_LOW_QUANTILE = 0.25
_RANK = 8
"""A worth that is this many times another is taken for a higher rank, not for a longer period."""


@dataclass(frozen=True)
class Scales:
    change: float
    """What it typically costs to enter or leave a job. If that is free, any other cost; if all is free, 1."""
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
    """No plan's paths cost more."""

    @classmethod
    def of(cls, problem: Problem) -> "Scales":
        network = problem.network
        sample = slice(None, None, len(network.cost) // _SAMPLE + 1)
        cost = network.cost[sample]
        leaves = network.cell[network.head[sample]] == NO_CELL
        dearest = float(network.cost.max())
        changes = cost[leaves & (cost > 0)]
        if not len(changes):
            changes = cost[cost > 0]
        change = float(np.quantile(changes, _LOW_QUANTILE)) if len(changes) else dearest or 1.0

        worth = problem.demand.worth[problem.wanted > 0]
        worth = worth[worth > 0] if worth.any() else np.ones(1)
        return cls(
            change=change,
            dearest=dearest,
            call=float(np.median(np.maximum.reduceat(network.cost, network.first_arc[network.first_node[:-1]]))),
            shift_length=problem.typical_shift,
            low_worth=float(np.median(worth[worth < _RANK * np.quantile(worth, 0.01)])),
            top_worth=float(worth.max()),
            all_costs=2 * dearest * (int(network.first_row[-1]) + problem.shifts),
        )
