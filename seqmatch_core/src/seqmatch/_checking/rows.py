"""Is a plan valid, and what does it score? Every broken rule is reported in the user's own words and rows."""

from collections.abc import Iterator, Sequence

import numpy as np

from seqmatch._checking.verdict import Fault
from seqmatch._errors import did_you_mean, listed
from seqmatch._form.compiler import too_low
from seqmatch._form.pins import why_not
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Ints, loads, overlaps, true_runs
from seqmatch._model.rows import Laid, PlanRow


def row_faults(original: BaseInstance, laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Fault]:
    """The rows that, from period `now` on, have an unknown name or lie outside the spans."""
    instance = laid.instance
    worker_at = {name: i for i, name in enumerate(instance.workers)}
    job_at = {name: i for i, name in enumerate(instance.jobs)}
    pairs = np.array([(worker_at[row.worker], job_at[row.job]) for row in rows], int).reshape(-1, 2)
    ends = np.searchsorted(instance.timeline.times, [(row.start, row.end) for row in rows]).reshape(-1, 2)
    table = np.column_stack([pairs, np.maximum(ends, now)])
    index, _, first, last = overlaps(instance._keyed(table), instance._keyed(instance.spans))
    for i in np.flatnonzero(np.bincount(index, last - first, len(rows)) < table[:, 3] - table[:, 2]).tolist():
        row, (worker, job, start, end) = rows[i], table[i].tolist()
        if worker >= len(original.workers):
            hint = did_you_mean(row.worker, original.workers)
            yield Fault("name", row.where, f"There is no worker {row.worker!r}.{hint}")
        elif job >= len(original.jobs):
            yield Fault("name", row.where, f"There is no job {row.job!r}.{did_you_mean(row.job, original.jobs)}")
        else:
            holds = f"{row.worker} holds {row.job} {instance.timeline.stretch(start, end)}"
            yield Fault("span", row.where, f"{holds}, but {why_not(instance, worker, job, start, end)}.")


def _overlaps(laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Fault]:
    for this, other, start, end in laid.clashes:
        if end > now:
            when = laid.instance.timeline.stretch(max(start, now), end)
            message = f"{rows[this].worker} is booked twice {when}: for {rows[other].job} and for {rows[this].job}."
            yield Fault("overlap", _where(rows, np.array([other, this])), message)


def _overfilled(laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Fault]:
    instance = laid.instance
    over = (loads(laid.plan, instance.idle + 1)[:, :-1] > instance.headcount) & (instance.headcount > 0)
    over[:now] = False
    for job, start, end in zip(*true_runs(over), strict=True):
        holding = laid.plan[start:end] == job
        names = listed(instance.workers[w] for w in np.flatnonzero(holding.any(axis=0)))
        takes = f"{instance.jobs[job]} takes {instance.headcount[start:end, job].min()}"
        message = f"{takes} {instance.timeline.stretch(start, end)}, but has {names}."
        yield Fault("headcount", _where(rows, laid.source[start:end][holding]), message)


def _broken_pins(laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Fault]:
    instance = laid.instance
    for worker, job, first, last in instance.pins.tolist():
        since = max(first, now)
        for _, start, end in zip(*true_runs(laid.plan[since:last, worker, None] != job), strict=True):
            when = instance.timeline.stretch(since + start, since + end)
            message = f"{instance.workers[worker]} is pinned to {instance.jobs[job]} {when}, but does not hold it."
            yield Fault("pin", _where(rows, laid.source[since + start : since + end, worker]), message)


def _undercovered(laid: Laid[AnyInstance], required: Ints, possible: Ints, now: int) -> Iterator[Fault]:
    instance = laid.instance
    load = np.minimum(loads(laid.plan, instance.idle + 1)[:, :-1], instance.headcount)
    sizes = load.sum(axis=1)
    for start, end in too_low(sizes, required, now):
        better = (loads(possible[start:end], instance.idle + 1)[:, :-1] > load[start:end]).any(axis=0)
        jobs = listed(instance.jobs[j] for j in np.flatnonzero(better))
        yield Fault(
            "cover",
            "",
            f"Cover is {sizes[start]} {instance.timeline.stretch(start, end)}, but {required[start]} is possible "
            f"and required. More could work on {jobs}.",
        )


def _where(rows: Sequence[PlanRow], sources: Ints) -> str:
    return "; ".join(filter(None, (rows[i].where for i in np.unique(sources[sources >= 0])[:8])))
