"""Hall's condition: the jobs that need more people than can do any of them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from seqmatch._errors import listed
from seqmatch._form.pins import FREE
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints, Spans
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.spoken import say_people
from seqmatch._model.timeline import Time

_COUNTED_AT_A_GLANCE = 3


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


@dataclass(frozen=True, kw_only=True)
class Bottlenecks:
    """What the maximum matchings of the periods ahead have in common."""

    short: float
    shortages: list[Shortage]
    wanting: Bools
    """Periods × jobs: some maximum matching leaves the job short."""
    free: Bools
    """Periods × workers: some maximum matching leaves the worker idle. Filled only for periods with a shortage."""


class _Edges(NamedTuple):
    """Of one period."""

    worker: Ints
    job: Ints


class _Group(NamedTuple):
    jobs: tuple[int, ...]
    workers: tuple[int, ...]
    needed: int


@dataclass(kw_only=True)
class _Stretch:
    """Periods on end in which one group is short."""

    group: _Group
    start: int
    end: int
    pinned: set[int] = field(default_factory=set)
    """Those who could help, but for a pin."""


def analyse(most: Measured, fixed: Ints, first: int) -> Bottlenecks:
    """`most` has a maximum matching in each period from `first` on, given the `fixed` places."""
    instance = most.instance
    spans = Spans.of(np.asfortranarray(instance.spans))
    wanting = np.zeros(instance.headcount.shape, bool)
    free = np.zeros(instance.present.shape, bool)
    missing = most.lacking.sum(axis=1)
    missing[:first] = 0

    stretches: list[_Stretch] = []
    latest: dict[_Group, _Stretch] = {}
    for t in np.flatnonzero(missing).tolist():
        alive = np.flatnonzero((spans.start <= t) & (t < spans.end))
        is_pinned = fixed[t, spans.worker[alive]] != FREE
        edges = _Edges(worker=spans.worker[alive[~is_pinned]], job=spans.place[alive[~is_pinned]])
        barred = _Edges(worker=spans.worker[alive[is_pinned]], job=spans.place[alive[is_pinned]])

        held = most.plan[t]
        wanting[t] = _wanting_jobs(edges, held, most.lacking[t])
        free[t] = _free_workers(edges, held, instance.idle) & instance.present[t] & (fixed[t] == FREE)

        for group in _groups(instance, t, held, wanting[t], edges):
            if group not in latest or latest[group].end != t:
                latest[group] = _Stretch(group=group, start=t, end=t)
                stretches.append(latest[group])
            latest[group].end = t + 1
            latest[group].pinned |= set(barred.worker[np.isin(barred.job, group.jobs)].tolist()) - set(group.workers)

    return Bottlenecks(
        short=tidy(instance.timeline.durations @ missing),
        shortages=[_shortage(instance, stretch) for stretch in stretches],
        wanting=wanting,
        free=free,
    )


def _wanting_jobs(edges: _Edges, held: Ints, lacking: Ints) -> Bools:
    """A shortage can pass from a job to the one that is held by somebody who could do it."""
    is_short = np.append(lacking > 0, False)
    return _reached(tails=edges.job, heads=held[edges.worker], sources=is_short)[:-1]


def _free_workers(edges: _Edges, held: Ints, idle: int) -> Bools:
    """Idleness can pass from a worker to those on a job that this worker could do."""
    is_idleness = np.arange(idle + 1) == idle
    return _reached(tails=held[edges.worker], heads=edges.job, sources=is_idleness)[held]


def _reached(tails: Ints, heads: Ints, sources: Bools) -> Bools:
    reached = sources.copy()
    while (new := heads[reached[tails] & ~reached[heads]]).size:
        reached[new] = True
    return reached


def _groups(instance: BaseInstance, t: int, held: Ints, wanting: Bools, edges: _Edges) -> Iterator[_Group]:
    """The connected groups of wanting jobs. All who can do one hold one, so a worker joins it to the job they hold."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    inside = wanting[edges.job]
    could_do = edges.job[inside]
    does = held[edges.worker[inside]].astype(could_do.dtype)
    places = instance.idle + 1
    links = csr_array((np.ones(len(does), bool), (could_do, does)), shape=(places, places))
    _, part_of = connected_components(links, directed=False)

    for part in dict.fromkeys(part_of[:-1][wanting].tolist()):
        jobs = np.flatnonzero(part_of == part)
        workers = np.flatnonzero(part_of[held] == part)
        needed = int(instance.headcount[t, jobs].sum())
        yield _Group(jobs=tuple(jobs.tolist()), workers=tuple(workers.tolist()), needed=needed)


def _shortage(instance: BaseInstance, stretch: _Stretch) -> Shortage:
    timeline = instance.timeline
    needed = stretch.group.needed
    jobs = [instance.jobs[job] for job in stretch.group.jobs]
    workers = [instance.workers[worker] for worker in stretch.group.workers]

    needs, them = ("needs", "it") if len(jobs) == 1 else ("need", "any of them")
    people = say_people(needed)
    who = f"only {listed(workers)}" if workers else "nobody there"
    if len(workers) > _COUNTED_AT_A_GLANCE:
        who += f" ({len(workers)})"

    reason = f"{listed(jobs)} {needs} {people} {timeline.stretch(stretch.start, stretch.end)}, and {who} can do {them}"
    if stretch.pinned:
        pinned = [instance.workers[worker] for worker in sorted(stretch.pinned)]
        reason += f", but for {listed(pinned)}, pinned elsewhere"

    return Shortage(
        start=timeline.boundary(stretch.start),
        end=timeline.boundary(stretch.end),
        jobs=jobs,
        workers=workers,
        needed=needed,
        short=needed - len(workers),
        reason=f"{reason}.",
    )
