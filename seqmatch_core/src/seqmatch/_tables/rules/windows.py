"""Where the window of a break lies on the roster's day."""

from collections.abc import Iterator
from itertools import groupby
from math import ceil, floor

import numpy as np

from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.rules import Break
from seqmatch._model.timeline import DAY, HOUR, Timeline
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.times.lengths import read_lengths
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.stretches import Stretches

Piece = tuple[float, float]

_LONGEST_USUAL_BREAK = HOUR


def _pieces(rows: Stretches) -> Iterator[tuple[int, list[Piece]]]:
    """Each row with its stretch, or with both if the start of the day cuts it in two."""
    for row, own in groupby(rows.tolist(), key=lambda stretch: stretch[0]):
        yield row, [(start, end) for _, start, end in own]


def placed_windows(
    rows: Stretches, workers: Ints, timeline: Timeline, present: Bools
) -> Iterator[tuple[int, float, float]]:
    """Each row with its earliest and latest time.

    A window that the start of the day cuts in two stays whole, on the side where its worker is there for longer.
    """

    def time_there(worker: int, piece: Piece) -> float:
        inside = np.diff(timeline.times.clip(*piece))
        return float(inside @ present[:, worker])

    for row, pieces in _pieces(rows):
        if len(pieces) == 1:
            yield row, *pieces[0]
            continue
        evening, morning = pieces
        length = sum(end - start for start, end in pieces)
        if time_there(workers[row], evening) >= time_there(workers[row], morning):
            yield row, evening[0], evening[0] + length
        else:
            yield row, max(morning[1] - length, 0), morning[1]


def shift_breaks(availability: Columns, workers: list[str], when: Schedule, kind: str) -> list[Break]:
    """The column `break`: one break in the middle half of its row. `workers` is by row, and `kind` is the table."""
    if "break" not in availability.found:
        return []
    lenient = availability.leniently("no break was planned")
    lengths = read_lengths(lenient, "break", in_seconds=when.in_seconds)

    unpaid = kind == "shifts" and "unpaid" in availability.heading("break").casefold()

    breaks = []
    for row, pieces in _pieces(when.rows[kind]):
        if not (length := lengths[row]):
            continue
        earliest, latest = _middle_half(pieces)
        if when.in_seconds:
            earliest, latest = float(ceil(earliest)), float(floor(latest))
        if latest - earliest < length:
            lenient.complain(row, "break", "does not fit into the middle half of its row. Give a length like 30 min.")
            continue
        where = availability.where(row)
        if when.in_seconds and _could_be_a_time(availability.shown(row, "break"), length, pieces):
            availability.report.warn(
                f"{where}: the break {availability.shown(row, 'break')} was read as a length. If it is, write it like "
                "2 h. If it is a time of day, give the break a start and an end."
            )
        breaks.append(
            Break(worker=workers[row], length=length, earliest=earliest, latest=latest, unpaid=unpaid, where=where)
        )
    return list(dict.fromkeys(breaks))  # a row that was entered twice is one shift


def _could_be_a_time(written: str, length: float, pieces: list[Piece]) -> bool:
    """Whether a long break could as well be a time within its row, as 02:00 could in a night."""
    is_within = any((length - start) % DAY < end - start for start, end in pieces)
    return ":" in written and length > _LONGEST_USUAL_BREAK and is_within


def _middle_half(pieces: list[Piece]) -> Piece:
    """Of a row that is cut in two, the longer part of its middle half."""
    quarter = sum(end - start for start, end in pieces) / 4
    halves = []
    elapsed = 0.0
    for start, end in pieces:
        row_start = start - elapsed
        halves.append((max(start, row_start + quarter), min(end, row_start + 3 * quarter)))
        elapsed += end - start
    return max(halves, key=lambda half: half[1] - half[0])
