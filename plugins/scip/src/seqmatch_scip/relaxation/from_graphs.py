"""The network of a roster with rules."""

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, StateGraphs
from seqmatch_scip.relaxation.arrays import Bools, Ints, offsets, ranges
from seqmatch_scip.relaxation.network import NO_EDGE, Choices, Network, Shifts

MOST_ARCS = 40_000_000
"""They take about 100 bytes each."""


def network_of_graphs(form: CompiledForm, graphs: StateGraphs) -> Network:
    """Each shift gets a copy of its state graph, since in a dive like shifts have different tolls."""
    first_node = graphs.first_node[graphs.graph].astype(np.intp)
    end_node = graphs.first_node[graphs.graph + 1].astype(np.intp)
    first_arc = graphs.first_arc[first_node].astype(np.intp)
    arc_count = graphs.first_arc[end_node] - first_arc
    _check_size(int(arc_count.sum()))

    node = ranges(first_node, end_node - first_node)
    arc = ranges(first_arc, arc_count)
    shift = np.repeat(np.arange(len(first_node)), end_node - first_node)
    source = offsets(end_node - first_node)[:-1]
    period = graphs.period[node]
    place = graphs.place[node]

    occupies = place != graphs.BETWEEN
    layer = 1 + 2 * (period - graphs.start[shift]) + occupies
    layer[source] = 0

    # The states of one edge lie side by side.
    opens_edge = occupies & (_differs(period) | _differs(place))
    return Network(
        shifts=Shifts(worker=graphs.worker, start=graphs.start, end=graphs.end),
        edges=Choices(shift=shift[opens_edge], period=period[opens_edge], place=place[opens_edge]),
        base_plan=form.first_plan,
        constant=graphs.constant,
        source=source,
        node_edge=np.where(occupies, np.cumsum(opens_edge) - 1, NO_EDGE),
        layer=layer,
        first_arc=offsets(np.diff(graphs.first_arc)[node]),
        head=graphs.head[arc] + np.repeat(source - first_node, arc_count),
        cost=graphs.cost[arc],
    )


def _differs(values: Ints) -> Bools:
    """Whether each is unlike the one before."""
    return np.diff(values, prepend=values[:1]) != 0


def _check_size(arcs: int) -> None:
    if arcs > MOST_ARCS:
        raise InputError(
            f"The solver scip-bnp needs all {arcs:,} arcs of the workers' state graphs in memory, and its limit is "
            f"{MOST_ARCS:,}. Use the solver auto, or a longer --step."
        )
