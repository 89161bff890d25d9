"""Moving tallies into the state graphs, where those stay small enough.

A price makes a total right only on average: the relaxation may mix a path with too much of a job and one with too
little, at no cost. A tally that counts only one shift can instead be *lifted*: its total so far becomes part of the
state, and the last arc pays for it. Plans get better, and so does the bound.
"""

import numpy as np

from seqmatch_engine.arrays import Bools, Doubles, Integers, Longs, ranges
from seqmatch_engine.rules.problem import Problem, indices
from seqmatch_engine.rules.records import NO_CELL, Network

_TOTALS = 64
"""The totals that a node can be reached with are the bits of one word."""
_LEAST_SHARE = 0.1
"""With fewer tallies for a shift, lifting does not pay for copying all graphs."""


def lifted(problem: Problem, least_costs: Doubles, most_arcs: int) -> tuple[Problem, Bools]:
    """The same problem with fewer tallies, and by tally whether it is still one. A lifted one costs `least_costs` less.

    Each round lifts a tally of each shift, the one with the lowest target first.
    """
    sums = problem.sums
    curve = sums.curve
    is_kept = np.ones(problem.tallies, bool)
    if not problem.counts_time or problem.arcs.sum() > most_arcs:
        return problem, is_kept

    tally = sums.term["tally"]
    row = np.repeat(np.arange(len(sums.first_term) - 1), np.diff(sums.first_term))
    shift = np.searchsorted(problem.network.first_row, row, side="right") - 1
    owner = np.full(problem.tallies, -1)
    owner[tally] = shift
    can_lift = (indices(problem.tallies) >= sums.first_tally[-1]) & np.isfinite(curve["over"]) & (curve["worth"] == 0)
    can_lift &= (owner >= 0) & (np.bincount(tally, shift != owner[tally], problem.tallies) == 0)
    can_lift &= problem.largest_amounts * (problem.end - problem.start)[owner] < _TOTALS

    network = problem.network
    while len(waiting := np.flatnonzero(can_lift & is_kept)) > _LEAST_SHARE * problem.shifts:
        waiting = waiting[np.argsort(-curve["target"][waiting], kind="stable")]
        chosen = np.full(problem.shifts, -1)
        chosen[owner[waiting]] = waiting
        own_terms = tally == chosen[shift]
        amounts = np.zeros((problem.shifts, problem.cells), np.uint8)
        amounts[shift[own_terms], sums.term["cell"][own_terms]] = sums.term["amount"][own_terms]

        gap = np.arange(_TOTALS) - curve["target"][chosen, None]
        costs = np.where(gap > 0, curve["over"][chosen, None], curve["under"][chosen, None]) * gap**2
        costs = np.where(chosen[:, None] >= 0, costs - least_costs[chosen, None], 0.0)
        if (larger := _with_totals(_unshared(network), amounts, costs, most_arcs)) is None:
            break
        network = larger
        is_kept[chosen[chosen >= 0]] = False

    term = sums.term[is_kept[tally]]
    term["tally"] = (np.cumsum(is_kept) - 1)[term["tally"]]
    first_term = np.append(0, np.cumsum(is_kept[tally]))[sums.first_term].astype(np.uint32)
    return Problem(
        network, problem.demand, sums._replace(curve=curve[is_kept], first_term=first_term, term=term)
    ), is_kept


def _unshared(network: Network) -> Network:
    """With a graph for each shift."""
    sizes = np.diff(network.first_node).astype(np.int64)[network.graph]
    first_node = np.append(0, np.cumsum(sizes))
    node = ranges(network.first_node[network.graph], network.first_node[network.graph + 1])
    arc, tail = _arcs_from(network, node)
    return _network(network, first_node, node, tail, network.head[arc] + tail - node[tail], network.cost[arc])


def _with_totals(network: Network, amounts: Integers, costs: Doubles, most_arcs: int) -> Network | None:
    """A copy of each node for each total. `amounts` is shifts × cells, and `costs` is shifts × totals."""
    shift = np.repeat(network.graph, np.diff(network.first_node))
    amount = amounts[shift, network.cell]
    sinks = network.first_node[1:] - 1
    layer = 2 * network.period + (network.cell != NO_CELL)
    layer[sinks] += 1

    totals = np.zeros(len(shift), "<u8")
    totals[network.first_node[:-1]] = 1
    order = np.argsort(layer[network.head], kind="stable")
    for arcs in np.split(order, np.flatnonzero(np.diff(layer[network.head[order]])) + 1):
        head = network.head[arcs]
        np.bitwise_or.at(totals, head, totals[network.tail[arcs]] << amount[head])
    totals[sinks] = 1
    has_total = np.unpackbits(totals.view(np.uint8), bitorder="little").reshape(-1, _TOTALS)
    copies = has_total.sum(axis=1, dtype=np.int64)
    if copies[network.tail].sum() > most_arcs:
        return None

    node, total = np.nonzero(has_total)
    first_copy = np.append(0, np.cumsum(copies))
    arc, tail = _arcs_from(network, node)
    head = network.head[arc]
    reached = total[tail] + amount[head]
    ends = head == sinks[shift[head]]
    rank = has_total.cumsum(axis=1, dtype=np.uint8)[head, np.where(ends, 0, reached)]
    cost = network.cost[arc] + np.where(ends, costs[shift[head], reached], 0.0)
    return _network(network, first_copy[network.first_node], node, tail, first_copy[head] + rank - 1, cost)


def _arcs_from(network: Network, node: Longs) -> tuple[Longs, Longs]:
    """The arcs that leave these nodes, and for each the position of its tail among them."""
    first, last = network.first_arc[node], network.first_arc[node + 1]
    return ranges(first, last), np.repeat(np.arange(len(node)), last - first)


def _network(old: Network, first_node: Longs, node: Longs, tail: Longs, head: Longs, cost: Doubles) -> Network:
    """Its nodes are copies of the old one's `node`."""
    return Network(
        graph=indices(len(old.graph)),
        first_row=old.first_row,
        first_node=first_node.astype(np.uint32),
        cell=old.cell[node],
        period=old.period[node],
        first_arc=np.append(0, np.cumsum(np.bincount(tail, minlength=len(node)))).astype(np.uint32),
        tail=tail.astype(np.uint32),
        head=head.astype(np.uint32),
        cost=cost,
    )
