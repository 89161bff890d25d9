"""Array arithmetic on keyed intervals of periods. An interval excludes its end."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

_PERIOD_BITS = 24
"""A key and a period share one int64. No timeline has 2**24 periods."""


class Intervals(NamedTuple):
    key: Ints
    start: Ints
    end: Ints

    def take(self, which: Ints | Bools) -> "Intervals":
        return Intervals(self.key[which], self.start[which], self.end[which])

    @classmethod
    def joined(cls, *parts: "Intervals") -> "Intervals":
        return cls(*(np.concatenate(column) for column in zip(*parts, strict=True)))


class Spans(NamedTuple):
    """Rows of worker, place, first period and period after the last, by column. Stints and pins are such rows too."""

    worker: Ints
    place: Ints
    start: Ints
    end: Ints

    @classmethod
    def of(cls, rows: Ints) -> "Spans":
        return cls(*rows.T)

    @classmethod
    def from_keyed(cls, keyed: Intervals, places: int) -> "Spans":
        worker, place = np.divmod(keyed.key, places)
        return cls(worker=worker, place=place, start=keyed.start, end=keyed.end)

    def keyed(self, places: int) -> Intervals:
        """With one key for each worker and place."""
        return Intervals(pair_key(self.worker, self.place, places), self.start, self.end)

    def by_worker(self) -> Intervals:
        return Intervals(self.worker, self.start, self.end)

    def take(self, which: Ints | Bools) -> "Spans":
        return Spans(*(column[which] for column in self))

    def rows(self) -> Ints:
        return np.column_stack(self).astype(np.int32)


class Overlaps(NamedTuple):
    """Where the intervals of two sets meet: the index in each set, and the periods that they share."""

    this: Ints
    other: Ints
    start: Ints
    end: Ints

    def shared_periods(self, count: int) -> NDArray[Any]:
        """For each of the `count` intervals of the first set: in how many periods it meets the second."""
        return np.bincount(self.this, self.end - self.start, count)


def packed(key: Ints, period: Ints) -> Ints:
    """One number for a key and a period, ordered by key first."""
    return (key.astype(np.int64) << _PERIOD_BITS) + period


def pair_key(worker: Ints, place: Ints, places: int) -> Ints:
    """One number for a worker and a place, ordered by worker first."""
    return worker.astype(np.int64) * places + place


def ordering(intervals: Intervals) -> Ints:
    """The order by key, then start."""
    return np.argsort(packed(intervals.key, intervals.start), kind="stable")


def ranges(start: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Every integer of every range, as (which range, the integer)."""
    length = np.maximum(end - start, 0)
    which = np.repeat(np.arange(len(length), dtype=np.int32), length)
    before = np.cumsum(length) - length
    return which, np.arange(len(which)) + (start - before)[which]


def unite(intervals: Intervals) -> Intervals:
    """Sort, and merge the intervals of one key that overlap or touch."""
    key, start, end = intervals.take(ordering(intervals))
    if not len(key):
        return intervals
    reach = np.maximum.accumulate(packed(key, end))
    first = np.flatnonzero(np.r_[True, packed(key, start)[1:] > reach[:-1]])
    return Intervals(key[first], start[first], np.maximum.reduceat(end, first))


def overlaps(these: Intervals, disjoint: Intervals, guard: Callable[[int], None] | None = None) -> Overlaps:
    """Each overlap of two intervals with one key.

    `disjoint` is sorted by key and start, and has no overlaps of its own. `guard` hears the count of overlaps
    before they take memory.
    """
    first = np.searchsorted(packed(disjoint.key, disjoint.end), packed(these.key, these.start), side="right")
    last = np.searchsorted(packed(disjoint.key, disjoint.start), packed(these.key, these.end))
    if guard:
        guard(int((last - first).sum()))

    this, other = ranges(first, last)
    start = np.maximum(these.start[this], disjoint.start[other])
    end = np.minimum(these.end[this], disjoint.end[other])
    return Overlaps(this=this, other=other, start=start, end=end)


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


def stints_of(plan: Ints, idle: int) -> Spans:
    """A plan's stints, by worker and then by time."""
    stays, place = runs(plan)
    return Spans(worker=stays.key, place=place, start=stays.start, end=stays.end).take(place != idle)


def depth(intervals: Intervals, periods: int, keys: int, counts: Ints | int = 1) -> Ints:
    """How many intervals of each key hold each period, each `counts` times, as a periods × keys grid."""
    fits_32_bits = np.sum(counts) <= np.iinfo(np.int32).max
    steps = np.zeros((periods + 1, keys), np.int32 if fits_32_bits else np.int64)
    np.add.at(steps, (intervals.start, intervals.key), counts)
    np.add.at(steps, (intervals.end, intervals.key), -counts)
    return np.cumsum(steps[:-1], axis=0, dtype=steps.dtype)


def loads(plan: Ints, places: int) -> Ints:
    """How many workers take each place in each period."""
    counts = np.empty((len(plan), places), np.int32)
    for period, held in enumerate(plan):
        counts[period] = np.bincount(held, minlength=places)
    return counts
