"""Absences that were reported after the roster was written. They act as an edit of its availability would."""

import shlex
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Bools, true_runs
from seqmatch._model.measures import BreakRow, TimeOff
from seqmatch._model.recorded import cells_of
from seqmatch._model.rows import Absence
from seqmatch._model.rules import Break
from seqmatch._model.widening import widened
from seqmatch._revising.days import is_one_day
from seqmatch._revising.pins import pins_within, unpinned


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


def with_absences(instance: AnyInstance, absences: Sequence[Absence]) -> tuple[AnyInstance, list[str]]:
    """The instance with these workers away, and a warning for each pin or break that this drops."""
    if not absences:
        return instance, []

    # An edit of the roster would make these times events, at which a change weighs 1.
    before = widened(instance, [time for row in absences for time in (row.start, row.end)], weight=1.0)
    moot = [wanted for wanted in before.rules.breaks if _lies_within(wanted, absences)]
    breaks = tuple(wanted for wanted in before.rules.breaks if wanted not in moot)
    away = cells_of(rostered_parts(absences, before), before)
    after = before._replace(present=before.present & ~away, rules=replace(before.rules, breaks=breaks))

    gone = unpinned(before, after)
    if len(before.pins):
        after = after._replace(pins=pins_within(before, ~gone))
    return after, list(_warnings(before, absences, gone, moot))


def rostered_parts(absences: Sequence[Absence], instance: BaseInstance) -> list[BreakRow]:
    """The absences, cut to the hours in which their workers would have been present."""
    times = instance.timeline.times.tolist()
    parts = []
    for absence in absences:
        worker = instance.workers.index(absence.worker)
        hours = true_runs(instance.present[:, [worker]])
        for start, end in zip(hours.start, hours.end, strict=True):
            parts += [BreakRow(worker, part.start, part.end) for part in clipped([absence], times[start], times[end])]
    return sorted(parts)


def notes_on(remembered: Sequence[Absence], new: Sequence[Absence], instance: BaseInstance) -> Iterator[str]:
    for absence in remembered:
        when = say_stretch(instance, absence.start, absence.end)
        yield f"{absence.worker} is absent {when}, as the plan remembers. To end that, give --back."
    for absence in new:
        note = f"{absence.worker} is absent {say_stretch(instance, absence.start, absence.end)}."
        if _lasts_the_remaining_days(absence, instance):
            today = shlex.quote(f"{absence.worker} today")
            note += f" That is to the end of the plan. For today only, give --absent {today} with --now."
        yield note


def _lasts_the_remaining_days(absence: Absence, instance: BaseInstance) -> bool:
    timeline = instance.timeline
    if not timeline._in_seconds or absence.end < timeline.times[-1] or is_one_day(timeline):
        return False
    first_day, _ = timeline._wording.split(absence.start)
    last_day, _ = timeline._wording.split(absence.end - 1)
    return last_day > first_day


def _lies_within(wanted: Break, absences: Sequence[Absence]) -> bool:
    return any(
        absence.worker == wanted.worker and absence.start <= wanted.earliest and wanted.latest <= absence.end
        for absence in absences
    )


def _warnings(instance: BaseInstance, new: Sequence[Absence], unpinned: Bools, moot: Sequence[Break]) -> Iterator[str]:
    for absence in new:
        if not rostered_parts([absence], instance):
            when = say_stretch(instance, absence.start, absence.end)
            yield f"{absence.worker} is not on the roster {when}, so that absence changes nothing. Check name and time."

    absent = {absence.worker for absence in new}
    for worker, job, start, end in pins_within(instance, unpinned).tolist():
        name = instance.workers[worker]
        cause = f"{name} is absent" if name in absent else f"Nobody is left to be beside the trainee {name}"
        yield f"{cause}, so the pin to {instance.jobs[job]} {instance.timeline.stretch(start, end)} is dropped."

    for wanted in moot:
        when = instance.timeline._say_between(wanted.earliest, wanted.latest)
        yield f"{wanted.worker} is absent, so the break {when} is dropped."
