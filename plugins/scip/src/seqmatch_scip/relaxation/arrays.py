"""Types and small helpers for arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Bools = NDArray[np.bool_]
Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]


def offsets(sizes: Ints) -> Ints:
    """Where each of some consecutive runs starts, and at last where they all end."""
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.intp)])


def ranges(first: Ints, sizes: Ints) -> Ints:
    """`first[i]`, `first[i] + 1` and so on, `sizes[i]` numbers for each i, end to end."""
    starts = offsets(sizes)
    return np.arange(starts[-1]) + np.repeat(first - starts[:-1], sizes)
