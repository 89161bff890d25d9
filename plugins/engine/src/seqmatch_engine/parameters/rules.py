"""The parameters of annealing on state graphs. A *gap* is one person missing for one period of the last rank."""

from dataclasses import dataclass, field

from seqmatch_engine.parameters.step import StepRule

_COOLING_STEP = StepRule(damping=0.7, momentum=0.45, stiffness=0.07, lack_weight=0.6)
_REINFORCING_STEP = StepRule(
    damping=0.9, momentum=0.22, stiffness=0.045, lack_weight=1.0, longest_step=1.6, learning_rate=0.45
)


@dataclass(frozen=True)
class Temperatures:
    """The scale of temperatures, and the shortage costs that steer the search."""

    mild_gap: float = 10.0
    """The cost of a gap, in changes. If it is much higher, a run no longer sees the changes."""
    calls: float = 4.0
    """But a whole shift of gaps costs at least this many calls."""
    harsh_gap: float = 50.0
    """Where the true cost of a gap is far above the mild one, runs that look for cover use at most this one."""
    usual: float = 0.045
    """The temperature at which reinforcement mostly does best, as a share of the cost of a gap."""
    least_gap: float = 3.0
    """For that temperature, a gap counts as at least this many changes."""
    hottest: float = 0.3
    """As a share of the largest cost."""
    coldest: float = 0.3
    """In changes. At this temperature a run tells changes apart."""
    ratio: float = 0.5625
    """Of each temperature to the next higher one."""
    bound_coldest: float = 0.03
    """The last temperature of a cooling for a bound, × its iterations, in changes."""


@dataclass(frozen=True)
class Levels:
    """How the prices are found at one temperature."""

    step: StepRule = _COOLING_STEP
    reach: float = 10.0
    """Paths that cost this many temperatures more than their shift's cheapest are left out."""
    trust_region: float = 4.0
    """A price moves by at most this many temperatures. Much further, and the paths left out would matter."""
    wide_reach: float = 22.0
    wide_trust_region: float = 11.0
    wide_damping: float = 1.0
    """These three hold in the first cooling, which skips temperatures, so that its prices have far to go."""
    first_work: int = 12_000_000
    """The arcs × iterations at each temperature of the first cooling, within the next two."""
    fewest_iterations: int = 12
    most_iterations: int = 40
    time_reserve: float = 0.35
    """The first cooling ends early rather than leave less than this share of its time."""
    correlation: float = 0.5
    """A tally of time varies as if stints were this many shifts long."""


@dataclass(frozen=True)
class Reinforcement:
    """How the marginals are driven to 0 or 1. These come from an evolution strategy."""

    step: StepRule = _REINFORCING_STEP
    last_damping: float = 3.8
    trust_region: float = 16.0
    first_reward: float = 0.17
    """After a part x of the run, a marginal of 1 earns first_reward + reward × x / (1 − bend × x) temperatures."""
    reward: float = 3.1
    bend: float = 0.72
    reach_in_temperatures: float = 5.0
    reach_in_changes: float = 1.2
    """Paths that cost the sum of these two more than their shift's cheapest are left out."""


@dataclass(frozen=True)
class Opening:
    """The first reinforcement, of the whole roster."""

    iterations: int = 150
    few_iterations: int = 20
    """If there is time for no more, a hotter run does better."""
    least_iterations: int = 8
    time_share: float = 0.6
    arcs_for_replicas: int = 300_000
    """With more, the replicas' plans differ so little in worth that one will do."""


@dataclass(frozen=True)
class Stretches:
    """How one run over the whole roster is cut into stretches of time, to share it between threads and save memory."""

    least_arcs: int = 40_000
    most_arcs: int = 4_000_000
    overlap: float = 0.2
    """A stretch looks this far into its neighbours, in typical shifts. Its own ends are too rough to keep."""


@dataclass(frozen=True)
class Windows:
    """The large neighbourhood search. Bandits choose among the widths, iterations, noises and temperatures."""

    widths: tuple[float, ...] = (0.4, 0.7, 1.2, 2.2)
    """In typical shifts."""
    iterations: tuple[int, ...] = (25, 60, 150)
    noises: tuple[float, ...] = (0.06, 0.5, 2.0)
    """The ranges of the random costs, in temperatures. A little breaks ties; much leads to other plans."""
    prior_ratio: float = 0.5
    """Each step from the usual temperature lowers a temperature's prior by this factor."""
    least_cold_prior: float = 0.25
    """But the cold ones keep this prior, as only they see the changes."""
    exploration: float = 0.15
    """The share of the work that a bandit spreads by its prior, whatever has paid."""
    most_arcs: int = 2_000_000
    """A larger window takes only some of the shifts."""
    time_share: float = 0.2
    """Of the time that is left, one window should take at most this share."""
    settling: int = 6
    """The iterations that fit the prices to a window, before it is reinforced."""
    incumbent_bias: float = 0.15
    """The replicas' rewards for keeping to the incumbent range from 0 to this many temperatures."""
    bias_growth: float = 0.14
    """That grows by this for each step above the usual temperature, since a hot run is blind to small costs."""
    restart_after: int = 40
    """After so many windows in a row without a gain, the next share of them goes to a plan that starts from nothing."""
    restart_share: float = 0.5
    restart_patience: int = 20
    """That plan is given up after so many of its own."""
    mend_boundaries: bool = True
    """Whether the first windows lie where the stretches of the first reinforcement meet."""
    swaps: float = 0.01
    """Under tallies, a window ends with this many tries of a swap for each arc × iteration."""
    swap_temperature: float = 0.3
    """Their first one, as a share of the window's."""


@dataclass(frozen=True)
class RuleParameters:
    temperatures: Temperatures = field(default_factory=Temperatures)
    levels: Levels = field(default_factory=Levels)
    reinforcement: Reinforcement = field(default_factory=Reinforcement)
    opening: Opening = field(default_factory=Opening)
    stretches: Stretches = field(default_factory=Stretches)
    windows: Windows = field(default_factory=Windows)
    head_start: int = 100
    """The iterations over everything that go into plans, before any go into bounds."""
