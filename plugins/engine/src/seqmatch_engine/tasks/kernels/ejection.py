"""Ejection chains with penalties (after Nagata and Bräysy's route minimisation), within a budget for calls.

A worker is *called* while they hold a task. Sets of workers are bits, 64 to a word.
"""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64

from seqmatch_engine.arrays import Bits, Doubles, Longs
from seqmatch_engine.kernels import kernel, subkernel
from seqmatch_engine.tasks.kernels.holdings import END, Holdings, give, take_away
from seqmatch_engine.tasks.tasks import NOBODY, WORD, Tasks


class Staff(NamedTuple):
    call: Doubles
    """(workers,): the cost of calling each, in rising order."""
    able: Bits
    """(tasks, words): who can do the task."""
    uncalled: Bits
    """(words,): scratch space."""
    burden: Doubles
    """(workers,): scratch space, for the sum of the penalties of each one's tasks."""


@kernel
def eject(
    tasks: Tasks,
    staff: Staff,
    holdings: Holdings,
    penalty: Doubles,
    waiting: Longs,
    dropped_by: Longs,
    budget: float,
    random: Longs,
) -> int:
    """Give out the tasks without an owner, one a step. Returns the steps taken, or -1 if they were not enough.

    `random` has a number for each step. `penalty`, `dropped_by` and the scratch space `waiting` are (tasks,).

    A waiting task goes where the least penalty must be dropped, and its own rises by 1, so that the tasks that are hard
    to place end up staying put. Beside a called worker who can do it, there are two ways:

    - a stand-in, who is not called, takes the task and the rest of a called worker's day;
    - one more worker is called. While that exceeds the budget, the one with the least burden for the cost drops all.
    """
    _, start, end, first, able = tasks
    call, able_bits, uncalled, burden = staff
    owner, head, following = holdings
    count = int64(0)
    spent = 0.0
    for worker in range(len(call)):
        burden[worker] = 0.0
        _mark(uncalled, worker, head[worker] == END and call[worker] > 0)
        spent += call[worker] * (head[worker] != END)
    for task in range(len(owner)):
        if owner[task] == NOBODY:
            waiting[count] = task
            count += 1
        else:
            burden[owner[task]] += penalty[task]

    best = int64(NOBODY)
    for step in range(len(random)):
        while spent > budget:
            worker = _least_needed(call, burden, head, best, random[step])
            while head[worker] != END:
                waiting[count] = head[worker]
                count += 1
                take_away(holdings, head[worker])
            _mark(uncalled, worker, True)
            burden[worker] = 0.0
            spent -= call[worker]
        if count == 0:
            return step

        pick = random[step] % count
        offset = random[step] // count
        task = waiting[pick]
        count -= 1
        waiting[pick] = waiting[count]
        penalty[task] += 1

        # The called worker who loses least, and the cheapest other. Whoever dropped the task does not take it back.
        least = np.inf
        best = int64(NOBODY)
        newcomer = int64(NOBODY)
        choices = first[task + 1] - first[task]
        at = offset % choices
        for _ in range(choices):
            at = at + 1 if at + 1 < choices else 0
            worker = able[first[task] + at]
            if head[worker] == END and call[worker] > 0:
                if call[worker] <= budget and (newcomer == NOBODY or call[worker] < call[newcomer]):
                    newcomer = worker
            elif worker != dropped_by[task] and least > 0:
                loss = _loss(start, end, penalty, head[worker], following, task, least)
                if loss < least:
                    least = loss
                    best = worker

        replaced = int64(NOBODY)
        if least > 0 and newcomer != NOBODY:
            worker = offset % len(call)
            for _ in range(len(call)):
                worker = worker + 1 if worker + 1 < len(call) else 0
                if least > 0 and head[worker] != END and call[worker] > 0 and not _has(able_bits[task], worker):
                    loss = _loss(start, end, penalty, head[worker], following, task, least)
                    if loss < least:
                        stand_in = _stand_in(start, end, able_bits, uncalled, head[worker], following, task)
                        if stand_in != NOBODY and spent + call[stand_in] - call[worker] <= budget:
                            least = loss
                            best = stand_in
                            replaced = worker

            loss = 0.0
            if spent + call[newcomer] > budget:
                loss = burden[_least_needed(call, burden, head, int64(NOBODY), offset)]
            if loss < least:
                best = newcomer
                replaced = int64(NOBODY)
        if best == NOBODY:
            best = dropped_by[task]
        if best == NOBODY:
            return -1  # all who can do it cost more than the budget

        # The chosen worker takes the task, and what does not overlap it of the day that they have or take over.
        source = best if replaced == NOBODY else replaced
        other = head[source]
        spent += call[best] - call[source] * (other != END)
        head[source] = END
        burden[source] = 0.0
        _mark(uncalled, source, True)
        _mark(uncalled, best, False)
        give(holdings, task, best)
        burden[best] = penalty[task]
        while other != END:
            after = following[other]
            if start[other] < end[task] and start[task] < end[other]:
                owner[other] = NOBODY
                dropped_by[other] = source
                waiting[count] = other
                count += 1
            else:
                give(holdings, other, best)
                burden[best] += penalty[other]
            other = after
    return -1


@subkernel
def _loss(start: Longs, end: Longs, penalty: Doubles, other: int, following: Longs, task: int, limit: float) -> float:
    """The penalties of the tasks in the list from `other` that overlap `task`. It stops adding at `limit`."""
    loss = 0.0
    while other != END and loss < limit:
        loss += penalty[other] * ((start[other] < end[task]) & (start[task] < end[other]))
        other = following[other]
    return loss


@subkernel
def _stand_in(start: Longs, end: Longs, able: Bits, uncalled: Bits, head: int, following: Longs, task: int) -> np.int64:
    """The cheapest uncalled worker who can do `task`, and all in the list from `head` that does not overlap it."""
    for word in range(len(uncalled)):
        bits = uncalled[word] & able[task, word]
        other = head
        while other != END and bits != 0:
            if start[other] >= end[task] or start[task] >= end[other]:
                bits &= able[other, word]
            other = following[other]
        if bits != 0:
            bit = uint64(0)
            while (bits >> bit) & uint64(1) == 0:
                bit += uint64(1)
            return word * WORD + int64(bit)
    return int64(NOBODY)


@subkernel
def _least_needed(call: Doubles, burden: Doubles, head: Longs, spared: int, offset: int) -> int:
    """The called worker with the least burden for their cost: `spared` only if there is no other."""
    least = np.inf
    found = spared
    worker = offset % len(call)
    for _ in range(len(call)):
        worker = worker + 1 if worker + 1 < len(call) else 0
        if head[worker] != END and call[worker] > 0 and worker != spared and burden[worker] < least * call[worker]:
            least = burden[worker] / call[worker]
            found = worker
    return found


@subkernel
def _has(bits: Bits, worker: int) -> bool:
    return (bits[worker // WORD] >> uint64(worker % WORD)) & uint64(1) != 0


@subkernel
def _mark(bits: Bits, worker: int, present: bool) -> None:
    bit = uint64(1) << uint64(worker % WORD)
    bits[worker // WORD] = bits[worker // WORD] | bit if present else bits[worker // WORD] & ~bit
