"""Which periods of a worker share one graph: a shift, with those joined to it by a rest, pause, way or window."""

from typing import NamedTuple

import numpy as np

from seqmatch._model.day.breaks import Windows
from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.intervals import Intervals, Ints, Spans, packed, unite


class Duties(NamedTuple):
    periods: Intervals
    """By worker and time. They may begin in history, but end after it."""
    of_window: Ints
    """By window of a break: its duty, or -1 if no work lies near it."""


def duties_of(book: RuleBook, windows: Windows, spans: Spans, now: int, to_the_end: bool) -> Duties:
    """With `to_the_end`, a worker has one duty for all the periods that are not history."""
    time = book.ticks.boundaries
    periods = len(time) - 1
    workers = len(book.call_costs)
    on_jobs = spans.take(spans.place < len(book.by_job))

    # History may lie outside every shift. Where it runs up to now, the next period pays for leaving it.
    history = on_jobs.take(on_jobs.start < now).by_worker()
    history = history._replace(end=np.minimum(history.end + (history.end == now), periods))
    active = Intervals.joined(book.shifts, history)
    if to_the_end and now < periods:
        active = Intervals.joined(
            active, Intervals(np.arange(workers), np.full(workers, now), np.full(workers, periods))
        )

    lasting = np.maximum(book.limits.rest, book.travel.length.max(axis=1)[book.travel.location])
    for run in book.runs:
        lasting = np.maximum(lasting, run.pause * run.jobs)
    memory = np.zeros(workers, np.int64)
    np.maximum.at(memory, on_jobs.worker, lasting[on_jobs.place])
    remembered = active._replace(end=np.searchsorted(time, time[active.end] + memory[active.key]))

    opens = (np.searchsorted(time, windows.earliest, side="right") - 1).clip(0)
    open_periods = Intervals(windows.worker, opens, np.maximum(np.searchsorted(time, windows.latest), opens + 1))
    clusters = unite(Intervals.joined(remembered, open_periods))

    start = np.full(len(clusters.key), periods)
    end = np.zeros(len(clusters.key), np.int64)
    cluster = containing(clusters, active.key, active.start)
    np.minimum.at(start, cluster, active.start)
    np.maximum.at(end, cluster, active.end)

    lies_ahead = end > now
    duty_of_cluster = np.where(lies_ahead, np.cumsum(lies_ahead) - 1, -1)
    return Duties(
        periods=Intervals(clusters.key, start, end).take(lies_ahead),
        of_window=duty_of_cluster[containing(clusters, open_periods.key, open_periods.start)],
    )


def containing(disjoint: Intervals, key: Ints, period: Ints) -> Ints:
    """For each key and period: the index of the interval that holds it. There must be one."""
    return np.searchsorted(packed(disjoint.key, disjoint.start), packed(key, period), side="right") - 1
