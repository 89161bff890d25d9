"""The first good plan: one reinforcement of the whole problem, shared between the threads by stretches of time."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.climates import Warmth
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.kernels.replicas import REPLICAS
from seqmatch_engine.rules.problem import Frame, Problem, indices
from seqmatch_engine.rules.reinforcing import Recipe, prepare
from seqmatch_engine.rules.relaxation import Wishes


@dataclass(frozen=True)
class Opening:
    """The tuned numbers of the first reinforcement."""

    sweeps: int = 150
    noise: float = 0.055
    few_sweeps: int = 20
    """If there is time for no more, a hotter run does better."""
    hotter_rung: int = 2
    least_sweeps: int = 8
    time_share: float = 0.6
    """Of the time that is left, the run takes at most about this share."""
    arcs_for_replicas: int = 300_000
    """With more, the replicas' plans differ so little in worth that one will do."""
    arcs_a_thread: int = 150_000
    arcs_at_once: int = 4_000_000
    overlap: float = 0.2
    """A stretch of time looks this far into its neighbours, in typical shifts."""


OPENING = Opening()


def open_with(best: Best, warmth: Warmth, crew: Crew, search: Search) -> list[int]:
    """Reinforce everything, and let the plan in hand take what is better.

    Returns the periods at which the stretches meet. The plan is poor there, until a window has mended it.
    """
    problem = best.problem
    seconds = OPENING.time_share * search.time_left
    sweeps = OPENING.sweeps
    if seconds < sweeps * warmth.sweep_seconds:
        sweeps = max(int(seconds / warmth.sweep_seconds), OPENING.least_sweeps)
    climate = warmth.near(0 if sweeps > OPENING.few_sweeps else OPENING.hotter_rung)
    recipe = Recipe(
        shortage_cost=climate.ladder.shortage_cost,
        heat=climate.heat,
        change=climate.ladder.change,
        sweeps=sweeps,
        noise=OPENING.noise,
        replicas=REPLICAS if problem.arcs.sum() <= OPENING.arcs_for_replicas else 1,
    )

    def run(frame: Frame) -> Wishes:
        rng = np.random.default_rng([search.seed, frame.periods.start])
        relaxation = prepare(problem, frame, climate.price, recipe, rng)
        relaxation.sweep(recipe.sweeps, lambda: search.finished)
        return relaxation.wishes()

    stretches = problem.stretches(indices(problem.shifts), crew.threads, OPENING.arcs_a_thread, OPENING.arcs_at_once)
    stretches = [periods for periods in stretches if problem.meets(periods).any()]
    frames = [problem.frame(problem.widened(periods, OPENING.overlap)) for periods in stretches]
    parts = crew.together([partial(run, frame) for frame in frames])
    best.adopt(_joined(problem, stretches, frames, parts), recipe.heat)
    return [periods.start for periods in stretches[1:]]


def _joined(problem: Problem, stretches: list[range], frames: list[Frame], parts: list[Wishes]) -> Wishes:
    """Each stretch's wishes and prices, from the run over its frame."""
    shape = (len(parts[0].cell), int(problem.network.first_row[-1]))
    whole = Wishes(cell=np.zeros(shape, np.uint32), firmness=np.zeros(shape, np.float32), price=parts[0].price.copy())
    for periods, frame, part in zip(stretches, frames, parts, strict=True):
        rows = problem.rows_in(problem.frame(periods))
        own = np.searchsorted(problem.rows_in(frame), rows)
        whole.cell[:, rows] = part.cell[:, own]
        whole.firmness[:, rows] = part.firmness[:, own]
        whole.price[:, problem.cells_in(periods)] = part.price[:, problem.cells_in(periods)]
    return whole
