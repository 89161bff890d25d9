"""The smoothed relaxation at one heat ε: each worker draws a lifeline with weight exp(−priced cost / ε).

The exact labels are factored out of the weights, so every number here lies near 1 at any heat and any costs, and single
precision is enough. Edges too dear to matter are left out until the level is built again.
"""

from typing import NamedTuple

import numpy as np
from numpy import float32, uint64

from seqmatch_engine.chains import Chains, Index, Singles, Way
from seqmatch_engine.kernels import fast_kernel, kernel
from seqmatch_engine.kernels.lanes import WIDTH
from seqmatch_engine.kernels.minplus import Labels

NEVER = 30.0
"""An excess, in heats, whose weight counts as 0."""


class Side(NamedTuple):
    """The arcs and messages of one direction."""

    link: Index
    row_link: Index
    stay: Singles
    come: Singles
    go: Singles
    incoming: Singles
    """By slot: the weight of all ways up to it, times the slot's `likely`."""
    outgoing: Singles
    """By slot: the weight of all ways through it."""
    unit: Singles
    """By lane: 1 / Σ outgoing."""
    free: Singles
    """By lane: the share that leaves its place."""


class Level(NamedTuple):
    """The rows of a period, longest first, lie eight to a *block*, each in its *lane*.

    A block's *slots* hold the first edge of each lane, then the second, and so on. Unused slots weigh nothing.
    Slot 0 and lane 0 stand for "none".
    """

    first_block: Index
    first_slot: Index
    lane_of: Index
    slot_of: Index
    """By the chains' row and edge."""
    cell: Index
    likely: Singles
    """exp(−margin / ε), where the margin is how much dearer the best lifeline through this edge is."""
    bias: Singles
    rest: Singles
    """The bias of an edge with no share."""
    share: Singles
    habit: Singles
    """A moving average of the share, which is what gets fed back."""
    scale: Singles
    """By cell: exp(−change of price / ε)."""
    ceiling: Singles
    speed: Singles
    tally: Singles
    """By cell, in pairs: the load, and its variance."""
    forward: Side
    backward: Side


def new_level(chains: Chains) -> Level:
    periods, rows, cells = len(chains.first_row), len(chains.first_edge), len(chains.room)
    longest = np.maximum.reduceat(np.append(np.diff(chains.first_edge), 0), chains.first_row[:-1].astype(int))
    slots, lanes = len(chains.cell) + WIDTH * (int(longest.sum()) + 1), rows + WIDTH * periods

    def side() -> Side:
        weights = (np.zeros(size, np.float32) for size in [slots] * 5 + [lanes] * 2)
        return Side(np.zeros(slots, np.uint32), np.zeros(lanes, np.uint32), *weights)

    indices = [np.zeros(size, np.uint32) for size in (periods, lanes // WIDTH + 2, rows, len(chains.cell) + 1, slots)]
    weights = [np.zeros(size, np.float32) for size in [slots] * 5 + [cells] * 3 + [2 * cells]]
    return Level(*indices, *weights, side(), side())


@kernel
def lay_out(chains: Chains, past: Labels, future: Labels, heat: float, reach: float, level: Level) -> int:
    """Give a slot to each edge whose margin is under `reach` heats. Returns how many slots there are."""
    first_edge, after, before, slot_of, cell, likely = (
        chains.first_edge,
        past.after,
        future.before,
        level.slot_of,
        level.cell,
        level.likely,
    )
    least, length = np.empty(len(first_edge)), np.empty(len(first_edge), np.int64)
    order = np.empty(len(first_edge), np.int64)
    block, slots, cold, widest = 1, WIDTH, 1 / heat, reach * heat
    for t in range(len(chains.first_row) - 1):
        top, end = np.int64(chains.first_row[t]), np.int64(chains.first_row[t + 1])
        for row in range(top, end):
            best, kept = np.inf, 0
            for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
                best = min(best, after[e] + before[e])
            for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
                kept += after[e] + before[e] - best <= widest
            least[row], length[row] = best, kept
        _longest_first(length, top, end, order)
        level.first_block[t] = block
        for leader in range(top, end, WIDTH):
            level.first_slot[block], size = slots, WIDTH * length[order[leader]]
            for slot in range(uint64(slots), uint64(slots + size)):
                cell[slot], likely[slot] = chains.first_cell[t], NEVER
            for lane in range(min(WIDTH, end - leader)):
                row, at = order[leader + lane], uint64(slots + lane)
                level.lane_of[row] = block * WIDTH + lane
                for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
                    margin = after[e] + before[e] - least[row]
                    slot_of[e] = 0
                    if margin <= widest:
                        slot_of[e], cell[at], likely[at] = at, chains.cell[e], margin * cold
                        at += uint64(WIDTH)
            block, slots = block + 1, slots + size
    level.first_block[-1], level.first_slot[block] = block, slots
    weigh(likely, slots)
    return slots


@kernel
def _longest_first(length: np.ndarray, top: int, end: int, order: np.ndarray) -> None:
    """A counting sort of the rows from `top` to `end`."""
    longest = 0
    for row in range(top, end):
        longest = max(longest, length[row])
    start = np.zeros(longest + 2, np.int64)
    for row in range(top, end):
        start[longest - length[row] + 1] += 1
    for rank in range(longest):
        start[rank + 1] += start[rank]
    for row in range(top, end):
        order[top + start[longest - length[row]]] = row
        start[longest - length[row]] += 1


@kernel
def absorb(first_edge: Index, way: Way, labels: Labels, heat: float, level: Level, side: Side, slots: int) -> None:
    """Weigh each arc by exp(−what it costs beyond the best way / ε)."""
    (before, after, free), (link, row_link, arrive, depart) = labels, way
    slot_of, cold, stay, come, go = level.slot_of, 1 / heat, side.stay, side.come, side.go
    for slot in range(uint64(slots)):
        side.link[slot], stay[slot], come[slot], go[slot] = 0, NEVER, NEVER, NEVER
    for lane in range(uint64(len(side.row_link))):
        side.row_link[lane] = 0
    for row in range(uint64(len(first_edge) - 1)):
        side.row_link[level.lane_of[row]] = level.lane_of[row_link[row]]
        elsewhere, gone = free[row_link[row]], free[row]
        for e in range(uint64(first_edge[row]), uint64(first_edge[row + uint64(1)])):
            slot = slot_of[e]  # what is left out lands in slot 0, which is never read
            side.link[slot] = slot_of[link[e]]
            stay[slot] = min((after[link[e]] - before[e]) * cold, NEVER)
            come[slot] = min((elsewhere + arrive[e] - before[e]) * cold, NEVER)
            go[slot] = min((after[e] + depart[e] - gone) * cold, NEVER)
    for arcs in (stay, come, go):
        weigh(arcs, slots)
    side.free[0] = 1


@fast_kernel
def weigh(excess: Singles, count: int) -> None:
    """x ← exp(−x) for 0 ≤ x < NEVER, and 0 from there: a short series and squaring, which vectorises."""
    for i in range(uint64(count)):
        x = excess[i] * float32(-1 / 64)
        y = float32(1) + x * (float32(1) + x * (float32(1 / 2) + x * (float32(1 / 6) + x * float32(1 / 24))))
        for _ in range(6):
            y *= y
        excess[i] = y if excess[i] < float32(NEVER) else float32(0)


@kernel
def carry_habits(level: Level, habit: Singles, strength: float, slots: int) -> None:
    """Start the feedback where the last level left it: the labels hold exp(strength · habit), so `rest` undoes that."""
    rest, slot_of = level.rest, level.slot_of
    for slot in range(uint64(slots)):
        rest[slot] = NEVER
    for e in range(uint64(len(habit))):
        rest[slot_of[e]], level.habit[slot_of[e]] = strength * habit[e], habit[e]
    level.habit[0] = 0
    weigh(rest, slots)
    for slot in range(uint64(slots)):
        level.bias[slot] = rest[slot] > 0


@kernel
def read_habits(level: Level, habit: Singles) -> None:
    for e in range(uint64(len(habit))):
        habit[e] = level.habit[level.slot_of[e]]
