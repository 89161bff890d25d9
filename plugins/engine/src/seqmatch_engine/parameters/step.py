"""The parameters of the Newton step, which both kernels take."""

from typing import NamedTuple


class StepRule(NamedTuple):
    """With lack = room − load, a price moves by so many temperatures:

    damping · lack / (variance + lack_weight · |lack| + stiffness) + momentum · its last move
    """

    damping: float
    """The share of a Newton step that is taken. With 0, a pass only hands the messages on."""
    momentum: float
    stiffness: float
    """Keeps a price from leaping where the load has no variance."""
    lack_weight: float
    """Limits the step where the lack is large."""
    longest_step: float = 1.0
    """It must be below 2."""
    learning_rate: float = 1.0
    """Under reinforcement, the weight of the newest marginal in an edge's mean marginal."""
