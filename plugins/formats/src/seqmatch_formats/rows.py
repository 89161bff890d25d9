"""Plans and edge tables as rows, for CSV and for workbooks alike."""

from collections import defaultdict
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from seqmatch import Instance, Solution
from seqmatch.plugin import Timeline
from seqmatch_formats.delimited import Name
from seqmatch_formats.fit import Feature, require

Rows = list[list[Any]]

_STARTS_A_FORMULA = "=+-@'"


def time_cell(timeline: Timeline, time: float, typed: bool) -> Any:
    """A time as results show it; or if `typed`, as a spreadsheet's own time where that can hold it."""
    if typed and timeline.kind == "clock":
        return timedelta(seconds=time)
    if typed and timeline.kind == "date" and not timeline.offsets:
        return datetime.fromisoformat(str(timeline.show(time)))
    return timeline.show(time)


def times(timeline: Timeline, typed: bool) -> list[Any]:
    """The cell of every boundary."""
    return [time_cell(timeline, time, typed) for time in timeline.times.tolist()]


def named(names: tuple[str, ...]) -> list[Name]:
    return [Name(name) for name in names]


def plan_rows(solution: Solution, typed: bool = False, by_job: bool = False) -> Rows:
    """A row a stint; for graphs, a row an edge, as in an edge table."""
    instance = solution.instance
    workers = named(instance.workers)
    jobs = named(instance.jobs)
    stints = solution.stint_rows.tolist()
    if by_job:
        stints.sort(key=lambda stint: stint[1:3])  # job and start

    rows: Rows
    if instance.timeline.kind != "graph":
        at = times(instance.timeline, typed)
        rows = [["worker", "job", "start", "end"]]
        rows += [[workers[worker], jobs[job], at[start], at[end]] for worker, job, start, end in stints]
    else:
        labels = _labels(instance.timeline)
        edges = [(period, worker, job) for worker, job, start, end in stints for period in range(start, end)]
        if not typed:
            rows = [[labels[period], workers[worker], jobs[job]] for period, worker, job in sorted(edges)]
            return [["period", "worker", "job"], *rows]
        rows = [["worker", "job", "period"]]
        rows += [[workers[worker], jobs[job], labels[period]] for period, worker, job in edges]
    return [[job, worker, *when] for worker, job, *when in rows] if by_job else rows


def _labels(timeline: Timeline) -> list[str]:
    """Only a label that could be a formula is guarded: numbers and times are meant as such."""
    return [
        Name(label) if label[:1] in _STARTS_A_FORMULA and not label[1:].isdigit() else label
        for label in timeline.labels
    ]


def edge_rows(instance: Instance) -> Rows:
    """A row an edge, and one for each job, worker or period that has no edge."""
    require(instance, "An edge table", {Feature.HEADCOUNTS, Feature.LABELS}, expands=True)
    workers = named(instance.workers)
    jobs = named(instance.jobs)
    never_wanted = set(np.flatnonzero(~instance.headcount.any(axis=0)).tolist())
    pairs_by_period = defaultdict(list)
    for worker, job, start, end in instance.spans.tolist():
        for period in range(start, end):
            pairs_by_period[period].append((worker, job))

    rows: Rows = [["period", "worker", "job", "headcount"]]
    for period, label in enumerate(_labels(instance.timeline)):
        pairs = pairs_by_period[period]
        headcount = instance.headcount[period].tolist()
        listed_jobs = set(np.flatnonzero(headcount).tolist()) | (never_wanted if period == 0 else set())
        lone_jobs = listed_jobs - {job for _, job in pairs}
        lone_workers = set(np.flatnonzero(instance.present[period]).tolist()) - {worker for worker, _ in pairs}

        own = [[label, workers[worker], jobs[job], headcount[job]] for worker, job in pairs]
        own += [[label, None, jobs[job], headcount[job]] for job in sorted(lone_jobs)]
        own += [[label, workers[worker], None, None] for worker in sorted(lone_workers)]
        rows += own or [[label, None, None, None]]

    needs_headcount = never_wanted or instance.headcount.max(initial=0) > 1
    return rows if needs_headcount else [row[:-1] for row in rows]
