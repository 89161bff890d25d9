"""What generated rosters share: their periods, and their workers' names."""

from datetime import datetime

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Floats
from seqmatch._model.timeline import EPOCH, Timeline

WEEKEND = 2
"""The days off in seven."""

_MONDAY = (datetime(2027, 1, 4) - EPOCH).total_seconds()


def periods_per_hour(minutes: int) -> int:
    if 60 % minutes:
        raise InputError(f"minutes is {minutes}, but must divide an hour: 5, 10, 15, 20, 30 or 60, say.")
    return 60 // minutes


def timeline_of(days: int, minutes: int, first: int, last: int) -> Timeline:
    """The boundaries `first` to `last` of a grid from midnight. One day has clock times, and more have dates."""
    times = np.arange(first, last + 1, dtype=np.float64) * 60 * minutes
    return Timeline("clock", times) if days == 1 else Timeline("date", _MONDAY + times)


def worker_names(workers: int) -> list[str]:
    digits = len(str(workers))
    return [f"W{number:0{digits}}" for number in range(1, workers + 1)]


def smoothed(values: Floats, reach: int) -> Floats:
    """The mean of each value and those within `reach` of it."""
    window = 2 * reach + 1
    return np.convolve(np.pad(values, reach, mode="edge"), np.ones(window) / window, mode="valid")
