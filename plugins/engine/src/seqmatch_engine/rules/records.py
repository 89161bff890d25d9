"""The records that the kernels work on.

A *cell* is one place in one period, and a *row* one period of one shift. A lifeline holds one cell in each of its rows.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch_engine.arrays import Doubles, Index, Longs

NO_CELL = 0
"""The cell of the nodes between two places. It is worth nothing, and never full."""

TERM = np.dtype([("cell", np.uint32), ("tally", np.uint32), ("amount", np.int32)])
"""If its row holds the cell, the tally's total gains the amount."""
CURVE = np.dtype([("target", float), ("under", float), ("over", float), ("worth", float)])
"""A tally costs under or over × (total − target)², and each unit under the target is a shortage of `worth`."""


class Network(NamedTuple):
    """The lifelines of some shifts, as paths. The layout is that of `StateGraphs`, with cells for places."""

    graph: Index
    """By shift. Like shifts may share one."""
    first_row: Index
    """By shift, and one more."""
    first_node: Index
    """By graph, and one more. A graph's first node is its source, and its last one the sink."""
    cell: Index
    period: Index
    first_arc: Index
    """By node, and one more."""
    tail: Index
    head: Index
    cost: Doubles


class Demand(NamedTuple):
    """What the cells want. The people in a cell fill its tiers in order; spare places are a tier that is worth 0."""

    first_cell: Index
    """By period, and one more."""
    filled: Longs
    """Cells × tiers: how many people fill this tier and those before it."""
    worth: Doubles
    """Cells × tiers: the weighted shortage that one person in the tier avoids."""
    crowding: Doubles
    """By cell: the people beyond the last tier cost this × their count². Mostly it is infinite, and none may be."""
    surplus: Longs
    """By cell: how many are beyond the last tier already, of the people outside the problem."""


class Sums(NamedTuple):
    """The tallies that are more than the load of one cell.

    Those of people, each in one period, come first and are sorted by it. Those of one worker's time follow.
    """

    first_tally: Index
    """By period, and one more, which is the first tally of time."""
    curve: NDArray[Any]
    """By tally: a `CURVE`."""
    first_term: Index
    """By row, and one more."""
    term: NDArray[Any]
    """Each is a `TERM`. Within a row, those of one tally lie together."""


class Lifelines(NamedTuple):
    """One lifeline for each shift."""

    held: Index
    """By row: the cell."""
    paid: Doubles
    """By shift: the cost of its path."""
    load: Longs
    """By cell: how many hold it."""
    total: Longs
    """By tally."""

    def copy(self) -> "Lifelines":
        return Lifelines(self.held.copy(), self.paid.copy(), self.load.copy(), self.total.copy())
