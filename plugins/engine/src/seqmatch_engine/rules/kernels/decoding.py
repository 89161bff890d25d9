"""Plans from shortest paths: one shift at a time takes its best lifeline in the room that the others leave."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Index
from seqmatch_engine.kernels import kernel
from seqmatch_engine.rules.kernels.paths import largest_graph, take_cheapest
from seqmatch_engine.rules.kernels.tallies import charge, count, tally_cost
from seqmatch_engine.rules.kernels.totals import improve_with_totals
from seqmatch_engine.rules.records import Demand, Lifelines, Network, Sums

_ROUNDING = 1e-13


@kernel
def round_marginals(
    network: Network,
    demand: Demand,
    sums: Sums,
    order: Index,
    price: Doubles,
    likeliest: Index,
    bonus: float,
    penalty: float,
    plan: Lifelines,
) -> None:
    """Fill an empty plan. A shift earns the prices, and a bonus in each row for its likeliest cell.

    A full cell costs a penalty instead of being barred, since a pin or the window's border may leave a shift no choice.
    `order` lists the shifts, `price` is by cell and then by tally, and `likeliest` is by row.
    """
    future = np.empty(largest_graph(network), np.float64)
    load = plan.load
    fee = np.empty(len(price), np.float64)

    def reset(cell: int) -> None:
        is_full = cell < len(load) and load[cell] >= demand.filled[cell, -1] and demand.crowding[cell] == np.inf
        fee[cell] = penalty if is_full else -price[cell]

    for cell in range(len(fee)):
        reset(cell)

    for shift in order:
        first_row = np.int64(network.first_row[shift])
        last_row = np.int64(network.first_row[shift + 1])
        terms = sums.term[sums.first_term[first_row] : sums.first_term[last_row]]
        charge(terms, fee[len(load) :], fee)
        for row in range(first_row, last_row):
            fee[likeliest[row]] -= bonus
        plan.paid[shift] = take_cheapest(network, np.int64(shift), fee, future, plan.held)

        count(sums, first_row, last_row, plan.held, 1, plan.total)
        for row in range(first_row, last_row):
            load[plan.held[row]] += 1
            reset(plan.held[row])
            reset(likeliest[row])
        for term in terms:
            reset(term.cell)


@kernel
def respond(
    network: Network,
    demand: Demand,
    sums: Sums,
    of_time: Sums | None,
    order: Index,
    shortage_cost: float,
    penalty: float,
    rounds: int,
    plan: Lifelines,
) -> None:
    """Let each shift in turn take its best response to the others, until none gains.

    With an infinite penalty, a valid plan stays valid. `of_time` is `sums` again, or None if they have no tally of
    time, which spares numba the compiling of that search.
    """
    future = np.empty(largest_graph(network), np.float64)
    first_cell, filled, load, held, total = demand.first_cell, demand.filled, plan.load, plan.held, plan.total
    fee = np.empty(len(load), np.float64)
    own = np.empty(len(total), np.int64)
    listed_in = np.zeros(len(total), np.int64)  # one more than the last turn in which `own` had the tally

    def next_fee(cell: int) -> float:
        for tier in range(filled.shape[1]):
            if load[cell] < filled[cell, tier]:
                return -shortage_cost * demand.worth[cell, tier]
        if demand.crowding[cell] == np.inf:
            return penalty
        return demand.crowding[cell] * (2 * (load[cell] - filled[cell, -1] + demand.surplus[cell]) + 1)

    for cell in range(len(fee)):
        fee[cell] = next_fee(cell)

    calm = 0
    for turn in range(rounds * len(order)):
        shift = np.int64(order[turn % len(order)])
        first_row = np.int64(network.first_row[shift])
        last_row = np.int64(network.first_row[shift + 1])
        start = np.int64(network.period[network.first_node[network.graph[shift]]])
        cells = (np.int64(first_cell[start]), np.int64(first_cell[start + last_row - first_row]))
        count(sums, first_row, last_row, held, -1, total)
        for row in range(first_row, last_row):
            load[held[row]] -= 1
            fee[held[row]] = next_fee(held[row])

        # A tally of people meets the shift in one row, so it folds into the fees exactly.
        owned = 0
        for row in range(first_row, last_row):
            for term in sums.term[sums.first_term[row] : sums.first_term[row + 1]]:
                if term.tally >= sums.first_tally[-1]:
                    if listed_in[term.tally] <= turn:
                        listed_in[term.tally] = turn + 1
                        own[owned] = term.tally
                        owned += 1
                    continue
                without = tally_cost(sums.curve[term.tally], total[term.tally], shortage_cost)
                with_it = tally_cost(sums.curve[term.tally], total[term.tally] + term.amount, shortage_cost)
                if without < np.inf:
                    fee[term.cell] += with_it - without if with_it < np.inf else penalty
                elif term.amount > 0:
                    fee[term.cell] += penalty
                else:  # a hard limit needs this shift here
                    period = start + row - first_row
                    for cell in range(first_cell[period], first_cell[period + 1]):
                        fee[cell] += 0.0 if cell == term.cell else penalty

        gains = False
        if of_time is not None and owned:
            gains = improve_with_totals(network, of_time, shift, own[:owned], cells, shortage_cost, fee, future, plan)
        else:
            before = plan.paid[shift]
            for row in range(first_row, last_row):
                before += fee[held[row]]
            paid = take_cheapest(network, shift, fee, future, held)
            if paid < np.inf:
                plan.paid[shift] = paid
                gains = future[0] + _ROUNDING * abs(future[0]) < before

        count(sums, first_row, last_row, held, 1, total)
        for row in range(first_row, last_row):
            load[held[row]] += 1
            fee[held[row]] = next_fee(held[row])
        if sums.first_term[last_row] > sums.first_term[first_row]:
            for cell in range(cells[0], cells[1]):
                fee[cell] = next_fee(cell)

        calm = 0 if gains else calm + 1
        if calm >= len(order):
            return
