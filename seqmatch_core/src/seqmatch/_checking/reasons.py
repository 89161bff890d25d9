"""Words that the faults of a plan and the refusal of a pin share."""

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import true_runs


def why_not(instance: BaseInstance, worker: int, job: int, start: int, end: int) -> str:
    """Why no span lets the worker hold the job all through these periods."""
    who = instance.workers[worker]
    what = instance.jobs[job]
    if instance.is_roster and not (instance.skills == (worker, job)).all(axis=1).any():
        return f"{who} has no skill for {what}"

    obstacles = {
        f"{who} is absent": ~instance.present[start:end, worker],
        f"{what} has no demand": instance._room[start:end, job] == 0,
    }
    for reason, applies in obstacles.items():
        gaps = true_runs(applies[:, None])
        if len(gaps.key):
            return f"{reason} {instance.timeline.stretch(start + gaps.start[0], start + gaps.end[0])}"
    return f"{who} has no edge to {what} for all of that time"


def pinned(instance: BaseInstance, worker: int, job: int, start: int, end: int) -> str:
    return f"{instance.workers[worker]} is pinned to {instance.jobs[job]} {instance.timeline.stretch(start, end)}"
