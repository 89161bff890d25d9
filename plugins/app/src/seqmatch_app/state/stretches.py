"""Cutting and joining stretches of time: stints, shifts and absences alike."""

from collections.abc import Iterable
from typing import TypeVar

from seqmatch_app.state.work import Stint, Stretch

Row = TypeVar("Row", Stint, Stretch)


def overlaps(row: Stint | Stretch, stretch: Stint | Stretch) -> bool:
    return row.worker == stretch.worker and row.start < stretch.end and stretch.start < row.end


def within(rows: Iterable[Row], stretch: Stint | Stretch) -> list[Row]:
    """The parts of the rows that lie in a worker's stretch."""
    return [
        row._replace(start=max(row.start, stretch.start), end=min(row.end, stretch.end))
        for row in rows
        if overlaps(row, stretch)
    ]


def without(rows: Iterable[Row], *stretches: Stint | Stretch) -> list[Row]:
    """The parts of the rows that lie in none of the stretches."""
    left = list(rows)
    for stretch in stretches:
        cut = [row for row in left if overlaps(row, stretch)]
        left = [row for row in left if not overlaps(row, stretch)]
        left += [row._replace(end=stretch.start) for row in cut if row.start < stretch.start]
        left += [row._replace(start=stretch.end) for row in cut if row.end > stretch.end]
    return left


def joined(rows: Iterable[Row]) -> list[Row]:
    """Sorted, with rows made one where they touch and differ only in their times."""
    found: list[Row] = []
    for row in sorted(rows):
        last = found[-1] if found else None
        if last and row.start <= last.end and row._replace(start=last.start, end=last.end) == last:
            found[-1] = last._replace(end=max(last.end, row.end))
        else:
            found.append(row)
    return found


def handed(rows: Iterable[Row], worker: str, later: float = 0.0) -> list[Row]:
    """The rows, given to a worker and moved in time."""
    return [row._replace(worker=worker, start=row.start + later, end=row.end + later) for row in rows]
