"""Who is there under contracts, and the shifts that are too long to be meant."""

from collections.abc import Sequence

import numpy as np

from seqmatch._errors import InputError, did_you_mean, listed
from seqmatch._model.contracts import Contracts, Shift
from seqmatch._model.day.shifts import shifts_of
from seqmatch._model.intervals import Bools, Intervals, depth
from seqmatch._model.timeline import HOUR, Timeline

_LONGEST_SHIFT = 16 * HOUR


def present_under(contracts: Contracts, workers: Sequence[str], timeline: Timeline) -> Bools:
    """Periods × workers: the shifts, or without any the availability; less leave and breaks at fixed times."""
    there = contracts.availability if contracts.shifts is None else contracts.shifts
    present = ~_covered([*contracts.leave, *contracts.pauses], workers, timeline)
    return present if there is None else present & _covered(there, workers, timeline)


def _covered(rows: Sequence[Shift], workers: Sequence[str], timeline: Timeline) -> Bools:
    position = {name: index for index, name in enumerate(workers)}
    for row in rows:
        if row.worker not in position:
            hint = did_you_mean(str(row.worker), workers) or " Mend the name."
            raise InputError(f"A shift names the worker {row.worker!r}, but there is none.{hint}")
        if not row.start < row.end:
            raise InputError(f"A shift of {row.worker} must end after it starts.")

    intervals = Intervals(
        key=np.array([position[row.worker] for row in rows], np.int64),
        start=np.searchsorted(timeline.times, [row.start for row in rows]).clip(max=timeline.periods),
        end=np.searchsorted(timeline.times, [row.end for row in rows]).clip(max=timeline.periods),
    )
    return depth(intervals, timeline.periods, len(workers)) > 0


def overlong_shifts(present: Bools, workers: Sequence[str], timeline: Timeline) -> str:
    """Who has a shift of over 16 hours, in a sentence; or "" if nobody has."""
    if not timeline._in_seconds:
        return ""
    shifts = shifts_of(present, timeline)
    lengths = timeline.times[shifts.end] - timeline.times[shifts.start]
    if lengths.max(initial=0) <= _LONGEST_SHIFT:
        return ""

    longest = int(lengths.argmax())
    worker = int(shifts.key[longest])
    others = [workers[other] for other in np.unique(shifts.key[lengths > _LONGEST_SHIFT]).tolist() if other != worker]
    when = timeline.stretch(int(shifts.start[longest]), int(shifts.end[longest]))
    also = f", and so may {listed(others, most=4)}" if others else ""
    return (
        f"{workers[worker]} is there {when}, which is one shift of {round(lengths[longest] / HOUR, 1):g} hours. "
        f"So {workers[worker]} may be put to work for over {_LONGEST_SHIFT // HOUR} hours on end{also}."
    )
