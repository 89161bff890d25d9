"""The first good plan: one reinforcement of the whole problem, shared between the threads by stretches of time."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.climates import Climate
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.kernels.replicas import REPLICAS
from seqmatch_engine.rules.problem import Frame, Problem, indices
from seqmatch_engine.rules.reinforcing import Recipe, prepare
from seqmatch_engine.rules.relaxation import Wishes


@dataclass(frozen=True)
class Opening:
    """The tuned numbers of the first reinforcement."""

    sweeps: int = 90
    noise: float = 0.055
    least_sweeps: int = 8
    """If time is short."""
    time_share: float = 0.6
    """Of the time that is left, the run takes at most about this share."""
    arcs_for_replicas: int = 300_000
    """With more, the replicas' plans differ so little in worth that one will do."""
    arcs_a_thread: int = 150_000
    arcs_at_once: int = 4_000_000
    overlap: float = 0.2
    """A stretch of time looks this far into its neighbours, in typical shifts."""


OPENING = Opening()


def open_with(best: Best, climate: Climate, sweeps: int, crew: Crew, seed: int, stop: Callable[[], bool]) -> None:
    """Reinforce everything, and let the plan in hand take what is better. The seams are left to the windows."""
    problem = best.problem
    recipe = Recipe(
        shortage_cost=climate.ladder.shortage_cost,
        heat=climate.heat,
        change=best.scales.change,
        sweeps=sweeps,
        noise=OPENING.noise,
        replicas=REPLICAS if problem.arcs.sum() <= OPENING.arcs_for_replicas else 1,
    )

    def run(frame: Frame) -> Wishes:
        rng = np.random.default_rng([seed, frame.periods.start])
        relaxation = prepare(problem, frame, climate.price, recipe, rng)
        relaxation.sweep(recipe.sweeps, stop)
        return relaxation.wishes()

    stretches = problem.stretches(indices(problem.shifts), crew.threads, OPENING.arcs_a_thread, OPENING.arcs_at_once)
    stretches = [periods for periods in stretches if problem.meets(periods).any()]
    frames = [problem.frame(problem.widened(periods, OPENING.overlap)) for periods in stretches]
    parts = crew.together([partial(run, frame) for frame in frames])
    best.adopt(_joined(problem, stretches, frames, parts), recipe.heat)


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
