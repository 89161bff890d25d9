"""The kinds of array that the heuristics pass around."""

import numpy as np
from numpy.typing import NDArray

from seqmatch.plugin import Period

Plan = NDArray[np.int32]
"""Periods × workers: the place that each holds. One row of it is a matching."""
Weights = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.int64]


def edge_keys(period: Period) -> Indices:
    """A rising number for each edge, which is the same in every period."""
    return period.worker.astype(np.int64) * period.form.places + period.place
