"""The runs of a plan on a set of jobs, and the breaks that end runs on all work."""

from collections import defaultdict

import numpy as np

from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.day.sets import RunLimit
from seqmatch._model.intervals import Bools, Intervals, Ints, Spans


def runs_of(stints: Spans, limit: RunLimit, boundaries: Ints) -> Intervals:
    """By worker, then by time. `boundaries` are in ticks."""
    worker, start, end = stints.take(limit.jobs[stints.place]).by_worker()
    begins = np.ones(len(worker), bool)
    begins[1:] = (worker[1:] != worker[:-1]) | (boundaries[start[1:]] - boundaries[end[:-1]] >= limit.pause)
    return Intervals(worker[begins], start[begins], end[np.roll(begins, -1)])


def pauses_of(book: RuleBook, stints: Spans, present: Bools, breaks: Intervals) -> Intervals:
    """A break at the start of each gap without which a run on all work would be too long.

    A gap gets none if it holds an absence or one of `breaks`. Those and the result are by worker, and in ticks.
    """
    time = book.ticks.boundaries
    break_starts: dict[int, list[int]] = defaultdict(list)
    for worker, start in zip(breaks.key.tolist(), breaks.start.tolist(), strict=True):
        break_starts[worker].append(start)

    pauses = []
    on_all_work = [limit for limit in book.runs if limit.jobs.all()]
    for limit in sorted(on_all_work, key=lambda limit: limit.pause, reverse=True):
        last_worker = last_end = since = -1
        for worker, start, end in np.column_stack(runs_of(stints, limit, time)).tolist():
            has_rested = (
                worker != last_worker
                or not present[last_end:start, worker].all()
                or any(time[last_end] <= begins < time[start] for begins in break_starts[worker])
            )
            needs_a_break = not has_rested and time[end] - time[since] > limit.longest
            if needs_a_break:
                pauses.append((worker, time[last_end], time[last_end] + limit.pause))
                break_starts[worker].append(time[last_end])
            if has_rested or needs_a_break:
                since = start
            last_worker, last_end = worker, end
    return Intervals(*np.array(pauses, np.int64).reshape(-1, 3).T)
