"""Taking from a rival plan the parts that are no worse."""

import numpy as np

from seqmatch_engine.arrays import Index
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.rules.kernels.tallies import count, tally_cost
from seqmatch_engine.rules.records import Demand, Lifelines, Sums

_ROUNDING = 1e-13


@subkernel
def _root(parent: Index, shift: int) -> int:
    while parent[shift] != shift:
        parent[shift] = parent[parent[shift]]
        shift = np.int64(parent[shift])
    return shift


@kernel
def merge(
    first_row: Index, demand: Demand, sums: Sums, shortage_cost: float, shifts: Index, rival: Lifelines, plan: Lifelines
) -> float:
    """Move `plan` toward `rival` in these shifts, where that is valid and no worse. Returns the gain.

    The shifts that differ fall into groups: two are in one if they differ in the same tally, or in the same cell and
    that cell's worth or room makes it matter. Groups do not affect each other, so each is taken or left on its own.
    The rival's loads and totals are not read.
    """
    filled, worth, load, total = demand.filled, demand.worth, plan.load, plan.total
    arrivals = np.zeros(len(load), np.uint32)
    departures = np.zeros(len(load), np.uint32)
    for shift in shifts:
        for row in range(first_row[shift], first_row[shift + 1]):
            if plan.held[row] != rival.held[row]:
                departures[plan.held[row]] += 1
                arrivals[rival.held[row]] += 1

    parent = np.empty(len(shifts), np.uint32)
    owner = np.zeros(len(load) + len(total), np.uint32)  # one more than the index of a shift that differs there
    own_change = np.zeros(len(total), np.int64)
    change = np.zeros(len(total), np.int64)
    shortage = np.zeros(len(shifts), np.float64)
    cost = np.zeros(len(shifts), np.float64)
    size = np.zeros(len(shifts), np.float64)  # of the terms of the shortage, to tell a change from rounding
    for index in range(len(shifts)):
        shift = shifts[index]
        low = np.int64(first_row[shift])
        high = np.int64(first_row[shift + 1])
        parent[index] = index
        cost[index] = rival.paid[shift] - plan.paid[shift]
        for row in range(low, high):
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
                beyond = max(load[cell] - below, 0) + demand.surplus[cell]
                beyond_after = max(after - below, 0) + demand.surplus[cell]
                if beyond_after != beyond:
                    cost[index] += demand.crowding[cell] * (beyond_after**2 - beyond**2)

        count(sums, low, high, plan.held, -1, own_change)
        count(sums, low, high, rival.held, 1, own_change)
        for term in sums.term[sums.first_term[low] : sums.first_term[high]]:
            if own_change[term.tally]:
                change[term.tally] += own_change[term.tally]
                own_change[term.tally] = 0
                if owner[len(load) + term.tally]:
                    parent[_root(parent, owner[len(load) + term.tally] - 1)] = index
                owner[len(load) + term.tally] = index + 1

    for tally in range(len(total)):
        if change[tally]:
            index = owner[len(load) + tally] - 1
            curve = sums.curve[tally]
            after = total[tally] + change[tally]
            cost[index] += tally_cost(curve, after, 0.0) - tally_cost(curve, total[tally], 0.0)
            lost_worth = curve.worth * (min(total[tally], curve.target) - min(after, curve.target))
            shortage[index] += lost_worth
            size[index] += abs(lost_worth)

    for index in range(len(shifts)):
        root = _root(parent, index)
        if root != index:
            shortage[root] += shortage[index]
            cost[root] += cost[index]
            size[root] += size[index]

    gain = 0.0
    for index in range(len(shifts)):
        root = _root(parent, index)
        loss = cost[root] + (shortage_cost * shortage[root] if abs(shortage[root]) > _ROUNDING * size[root] else 0.0)
        if not loss <= 0:
            continue
        if root == index:
            gain -= loss
        shift = shifts[index]
        low = np.int64(first_row[shift])
        high = np.int64(first_row[shift + 1])
        plan.paid[shift] = rival.paid[shift]
        count(sums, low, high, plan.held, -1, total)
        count(sums, low, high, rival.held, 1, total)
        for row in range(low, high):
            load[plan.held[row]] -= 1
            load[rival.held[row]] += 1
            plan.held[row] = rival.held[row]
    return gain
