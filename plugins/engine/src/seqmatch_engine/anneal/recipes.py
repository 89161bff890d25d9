"""The tuned numbers of a reinforcement. `schedules.reinforce` shows what each does."""

from dataclasses import astuple, dataclass, replace

import numpy as np

from seqmatch_engine.anneal.kernels.messages import StepRule

_MOMENTUM = 0.35


@dataclass(frozen=True)
class Recipe:
    first_heat: float
    """In typical costs of a change (`Scales.typical`)."""
    heat_fall: float
    """The last heat over the first."""
    reward_in_heats: float
    """The last reward for a whole share, over the first heat."""
    noise: float
    """The standard deviation of what is added to each edge's cost, in first heats."""
    damping: float
    """This and the rest are as in `StepRule`."""
    stiffness: float
    lack_weight: float
    learning_rate: float

    @property
    def step_rule(self) -> StepRule:
        return StepRule(
            damping=self.damping,
            momentum=_MOMENTUM,
            stiffness=self.stiffness,
            lack_weight=self.lack_weight,
            learning_rate=self.learning_rate,
        )


LOOSE = Recipe(
    first_heat=0.032,
    heat_fall=0.6,
    reward_in_heats=3.0,
    noise=0.006,
    damping=1.1,
    stiffness=0.12,
    lack_weight=1.15,
    learning_rate=0.35,
)
"""Suits rosters with spare workers. It and `TIGHT` come from an evolution strategy."""

TIGHT = Recipe(
    first_heat=0.075,
    heat_fall=1.05,
    reward_in_heats=4.5,
    noise=0.018,
    damping=1.25,
    stiffness=0.07,
    lack_weight=0.45,
    learning_rate=0.65,
)
"""Suits perfect matchings."""


def recipe_for(tightness: float, noise_factor: float = 1.0) -> Recipe:
    """`LOOSE` at 0 and `TIGHT` at 1. Between and beyond them, each number changes geometrically."""
    loose = np.log(astuple(LOOSE))
    tight = np.log(astuple(TIGHT))
    recipe = Recipe(*np.exp(loose + tightness * (tight - loose)).tolist())
    return replace(recipe, noise=noise_factor * recipe.noise)
