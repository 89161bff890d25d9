"""Array arithmetic on keyed intervals of periods. An interval excludes its end."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

_SHIFT = 24  # a key and a period share one int64; no timeline has 2**24 periods


class Intervals(NamedTuple):
    key: Ints
    start: Ints
    end: Ints

    def take(self, which: Ints | Bools) -> "Intervals":
        return Intervals(self.key[which], self.start[which], self.end[which])


def _packed(key: Ints, period: Ints) -> Ints:
    return (key.astype(np.int64) << _SHIFT) + period


def pair_key(worker: Ints, place: Ints, places: int) -> Ints:
    """One number for a worker and a place, ordered by worker first."""
    return worker.astype(np.int64) * places + place


def ordering(intervals: Intervals) -> Ints:
    """The order by key, then start."""
    return np.argsort(_packed(intervals.key, intervals.start), kind="stable")


def ranges(start: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Every integer of every range, as (which range, the integer)."""
    length = np.maximum(end - start, 0)
    which = np.repeat(np.arange(len(length), dtype=np.int32), length)
    return which, np.arange(len(which)) + (start - (np.cumsum(length) - length))[which]


def unite(intervals: Intervals) -> Intervals:
    """Sort, and merge the intervals of one key that overlap or touch."""
    key, start, end = intervals.take(ordering(intervals))
    if not len(key):
        return intervals
    reach = np.maximum.accumulate(_packed(key, end))
    first = np.flatnonzero(np.r_[True, _packed(key, start)[1:] > reach[:-1]])
    return Intervals(key[first], start[first], np.maximum.reduceat(end, first))


def overlaps(
    these: Intervals, disjoint: Intervals, guard: Callable[[int], None] | None = None
) -> tuple[Ints, Ints, Ints, Ints]:
    """Each overlap of two intervals with one key, as (index in `these`, index in `disjoint`, start, end).

    `disjoint` is sorted by key and start, and has no overlaps of its own. `guard` hears the count of overlaps
    before they take memory.
    """
    first = np.searchsorted(_packed(disjoint.key, disjoint.end), _packed(these.key, these.start), side="right")
    last = np.searchsorted(_packed(disjoint.key, disjoint.start), _packed(these.key, these.end))
    if guard:
        guard(int((last - first).sum()))
    this, other = ranges(first, last)
    start = np.maximum(these.start[this], disjoint.start[other])
    return this, other, start, np.minimum(these.end[this], disjoint.end[other])


def runs(grid: NDArray[Any]) -> tuple[Intervals, NDArray[Any]]:
    """The longest runs of one value down each column of a periods × keys grid, and their values."""
    begins = np.ones(grid.shape, bool)
    begins[1:] = grid[1:] != grid[:-1]
    key, start = np.nonzero(begins.T)
    end = np.roll(start, -1)
    end[end == 0] = len(grid)
    return Intervals(key, start, end), grid[start, key]


def stretches(column: NDArray[Any]) -> list[tuple[int, int, Any]]:
    """The longest runs of one value in an array over the periods, each as start, end and value."""
    found, values = runs(column[:, None])
    return list(zip(found.start.tolist(), found.end.tolist(), values.tolist(), strict=True))


def true_runs(grid: Bools) -> Intervals:
    """The longest runs of True down each column."""
    found, value = runs(grid)
    return found.take(value)


def depth(intervals: Intervals, periods: int, keys: int, counts: Ints | int = 1) -> Ints:
    """How many intervals of each key hold each period, each `counts` times, as a periods × keys grid."""
    steps = np.zeros((periods + 1, keys), np.int32 if np.sum(counts) < 2**31 else np.int64)
    np.add.at(steps, (intervals.start, intervals.key), counts)
    np.add.at(steps, (intervals.end, intervals.key), -counts)
    return np.cumsum(steps[:-1], axis=0, dtype=steps.dtype)


def loads(plan: Ints, places: int) -> Ints:
    """How many workers take each place in each period."""
    counts = np.empty((len(plan), places), np.int32)
    for period, held in enumerate(plan):
        counts[period] = np.bincount(held, minlength=places)
    return counts
