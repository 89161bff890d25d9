"""Message passing on a level: Sinkhorn scaling along chains, with Newton steps and momentum."""

from typing import NamedTuple

from numpy import float32, int64, uint64

from seqmatch_engine.chains import Chains
from seqmatch_engine.kernels import fast_kernel, kernel
from seqmatch_engine.kernels.lanes import WIDTH, add_pairs, gather, load, spread, store
from seqmatch_engine.kernels.level import Level

FLOOR = 1e-11
"""Added to every message, so that no product becomes a slow denormal number."""
LOOSEST = 8000.0
"""How far a scale may move from 1 within one level. Further, and the edges left out could matter."""


class Pace(NamedTuple):
    """How the prices and habits follow the shares."""

    damping: float
    """The share of a Newton step that is taken. With 0, a pass only hands the messages on."""
    momentum: float
    stiffness: float
    """Added to the variance, so that a cell with none does not leap."""
    caution: float = 0.5
    """This share of the mismatch is added too, which limits the step where the mismatch is large."""
    learning: float = 1.0
    """The weight of the newest share in the habit."""


@fast_kernel
def soft_pass(chains: Chains, level: Level, backward: bool, start: int, end: int, pace: Pace) -> None:
    """Visit the periods from `start` to `end`, or back, and move each one's prices toward load = room.

    incoming = come · free[row before] + stay · outgoing[link] · unit[row before]
    share    ∝ incoming · (incoming from the other side) · scale · bias
    outgoing = incoming · scale · bias, under the new scales

    Each cell's log scale takes a Newton step: the load's derivative is its variance, Σ share · (1 − share). Plain
    Sinkhorn scaling divides by the load instead, which is far too timid once the shares are near 0 or 1.
    """
    near, far = (level.backward, level.forward.incoming) if backward else (level.forward, level.backward.incoming)
    link, row_link, stay, come, go, incoming, outgoing, unit, free = near
    first_slot, cell, likely, bias, share = level.first_slot, level.cell, level.likely, level.bias, level.share
    scale, speed, ceiling, tally, room = level.scale, level.speed, level.ceiling, level.tally, chains.room
    damping, momentum, stiffness = float32(pace.damping), float32(pace.momentum), float32(pace.stiffness)
    for step in range(end - start):
        t = end - 1 - step if backward else start + step
        top, bottom = int64(level.first_block[t]), int64(level.first_block[t + 1])
        for block in range(top, bottom):
            low, high = int64(first_slot[block]), int64(first_slot[block + 1])
            elsewhere, per = gather(free, row_link, block * WIDTH), gather(unit, row_link, block * WIDTH)
            total = spread(1e-36)
            for at in range(low, high, WIDTH):
                message = (
                    load(come, at) * elsewhere + load(stay, at) * (gather(outgoing, link, at) * per) + spread(FLOOR)
                )
                store(incoming, at, message * load(likely, at))
                message = message * load(bias, at)
                store(outgoing, at, message)
                message = message * load(far, at) * gather(scale, cell, at)
                store(share, at, message)
                total = total + message
            total = spread(1.0) / total
            for at in range(low, high, WIDTH):
                part = load(share, at) * total
                store(share, at, part)
                add_pairs(tally, cell, at, part, part - part * part)
        for c in range(uint64(chains.first_cell[t]), uint64(chains.first_cell[t + 1])):
            lack = float32(room[c]) - tally[c + c]
            move = (
                damping * lack / (tally[c + c + uint64(1)] + float32(pace.caution) * abs(lack) + stiffness)
                + momentum * speed[c]
            )
            move = min(max(move, float32(-1)), float32(1))
            scaled = min(max(scale[c] * (float32(2) + move) / (float32(2) - move), float32(1 / LOOSEST)), ceiling[c])
            speed[c] = float32(2) * (scaled - scale[c]) / (scaled + scale[c])
            scale[c], tally[c + c], tally[c + c + uint64(1)] = scaled, 0, 0
        for block in range(top, bottom):
            total, gone = spread(1e-36), spread(0.0)
            for at in range(int64(first_slot[block]), int64(first_slot[block + 1]), WIDTH):
                message = load(outgoing, at) * gather(scale, cell, at)
                store(outgoing, at, message)
                total, gone = total + message, gone + message * load(go, at)
            total = spread(1.0) / total
            store(unit, block * WIDTH, total)
            store(free, block * WIDTH, gone * total)


@fast_kernel
def feed_back(level: Level, start: int, end: int, learning: float, strength: float) -> None:
    """habit += learning · (share − habit), and bias = rest · exp(strength · habit), by a short series and squaring."""
    for at in range(
        int64(level.first_slot[level.first_block[start]]), int64(level.first_slot[level.first_block[end]]), WIDTH
    ):
        x = load(level.habit, at)
        x = x + spread(learning) * (load(level.share, at) - x) + spread(FLOOR)
        store(level.habit, at, x)
        x = spread(strength / 32) * x
        x = spread(1.0) + x + spread(0.5) * x * x
        for _ in range(5):
            x = x * x
        store(level.bias, at, load(level.rest, at) * x)


@kernel
def passes(
    chains: Chains, level: Level, backward: bool, start: int, end: int, count: int, pace: Pace, low: float, high: float
) -> None:
    """Pass to and fro `count` times. After each backward pass the shares feed back, growing from `low` to `high`."""
    for done in range(count):
        soft_pass(chains, level, backward, start, end, pace)
        if backward and high >= 0:
            feed_back(level, start, end, pace.learning, low + (high - low) * (done + 1) / count)
        backward = not backward
