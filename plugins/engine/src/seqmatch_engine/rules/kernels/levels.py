"""Laying a network out by time, for message passing; and reading the result."""

import math
from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Index, Singles
from seqmatch_engine.kernels import fast_kernel, kernel, subkernel
from seqmatch_engine.rules.records import NO_CELL, Network

SOURCE = 0
SINK = 1


class Layout(NamedTuple):
    """A network at one temperature, sorted by time, so that a pass can visit all shifts period by period.

    Layer 2t has the nodes between places before period t, and layer 2t + 1 those that hold a cell in it. Node 0 is
    every source, and node 1 every sink. An *edge* is the nodes of one row in one cell. Cells that no edge holds are
    left out.
    """

    first_node: Index
    """By layer."""
    first_arc: Index
    """By the layer of the head."""
    first_edge: Index
    """By period, as are the next two."""
    first_row: Index
    first_cell: Index
    tail: Index
    head: Index
    weight: Singles
    """By arc: exp(−detour / temperature). The detour is what the arc adds to the best way on from its tail."""
    node_edge: Index
    """Counted from the period's first edge."""
    edge_row: Index
    """Counted from the period's first row."""
    edge_cell: Index
    copies: Singles
    """By row: how many like shifts it stands for."""
    old_row: Index
    """By row: its number in the network."""
    old_cell: Index


@subkernel
def _accumulate(counts: Index) -> None:
    for index in range(1, len(counts)):
        counts[index] += counts[index - 1]


@kernel
def lay_out(network: Network, detour: Singles, first_cell: Index, copies: Singles, temperature: float) -> Layout:
    """Sort a network in which no shifts share a graph. `detour` is by arc, and `copies` by shift.

    This is a counting sort. Each count lies two items after its key, so that summing makes the item after the key a
    cursor, and filling leaves the key's own item at its first member.
    """
    cell, period = network.cell, network.period
    periods = len(first_cell) - 1
    first_node = np.zeros(2 * periods + 4, np.uint32)
    first_arc = np.zeros(2 * periods + 4, np.uint32)
    first_edge = np.zeros(periods + 3, np.uint32)
    first_row = np.zeros(periods + 3, np.uint32)
    new_cell = np.zeros(first_cell[periods] + 1, np.uint32)
    layer = np.empty(len(cell), np.uint32)

    first_node[1] = 2
    for shift in range(len(network.graph)):
        source = network.first_node[shift]
        sink = network.first_node[shift + 1] - 1
        layer[sink] = 2 * period[sink]
        for node in range(source + 1, sink):
            holds = cell[node] != NO_CELL
            layer[node] = 2 * period[node] + holds
            first_node[layer[node] + 2] += 1
            first_edge[period[node] + 2] += holds & (cell[node] != cell[node - 1])
            new_cell[cell[node] + 1] = holds
        for t in range(period[source], period[sink]):
            first_row[t + 2] += 1
    for head in network.head:
        first_arc[layer[head] + 2] += 1
    _accumulate(first_node)
    _accumulate(first_arc)
    _accumulate(first_edge)
    _accumulate(first_row)
    _accumulate(new_cell)

    layout = Layout(
        first_node=first_node,
        first_arc=first_arc,
        first_edge=first_edge[: periods + 1],
        first_row=first_row[: periods + 1],
        first_cell=np.empty(periods + 1, np.uint32),
        tail=np.empty(len(detour), np.uint32),
        head=np.empty(len(detour), np.uint32),
        weight=np.empty(len(detour), np.float32),
        node_edge=np.empty(first_node[-1], np.uint32),
        edge_row=np.empty(first_edge[-1], np.uint32),
        edge_cell=np.empty(first_edge[-1], np.uint32),
        copies=np.empty(first_row[-1], np.float32),
        old_row=np.empty(first_row[-1], np.uint32),
        old_cell=np.empty(new_cell[-1], np.uint32),
    )
    for t in range(periods + 1):
        layout.first_cell[t] = new_cell[first_cell[t]]
    for old in range(len(new_cell) - 1):
        if new_cell[old + 1] > new_cell[old]:
            layout.old_cell[new_cell[old]] = old

    new_node = np.empty(len(cell), np.uint32)
    edges_so_far = np.zeros(periods, np.uint32)
    rows_so_far = np.zeros(periods, np.uint32)
    for shift in range(len(network.graph)):
        source = network.first_node[shift]
        sink = network.first_node[shift + 1] - 1
        new_node[source] = SOURCE
        new_node[sink] = SINK
        for node in range(source + 1, sink):
            new_node[node] = first_node[layer[node] + 1]
            first_node[layer[node] + 1] += 1
            if cell[node] == NO_CELL:
                continue
            t = period[node]
            if cell[node] != cell[node - 1]:
                layout.edge_row[first_edge[t + 1]] = rows_so_far[t]
                layout.edge_cell[first_edge[t + 1]] = new_cell[cell[node]]
                first_edge[t + 1] += 1
                edges_so_far[t] += 1
            layout.node_edge[new_node[node]] = edges_so_far[t] - 1
        for t in range(period[source], period[sink]):
            layout.copies[first_row[t + 1]] = copies[shift]
            layout.old_row[first_row[t + 1]] = network.first_row[shift] + t - period[source]
            first_row[t + 1] += 1
            rows_so_far[t] += 1
    first_node[0] = 2

    for arc in range(len(detour)):
        new_arc = first_arc[layer[network.head[arc]] + 1]
        first_arc[layer[network.head[arc]] + 1] += 1
        layout.tail[new_arc] = new_node[network.tail[arc]]
        layout.head[new_arc] = new_node[network.head[arc]]
        layout.weight[new_arc] = math.exp(np.float32(-detour[arc] / temperature))
    return layout


@fast_kernel
def read_likeliest(layout: Layout, mean_marginal: Singles, cell: Index, marginal: Singles) -> None:
    """For each replica and row of the network: the cell with the largest mean marginal, and that marginal.

    `mean_marginal` is edges × replicas. `cell` and `marginal` are replicas × rows, and come filled with 0.
    """
    for t in range(len(layout.first_edge) - 1):
        for edge in range(layout.first_edge[t], layout.first_edge[t + 1]):
            row = layout.old_row[layout.first_row[t] + layout.edge_row[edge]]
            for replica in range(mean_marginal.shape[1]):
                if mean_marginal[edge, replica] > marginal[replica, row]:
                    marginal[replica, row] = mean_marginal[edge, replica]
                    cell[replica, row] = layout.old_cell[layout.edge_cell[edge]]
