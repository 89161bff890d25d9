"""The curves of stint costs as straight pieces, for the builder."""

import math
from itertools import pairwise

import numpy as np

from seqmatch._form.graphs.state import PIECE_RECORD, Records
from seqmatch._model.day.curves import Curve

_SAME_SLOPE = 1e-14


def pieces_of(curve: Curve) -> Records:
    """From the amount 0 on. The last piece has no end."""
    bends = np.unique(np.r_[0.0, curve.amounts, _zeros_of(curve)])
    last = bends[-1]
    amounts = np.r_[bends, 2 * last + 1]
    costs = curve(amounts)
    slopes = np.diff(costs) / np.diff(amounts)
    turns = np.r_[True, ~np.isclose(slopes[1:], slopes[:-1], rtol=_SAME_SLOPE, atol=0)]

    pieces = np.zeros(turns.sum(), PIECE_RECORD)
    pieces["start"] = bends[turns]
    pieces["end"] = np.r_[pieces["start"][1:], math.inf]
    pieces["cost"] = costs[:-1][turns]
    pieces["slope"] = slopes[turns]
    pieces["slope"][-1] = max(pieces["slope"][-1], 0)  # a falling curve ends at 0, but for rounding
    return pieces


def _zeros_of(curve: Curve) -> list[float]:
    """Where the lines through two neighbouring points reach 0. The curve may bend there, as it is never below 0."""
    zeros = []
    for (left, left_cost), (right, right_cost) in pairwise(zip(curve.amounts, curve.costs, strict=True)):
        if left_cost != right_cost:
            zero = left - left_cost * (right - left) / (right_cost - left_cost)
            if left < zero and (zero < right or right == curve.amounts[-1]):
                zeros.append(zero)
    return zeros
