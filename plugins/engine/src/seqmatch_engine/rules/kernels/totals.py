"""A shift's best path where tallies count its time, so that its cost is no longer a sum over its arcs.

A convex cost lies above its tangents. With each tally replaced by its tangent at the present total, shortest paths
therefore bound every completion of a partial path from below. A depth-first branch and bound does the rest.
"""

import math

import numpy as np

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.kernels import subkernel
from seqmatch_engine.rules.kernels.paths import label
from seqmatch_engine.rules.kernels.tallies import tally_cost
from seqmatch_engine.rules.records import NO_CELL, Lifelines, Network, Sums

_MOST_STEPS = 20_000
"""The search is exact unless it tries more arcs than this."""
_MEMORY = 1024
"""The slots of a hash table of (node, totals), which cuts off all but the cheapest way to each."""
_ROUNDING = 1e-13


@subkernel
def improve_with_totals(
    network: Network,
    sums: Sums,
    shift: int,
    own: Longs,
    cells: tuple[int, int],
    shortage_cost: float,
    fee: Doubles,
    future: Doubles,
    plan: Lifelines,
) -> bool:
    """Give the shift a better path if there is one, and return whether there was.

    `own` lists its tallies of time, and `cells` is the range of its periods' cells. The plan's totals come without the
    shift's part, and stay so. `fee` is spoilt in that range.
    """
    cell, first_arc, head, cost, held = network.cell, network.first_arc, network.head, network.cost, plan.held
    first_row = np.int64(network.first_row[shift])
    rows = network.first_row[shift + 1] - first_row
    low, high = cells

    amount = np.zeros((high - low + 1, len(own)), np.int64)  # the last line is for NO_CELL
    for term in sums.term[sums.first_term[first_row] : sums.first_term[first_row + rows]]:
        for index in range(len(own)):
            if term.tally == own[index]:
                amount[term.cell - low, index] += term.amount

    # The tangents touch at the present totals, or at a hard limit that those exceed.
    anchor = np.empty(len(own), np.int64)
    slope = np.empty(len(own), np.float64)
    best = plan.paid[shift]
    for index in range(len(own)):
        curve = sums.curve[own[index]]
        total = plan.total[own[index]]
        for row in range(first_row, first_row + rows):
            total += amount[held[row] - low, index]
        if curve.over == np.inf and total > curve.target:
            total = max(np.int64(curve.target), plan.total[own[index]])
            best = np.inf
        anchor[index] = total
        rise = tally_cost(curve, total + 1, shortage_cost) - tally_cost(curve, total - 1, shortage_cost)
        slope[index] = rise / 2 if rise < np.inf else 0.0
        for place in range(low, high):
            fee[place] += slope[index] * amount[place - low, index]
    for row in range(first_row, first_row + rows):
        best += fee[held[row]]
    label(network, shift, fee, future)

    # By depth: the path so far. Each node's arcs are tried in a ring, from the best one.
    source = np.int64(network.first_node[network.graph[shift]])
    sink = np.int64(network.first_node[network.graph[shift] + 1]) - 1
    deepest = 2 * rows + 3
    node = np.empty(deepest, np.int64)
    best_arc = np.empty(deepest, np.int64)
    tried = np.empty(deepest, np.int64)
    paid = np.empty(deepest, np.float64)
    past = np.empty(deepest, np.float64)
    totals = np.empty((deepest, len(own)), np.int64)
    seen = np.zeros((_MEMORY, 2), np.float64)
    node[0] = source
    tried[0] = 0
    paid[0] = past[0] = 0.0
    for index in range(len(own)):
        totals[0, index] = plan.total[own[index]]

    improved = False
    depth = 0
    for _ in range(_MOST_STEPS):
        first = np.int64(first_arc[node[depth]])
        degree = first_arc[node[depth] + 1] - first
        if tried[depth] == degree:
            if not depth:
                break
            depth -= 1
            continue
        if not tried[depth]:
            arc = first
            while cost[arc] + fee[cell[head[arc]]] + future[head[arc] - source] > future[node[depth] - source]:
                arc += 1
            best_arc[depth] = arc - first
        arc = first + (best_arc[depth] + tried[depth]) % degree
        tried[depth] += 1

        onward = np.int64(head[arc])
        reached = past[depth] + cost[arc] + fee[cell[onward]]
        least = reached + future[onward - source]
        if not least + _ROUNDING * abs(least) < best:
            continue

        # Totals only grow. So what one is over its anchor already, it will stay over.
        key = math.pi * onward
        for index in range(len(own)):
            total = totals[depth, index] + amount[-1 if cell[onward] == NO_CELL else cell[onward] - low, index]
            totals[depth + 1, index] = total
            key += total * math.log(index + math.e / 2)
            if total > anchor[index] or onward == sink:
                curve = sums.curve[own[index]]
                tangent = tally_cost(curve, anchor[index], shortage_cost) + slope[index] * (total - anchor[index])
                least += tally_cost(curve, total, shortage_cost) - tangent
        slot = np.int64(key * _MEMORY) % _MEMORY
        if not least + _ROUNDING * abs(least) < best or (seen[slot, 0] == key and seen[slot, 1] <= reached):
            continue
        seen[slot, 0] = key
        seen[slot, 1] = reached

        if onward == sink:
            best = least
            improved = True
            plan.paid[shift] = paid[depth] + cost[arc]
            row = first_row
            for on_path in node[: depth + 1]:
                if cell[on_path] != NO_CELL:
                    held[row] = cell[on_path]
                    row += 1
            continue
        paid[depth + 1] = paid[depth] + cost[arc]
        depth += 1
        node[depth] = onward
        past[depth] = reached
        tried[depth] = 0
    return improved
