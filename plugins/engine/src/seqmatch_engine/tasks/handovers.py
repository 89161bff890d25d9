"""The search for a plan in which no task changes hands."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Longs, Plan
from seqmatch_engine.tasks.kernels.beliefs import propagate
from seqmatch_engine.tasks.kernels.ejection import eject
from seqmatch_engine.tasks.tasks import NOBODY, Tasks, offers_of, owners_in, plan_of


@dataclass(frozen=True)
class Beliefs:
    """The tuned numbers of belief propagation."""

    levels: int = 20
    """For each unit of effort."""
    passes: int = 10
    """In each level."""
    first_strength: float = 0.08
    last_strength: float = 8.0
    noise: float = 0.02
    first_odds: float = 0.01
    sure: float = 0.51
    """A worker's beliefs above a half cannot overlap."""


@dataclass(frozen=True)
class Ejections:
    """The tuned numbers of the ejection chains."""

    calls: int = 5
    """For each unit of effort."""
    steps: int = 2000
    """In each call."""
    periods_a_penalty: int = 10
    """A long task is hard to place, so its penalty starts at its length over this."""


BELIEFS = Beliefs()
EJECTIONS = Ejections()
Finished = Callable[[], bool]


def plan_without_handovers(
    form: CompiledForm, tasks: Tasks, rng: np.random.Generator, effort: int, finished: Finished
) -> Plan | None:
    """Mend the first plan by ejection chains. They fail on sparse skills and full days: then start from beliefs."""
    owner = owners_in(tasks, form.first_plan)
    if not _complete(tasks, form.workers, owner, rng, effort, finished):
        owner = _believed_owners(tasks, form.workers, rng, effort, finished)
        if not _complete(tasks, form.workers, owner, rng, effort, finished):
            return None
    return plan_of(form, tasks, owner)


def rehearse() -> None:
    """Call each kernel once, for `loading.load`."""
    zero = np.zeros(1, np.int64)
    toy = Tasks(job=zero, start=zero, end=zero + 1, first=np.arange(2), able=zero)
    rng = np.random.default_rng(0)
    owner = _believed_owners(toy, workers=1, rng=rng, effort=1, finished=lambda: False)
    _complete(toy, workers=1, owner=owner, rng=rng, effort=1, finished=lambda: False)


def _complete(
    tasks: Tasks, workers: int, owner: Longs, rng: np.random.Generator, effort: int, finished: Finished
) -> bool:
    """Change `owner` until every task has one. Returns whether that succeeded."""
    penalty = (tasks.end - tasks.start) / EJECTIONS.periods_a_penalty
    for _ in range(EJECTIONS.calls * effort):
        if finished():
            break
        seed = int(rng.integers(2**31))
        if eject(tasks, workers, owner, penalty, EJECTIONS.steps, seed) == 0:
            return True
    return False


def _believed_owners(tasks: Tasks, workers: int, rng: np.random.Generator, effort: int, finished: Finished) -> Longs:
    """The owners that belief propagation settles on."""
    offers = offers_of(tasks, workers)
    noise = rng.lognormal(0, BELIEFS.noise, len(offers.task))
    odds = np.full(len(offers.task), BELIEFS.first_odds)
    belief = np.zeros(len(offers.task))
    for strength in np.geomspace(BELIEFS.first_strength, BELIEFS.last_strength, BELIEFS.levels * effort).tolist():
        if finished():
            break
        propagate(offers, len(tasks.job), noise, odds, belief, BELIEFS.passes, strength)

    sure = np.flatnonzero(belief > BELIEFS.sure)
    owner = np.full(len(tasks.job), NOBODY)
    owner[offers.task[sure]] = np.searchsorted(offers.first, sure, side="right") - 1
    return owner
