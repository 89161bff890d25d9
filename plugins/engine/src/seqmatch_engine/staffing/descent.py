"""Limited-memory BFGS within a box, for a convex function.

scipy's L-BFGS-B wakes the threads of BLAS at every step. On busy cores that makes it up to a hundred times slower.
"""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from seqmatch_engine.arrays import Doubles

_MEMORY = 10
_SUFFICIENT = 1e-4
"""A step is taken if it gains this share of what the slope promises (Armijo)."""
_BACKTRACK = 0.3
_LONGEST_MOVE = 30.0
"""Of any coordinate in one step. Where the function is flat, the estimate of its curvature would allow any."""
_LEAST_CURVATURE = 1e-10
_TOLERANCE = 1e-4
"""A slope below this counts as 0."""


class _Pair(NamedTuple):
    move: Doubles
    slope_change: Doubles
    curvature: float
    """Their product."""


def descend(
    function: Callable[[Doubles], tuple[float, Doubles]], point: Doubles, ceiling: Doubles, evaluations: int
) -> Doubles:
    """The lowest point found between 0 and `ceiling`. The function returns its value and slope."""
    memory: deque[_Pair] = deque(maxlen=_MEMORY)
    value, slope = function(point)
    stride = 1.0
    step = None
    for _ in range(evaluations):
        if step is None:
            free = np.where(slope > 0, point > 0, point < ceiling)
            if np.abs(slope * free).max() < _TOLERANCE:
                break
            step = -stride * _newton_step(slope * free, memory) * free
            step *= min(_LONGEST_MOVE / np.abs(step).max(), 1)

        trial = (point + step).clip(0, ceiling)
        trial_value, trial_slope = function(trial)
        move = trial - point
        if trial_value > value + _SUFFICIENT * min(_dot(slope, move), 0):
            step *= _BACKTRACK
            stride = 1.0
            continue

        slope_change = (trial_slope - slope) * free
        if (curvature := _dot(move, slope_change)) > _LEAST_CURVATURE:
            memory.append(_Pair(move=move, slope_change=slope_change, curvature=curvature))
            stride = 1.0
        else:  # the function is straight here
            stride = min(stride / _BACKTRACK, 1 / _LEAST_CURVATURE)
        point = trial
        value = trial_value
        slope = trial_slope
        step = None
    return point


def _newton_step(slope: Doubles, memory: deque[_Pair]) -> Doubles:
    """The slope over the curvature that the last steps have shown (the two-loop recursion)."""
    if not memory:
        return slope
    step = slope.copy()
    weights = []
    for pair in reversed(memory):
        weights.append(_dot(pair.move, step) / pair.curvature)
        step -= weights[-1] * pair.slope_change

    step *= memory[-1].curvature / _dot(memory[-1].slope_change, memory[-1].slope_change)
    for pair, weight in zip(memory, reversed(weights), strict=True):
        step += (weight - _dot(pair.slope_change, step) / pair.curvature) * pair.move
    return step


def _dot(first: Doubles, second: Doubles) -> float:
    return float(np.einsum("i,i", first, second))
