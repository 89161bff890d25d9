"""Every worker's cheapest lifeline under prices, exactly. All bounds come from here."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.kernels import kernel
from seqmatch_engine.plain.chains import Chains, Direction, Graph

_ROUNDING = 2.3e-16
"""More than the relative error of one addition."""


class Labels(NamedTuple):
    """The cheapest ways from one end of time, less a constant for each row. A last entry stands for "no link"."""

    before: Doubles
    """(edges,): up to the edge."""
    after: Doubles
    """(edges + 1,): up to the edge and through it."""
    free: Doubles
    """(rows + 1,): through the row, and out of whichever place was held."""


def new_labels(chains: Chains) -> Labels:
    return Labels(
        before=np.zeros(chains.edges), after=np.full(chains.edges + 1, np.inf), free=np.zeros(chains.rows + 1)
    )


@kernel
def label(graph: Graph, direction: Direction, periods: Longs, cost: Doubles, price: Doubles, labels: Labels) -> float:
    """Label these periods, in this order. `cost` is (edges,), and `price` is (cells,).

        before[e] = min(after[link[e]], free[row_link[row]] + arrive[e])     stay, or come from anywhere
        after[e]  = before[e] + cost[e] + price[cell[e]] − the least of these in the row
        free[row] = min(after[e] + depart[e]) over the row's edges

    Returns Σ least − Σ room · price, less the most that rounding can have added. Over all periods, that bounds the cost
    of every choice from below, for any prices that are negative only on full cells.
    """
    first_row, first_cell, first_edge, cell, room = graph
    link, row_link, arrive, depart = direction
    before, after, free = labels
    bound = 0.0
    magnitude = 0.0
    most_terms = 0
    for step in range(len(periods)):
        t = periods[step]
        total = 0.0
        for row in range(uint64(first_row[t]), uint64(first_row[t + 1])):
            low = uint64(first_edge[row])
            high = uint64(first_edge[row + uint64(1)])
            elsewhere = free[row_link[row]]
            least = np.inf
            least_gone = np.inf
            for e in range(low, high):
                reached = min(after[link[e]], elsewhere + arrive[e])
                through = reached + cost[e] + price[cell[e]]
                before[e] = reached
                after[e] = through
                least = min(least, through)
                least_gone = min(least_gone, through + depart[e])
            for e in range(low, high):
                after[e] -= least
            free[row] = least_gone - least
            total += least
            magnitude += abs(least)

        for c in range(uint64(first_cell[t]), uint64(first_cell[t + 1])):
            total -= room[c] * price[c]
            magnitude += room[c] * abs(price[c])
        bound += total
        terms = int64(first_row[t + 1] - first_row[t]) + int64(first_cell[t + 1] - first_cell[t])
        if terms > most_terms:
            most_terms = terms

    additions = 4 * len(periods) + most_terms + 8  # no term passes through more
    return bound - _ROUNDING * magnitude * additions
