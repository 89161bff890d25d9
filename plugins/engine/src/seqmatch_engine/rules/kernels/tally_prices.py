"""The tallies' part of message passing. A tally's price takes the same Newton step as a cell's.

Its room is the total that its convex cost prefers at the price. The step is implicit: it ends at the price at which
the expected total, extrapolated along its variance, is that room.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch_engine.arrays import Index, Longs, Singles
from seqmatch_engine.kernels import fast_subkernel, kernel
from seqmatch_engine.kernels.vectors import add, floor, get, larger, put, smaller
from seqmatch_engine.parameters.step import StepRule
from seqmatch_engine.rules.kernels.levels import Layout
from seqmatch_engine.rules.records import Sums

GROUP = np.dtype([("tally", np.uint32), ("amount", np.float32), ("first", np.uint32), ("last", np.uint32)])
"""The edges of one row that add one amount to one tally. `members` lists them from `first` to before `last`."""
SCALED_CURVE = np.dtype(
    [(name, np.float32) for name in ("price", "origin", "target", "under", "over", "worth", "unit", "length", "reach")]
)
"""A `CURVE` and its price, in temperatures. Totals and the target count from `origin`, to suit single precision.

`unit` is the largest amount, `length` the count of rows that vary together, and `reach` the limit of the price's rise.
"""
_SQUARINGS = 5


class TallyBeliefs(NamedTuple):
    """`rise` and the three after it are by tally, and have a number for each replica."""

    first_tally: Index
    """By period, as is the next."""
    first_group: Index
    group: NDArray[Any]
    members: Index
    """Edges, counted from their period's first."""
    curve: NDArray[Any]
    rise: Singles
    """Of the price, in temperatures."""
    last_move: Singles
    total: Singles
    variance: Singles
    first_of_time: int


@kernel
def group_terms(layout: Layout, sums: Sums, rows: Longs, first_group: Index, group: Any, members: Index) -> None:
    """Fill the last three, which have room enough. `rows` gives the problem's number of each row of the layout."""
    edge_of_cell = np.zeros(layout.old_cell[-1] + 1, np.int64)  # counted from 1
    groups = listed = 0
    for t in range(len(layout.first_edge) - 1):
        low = edge = np.int64(layout.first_edge[t])
        for own_row in range(layout.first_row[t], layout.first_row[t + 1]):
            first_edge = edge
            while edge < layout.first_edge[t + 1] and layout.edge_row[edge] == own_row - layout.first_row[t]:
                edge_of_cell[layout.old_cell[layout.edge_cell[edge]]] = edge + 1
                edge += 1

            groups_before = groups
            row = rows[layout.old_row[own_row]]
            for term in sums.term[sums.first_term[row] : sums.first_term[row + 1]]:
                if term.cell >= len(edge_of_cell) or edge_of_cell[term.cell] <= first_edge:
                    continue
                latest = group[groups - 1]
                if groups == groups_before or latest.tally != term.tally or latest.amount != term.amount:
                    latest = group[groups]
                    latest.tally = term.tally
                    latest.amount = term.amount
                    latest.first = listed
                    groups += 1
                members[listed] = edge_of_cell[term.cell] - 1 - low
                listed += 1
                latest.last = listed
        first_group[t + 1] = groups


@fast_subkernel
def step_tallies(tallies: TallyBeliefs, first: int, last: int, damping: float, rule: StepRule) -> None:
    """Move these tallies' prices, and clear their totals for the next pass."""
    for tally in range(first, last):
        curve = tallies.curve[tally]
        rise = get(tallies.rise, tally)
        total = get(tallies.total, tally) - curve.origin
        price = curve.price + rise + rule.momentum * get(tallies.last_move, tally)

        # The slope depends on the lack, and the lack on the slope. Twice round is enough.
        room = total
        rate = total
        for _ in range(2):
            lack = larger(room - total, total - room)
            slope = get(tallies.variance, tally) + (rule.lack_weight * lack + rule.stiffness * curve.unit) * curve.unit
            rate = damping / (curve.length * slope)
            pull = rate * (total - curve.target) - price
            above = larger(pull, 0.0) / (rate + 2 * curve.over)
            room = curve.target + above + smaller(pull + curve.worth, 0.0) / (rate + 2 * curve.under)

        # Totals are whole numbers, so the cost is straight between the two around that room.
        low = floor(room)
        over_low = larger(low - curve.target, 0.0)
        over_high = larger(low + 1.0 - curve.target, 0.0)
        under_low = larger(curve.target - low, 0.0)
        under_high = larger(curve.target - low - 1.0, 0.0)
        saved = (under_low - under_high) * (curve.worth + curve.under * (under_low + under_high))
        saved = saved - (over_high - over_low) * curve.over * (over_high + over_low)
        price = smaller(larger(saved, price + rate * (low - total)), price + rate * (low + 1.0 - total))

        longest = rule.longest_step / (curve.unit * curve.length)
        after = larger(smaller(price - curve.price, rise + longest), rise - longest)
        after = larger(smaller(after, curve.reach), -curve.reach)
        put(tallies.last_move, tally, after - rise)
        put(tallies.rise, tally, after)
        put(tallies.total, tally, 0.0)
        put(tallies.variance, tally, 0.0)


@fast_subkernel
def step_tallies_of_period(
    tallies: TallyBeliefs,
    t: int,
    marginal: Singles,
    bias: Singles,
    low_edge: int,
    bias_is_new: bool,
    damping: float,
    rule: StepRule,
) -> None:
    """Add the period's marginals to the totals, step its tallies of people, and fold all prices into its biases."""
    members = tallies.members
    groups = tallies.group[tallies.first_group[t] : tallies.first_group[t + 1]]
    for group in groups:
        chance = get(marginal, members[group.first])
        for member in range(group.first + 1, group.last):
            chance = chance + get(marginal, members[member])
        expected = chance * group.amount
        add(tallies.total, group.tally, expected)
        add(tallies.variance, group.tally, expected * group.amount * (1.0 - chance))
        if not bias_is_new:
            for member in range(group.first, group.last):
                put(bias, low_edge + members[member], 1.0)

    step_tallies(tallies, tallies.first_tally[t], tallies.first_tally[t + 1], damping, rule)

    for group in groups:
        part = get(tallies.rise, group.tally) * (group.amount / 2**_SQUARINGS)
        factor = 1.0 + part + 0.5 * part * part
        for _ in range(_SQUARINGS):
            factor = factor * factor
        for member in range(group.first, group.last):
            put(bias, low_edge + members[member], get(bias, low_edge + members[member]) * factor)
