"""Bans, applied to many lifelines at once."""

from collections.abc import Sequence

import numpy as np

from seqmatch.plugin import Ban, Visit
from seqmatch_scip.relaxation.arrays import Bools, Ints


def excluded(bans: Sequence[Ban], workers: Ints, lifelines: Ints) -> Bools:
    """Which lifelines some ban excludes. `lifelines` is periods × lifelines, and `workers` says whose each is."""
    result = np.zeros(len(workers), bool)
    for ban in bans:
        breaks = np.ones(len(workers), bool) if ban.worker is None else workers == ban.worker
        for visit in ban.visits:
            breaks &= (lifelines[visit.period] == visit.place) == visit.taken
        result |= breaks
    return result


def well_formed(ban: object, periods: int) -> bool:
    if not isinstance(ban, Ban) or not ban.visits:
        return False
    return all(isinstance(visit, Visit) and 0 <= visit.period < periods for visit in ban.visits)
