"""Passes that solve one assignment problem a period: for plans, and for prices."""

import numpy as np
from numpy import uint64

from seqmatch_engine.chains import Chains, Doubles, Index, Way
from seqmatch_engine.kernels import kernel
from seqmatch_engine.kernels.assign import Desk, assign
from seqmatch_engine.kernels.minplus import Labels, leave, reach


@kernel
def _add_changes(chains: Chains, way: Way, t: int, choice: Index, weight: Doubles) -> None:
    """Charge each edge for the change from what its worker holds in the period that `way` comes from."""
    for row in range(uint64(chains.first_row[t]), uint64(chains.first_row[t + 1])):
        if way.row_link[row] < len(choice):
            held = choice[way.row_link[row]]
            for e in range(uint64(chains.first_edge[row]), uint64(chains.first_edge[row + uint64(1)])):
                weight[e] += (way.link[e] != held) * (way.depart[held] + way.arrive[e])


@kernel
def rematch(
    chains: Chains, backward: bool, both: bool, cost: Doubles, price: Doubles, desk: Desk, choice: Index
) -> None:
    """Match each period in turn, given the one just matched and, if `both`, the one on its other side.

    Without `both`, `cost` should hold what lies ahead: that is the greedy method with foresight.
    """
    periods = len(chains.first_row) - 1
    for step in range(periods):
        t = periods - 1 - step if backward else step
        for e in range(
            uint64(chains.first_edge[chains.first_row[t]]), uint64(chains.first_edge[chains.first_row[t + 1]])
        ):
            desk.weight[e] = cost[e]
        if both or not backward:
            _add_changes(chains, chains.forward, t, choice, desk.weight)
        if both or backward:
            _add_changes(chains, chains.backward, t, choice, desk.weight)
        assign(chains, t, desk, price, choice)


@kernel
def descend(
    chains: Chains, backward: bool, cost: Doubles, price: Doubles, near: Labels, far: Labels, desk: Desk
) -> None:
    """Set each period's prices to the best there are, given all others: the duals of its assignment problem.

    `far` must hold the labels from the other end under the present prices. `near` gets those under the new ones.
    """
    way, periods = chains.backward if backward else chains.forward, len(chains.first_row) - 1
    choice = np.zeros(len(chains.first_edge), np.uint32)
    for step in range(periods):
        t = periods - 1 - step if backward else step
        reach(chains, way, t, near)
        for e in range(
            uint64(chains.first_edge[chains.first_row[t]]), uint64(chains.first_edge[chains.first_row[t + 1]])
        ):
            desk.weight[e] = near.before[e] + cost[e] + far.before[e]
        assign(chains, t, desk, price, choice)
        leave(chains, way, t, cost, price, near)
