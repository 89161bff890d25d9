"""Visits every state that a duty can reach, period by period.

A node *between* places keeps the arcs few: they grow with the sum of the exits and the entries, not their product.
"""

from typing import NamedTuple

from seqmatch._form.graphs.moves import (
    FORBIDDEN,
    begin,
    finish,
    first_from,
    leave,
    may_enter,
    take,
    ways_to_leave,
)
from seqmatch._form.graphs.seats import Block, count_offers, count_seats, is_offered, seat_of, shift_at, take_seat
from seqmatch._form.graphs.state import PLACE, Blocks, Day, Duty, State
from seqmatch._form.graphs.state_graphs import BETWEEN
from seqmatch._form.graphs.workspace import HASH_FACTOR, HASH_SHIFT, NO_NODE, Workspace

_BETWEEN_BUFFER = 2
_LEAVE_ARCS = 2
"""A node in a place has these first, and then an arc for each seat on which it can stay."""


class Layer(NamedTuple):
    """The nodes from `first` up to `end`. Their states fill one buffer of `Workspace.states`."""

    buffer: int
    first: int
    end: int


class Unrolled(NamedTuple):
    complete: bool
    """False if the workspace was too small."""
    last: Layer
    """The last layer that was finished. If the graph is complete, the sink follows it."""


def unroll(held: int, day: Day, blocks: Blocks, duty: Duty, space: Workspace) -> Unrolled:
    """Fills `space.nodes` and `space.arcs`. Node 0 is the source. Arcs that are not taken have the head NO_NODE.

    If the duty has history, `replay_history` has set the first state, and returned `held`.
    """
    space.table[:] = NO_NODE
    if duty.start >= day.now:
        begin(space.states[0, 0], day, duty)
    t = max(duty.start, day.now)
    number = first_from(blocks.boundaries, t + 1) - 1
    describe(space, 0, number, BETWEEN, held)

    before = Layer(buffer=0, first=0, end=1)
    arcs = 0
    while t < duty.end:
        block = Block(number=number, start=t, end=min(blocks.boundaries[number + 1], duty.end))
        count = before.end - before.first
        most_between = _LEAVE_ARCS * count
        most_arcs = arcs + (_LEAVE_ARCS + blocks.most_seats) * count
        if not has_room(space, before.end, most_between, most_between) or most_arcs > len(space.arcs):
            return Unrolled(complete=False, last=before)
        arcs = reserve_arcs(space, before, _LEAVE_ARCS + blocks.most_seats, arcs)
        between = leave_places(before, block, day, duty, space)

        offers = count_offers(block, day, blocks, duty)
        if arcs + offers * (between.end - between.first) > len(space.arcs):
            return Unrolled(complete=False, last=before)
        arcs = reserve_arcs(space, between, offers, arcs)
        after = take_seats(before, between, block, day, blocks, duty, space)
        if after.end == NO_NODE:
            return Unrolled(complete=False, last=before)
        before = after
        t = block.end
        number += 1

    if arcs + before.end - before.first > len(space.arcs):
        return Unrolled(complete=False, last=before)
    reserve_arcs(space, before, 1, arcs)
    join_to_sink(before, number, day, duty, space)
    return Unrolled(complete=True, last=before)


def replay_history(state: State, day: Day, duty: Duty) -> int:
    """Sets the state in which the duty's first free period is reached. Returns the span that is held before it."""
    begin(state, day, duty)
    held = 0
    for t in range(duty.start, day.now):
        index = 0
        while not duty.spans[index]["start"] <= t < duty.spans[index]["end"]:
            index += 1
        span = duty.spans[index]
        shift = shift_at(duty, t)
        if state[PLACE] != span["place"]:
            leave(state, duty.spans[held], t, shift, False, day, duty)
        take(state, span, t, shift, day, duty)
        held = index
    return held


def leave_places(before: Layer, block: Block, day: Day, duty: Duty, space: Workspace) -> Layer:
    """The nodes between this block and the one before."""
    t = block.start
    layer = Layer(buffer=_BETWEEN_BUFFER, first=before.end, end=before.end)
    shift = shift_at(duty, t)
    for node in range(before.first, before.end):
        span = duty.spans[space.nodes[node]["span"]]
        for way in range(ways_to_leave(space.states[row_of(before, node)], t, shift, day)):
            cost = leave(space.states[draft(space, before, node, layer)], span, t, shift, way > 0, day, duty)
            if cost != FORBIDDEN:
                layer = link(space, node, way, cost, layer, layer.first)
    for node in range(layer.first, layer.end):
        describe(space, node, block.number, BETWEEN, 0)
    return layer


def take_seats(
    before: Layer, between: Layer, block: Block, day: Day, blocks: Blocks, duty: Duty, space: Workspace
) -> Layer:
    """The nodes of a block, sorted by place. Their `end` is NO_NODE if they do not fit."""
    layer = Layer(buffer=1 - before.buffer, first=between.end, end=between.end)
    at_most = (before.end - before.first) + (between.end - between.first)
    stayer = before.first
    offer = 0
    for index in range(len(duty.spans)):
        span = duty.spans[index]
        for number in range(count_seats(span, block, day, blocks)):
            seat = seat_of(span, number, block, day, blocks)
            if not is_offered(seat, span):
                continue
            if not has_room(space, layer.end, layer.end - layer.first + at_most, at_most):
                return Layer(buffer=layer.buffer, first=layer.first, end=NO_NODE)

            while stayer < before.end and place_of(stayer, duty, space) < span["place"]:
                stayer += 1
            stayers = 0
            while stayer + stayers < before.end and place_of(stayer + stayers, duty, space) == span["place"]:
                stayers += 1
            if span["place"] == day.idle or seat.start > block.start:  # these are reached from between places
                stayers = 0

            first = layer.end
            first_span = span if seat.start == block.start else duty.spans[-1]  # which is idleness
            for turn in range(stayers + between.end - between.first):
                stays = turn < stayers
                origin = before if stays else between
                node = stayer + turn if stays else between.first + turn - stayers
                state = space.states[row_of(origin, node)]
                if state[PLACE] != span["place"] if stays else not may_enter(state, first_span, block.start, day):
                    continue
                cost = take_seat(space.states[draft(space, origin, node, layer)], index, seat, block, day, duty)
                if cost != FORBIDDEN:
                    layer = link(space, node, _LEAVE_ARCS + number if stays else offer, cost, layer, first)

            for node in range(first, layer.end):
                describe(space, node, block.number, seat.place, index)
            offer += 1
    return layer


def place_of(node: int, duty: Duty, space: Workspace) -> int:
    """The job of a node's seat, or idleness."""
    return duty.spans[space.nodes[node]["span"]]["place"]


def join_to_sink(last: Layer, period: int, day: Day, duty: Duty, space: Workspace) -> None:
    sink = last.end
    describe(space, sink, period, BETWEEN, 0)
    for node in range(last.first, last.end):
        arc = space.arcs[space.nodes[node]["first_arc"]]
        arc["head"] = sink
        arc["cost"] = finish(space.states[row_of(last, node)], day, duty)


def has_room(space: Workspace, nodes: int, layer_size: int, more_nodes: int) -> bool:
    return layer_size < space.states.shape[1] and nodes + more_nodes < len(space.nodes)


def reserve_arcs(space: Workspace, layer: Layer, each: int, arcs: int) -> int:
    """Gives each node of a layer this many arcs, none taken. Returns the new count of arcs."""
    for node in range(layer.first, layer.end):
        space.nodes[node]["first_arc"] = arcs
        for _ in range(each):
            space.arcs[arcs]["head"] = NO_NODE
            arcs += 1
        space.nodes[node]["end_arc"] = arcs
    return arcs


def describe(space: Workspace, node: int, period: int, place: int, span: int) -> None:
    record = space.nodes[node]
    record["period"] = period
    record["place"] = place
    record["span"] = span


def row_of(layer: Layer, node: int) -> tuple[int, int]:
    """Where a node's state stands in `space.states`."""
    return layer.buffer, node - layer.first


def draft(space: Workspace, source: Layer, node: int, target: Layer) -> tuple[int, int]:
    """Copies a node's state into the row that follows the target layer. Returns that row."""
    original = space.states[row_of(source, node)]
    copy = space.states[row_of(target, target.end)]
    for field in range(len(copy)):
        copy[field] = original[field]
    return row_of(target, target.end)


def link(space: Workspace, tail: int, arc_number: int, cost: float, layer: Layer, first_alike: int) -> Layer:
    """Leads an arc to the drafted state, which joins the layer unless a node from `first_alike` on has it already."""
    state = space.states[row_of(layer, layer.end)]
    digest = state[PLACE]
    for field in range(len(state)):
        digest += state[field] * (HASH_FACTOR >> field % HASH_SHIFT)
    mask = len(space.table) - 1
    slot = (digest * HASH_FACTOR >> HASH_SHIFT) & mask
    while space.table[slot] >= first_alike and not are_equal(state, space.states[row_of(layer, space.table[slot])]):
        slot = (slot + 1) & mask

    end = layer.end
    if space.table[slot] < first_alike:
        space.table[slot] = end
        end += 1
    arc = space.arcs[space.nodes[tail]["first_arc"] + arc_number]
    arc["head"] = space.table[slot]
    arc["cost"] = cost
    return Layer(buffer=layer.buffer, first=layer.first, end=end)


def are_equal(state: State, other: State) -> bool:
    differences = 0
    for field in range(len(state)):
        differences |= state[field] ^ other[field]
    return differences == 0
