"""Lower bounds on the cost of the changes that no plan avoids."""

from dataclasses import replace

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompiledForm, Timeline, compile_instance
from seqmatch_engine.arrays import Integers
from seqmatch_engine.sweep.spans import Spans, depth, job_spans


def counting_bound(form: CompiledForm, most_kept: Integers | None = None) -> float:
    """Across each boundary, whoever must be in a place and cannot stay there pays for leaving, or for entering.

    That is counted for each place, and for all jobs together. `most_kept` limits the stays in jobs at each boundary.
    """
    if form.periods < 2 or not form.workers:
        return form.constant
    spans = job_spans(form)
    boundaries = form.periods - 1

    # The most workers that a place can hold in a period, and keep across a boundary. The last place is idleness.
    room = form.capacity.copy()
    np.minimum(room[:, :-1], depth(spans, form.periods, form.idle), out=room[:, :-1])
    stays = np.minimum(room[:-1], room[1:])
    np.minimum(stays[:, :-1], depth(_across_boundaries(spans), boundaries, form.idle), out=stays[:, :-1])
    kept = stays[:, :-1].sum(axis=1) if most_kept is None else most_kept

    # The fewest that it holds: those who are left when all other places are full.
    spare_room = room.sum(axis=1, keepdims=True) - form.workers
    least = room - spare_room.astype(np.int32)
    working = form.workers - form.capacity[:, form.idle]
    cheapest_job = form.place_costs[:-1].min() if form.idle else 0.0

    total = np.zeros(boundaries)
    for side in (slice(None, -1), slice(1, None)):  # those who leave, then those who enter
        boundary, place = np.nonzero(least[side] > stays)
        forced = least[side][boundary, place] - stays[boundary, place]
        total += np.bincount(boundary, forced * form.place_costs[place], boundaries)

        counted = np.bincount(boundary, forced * (place != form.idle), boundaries)
        total += cheapest_job * np.maximum(working[side] - kept - counted, 0)
    return form.constant + float(form.worker_costs.min() * (form.weights @ total))


def matching_bound(form: CompiledForm) -> float:
    """The same, knowing that the stays at a boundary are a matching of the edges that its two periods share."""
    if form.periods < 2:
        return form.constant
    shared = Instance(
        [str(worker) for worker in range(form.workers)],
        [str(job) for job in range(form.idle)],
        Timeline("number", np.arange(float(form.periods))),
        np.minimum(form.capacity[:-1, :-1], form.capacity[1:, :-1]),
        spans=_across_boundaries(job_spans(form)).rows(),
    )
    unmatched = compile_instance(shared).capacity[:, form.idle]
    return counting_bound(form, most_kept=form.workers - unmatched)


def _across_boundaries(spans: Spans) -> Spans:
    """The spans counted in boundaries, not periods: a worker can stay across each one that lies inside a span."""
    shortened = replace(spans, end=spans.end - 1)
    return shortened.only(shortened.start < shortened.end)
