"""Each worker's time as a sequence of pieces: jobs, breaks, walks, idleness and reported absences."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, runs
from seqmatch._model.measures import BreakRow

Kind = Literal["job", "idle", "break", "walk", "absent"]

_OFF = -1
_ABSENT = -2
"""Both stand in a plan where it has idleness, for somebody who is not there."""


class Piece(NamedTuple):
    """A stretch of one worker's day, in the units of `Timeline.times`."""

    kind: Kind
    start: float
    end: float
    job: int = -1
    """The job's position, if the kind is "job"."""


def pieces_of(
    instance: BaseInstance, plan: Ints, breaks: Iterable[BreakRow], absences: Iterable[BreakRow]
) -> list[list[Piece]]:
    """For each worker, all their pieces but walks, in the order of time. Between two shifts there is none.

    A break is one that the rules ask for, or a gap of up to three hours in the roster's own hours.
    """
    timeline = instance.timeline
    is_away = (plan == instance.idle) & ~instance.present
    places = np.where(is_away, _OFF, plan)
    for worker, start, end in absences:
        periods = slice(*np.searchsorted(timeline.times, [start, end]))
        places[periods, worker][is_away[periods, worker]] = _ABSENT

    times = timeline.times.tolist()
    stays, held = runs(places)
    found: list[list[Piece]] = [[] for _ in instance.workers]
    for worker, first, last, place in np.column_stack([*stays, held]).tolist():
        start = times[first]
        end = times[last]
        if place == instance.idle:
            found[worker].append(Piece(kind="idle", start=start, end=end))
        elif place == _ABSENT:
            found[worker].append(Piece(kind="absent", start=start, end=end))
        elif place != _OFF:
            found[worker].append(Piece(kind="job", start=start, end=end, job=place))
        elif timeline._in_seconds and first > 0 and last < timeline.periods and end - start <= LONGEST_PAUSE:
            is_within_absence = places[first - 1, worker] == places[last, worker] == _ABSENT
            found[worker].append(Piece(kind="absent" if is_within_absence else "break", start=start, end=end))

    for worker, start, end in breaks:
        found[worker] = _over_idleness(found[worker], Piece(kind="break", start=start, end=end))
    return [joined(own) for own in found]


def with_walks(pieces: list[Piece], walks: Sequence[Sequence[float]], location: Sequence[int]) -> list[Piece]:
    """The pieces of one shift, where the idleness just before a job is the walk to it, for as long as that takes."""
    for before, after in pairwise([piece for piece in pieces if piece.kind == "job"]):
        if length := walks[location[before.job]][location[after.job]]:
            start = max(after.start - length, before.end)
            pieces = _over_idleness(pieces, Piece(kind="walk", start=start, end=after.start))
    return pieces


def within(pieces: Iterable[Piece], start: float, end: float) -> list[Piece]:
    """The parts of the pieces that lie between two times."""
    return [
        piece if start <= piece.start and piece.end <= end else _cut(piece, start, end)
        for piece in pieces
        if piece.start < end and piece.end > start
    ]


def joined(pieces: Iterable[Piece]) -> list[Piece]:
    """The pieces, with those that touch and are alike made one."""
    found: list[Piece] = []
    for piece in pieces:
        if found and (found[-1].end, found[-1].kind, found[-1].job) == (piece.start, piece.kind, piece.job):
            found[-1] = found[-1]._replace(end=piece.end)
        else:
            found.append(piece)
    return found


def _cut(piece: Piece, start: float, end: float) -> Piece:
    return piece._replace(start=max(piece.start, start), end=min(piece.end, end))


def _over_idleness(pieces: list[Piece], new: Piece) -> list[Piece]:
    """The pieces, with the new one in the place of the idleness that it meets."""
    found = []
    for piece in pieces:
        if piece.kind != "idle" or piece.end <= new.start or piece.start >= new.end:
            found.append(piece)
            continue
        parts = [
            _cut(piece, piece.start, new.start),
            _cut(new, piece.start, piece.end),
            _cut(piece, new.end, piece.end),
        ]
        found += [part for part in parts if part.start < part.end]
    return found
