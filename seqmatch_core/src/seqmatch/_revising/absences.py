"""Absences that were reported after the roster was written. They act as an edit of its availability would."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Bools, Ints, true_runs
from seqmatch._model.measures import TimeOff
from seqmatch._model.rules import Break
from seqmatch._model.widening import widened


class Absence(NamedTuple):
    """The times are in the units of `Timeline.times`."""

    worker: str
    start: float
    end: float


def united(absences: Iterable[Absence]) -> list[Absence]:
    """Sorted, with those of one worker that overlap or touch made one."""
    joined: list[Absence] = []
    for absence in sorted(absences):
        if joined and joined[-1].worker == absence.worker and absence.start <= joined[-1].end:
            joined[-1] = joined[-1]._replace(end=max(joined[-1].end, absence.end))
        else:
            joined.append(absence)
    return joined


def clipped(absences: Iterable[Absence], start: float, end: float) -> list[Absence]:
    parts = [row._replace(start=max(row.start, start), end=min(row.end, end)) for row in absences]
    return [part for part in parts if part.start < part.end]


def shown(absences: Iterable[Absence], instance: BaseInstance) -> tuple[TimeOff, ...]:
    show = instance.timeline.show
    return tuple(TimeOff(worker=row.worker, start=show(row.start), end=show(row.end)) for row in absences)


def say_stretch(instance: BaseInstance, start: float, end: float) -> str:
    """Like `Timeline.stretch`, for times that need not be boundaries."""
    timeline = instance.timeline
    return timeline.stretch(int(start), int(end)) if timeline.kind == "graph" else timeline._say_between(start, end)


def with_absences(instance: AnyInstance, remembered: Sequence[Absence], new: Sequence[Absence]) -> AnyInstance:
    """The instance with these workers away, and without their pins and breaks there.

    Each absence gets a note. What a new one drops gets a warning; for a remembered one, that was said before.
    """
    absences = united([*remembered, *new])
    if not absences:
        return instance

    # An edit of the roster would make these times events, at which a change weighs 1.
    instance = widened(instance, [time for row in (*remembered, *new) for time in (row.start, row.end)], weight=1.0)
    away = away_in(instance, absences)
    newly_away = away_in(instance, new)

    moot_breaks = [wanted for wanted in instance.rules.breaks if _lies_within(wanted, absences)]
    newly_moot = [wanted for wanted in moot_breaks if not _lies_within(wanted, remembered)]
    breaks = tuple(wanted for wanted in instance.rules.breaks if wanted not in moot_breaks)

    return instance._replace(
        present=instance.present & ~away,
        pins=_parts_of_pins(instance, ~away),
        rules=replace(instance.rules, breaks=breaks),
        notes=[*instance.notes, *_notes(instance, remembered, new)],
        warnings=[*instance.warnings, *_warnings(instance, new, newly_away, newly_moot)],
    )


def away_in(instance: BaseInstance, absences: Iterable[Absence]) -> Bools:
    """Periods × workers: who is away, on an instance that has the absences' times as boundaries."""
    grid = np.zeros(instance.present.shape, bool)
    for absence in absences:
        start, end = np.searchsorted(instance.timeline.times, [absence.start, absence.end])
        grid[start:end, instance.workers.index(absence.worker)] = True
    return grid


def _lies_within(wanted: Break, absences: Sequence[Absence]) -> bool:
    return any(
        absence.worker == wanted.worker and absence.start <= wanted.earliest and wanted.latest <= absence.end
        for absence in absences
    )


def _parts_of_pins(instance: BaseInstance, where: Bools) -> Ints:
    """The pins, cut to the cells in `where`."""
    parts = []
    for worker, job, first, last in instance.pins.tolist():
        inside = true_runs(where[first:last, worker, None])
        parts += [
            (worker, job, first + start, first + end) for start, end in zip(inside.start, inside.end, strict=True)
        ]
    return np.array(parts, np.int32).reshape(-1, 4)


def _notes(instance: BaseInstance, remembered: Sequence[Absence], new: Sequence[Absence]) -> Iterator[str]:
    for absence in remembered:
        when = say_stretch(instance, absence.start, absence.end)
        yield f"{absence.worker} is absent {when}, as the plan remembers. To end that, give --back."
    for absence in new:
        yield f"{absence.worker} is absent {say_stretch(instance, absence.start, absence.end)}."


def _warnings(instance: BaseInstance, new: Sequence[Absence], away: Bools, moot: Sequence[Break]) -> Iterator[str]:
    for absence in new:
        if not (instance.present & away_in(instance, [absence])).any():
            when = say_stretch(instance, absence.start, absence.end)
            yield f"{absence.worker} is not on the roster {when}, so that absence changes nothing. Check name and time."

    for worker, job, start, end in _parts_of_pins(instance, away).tolist():
        name = instance.workers[worker]
        when = instance.timeline.stretch(start, end)
        yield f"{name} is absent, so the pin to {instance.jobs[job]} {when} is dropped."

    for wanted in moot:
        when = instance.timeline._say_between(wanted.earliest, wanted.latest)
        yield f"{wanted.worker} is absent, so the break {when} is dropped."
