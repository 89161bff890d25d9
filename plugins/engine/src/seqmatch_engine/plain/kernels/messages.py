"""Message passing on a level: Sinkhorn scaling along chains, with Newton steps and momentum."""

from typing import NamedTuple

import numpy as np
from numpy import float32, int64, uint64
from numpy.typing import NDArray

from seqmatch_engine.arrays import Doubles, Index, Singles
from seqmatch_engine.kernels import fast_kernel, fast_subkernel
from seqmatch_engine.kernels.newton import stepped_scale
from seqmatch_engine.kernels.vectors import WIDTH, add_pairs, gather, get, larger, load, put, smaller, spread, store
from seqmatch_engine.parameters.step import StepRule
from seqmatch_engine.plain.kernels.level import Arcs

FLOOR = 1e-11
"""Added to every message, so that no product becomes a slow denormal number."""
TINY = 1e-36
"""Added to every sum that divides."""
SCALE_LIMIT = 8000.0
"""How far a scale may move from 1 within one level. Further, and the edges left out could matter."""


class Messages(NamedTuple):
    """What flows along the arcs of one direction."""

    incoming: Singles
    """(slots,): the weight of all ways up to the slot, times its `likelihood`."""
    outgoing: Singles
    """(slots,): the weight of all ways through it."""
    unit: Singles
    """(lanes,): 1 / Σ outgoing."""
    free: Singles
    """(lanes,): the marginal that leaves its place."""


class Slots(NamedTuple):
    """The edges of a level. The first three are those of its `Layout`; the others are (slots,)."""

    first_block: Index
    first_slot: Index
    cell: Index
    likelihood: Singles
    """exp(−margin / temperature), where the margin is how much dearer the best lifeline through this edge is."""
    marginal: Singles
    mean_marginal: Singles
    """A moving average of the marginal, which is what reinforcement rewards."""
    bias: Singles
    """The factor by which reinforcement favours the edge, beyond what the labels hold."""
    base_bias: Singles
    """The same, if its mean marginal were 0."""


class Cells(NamedTuple):
    """The cells of a level. The first two are those of the `Graph`."""

    first_cell: Index
    room: NDArray[np.int32]
    scale: Singles
    """(cells,): exp(−change of price / temperature)."""
    ceiling: Singles
    """(cells,): the largest scale allowed."""
    last_move: Singles
    """(cells,)"""
    moments: Singles
    """(2 · cells,), in pairs: the load, and its variance."""


@fast_subkernel
def _pass(
    slots: Slots,
    cells: Cells,
    arcs: Arcs,
    messages: Messages,
    opposite: Singles,
    start: int,
    end: int,
    backward: bool,
    rule: StepRule,
    strength: float,
) -> None:
    """Visit the periods from `start` to `end`, or back, and move each one's prices toward load = room.

    `opposite` is the `incoming` of the other direction. With p = lane_link[lane]:

        incoming = come · free[p] + stay · outgoing[link] · unit[p]
        marginal    ∝ incoming · opposite · scale · bias
        outgoing = incoming · scale · bias, under the new scales

    Unless `strength` is negative, the marginals are then reinforced:

        mean_marginal += learning_rate · (marginal − mean_marginal)
        bias        = base_bias · exp(strength · mean_marginal)
    """
    first_block, first_slot, cell, likelihood, marginal, mean_marginal, bias, base_bias = slots
    first_cell, room, scale, ceiling, last_move, moments = cells
    link, lane_link, stay, come, go = arcs
    incoming, outgoing, unit, free = messages
    for step in range(end - start):
        t = end - 1 - step if backward else start + step
        top = int64(first_block[t])
        bottom = int64(first_block[t + 1])

        # Receive the messages, and add up the marginals.
        for block in range(top, bottom):
            low = int64(first_slot[block])
            high = int64(first_slot[block + 1])
            elsewhere = gather(free, lane_link, block * WIDTH)
            per_total = gather(unit, lane_link, block * WIDTH)
            total = spread(TINY)
            for at in range(low, high, WIDTH):
                stayed = load(stay, at) * (gather(outgoing, link, at) * per_total)
                message = load(come, at) * elsewhere + stayed + spread(FLOOR)
                store(incoming, at, message * load(likelihood, at))
                message = message * load(bias, at)
                store(outgoing, at, message)
                message = message * load(opposite, at) * gather(scale, cell, at)
                store(marginal, at, message)
                total = total + message
            total = spread(1.0) / total
            for at in range(low, high, WIDTH):
                part = load(marginal, at) * total
                store(marginal, at, part)
                add_pairs(moments, cell, at, part, part - part * part)

        # Move the prices.
        for c in range(uint64(first_cell[t]), uint64(first_cell[t + 1])):
            before = get(scale, c)
            lack = float32(room[c]) - get(moments, c + c)
            after = stepped_scale(before, lack, get(moments, c + c + uint64(1)), get(last_move, c), rule.damping, rule)
            after = smaller(larger(after, 1 / SCALE_LIMIT), ceiling[c])
            put(last_move, c, 2.0 * (after - before) / (after + before))
            put(scale, c, after)
            moments[c + c] = 0
            moments[c + c + uint64(1)] = 0

        # Send the messages on.
        for block in range(top, bottom):
            total = spread(TINY)
            gone = spread(0.0)
            for at in range(int64(first_slot[block]), int64(first_slot[block + 1]), WIDTH):
                message = load(outgoing, at) * gather(scale, cell, at)
                store(outgoing, at, message)
                total = total + message
                gone = gone + message * load(go, at)
            total = spread(1.0) / total
            store(unit, block * WIDTH, total)
            store(free, block * WIDTH, gone * total)

        # Reinforce. The exponential is a short series, squared five times.
        if strength >= 0:
            for at in range(int64(first_slot[top]), int64(first_slot[bottom]), WIDTH):
                mean = load(mean_marginal, at)
                mean = mean + spread(rule.learning_rate) * (load(marginal, at) - mean) + spread(FLOOR)
                store(mean_marginal, at, mean)
                x = spread(strength / 32) * mean
                x = spread(1.0) + x + spread(0.5) * x * x
                for _ in range(5):
                    x = x * x
                store(bias, at, load(base_bias, at) * x)


@fast_kernel
def iterate(
    slots: Slots,
    cells: Cells,
    arcs: tuple[Arcs, Arcs],
    messages: tuple[Messages, Messages],
    start: int,
    end: int,
    backward: bool,
    rule: StepRule,
    strengths: Doubles,
) -> None:
    """Pass to and fro, once for each of the `strengths`. Backward passes reinforce. Pairs are (forward, backward)."""
    for done in range(len(strengths)):
        side = (int64(backward) + done) % 2
        strength = strengths[done] if side else -1.0
        opposite = messages[1 - side].incoming
        _pass(slots, cells, arcs[side], messages[side], opposite, start, end, side == 1, rule, strength)
