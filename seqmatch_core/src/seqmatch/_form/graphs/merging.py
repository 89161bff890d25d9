"""From the sink backward: drops the nodes that reach no end, and makes those with the same future one."""

from seqmatch._form.graphs.state import Record
from seqmatch._form.graphs.workspace import HASH_FACTOR, HASH_SHIFT, NO_NODE, Workspace


def merge(space: Workspace, sink: int) -> int:
    """Fills `space.merged_nodes` and `merged_arcs`, with the sink as node 0. Returns their count; 0 if no path exists.

    Two nodes have the same future if they have the same period and place, and arcs of the same costs to the same
    merged nodes. Nodes that are alike list their arcs in the same order, so the lists can be compared as they stand.
    """
    space.table[:] = NO_NODE
    space.merged_into[sink] = 0
    copy_node(space, sink, 0, 0, 0)
    count = 1
    first_alike = count
    for node in range(sink - 1, -1, -1):
        own = space.nodes[node]
        later = space.nodes[node + 1]
        if own["period"] != later["period"] or own["place"] != later["place"]:
            first_alike = count

        drafted = draft_node(space, node, count)
        if drafted["first_arc"] == drafted["end_arc"]:
            space.merged_into[node] = NO_NODE
            continue

        slot = slot_of(space, drafted, first_alike)
        if space.table[slot] < first_alike:
            space.table[slot] = count
            count += 1
        space.merged_into[node] = space.table[slot]
    return 0 if space.merged_into[0] == NO_NODE else count


def draft_node(space: Workspace, node: int, count: int) -> Record:
    """Writes a node, with its arcs that lead somewhere, behind the `count` merged nodes."""
    first = space.merged_nodes[count - 1]["end_arc"]
    end = first
    for index in range(space.nodes[node]["first_arc"], space.nodes[node]["end_arc"]):
        arc = space.arcs[index]
        if arc["head"] != NO_NODE and space.merged_into[arc["head"]] != NO_NODE:
            space.merged_arcs[end]["head"] = space.merged_into[arc["head"]]
            space.merged_arcs[end]["cost"] = arc["cost"]
            end += 1
    return copy_node(space, node, count, first, end)


def copy_node(space: Workspace, node: int, position: int, first_arc: int, end_arc: int) -> Record:
    merged = space.merged_nodes[position]
    merged["period"] = space.nodes[node]["period"]
    merged["place"] = space.nodes[node]["place"]
    merged["first_arc"] = first_arc
    merged["end_arc"] = end_arc
    return merged


def slot_of(space: Workspace, drafted: Record, first_alike: int) -> int:
    """The slot of the hash table that holds a node with the same arcs, or else a free one."""
    digest = 0
    for index in range(drafted["first_arc"], drafted["end_arc"]):
        digest = (digest + space.merged_arcs[index]["head"]) * HASH_FACTOR
    mask = len(space.table) - 1
    slot = (digest >> HASH_SHIFT) & mask
    while space.table[slot] >= first_alike and not have_equal_arcs(
        space, drafted, space.merged_nodes[space.table[slot]]
    ):
        slot = (slot + 1) & mask
    return slot


def have_equal_arcs(space: Workspace, node: Record, other: Record) -> bool:
    count = node["end_arc"] - node["first_arc"]
    if count != other["end_arc"] - other["first_arc"]:
        return False
    for offset in range(count):
        arc = space.merged_arcs[node["first_arc"] + offset]
        twin = space.merged_arcs[other["first_arc"] + offset]
        if arc["head"] != twin["head"] or arc["cost"] != twin["cost"]:
            return False
    return True
