"""The stretches for which somebody could be asked to stay on or to come in, without a loss of rest between shifts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from seqmatch._explaining.contracts import ContractHours
from seqmatch._model.contracts import DayRange
from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Floats, stretches
from seqmatch._model.timeline import DAY, HOUR


@dataclass(frozen=True)
class ShiftLimits:
    """In seconds. The defaults hold for somebody without a contract."""

    rest: float = 11 * HOUR
    longest: float = 12 * HOUR
    shortest: float = 0.0
    types: tuple[DayRange, ...] = ()


class _Zone(NamedTuple):
    """Any one request in it leaves each shift short enough, and each rest long enough."""

    opens: float
    closes: float
    latest_start: float = math.inf
    earliest_end: float = -math.inf
    """These two keep a request so near to a shift that it is a part of it."""


def stretches_to_ask(
    instance: BaseInstance, worker: int, helps: Bools, reachable: Bools, least: float, contracts: ContractHours | None
) -> set[tuple[int, int]]:
    """Periods in which the worker `helps` and is `reachable`. A call-in is drawn out to last at least `least`."""
    times = instance.timeline.times
    limits = ShiftLimits() if instance.timeline._in_seconds else ShiftLimits(rest=0.0, longest=math.inf)
    if contracts:
        terms = contracts.book.terms[worker]
        limits = ShiftLimits(terms.rest, terms.longest_shift, terms.shortest_shift, terms.shift_types)
        if limits.types:
            return {(start, end) for start, end in _of_types(instance, limits, contracts) if reachable[start:end].all()}

    present = np.pad(instance.present[:, worker], 1)
    found = set()
    for zone in _zones(instance, worker, limits):
        in_the_zone = reachable & (zone.opens <= times[:-1]) & (times[1:] <= zone.closes)
        for first, last, is_wanted in stretches(helps & in_the_zone):
            if not is_wanted:
                continue
            joins_a_shift = present[first] or present[last + 1]
            length = 0.0 if joins_a_shift else max(least, limits.shortest)
            start, end = _resized(times, in_the_zone, first, last, length, limits.longest)
            if start < end and times[start] <= zone.latest_start and times[end] >= zone.earliest_end:
                found.add((start, end))
    return found


def _zones(instance: BaseInstance, worker: int, limits: ShiftLimits) -> Iterator[_Zone]:
    """Before each shift, after it, and between two."""
    if not instance.timeline._in_seconds:
        yield _Zone(-math.inf, math.inf)
        return

    times = instance.timeline.times
    own = instance._book.shifts.take(instance._book.shifts.key == worker)
    shifts = [(-math.inf, -math.inf), *zip(times[own.start], times[own.end], strict=True), (math.inf, math.inf)]
    for (_, before), (start, end), (after, _) in zip(shifts, shifts[1:], shifts[2:], strict=False):
        yield _Zone(max(end - limits.longest, before + limits.rest), end, earliest_end=start - LONGEST_PAUSE)
        yield _Zone(start, min(start + limits.longest, after - limits.rest), latest_start=end + LONGEST_PAUSE)
    for (_, end), (start, _) in pairwise(shifts):
        yield _Zone(end + limits.rest, start - limits.rest)


def _resized(times: Floats, allowed: Bools, start: int, end: int, least: float, most: float) -> tuple[int, int]:
    while times[end] - times[start] < least and end < len(allowed) and allowed[end]:
        end += 1
    while times[end] - times[start] < least and start > 0 and allowed[start - 1]:
        start -= 1
    while times[end] - times[start] > most:
        end -= 1
    return start, end


def _of_types(instance: BaseInstance, limits: ShiftLimits, contracts: ContractHours) -> Iterator[tuple[int, int]]:
    """The shifts of a contract's types that start and end at boundaries."""
    times = instance.timeline.times
    time_of_day = contracts.book.time_of_day(times)
    for kind in limits.types:
        for start in np.flatnonzero(time_of_day == kind.start % DAY).tolist():
            for end in np.flatnonzero(times == times[start] + kind.length).tolist():
                yield start, end
