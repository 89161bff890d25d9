"""What a shift costs under prices: a shortest path through a state graph, from the shift's start to its end.

The graphs know every rule of a day but the break policies, which follow the shift. So the search keeps a copy of the
graph for each number of breaks taken, and a break leads from one copy to the next.
"""

import numpy as np

from seqmatch_rota.kernels import kernel
from seqmatch_rota.kernels.lanes import clear, relax
from seqmatch_rota.model.records import NO_NODE, Ints, Prices, Problem, Record, Workspace


@kernel
def price_cells(problem: Problem, worker: int, start: int, end: int, prices: Prices, space: Workspace) -> None:
    """Work out what the worker pays for each job in these periods."""
    places = problem.rates.shape[1]
    own = problem.workers[worker]
    for period in range(start, end):
        hours = prices.weight * problem.hours[period]
        for place in range(places):
            space.price[period * places + place] = hours * problem.rates[worker, place]
        for index in range(own["first_entry"], own["end_entry"]):
            entry = problem.entries[index]
            by_load = prices.to_add if entry["sign"] > 0 else prices.to_remove
            space.price[period * places + entry["place"]] += by_load[period, entry["load"]]


@kernel
def shift_cost(problem: Problem, worker: int, stage: Record, option: Record, path: float, prices: Prices) -> float:
    """The whole cost of a shift whose jobs cost `path`. Who has a call cost may stay uncalled, and pay for neither."""
    own = problem.workers[worker]
    called = path + prices.weight * (own["call_cost"] + option["idle_cost"])
    if own["call_cost"] and not stage["is_pinned"]:
        called = min(called, 0.0)
    pay = prices.weight * (own["wage"] * option["paid_hours"] + option["extra_cost"])
    return called + pay + prices.on_shift[option["end"]] - prices.on_shift[option["start"]]


@kernel
def cost_options(
    problem: Problem, worker: int, stage: Record, lanes: int, ready_by: int, prices: Prices, space: Workspace
) -> None:
    """Fill `option_cost` for all options with one of `space.starts`. It is infinite for those not `ready_by` then."""
    options = problem.options
    first = options[problem.first_option[space.starts[0]]]["start"]
    last = first
    for lane in range(lanes):
        for index in options_of(problem, space.starts[lane]):
            is_wanted = options[index]["ready"] <= ready_by
            space.option_cost[index] = np.nan if is_wanted else np.inf
            last = max(last, options[index]["end"] if is_wanted else first)
    price_cells(problem, worker, first, last, prices, space)

    for lane in range(lanes):
        for index in options_of(problem, space.starts[lane]):
            if np.isnan(space.option_cost[index]):
                _cost_with_breaks(problem, worker, stage, lanes, options[index]["breaks"], prices, space)


@kernel
def options_of(problem: Problem, start: int) -> range:
    return range(problem.first_option[start], problem.first_option[start + 1])


@kernel
def _cost_with_breaks(
    problem: Problem, worker: int, stage: Record, lanes: int, breaks: int, prices: Prices, space: Workspace
) -> None:
    """One search serves all options that have the same breaks."""
    last = 0
    for lane in range(lanes):
        for index in options_of(problem, space.starts[lane]):
            if problem.options[index]["breaks"] == breaks and np.isnan(space.option_cost[index]):
                last = max(last, problem.options[index]["end"])
    _search(problem, stage["origin"], lanes, breaks, last, space)
    for lane in range(lanes):
        for index in options_of(problem, space.starts[lane]):
            option = problem.options[index]
            if option["breaks"] == breaks and np.isnan(space.option_cost[index]):
                path = space.to_end[option["end"], lane]
                space.option_cost[index] = shift_cost(problem, worker, stage, option, path, prices)


@kernel
def _start_of(problem: Problem, lane: int, space: Workspace) -> int:
    return int(problem.options[problem.first_option[space.starts[lane]]]["start"])


@kernel
def _search(problem: Problem, origin: int, lanes: int, breaks: int, last: int, space: Workspace) -> None:
    """Fill `to_end` up to the boundary `last`. Node n with k breaks taken is row k × nodes + n - base of `distance`."""
    graphs = problem.graphs
    distance = space.distance
    first = _start_of(problem, 0, space)
    base = graphs.first_node[origin + first]
    nodes = graphs.first_node[origin + last + 2] - base
    owed = problem.breaks[problem.first_break[breaks] : problem.first_break[breaks + 1]]
    for row in range((len(owed) + 1) * nodes):
        clear(distance, row)
    latest_start = first
    for lane in range(lanes):
        start = _start_of(problem, lane, space)
        if start < last and graphs.fresh[origin + start] != NO_NODE:
            distance[graphs.fresh[origin + start] - base, lane] = 0.0
            latest_start = start

    for boundary in range(first, last + 1):
        level = origin + boundary
        now = problem.seconds[boundary]
        for taken in range(len(owed) + 1):
            if taken and now < problem.seconds[first] + owed[taken - 1]["earliest"]:
                break
            if taken < len(owed) and now > problem.seconds[latest_start] + owed[taken]["latest"]:
                continue
            offset = taken * nodes - base
            _relax_arcs(problem, level, offset, space)
            if taken < len(owed):
                _take_breaks(problem, level, boundary, lanes, owed[taken], last, offset, nodes, space)

        clear(space.to_end, boundary)
        for gate in graphs.gates[graphs.first_gate[level] : graphs.first_gate[level + 1]]:
            if graphs.may_end[gate]:
                relax(space.to_end, boundary, distance, len(owed) * nodes + gate - base, 0.0)


@kernel
def _relax_arcs(problem: Problem, level: int, offset: int, space: Workspace) -> None:
    """Most of the time is spent here. Unsigned indices spare numba the test for negative ones."""
    graphs = problem.graphs
    tail, head, cell, price, distance = graphs.tail, graphs.head, graphs.cell, space.price, space.distance
    for arc in range(np.uint64(graphs.first_arc[level]), np.uint64(graphs.first_arc[level + 1])):
        relax(distance, head[arc] + offset, distance, tail[arc] + offset, price[cell[arc]])


@kernel
def _end_of_break(problem: Problem, start: int, boundary: int, owed: Record, last: int) -> int:
    """The boundary after a break that begins in the period from `boundary`; 0 if none can, or it ends after `last`."""
    seconds = problem.seconds
    begins = max(seconds[boundary], seconds[start] + owed["earliest"])
    ends = begins + owed["length"]
    if ends > min(seconds[last], seconds[start] + owed["latest"]) or begins >= seconds[boundary + 1]:
        return 0
    while seconds[boundary] < ends:
        boundary += 1
    return boundary


@kernel
def _after_idling(problem: Problem, node: int, periods: int) -> int:
    for _ in range(periods):
        if node != NO_NODE:
            node = problem.graphs.next_idle[node]
    return node


@kernel
def _take_breaks(
    problem: Problem,
    level: int,
    boundary: int,
    lanes: int,
    owed: Record,
    last: int,
    offset: int,
    nodes: int,
    space: Workspace,
) -> None:
    graphs = problem.graphs
    for lane in range(lanes):
        end = _end_of_break(problem, _start_of(problem, lane, space), boundary, owed, last)
        if not end:
            continue
        for gate in graphs.gates[graphs.first_gate[level] : graphs.first_gate[level + 1]]:
            rested = _after_idling(problem, gate, end - boundary)
            if rested != NO_NODE:
                row = offset + nodes + rested
                space.distance[row, lane] = min(space.distance[row, lane], space.distance[offset + gate, lane])


@kernel
def follow_best_path(
    problem: Problem, worker: int, stage: Record, index: int, prices: Prices, places: Ints, space: Workspace
) -> None:
    """Write the jobs of an option's cheapest path into `places`, which is idle during the shift."""
    graphs = problem.graphs
    option = problem.options[index]
    start, end = option["start"], option["end"]
    space.starts[0] = stage["first_start"]
    while problem.first_option[space.starts[0] + 1] <= index:
        space.starts[0] += 1
    price_cells(problem, worker, start, end, prices, space)
    origin = stage["origin"]
    _search(problem, origin, 1, option["breaks"], end, space)
    left = space.to_end[end, 0]
    if shift_cost(problem, worker, stage, option, left, prices) == shift_cost(
        problem, worker, stage, option, np.inf, prices
    ):
        return  # uncalled

    base = graphs.first_node[origin + start]
    nodes = graphs.first_node[origin + end + 2] - base
    taken = problem.first_break[option["breaks"] + 1] - problem.first_break[option["breaks"]]
    node = NO_NODE
    for gate in graphs.gates[graphs.first_gate[origin + end] : graphs.first_gate[origin + end + 1]]:
        if graphs.may_end[gate] and space.distance[taken * nodes + gate - base, 0] == left:
            node = gate

    boundary = end
    while boundary > start:
        offset = taken * nodes - base
        arc = _arc_into(problem, node, origin + boundary, offset, space)
        if arc != NO_NODE:
            node = graphs.tail[arc]
            if node < graphs.first_node[origin + boundary]:
                boundary -= 1
                places[boundary] = graphs.cell[arc] % problem.rates.shape[1]
        else:
            taken -= 1
            owed = problem.breaks[problem.first_break[option["breaks"]] + taken]
            node, boundary = _break_into(problem, node, origin, start, boundary, owed, offset, nodes, space)


@kernel
def _arc_into(problem: Problem, node: int, level: int, offset: int, space: Workspace) -> int:
    """The arc by which the first lane reached a node of this level, or NO_NODE if a break led there."""
    graphs = problem.graphs
    reached = space.distance[offset + node, 0]
    first = graphs.first_arc[level - 1]
    heads = graphs.head[first : graphs.first_arc[level + 1]]
    for arc, head in enumerate(heads, first):
        if head == node and space.distance[offset + graphs.tail[arc], 0] + space.price[graphs.cell[arc]] == reached:
            return arc
    return NO_NODE


@kernel
def _break_into(
    problem: Problem,
    node: int,
    origin: int,
    start: int,
    end: int,
    owed: Record,
    offset: int,
    nodes: int,
    space: Workspace,
) -> tuple[int, int]:
    """The gate and the boundary at which the break began that led the first lane to this node."""
    graphs = problem.graphs
    for boundary in range(end - 1, start - 1, -1):
        if _end_of_break(problem, start, boundary, owed, end) == end:
            for gate in graphs.gates[graphs.first_gate[origin + boundary] : graphs.first_gate[origin + boundary + 1]]:
                leads_here = _after_idling(problem, gate, end - boundary) == node
                if leads_here and space.distance[offset - nodes + gate, 0] == space.distance[offset + node, 0]:
                    return gate, boundary
    return NO_NODE, start
