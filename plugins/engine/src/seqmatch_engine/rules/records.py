"""The records that the kernels work on.

A *cell* is one place in one period, and a *row* one period of one shift. A lifeline holds one cell in each of its rows.
"""

from typing import NamedTuple

from seqmatch_engine.arrays import Doubles, Index, Longs, Singles

NO_CELL = 0
"""The cell of the nodes between two places. It is worth nothing, and never full."""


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
    """Cells × tiers: how many people fill this tier and those before it. The last column is the capacity."""
    worth: Doubles
    """Cells × tiers: the weighted shortage that one person in the tier avoids."""


class Lifelines(NamedTuple):
    """One lifeline for each shift."""

    held: Index
    """By row: the cell."""
    paid: Doubles
    """By shift: the cost of its path."""
    load: Longs
    """By cell: how many hold it."""

    def copy(self) -> "Lifelines":
        return Lifelines(held=self.held.copy(), paid=self.paid.copy(), load=self.load.copy())


class Level(NamedTuple):
    """A network at one heat, sorted by time, so that a pass can visit all shifts period by period.

    Layer 2t has the nodes between places before period t, and layer 2t + 1 those that hold a cell in it. Node 0 is
    every source, and node 1 every sink. An *edge* is the nodes of one row in one cell. Cells that no edge holds are
    left out.
    """

    first_node: Index
    """By layer."""
    first_arc: Index
    """By the layer of the head."""
    first_edge: Index
    """By period, as are the next two."""
    first_row: Index
    first_cell: Index
    tail: Index
    head: Index
    weight: Singles
    """By arc: exp(−detour / heat), where the detour is what the arc adds to the cheapest way on from its tail."""
    node_edge: Index
    """Counted from the period's first edge."""
    edge_row: Index
    """Counted from the period's first row."""
    edge_cell: Index
    copies: Singles
    """By row: how many like shifts it stands for."""
    old_row: Index
    """By row: its number in the network."""
    old_cell: Index
