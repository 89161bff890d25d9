"""Plans from shortest paths: one shift at a time takes its best lifeline in the room that the others leave."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Index
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.rules.records import NO_CELL, Demand, Lifelines, Network


@subkernel
def _take_cheapest(network: Network, shift: int, fee: Doubles, future: Doubles, held: Index) -> float:
    """Write the cells of the shift's cheapest path into `held`. Returns its cost without the fees.

    If every path has an infinite fee, that is infinite, and `held` stays. `future` is scratch space for one graph:

    future[tail] = min over its arcs of cost + fee[the head's cell] + future[head]
    """
    cell, first_arc, tail, head, cost = network.cell, network.first_arc, network.tail, network.head, network.cost
    source = np.uint64(network.first_node[network.graph[shift]])
    sink = np.uint64(network.first_node[network.graph[shift] + 1] - 1)
    for node in range(sink - source):
        future[node] = np.inf
    future[sink - source] = 0.0

    last = np.uint64(first_arc[sink]) - np.uint64(1)
    for back in range(np.uint64(first_arc[sink] - first_arc[source])):
        arc = last - back
        onward = cost[arc] + fee[cell[head[arc]]] + future[head[arc] - source]
        future[tail[arc] - source] = min(future[tail[arc] - source], onward)
    if not future[0] < np.inf:
        return np.inf

    paid = 0.0
    row = np.int64(network.first_row[shift])
    node = source
    while node != sink:
        arc = np.uint64(first_arc[node])
        while cost[arc] + fee[cell[head[arc]]] + future[head[arc] - source] > future[node - source]:
            arc += np.uint64(1)
        paid += cost[arc]
        node = np.uint64(head[arc])
        if cell[node] != NO_CELL:
            held[row] = cell[node]
            row += 1
    return paid


@subkernel
def _scratch(network: Network) -> Doubles:
    most = 0
    for graph in range(len(network.first_node) - 1):
        most = max(most, np.int64(network.first_node[graph + 1]) - network.first_node[graph])
    return np.empty(most, np.float64)


@kernel
def trace(network: Network, shifts: Index, plan: Lifelines) -> None:
    """Work out what these shifts pay for the cells that they hold. It is infinite where that is no lifeline."""
    future = _scratch(network)
    fee = np.empty(len(plan.load), np.float64)
    for cell in range(len(fee)):
        fee[cell] = np.inf
    fee[NO_CELL] = 0.0

    for shift in shifts:
        for row in range(network.first_row[shift], network.first_row[shift + 1]):
            fee[plan.held[row]] = 0.0
        plan.paid[shift] = _take_cheapest(network, np.int64(shift), fee, future, plan.held)
        for row in range(network.first_row[shift], network.first_row[shift + 1]):
            fee[plan.held[row]] = np.inf


@kernel
def follow_wishes(
    network: Network,
    demand: Demand,
    order: Index,
    price: Doubles,
    wish: Index,
    bonus: float,
    fine: float,
    plan: Lifelines,
) -> None:
    """Fill an empty plan. A shift earns each cell's price, and a bonus in each row for the cell that it wishes.

    A full cell costs a fine instead of being barred, since a pin or the window's border may leave a shift no choice.
    `order` lists the shifts, `price` is by cell, and `wish` by row.
    """
    future = _scratch(network)
    fee = np.empty(len(price), np.float64)
    for cell in range(len(fee)):
        fee[cell] = -price[cell] if demand.filled[cell, -1] else fine

    for shift in order:
        rows = range(network.first_row[shift], network.first_row[shift + 1])
        for row in rows:
            fee[wish[row]] -= bonus
        plan.paid[shift] = _take_cheapest(network, np.int64(shift), fee, future, plan.held)
        for row in rows:
            fee[wish[row]] += bonus
            cell = plan.held[row]
            plan.load[cell] += 1
            if plan.load[cell] == demand.filled[cell, -1]:
                fee[cell] = fine


@kernel
def respond(
    network: Network, demand: Demand, order: Index, shortage_cost: float, fine: float, rounds: int, plan: Lifelines
) -> int:
    """Let each shift in turn take its best answer to the others, until none gains. Returns the count of answers.

    With an infinite fine, a valid plan stays valid.
    """
    future = _scratch(network)
    filled, worth, load, held = demand.filled, demand.worth, plan.load, plan.held
    fee = np.empty(len(load), np.float64)

    def next_fee(cell: int) -> float:
        for tier in range(filled.shape[1]):
            if load[cell] < filled[cell, tier]:
                return -shortage_cost * worth[cell, tier]
        return fine

    for cell in range(len(fee)):
        fee[cell] = next_fee(cell)

    calm = 0
    for turn in range(rounds * len(order)):
        shift = order[turn % len(order)]
        rows = range(network.first_row[shift], network.first_row[shift + 1])
        before = plan.paid[shift]
        for row in rows:
            load[held[row]] -= 1
            fee[held[row]] = next_fee(held[row])
            before += fee[held[row]]

        plan.paid[shift] = _take_cheapest(network, np.int64(shift), fee, future, held)
        after = plan.paid[shift]
        for row in rows:
            after += fee[held[row]]
            load[held[row]] += 1
            fee[held[row]] = next_fee(held[row])

        calm = 0 if after < before - 1e-13 * abs(before) else calm + 1
        if calm >= len(order):
            return turn + 1
    return rounds * len(order)
