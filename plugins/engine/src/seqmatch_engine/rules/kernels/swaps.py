"""Simulated annealing in which two shifts swap a piece of the day. That keeps every cell's load."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.kernels import kernel
from seqmatch_engine.rules.kernels.paths import largest_graph, path_cost
from seqmatch_engine.rules.kernels.tallies import tally_cost
from seqmatch_engine.rules.records import Lifelines, Network, Sums

_WHOLE_STINTS = 0.7
"""The chance that an end of the piece is moved out to where one of the two changes anyway."""


@kernel
def swap(
    network: Network,
    sums: Sums,
    start: Longs,
    shortage_cost: float,
    temperatures: Doubles,
    tries: int,
    seed: int,
    plan: Lifelines,
) -> None:
    """Make so many tries at each temperature, on a valid plan. `start` is each shift's first period."""
    np.random.seed(seed)
    held, total, first_row = plan.held, plan.total, network.first_row
    past = np.empty(largest_graph(network), np.float64)
    queue = np.empty(len(past), np.uint32)
    can_hold = np.zeros((len(start), len(plan.load)), np.bool_)
    for shift in range(len(start)):
        graph = network.graph[shift]
        for cell in network.cell[network.first_node[graph] : network.first_node[graph + 1]]:
            can_hold[shift, cell] = True

    def draw(count: int) -> np.int64:
        return np.int64(np.random.random() * count)

    def goes_on(row: int, other_row: int) -> bool:
        return held[row] == held[row - 1] and held[other_row] == held[other_row - 1]

    def exchange(row: int, other_row: int, length: int) -> float:
        """Returns what the tallies then cost more."""
        loss = excess = 0.0
        for step in range(length):
            held[row + step], held[other_row + step] = held[other_row + step], held[row + step]
            for own, theirs in ((row + step, other_row + step), (other_row + step, row + step)):
                for term in sums.term[sums.first_term[own] : sums.first_term[own + 1]]:
                    if (term.cell == held[own]) == (term.cell == held[theirs]):
                        continue
                    curve = sums.curve[term.tally]
                    before = total[term.tally]
                    after = before + term.amount if term.cell == held[own] else before - term.amount
                    total[term.tally] = after
                    if curve.over == np.inf:  # half-way through, a hard limit may be exceeded
                        limit = np.int64(curve.target)
                        excess += max(after, limit) - max(before, limit)
                        before = min(before, limit)
                        after = min(after, limit)
                    loss += tally_cost(curve, after, shortage_cost) - tally_cost(curve, before, shortage_cost)
        return np.inf if excess > 0 else loss

    for attempt in range(len(temperatures) * tries):
        one = draw(len(start))
        other = draw(len(start))
        row = first_row[one] - start[one]  # these two, plus a period, are the shifts' rows in it
        other_row = first_row[other] - start[other]
        earliest = max(start[one], start[other])
        latest = min(first_row[one + 1] - row, first_row[other + 1] - other_row)
        if earliest >= latest:
            continue
        first = earliest + draw(latest - earliest)
        if held[row + first] == held[other_row + first]:
            continue

        last = first + 1 + draw(1 + draw(latest - first))
        if np.random.random() < _WHOLE_STINTS:
            while first > earliest and goes_on(row + first, other_row + first):
                first -= 1
        if np.random.random() < _WHOLE_STINTS:
            while last < latest and goes_on(row + last, other_row + last):
                last += 1
        is_possible = True
        for t in range(first, last):
            is_possible &= can_hold[one, held[other_row + t]] & can_hold[other, held[row + t]]
        if not is_possible:
            continue

        allowed = plan.paid[one] + plan.paid[other] - temperatures[attempt // tries] * np.log(1 - np.random.random())
        allowed -= exchange(row + first, other_row + first, last - first)
        paid = path_cost(network, one, held, queue, past) if allowed >= 0 else np.inf
        other_paid = path_cost(network, other, held, queue, past) if paid <= allowed else np.inf
        if paid + other_paid <= allowed:
            plan.paid[one] = paid
            plan.paid[other] = other_paid
        else:
            exchange(row + first, other_row + first, last - first)
