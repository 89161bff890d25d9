"""Pins as a grid, and the ways in which they can leave no plan."""

import numpy as np

from seqmatch._errors import InfeasibleError, listed
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, loads, overlaps, true_runs

FREE = -1


def pinned_places(instance: BaseInstance, now: int) -> Ints:
    """Periods × workers: the job that a pin holds the worker to, or FREE. Periods before `now` are not looked at."""
    grid = np.full((instance.periods, len(instance.workers)), FREE, np.int32)
    pins = instance.pins[instance.pins[:, 3] > now]
    if not len(pins):
        return grid
    pins[:, 2] = np.maximum(pins[:, 2], now)
    pin, _, start, end = overlaps(instance._keyed(pins), instance._keyed(instance.spans))
    possible = np.bincount(pin, end - start, len(pins)) == pins[:, 3] - pins[:, 2]
    clashes = []
    for (worker, job, first, last), fine in zip(pins.tolist(), possible, strict=True):
        cells = grid[first:last, worker]
        if not fine:
            clashes.append(
                f"{_pin(instance, worker, job, first, last)}, but {why_not(instance, worker, job, first, last)}."
            )
        elif (both := np.flatnonzero(cells != FREE)).size:
            other = instance.jobs[cells[both[0]]]
            clashes.append(f"{_pin(instance, worker, job, first + both[0], first + both[-1] + 1)}, and to {other} too.")
        cells[:] = job
    over = loads(np.where(grid == FREE, instance.idle, grid), instance.idle + 1)[:, :-1] > instance.headcount
    for job, first, last in zip(*true_runs(over & (instance.headcount > 0)), strict=True):
        names = listed(instance.workers[w] for w in np.flatnonzero((grid[first:last] == job).any(axis=0)))
        clashes.append(
            f"{names} are pinned to {instance.jobs[job]} {instance.timeline.stretch(first, last)}, "
            f"but it takes only {instance.headcount[first:last, job].min()}."
        )
    if clashes:
        raise InfeasibleError("\n  ".join(["No plan obeys the pins. Shorten or remove one of these:", *clashes[:20]]))
    return grid


def why_not(instance: BaseInstance, worker: int, job: int, start: int, end: int) -> str:
    """Why no span lets the worker hold the job all through these periods."""
    who, what, stretch = instance.workers[worker], instance.jobs[job], instance.timeline.stretch
    if instance.is_roster and not (instance.skills == (worker, job)).all(axis=1).any():
        return f"{who} has no skill for {what}"
    for fine, reason in [
        (instance.present[start:end, worker], f"{who} is absent"),
        (instance.headcount[start:end, job] > 0, f"{what} has no demand"),
    ]:
        gaps = true_runs(~fine[:, None])
        if len(gaps.key):
            return f"{reason} {stretch(start + gaps.start[0], start + gaps.end[0])}"
    return f"{who} has no edge to {what} for all of that time"


def _pin(instance: BaseInstance, worker: int, job: int, start: int, end: int) -> str:
    return f"{instance.workers[worker]} is pinned to {instance.jobs[job]} {instance.timeline.stretch(start, end)}"
