"""The network of a roster without rules."""

import numpy as np

from seqmatch.plugin import Edges
from seqmatch_scip.relaxation.arrays import Bools, Floats, Ints, offsets, ranges
from seqmatch_scip.relaxation.network import NO_EDGE, Choices, Network, Shifts


def network_of_edges(edges: Edges) -> Network:
    """A worker stays, or changes by way of a *hub*: the one node between two periods.

    The nodes are the edges, then a hub before each period of each shift, then one sink for all.
    """
    form = edges.form
    has_choice = np.diff(edges.first).reshape(form.periods, form.workers) > 1
    shifts = _runs(has_choice)
    first_hub = offsets(shifts.length)
    hub_shift = np.repeat(np.arange(len(shifts)), shifts.length)
    hub_period = ranges(shifts.start, shifts.length)
    hub_cell = hub_period * form.workers + shifts.worker[hub_shift]

    degree = np.diff(edges.first)[hub_cell]
    chosen = ranges(edges.first[hub_cell], degree)
    hub = np.repeat(np.arange(len(hub_cell)), degree)
    shift = hub_shift[hub]
    period = hub_period[hub]
    node = np.full(len(edges), NO_EDGE)
    node[chosen] = np.arange(len(chosen))
    sink = len(chosen) + len(hub_cell)

    is_first = period == shifts.start[shift]
    is_last = period == shifts.end[shift] - 1
    enter = np.where(is_first, _change_at_border(edges, chosen, -1), edges.enter[chosen])
    leave = np.where(is_last, _change_at_border(edges, chosen, +1), edges.leave[chosen])

    # An edge's first arc is the stay, and its second the change. One that cannot stay has the change twice.
    following = edges.next[chosen]
    stays = (following >= 0) & ~is_last
    next_hub = np.where(is_last, sink, len(chosen) + hub + 1)
    edge_heads = np.column_stack([np.where(stays, node[following], next_hub), next_hub])
    edge_costs = np.column_stack([np.where(stays, edges.cost[following], leave), leave])

    hub_layer = 2 * (hub_period - shifts.start[hub_shift])
    return Network(
        shifts=shifts,
        edges=Choices(shift=shift, period=period, place=edges.place[chosen]),
        base_plan=form.first_plan,
        constant=form.constant + _unavoidable(edges, node == NO_EDGE, has_choice),
        source=len(chosen) + first_hub[:-1],
        node_edge=np.concatenate([node[chosen], np.full(len(hub_cell) + 1, NO_EDGE)]),
        layer=np.concatenate([hub_layer[hub] + 1, hub_layer, [2 * form.periods]]),
        first_arc=offsets(np.concatenate([np.full(len(chosen), 2), degree, [0]])),
        head=np.concatenate([edge_heads.ravel(), node[chosen]]),
        cost=np.concatenate([edge_costs.ravel(), enter + edges.cost[chosen]]),
    )


def _runs(has_choice: Bools) -> Shifts:
    """Each worker's longest runs of periods with a choice."""
    turns = np.diff(has_choice.T.astype(np.int8), prepend=0, append=0)
    worker, start = np.nonzero(turns > 0)
    return Shifts(worker=worker, start=start, end=np.nonzero(turns < 0)[1])


def _change_at_border(edges: Edges, chosen: Ints, side: int) -> Floats:
    """What each chosen edge pays for a change to the first plan's place, one period before (-1) or after (+1)."""
    form = edges.form
    period = edges.period[chosen]
    worker = edges.worker[chosen]
    place = edges.place[chosen]

    other = form.first_plan[np.clip(period + side, 0, form.periods - 1), worker]
    weight = np.concatenate([[0.0], form.weights, [0.0]])[period + (side > 0)]
    both = form.place_costs[place] + form.place_costs[other]
    return np.where(other == place, 0.0, weight * form.worker_costs[worker] * both)


def _unavoidable(edges: Edges, forced: Bools, has_choice: Bools) -> float:
    """What every plan pays outside the shifts: for the places held there, and for changes between two of them."""
    form = edges.form
    plan = form.first_plan
    period, worker = np.nonzero((plan[1:] != plan[:-1]) & ~has_choice[1:] & ~has_choice[:-1])
    both = form.place_costs[plan[period, worker]] + form.place_costs[plan[period + 1, worker]]
    changes = (form.weights[period] * form.worker_costs[worker]) @ both
    return float(edges.cost[forced].sum() + changes)
