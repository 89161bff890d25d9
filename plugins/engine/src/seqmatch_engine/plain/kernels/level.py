"""Builds a level's arrays from the exact labels. `anneal/level.py` describes them."""

from typing import NamedTuple

import numpy as np
from numpy import float32, int64, uint64

from seqmatch_engine.arrays import Doubles, Index, Longs, Singles
from seqmatch_engine.kernels import fast_kernel, kernel
from seqmatch_engine.kernels.vectors import WIDTH
from seqmatch_engine.plain.chains import Direction, Graph
from seqmatch_engine.plain.kernels.minplus import Labels

NEVER = 30.0
"""An excess cost, in temperatures, whose weight counts as 0."""


class Layout(NamedTuple):
    """Where rows and edges lie. The rows of a period, longest first, lie eight to a *block*, each in its *lane*.

    A block's *slots* hold the first edge of each lane, then the second, and so on. Slot 0 and lane 0 stand for "none".
    """

    first_block: Index
    """(periods + 1,)"""
    first_slot: Index
    """(blocks + 1,)"""
    lane_of: Index
    """(rows + 1,)"""
    slot_of: Index
    """(edges + 1,)"""
    cell: Index
    """(slots,)"""


class Arcs(NamedTuple):
    """The arcs of one direction. Each weighs exp(−what it costs beyond the best way / temperature)."""

    link: Index
    """(slots,): the slot of the same worker and place in the period that we come from."""
    lane_link: Index
    """(lanes,): the lane of the same worker in that period."""
    stay: Singles
    """(slots,): from the linked slot."""
    come: Singles
    """(slots,): from any other place."""
    go: Singles
    """(slots,): on to any other place."""


@kernel
def measure_rows(
    first_edge: Index, after: Doubles, before: Doubles, reach: float, least: Doubles, length: Longs
) -> None:
    """Fill `least` and `length`, both (rows,), from the labels `after` of the past and `before` of the future.

    least[row]  = min(after[e] + before[e]) over the row's edges
    length[row] = how many of them have a margin, after[e] + before[e] − least[row], within `reach`
    """
    for row in range(uint64(len(least))):
        low = uint64(first_edge[row])
        high = uint64(first_edge[row + uint64(1)])
        best = np.inf
        for e in range(low, high):
            best = min(best, after[e] + before[e])
        kept = 0
        for e in range(low, high):
            kept += after[e] + before[e] - best <= reach
        least[row] = best
        length[row] = kept


@kernel
def place_rows(
    first_row: Index, length: Longs, ranks: Longs, first_block: Index, first_slot: Index, lane_of: Index
) -> int:
    """Sort each period's rows into blocks, longest first, by counting. Returns how many slots the blocks take.

    `length` is (rows,). `ranks` is scratch space with an entry for each length. The rest is filled as in `Layout`.
    """
    block = 1
    slots = WIDTH
    for t in range(len(first_row) - 1):
        top = int64(first_row[t])
        end = int64(first_row[t + 1])
        longest = 0
        for row in range(top, end):
            ranks[length[row]] += 1
            if length[row] > longest:
                longest = length[row]

        # From counts to the rank of the first row of each length. A block is as long as its first row.
        first_block[t] = block
        first_lane = block * WIDTH
        rank = 0
        for size in range(longest, -1, -1):
            count = ranks[size]
            ranks[size] = rank
            rank += count
            while block * WIDTH < first_lane + rank:
                first_slot[block] = slots
                slots += WIDTH * size
                block += 1

        for row in range(top, end):
            lane_of[row] = first_lane + ranks[length[row]]
            ranks[length[row]] += 1
        for size in range(longest + 1):
            ranks[size] = 0
    first_block[len(first_row) - 1] = block
    first_slot[block] = slots
    return slots


@kernel
def place_edges(
    graph: Graph,
    periods: Longs,
    after: Doubles,
    before: Doubles,
    least: Doubles,
    reach: float,
    temperature: float,
    layout: Layout,
    margin: Singles,
) -> None:
    """Give a slot in its row's lane to each edge of these periods whose margin is within `reach`.

    Fills `layout.slot_of`, `layout.cell` and `margin`, which is (slots,) and in temperatures. The rest is as in
    `measure_rows`.
    """
    first_row, first_cell, first_edge, cell, _ = graph
    first_block, first_slot, lane_of, slot_of, slot_cell = layout
    per_temperature = 1 / temperature
    for step in range(len(periods)):
        t = periods[step]
        for slot in range(uint64(first_slot[first_block[t]]), uint64(first_slot[first_block[t + 1]])):
            slot_cell[slot] = first_cell[t]
            margin[slot] = NEVER
        for row in range(uint64(first_row[t]), uint64(first_row[t + 1])):
            lane = uint64(lane_of[row])
            at = first_slot[lane // uint64(WIDTH)] + lane % uint64(WIDTH)
            for e in range(uint64(first_edge[row]), uint64(first_edge[row + uint64(1)])):
                excess = after[e] + before[e] - least[row]
                slot_of[e] = 0
                if excess <= reach:
                    slot_of[e] = at
                    slot_cell[at] = cell[e]
                    margin[at] = excess * per_temperature
                    at += uint64(WIDTH)


@kernel
def measure_arcs(
    first_edge: Index,
    direction: Direction,
    labels: Labels,
    temperature: float,
    lane_of: Index,
    slot_of: Index,
    arcs: Arcs,
) -> None:
    """Link the slots, and set each arc to what it costs beyond the best way, in temperatures. `weigh` does the rest.

    stay = after[link[e]] − before[e]
    come = free[row_link[row]] + arrive[e] − before[e]
    go   = after[e] + depart[e] − free[row]
    """
    link, row_link, arrive, depart = direction
    before, after, free = labels
    slot_link, lane_link, stay, come, go = arcs
    per_temperature = 1 / temperature
    for row in range(uint64(len(first_edge) - 1)):
        lane_link[lane_of[row]] = lane_of[row_link[row]]
        elsewhere = free[row_link[row]]
        gone = free[row]
        for e in range(uint64(first_edge[row]), uint64(first_edge[row + uint64(1)])):
            slot = slot_of[e]  # what is left out lands in slot 0, which is never read
            slot_link[slot] = slot_of[link[e]]
            stay[slot] = min((after[link[e]] - before[e]) * per_temperature, NEVER)
            come[slot] = min((elsewhere + arrive[e] - before[e]) * per_temperature, NEVER)
            go[slot] = min((after[e] + depart[e] - gone) * per_temperature, NEVER)


@fast_kernel
def weigh(excess: Singles) -> None:
    """x ← exp(−x) for x < NEVER, and 0 from there: a short series and squaring, which vectorises.

    No excess is truly negative, but beside huge costs rounding can make it far so. It then counts as 0.
    """
    for i in range(uint64(len(excess))):
        x = excess[i] * float32(-1 / 64) if excess[i] > float32(0) else float32(0)
        y = float32(1) + x * (float32(1) + x * (float32(1 / 2) + x * (float32(1 / 6) + x * float32(1 / 24))))
        for _ in range(6):
            y *= y
        excess[i] = y if excess[i] < float32(NEVER) else float32(0)


@kernel
def to_slots(by_edge: Singles, slot_of: Index, strength: float, by_slot: Singles, scaled: Singles) -> None:
    """by_slot[slot_of[e]] = by_edge[e], and scaled[slot_of[e]] = strength · by_edge[e]"""
    for e in range(uint64(len(by_edge))):
        by_slot[slot_of[e]] = by_edge[e]
        scaled[slot_of[e]] = strength * by_edge[e]
    by_slot[0] = 0


@kernel
def to_edges(by_slot: Singles, slot_of: Index, by_edge: Singles) -> None:
    """by_edge[e] = by_slot[slot_of[e]]"""
    for e in range(uint64(len(by_edge))):
        by_edge[e] = by_slot[slot_of[e]]
