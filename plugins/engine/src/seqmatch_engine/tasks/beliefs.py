"""Owners for whole tasks by belief propagation with reinforcement. It is the method for full days and sparse skills."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Bools, Doubles, Longs
from seqmatch_engine.tasks.kernels.beliefs import Factors, propagate
from seqmatch_engine.tasks.tasks import NOBODY, Offers, Tasks, offers_of


@dataclass(frozen=True)
class Beliefs:
    """The tuned numbers of a run. After each level an offer is favoured by (belief + floor) to a growing power."""

    levels: int = 60
    """For each unit of effort."""
    passes: int = 3
    """In each level."""
    last_power: float = 1.6
    floor: float = 0.02
    """Keeps an offer that is out of favour from being lost for good."""
    noise: float = 0.02
    sure: float = 0.51
    """A worker's beliefs above a half cannot overlap."""


BELIEFS = Beliefs()


def believed_owners(
    tasks: Tasks,
    workers: int,
    rng: np.random.Generator,
    effort: int,
    finished: Callable[[], bool],
    *,
    leave: Doubles | None = None,
    busy_periods: Bools | None = None,
    call_weight: Doubles | None = None,
) -> Longs:
    """The most complete set of owners that the beliefs pass through.

    `leave` is, by task, the weight of leaving it undone. A worker who does anything must hold a task in each of the
    `busy_periods`, and weighs `call_weight`.
    """
    offers = offers_of(tasks, workers)
    worker = np.repeat(np.arange(workers), np.diff(offers.first))
    factors = _factors(tasks, offers, worker, busy_periods)
    if leave is not None:
        factors = factors._replace(leave=leave)
    if call_weight is not None:
        factors = factors._replace(close=factors.close * call_weight)
    take = factors.take * rng.lognormal(0, BELIEFS.noise, len(worker))

    odds = np.full(len(worker), len(tasks.job) / len(worker))
    belief = np.zeros(len(worker))
    best = np.full(len(tasks.job), NOBODY)
    for power in np.linspace(0, BELIEFS.last_power, BELIEFS.levels * effort).tolist():
        if finished() or (best != NOBODY).all():
            break
        favour = ((belief + BELIEFS.floor).astype(np.float32) / (1 + BELIEFS.floor)) ** power
        propagate(offers, factors._replace(take=take * favour), odds, belief, BELIEFS.passes)

        sure = np.flatnonzero(belief > BELIEFS.sure)
        owner = np.full(len(tasks.job), NOBODY)
        owner[offers.task[sure]] = worker[sure]
        if (owner != NOBODY).sum() >= (best != NOBODY).sum():
            best = owner
    return best


def _factors(tasks: Tasks, offers: Offers, worker: Longs, busy_periods: Bools | None) -> Factors:
    """Each is 1, or 0 where it would leave the worker idle in a busy period."""
    horizon = tasks.end.max()
    busy_before = np.r_[0, np.cumsum(np.zeros(horizon, bool) if busy_periods is None else busy_periods)]
    end = tasks.end[offers.task]

    def may_idle(owner: Longs, done: Longs, until: Longs) -> Doubles:
        """From the end of each owner's first `done` offers."""
        since = np.where(done > 0, end[offers.first[owner] + done - 1], 0)
        return (busy_before[since] == busy_before[until]).astype(float)

    counts = np.diff(offers.first)
    return Factors(
        take=may_idle(worker, offers.before, tasks.start[offers.task]),
        skip=may_idle(worker, np.arange(len(worker)) - offers.first[worker], end),
        close=may_idle(np.arange(len(counts)), counts, np.full(len(counts), horizon)),
        leave=np.zeros(len(tasks.job)),
    )
