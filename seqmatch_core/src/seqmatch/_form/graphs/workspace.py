"""The memory in which one graph is built. The kernels allocate nothing, and report when it is too small."""

from typing import NamedTuple

import numpy as np

from seqmatch._form.graphs.state import Records, State
from seqmatch._model.intervals import Ints

NODE_RECORD = np.dtype(
    [("period", np.int32), ("place", np.int32), ("span", np.int32), ("first_arc", np.int32), ("end_arc", np.int32)]
)
ARC_RECORD = np.dtype([("head", np.int64), ("cost", np.float64)])
NO_NODE = -1
HASH_FACTOR = 0x2545F4914F6CDD1D
"""Odd, with well mixed bits."""
HASH_SHIFT = 36
"""The high bits of a product are the well mixed ones."""

_LAYER = 2**12
_NODES = 2**15
_ARCS = 2**17
_MOST_FIELDS = 2**23
"""In the states of one layer together."""


class Workspace(NamedTuple):
    states: State
    """3 × states × fields: the layers of the even and the odd periods, and the nodes between them."""
    table: Ints
    """A hash table of nodes, twice as large as a layer."""
    nodes: Records
    """Of the unrolled graph."""
    arcs: Records
    merged_into: Ints
    """By unrolled node."""
    merged_nodes: Records
    """Of the merged graph, from the sink backward."""
    merged_arcs: Records

    @classmethod
    def sized(cls, scale: int, fields: int) -> "Workspace":
        """`scale` is a power of two. At 1, a shift under everyday rules fits."""
        layer = _LAYER * scale
        return cls(
            states=np.empty((3, min(layer, _MOST_FIELDS // fields), fields), np.int64),
            table=np.empty(2 * layer, np.int32),
            nodes=np.empty(_NODES * scale, NODE_RECORD),
            arcs=np.empty(_ARCS * scale, ARC_RECORD),
            merged_into=np.empty(_NODES * scale, np.int32),
            merged_nodes=np.empty(_NODES * scale, NODE_RECORD),
            merged_arcs=np.empty(_ARCS * scale, ARC_RECORD),
        )
