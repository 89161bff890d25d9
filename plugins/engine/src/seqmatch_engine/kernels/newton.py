"""The Newton step of a cell's price, for both kernels. It works on the values of `vectors`."""

from typing import Any

from seqmatch_engine.kernels import fast_subkernel
from seqmatch_engine.kernels.vectors import larger, smaller
from seqmatch_engine.parameters.step import StepRule


@fast_subkernel
def stepped_scale(scale: Any, lack: Any, variance: Any, last_move: Any, damping: float, rule: StepRule) -> Any:
    """A cell's scale, exp(its price / temperature), after a step toward load = room.

    The load's derivative by the log scale is its variance, Σ marginal · (1 − marginal). Sinkhorn scaling divides by
    the load instead, which stalls once the marginals are near 0 or 1. (2 + move) / (2 − move) stands for exp(move).
    """
    slope = variance + rule.lack_weight * larger(lack, 0.0 - lack) + rule.stiffness
    move = damping * lack / slope + rule.momentum * last_move
    move = larger(smaller(move, rule.longest_step), -rule.longest_step)
    return scale * (2.0 + move) / (2.0 - move)
