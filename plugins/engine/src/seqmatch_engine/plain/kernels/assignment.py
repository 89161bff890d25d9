"""The assignment problem of each period, by shortest augmenting paths (Jonker and Volgenant, with capacities)."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64
from numpy.typing import NDArray

from seqmatch_engine.arrays import Bools, Doubles, Index, Longs
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.plain.chains import Direction, Graph

Links = NDArray[np.int32]
NONE = -1


class Seating(NamedTuple):
    """The rows in each cell, as a doubly linked list."""

    load: Links
    """(cells,)"""
    head: Links
    """(cells,)"""
    following: Links
    """(rows,)"""
    preceding: Links
    """(rows,)"""


class Paths(NamedTuple):
    """The state of Dijkstra's search."""

    distance: Doubles
    """(cells,): infinite between two searches."""
    via_edge: Index
    """(cells,): the edge on which the cell was reached."""
    via_row: Links
    """(cells,): that edge's row."""
    seen: Links
    """(cells,): a list of the cells that were reached."""
    heap_cell: Links
    """A binary heap from index 1, with room for each edge of a period."""
    heap_key: Doubles


@kernel
def match(
    graph: Graph,
    full: Bools,
    periods: Longs,
    forward: Direction,
    backward: Direction,
    sees_past: bool,
    sees_future: bool,
    cost: Doubles,
    price: Doubles,
    choice: Index,
    weight: Doubles,
    seating: Seating,
    paths: Paths,
) -> None:
    """Match these periods in turn: give each row an edge in `choice`, (rows,), at the least total weight.

        weight[e] = cost[e] + the changes from the worker's choice in the period before, and after, as far as it sees

    The cells' duals are left in `price`, (cells,). The prices that come in for full cells are a first guess: the better
    it is, the fewer paths are needed. `weight`, (edges,), and the last two are scratch space.
    """
    first_row, first_cell, first_edge, cell, room = graph
    load, head, following, _ = seating
    for step in range(len(periods)):
        t = periods[step]
        top = int64(first_row[t])
        end = int64(first_row[t + 1])
        for e in range(uint64(first_edge[top]), uint64(first_edge[end])):
            weight[e] = cost[e]
        if sees_past:
            _add_changes(first_edge, top, end, forward, choice, weight)
        if sees_future:
            _add_changes(first_edge, top, end, backward, choice, weight)
        for c in range(uint64(first_cell[t]), uint64(first_cell[t + 1])):
            load[c] = 0
            head[c] = NONE
            if not full[c]:
                price[c] = 0.0

        # Seat the rows whose cheapest cell has room. The others wait in a list.
        waiting = int64(NONE)
        for row in range(top, end):
            choice[row] = _cheapest(first_edge, cell, weight, price, row)
            wanted = int64(cell[choice[row]])
            if load[wanted] < room[wanted]:
                _move(seating, row, int64(NONE), wanted)
            else:
                following[row] = waiting
                waiting = row

        # For each of those, move every row on the shortest path to a cell with room.
        while waiting != NONE:
            root = waiting
            waiting = int64(following[root])
            choice[root] = _cheapest(first_edge, cell, weight, price, root)
            target = _search(first_edge, cell, room, weight, price, choice, seating, paths, root)
            while target != NONE:
                mover = int64(paths.via_row[target])
                left = int64(NONE) if mover == root else int64(cell[choice[mover]])
                choice[mover] = paths.via_edge[target]
                _move(seating, mover, left, target)
                target = left


@subkernel
def _add_changes(first_edge: Index, top: int, end: int, direction: Direction, choice: Index, weight: Doubles) -> None:
    """Charge the edges of the rows from `top` to `end` for the change from the period that `direction` comes from."""
    link, row_link, arrive, depart = direction
    for row in range(uint64(top), uint64(end)):
        if row_link[row] < len(choice):
            held = choice[row_link[row]]
            for e in range(uint64(first_edge[row]), uint64(first_edge[row + uint64(1)])):
                weight[e] += (link[e] != held) * (depart[held] + arrive[e])


@subkernel
def _cheapest(first_edge: Index, cell: Index, weight: Doubles, price: Doubles, row: int) -> np.uint64:
    """The row's edge with the least weight + price."""
    least = np.inf
    best = uint64(first_edge[row])
    for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
        if weight[e] + price[cell[e]] < least:
            least = weight[e] + price[cell[e]]
            best = e
    return best


@subkernel
def _search(
    first_edge: Index,
    cell: Index,
    room: Links,
    weight: Doubles,
    price: Doubles,
    choice: Index,
    seating: Seating,
    paths: Paths,
    root: int,
) -> np.int64:
    """Dijkstra from the row `root` to the nearest cell with room, which it returns. A full cell leads on by its rows.

        distance[cell[e]] = distance[the row's cell] + (weight + price of e) − (weight + price of the row's choice)

    Then each price rises by how much nearer its cell is than the target, so that every choice stays its row's cheapest.
    """
    load, head, following, _ = seating
    distance, via_edge, via_row, seen, heap_cell, heap_key = paths
    seen_count = int64(0)
    heap_size = int64(0)
    target = int64(NONE)
    nearest = np.inf
    here = 0.0
    row = root
    while row != NONE:
        base = here - weight[choice[row]] - price[cell[choice[row]]]
        for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
            c = cell[e]
            length = max(base + weight[e] + price[c], here)
            if length < distance[c] and length < nearest:
                if distance[c] == np.inf:
                    seen[seen_count] = c
                    seen_count += 1
                distance[c] = length
                via_edge[c] = e
                via_row[c] = row
                if load[c] < room[c]:
                    target = int64(c)
                    nearest = length
                else:
                    heap_size = _push(heap_cell, heap_key, heap_size, int64(c), length)

        # On to the next row in this cell, or else to the first in the nearest cell of the heap.
        row = int64(NONE) if row == root or nearest <= here else int64(following[row])
        while row == NONE and heap_size > 0 and heap_key[1] < nearest:
            if heap_key[1] == distance[heap_cell[1]]:
                here = heap_key[1]
                row = int64(head[heap_cell[1]])
            heap_size = _pop(heap_cell, heap_key, heap_size)

    for index in range(seen_count):
        price[seen[index]] += max(nearest - distance[seen[index]], 0.0)
        distance[seen[index]] = np.inf
    return target


@subkernel
def _move(seating: Seating, row: int, source: int, target: int) -> None:
    """Take a row out of the list of the cell `source`, unless that is NONE, and put it first in that of `target`."""
    load, head, following, preceding = seating
    if source != NONE:
        if preceding[row] != NONE:
            following[preceding[row]] = following[row]
        else:
            head[source] = following[row]
        if following[row] != NONE:
            preceding[following[row]] = preceding[row]
        load[source] -= 1

    following[row] = head[target]
    preceding[row] = NONE
    if head[target] != NONE:
        preceding[head[target]] = row
    head[target] = row
    load[target] += 1


@subkernel
def _push(cells: Links, keys: Doubles, size: int, cell: int, key: float) -> int:
    """Add a cell to the heap. Returns its new size."""
    at = size + 1
    while at > 1 and keys[at >> 1] > key:
        cells[at] = cells[at >> 1]
        keys[at] = keys[at >> 1]
        at >>= 1
    cells[at] = cell
    keys[at] = key
    return size + 1


@subkernel
def _pop(cells: Links, keys: Doubles, size: int) -> int:
    """Drop the top of the heap: its last entry sinks from there. Returns its new size."""
    at = int64(1)
    while 2 * at < size:
        child = 2 * at + (2 * at + 1 < size and keys[2 * at + 1] < keys[2 * at])
        if keys[child] >= keys[size]:
            break
        cells[at] = cells[child]
        keys[at] = keys[child]
        at = child
    cells[at] = cells[size]
    keys[at] = keys[size]
    return size - 1
