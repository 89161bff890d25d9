"""The tuned numbers of a runner. Heats are in typical costs of a change, unless they say otherwise."""

from dataclasses import dataclass


@dataclass(frozen=True)
class WarmUp:
    """The first cooling, whose last prices every later run starts from."""

    first_heat: float = 0.2
    """In largest costs."""
    last_heat: float = 0.05
    sweeps: int = 6
    time_share: float = 0.3
    """It skips heats rather than take more of the time."""


@dataclass(frozen=True)
class Restarts:
    """How long a runner's reinforcements are, in sweeps. They grow up to a limit, and are then drawn at random."""

    first: int = 50
    growth: int = 4
    """Each length is this many times the one before."""
    edges_a_sweep: int = 8
    """The limit is the edges over this, within the next two: a large instance gains from long runs."""
    lowest_limit: int = 400
    highest_limit: int = 3200
    random_range: float = 6.0
    """A random length is up to this many times shorter than the limit."""
    noisy_edges: int = 300_000
    """A small instance needs luck. So its random runs get up to this many over its edges times the recipe's noise."""
    most_noise: float = 60.0
    least_noise_power: float = 0.55
    """They get at least that factor to this power."""
    last_run_lengths: int = 5
    """With time for fewer runs than this, the next length would not get its turn. So one run takes all the time."""
    fewest: int = 20
    """With time for fewer sweeps, the warm prices are decoded as they are."""
    only_run: int = 200
    """With time for fewer, the first run is the only one, and takes all the time."""
    only_run_learning_rate: float = 0.8
    """So short a run must learn fast."""
    last_run_stretch: float = 1.2
    """Its sweeps grow cheaper, so it plans this many times as many as would fit."""


@dataclass(frozen=True)
class Tightness:
    """Where a runner's recipe starts between the loose one (0) and the tight one (1), and how it moves."""

    idle_share: float = 0.04
    """With this share of the workers idle, an instance counts as loose."""
    loose: float = 0.25
    tight: float = 0.85
    large: float = 0.5
    """A large instance has time for few runs, so unless it is loose it starts midway."""
    large_edges: int = 240_000
    least_step: float = 0.05
    most_step: float = 0.25
    most: float = 1.2


@dataclass(frozen=True)
class Bounding:
    """The coolings that raise the bound, and the tree that follows them."""

    first_sweeps: int = 8
    """At each heat."""
    growth: int = 3
    last_sweeps: int = 2000
    """No cooling follows one with this many."""
    most_sweeps: int = 3200
    coldness: int = 200
    """The last heat is a small cost over this, and over the sweeps."""
    least_gain: float = 0.01
    """Cooling ends for good when another is not expected to close this share of the gap."""
    time_factor: int = 200
    """A lone runner cools again only with time for this many times its sweeps, as it gains little."""
    tree_edges: int = 60_000
    """With more, a few branchings cannot move the bound."""
    near_gap: float = 3.0
    """Within this many typical costs, a proof is near."""
    near_effort: float = 6.0
    """The tree's work as a multiple of the restarts', when a proof is near."""
    far_effort: float = 0.3


WARM_UP = WarmUp()
RESTARTS = Restarts()
TIGHTNESS = Tightness()
BOUNDING = Bounding()
