"""The assignment problem of one period, by shortest augmenting paths (Jonker and Volgenant, with capacities)."""

from typing import NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from seqmatch_engine.chains import Chains, Doubles, Index
from seqmatch_engine.kernels import kernel

Links = NDArray[np.int32]


class Desk(NamedTuple):
    """Scratch space. The rows in a cell form a list: `head` by cell, `following` and `preceding` by row."""

    weight: Doubles
    distance: Doubles
    via_edge: Index
    via_row: Links
    load: Links
    head: Links
    following: Links
    preceding: Links
    seen: Links
    heap_cell: Links
    heap_key: Doubles


def new_desk(chains: Chains) -> Desk:
    cells, rows = len(chains.room), len(chains.first_edge)
    widest = int(np.diff(chains.first_edge[chains.first_row]).max()) + 2
    links = [np.zeros(size, np.int32) for size in (cells, cells, cells, rows, rows, cells, widest)]
    return Desk(
        np.zeros(len(chains.cell)), np.full(cells, np.inf), np.zeros(cells, np.uint32), *links, np.zeros(widest)
    )


@kernel
def assign(chains: Chains, t: int, desk: Desk, price: Doubles, choice: Index) -> None:
    """Give each row of period t an edge, at the least total `desk.weight`, and leave the cells' duals in `price`.

    The prices that come in for full cells are a first guess; the better it is, the fewer paths are needed.
    """
    weight, cell, first_edge, load = desk.weight, chains.cell, chains.first_edge, desk.load
    for c in range(chains.first_cell[t], chains.first_cell[t + 1]):
        load[c], desk.head[c] = 0, -1
        if not chains.full[c]:
            price[c] = 0.0
    waiting = -1
    for row in range(np.int64(chains.first_row[t]), np.int64(chains.first_row[t + 1])):
        choice[row] = best = _cheapest(first_edge, cell, weight, price, row)
        if load[cell[best]] < chains.room[cell[best]]:
            _seat(load, desk.head, desk.following, desk.preceding, row, cell[best])
        else:
            desk.following[row], waiting = waiting, row
    while waiting >= 0:
        row, waiting = waiting, np.int64(desk.following[waiting])
        choice[row] = _cheapest(first_edge, cell, weight, price, row)
        _augment(chains, desk, price, choice, row)


@kernel
def _cheapest(first_edge: Index, cell: Index, weight: Doubles, price: Doubles, row: int) -> np.uint64:
    least, best = np.inf, uint64(first_edge[row])
    for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
        if weight[e] + price[cell[e]] < least:
            least, best = weight[e] + price[cell[e]], e
    return best


@kernel
def _augment(chains: Chains, desk: Desk, price: Doubles, choice: Index, root: int) -> None:
    """Dijkstra from a row to the nearest cell with room. A full cell leads on through the rows in it."""
    weight, distance, via_edge, via_row, load, head, following, preceding, seen, heap_cell, heap_key = desk
    cell, first_edge, room = chains.cell, chains.first_edge, chains.room
    reached = size = 0
    row, here, target, nearest = root, 0.0, -1, np.inf
    while True:
        while row >= 0:
            base = here - weight[choice[row]] - price[cell[choice[row]]]
            for e in range(uint64(first_edge[row]), uint64(first_edge[row + 1])):
                c = cell[e]
                length = max(base + weight[e] + price[c], here)
                if length < distance[c] and length < nearest:
                    if distance[c] == np.inf:
                        seen[reached] = c
                        reached += 1
                    distance[c], via_edge[c], via_row[c] = length, e, row
                    if load[c] < room[c]:
                        target, nearest = c, length
                    else:
                        size += 1
                        _push(heap_cell, heap_key, size, c, length)
            row = -1 if row == root or nearest <= here else following[row]
        while size and heap_key[1] < nearest and row < 0:
            if heap_key[1] == distance[heap_cell[1]]:
                here, row = heap_key[1], head[heap_cell[1]]
            size -= 1
            _pop(heap_cell, heap_key, size)
        if row < 0:
            break
    for c in seen[:reached]:
        price[c] += max(nearest - distance[c], 0.0)
        distance[c] = np.inf
    while target >= 0:
        row = via_row[target]
        left = -1 if row == root else np.int64(cell[choice[row]])
        if left >= 0:
            _unseat(load, head, following, preceding, row, left)
        choice[row] = via_edge[target]
        _seat(load, head, following, preceding, row, np.uint32(target))
        target = left


@kernel
def _seat(load: Links, head: Links, following: Links, preceding: Links, row: int, c: np.uint32) -> None:
    following[row], preceding[row] = head[c], -1
    if head[c] >= 0:
        preceding[head[c]] = row
    head[c] = row
    load[c] += 1


@kernel
def _unseat(load: Links, head: Links, following: Links, preceding: Links, row: int, c: int) -> None:
    if preceding[row] >= 0:
        following[preceding[row]] = following[row]
    else:
        head[c] = following[row]
    if following[row] >= 0:
        preceding[following[row]] = preceding[row]
    load[c] -= 1


@kernel
def _push(cells: Links, keys: Doubles, at: int, c: np.uint32, key: float) -> None:
    """A binary heap from index 1, which has just grown to `at` entries."""
    while at > 1 and keys[at >> 1] > key:
        cells[at], keys[at] = cells[at >> 1], keys[at >> 1]
        at >>= 1
    cells[at], keys[at] = c, key


@kernel
def _pop(cells: Links, keys: Doubles, size: int) -> None:
    """Drop the top of a heap that has just shrunk to `size` entries."""
    c, key, at = cells[size + 1], keys[size + 1], 1
    while 2 * at <= size:
        child = 2 * at + (2 * at < size and keys[2 * at + 1] < keys[2 * at])
        if keys[child] >= key:
            break
        cells[at], keys[at], at = cells[child], keys[child], child
    cells[at], keys[at] = c, key
