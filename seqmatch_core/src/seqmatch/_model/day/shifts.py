"""A shift is a worker's availability up to a long absence."""

import numpy as np

from seqmatch._model.intervals import Bools, Intervals, Ints, true_runs
from seqmatch._model.timeline import HOUR, Timeline

LONGEST_PAUSE = 3 * HOUR
"""A longer absence ends a shift. With plain numbers as times, none does."""


def is_pause(timeline: Timeline, start: Ints, end: Ints) -> Bools:
    """Whether gaps between these boundaries are short enough to lie within one shift."""
    if not timeline._in_seconds:
        return np.ones(len(start), bool)
    return timeline.times[end] - timeline.times[start] <= LONGEST_PAUSE


def shifts_of(present: Bools, timeline: Timeline) -> Intervals:
    """By worker, then by time."""
    worker, start, end = true_runs(present)
    if not len(worker):
        return Intervals(worker, start, end)
    goes_on = (worker[1:] == worker[:-1]) & is_pause(timeline, end[:-1], start[1:])
    first = np.r_[True, ~goes_on]
    last = np.r_[~goes_on, True]
    return Intervals(worker[first], start[first], end[last])
