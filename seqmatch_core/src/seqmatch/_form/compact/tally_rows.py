"""Tallies in an integer program: a row for each, whose convex cost is made of steps that get dearer."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.tallies import Tallies
from seqmatch._model.intervals import Floats, Intervals, Ints, overlaps, ranges

_MOST_STEPS = 10_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Steps:
    """A tally's sum is its cheapest one, plus its steps up, less its steps down. No step has a negative cost."""

    cheapest: Floats
    """By tally."""
    tally: Ints
    """By step, like all that follows."""
    direction: Ints
    distance: Ints
    """From the cheapest sum to the step's near end."""
    width: Floats
    cost: Floats
    shortage: Floats

    @classmethod
    def of(cls, tallies: Tallies) -> "Steps":
        cheapest = np.rint(tallies.target).clip(tallies.lowest, tallies.highest)
        # Each tally has two sides: all the sides down come first, and then all the sides up.
        direction = np.repeat([-1, 1], len(tallies))
        reach = np.r_[cheapest - tallies.lowest, np.where(np.isinf(tallies.over), 0, tallies.highest - cheapest)]
        square = np.r_[tallies.under, tallies.over]
        count = np.where(square > 0, reach, reach > 0).astype(np.int64)  # a straight side is one wide step
        if count.sum() > _MOST_STEPS:
            raise InputError(
                f"The shares and crowding costs need {count.sum():,} columns in an integer program, and the limit is "
                f"{_MOST_STEPS:,}. Round the roster's times, or use the solver auto."
            )

        side, distance = ranges(np.zeros_like(count), count)
        tally = side % max(len(tallies), 1)
        off_target = direction[side] * (cheapest - tallies.target)[tally] + distance
        return cls(
            cheapest=cheapest,
            tally=tally,
            direction=direction[side],
            distance=distance,
            width=np.where(square[side] > 0, 1.0, reach[side]),
            cost=_rise(tallies, tally, direction[side], off_target),
            shortage=tallies.shortage[tally] * (direction[side] < 0),
        )

    def values(self, sums: Ints) -> Floats:
        return (self.direction * (sums - self.cheapest)[self.tally] - self.distance).clip(0, self.width)

    def names(self) -> list[str]:
        steps = zip(self.direction.tolist(), self.tally.tolist(), self.distance.tolist(), strict=True)
        return [f"{'over' if direction > 0 else 'under'}_{tally}_{distance}" for direction, tally, distance in steps]


def _rise(tallies: Tallies, tally: Ints, direction: Ints, off_target: Floats) -> Floats:
    """The cost of one step outward. The first may begin on the other side of the target, and is then cheaper."""
    outward = np.where(direction > 0, tallies.over[tally], tallies.under[tally])
    inward = np.where(direction > 0, tallies.under[tally], tallies.over[tally])
    before = np.where(off_target < 0, inward, outward) * off_target**2
    return np.maximum(outward * (off_target + 1) ** 2 - before, 0)


class ArcAmounts(NamedTuple):
    """Each unit of flow on the arc adds the amount to the tally."""

    tally: Ints
    arc: Ints
    amount: Ints


def amounts_on_arcs(tallies: Tallies, graphs: StateGraphs, places: int) -> ArcAmounts:
    """No tally may tell apart the shifts that share a graph: see `split_by_class`."""
    entries = tallies.entries
    shifts = Intervals(graphs.worker, graphs.start, graphs.end)
    met = overlaps(Intervals(entries.worker, entries.period, entries.period + 1), shifts)
    _, first_shifts = np.unique(graphs.graph, return_index=True)
    stands_for_its_graph = np.isin(met.other, first_shifts)
    entry = met.this[stands_for_its_graph]
    graph = graphs.graph[met.other[stands_for_its_graph]]

    def key(graph: Ints, period: Ints, place: Ints) -> Ints:
        periods = int(graphs.end.max(initial=0)) + 1
        return (graph.astype(np.int64) * periods + period) * (places + 1) + place

    graph_of_node = np.repeat(np.arange(len(graphs.first_node) - 1), np.diff(graphs.first_node))
    arc_keys = key(graph_of_node, graphs.period, graphs.place)[graphs.head]
    order = np.argsort(arc_keys, kind="stable")
    entry_keys = key(graph, entries.period[entry], entries.place[entry])
    which, position = ranges(*(np.searchsorted(arc_keys[order], entry_keys, side) for side in ("left", "right")))
    return ArcAmounts(tally=entries.tally[entry[which]], arc=order[position], amount=entries.amount[entry[which]])


def split_by_class(graphs: StateGraphs, worker_class: Ints) -> StateGraphs:
    """The same graphs, with a copy for each class of workers that uses one."""
    kinds, copy_of_shift = np.unique(np.c_[graphs.graph, worker_class[graphs.worker]], axis=0, return_inverse=True)
    original = kinds[:, 0]
    if len(original) == len(graphs.first_node) - 1:
        return graphs

    copy, node = ranges(graphs.first_node[original], graphs.first_node[original + 1])
    tail, arc = ranges(graphs.first_arc[node], graphs.first_arc[node + 1])
    first_node = np.searchsorted(copy, np.arange(len(original) + 1))
    moved_by = first_node[:-1] - graphs.first_node[original]
    return replace(
        graphs,
        graph=copy_of_shift.ravel(),
        first_node=first_node,
        period=graphs.period[node],
        place=graphs.place[node],
        first_arc=np.searchsorted(tail, np.arange(len(node) + 1)),
        head=graphs.head[arc] + moved_by[copy[tail]],
        cost=graphs.cost[arc],
    )
