"""The moves that may bring somebody back to the job that they held before a pause."""

import math
from collections import deque
from collections.abc import Iterator, Set
from typing import NamedTuple

from seqmatch._solving.steadying.lifelines import Lifelines, Move, Return, Row, Stay
from seqmatch._solving.steadying.room import Room

_LENGTHS_TRIED = 3
"""An exchange with one colleague is tried up to so many different times."""
_MOST_BOUNDARIES = 200
"""The search for a chain gives up after so many."""


def moves_for(found: Return, lifelines: Lifelines, room: Room, taken: Set[int]) -> Iterator[Move]:
    """Each gives both stints of a return one job. None touches the workers who are `taken`."""
    for stint, other in [(found.after, found.before), (found.before, found.after)]:
        if move := _chain(stint, other.place, lifelines, room, taken):
            yield move
        yield from _exchanges(stint, other, lifelines, taken)


class _Step(NamedTuple):
    """One step of a chain: the boundary that it reaches, and the stints with their new jobs up to there."""

    boundary: int
    stints: tuple[Stay, ...]


def _chain(stint: Stay, new_job: int, lifelines: Lifelines, room: Room, taken: Set[int]) -> Move | None:
    """Give a stint the new job, and swap the two jobs for as few other stints as keep the cover (a Kempe chain).

    Take the boundaries as nodes. A stint that gives up the new job leads from its start to its end, and one that takes
    it up leads back. So does each period in which a head count may change instead. The stints of a cycle may all swap.
    """
    old_job = stint.place
    first = stint._replace(place=new_job)
    if math.isinf(lifelines.holding_cost(first)):
        return None

    queue = deque([_Step(boundary=stint.start, stints=(first,))])
    seen: set[int] = set()
    while queue and len(seen) < _MOST_BOUNDARIES:
        boundary, stints = queue.popleft()
        if boundary == stint.end:
            return _with_stints(stints, lifelines)
        if boundary in seen:
            continue
        seen.add(boundary)

        if boundary < len(lifelines.plan) and room.can_shift(boundary, source=old_job, target=new_job):
            queue.appendleft(_Step(boundary=boundary + 1, stints=stints))
        if boundary > 0 and room.can_shift(boundary - 1, source=new_job, target=old_job):
            queue.appendleft(_Step(boundary=boundary - 1, stints=stints))

        starting = lifelines.stints_on(new_job).starting[boundary]
        ending = lifelines.stints_on(old_job).ending[boundary]
        onward = [(stay._replace(place=old_job), stay.end) for stay in starting]
        back = [(stay._replace(place=new_job), stay.start) for stay in ending]
        for swapped, reached in onward + back:
            is_free = swapped.worker not in taken and swapped.worker != stint.worker
            if is_free and math.isfinite(lifelines.holding_cost(swapped)):
                queue.append(_Step(boundary=reached, stints=(*stints, swapped)))
    return None


def _with_stints(stints: tuple[Stay, ...], lifelines: Lifelines) -> Move:
    move = {stint.worker: lifelines.row(stint.worker) for stint in stints}
    for stint in stints:
        move[stint.worker][stint.start : stint.end] = [stint.place] * (stint.end - stint.start)
    return move


def _exchanges(stint: Stay, other: Stay, lifelines: Lifelines, taken: Set[int]) -> Iterator[Move]:
    """Trade a piece of the day, from the pause outward, with a colleague whose stint on the other job borders there."""
    is_after = stint.start > other.start
    pause = stint.start if is_after else stint.end
    on_other_job = lifelines.stints_on(other.place)
    colleagues = on_other_job.starting[pause] if is_after else on_other_job.ending[pause]

    for theirs in colleagues:
        if theirs.worker in taken or math.isinf(lifelines.holding_cost(theirs._replace(worker=stint.worker))):
            continue
        own_row = lifelines.row(stint.worker)
        their_row = lifelines.row(theirs.worker)
        stays = lifelines.stays(stint.worker) + lifelines.stays(theirs.worker)
        if is_after:
            ends = sorted({stay.end for stay in stays if stay.end > pause})
        else:
            ends = sorted({stay.start for stay in stays if stay.start < pause}, reverse=True)

        clean_ends = [end for end in ends if _is_clean_cut(own_row, their_row, end, lifelines.idle)]
        for end in clean_ends[:_LENGTHS_TRIED]:
            piece = slice(min(pause, end), max(pause, end))
            move = {stint.worker: own_row.copy(), theirs.worker: their_row.copy()}
            move[stint.worker][piece] = their_row[piece]
            move[theirs.worker][piece] = own_row[piece]
            yield move


def _is_clean_cut(one: Row, other: Row, boundary: int, idle: int) -> bool:
    """Whether two rows can be crossed at a boundary without cutting a stint in two."""
    if boundary in (0, len(one)):
        return True
    return all(row[boundary] == idle or row[boundary] != row[boundary - 1] for row in (one, other))
