"""The rules that a plan breaks, each with its place on the board."""

from typing import NamedTuple

from seqmatch_app.state.evaluation import Evaluation


class PlacedFault(NamedTuple):
    text: str
    worker: str | None
    start: float
    end: float


def faults_of(current: Evaluation) -> list[PlacedFault]:
    """That a better plan would cover more is no broken rule here: the gaps say what is short."""
    if current.work.plan is None:
        return []
    verdict = current.verdict
    times = verdict.instance.timeline.times.tolist()
    return [
        PlacedFault(
            text=fault.message,
            worker=verdict.instance.workers[mark.worker] if mark.worker >= 0 else None,
            start=times[max(mark.start, 0)],
            end=times[mark.end],
        )
        for fault, mark in zip(verdict.faults, verdict.marks, strict=True)
        if fault.rule != "cover"
    ]
