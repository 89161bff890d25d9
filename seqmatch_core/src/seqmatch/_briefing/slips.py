"""A shift as the lines of its worker's slip."""

from typing import NamedTuple

from seqmatch._model.instance import BaseInstance
from seqmatch._model.wall.pieces import Kind, Piece
from seqmatch._model.wall.shifts import PlannedShift

_WORDS = {"idle": "no job", "break": "break", "walk": "walk", "absent": "absent"}


class SlipLine(NamedTuple):
    kind: Kind
    start: float
    end: float
    job: int
    what: str
    """The job, or a word such as "break"."""
    where: str
    """The job's location, and the walk to it: "Hall, a walk of 10 min from Dock"."""


def slip_lines(instance: BaseInstance, shift: PlannedShift) -> list[SlipLine]:
    lines = []
    last_job = None
    for piece in shift.pieces:
        where = ""
        if piece.kind == "job":
            where = _where(instance, piece.job, last_job)
            last_job = piece.job
        lines.append(SlipLine(*piece, what=say_piece(instance, piece), where=where))
    return lines


def say_piece(instance: BaseInstance, piece: Piece) -> str:
    return instance.jobs[piece.job] if piece.kind == "job" else _WORDS[piece.kind]


def location_of(instance: BaseInstance, job: int) -> str:
    """Empty if the roster names none."""
    rules = instance.rules.jobs.get(instance.jobs[job])
    return rules.location if rules else ""


def _where(instance: BaseInstance, job: int, last_job: int | None) -> str:
    """The walk is told with the job, since it may lie within a break and so have no line of its own."""
    parts = [location_of(instance, job)]
    if last_job is not None and instance.rules.travel:
        book = instance._book
        travel = book.travel
        if ticks := travel.length[travel.location[last_job], travel.location[job]]:
            length = instance.timeline._say_length(book.ticks.length(ticks))
            parts.append(f"a walk of {length} from {book.by_job[last_job].location}")
    return ", ".join(filter(None, parts))
