"""Lower bounds that need only the spans."""

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompiledForm, Timeline, compile_instance
from seqmatch_engine.chains import Plan
from seqmatch_engine.spans import depth, job_spans


def counting_bound(form: CompiledForm, most_kept: Plan | None = None) -> float:
    """Across each boundary, whoever must be in a place and cannot stay there pays for leaving, or for entering.

    That is counted for each place, and for all jobs together. `most_kept` limits the stays in jobs at each boundary.
    """
    if form.periods < 2 or not form.workers:
        return form.constant
    spans = job_spans(form)
    _, job, start, end = spans.T
    room = form.capacity.copy()
    np.minimum(room[:, :-1], depth(job, start, end, form.periods, form.idle), out=room[:, :-1])
    stays = np.minimum(room[:-1], room[1:])
    np.minimum(stays[:, :-1], depth(job, start, end - 1, form.periods - 1, form.idle), out=stays[:, :-1])
    kept = stays[:, :-1].sum(axis=1) if most_kept is None else most_kept
    least = room - (room.sum(axis=1, keepdims=True) - form.workers).astype(np.int32)  # if all other places are full
    working, cheapest = (
        form.workers - form.capacity[:, -1],
        form.place_costs[:-1].min(initial=np.inf if form.idle else 0),
    )
    total = np.zeros(form.periods - 1)
    for side in (slice(None, -1), slice(1, None)):
        period, place = np.nonzero(least[side] > stays)
        must = least[side][period, place] - stays[period, place]
        total += np.bincount(period, must * form.place_costs[place], len(total))
        total += cheapest * np.maximum(
            working[side] - kept - np.bincount(period, must * (place != form.idle), len(total)), 0
        )
    return form.constant + float(form.worker_costs.min() * (form.weights @ total))


def matching_bound(form: CompiledForm) -> float:
    """The same, knowing that the stays at a boundary are a matching of the edges that its two periods share."""
    spans = job_spans(form) - [0, 0, 0, 1]
    if form.periods < 2:
        return form.constant
    shared = Instance(
        list(map(str, range(form.workers))),
        list(map(str, range(form.idle))),
        Timeline("number", np.arange(float(form.periods))),
        np.minimum(form.capacity[:-1, :-1], form.capacity[1:, :-1]),
        spans=spans[spans[:, 2] < spans[:, 3]],
    )
    return counting_bound(form, form.workers - compile_instance(shared).capacity[:, -1])
