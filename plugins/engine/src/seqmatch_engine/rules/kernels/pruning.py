"""Cutting a smaller network out of a larger one: some shifts, some periods, and only the cheaper lifelines."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Index, Singles
from seqmatch_engine.kernels import kernel
from seqmatch_engine.rules.kernels.tallies import charge
from seqmatch_engine.rules.records import NO_CELL, Network, Sums


@kernel
def prune(
    network: Network,
    sums: Sums,
    shifts: Index,
    fees: Doubles,
    reach: float,
    held: Index,
    start: int,
    end: int,
    skipped_cells: int,
) -> tuple[Network, Singles, Doubles]:
    """The arcs in the periods from `start` to `end` that lie on a path within `reach` of its shift's cheapest.

    A path pays its arcs, and the `fees`, which are by cell and then by tally. Outside the periods a shift keeps the
    cells of `held`, and the fees there must come infinite; if `held` is empty, it takes the cheapest way. Those parts
    of a path shrink to its first and last arc. The new network counts periods from `start`, and lowers the cells'
    numbers by `skipped_cells`.

    past[head]   = min over its arcs of past[tail] + cost + fee[head]
    future[tail] = min over its arcs of cost + fee[head] + future[head]

    Also returns each new arc's detour, which is what it adds to the cheapest way on from its tail, and each shift's
    cheapest path, with fees.
    """
    cell, period, first_arc, head, cost = network.cell, network.period, network.first_arc, network.head, network.cost
    all_nodes = all_arcs = most_nodes = most_arcs = 0
    for shift in shifts:
        low = np.int64(network.first_node[network.graph[shift]])
        high = np.int64(network.first_node[network.graph[shift] + 1])
        all_nodes += high - low
        all_arcs += np.int64(first_arc[high]) - first_arc[low]
        most_nodes = max(most_nodes, high - low)
        most_arcs = max(most_arcs, np.int64(first_arc[high]) - first_arc[low])

    new_graph = np.empty(len(shifts), np.uint32)
    new_first_row = np.zeros(len(shifts) + 1, np.uint32)
    new_first_node = np.zeros(len(shifts) + 1, np.uint32)
    new_cell = np.empty(all_nodes, np.uint32)
    new_period = np.empty(all_nodes, np.uint32)
    new_first_arc = np.empty(all_nodes + 1, np.uint32)
    new_tail = np.empty(all_arcs, np.uint32)
    new_head = np.empty(all_arcs, np.uint32)
    new_cost = np.empty(all_arcs, np.float64)
    detour = np.empty(all_arcs, np.float32)
    cheapest = np.empty(len(shifts), np.float64)

    # For one graph at a time, with nodes counted from its source. `past` has the node's own fee, and `future` has not.
    past = np.empty(most_nodes, np.float64)
    future = np.empty(most_nodes, np.float64)
    renamed = np.empty(most_nodes, np.uint32)
    live = np.empty(most_arcs, np.uint32)
    live_cost = np.empty(most_arcs, np.float64)
    fee = fees.copy()
    nodes = arcs = 0
    for index in range(len(shifts)):
        shift = shifts[index]
        source = np.uint64(network.first_node[network.graph[shift]])
        sink = np.uint64(network.first_node[network.graph[shift] + 1] - 1)
        size = sink - source
        row_of_period = np.int64(network.first_row[shift]) - period[source]
        for t in range(period[source], period[sink]):
            if len(held) and not start <= t < end:
                fee[held[row_of_period + t]] = 0.0
        terms = sums.term[sums.first_term[network.first_row[shift]] : sums.first_term[network.first_row[shift + 1]]]
        charge(terms, fees[len(fees) - len(sums.curve) :], fee)

        for node in range(size + np.uint64(1)):
            past[node] = np.inf
            future[node] = np.inf
        past[0] = 0.0
        lives = np.uint64(0)
        for node in range(size):
            if past[node] < np.inf:
                for arc in range(
                    np.uint64(first_arc[source + node]), np.uint64(first_arc[source + node + np.uint64(1)])
                ):
                    step = cost[arc] + fee[cell[head[arc]]]
                    past[head[arc] - source] = min(past[head[arc] - source], past[node] + step)
                    live[lives] = arc
                    live_cost[lives] = step
                    lives += np.uint64(step < np.inf)

        future[size] = 0.0
        limit = past[size] + reach + 1e-12 * abs(past[size])
        kept = lives
        for back in range(lives):
            item = lives - np.uint64(1) - back
            near = network.tail[live[item]] - source
            onward = live_cost[item] + future[head[live[item]] - source]
            keep = (past[near] + onward <= limit) & (onward < np.inf)
            # Only arcs that are kept give a future. So rounding cannot leave an arc whose head has none.
            future[near] = min(future[near], onward if keep else np.inf)
            live_cost[kept - np.uint64(1)] = onward
            live[kept - np.uint64(1)] = live[item]
            kept -= np.uint64(keep)
        cheapest[index] = past[size]

        # The arcs that are kept lie sorted by tail. So a node gets its number when its first arc comes.
        new_source = nodes
        first_new_arc = arcs
        new_cell[nodes] = NO_CELL
        new_period[nodes] = max(period[source] - start, 0)
        new_first_arc[nodes] = arcs
        nodes += 1
        last_tail = source
        for item in range(kept, lives):
            arc = live[item]
            tail = np.uint64(network.tail[arc])
            if period[head[arc]] < start or period[tail] >= end:
                continue
            new_cost[arcs] = cost[arc]
            if tail == source or period[tail] < start:
                new_tail[arcs] = new_source
                new_cost[arcs] += past[tail - source]
                detour[arcs] = past[tail - source] + live_cost[item] - past[size]
            else:
                if tail != last_tail:
                    last_tail = tail
                    renamed[tail - source] = nodes
                    new_cell[nodes] = cell[tail] - skipped_cells if cell[tail] != NO_CELL else NO_CELL
                    new_period[nodes] = period[tail] - start
                    new_first_arc[nodes] = arcs
                    nodes += 1
                new_tail[arcs] = nodes - 1
                detour[arcs] = live_cost[item] - future[tail - source]
            new_head[arcs] = head[arc] - source
            if period[head[arc]] >= end:
                new_head[arcs] = size
                new_cost[arcs] += future[head[arc] - source]
            arcs += 1
        renamed[size] = nodes
        for new_arc in range(first_new_arc, arcs):
            new_head[new_arc] = renamed[new_head[new_arc]]
        new_cell[nodes] = NO_CELL
        new_period[nodes] = min(period[sink] - start, end - start)
        new_first_arc[nodes] = arcs

        new_graph[index] = index
        new_first_row[index + 1] = np.int64(new_first_row[index]) + new_period[nodes] - new_period[new_source]
        nodes += 1
        new_first_node[index + 1] = nodes
        for t in range(period[source], period[sink]):
            if len(held) and not start <= t < end:
                fee[held[row_of_period + t]] = np.inf
        for term in terms:
            fee[term.cell] = fees[term.cell]

    new_first_arc[nodes] = arcs
    pruned = Network(
        graph=new_graph,
        first_row=new_first_row,
        first_node=new_first_node,
        cell=new_cell[:nodes],
        period=new_period[:nodes],
        first_arc=new_first_arc[: nodes + 1],
        tail=new_tail[:arcs],
        head=new_head[:arcs],
        cost=new_cost[:arcs],
    )
    return pruned, detour[:arcs], cheapest
