"""Taking from a rival plan the parts that are no worse."""

import numpy as np

from seqmatch_engine.arrays import Index
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.rules.records import Demand, Lifelines


@subkernel
def _root(parent: Index, shift: int) -> int:
    while parent[shift] != shift:
        parent[shift] = parent[parent[shift]]
        shift = np.int64(parent[shift])
    return shift


@kernel
def merge(
    first_row: Index,
    demand: Demand,
    shortage_cost: float,
    slack: float,
    shifts: Index,
    rival: Lifelines,
    plan: Lifelines,
) -> float:
    """Move `plan` toward `rival` in these shifts, where that is valid and loses at most `slack`. Returns the gain.

    The shifts that differ fall into groups: two are in one if they differ in the same cell, and that cell's worth or
    room makes it matter. Groups do not affect each other, so each is taken or left on its own. The rival's loads are
    not read.
    """
    filled, worth, load = demand.filled, demand.worth, plan.load
    arrivals = np.zeros(len(load), np.uint32)
    departures = np.zeros(len(load), np.uint32)
    for shift in shifts:
        for row in range(first_row[shift], first_row[shift + 1]):
            if plan.held[row] != rival.held[row]:
                departures[plan.held[row]] += 1
                arrivals[rival.held[row]] += 1

    parent = np.empty(len(shifts), np.uint32)
    owner = np.zeros(len(load), np.uint32)  # one more than the index of a shift that differs in the cell
    shortage = np.zeros(len(shifts), np.float64)
    cost = np.zeros(len(shifts), np.float64)
    size = np.zeros(len(shifts), np.float64)  # of the terms of the shortage, to tell a change from rounding
    for index in range(len(shifts)):
        shift = shifts[index]
        parent[index] = index
        cost[index] = rival.paid[shift] - plan.paid[shift]
        for row in range(first_row[shift], first_row[shift + 1]):
            if plan.held[row] == rival.held[row]:
                continue
            for cell in (plan.held[row], rival.held[row]):
                if worth[cell, 0] == 0 and load[cell] + arrivals[cell] <= filled[cell, -1]:
                    continue
                if owner[cell]:
                    parent[_root(parent, owner[cell] - 1)] = index
                    continue

                owner[cell] = index + 1
                after = load[cell] + arrivals[cell] - departures[cell]
                below = 0
                for tier in range(filled.shape[1]):
                    lost = min(max(load[cell], below), filled[cell, tier]) - min(max(after, below), filled[cell, tier])
                    shortage[index] += lost * worth[cell, tier]
                    size[index] += abs(lost) * worth[cell, tier]
                    below = filled[cell, tier]
                if after > below:
                    cost[index] = np.inf

    for index in range(len(shifts)):
        root = _root(parent, index)
        if root != index:
            shortage[root] += shortage[index]
            cost[root] += cost[index]
            size[root] += size[index]

    gain = 0.0
    for index in range(len(shifts)):
        root = _root(parent, index)
        loss = cost[root] + (shortage_cost * shortage[root] if abs(shortage[root]) > 1e-13 * size[root] else 0.0)
        if not loss <= slack:
            continue
        if root == index:
            gain -= loss
        shift = shifts[index]
        plan.paid[shift] = rival.paid[shift]
        for row in range(first_row[shift], first_row[shift + 1]):
            load[plan.held[row]] -= 1
            load[rival.held[row]] += 1
            plan.held[row] = rival.held[row]
    return gain
