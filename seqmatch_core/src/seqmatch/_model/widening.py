"""The same problem with more boundaries, or with more names."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._errors import InputError
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Floats, Ints, Spans
from seqmatch._model.timeline import Timeline


def widened(
    instance: AnyInstance,
    times: ArrayLike,
    *,
    workers: Iterable[str] = (),
    jobs: Iterable[str] = (),
    now: float | None = None,
    weight: float | None = None,
) -> AnyInstance:
    """Add boundaries at `times`, and names that have no skills and no demand.

    `weight` is that of the new boundaries. By default they weigh what a change between two events does.
    """
    old = instance.timeline
    if old.kind == "graph":
        outside = np.setdiff1d(times, old.times)
        if outside.size:
            raise InputError(f"The plan names the position {outside[0]:g}, but the graphs run from 0 to {old.periods}.")

    new = old._with_times(times)
    all_workers = list(dict.fromkeys([*instance.workers, *workers]))
    all_jobs = list(dict.fromkeys([*instance.jobs, *jobs]))
    more_workers = len(all_workers) - len(instance.workers)
    more_jobs = len(all_jobs) - len(instance.jobs)
    if new.periods == old.periods and not more_workers and not more_jobs:
        return instance

    new_boundary = np.searchsorted(new.times, old.times)
    # Outside the old timeline this is -1 or `periods`. Both pick the row that is padded on below.
    old_period = np.searchsorted(old.times, new.times[:-1], side="right") - 1
    return instance._replace(
        workers=all_workers,
        jobs=all_jobs,
        timeline=new,
        headcount=np.pad(instance.headcount, [(0, 1), (0, more_jobs)])[old_period],
        spans=None if instance.is_roster else _renumbered(instance.skill_spans, new_boundary),
        present=np.pad(instance.present, [(0, 1), (0, more_workers)])[old_period],
        pins=_renumbered(instance.pins, new_boundary),
        worker_costs=np.append(instance.worker_costs, np.ones(more_workers)),
        job_costs=np.append(instance.job_costs, np.ones(more_jobs)),
        weights=_weights(instance, new, now, weight),
        minimum=np.append(instance.minimum, -1)[old_period],
    )


def _renumbered(rows: Ints, new_boundary: Ints) -> Ints:
    spans = Spans.of(rows)
    return spans._replace(start=new_boundary[spans.start], end=new_boundary[spans.end]).rows()


def _weights(instance: BaseInstance, new: Timeline, now: float | None, weight: float | None) -> Floats:
    """A change between two events weighs as much as the dearer of the two, and at least 1.

    Moving it to one of them then never costs more. So a bound on the plans that change only at events holds for all.
    """
    old = instance.timeline
    if weight is None:
        at_event = np.r_[1.0, instance.weights, 1.0]
        inside_period = np.maximum(1.0, np.maximum(at_event[:-1], at_event[1:]))
        old_period = np.searchsorted(old.times, new.times, side="right") - 1
        weights = inside_period[old_period.clip(0, old.periods - 1)]
    else:
        weights = np.full(new.periods + 1, weight, float)

    first, *inner, last = np.searchsorted(new.times, old.times).tolist()
    weights[inner] = instance.weights
    # The two ends of the plan stay free, unless history leads into it.
    history_leads_in = now is not None and now >= old.times[0]
    weights[:first] = 0
    weights[first] = 1 if history_leads_in else 0
    weights[last:] = 0
    return weights[1:-1]
