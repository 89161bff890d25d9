"""Where a repeating day starts, and how rows of clock times fall into it."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.intervals import Bools, Floats
from seqmatch._model.timeline import DAY, HOUR
from seqmatch._tables.cells.values import CellError
from seqmatch._tables.times.stamps import stamp
from seqmatch._tables.times.stretches import Stretches


@dataclass(frozen=True)
class Day:
    """The day of a roster in clock times."""

    start: float | None
    """None if no row runs past midnight, and the user gave none."""
    first: float
    last: float
    """The earliest and the latest time of the rows that frame the plan, as they were written."""

    def fit(self, rows: Stretches, past_24: Bools) -> Stretches:
        """Move rows into the day. One that runs over its end goes on at its start.

        A row whose end was written past 24:00 says which day it means, and stays where it is.
        """
        free = (rows.start < DAY) & ~past_24
        if self.start is None:  # a pin at 02:00 in a night that was written as 22:00 to 30:00
            is_next_day = (rows.end <= self.first) & (rows.end + DAY <= self.last)
            return rows.moved(DAY * (free & is_next_day))
        moved = rows.moved(DAY * (free & (rows.start < self.start)))
        return moved.wrapped(free, self.start, self.start + DAY)


def best_day_start(start: Floats, end: Floats) -> float:
    """The row start that cuts the fewest rows; among equals, the one after the longest lull, then the earliest."""
    end = start % DAY + np.minimum(end - start, DAY)
    start = start % DAY
    candidates = np.unique(start)

    on_both_days = np.stack([candidates, candidates + DAY])
    begun = np.searchsorted(np.sort(start), on_both_days)
    ended = np.searchsorted(np.sort(end), on_both_days, side="right")
    cuts = (begun - ended).sum(axis=0)

    finishes = np.sort(end % DAY)
    finish_before = finishes[np.searchsorted(finishes, candidates, side="right") - 1]
    lull = np.where(cuts == 0, (candidates - finish_before) % DAY, 0)
    return float(candidates[np.lexsort((candidates, -lull, cuts))[0]])


def typed_day_start(given: Any) -> float:
    with suppress(CellError):
        found = stamp(given)
        seconds = HOUR * found.number if found.clock is None and found.number is not None else found.clock
        if not found.day and seconds is not None and 0 <= seconds <= DAY:
            return seconds % DAY
    raise InputError(f"The day start {given!r} is no clock time. Write it like 06:00.")
