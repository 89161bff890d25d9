"""The shifts that each worker could take on each day, by contract, availability, leave and the settled shifts."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import ContractBook
from seqmatch_rota.model.records import Bools, Floats, Ints

_DAY = 86400
_SAME_TIME = 1e-6


class Shifts(NamedTuple):
    """Sorted by start, and then by end. Both are boundaries."""

    start: Ints
    end: Ints

    def take(self, which: Ints | Bools | slice) -> "Shifts":
        return Shifts(self.start[which], self.end[which])


class Menus:
    def __init__(self, instance: Instance, book: ContractBook, step: float) -> None:
        """`instance` is cut on the grid of `step`, and has everybody there but for leave and fixed breaks."""
        self._book = book
        self._present = instance.present
        self._times = instance.timeline.times
        self._clock = book.time_of_day(self._times)
        self._day = book.day_of(self._times)
        on_grid = abs(self._clock / step - np.round(self._clock / step)) < _SAME_TIME
        self._grid = np.flatnonzero(on_grid & (book.first <= self._times) & (self._times <= book.last))
        self._by_contract: dict[Hashable, Shifts] = {}
        self.first_of_day: Ints = np.searchsorted(self._day, np.arange(book.days + 1)).clip(max=instance.periods)
        """By day, and one more: its first boundary."""

    def by_day(self, worker: int) -> list[Shifts]:
        shifts = self._allowed_by_contract(worker)
        start, end = self._times[shifts.start], self._times[shifts.end]
        is_there = self._present[shifts.start, worker] & self._present[shifts.end - 1, worker]
        fits = is_there & self._book.offers(worker, start, end) & self._clear_of_settled(worker, start, end)
        shifts = shifts.take(fits)
        first = np.searchsorted(shifts.start, self.first_of_day).tolist()
        closed = self._closed_days(worker)
        return [
            shifts.take(slice(first[day], first[day if day in closed else day + 1])) for day in range(self._book.days)
        ]

    def overlong_runs(self, worker: int) -> set[int]:
        """The days in runs of settled shifts that reach the limit on days in a row by themselves."""
        days = {shift.day for shift in self._book.settled[worker]}
        most = self._book.terms[worker].days_in_a_row
        return {day for day in days if run_from(days, day, 1) + run_from(days, day, -1) - 1 >= most}

    def _closed_days(self, worker: int) -> set[int]:
        beside_a_run = {day + side for day in self.overlong_runs(worker) for side in (-1, 1)}
        return beside_a_run | {shift.day for shift in self._book.settled[worker]}

    def _clear_of_settled(self, worker: int, start: Floats, end: Floats) -> Bools:
        rest = self._book.terms[worker].rest
        settled = self._book.settled[worker]
        following = np.searchsorted([shift.end + rest for shift in settled], start, side="right")
        return end + rest <= np.array([*(shift.start for shift in settled), np.inf])[following]

    def _allowed_by_contract(self, worker: int) -> Shifts:
        terms = self._book.terms[worker]
        key = (terms.shift_types, terms.starts, terms.shortest_shift, terms.longest_shift)
        if key not in self._by_contract:
            self._by_contract[key] = self._of_types(worker) if terms.shift_types else self._of_lengths(worker)
        return self._by_contract[key]

    def _of_types(self, worker: int) -> Shifts:
        """A type keeps its times of day when the clocks change."""
        local = self._day[self._grid] * _DAY + self._clock[self._grid]
        pairs = []
        for kind in self._book.terms[worker].shift_types:
            first = np.flatnonzero(self._clock[self._grid] == kind.start)
            last = np.abs(local[first, None] + kind.length - local).argmin(axis=1) if len(first) else first
            found = local[last] == local[first] + kind.length
            pairs.append(np.column_stack([first, last])[found])
        return Shifts(*self._grid[np.unique(np.concatenate(pairs), axis=0)].T)

    def _of_lengths(self, worker: int) -> Shifts:
        terms = self._book.terms[worker]
        clock = self._clock[self._grid]
        may_start = np.full(len(clock), not terms.starts)
        for window in terms.starts:
            may_start |= (clock - window.start) % _DAY <= window.length
        first = np.flatnonzero(may_start)
        times = self._times[self._grid]
        shortest = np.searchsorted(times, times[first] + terms.shortest_shift)
        lengths = np.maximum(np.searchsorted(times, times[first] + terms.longest_shift, side="right") - shortest, 0)
        longer = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        return Shifts(self._grid[np.repeat(first, lengths)], self._grid[np.repeat(shortest, lengths) + longer])


def run_from(days: set[int], day: int, direction: int) -> int:
    """How many days on end are among `days`, from this one on."""
    count = 0
    while day + direction * count in days:
        count += 1
    return count
