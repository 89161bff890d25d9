"""The tuned numbers of the search. A *usual hour* is what an hour of work usually costs in the roster."""

from typing import NamedTuple


class Rise(NamedTuple):
    """A round that seeks a rota."""

    strengths: tuple[float, float]
    """The first and the last strength of its penalty."""
    step: float
    """Of its multipliers."""
    shortage: tuple[float, float] | None = None
    """In it an hour short costs a random number of usual hours in this range, or the true cost if that is less."""


class Parameters(NamedTuple):
    rise: Rise = Rise(strengths=(0.08, 0.9), step=0.055)
    rise_while_short: Rise = Rise(strengths=(0.08, 0.9), step=0.13, shortage=(20, 20))
    """Where cover comes first, the multipliers of a shortage that stays would otherwise grow until nothing moves."""
    restart: Rise = Rise(strengths=(0.2, 3.0), step=0.25, shortage=(2, 100))
    """After the longest round come short ones from random multipliers."""
    first_sweeps: int = 10
    growth: int = 5
    """Each round is this many times as long as the one before."""
    polishing_sweeps: int = 3
    """A round ends when so many sweeps at the true costs have gained nothing."""
    patience: int = 400
    """A thread gives up after this many sweeps without a gain, for each day on which a worker could have a shift."""
    longest_round: float = 0.075
    """As a share of that patience."""

    fall: tuple[float, float] = (0.1, 0.001)
    """The first and the last strength in a round that seeks a bound. Its step is the same."""
    fall_for_shortage: tuple[float, float] = (0.3, 0.002)
    bounding_share: float = 0.3
    """Of the time of one thread."""
    bounding_sweeps: tuple[int, int] = (600, 3000)
    """The fewest and the most, if time allows."""
    averaged_from: tuple[float, ...] = (0.3, 0.55, 0.8)
    """From each of these shares of such a round to the next, the multipliers are averaged for a bound."""
    bounding_shortage: float = 10.0
    """If some shortage cannot be avoided, the bound on the cost takes an hour short to cost this many usual hours."""

    following: float = 0.02
    """Shares of the time limit. After the rounds, these two steps even the rota out."""
    trading: float = 0.03
    steadying: float = 0.12
    """Then the default solver steadies the plan."""
    steadying_with_shares: float = 0.3
    planning_anew: float = 0.45
    """In place of steadying, if the search had to leave out rules."""
    arcs_a_second: int = 500_000
    """With larger state graphs than this for each second of the limit, the search would make too few sweeps."""
    most_arcs: int = 40_000_000
    most_threads: int = 4
    """Each searches by itself, so more would cost memory and gain little."""
