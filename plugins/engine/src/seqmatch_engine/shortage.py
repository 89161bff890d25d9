"""The shortage that a stage cannot change."""

import numpy as np

from seqmatch.plugin import Cover
from seqmatch_engine.arrays import Integers


def shortage_at(cover: Cover, load: Integers) -> float:
    """With so many people in each period and place.

    Add a fixed shortage up with this. As a difference of two others it has an error, which a shortage cost magnifies.
    """
    missing = (np.cumsum(cover.count, axis=0, dtype=np.int32) - load).clip(0, cover.count)
    is_short = missing > 0
    return cover.constant + float((cover.worth[is_short] * missing[is_short]).sum())
