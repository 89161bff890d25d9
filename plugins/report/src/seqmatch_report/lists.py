"""The lists on the page: slips, handovers and notices."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from seqmatch import Solution, Verdict
from seqmatch.plugin import Deployment, Timeline


class Line(NamedTuple):
    day: str
    when: str
    what: str
    kind: str


class Slip(NamedTuple):
    """One person's whole plan."""

    worker: str
    lines: list[Line]
    is_changed: bool


@dataclass(kw_only=True)
class Handover:
    when: str
    job: str
    leaving: list[str] = field(default_factory=list)
    coming: list[str] = field(default_factory=list)


class Change(NamedTuple):
    worker: str
    when: str
    old_job: str | None
    new_job: str | None


def slips(plan: Solution | Verdict, deployment: Deployment) -> list[Slip]:
    """A slip for everyone who is there at some time, or who has to be told that they no longer are."""
    instance = plan.instance
    changed = set(plan.notify) if isinstance(plan, Solution) else set()
    day_starts = [day.start for day in deployment.days]
    found = []
    for worker, pieces in zip(instance.workers, deployment.pieces, strict=True):
        lines = []
        for piece in pieces:
            what = instance.jobs[piece.job] if piece.kind == "job" else piece.kind
            day = deployment.days[max(bisect_right(day_starts, piece.start) - 1, 0)]
            when = deployment.say(piece.start, piece.end).removeprefix(f"{day.name} ")
            lines.append(Line(day=day.name, when=when, what=what, kind=piece.kind))
        if lines or worker in changed:
            found.append(Slip(worker=worker, lines=lines, is_changed=worker in changed))
    return found


def handovers(plan: Solution | Verdict, deployment: Deployment) -> list[list[Handover]]:
    """For each day, who leaves and who takes up each job, in the order of time."""
    instance = plan.instance
    leaving: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    coming: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    for worker, job, start, end in plan.stint_rows.tolist():
        if start > 0:
            coming[start, job].append(instance.workers[worker])
        if end < instance.periods:
            leaving[end, job].append(instance.workers[worker])

    day_starts = [day.start for day in deployment.days]
    by_day: list[list[Handover]] = [[] for _ in day_starts]
    for boundary, job in sorted({*leaving, *coming}):
        day = bisect_right(day_starts, instance.timeline.times[boundary]) - 1
        handover = Handover(
            when=_moment(instance.timeline, boundary),
            job=instance.jobs[job],
            leaving=leaving[boundary, job],
            coming=coming[boundary, job],
        )
        by_day[day].append(handover)
    return by_day


def changes(solution: Solution, deployment: Deployment) -> list[Change]:
    """What to tell whom, after a revision."""
    instance = solution.instance
    times = instance.timeline.times.tolist()
    jobs = [*instance.jobs, None]
    found = []
    for worker, start, end, old, new in solution.notice_rows.tolist():
        when = deployment.say(times[start], times[end])
        found.append(Change(worker=instance.workers[worker], when=when, old_job=jobs[old], new_job=jobs[new]))
    return found


def _moment(timeline: Timeline, boundary: int) -> str:
    if timeline.kind == "graph":
        return timeline.labels[boundary]
    return timeline.say(timeline.times[boundary])
