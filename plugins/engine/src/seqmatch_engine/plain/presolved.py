"""Builds the chains of a compiled form, and translates between their choices and its plans."""

import numpy as np

from seqmatch.plugin import CompiledForm, Edges
from seqmatch_engine.arrays import Bools, Doubles, Index, Integers, Plan
from seqmatch_engine.plain.bridges import bridged
from seqmatch_engine.plain.chains import Chains, Direction, Graph


class Presolved:
    """Drops the edges that no plan uses, then the rows with one edge left, whose costs move to their neighbours.

    A *position* is an index into a flattened plan: period × workers + worker. One with several edges becomes a row.
    """

    def __init__(self, form: CompiledForm) -> None:
        self.form = form
        edges = form.allowed_edges()
        degree = np.diff(edges.first)
        is_row = degree > 1
        is_kept = np.repeat(is_row, degree)
        kept = np.flatnonzero(is_kept)

        self._positions = np.flatnonzero(is_row)
        self._places = edges.place[kept]
        degree = degree[self._positions]

        enter = edges.enter
        leave = edges.leave
        cost = edges.cost.copy()
        cost += _changes_beside_fixed(edges, is_row, link=edges.previous, own=enter, other=leave, shift=-form.workers)
        cost += _changes_beside_fixed(edges, is_row, link=edges.next, own=leave, other=enter, shift=form.workers)
        self.constant = form.constant + float(cost[~is_kept].sum())
        """A plan costs this much more than its choice."""

        # The cells are the entries of the flattened capacities that some kept edge leads to.
        entry = edges.period * form.places + edges.place
        is_cell = np.zeros(form.capacity.size, bool)
        is_cell[entry[kept]] = True
        entries = np.flatnonzero(is_cell)
        cell_of_entry = np.cumsum(is_cell, dtype=np.uint32) - np.uint32(1)
        room = form.capacity.ravel() - np.bincount(entry[~is_kept], minlength=len(is_cell))
        self.idle_room = int(room[entries[entries % form.places == form.idle]].sum())
        """How many rows may be idle."""

        boundaries = np.arange(form.periods + 1)
        graph = Graph(
            first_row=np.searchsorted(self._positions, boundaries * form.workers).astype(np.uint32),
            first_cell=np.searchsorted(entries, boundaries * form.places).astype(np.uint32),
            first_edge=np.r_[0, np.cumsum(degree)].astype(np.uint32),
            cell=cell_of_entry[entry[kept]],
            room=room[entries].astype(np.int32),
        )

        # A change is left to pay only between two rows.
        row_before = self._neighbour_rows(-form.workers)
        row_after = self._neighbour_rows(form.workers)
        enter = enter[kept] * np.repeat(row_before < len(degree), degree)
        leave = leave[kept] * np.repeat(row_after < len(degree), degree)
        renumbered = np.full(len(edges) + 1, len(kept), np.uint32)
        renumbered[kept] = np.arange(len(kept))
        self.chains = Chains(
            graph=graph,
            cost=cost[kept],
            full=edges.full.ravel()[entries],
            forward=Direction(link=renumbered[edges.previous[kept]], row_link=row_before, arrive=enter, depart=leave),
            backward=Direction(link=renumbered[edges.next[kept]], row_link=row_after, arrive=leave, depart=enter),
        )

    def bridge_breaks(self) -> None:
        """Lean to plans in which people return to their job after a break. No value or bound changes."""
        self.chains = bridged(self.chains, self.form, self._positions, self._places)

    def plan(self, choice: Index) -> Plan:
        plan = self.form.first_plan.copy()
        plan.ravel()[self._positions] = self._places[choice]
        return plan

    def choice(self, plan: Plan) -> Index:
        wanted = np.repeat(plan.ravel()[self._positions], np.diff(self.chains.graph.first_edge))
        return np.flatnonzero(wanted == self._places).astype(np.uint32)

    def _neighbour_rows(self, shift: int) -> Index:
        """By row: the one that lies `shift` positions on, or else the count of rows."""
        rows = len(self._positions)
        padding = self.form.workers
        row_at = np.full(self.form.first_plan.size + 2 * padding, rows, np.uint32)
        row_at[self._positions + padding] = np.arange(rows)
        return row_at[self._positions + padding + shift]


def _changes_beside_fixed(
    edges: Edges, is_row: Bools, *, link: Integers, own: Doubles, other: Doubles, shift: int
) -> Doubles:
    """By edge: the cost of the change to the position `shift` further on, where that has only one edge.

    `own` and `other` are the costs of the change's two ends. Between two fixed positions each pays its own end.
    """
    degree = np.diff(edges.first)
    beside_fixed = np.roll(~is_row, -shift)  # where it wraps around, both costs are 0
    other_end = np.roll(other[edges.first[:-1]], -shift) * is_row
    changes = np.repeat(beside_fixed, degree) & (link < 0)
    return changes * (own + np.repeat(other_end, degree))
