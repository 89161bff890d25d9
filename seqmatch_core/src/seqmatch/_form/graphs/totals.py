"""Which limits on a total time the states remember. The others are tallies, since they would multiply the states."""

from typing import NamedTuple

import numpy as np

from seqmatch._model.day.sets import TotalLimit
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Floats, Spans, overlaps

_SMALL = 1_000_000
"""Up to this many edges, each counted once for every combination of times spent, all totals are remembered."""
_GROWTH = 4
"""Beyond that, the totals may make the graphs this many times as large."""


class SplitTotals(NamedTuple):
    in_states: list[TotalLimit]
    as_tallies: list[TotalLimit]


def split_totals(instance: BaseInstance) -> SplitTotals:
    """The totals that add the fewest states come first."""
    book = instance._book
    split = SplitTotals(in_states=[], as_tallies=[])
    if not book.totals:
        return split

    spans = Spans.of(instance.spans)
    found = overlaps(spans.by_worker(), book.shifts)
    shifts = len(book.shifts.key)
    size = np.bincount(found.other, found.end - found.start, shifts).astype(float)
    most_size = max(_SMALL, _GROWTH * size.sum())

    periods = book.shifts.end - book.shifts.start
    length = book.ticks.boundaries[book.shifts.end] - book.ticks.boundaries[book.shifts.start]

    def times_spent(total: TotalLimit) -> Floats:
        """By shift: about how many different ones matter at once."""
        has_a_job = np.bincount(found.other, total.jobs[spans.place[found.this]], shifts) > 0
        matters = np.minimum(total.most, length - total.most).clip(0)
        return 1 + has_a_job * matters * periods / length

    for total in sorted(book.totals, key=lambda total: float(size @ times_spent(total))):
        grown = size * times_spent(total)
        if grown.sum() <= most_size:
            size = grown
            split.in_states.append(total)
        else:
            split.as_tallies.append(total)
    return split
