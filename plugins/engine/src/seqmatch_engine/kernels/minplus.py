"""Every worker's cheapest lifeline under prices, exactly. All bounds come from here."""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from seqmatch_engine.chains import Chains, Doubles, Index, Way
from seqmatch_engine.kernels import kernel


class Labels(NamedTuple):
    """The cheapest ways from one end of time, less a constant for each row. The last entries stand for "no link"."""

    before: Doubles
    """By edge: up to it."""
    after: Doubles
    """By edge: up to it and through it."""
    free: Doubles
    """By row: through it, and out of whichever place was held."""


def new_labels(chains: Chains) -> Labels:
    return Labels(np.zeros(len(chains.cell)), np.full(len(chains.cell) + 1, np.inf), np.zeros(len(chains.first_edge)))


@kernel
def reach(chains: Chains, way: Way, t: int, labels: Labels) -> None:
    """before[e] = min(after[link[e]], free[row before] + arrive[e]): a worker stays, or comes from anywhere."""
    first_edge, link, arrive, (before, after, free) = chains.first_edge, way.link, way.arrive, labels
    for row in range(uint64(chains.first_row[t]), uint64(chains.first_row[t + 1])):
        elsewhere = free[way.row_link[row]]
        for e in range(uint64(first_edge[row]), uint64(first_edge[row + uint64(1)])):
            before[e] = min(after[link[e]], elsewhere + arrive[e])


@kernel
def leave(chains: Chains, way: Way, t: int, cost: Doubles, price: Doubles, labels: Labels) -> tuple[float, float]:
    """after[e] = before[e] + cost[e] + price[cell[e]] − the row's least, and free[row] = min(after + depart).

    Returns the sum of the least values, and that of their sizes.
    """
    first_edge, cell, depart, (before, after, free) = chains.first_edge, chains.cell, way.depart, labels
    total = size = 0.0
    for row in range(uint64(chains.first_row[t]), uint64(chains.first_row[t + 1])):
        low, high = uint64(first_edge[row]), uint64(first_edge[row + uint64(1)])
        least = gone = np.inf
        for e in range(low, high):
            after[e] = value = before[e] + cost[e] + price[cell[e]]
            least, gone = min(least, value), min(gone, value + depart[e])
        for e in range(low, high):
            after[e] -= least
        free[row] = gone - least
        total += least
        size += abs(least)
    return total, size


@kernel
def label(chains: Chains, backward: bool, cost: Doubles, price: Doubles, labels: Labels) -> float:
    """Label all periods. Returns Σ cheapest lifelines − Σ room · price, less the most that rounding can have added.

    That bounds the cost of every choice from below, for any prices that are negative only on full cells.
    """
    way, periods = chains.backward if backward else chains.forward, len(chains.first_row) - 1
    bound = size = 0.0
    widest = 0
    for step in range(periods):
        t = periods - 1 - step if backward else step
        reach(chains, way, t, labels)
        total, part = leave(chains, way, t, cost, price, labels)
        for c in range(chains.first_cell[t], chains.first_cell[t + 1]):
            total -= chains.room[c] * price[c]
            part += chains.room[c] * abs(price[c])
        bound += total
        size += part
        widest = max(
            widest,
            int(chains.first_row[t + 1] - chains.first_row[t]) + int(chains.first_cell[t + 1] - chains.first_cell[t]),
        )
    return bound - 2.3e-16 * size * (4 * periods + widest + 8)  # no term passes through more additions than that


@kernel
def value(chains: Chains, choice: Index) -> float:
    """What a choice costs."""
    total, forward, backward = 0.0, chains.forward, chains.backward
    for row, e in enumerate(choice):
        total += chains.cost[e]
        earlier = forward.row_link[row]
        if earlier < len(choice) and choice[earlier] != forward.link[e]:
            total += forward.arrive[e] + backward.arrive[choice[earlier]]
    return total
