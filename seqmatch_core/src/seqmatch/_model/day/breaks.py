"""The breaks that each worker is owed, and where they fall in a plan."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from seqmatch._model.day.ticks import FOREVER, Ticks
from seqmatch._model.day.validation import refusal
from seqmatch._model.intervals import Bools, Intervals, Ints, Spans, packed
from seqmatch._model.rules import Break, BreakPolicy, Rules
from seqmatch._model.timeline import Timeline


class Windows(NamedTuple):
    """One entry for each break that is owed, by worker and in the order in which they close. Times are in ticks."""

    worker: Ints
    earliest: Ints
    latest: Ints
    length: Ints
    source: Ints
    """The position of its record among the named breaks, followed by the policies."""

    def take(self, which: Ints | Bools) -> "Windows":
        return Windows(*(column[which] for column in self))

    def latest_starts(self) -> Ints:
        """When each break must begin, so that it and the worker's later ones still fit."""
        starts = self.latest - self.length
        for these in reversed(list(_by_turn(self.worker))[1:]):
            before = these - 1
            starts[before] = np.minimum(starts[before], starts[these] - self.length[before])
        return starts


class Placed(NamedTuple):
    """For each window: whether its break fits into a plan, and if so the tick at which it can first begin."""

    fits: Bools
    start: Ints


def windows_of(rules: Rules, workers: Sequence[str], shifts: Intervals, ticks: Ticks, timeline: Timeline) -> Windows:
    """Raises InputError if a worker's breaks cannot all be taken, even by one who does nothing else."""
    position = {name: index for index, name in enumerate(workers)}
    named = Windows(
        worker=np.array([position[row.worker] for row in rules.breaks], np.int64),
        earliest=ticks.of_time([row.earliest for row in rules.breaks]),
        latest=ticks.of_time([row.latest for row in rules.breaks]),
        length=ticks.of_length([row.length for row in rules.breaks]),
        source=np.arange(len(rules.breaks)),
    )
    parts = [named]
    for source, policy in enumerate(rules.policies, len(rules.breaks)):
        parts.append(_by_policy(policy, source, shifts, ticks))
    windows = Windows(*(np.concatenate(column) for column in zip(*parts, strict=True)))
    windows = windows.take(windows.length > 0)
    windows = windows.take(np.lexsort((windows.earliest, windows.latest, windows.worker)))

    windows = _opened_early(windows, rules, shifts, ticks)

    for index in np.flatnonzero(windows.earliest > windows.latest_starts())[:1]:
        when = timeline._say_between(ticks.time(windows.earliest[index]), ticks.time(windows.latest[index]))
        raise refusal(
            record_of(rules, windows.source[index]).where,
            f"The break of {workers[windows.worker[index]]} {when} does not fit "
            "beside their later breaks, as breaks do not overlap. Widen a window, or shorten a break.",
        )
    return windows


def record_of(rules: Rules, source: int) -> Break | BreakPolicy:
    """The record behind a window."""
    named = len(rules.breaks)
    return rules.breaks[source] if source < named else rules.policies[source - named]


def _opened_early(windows: Windows, rules: Rules, shifts: Intervals, ticks: Ticks) -> Windows:
    """A short shift may push the windows of several policies to its end. They then open early enough for all to fit."""
    last_close = ticks.of_length(max((policy.latest for policy in rules.policies), default=0))
    is_short = ticks.boundaries[shifts.end] - ticks.boundaries[shifts.start] < last_close
    pushed = (windows.source >= len(rules.breaks)) & np.isin(windows.worker, shifts.key[is_short])
    earliest = windows.earliest.copy()
    earliest[pushed] = np.minimum(earliest[pushed], windows.take(pushed).latest_starts())
    return windows._replace(earliest=earliest)


def _by_policy(policy: BreakPolicy, source: int, shifts: Intervals, ticks: Ticks) -> Windows:
    start = ticks.boundaries[shifts.start]
    end = ticks.boundaries[shifts.end]
    length = ticks.of_length(policy.length)
    closes = np.minimum(start + ticks.of_length(policy.latest), end)
    opens = np.minimum(start + ticks.of_length(policy.earliest), closes - length)
    windows = Windows(
        worker=shifts.key,
        earliest=opens,
        latest=closes,
        length=np.full(len(start), length),
        source=np.full(len(start), source),
    )
    return windows.take(end - start > ticks.of_length(policy.shift_over))


def place(windows: Windows, stints: Spans, boundaries: Ints) -> Placed:
    """Put each break, in turn, at the first time at which the worker holds no job for its whole length."""
    stint_ends = packed(stints.worker, stints.end)
    stint_worker = np.append(stints.worker, -1)
    stint_start = np.append(boundaries[stints.start], FOREVER)
    stint_end = np.append(boundaries[stints.end], FOREVER)

    start = windows.earliest.copy()
    free_from = np.full(windows.worker.max(initial=0) + 1, -FOREVER)
    for these in _by_turn(windows.worker):
        start[these] = np.maximum(start[these], free_from[windows.worker[these]])
        moving = these
        while moving.size:
            period = (np.searchsorted(boundaries, start[moving], side="right") - 1).clip(0)
            following = np.searchsorted(stint_ends, packed(windows.worker[moving], period), side="right")
            is_own = stint_worker[following] == windows.worker[moving]
            in_the_way = is_own & (stint_start[following] < start[moving] + windows.length[moving])
            moving = moving[in_the_way]
            start[moving] = stint_end[following[in_the_way]]

        taken = these[start[these] + windows.length[these] <= windows.latest[these]]
        free_from[windows.worker[taken]] = start[taken] + windows.length[taken]
    return Placed(fits=start + windows.length <= windows.latest, start=start)


def _by_turn(worker: Ints) -> Iterator[Ints]:
    """The positions of every worker's first window, then those of their second, and so on."""
    turn = np.arange(len(worker)) - np.searchsorted(worker, worker)
    for number in range(turn.max(initial=-1) + 1):
        yield np.flatnonzero(turn == number)
