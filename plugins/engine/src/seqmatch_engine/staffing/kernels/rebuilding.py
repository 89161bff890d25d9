"""Ruin and recreate, with simulated annealing (after Christiaens and Vanden Berghe's string removals)."""

from typing import NamedTuple

import numpy as np
from numpy import int64

from seqmatch_engine.arrays import Doubles, Longs
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.tasks.kernels.holdings import END, Holdings, give, take_away
from seqmatch_engine.tasks.tasks import NOBODY, Tasks

_MOST_SHIFTS = 6
"""A ruin touches up to this many."""
_MOST_UNDONE = 12
"""It tries up to this many tasks again that were undone."""
_WHOLE_DAY = 0.2
"""The chance that the first shift loses all its tasks."""
_FREE_CALL = 0.2
"""The chance that the first task overlooks the calls, so that a call can pay off over several tasks."""
_BLINK = 0.05
"""The chance of overlooking a shift."""


class Costs(NamedTuple):
    """As in `Goal`."""

    call: Doubles
    extra: Doubles
    leave: Doubles


@kernel
def rebuild(
    tasks: Tasks, costs: Costs, holdings: Holdings, paid: Doubles, reach: int, temperatures: Doubles, seed: int
) -> None:
    """At each temperature: free a few tasks near one time, give each its cheapest shift, and keep that or undo it.

    `paid` is (tasks,): the extra cost of each one's owner. No task is longer than `reach` periods. A step that costs
    Δ more is kept with the chance exp(−Δ / temperature).
    """
    np.random.seed(seed)
    _, start, end, first, able = tasks
    call, extra, leave = costs
    owner, head, following = holdings
    freed = np.empty(len(owner), np.int64)
    key = np.empty(len(owner))
    old_owner = np.empty(len(owner), np.int64)  # by task
    old_paid = np.empty(len(owner))
    for step in range(len(temperatures)):
        centre = _below(len(owner))
        margin = _below(reach)
        since = start[centre] - margin
        until = end[centre] + margin

        # Gather undone tasks near the centre, outward from it. Then free those of some shifts that can do it.
        count = int64(0)
        for distance in range(2 * len(owner)):
            task = centre + (distance + 1) // 2 * (1 if distance % 2 else -1)
            if distance > 2 * _MOST_UNDONE * _MOST_SHIFTS or count == _MOST_UNDONE:
                break
            if 0 <= task < len(owner) and owner[task] == NOBODY and start[task] < until and since < end[task]:
                freed[count] = task
                old_owner[task] = NOBODY
                count += 1
        change = 0.0
        choices = first[centre + 1] - first[centre]
        shifts_left = 1 + _below(int64(_MOST_SHIFTS))
        for attempt in range(4 * _MOST_SHIFTS):
            shift = owner[centre] if attempt == 0 else able[first[centre] + _below(choices)]
            if shifts_left == 0 or shift == NOBODY or head[shift] == END:
                continue
            shifts_left -= 1
            whole_day = attempt == 0 and np.random.random() < _WHOLE_DAY
            task = head[shift]
            while task != END:
                if whole_day or (start[task] < until and since < end[task]):
                    freed[count] = task
                    old_owner[task] = shift
                    old_paid[task] = paid[task]
                    count += 1
                    change += leave[task] - paid[task]
                    take_away(holdings, task)
                task = following[task]
            change -= call[shift] * (head[shift] == END)

        # Sort them: by time, by what leaving them costs, or at random.
        order = _below(int64(3))
        for index in range(count):
            task = freed[index]
            own_key = np.random.random()
            if order < 2:
                own_key = start[task] + own_key if order == 0 else -leave[task] * (1 + own_key)
            at = index
            while at > 0 and key[at - 1] > own_key:
                key[at] = key[at - 1]
                freed[at] = freed[at - 1]
                at -= 1
            key[at] = own_key
            freed[at] = task

        for index in range(count):
            task = freed[index]
            call_share = 0.0 if index == 0 and np.random.random() < _FREE_CALL else 1.0
            entry = _cheapest(tasks, costs, head, following, task, call_share)
            if entry >= 0:
                change += call[able[entry]] * (head[able[entry]] == END) + extra[entry] - leave[task]
                paid[task] = extra[entry]
                give(holdings, task, able[entry])

        if change > -temperatures[step] * np.log(np.random.random()):
            for index in range(count):
                if owner[freed[index]] != NOBODY:
                    take_away(holdings, freed[index])
            for index in range(count):
                task = freed[index]
                if old_owner[task] != NOBODY:
                    paid[task] = old_paid[task]
                    give(holdings, task, old_owner[task])


@subkernel
def _cheapest(tasks: Tasks, costs: Costs, head: Longs, following: Longs, task: int, call_share: float) -> np.int64:
    """The entry in `able` of the free shift for which the task costs least; or -1, if leaving it undone costs less."""
    _, start, end, first, able = tasks
    call, extra, leave = costs
    least = leave[task]
    best = int64(-1)
    entry = first[task] + _below(first[task + 1] - first[task])
    for _ in range(first[task + 1] - first[task]):
        entry = entry + 1 if entry + 1 < first[task + 1] else first[task]
        other = head[able[entry]]
        cost = extra[entry] + call_share * call[able[entry]] * (other == END)
        if cost < least:
            while other != END and (start[other] >= end[task] or start[task] >= end[other]):
                other = following[other]
            if other == END and (best < 0 or np.random.random() > _BLINK):
                least = cost
                best = entry
                if cost == 0:
                    break
    return best


@subkernel
def _below(limit: int) -> np.int64:
    """A random number from 0 up to, but not, `limit`."""
    return int64(np.random.random() * limit)
