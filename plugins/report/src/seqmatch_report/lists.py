"""The slips and the handovers."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from seqmatch import Solution, Verdict
from seqmatch.plugin import Briefing, Deployment, PlannedShift


class SlipShift(NamedTuple):
    day: int
    shift: PlannedShift
    jobs: list[int]


@dataclass(kw_only=True)
class Slip:
    """One person's whole plan."""

    worker: str
    is_changed: bool
    shifts: list[SlipShift] = field(default_factory=list)


@dataclass(kw_only=True)
class Handover:
    when: str
    job: int
    leaving: list[str]
    coming: list[str]


def slips(plan: Solution | Verdict, briefing: Briefing) -> list[Slip]:
    """One for each worker, even if it only says that they are off."""
    changed = {message.worker for message in briefing.messages}
    found = [Slip(worker=name, is_changed=worker in changed) for worker, name in enumerate(plan.instance.workers)]
    for day, sheet in enumerate(briefing.deployment.sheets):
        for shift in sheet.shifts:
            jobs = [piece.job for piece in shift.pieces if piece.kind == "job"]
            found[shift.worker].shifts.append(SlipShift(day=day, shift=shift, jobs=jobs))
    return found


def handovers(plan: Solution | Verdict, deployment: Deployment) -> list[list[Handover]]:
    """For each day, who leaves and who takes up each job, in the order of time."""
    instance = plan.instance
    timeline = instance.timeline
    leaving: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    coming: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    for worker, job, start, end in plan.stint_rows.tolist():
        if start > 0:
            coming[start, job].append(instance.workers[worker])
        if end < instance.periods:
            leaving[end, job].append(instance.workers[worker])

    by_day: list[list[Handover]] = [[] for _ in deployment.days]
    for boundary, job in sorted({*leaving, *coming}):
        time = timeline.times[boundary]
        when = timeline.labels[boundary] if timeline.kind == "graph" else timeline.say(time)
        handover = Handover(when=when, job=job, leaving=leaving[boundary, job], coming=coming[boundary, job])
        by_day[deployment.day_of(time)].append(handover)
    return by_day
