"""The parameters of annealing without rules. Temperatures are in typical costs of a change, unless they say not."""

from dataclasses import astuple, dataclass, field

import numpy as np

from seqmatch_engine.parameters.step import StepRule

_COOLING_STEP = StepRule(damping=0.4, momentum=0.7, stiffness=0.3, lack_weight=0.5)
_REINFORCING_MOMENTUM = 0.35


@dataclass(frozen=True)
class RunSettings:
    """Of one reinforcement."""

    first_temperature: float
    temperature_ratio: float
    """Of the last temperature to the first."""
    reward: float
    """The last reward for a marginal of 1, in first temperatures."""
    noise: float
    """The standard deviation of what is added to each edge's cost, in first temperatures."""
    damping: float
    """This and the rest are as in `StepRule`."""
    stiffness: float
    lack_weight: float
    learning_rate: float

    @property
    def step(self) -> StepRule:
        rule = StepRule(self.damping, _REINFORCING_MOMENTUM, self.stiffness, self.lack_weight)
        return rule._replace(learning_rate=self.learning_rate)


_LOOSE = RunSettings(
    0.032, 0.6, reward=3.0, noise=0.006, damping=1.1, stiffness=0.12, lack_weight=1.15, learning_rate=0.35
)
_TIGHT = RunSettings(
    0.075, 1.05, reward=4.5, noise=0.018, damping=1.25, stiffness=0.07, lack_weight=0.45, learning_rate=0.65
)


@dataclass(frozen=True)
class Restarts:
    """Reinforcements from the same prices. Their iterations grow to a limit, and are then drawn at random."""

    loose: RunSettings = _LOOSE
    """Suits rosters with spare workers. It and `tight` come from an evolution strategy."""
    tight: RunSettings = _TIGHT
    """Suits perfect matchings."""
    tightness_step: float = 0.25
    """Restarts come in pairs, up to this much looser and tighter than the last better one."""
    first: int = 50
    growth: int = 4
    edges_an_iteration: int = 8
    """The limit is the edges over this, within the next two: a large instance gains from long runs."""
    lowest_limit: int = 400
    highest_limit: int = 3200
    noisy_edges: int = 300_000
    """A small instance needs luck. So its random runs get up to this many over its edges times the usual noise."""
    most_noise: float = 60.0
    last_run_lengths: int = 5
    """With time for fewer runs than this, one run takes all that is left."""
    most_reheating: float = 3.0
    """The temperature of a run rises by up to this factor if its prices diverge."""

    def settings(self, tightness: float) -> RunSettings:
        """`loose` at 0 and `tight` at 1. Between and beyond them, each number changes geometrically."""
        loose = np.log(astuple(self.loose))
        return RunSettings(*np.exp(loose + tightness * (np.log(astuple(self.tight)) - loose)).tolist())


@dataclass(frozen=True)
class Branching:
    most_edges: int = 60_000
    """With more, a few branchings cannot move the bound."""
    temperatures: tuple[float, ...] = (0.02, 0.01, 0.005, 0.0025, 0.001, 0.0005)
    """Of each node's cooling."""
    iterations: int = 10
    """At each temperature."""
    near_gap: float = 3.0
    """Within this many typical costs, a proof is near."""
    near_share: float = 0.6
    """The tree's share of all work, when a proof is near."""
    far_share: float = 0.12


@dataclass(frozen=True)
class PlainParameters:
    step: StepRule = _COOLING_STEP
    """In a cooling."""
    ratio: float = 0.68
    """About that of each temperature to the one before."""
    hottest: float = 0.2
    """In largest costs."""
    warm: float = 0.05
    """The last temperature of the first cooling, from whose prices every later run starts."""
    first_iterations: int = 6
    bound_coldest: float = 0.005
    """The last temperature of a cooling for a bound, × its iterations, in small costs."""
    head_start: int = 50
    """The iterations that go into plans, before any go into bounds."""
    window_edges: int = 300_000
    """The size of a window, where the instance is too large to anneal at once."""
    restarts: Restarts = field(default_factory=Restarts)
    branching: Branching = field(default_factory=Branching)
