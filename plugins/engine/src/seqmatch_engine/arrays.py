"""The kinds of array that the stages pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Index = NDArray[np.uint32]
"""Positions in other arrays. They are unsigned, which spares a kernel the test for negative ones."""
Longs = NDArray[np.int64]
Integers = NDArray[np.integer[Any]]
Doubles = NDArray[np.float64]
Singles = NDArray[np.float32]
Bools = NDArray[np.bool_]
Bits = NDArray[np.uint64]
"""Sets, with a bit for each member."""
Plan = Integers
"""Periods × workers: the place that each holds."""


def ranges(start: Integers, end: Integers) -> Longs:
    """All of the ranges from each start to before its end, joined."""
    lengths = end.astype(np.int64) - start
    return np.arange(lengths.sum()) + np.repeat(end - np.cumsum(lengths), lengths)
