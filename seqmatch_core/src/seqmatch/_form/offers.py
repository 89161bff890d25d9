"""The spans that are on offer once pins and history are fixed, and what holding them costs."""

from typing import NamedTuple

import numpy as np

from seqmatch._form.pins import FREE
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Floats, Intervals, Ints, ordering, overlaps, pair_key, runs, true_runs
from seqmatch._model.rows import Revision


class Offers(NamedTuple):
    spans: Intervals
    rates: Floats


class _Pieces(NamedTuple):
    """Spans, cut where their worker's column of a grid changes."""

    spans: Intervals
    source: Ints
    """The span that each is a piece of."""
    value: np.ndarray
    """The grid's value all through each."""


def offers_of(instance: BaseInstance, fixed: Ints, revision: Revision | None) -> Offers:
    """The instance's spans and idleness where a worker is free, and the fixed place elsewhere."""
    places = instance._places
    idle = true_runs(fixed == FREE)
    held, place = runs(fixed)
    on_jobs = free_spans(instance, fixed)
    if revision is not None and instance.rules:
        on_jobs = _without_missed_tasks(instance, on_jobs, fixed, revision.now)
    spans = Intervals.joined(
        on_jobs,
        idle._replace(key=idle.key * places + instance.idle),
        held._replace(key=pair_key(held.key, place, places)).take(place != FREE),
    )
    spans = spans.take(ordering(spans))
    rates = skill_rates(instance, spans)
    if revision is None:
        return Offers(spans, rates)

    edited = False if revision.edited is None else revision.edited
    pieces = _split(instance, spans, 2 * revision.published.astype(np.int64) + edited)
    published, is_edited = np.divmod(pieces.value, 2)
    differs = published != pieces.spans.key % places
    deviation_costs = revision.deviation_cost + revision.edit_cost * is_edited
    return Offers(pieces.spans, rates[pieces.source] + deviation_costs * differs)


def free_spans(instance: BaseInstance, fixed: Ints) -> Intervals:
    """The parts of the instance's spans in which the worker's place is not fixed."""
    pieces = _split(instance, instance._keyed(instance.spans), fixed == FREE)
    return pieces.spans.take(pieces.value)


def skill_rates(instance: BaseInstance, spans: Intervals) -> Floats:
    if not instance.skill_costs.any():
        return np.zeros(len(spans.key))
    return np.append(instance.skill_costs, 0.0)[instance._skill_of(spans.key)]


def _without_missed_tasks(instance: BaseInstance, spans: Intervals, fixed: Ints, now: int) -> Intervals:
    """A whole task that has begun is open only to those who are on it, or are pinned to it.

    A solver could not tell so from the capacities, which in history show only what was held.
    """
    book = instance._book
    stretches = book.stretches
    running = stretches.take(book.limits.whole[stretches.key] & (stretches.start < now) & (now < stretches.end))
    runs_until = np.zeros(instance._places, spans.start.dtype)
    runs_until[running.key] = running.end

    held, place = runs(np.where(fixed == FREE, instance.idle, fixed))
    takes_part = (held.end >= now) & (held.start < runs_until[place])
    is_open = np.isin(spans.key, pair_key(held.key, place, instance._places)[takes_part])

    opens = np.where(is_open, 0, runs_until[spans.key % instance._places])
    later = spans._replace(start=np.maximum(spans.start, opens))
    return later.take(later.start < later.end)


def _split(instance: BaseInstance, spans: Intervals, grid: np.ndarray) -> _Pieces:
    alike, value = runs(grid)
    found = overlaps(spans._replace(key=spans.key // instance._places), alike)
    pieces = Intervals(spans.key[found.this], found.start, found.end)
    return _Pieces(spans=pieces, source=found.this, value=value[found.other])
