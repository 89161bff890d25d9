"""Presolve: from the compiled form to the choices that are really open."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch.plugin import CompiledForm

Index = NDArray[np.uint32]
Doubles = NDArray[np.float64]
Singles = NDArray[np.float32]
Plan = NDArray[np.integer[Any]]


class Way(NamedTuple):
    """One direction through time. A link that leads nowhere is the count of edges or rows."""

    link: Index
    """For each edge, the one of the same worker and place in the period that we come from."""
    row_link: Index
    arrive: Doubles
    """For each edge, the cost of coming from another place."""
    depart: Doubles


class Chains(NamedTuple):
    """A *row* is a worker in a period, with at least two edges to choose from. A *cell* is a place in a period.

    A *choice* gives each row its edge. Rows, cells and edges are sorted by period; indices are unsigned, which spares
    the kernels a test for negative ones.
    """

    first_row: Index
    first_cell: Index
    first_edge: Index
    """By row; the other two are by period. Each has one more entry, for the end."""
    cell: Index
    cost: Doubles
    room: NDArray[np.int32]
    """By cell: its capacity, less the workers who have no other choice."""
    full: NDArray[np.bool_]
    """By cell: every plan fills it, so its price may be negative."""
    forward: Way
    backward: Way


class Presolved:
    """Drops the edges that no plan uses, then the rows with one edge left, whose costs move to their neighbours."""

    def __init__(self, form: CompiledForm) -> None:
        edges = form.allowed_edges()
        self.form, workers = form, form.workers
        first, enter, leave = edges.first, edges.enter, edges.leave
        is_open = np.diff(first) > 1
        slot = edges.period * workers + edges.worker
        keep = is_open[slot]
        cost, row_links = edges.cost.copy(), []
        self._slots = np.flatnonzero(is_open)
        row_at = np.full(len(is_open) + 2 * workers, len(self._slots), np.uint32)
        row_at[self._slots + workers] = np.arange(len(self._slots))
        for link, own, other, shift in [(edges.previous, enter, leave, -workers), (edges.next, leave, enter, workers)]:
            beside_fixed = np.roll(~is_open, -shift)  # where it wraps, both costs are 0
            theirs = np.roll(other[first[:-1]], -shift) * is_open  # between two fixed rows each pays its own share
            cost += (beside_fixed[slot] & (link < 0)) * (own + theirs[slot])
            row_links.append(row_at[self._slots + workers + shift])
        self.constant = form.constant + float(cost[~keep].sum())

        spot = edges.period * form.places + edges.place
        used = np.zeros(form.capacity.size, bool)
        used[spot[keep]] = True
        room = form.capacity.ravel() - np.bincount(spot[~keep], minlength=len(used))
        kept = np.flatnonzero(keep)
        renumbered = np.full(len(edges) + 1, len(kept), np.uint32)
        renumbered[kept] = np.arange(len(kept))
        degree = np.diff(first)[self._slots]
        enter, leave = (
            own[kept] * np.repeat(link < len(degree), degree)
            for own, link in zip((enter, leave), row_links, strict=True)
        )
        self.place, self.spots = edges.place[kept], np.flatnonzero(used)
        boundaries = np.arange(form.periods + 1)
        self.chains = Chains(
            first_row=np.searchsorted(self._slots, boundaries * workers).astype(np.uint32),
            first_cell=np.searchsorted(self.spots, boundaries * form.places).astype(np.uint32),
            first_edge=np.r_[0, np.cumsum(degree)].astype(np.uint32),
            cell=(np.cumsum(used, dtype=np.uint32) - np.uint32(1))[spot[kept]],
            cost=cost[kept],
            room=room[used].astype(np.int32),
            full=edges.full.ravel()[used],
            forward=Way(renumbered[edges.previous[kept]], row_links[0], enter, leave),
            backward=Way(renumbered[edges.next[kept]], row_links[1], leave, enter),
        )

    def plan(self, choice: Index) -> Plan:
        plan = self.form.first_plan.copy()
        plan.ravel()[self._slots] = self.place[choice]
        return plan

    def choice(self, plan: Plan) -> Index:
        wanted = np.repeat(plan.ravel()[self._slots], np.diff(self.chains.first_edge))
        return np.flatnonzero(wanted == self.place).astype(np.uint32)
