"""Where a repeating day starts, and how rows of clock times fall into it."""

import numpy as np

from seqmatch._model.timeline import DAY


def best_day_start(rows: list[tuple[float, float]]) -> float:
    """The row start that cuts the fewest rows; among equals, the one after the longest lull, then the earliest."""
    start, end = np.array(rows).T
    start, end = start % DAY, start % DAY + np.minimum(end - start, DAY)
    candidates, starts, ends = np.unique(start), np.sort(start), np.sort(end)
    times = np.stack([candidates, candidates + DAY])
    cuts = (np.searchsorted(starts, times) - np.searchsorted(ends, times, side="right")).sum(axis=0)
    finishes = np.sort(end % DAY)
    lull = (candidates - finishes[np.searchsorted(finishes, candidates, side="right") - 1]) % DAY
    return float(candidates[np.lexsort((candidates, -lull * (cuts == 0), cuts))[0]])


def into_day(start: float, end: float, day_start: float) -> list[tuple[float, float]]:
    """Move a row into the 24 hours from `day_start`. A row that runs over their end goes on at their start."""
    if start < day_start:
        start, end = start + DAY, end + DAY
    if end <= day_start + DAY:
        return [(start, end)]
    return [(start, day_start + DAY), (day_start, end - DAY)]
