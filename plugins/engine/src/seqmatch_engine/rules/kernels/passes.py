"""Message passing on a level: shares from both sides' messages, and a Newton step for each period's prices.

Every loop runs flat over a period's arcs, nodes, edges or cells. Loops over a node's two or three arcs would spend
their time on mispredicted branches.
"""

import math
from typing import NamedTuple

from numpy import float32, uint64

from seqmatch_engine.arrays import Singles
from seqmatch_engine.kernels import fast_kernel
from seqmatch_engine.rules.kernels.replicas import add, get, larger, put, smaller
from seqmatch_engine.rules.records import Level

FLOOR = 1e-12
"""Added to every message, so that no product becomes a slow denormal number."""
SOURCE = 0
SINK = 1
_SQUARINGS = 5
"""exp(x) is taken as (1 + x / 2ⁿ), squared n times."""
_LEAST_SHARE = 1e-36
_LEAST_MASS = 1e-30
"""A row's sums start from these two, lest they be 0."""


class Pace(NamedTuple):
    """How prices and mean shares follow the shares. The settings of reinforcement come from an evolution strategy."""

    damping: float
    """The share of a Newton step that is taken, at the start of a run."""
    last_damping: float
    momentum: float
    stiffness: float
    """Added to the variance, so that a cell with none does not leap."""
    mismatch_weight: float
    """This share of the mismatch is added too, which limits the step where the mismatch is large."""
    longest_step: float
    """Of a price in one pass, in about heats. It is below 2."""
    stride: float
    """The most heats by which a price moves in a run. Much further, and the arcs left out would matter."""
    learning: float = 0.0
    """The weight of the newest share in the mean share."""
    first_reward: float = 0.0
    """After a part x of the run, a whole share earns first_reward + reward × x / (1 − bend × x) heats."""
    reward: float = 0.0
    bend: float = 0.0


class Beliefs(NamedTuple):
    """The state of a run on a level. All but `filled` and `ceiling` have a number for each replica."""

    message: Singles
    """By node: what this pass brings."""
    other_side: Singles
    """By node: what the last pass brought."""
    noise: Singles
    """By edge: a fixed factor that breaks ties."""
    mean_share: Singles
    """By edge: a running mean of its share."""
    bias: Singles
    """By edge: noise × exp(reward × mean_share)."""
    scale: Singles
    """By cell: exp(the rise of its price / heat)."""
    speed: Singles
    load: Singles
    variance: Singles
    filled: Singles
    """Cells × tiers, as in `Demand`."""
    ceiling: Singles
    """Cells × tiers: the scale at which the price is the tier's worth."""
    share: Singles
    """By edge of the period at hand, as is the next."""
    mass: Singles
    row_share: Singles
    """By row of the period at hand, as is the next."""
    row_mass: Singles


@fast_kernel
def passes(level: Level, beliefs: Beliefs, pace: Pace, first: int, last: int, total: int) -> None:
    """Make the passes from `first` to before `last`, of a run of `total`. Even ones go backward; pass 0 only listens.

    message[head] = Σ weight × message[tail], or the other way round
    share         ∝ Σ over the edge's nodes of message × other side, × scale × bias
    message      ×= scale × bias, under the new scales, and so that a row's messages sum to about 1

    A cell's log scale takes a Newton step toward load = room, where the load's derivative is Σ share × (1 − share). The
    room depends on the price: it is the tiers that are worth more. So each tier proposes a step, which stops at its
    ceiling, and the highest proposal holds. The records give the shapes.
    """
    first_node = level.first_node
    first_arc = level.first_arc
    weight = level.weight
    node_edge = level.node_edge
    edge_row = level.edge_row
    edge_cell = level.edge_cell
    copies = level.copies

    message = beliefs.message
    other_side = beliefs.other_side
    noise = beliefs.noise
    mean_share = beliefs.mean_share
    bias = beliefs.bias
    scale = beliefs.scale
    speed = beliefs.speed
    load = beliefs.load
    variance = beliefs.variance
    filled = beliefs.filled
    ceiling = beliefs.ceiling
    share = beliefs.share
    mass = beliefs.mass
    row_share = beliefs.row_share
    row_mass = beliefs.row_mass

    momentum = float32(pace.momentum)
    stiffness = float32(pace.stiffness)
    mismatch_weight = float32(pace.mismatch_weight)
    longest_step = float32(pace.longest_step)
    learning = float32(pace.learning)
    lowest = float32(math.exp(-pace.stride))
    periods = len(level.first_edge) - 1

    for done in range(first, last):
        backward = done % 2 == 0
        progress = done / total
        damping = float32(pace.damping + (pace.last_damping - pace.damping) * progress)
        reward = float32((pace.first_reward + pace.reward * progress / (1 - pace.bend * progress)) / 2**_SQUARINGS)
        put(message, SOURCE, 1.0)
        put(message, SINK, 1.0)
        for step in range(periods):
            t = periods - 1 - step if backward else step

            # The messages reach the period, through the nodes between places.
            layer = 2 * t + 1 if backward else 2 * t
            for node in range(first_node[layer], first_node[layer + 2]):
                put(message, node, FLOOR)
            if backward:
                end = uint64(first_arc[layer + 3]) - uint64(1)
                for back in range(uint64(first_arc[layer + 3] - first_arc[layer + 1])):
                    add(message, level.tail[end - back], weight[end - back] * get(message, level.head[end - back]))
            else:
                for arc in range(uint64(first_arc[layer]), uint64(first_arc[layer + 2])):
                    add(message, level.head[arc], weight[arc] * get(message, level.tail[arc]))

            low_node = uint64(first_node[2 * t + 1])
            high_node = uint64(first_node[2 * t + 2])
            low_edge = uint64(level.first_edge[t])
            edges = uint64(level.first_edge[t + 1]) - low_edge
            low_row = uint64(level.first_row[t])
            rows = uint64(level.first_row[t + 1]) - low_row
            for edge in range(edges):
                put(share, edge, 0.0)
                put(mass, edge, 0.0)
            for row in range(rows):
                put(row_share, row, _LEAST_SHARE)
                put(row_mass, row, _LEAST_MASS)

            # The shares, not yet divided by their row's sum.
            for node in range(low_node, high_node):
                arrived = get(message, node)
                add(share, node_edge[node], arrived * get(other_side, node))
                add(mass, node_edge[node], arrived)
                put(other_side, node, arrived)
            for edge in range(edges):
                factor = get(scale, edge_cell[low_edge + edge]) * get(bias, low_edge + edge)
                part = get(share, edge) * factor
                put(share, edge, part)
                add(row_share, edge_row[low_edge + edge], part)
                add(row_mass, edge_row[low_edge + edge], get(mass, edge) * factor)
            for row in range(rows):
                put(row_share, row, 1.0 / get(row_share, row))
                put(row_mass, row, 1.0 / get(row_mass, row))

            # The loads, and the prices' step.
            if done:
                for edge in range(edges):
                    own_row = edge_row[low_edge + edge]
                    part = get(share, edge) * get(row_share, own_row)
                    people = part * copies[low_row + own_row]
                    put(share, edge, part)
                    add(load, edge_cell[low_edge + edge], people)
                    add(variance, edge_cell[low_edge + edge], people - people * part)
                for cell in range(uint64(level.first_cell[t]), uint64(level.first_cell[t + 1])):
                    before = get(scale, cell)
                    after = smaller(before, lowest)
                    for tier in range(filled.shape[1]):
                        lack = filled[cell, tier] - get(load, cell)
                        slope = get(variance, cell) + mismatch_weight * larger(lack, 0.0 - lack) + stiffness
                        move = damping * lack / slope + momentum * get(speed, cell)
                        move = larger(smaller(move, longest_step), -longest_step)
                        after = larger(smaller(before * (2.0 + move) / (2.0 - move), ceiling[cell, tier]), after)
                    put(speed, cell, 2.0 * (after - before) / (after + before))
                    put(scale, cell, after)
                    put(load, cell, 0.0)
                    put(variance, cell, 0.0)

            # Reinforcement. A run without it has no mean shares.
            if done and len(mean_share):
                for edge in range(edges):
                    mean = get(mean_share, low_edge + edge)
                    mean = mean + learning * (get(share, edge) - mean) + float32(FLOOR)
                    put(mean_share, low_edge + edge, mean)
                    power = 1.0 + reward * mean
                    for _ in range(_SQUARINGS):
                        power = power * power
                    put(bias, low_edge + edge, get(noise, low_edge + edge) * power)

            # The messages leave the period. `share` now holds each edge's factor.
            for edge in range(edges):
                factor = get(scale, edge_cell[low_edge + edge]) * get(bias, low_edge + edge)
                put(share, edge, factor * get(row_mass, edge_row[low_edge + edge]))
            for node in range(low_node, high_node):
                put(message, node, get(message, node) * get(share, node_edge[node]))
