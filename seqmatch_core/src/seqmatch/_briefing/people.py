"""The table Per person: how each worker's time is spent, how that stands against their shares, and what they cost."""

from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from seqmatch._briefing.fairness import say_set
from seqmatch._briefing.listing import Heading, Listing, Value
from seqmatch._model.measures import Measured, Share, tidy
from seqmatch._model.rules import ALL_JOBS
from seqmatch._model.spoken import say_amount
from seqmatch._model.timeline import HOUR
from seqmatch._model.wall.deployment import Deployment

_KINDS = {"job": "On jobs", "idle": "Idle", "break": "Breaks", "walk": "Walking", "absent": "Absent"}
_MOST_JOB_COLUMNS = 14
"""With more jobs, one cell lists each person's."""

Columns = dict[Heading, list[Value]]


def people_of(plan: Measured, deployment: Deployment, wages: Mapping[int, float]) -> Listing:
    """A row for every worker. A column that would be empty is left out."""
    instance = plan.instance
    on_jobs = _time_on_jobs(plan)
    groups = [
        {Heading("Name"): list[Value](instance.workers)},
        _time_by_kind(plan, deployment),
        _shares(plan),
        _jobs(plan, on_jobs),
        {Heading("Cost", "money"): _costs(plan, deployment, on_jobs, wages)},
    ]
    headings = [heading for group in groups for heading in group]
    columns = [column for group in groups for column in group.values()]
    rows = [list(row) for row in zip(*columns, strict=True)]
    return Listing(headings=headings, rows=rows, timeline=instance.timeline).without_empty_columns()


def _time_by_kind(plan: Measured, deployment: Deployment) -> Columns:
    workers = range(len(plan.instance.workers))
    unit = HOUR if plan.instance.timeline._in_seconds else 1
    shifts: Counter[int] = Counter()
    spent: defaultdict[tuple[int, str], float] = defaultdict(float)
    for shift in deployment.shifts:
        shifts[shift.worker] += shift.hours is not None
        for piece in shift.pieces if shift.is_needed else ():
            spent[shift.worker, piece.kind] += (piece.end - piece.start) / unit

    columns: Columns = {}
    if len(deployment.days) > 1 and plan.instance.timeline._in_seconds:
        columns[Heading("Shifts", "count")] = [shifts[worker] for worker in workers]
    there = [kind for kind in _KINDS if kind != "absent"]
    columns[Heading("At work", "time")] = [tidy(sum(spent[worker, kind] for kind in there)) for worker in workers]
    for kind, title in _KINDS.items():
        columns[Heading(title, "time")] = [tidy(spent[worker, kind]) or None for worker in workers]
    return columns


def _shares(plan: Measured) -> Columns:
    by_set: defaultdict[str, dict[str, Share]] = defaultdict(dict)
    for share in plan.shares:
        by_set[share.on][share.worker] = share

    columns: Columns = {}
    for name, by_worker in by_set.items():
        title = say_set(plan.instance, name)
        shares = [by_worker.get(worker) for worker in plan.instance.workers]
        if name != ALL_JOBS or name in plan.instance.jobs:  # that is the column On jobs
            columns[Heading(title, "time")] = [share and share.time for share in shares]
        if any(share.fair_within for share in by_worker.values()):
            columns[Heading(f"{title}: share", "time")] = [share and share.share for share in shares]
            columns[Heading(f"{title}: over or under", "difference")] = [share and share.difference for share in shares]
    return columns


def _time_on_jobs(plan: Measured) -> list[dict[int, float]]:
    """By worker, then by job."""
    elapsed = np.r_[0, np.cumsum(plan.instance.timeline.durations)].tolist()
    found: list[dict[int, float]] = [{} for _ in plan.instance.workers]
    for worker, job, start, end in plan.stint_rows.tolist():
        found[worker][job] = round(found[worker].get(job, 0) + elapsed[end] - elapsed[start], 9)
    return found


def _jobs(plan: Measured, on_jobs: list[dict[int, float]]) -> Columns:
    instance = plan.instance
    if len(instance.jobs) <= _MOST_JOB_COLUMNS:
        sets = {share.on for share in plan.shares}
        return {
            Heading(name, "time"): [own.get(job) for own in on_jobs]
            for job, name in enumerate(instance.jobs)
            if name not in sets
        }

    texts: list[Value] = [
        ", ".join(f"{instance.jobs[job]} {say_amount(instance.timeline, time)}" for job, time in sorted(own.items()))
        for own in on_jobs
    ]
    return {Heading("Time on each job"): texts}


def _costs(
    plan: Measured, deployment: Deployment, on_jobs: list[dict[int, float]], wages: Mapping[int, float]
) -> list[Value]:
    """Wages, and what the roster asks for skills and calls."""
    instance = plan.instance
    costs = [wages.get(worker, 0.0) for worker in range(len(instance.workers))]
    for skill in np.flatnonzero(instance.skill_costs).tolist():
        worker, job = instance.skills[skill].tolist()
        costs[worker] += float(instance.skill_costs[skill]) * on_jobs[worker].get(job, 0)
    for shift in deployment.shifts:
        if any(piece.kind == "job" for piece in shift.pieces):
            costs[shift.worker] += instance.rules.call_costs.get(instance.workers[shift.worker], 0)
    return [tidy(cost) for cost in costs]
