"""Message passing on a level: marginals from both sides' messages, and a Newton step for each price.

Every loop runs flat over a period's arcs, nodes, edges or cells. Loops over a node's two or three arcs would spend
their time on mispredicted branches.
"""

from typing import NamedTuple

from numpy import float32, uint64

from seqmatch_engine.arrays import Doubles, Singles
from seqmatch_engine.kernels import fast_kernel
from seqmatch_engine.kernels.newton import stepped_scale
from seqmatch_engine.kernels.vectors import add, get, larger, put, smaller
from seqmatch_engine.parameters.step import StepRule
from seqmatch_engine.rules.kernels.levels import SINK, SOURCE, Layout
from seqmatch_engine.rules.kernels.tally_prices import TallyBeliefs, step_tallies, step_tallies_of_period

FLOOR = 1e-12
"""Added to every message, so that no product becomes a slow denormal number."""
_SQUARINGS = 5
"""exp(x) is taken as (1 + x / 2ⁿ), squared n times."""
_LEAST_MARGINAL = 1e-36
_LEAST_MASS = 1e-30
"""A row's sums start from these two, lest they be 0."""


class Beliefs(NamedTuple):
    """The state of a run on a layout. Each array but `filled` and `ceiling` has a number for each replica."""

    message: Singles
    """By node: what this pass brings."""
    other_side: Singles
    """By node: what the last pass brought."""
    noise: Singles
    """By edge: a fixed factor that breaks ties."""
    mean_marginal: Singles
    """By edge: a running mean of its marginal."""
    bias: Singles
    """By edge: noise × exp(reward × mean_marginal)."""
    scale: Singles
    """By cell: exp(the rise of its price / temperature)."""
    last_move: Singles
    load: Singles
    variance: Singles
    filled: Singles
    """Cells × tiers, as in `Demand`."""
    ceiling: Singles
    """Cells × tiers: the scale at which the price is the tier's worth."""
    lowest: float
    """The least scale."""
    marginal: Singles
    """By edge of the period at hand, as is the next."""
    mass: Singles
    row_marginal: Singles
    """By row of the period at hand, as is the next."""
    row_mass: Singles


@fast_kernel
def passes(
    layout: Layout,
    beliefs: Beliefs,
    tallies: TallyBeliefs | None,
    rule: StepRule,
    dampings: Doubles,
    rewards: Doubles,
    first: int,
    last: int,
) -> None:
    """Make the passes from `first` to before `last`. Even ones go backward; pass 0 only sends messages.

    message[head] = Σ weight × message[tail], or the other way round
    marginal      ∝ Σ over the edge's nodes of message × other side, × scale × bias
    message      ×= scale × bias, under the new scales, and so that a row's messages sum to about 1

    A cell's price takes a Newton step toward load = room. The room depends on the price: it is the tiers that are
    worth more. So each tier proposes a step, which stops at its ceiling, and the highest proposal holds.

    `dampings` and `rewards` are by pass. A reward is for a mean marginal of 1, in temperatures.
    """
    first_node = layout.first_node
    first_arc = layout.first_arc
    weight = layout.weight
    node_edge = layout.node_edge
    edge_row = layout.edge_row
    edge_cell = layout.edge_cell
    copies = layout.copies

    message = beliefs.message
    other_side = beliefs.other_side
    noise = beliefs.noise
    mean_marginal = beliefs.mean_marginal
    bias = beliefs.bias
    scale = beliefs.scale
    last_move = beliefs.last_move
    load = beliefs.load
    variance = beliefs.variance
    filled = beliefs.filled
    ceiling = beliefs.ceiling
    marginal = beliefs.marginal
    mass = beliefs.mass
    row_marginal = beliefs.row_marginal
    row_mass = beliefs.row_mass

    learning = float32(rule.learning_rate)
    periods = len(layout.first_edge) - 1

    for done in range(first, last):
        backward = done % 2 == 0
        damping = dampings[done]
        reward = float32(rewards[done] / 2**_SQUARINGS)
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
                    add(message, layout.tail[end - back], weight[end - back] * get(message, layout.head[end - back]))
            else:
                for arc in range(uint64(first_arc[layer]), uint64(first_arc[layer + 2])):
                    add(message, layout.head[arc], weight[arc] * get(message, layout.tail[arc]))

            low_node = uint64(first_node[2 * t + 1])
            high_node = uint64(first_node[2 * t + 2])
            low_edge = uint64(layout.first_edge[t])
            edges = uint64(layout.first_edge[t + 1]) - low_edge
            low_row = uint64(layout.first_row[t])
            rows = uint64(layout.first_row[t + 1]) - low_row
            for edge in range(edges):
                put(marginal, edge, 0.0)
                put(mass, edge, 0.0)
            for row in range(rows):
                put(row_marginal, row, _LEAST_MARGINAL)
                put(row_mass, row, _LEAST_MASS)

            # The marginals, not yet divided by their row's sum.
            for node in range(low_node, high_node):
                arrived = get(message, node)
                add(marginal, node_edge[node], arrived * get(other_side, node))
                add(mass, node_edge[node], arrived)
                put(other_side, node, arrived)
            for edge in range(edges):
                factor = get(scale, edge_cell[low_edge + edge]) * get(bias, low_edge + edge)
                part = get(marginal, edge) * factor
                put(marginal, edge, part)
                add(row_marginal, edge_row[low_edge + edge], part)
                add(row_mass, edge_row[low_edge + edge], get(mass, edge) * factor)
            for row in range(rows):
                put(row_marginal, row, 1.0 / get(row_marginal, row))
                put(row_mass, row, 1.0 / get(row_mass, row))

            # The loads, and the prices' step.
            if done:
                for edge in range(edges):
                    own_row = edge_row[low_edge + edge]
                    part = get(marginal, edge) * get(row_marginal, own_row)
                    people = part * copies[low_row + own_row]
                    put(marginal, edge, part)
                    add(load, edge_cell[low_edge + edge], people)
                    add(variance, edge_cell[low_edge + edge], people - people * part)
                for cell in range(uint64(layout.first_cell[t]), uint64(layout.first_cell[t + 1])):
                    before = get(scale, cell)
                    after = smaller(before, beliefs.lowest)
                    for tier in range(filled.shape[1]):
                        lack = filled[cell, tier] - get(load, cell)
                        proposal = stepped_scale(before, lack, get(variance, cell), get(last_move, cell), damping, rule)
                        after = larger(smaller(proposal, ceiling[cell, tier]), after)
                    put(last_move, cell, 2.0 * (after - before) / (after + before))
                    put(scale, cell, after)
                    put(load, cell, 0.0)
                    put(variance, cell, 0.0)

            # Reinforcement. A run without it has no mean marginals.
            if done and len(mean_marginal):
                for edge in range(edges):
                    mean = get(mean_marginal, low_edge + edge)
                    mean = mean + learning * (get(marginal, edge) - mean) + float32(FLOOR)
                    put(mean_marginal, low_edge + edge, mean)
                    power = 1.0 + reward * mean
                    for _ in range(_SQUARINGS):
                        power = power * power
                    put(bias, low_edge + edge, get(noise, low_edge + edge) * power)

            if tallies is not None and done:
                step_tallies_of_period(tallies, t, marginal, bias, low_edge, len(mean_marginal) > 0, damping, rule)

            # The messages leave the period. `marginal` now holds each edge's factor.
            for edge in range(edges):
                factor = get(scale, edge_cell[low_edge + edge]) * get(bias, low_edge + edge)
                put(marginal, edge, factor * get(row_mass, edge_row[low_edge + edge]))
            for node in range(low_node, high_node):
                put(message, node, get(message, node) * get(marginal, node_edge[node]))

        if tallies is not None and done:
            step_tallies(tallies, tallies.first_of_time, len(tallies.curve), damping, rule)
