"""Every tuned number of annealing, in one record that is passed in: `Auto(Parameters(...))`. It needs no numba.

`benchmarks/ablation.py` switches the devices off one by one through these.
"""

from dataclasses import dataclass, field

from seqmatch_engine.parameters.plain import PlainParameters
from seqmatch_engine.parameters.resolutions import Resolutions
from seqmatch_engine.parameters.rules import RuleParameters


@dataclass(frozen=True)
class Parameters:
    patience: float = 100_000
    """The iterations without progress after which the search has stalled."""
    bound_iterations: tuple[int, ...] = (10, 30, 90, 270, 810, 2430)
    """At each temperature, in the first cooling for a bound and in those that follow while they gain."""
    least_gain: float = 0.005
    """Another cooling is made if it might close this share of the gap."""
    bound_share: float = 0.3
    """The share of the work that those coolings may take."""
    plain: PlainParameters = field(default_factory=PlainParameters)
    resolutions: Resolutions = field(default_factory=Resolutions)
    rules: RuleParameters = field(default_factory=RuleParameters)
