"""Hall's condition: the jobs that need more people than can do any of them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seqmatch._errors import listed
from seqmatch._form.pins import FREE
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.solution import Measured
from seqmatch._model.timeline import Time


class Shortage(NamedTuple):
    """From `start` to `end` these jobs need `needed` people, and only these workers can do any of them."""

    start: Time
    end: Time
    jobs: list[str]
    workers: list[str]
    needed: int
    short: int
    reason: str
    """The same in plain words."""


class _Group(NamedTuple):
    jobs: tuple[int, ...]
    workers: tuple[int, ...]
    needed: int


def analyse(most: Measured, fixed: Ints) -> tuple[list[Shortage], Bools, Bools]:
    """The shortages; the jobs that some maximum matching leaves short; and the workers that one leaves idle.

    The grids are by period, and the second is filled only for periods with a shortage.
    """
    instance = most.instance
    wanting, spare = np.zeros(instance.headcount.shape, bool), np.zeros(instance.present.shape, bool)
    worker, job, start, end = instance.spans.T.copy()
    stretches: list[tuple[_Group, list[int], set[int]]] = []
    latest: dict[_Group, int] = {}
    for t in np.flatnonzero(most.lacking.any(axis=1)).tolist():
        now = np.flatnonzero((start <= t) & (t < end))
        held, is_free = most.plan[t], fixed[t, worker[now]] == FREE
        w, j = worker[now[is_free]], job[now[is_free]]
        wanting[t] = _reached(j, held[w], np.append(most.lacking[t] > 0, False))[:-1]
        spare[t] = _reached(held[w], j, np.arange(instance.idle + 1) == instance.idle)[held]
        spare[t] &= instance.present[t] & (fixed[t] == FREE)
        for group in _groups(instance, t, held, wanting[t], w, j):
            if group not in latest or stretches[latest[group]][1][1] != t:
                latest[group] = len(stretches)
                stretches.append((group, [t, t], set()))
            _, ends, pinned = stretches[latest[group]]
            ends[1] = t + 1
            pinned |= set(worker[now[~is_free]][np.isin(job[now[~is_free]], group.jobs)].tolist()) - {*group.workers}
    return [_shortage(instance, group, a, b, pinned) for group, (a, b), pinned in stretches], wanting, spare


def _reached(tails: Ints, heads: Ints, sources: Bools) -> Bools:
    reached = sources.copy()
    while (new := heads[reached[tails] & ~reached[heads]]).size:
        reached[new] = True
    return reached


def _groups(instance: BaseInstance, t: int, held: Ints, wanting: Bools, worker: Ints, job: Ints) -> Iterator[_Group]:
    """The connected groups of wanting jobs. All who can do one hold one, so a worker joins it to the job they hold."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    inside, size = wanting[job], instance.idle + 1
    links = csr_array(
        (np.ones(inside.sum(), bool), (job[inside], held[worker[inside]].astype(job.dtype))), shape=(size, size)
    )
    part = connected_components(links, directed=False)[1]
    for own in dict.fromkeys(part[:-1][wanting].tolist()):
        jobs, workers = np.flatnonzero(part == own), np.flatnonzero(part[held] == own)
        yield _Group(tuple(jobs.tolist()), tuple(workers.tolist()), int(instance.headcount[t, jobs].sum()))


def _shortage(instance: BaseInstance, group: _Group, start: int, end: int, pinned: set[int]) -> Shortage:
    jobs, workers = [instance.jobs[j] for j in group.jobs], [instance.workers[w] for w in group.workers]
    one, at = len(jobs) == 1, instance.timeline.boundary
    need = f"{listed(jobs)} {'needs' if one else 'need'} {group.needed} {'person' if group.needed == 1 else 'people'}"
    who = f"only {listed(workers)}" + f" ({len(workers)})" * (len(workers) > 3) if workers else "nobody there"
    reason = f"{need} {instance.timeline.stretch(start, end)}, and {who} can do {'it' if one else 'any of them'}"
    if pinned:
        reason += f", but for {listed(instance.workers[w] for w in sorted(pinned))}, pinned elsewhere"
    return Shortage(at(start), at(end), jobs, workers, group.needed, group.needed - len(workers), reason + ".")
