"""Where the faults of a checked plan are marked."""

from typing import NamedTuple

from seqmatch import Solution, Verdict
from seqmatch.plugin import Deployment


class FaultMark(NamedTuple):
    number: int
    """As in the list of faults."""
    text: str
    worker: int
    job: int
    """Each is -1 for none."""
    start: float
    end: float
    is_double_booking: bool
    """If so, `job` is the second job, which the plan itself has no room for."""


def marks_by_sheet(plan: Solution | Verdict, deployment: Deployment) -> list[list[FaultMark]]:
    """Each fault is on one sheet: that of the shift in which it lies, or else that of the day on which it begins."""
    found: list[list[FaultMark]] = [[] for _ in deployment.days]
    if not isinstance(plan, Verdict):
        return found

    times = plan.instance.timeline.times.tolist()
    for number, (fault, (worker, job, first, last)) in enumerate(zip(plan.faults, plan.marks, strict=True), 1):
        start = times[max(first, 0)]
        day = deployment.day_of(start)
        night_before = deployment.sheets[day - 1].rows.get(worker, []) if day else []
        if any(piece.start <= start < piece.end for piece in night_before):
            day -= 1
        found[day].append(FaultMark(number, str(fault), worker, job, start, times[last], fault.rule == "overlap"))
    return found
