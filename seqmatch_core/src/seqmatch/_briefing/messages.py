"""What to tell whom: the differences between a revised plan and the published one."""

from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from seqmatch._briefing.slips import say_piece
from seqmatch._model.instance import BaseInstance
from seqmatch._model.wall.deployment import Deployment
from seqmatch._model.wall.pieces import Piece
from seqmatch._model.wall.shifts import PlannedShift, by_worker


class Message(NamedTuple):
    """A stretch in which a worker's revised plan differs from the published one."""

    worker: int
    start: float
    end: float
    was: str
    now: str
    """Each is a job, or "break", "no job", "absent", "not needed" or "off". A moved break was a "break at 12:00"."""
    text: str
    """Such as "Letters instead of Customs"."""
    is_news: bool = True
    """False where the worker is absent, which they know."""


class _Doing(NamedTuple):
    words: str
    kind: str
    """Tells a job from a word that it is named like."""


_OFF = _Doing("off", "off")
_NOT_NEEDED = _Doing("not needed", "off")


def messages_of(instance: BaseInstance, deployment: Deployment, now: float) -> list[Message]:
    """The nearest first."""
    published = by_worker(deployment.published_shifts)
    revised = by_worker(deployment.shifts)
    found: list[Message] = []
    for worker in {*published, *revised}:
        if published[worker] != revised[worker]:
            before = _Diary(instance, published[worker])
            after = _Diary(instance, revised[worker])
            moved = _moved_breaks(published[worker], revised[worker], now)
            found += [_of_a_moved_break(instance, worker, old, new) for old, new in moved.items()]
            found += _differences(worker, before, after, now, moved)
    return sorted(found, key=lambda message: (message.start, message.worker))


class _Diary:
    """What one worker does at any time."""

    def __init__(self, instance: BaseInstance, shifts: list[PlannedShift]) -> None:
        self.times: list[float] = []
        self._doings = [_OFF]
        for shift in shifts:
            for piece in shift.pieces:
                self.times.append(piece.start)
                self._doings.append(_doing(instance, piece, shift.is_needed))
            self.times.append(shift.end)
            self._doings.append(_OFF)

    def at(self, time: float) -> _Doing:
        return self._doings[bisect_right(self.times, time)]


def _doing(instance: BaseInstance, piece: Piece, is_needed: bool) -> _Doing:
    if not is_needed and piece.kind != "absent":
        return _NOT_NEEDED
    if piece.kind == "walk":  # it follows from the jobs, and is no news of its own
        piece = piece._replace(kind="idle")
    return _Doing(say_piece(instance, piece), piece.kind)


def _moved_breaks(published: list[PlannedShift], revised: list[PlannedShift], now: float) -> dict[Piece, Piece]:
    """Within a shift, the breaks that are gone are paired in turn with those that are new."""

    def breaks_ahead(shift: PlannedShift) -> set[Piece]:
        return {piece for piece in shift.pieces if piece.kind == "break" and piece.start >= now and shift.is_needed}

    moved: dict[Piece, Piece] = {}
    for old_shift in published:
        for new_shift in (shift for shift in revised if shift.start < old_shift.end and old_shift.start < shift.end):
            old = breaks_ahead(old_shift)
            new = breaks_ahead(new_shift)
            moved.update(zip(sorted(old - new), sorted(new - old), strict=False))
    return moved


def _of_a_moved_break(instance: BaseInstance, worker: int, old: Piece, new: Piece) -> Message:
    when = instance.timeline.say(old.start)
    return Message(worker, new.start, new.end, was=f"break at {when}", now="break", text=f"break, moved from {when}")


def _differences(worker: int, before: _Diary, after: _Diary, now: float, moved: dict[Piece, Piece]) -> list[Message]:
    """All but what the moved breaks already tell."""
    found: list[Message] = []
    times = sorted({max(time, now) for time in [*before.times, *after.times]})
    for start, end in pairwise(times):
        old = before.at(start)
        new = after.at(start)
        is_told = any(
            arrived.start <= start < arrived.end or (left.start <= start < left.end and new.kind == "idle")
            for left, arrived in moved.items()
        )
        if old == new or is_told or (new.kind == "absent" and old.kind != "job"):
            continue
        if _OFF in (old, new) and "job" not in (old.kind, new.kind):  # the hours of somebody who is always available
            continue

        if found and (found[-1].end, found[-1].was, found[-1].now) == (start, old.words, new.words):
            found[-1] = found[-1]._replace(end=end)
        else:
            text = f"{new.words} instead of {old.words}"
            found.append(Message(worker, start, end, old.words, new.words, text, is_news=new.kind != "absent"))
    return found
