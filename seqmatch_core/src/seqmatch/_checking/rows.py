"""The faults of a plan, each with the rows that cause it."""

from collections.abc import Iterator, Sequence

import numpy as np

from seqmatch._checking.reasons import pinned, why_not
from seqmatch._checking.rules import RuleCheck
from seqmatch._checking.verdict import NOBODY, Fault, Finding, Mark
from seqmatch._errors import did_you_mean, listed
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Ints, loads, overlaps, true_runs
from seqmatch._model.rows import NO_ROW, Laid, PlanRow

_SHOWN_ROWS = 8


def findings(original: BaseInstance, laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Finding]:
    """All that is wrong from period `now` on, but for too little cover. `original` is the instance before `lay`."""
    yield from _outside_the_spans(original, laid, rows, now)
    yield from _double_bookings(laid, rows, now)
    yield from _overfilled(laid, rows, now)
    yield from _broken_pins(laid, rows, now)
    if laid.instance.rules:
        for breach in RuleCheck(laid.instance, laid.plan[:now]).breaches(laid.plan):
            where = _where(rows, laid.source[breach.start : breach.end, breach.worker])
            mark = Mark(worker=breach.worker, job=breach.job, start=breach.start, end=breach.end)
            yield Finding(Fault(rule=breach.rule, where=where, message=breach.message), mark)


def row_faults(original: BaseInstance, laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Fault]:
    """The rows that, from period `now` on, have an unknown name or lie outside the spans."""
    return (finding.fault for finding in _outside_the_spans(original, laid, rows, now))


def too_little_cover(
    laid: Laid[AnyInstance], start: int, end: int, size: int, required: int, possible: Ints
) -> Finding:
    """`possible` is a plan that covers as much as is required."""
    instance = laid.instance
    better = loads(possible[start:end], instance._places) > loads(laid.plan[start:end], instance._places)
    jobs = listed(instance.jobs[job] for job in np.flatnonzero(better[:, :-1].any(axis=0)))
    message = (
        f"Cover is {size} {instance.timeline.stretch(start, end)}, but {required} is possible and required. "
        f"More could work on {jobs}."
    )
    return Finding(
        Fault(rule="cover", where="", message=message), Mark(worker=NOBODY, job=NOBODY, start=start, end=end)
    )


def _outside_the_spans(
    original: BaseInstance, laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int
) -> Iterator[Finding]:
    instance = laid.instance
    worker_at = {name: position for position, name in enumerate(instance.workers)}
    job_at = {name: position for position, name in enumerate(instance.jobs)}
    pairs = np.array([(worker_at[row.worker], job_at[row.job]) for row in rows], int).reshape(-1, 2)
    periods = np.searchsorted(instance.timeline.times, [(row.start, row.end) for row in rows]).reshape(-1, 2)
    table = np.column_stack([pairs, np.maximum(periods, now)])

    keyed = instance._keyed(table)
    in_spans = overlaps(keyed, instance._keyed(instance.spans)).shared_periods(len(rows))
    for index in np.flatnonzero(in_spans < keyed.end - keyed.start).tolist():
        row = rows[index]
        mark = Mark(*table[index].tolist())
        if mark.worker >= len(original.workers):
            rule = "name"
            message = f"There is no worker {row.worker!r}.{did_you_mean(row.worker, original.workers)}"
        elif mark.job >= len(original.jobs):
            rule = "name"
            message = f"There is no job {row.job!r}.{did_you_mean(row.job, original.jobs)}"
        else:
            rule = "span"
            when = instance.timeline.stretch(mark.start, mark.end)
            message = f"{row.worker} holds {row.job} {when}, but {why_not(instance, *mark)}."
        yield Finding(Fault(rule=rule, where=row.where, message=message), mark)


def _double_bookings(laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Finding]:
    instance = laid.instance
    for clash in laid.clashes:
        if clash.end <= now:
            continue
        row = rows[clash.row]
        start = max(clash.start, now)
        when = instance.timeline.stretch(start, clash.end)
        message = f"{row.worker} is booked twice {when}: for {rows[clash.earlier].job} and for {row.job}."
        where = _where(rows, np.array([clash.earlier, clash.row]))
        mark = Mark(
            worker=instance.workers.index(row.worker), job=instance.jobs.index(row.job), start=start, end=clash.end
        )
        yield Finding(Fault(rule="overlap", where=where, message=message), mark)


def _overfilled(laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Finding]:
    instance = laid.instance
    room = instance._room
    over = (loads(laid.plan, instance._places)[:, :-1] > room) & (room > 0)
    over[:now] = False
    for job, start, end in np.column_stack(true_runs(over)).tolist():
        holding = laid.plan[start:end] == job
        names = listed(instance.workers[worker] for worker in np.flatnonzero(holding.any(axis=0)))
        when = instance.timeline.stretch(start, end)
        message = f"{instance.jobs[job]} takes {room[start:end, job].min()} {when}, but has {names}."
        fault = Fault(rule="headcount", where=_where(rows, laid.source[start:end][holding]), message=message)
        yield Finding(fault, Mark(worker=NOBODY, job=job, start=start, end=end))


def _broken_pins(laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: int) -> Iterator[Finding]:
    for worker, job, first, last in laid.instance.pins.tolist():
        since = max(first, now)
        elsewhere = true_runs(laid.plan[since:last, worker, None] != job)
        for start, end in zip((since + elsewhere.start).tolist(), (since + elsewhere.end).tolist(), strict=True):
            mark = Mark(worker=worker, job=job, start=start, end=end)
            message = f"{pinned(laid.instance, *mark)}, but does not hold it."
            yield Finding(Fault(rule="pin", where=_where(rows, laid.source[start:end, worker]), message=message), mark)


def _where(rows: Sequence[PlanRow], sources: Ints) -> str:
    shown = np.unique(sources[sources != NO_ROW])[:_SHOWN_ROWS]
    return "; ".join(rows[index].where for index in shown if rows[index].where)
