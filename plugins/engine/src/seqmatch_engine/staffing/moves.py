"""The ways to find better owners for a part. Each starts from the best so far, and returns its own best."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Longs
from seqmatch_engine.staffing.bounds import Goal
from seqmatch_engine.staffing.kernels.rebuilding import Costs, rebuild
from seqmatch_engine.staffing.parts import Part
from seqmatch_engine.tasks.beliefs import believed_owners
from seqmatch_engine.tasks.ejection import EjectionSearch
from seqmatch_engine.tasks.handovers import all_owners
from seqmatch_engine.tasks.kernels.holdings import holdings_of
from seqmatch_engine.tasks.tasks import NOBODY


@dataclass(frozen=True)
class Moves:
    """Their tuned numbers."""

    least_saving: float = 1e-9
    """The share by which calls must fall to count as cheaper."""
    call_preference: float = 10.0
    """In belief propagation a call of the mean cost weighs exp(−this)."""
    leave_preference: float = 8.0
    """Leaving a task of the median worth undone weighs exp(−this)."""
    most_preference: float = 30.0
    rebuilds_a_task: int = 30
    """For each unit of effort."""
    rebuilds_at_once: int = 2000
    first_temperature: float = 0.1
    """In typical costs."""
    last_temperature: float = 0.002


MOVES = Moves()


@dataclass(frozen=True)
class Attempt:
    """What every move is given."""

    part: Part
    owner: Longs
    rng: np.random.Generator
    effort: int
    finished: Callable[[], bool]


def cover_all(attempt: Attempt) -> Longs:
    """Owners for all tasks, whatever they cost."""
    part = attempt.part
    found = all_owners(part.tasks, part.shifts, attempt.owner, attempt.rng, attempt.effort, attempt.finished)
    return attempt.owner if found is None else found


def cover_most(attempt: Attempt) -> Longs:
    """Owners for as much worth as belief propagation can fit in, whatever they cost."""
    part = attempt.part
    preference = np.minimum(MOVES.leave_preference * part.worth / np.median(part.worth), MOVES.most_preference)
    owner = believed_owners(
        part.tasks, part.shifts, attempt.rng, attempt.effort, attempt.finished, leave=np.exp(-preference)
    )
    return _rebuilt(attempt, Goal.of_shortage(part), owner, first_temperature=MOVES.last_temperature)


def call_fewer(attempt: Attempt, least_calls: float) -> Longs:
    """The same tasks with cheaper calls, again and again, by ejection chains."""
    done = np.flatnonzero(attempt.owner != NOBODY)
    part = attempt.part.with_tasks(done)
    best = attempt.owner.copy()
    search = EjectionSearch(part.tasks, part.call, best[done], attempt.rng, attempt.effort)
    while (budget := (1 - MOVES.least_saving) * search.spent) > least_calls:
        if (owner := search.complete(attempt.finished, budget)) is None:
            break
        best[done] = owner
    return best


def call_the_peak(attempt: Attempt) -> Longs:
    """The same tasks with as many shifts as tasks run at the peak, by belief propagation.

    Each of those shifts must be busy at every peak. Asking for just that needs no count of the shifts.
    """
    done = np.flatnonzero(attempt.owner != NOBODY)
    part = attempt.part.with_tasks(done)
    believed = believed_owners(
        part.tasks,
        part.shifts,
        attempt.rng,
        attempt.effort,
        attempt.finished,
        busy_periods=part.load == part.load.max(),
        call_weight=np.exp(-np.minimum(MOVES.call_preference * part.call / part.call.mean(), MOVES.most_preference)),
    )

    # Ejection chains place what is left, within the calls of the busiest shifts.
    held = np.bincount(believed[believed != NOBODY], minlength=part.shifts)
    budget = (1 + MOVES.least_saving) * part.call[np.argsort(-held, kind="stable")[: part.load.max()]].sum()
    owner = EjectionSearch(part.tasks, part.call, believed, attempt.rng, effort=1).complete(attempt.finished, budget)
    best = attempt.owner.copy()
    if owner is not None:
        best[done] = owner
    return best


def rebuild_for(attempt: Attempt, goal: Goal) -> Longs:
    """Ruin and recreate. It alone weighs the extra costs, and which tasks to leave undone, against the calls."""
    return _rebuilt(attempt, goal, attempt.owner, MOVES.first_temperature)


def _rebuilt(attempt: Attempt, goal: Goal, owner: Longs, first_temperature: float) -> Longs:
    part = attempt.part
    holdings = holdings_of(owner, part.shifts)
    paid = part.extras(owner) * goal.extra.any()
    costs = Costs(call=goal.call, extra=goal.extra, leave=goal.leave)
    longest = int((part.tasks.end - part.tasks.start).max())

    kinds = [cost[cost > 0] for cost in (goal.extra, goal.call, goal.leave) if (cost > 0).any()]
    typical = float(np.median(kinds[0])) if kinds else 1.0
    batches = -(-attempt.effort * MOVES.rebuilds_a_task * len(owner) // MOVES.rebuilds_at_once)
    for temperatures in np.geomspace(
        first_temperature, MOVES.last_temperature, batches * MOVES.rebuilds_at_once
    ).reshape(batches, -1):
        if attempt.finished():
            break
        rebuild(part.tasks, costs, holdings, paid, longest, typical * temperatures, int(attempt.rng.integers(2**31)))
    return holdings.owner
