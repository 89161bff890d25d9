"""Shortest paths through one shift's graph."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Index
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.rules.records import NO_CELL, Lifelines, Network


@subkernel
def largest_graph(network: Network) -> int:
    """In nodes."""
    most = 0
    for graph in range(len(network.first_node) - 1):
        most = max(most, np.int64(network.first_node[graph + 1]) - network.first_node[graph])
    return most


@subkernel
def label(network: Network, shift: int, fee: Doubles, future: Doubles) -> None:
    """future[tail] = min over its arcs of cost + fee[the head's cell] + future[head], with nodes from the source."""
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


@subkernel
def take_cheapest(network: Network, shift: int, fee: Doubles, future: Doubles, held: Index) -> float:
    """Write the cells of the shift's cheapest path into `held`. Returns its cost without the fees.

    If every path has an infinite fee, that is infinite, and `held` stays. `future` is scratch space for one graph.
    """
    label(network, shift, fee, future)
    if not future[0] < np.inf:
        return np.inf

    cell, head, cost = network.cell, network.head, network.cost
    source = np.uint64(network.first_node[network.graph[shift]])
    sink = np.uint64(network.first_node[network.graph[shift] + 1] - 1)
    paid = 0.0
    row = np.int64(network.first_row[shift])
    node = source
    while node != sink:
        arc = np.uint64(network.first_arc[node])
        while cost[arc] + fee[cell[head[arc]]] + future[head[arc] - source] > future[node - source]:
            arc += np.uint64(1)
        paid += cost[arc]
        node = np.uint64(head[arc])
        if cell[node] != NO_CELL:
            held[row] = cell[node]
            row += 1
    return paid


@subkernel
def path_cost(network: Network, shift: int, held: Index, queue: Index, past: Doubles) -> float:
    """What the shift pays for the cells that it holds; infinite if they are no lifeline.

    It visits only the nodes along the lifeline. `queue` and `past` are scratch space for one graph.
    """
    cell, period, head = network.cell, network.period, network.head
    source = network.first_node[network.graph[shift]]
    sink = network.first_node[network.graph[shift] + 1] - 1
    row_of_period = np.int64(network.first_row[shift]) - period[source]
    queue[0] = source
    past[0] = 0.0
    done = 0
    queued = 1
    while done < queued:
        node = queue[done]
        paid = past[done]
        if node == sink:
            return paid
        done += 1
        for arc in range(network.first_arc[node], network.first_arc[node + 1]):
            onward = head[arc]
            if cell[onward] != NO_CELL and cell[onward] != held[row_of_period + period[onward]]:
                continue

            # Every arc leads to a later node. So the queue is kept sorted, by insertion.
            at = queued
            while at > done and queue[at - 1] > onward:
                at -= 1
            if at > done and queue[at - 1] == onward:
                past[at - 1] = min(past[at - 1], paid + network.cost[arc])
                continue
            for later in range(queued, at, -1):
                queue[later] = queue[later - 1]
                past[later] = past[later - 1]
            queue[at] = onward
            past[at] = paid + network.cost[arc]
            queued += 1
    return np.inf


@kernel
def trace(network: Network, shifts: Index, plan: Lifelines) -> None:
    """Work out what these shifts pay, as in `path_cost`."""
    past = np.empty(largest_graph(network), np.float64)
    queue = np.empty(len(past), np.uint32)
    for shift in shifts:
        plan.paid[shift] = path_cost(network, np.int64(shift), plan.held, queue, past)
