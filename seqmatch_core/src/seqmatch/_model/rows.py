"""Plans as rows of names and times, and how they are laid onto an instance's periods."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.instance import AnyInstance
from seqmatch._model.intervals import Ints


class PlanRow(NamedTuple):
    """A row of a plan file, not yet checked. The times are in the units of `Timeline.times`."""

    worker: str
    job: str
    start: float
    end: float
    where: str = ""
    """The file and row as the user sees them."""


@dataclass(frozen=True)
class Laid(Generic[AnyInstance]):
    """Rows laid onto an instance that was widened to hold all their names and times."""

    instance: AnyInstance
    plan: Ints
    source: Ints
    """Periods × workers: the row behind each cell of the plan, or -1."""
    clashes: list[tuple[int, int, int, int]]
    """A row, the earlier row whose worker it books again, and the periods in which it does."""


def lay(instance: AnyInstance, rows: Sequence[PlanRow], now: float | None = None) -> Laid[AnyInstance]:
    """Turn rows into a plan. `now` becomes a boundary too."""
    for row in rows:
        if not row.start < row.end:
            raise InputError(f"{row.where or row}: the row must end after it starts.")
    times = [time for row in rows for time in (row.start, row.end)] + ([] if now is None else [now])
    instance = _widened(instance, times, (row.worker for row in rows), (row.job for row in rows), now)
    worker_at = {name: i for i, name in enumerate(instance.workers)}
    job_at = {name: i for i, name in enumerate(instance.jobs)}
    source = np.full((instance.periods, len(worker_at)), -1, np.int32)
    ends = np.searchsorted(instance.timeline.times, times[: 2 * len(rows)]).reshape(-1, 2).tolist()
    clashes = []
    for index, (row, (start, end)) in enumerate(zip(rows, ends, strict=True)):
        cells = source[start:end, worker_at[row.worker]]
        for other in np.unique(cells[cells >= 0]).tolist():
            clashes.append((index, other, max(start, ends[other][0]), min(end, ends[other][1])))
        cells[cells < 0] = index
    places = np.array([job_at[row.job] for row in rows] + [instance.idle], np.int32)
    return Laid(instance, places[source], source, clashes)


def _widened(
    instance: AnyInstance, times: Sequence[float], workers: Iterable[str], jobs: Iterable[str], now: float | None
) -> AnyInstance:
    """The same problem with more boundaries, and with more names that have no skills and no demand."""
    old = instance.timeline
    if old.kind == "graph" and (outside := np.setdiff1d(times, old.times)).size:
        raise InputError(f"The plan names the position {outside[0]:g}, but the graphs run from 0 to {old.periods}.")
    new = old._with_times(times)
    all_workers, all_jobs = dict.fromkeys([*instance.workers, *workers]), dict.fromkeys([*instance.jobs, *jobs])
    more_workers, more_jobs = len(all_workers) - len(instance.workers), len(all_jobs) - len(instance.jobs)
    if new.periods == old.periods and not more_workers and not more_jobs:
        return instance
    moved = np.searchsorted(new.times, old.times)
    was = np.searchsorted(old.times, new.times[:-1], side="right") - 1  # outside, -1 or `periods`: the padded row
    weights = np.ones(new.periods + 1)
    weights[moved[-1] :] = 0  # the two ends of the plan stay free, unless history leads into it
    weights[: moved[0] + (now is None or now < old.times[0])] = 0
    weights[moved[1:-1]] = instance.weights
    wider = type(instance)(
        list(all_workers),
        list(all_jobs),
        new,
        np.pad(instance.headcount, [(0, 1), (0, more_jobs)])[was],
        spans=None if instance.is_roster else np.column_stack([instance.spans[:, :2], moved[instance.spans[:, 2:]]]),
        skills=instance.skills,
        skill_costs=instance.skill_costs,
        present=np.pad(instance.present, [(0, 1), (0, more_workers)])[was],
        pins=np.column_stack([instance.pins[:, :2], moved[instance.pins[:, 2:]]]),
        worker_costs=np.append(instance.worker_costs, np.ones(more_workers)),
        job_costs=np.append(instance.job_costs, np.ones(more_jobs)),
        weights=weights[1:-1],
        minimum=np.append(instance.minimum, -1)[was],
        notes=instance.notes,
        warnings=instance.warnings,
    )
    if instance._nodes:
        worker_nodes, job_nodes = instance._nodes
        wider._nodes = [*worker_nodes, *wider.workers[len(worker_nodes) :]], [*job_nodes, *wider.jobs[len(job_nodes) :]]
    return wider


@dataclass(frozen=True)
class Revision:
    """A published plan that is to be revised."""

    published: Ints
    now: int
    """The first period that is not history."""
    deviation_cost: float

    @classmethod
    def of(cls, laid: Laid[AnyInstance], now: float | None, deviation_cost: float) -> "Revision":
        first = 0 if now is None else int(np.searchsorted(laid.instance.timeline.times, now))
        return cls(laid.plan, first, deviation_cost)
