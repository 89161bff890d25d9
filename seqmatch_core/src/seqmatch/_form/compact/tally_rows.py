"""Tallies in an integer program: what the flow on each arc adds to them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.tallies import Tallies
from seqmatch._model.intervals import Intervals, Ints, overlaps, ranges


class ArcAmounts(NamedTuple):
    """Each unit of flow on the arc adds the amount to the tally."""

    tally: Ints
    arc: Ints
    amount: Ints


def amounts_on_arcs(tallies: Tallies, graphs: StateGraphs, places: int) -> ArcAmounts:
    """No tally may tell apart the shifts that share a graph: see `split_by_class`."""
    entries = tallies.entries
    shifts = Intervals(graphs.worker, graphs.start, graphs.end)
    met = overlaps(Intervals(entries.worker, entries.period, entries.period + 1), shifts)
    _, first_shifts = np.unique(graphs.graph, return_index=True)
    stands_for_its_graph = np.isin(met.other, first_shifts)
    entry = met.this[stands_for_its_graph]
    graph = graphs.graph[met.other[stands_for_its_graph]]

    def key(graph: Ints, period: Ints, place: Ints) -> Ints:
        periods = int(graphs.end.max(initial=0)) + 1
        return (graph.astype(np.int64) * periods + period) * (places + 1) + place

    graph_of_node = np.repeat(np.arange(len(graphs.first_node) - 1), np.diff(graphs.first_node))
    arc_keys = key(graph_of_node, graphs.period, graphs.place)[graphs.head]
    order = np.argsort(arc_keys, kind="stable")
    entry_keys = key(graph, entries.period[entry], entries.place[entry])
    which, position = ranges(*(np.searchsorted(arc_keys[order], entry_keys, side) for side in ("left", "right")))
    return ArcAmounts(tally=entries.tally[entry[which]], arc=order[position], amount=entries.amount[entry[which]])


def split_by_class(graphs: StateGraphs, worker_class: Ints) -> StateGraphs:
    """The same graphs, with a copy for each class of workers that uses one."""
    kinds, copy_of_shift = np.unique(np.c_[graphs.graph, worker_class[graphs.worker]], axis=0, return_inverse=True)
    original = kinds[:, 0]
    if len(original) == len(graphs.first_node) - 1:
        return graphs

    copy, node = ranges(graphs.first_node[original], graphs.first_node[original + 1])
    tail, arc = ranges(graphs.first_arc[node], graphs.first_arc[node + 1])
    first_node = np.searchsorted(copy, np.arange(len(original) + 1))
    moved_by = first_node[:-1] - graphs.first_node[original]
    return replace(
        graphs,
        graph=copy_of_shift.ravel(),
        first_node=first_node,
        period=graphs.period[node],
        place=graphs.place[node],
        first_arc=np.searchsorted(tail, np.arange(len(node) + 1)),
        head=graphs.head[arc] + moved_by[copy[tail]],
        cost=graphs.cost[arc],
    )
