"""How large the state graphs may be. Time is counted in the iterations over all their arcs that it would allow."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Resolutions:
    small_edges: int = 20_000
    """With fewer edges, and no finer periods than the next, the whole graphs are built without a look at their size."""
    finest_shift: int = 56
    """If a typical shift has more periods, the search begins on longer ones."""
    blocks_a_shift: tuple[int, ...] = (32, 48, 96)
    """The coarse forms to choose from. For a shift of 8 hours, their periods are 15, 10 and 5 minutes."""
    good_iterations: int = 3000
    """Finer periods, or more jobs than the next, pay only if there is time for this many."""
    enough_jobs: int = 12
    """Workers with over twice this many jobs are offered about this many."""
    least_iterations: int = 200
    """With time for fewer, workers are offered only some of their jobs, however few they have."""
    small_arcs: int = 1_500_000
    """But not in graphs of up to this size."""
    least_share: float = 0.1
    """They then keep at least this share of them."""
    most_arcs: int = 30_000_000
    """For memory."""
    most_fine_arcs: int = 8_000_000
    """The same, where a coarser form would do."""
    lifted_iterations: int = 1500
    """Tallies are lifted into the graphs while there is time for this many."""
    most_lifted_arcs: int = 5_000_000
    """For memory."""
    sample: int = 4
    """The size of the graphs is estimated from this many shifts."""
    quick_arcs: int = 500_000
    """Graphs of up to this size always have enough time."""
    coarsest_time: float = 0.12
    """Before a finer form of over `small_arcs`, the coarsest gets this share of the time, for a good plan soon."""
    coarsest_patience: int = 2000
    bound_iterations: int = 500
    """What the whole graphs and two rough bounds on them take."""
    bound_time: float = 0.5
    """They are left out if that is over this share of the time."""
    bound_shift_cost: float = 14.0
    """For the rough bound on the objective, a missing shift of the last rank costs this many changes."""
    last_iterations: int = 80
    """What the last best responses alone take."""
    response_rounds: int = 3
    """Of those, and in `sweep`."""
