"""Pins and history as a grid, and the ways in which pins can leave no plan."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from seqmatch._checking.reasons import pinned, why_not
from seqmatch._errors import InfeasibleError, listed
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, Spans, loads, overlaps, true_runs
from seqmatch._model.rows import Revision

FREE = -1
SHOWN_CLASHES = 20


def fixed_places(instance: BaseInstance, revision: Revision | None) -> Ints:
    """Periods × workers: the place that a pin or history dictates, or FREE."""
    now = revision.now if revision else 0
    fixed = np.full((instance.periods, len(instance.workers)), FREE, np.int32)
    pins = Spans.of(instance.pins)
    pins = pins._replace(start=np.maximum(pins.start, now)).take(pins.end > now)
    if len(pins.worker):
        refuse_pins([*_enter(instance, pins, fixed), *islice(_overfilled(instance, fixed), SHOWN_CLASHES)])
    if revision:
        fixed[:now] = revision.published[:now]
    return fixed


def fixed_loads(instance: BaseInstance, fixed: Ints) -> Ints:
    """Periods × jobs: how many workers are fixed to each."""
    return loads(np.where(fixed == FREE, instance.idle, fixed), instance._places)[:, :-1]


def refuse_pins(clashes: list[str]) -> None:
    if clashes:
        head = "No plan obeys the pins. Shorten or remove one of these:"
        raise InfeasibleError("\n  ".join([head, *clashes[:SHOWN_CLASHES]]))


def _enter(instance: BaseInstance, pins: Spans, fixed: Ints) -> list[str]:
    """Writes the pins into the grid. Returns what is wrong with those that are impossible or meet another."""
    in_spans = overlaps(pins.keyed(instance._places), instance._keyed(instance.spans))
    possible = in_spans.shared_periods(len(pins.worker)) == pins.end - pins.start
    clashes = []
    for (worker, job, start, end), is_possible in zip(pins.rows().tolist(), possible, strict=True):
        cells = fixed[start:end, worker]
        taken = np.flatnonzero(cells != FREE)
        if not is_possible:
            reason = why_not(instance, worker, job, start, end)
            clashes.append(f"{pinned(instance, worker, job, start, end)}, but {reason}.")
        elif taken.size:
            pin = pinned(instance, worker, job, start + taken[0], start + taken[-1] + 1)
            clashes.append(f"{pin}, and to {instance.jobs[cells[taken[0]]]} too.")
        cells[:] = job
    return clashes


def _overfilled(instance: BaseInstance, fixed: Ints) -> Iterator[str]:
    room = instance._room
    over = (fixed_loads(instance, fixed) > room) & (room > 0)
    for job, start, end in zip(*true_runs(over), strict=True):
        holders = np.flatnonzero((fixed[start:end] == job).any(axis=0))
        yield (
            f"{listed(instance.workers[worker] for worker in holders)} are pinned to {instance.jobs[job]} "
            f"{instance.timeline.stretch(start, end)}, but it takes only {room[start:end, job].min()}."
        )
