"""A worker's pieces, grouped into shifts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.instance import BaseInstance
from seqmatch._model.timeline import DAY
from seqmatch._model.wall.pieces import Piece, with_walks


@dataclass(frozen=True, kw_only=True)
class PlannedShift:
    """One shift of one worker, and all that they do in it."""

    worker: int
    pieces: list[Piece]
    is_needed: bool
    """False if the worker has a call cost and gets no job, and so stays at home."""

    @property
    def start(self) -> float:
        return self.pieces[0].start

    @property
    def end(self) -> float:
        return self.pieces[-1].end

    @property
    def hours(self) -> tuple[float, float] | None:
        """When the worker comes and goes. None if they are not needed, or absent throughout."""
        there = [piece for piece in self.pieces if piece.kind != "absent"]
        if not self.is_needed or all(piece.kind == "break" for piece in there):
            return None
        return there[0].start, there[-1].end


def shifts_of(instance: BaseInstance, pieces: Iterable[list[Piece]]) -> list[PlannedShift]:
    """By worker, then by time. `pieces` are those of each worker."""
    book = instance._book
    has_walks = bool(instance.rules.travel)
    walks = [[book.ticks.length(ticks) for ticks in row] for row in book.travel.length] if has_walks else []
    location = book.travel.location.tolist() if has_walks else []

    shifts = []
    for worker, own in enumerate(pieces):
        is_on_call = bool(instance.rules.call_costs.get(instance.workers[worker]))
        for group in _grouped(own) if instance.timeline._in_seconds else filter(None, [own]):
            has_a_job = any(piece.kind == "job" for piece in group)
            shift_pieces = with_walks(group, walks, location) if has_walks else group
            shifts.append(PlannedShift(worker=worker, pieces=shift_pieces, is_needed=has_a_job or not is_on_call))
    return shifts


def by_worker(shifts: Iterable[PlannedShift]) -> defaultdict[int, list[PlannedShift]]:
    found = defaultdict(list)
    for shift in shifts:
        found[shift.worker].append(shift)
    return found


def _grouped(pieces: list[Piece]) -> Iterator[list[Piece]]:
    """Somebody who is available for days on end has no hours of their own. Their shifts are where their work is."""
    for group in _touching(pieces):
        if group[-1].end - group[0].start <= DAY:
            yield group
            continue
        for part in _touching(piece for piece in group if piece.kind != "idle" or _is_a_pause(piece)):
            if any(piece.kind in ("job", "absent") for piece in part):
                yield part


def _is_a_pause(piece: Piece) -> bool:
    return piece.end - piece.start <= LONGEST_PAUSE


def _touching(pieces: Iterable[Piece]) -> list[list[Piece]]:
    groups: list[list[Piece]] = []
    for piece in pieces:
        if groups and groups[-1][-1].end == piece.start:
            groups[-1].append(piece)
        else:
            groups.append([piece])
    return groups
