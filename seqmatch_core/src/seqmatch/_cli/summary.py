"""The one screen that `run` shows a planner."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from seqmatch._cli.console import amount, and_more, labelled, sizes, table, warning_lines
from seqmatch._cli.figures import plan_figures, roster_figures
from seqmatch._cli.quality import quality
from seqmatch._errors import counted, listed
from seqmatch._model.intervals import runs
from seqmatch._model.timeline import DAY
from seqmatch._public.solution import Solution

# How many of each are shown.
_STINTS = 16
_SHORTAGES = 5
_NOTICES = 12


def summary(solution: Solution, path: str, written: Sequence[Path], interrupted: bool, explain_command: str) -> str:
    instance = solution.instance
    timeline = instance.timeline
    span = "" if timeline.kind == "graph" else f", {timeline.stretch(0, timeline.periods)}"
    head = [f"{path}: {sizes(instance)}{span}", *(f"Note: {note}" for note in instance.notes)]

    paragraphs = [
        [*head, *warning_lines(instance.warnings)],
        [*roster_figures(instance), *plan_figures(solution), *quality(solution, interrupted), *_history(solution)],
        _shortages(solution, explain_command),
        _plan(solution) if solution.deviation is None else _notices(solution),
        _files(solution, written),
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _history(solution: Solution) -> list[str]:
    lines = []
    if solution._revision and solution._revision.now:
        timeline = solution.instance.timeline
        now = solution._revision.now
        stays = f"The plan {timeline.stretch(0, now)} stays as it was"
        if timeline.kind == "clock" and timeline.times[now] >= DAY and timeline.times[-1] < 2 * DAY:
            stays += ". If the day has not begun, leave out --now"
        lines += labelled("History", stays)

    if solution.edits:
        workers = listed(dict.fromkeys(edit.worker for edit in solution.edits))
        lines += labelled("Edits", f"Kept {counted(len(solution.edits), 'edit')} by hand, for {workers}")
    return lines


def _shortages(solution: Solution, command: str) -> list[str]:
    if not solution.short:
        return []

    instance = solution.instance
    stretches, missing = runs(solution.lacking)
    stretches = stretches.take(missing > 0)
    missing = missing[missing > 0]

    # In a revision, what lies ahead comes first.
    now = solution._revision.now if solution._revision else 0
    order = np.lexsort((stretches.start, stretches.end <= now))[:_SHORTAGES]
    rows = [
        (instance.jobs[job], instance.timeline.stretch(start, end), f"{count} short")
        for job, start, end, count in zip(*stretches.take(order), missing[order], strict=True)
    ]

    return [f"Short (`{command}` says why, and what would help)", *table(rows), *and_more(len(missing), _SHORTAGES)]


def _plan(solution: Solution) -> list[str]:
    """The first stints, with the breaks among them."""
    instance = solution.instance
    timeline = instance.timeline
    entries = [
        (worker, timeline.times[start], instance.jobs[job], timeline.stretch(start, end))
        for worker, job, start, end in solution.stint_rows[:_STINTS].tolist()
    ]
    working = {worker for worker, *_ in entries}
    last_shown = entries[-1][:2] if solution.stints > _STINTS else (len(instance.workers), 0)
    entries += [
        (row.worker, row.start, "(break)", timeline._say_between(row.start, row.end))
        for row in solution.break_rows
        if row.worker in working and (row.worker, row.start) < last_shown
    ]

    rows = [(instance.workers[worker], what, when) for worker, _, what, when in sorted(entries)]
    return ["Plan", *(table(rows) or ["  Nobody works."]), *and_more(solution.stints, _STINTS)]


def _notices(solution: Solution) -> list[str]:
    if not solution.notices:
        return ["The published plan still holds: there is nobody to tell."]

    instance = solution.instance
    places = [*instance.jobs, "no job"]
    rows = []
    for worker, start, end, old, new in solution.notice_rows[:_NOTICES].tolist():
        now = "a break" if _is_on_a_break(solution, worker, start, end) else places[new]
        rows.append(
            (instance.workers[worker], instance.timeline.stretch(start, end), f"{now} instead of {places[old]}")
        )

    deviation = solution.deviation or 0
    differ = f"{amount(deviation, instance.timeline.unit)} {'differs' if deviation == 1 else 'differ'}"
    head = f"Tell {counted(len(solution.notify), 'worker')} ({differ})"
    return [head, *table(rows), *and_more(len(solution.notices), _NOTICES)]


def _is_on_a_break(solution: Solution, worker: int, start: int, end: int) -> bool:
    """Whether one of the worker's breaks holds all of these periods."""
    first, last = solution.instance.timeline.times[[start, end]]
    return any(row.worker == worker and row.start <= first and last <= row.end for row in solution.break_rows)


def _files(solution: Solution, written: Sequence[Path]) -> list[str]:
    if written:
        return [f"Written to {listed(map(str, written))}."]
    if solution.stints > _STINTS or solution.deviation is not None:
        return ["For the whole plan, add --output plan.html or --output plan.xlsx."]
    return []
