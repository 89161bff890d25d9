"""Instances and plans as rows, for CSV and for workbooks alike."""

from datetime import datetime, timedelta
from itertools import groupby
from typing import Any

import numpy as np

from seqmatch import Instance, Solution
from seqmatch.plugin import Timeline, stretches
from seqmatch_formats.delimited import Name
from seqmatch_formats.fit import require

Rows = list[list[Any]]


def times(timeline: Timeline, typed: bool) -> list[Any]:
    """Every boundary as results show it; or if `typed`, as a spreadsheet's own time where that can hold it."""
    shown: list[Any] = [timeline.boundary(t) for t in range(timeline.periods + 1)]
    if typed and timeline.kind == "clock":
        return [timedelta(seconds=time) for time in timeline.times.tolist()]
    if typed and timeline.kind == "date" and not timeline.offsets:
        return [datetime.fromisoformat(time) for time in shown]
    return shown


def _named(names: tuple[str, ...]) -> list[Name]:
    return [Name(name) for name in names]


def plan_rows(solution: Solution, typed: bool = False, by_job: bool = False) -> Rows:
    """A row a stint; for graphs, a row an edge, as in an edge table."""
    instance = solution.instance
    workers, jobs, stints = _named(instance.workers), _named(instance.jobs), solution.stint_rows.tolist()
    if by_job:
        stints.sort(key=lambda stint: stint[1:3])
    if instance.timeline.kind == "graph":
        labels = _labels(instance.timeline)
        header, rows = ["period", "worker", "job"], [(t, w, j) for w, j, a, b in stints for t in range(a, b)]
        if not typed:
            return [header, *([labels[t], workers[w], jobs[j]] for t, w, j in sorted(rows))]
        header, body = ["worker", "job", "period"], [[workers[w], jobs[j], labels[t]] for t, w, j in rows]
    else:
        at = times(instance.timeline, typed)
        header, body = ["worker", "job", "start", "end"], [[workers[w], jobs[j], at[a], at[b]] for w, j, a, b in stints]
    return [[row[1], row[0], *row[2:]] if by_job else row for row in [header, *body]]


def shortage_rows(solution: Solution) -> Rows:
    instance, graph = solution.instance, solution.instance.timeline.kind == "graph"
    starts = list(instance.timeline.labels) if graph else times(instance.timeline, True)
    ends = [None, *starts] if graph else starts
    found = [
        (start, job, end, short)
        for job in np.flatnonzero(solution.lacking.any(axis=0)).tolist()
        for start, end, short in stretches(solution.lacking[:, job])
        if short
    ]
    header = ["job", "first period", "last period", "short"] if graph else ["job", "start", "end", "short"]
    return [header, *([instance.jobs[job], starts[a], ends[b], short] for a, job, b, short in sorted(found))]


def _labels(timeline: Timeline) -> list[str]:
    """Only a label that could be a formula is guarded: numbers and times are meant as such."""
    return [Name(label) if label[:1] in "=+-@'" and not label[1:].isdigit() else label for label in timeline.labels]


def edge_rows(instance: Instance) -> Rows:
    require(instance, "An edge table", {"headcount", "names", "labels"}, expands=True)
    workers, jobs, labels = _named(instance.workers), _named(instance.jobs), _labels(instance.timeline)
    edges = sorted((t, w, j) for w, j, start, end in instance.spans.tolist() for t in range(start, end))
    by_period = {t: [edge[1:] for edge in group] for t, group in groupby(edges, lambda edge: edge[0])}
    rows: Rows = [["period", "worker", "job", "headcount"]]
    unseen = set(np.flatnonzero(~instance.headcount.any(axis=0)).tolist())
    for t, label in enumerate(labels):
        pairs, count = by_period.get(t, []), instance.headcount[t].tolist()
        lone_jobs = set(np.flatnonzero(count).tolist()).union(() if t else unseen) - {j for _, j in pairs}
        lone_workers = set(np.flatnonzero(instance.present[t]).tolist()) - {w for w, _ in pairs}
        own = [[label, workers[w], jobs[j], count[j]] for w, j in pairs]
        own += [[label, None, jobs[j], count[j]] for j in sorted(lone_jobs)]
        own += [[label, workers[w], None, None] for w in sorted(lone_workers)]
        rows += own or [[label, None, None, None]]
    return rows if unseen or instance.headcount.max(initial=0) > 1 else [row[:3] for row in rows]


def roster_rows(instance: Instance, typed: bool = False) -> dict[str, Rows]:
    """The tables that the roster needs, by name. A workbook gets the empty ones too, to fill in."""
    require(instance, "A roster", {"headcount", "names", "times", "skills", "rules"})
    workers, jobs, at = _named(instance.workers), _named(instance.jobs), times(instance.timeline, typed)
    costs = instance.skill_costs.tolist()
    skills = [[workers[w], jobs[j], cost] for (w, j), cost in zip(instance.skills.tolist(), costs, strict=True)]
    tables: dict[str, Rows] = {
        "skills": [row[: 3 if any(costs) else 2] for row in [["worker", "job", "cost"], *skills]],
        "demand": [["job", "start", "end", "headcount"]],
        "availability": [["worker", "start", "end"]],
        "pins": [["worker", "job", "start", "end"]],
        "workers": [["worker", "change_cost"]],
        "jobs": [["job", "change_cost"]],
        "boundaries": [["time", "weight"]],
        "minimum": [["start", "end", "size"]],
    }
    for job, column in zip(jobs, instance.headcount.T, strict=True):
        tables["demand"] += [[job, at[a], at[b], count] for a, b, count in stretches(column) if count]
    if (
        not all((instance.headcount[t].any() or instance.present[t].any()) for t in (0, -1))
        or not instance.headcount.any()
    ):
        tables["demand"].append([jobs[0], at[0], at[-1], 0])  # keeps the plan's two ends where they are
    for worker, column in zip(workers, instance.present.T, strict=True):
        tables["availability"] += [[worker, at[a], at[b]] for a, b, there in stretches(column) if there]
    tables["pins"] += [[workers[w], jobs[j], at[a], at[b]] for w, j, a, b in instance.pins.tolist()]
    for name, names, values in [("workers", workers, instance.worker_costs), ("jobs", jobs, instance.job_costs)]:
        tables[name] += [[own, cost] for own, cost in zip(names, values.tolist(), strict=True) if cost != 1]
    tables["minimum"] += [[at[a], at[b], size] for a, b, size in stretches(instance.minimum) if size >= 0]
    # A boundary that no row marks is still a time at which people may move, so it is listed.
    marked = {
        cell
        for name in ("demand", "availability", "pins", "minimum")
        for row in tables[name]
        for cell in _ends(name, row)
    }
    weights = enumerate(instance.weights.tolist(), 1)
    tables["boundaries"] += [[at[t], weight] for t, weight in weights if weight != 1 or at[t] not in marked]
    return {name: rows for name, rows in tables.items() if len(rows) > 1 or name == "availability" or typed}


def _ends(table: str, row: list[Any]) -> list[Any]:
    first = {"minimum": 0, "pins": 2}.get(table, 1)
    return row[first : first + 2]
