"""What the planner changed by hand in a published plan, and how a revision keeps it.

An edit is no pin: a pin would excuse a stint from its rules, and could cost cover. Undoing an edit is made dear
instead, so it goes only where cover or a rule needs that. This price is taken out of the result again.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Spans
from seqmatch._model.rows import PlanRow, Revision

IDLE = ""
"""As the job of an edit: the planner took the worker off every job."""
_CHANGES_THERE_AND_BACK = 4


@dataclass(frozen=True)
class EditLimits:
    moves: float = 20.0
    """Undoing an edit for one period costs as much as moving this many people there and back, at the dearest."""
    plausible: int = 24
    """A file with more edits than this, and more than its plan had stints, holds another plan, not an edited one."""


LIMITS = EditLimits()


def is_another_plan(published: Sequence[PlanRow], written: Sequence[PlanRow]) -> bool:
    return len(edits_in(published, written, earlier=[])) > max(LIMITS.plausible, len(written))


def edits_in(
    published: Sequence[PlanRow], written: Sequence[PlanRow] | None, earlier: Sequence[PlanRow]
) -> list[PlanRow]:
    """What the published plan says wherever it differs from the one we wrote, or an `earlier` edit was kept."""
    now_rows = _by_worker(published)
    then_rows = now_rows if written is None else _by_worker(written)
    kept_rows = _by_worker(earlier)

    edits = []
    for worker in dict.fromkeys([*now_rows, *then_rows, *kept_rows]):
        if kept_rows[worker] or _bare(now_rows[worker]) != _bare(then_rows[worker]):
            edits += _edits_of(worker, now_rows[worker], then_rows[worker], kept_rows[worker])
    return edits


def edits_ahead(edits: Iterable[PlanRow], instance: BaseInstance, now: float | None) -> list[PlanRow]:
    """The parts that are neither history nor outside the roster's time. Nobody keeps a stranger off a job."""
    first, last = instance.timeline.times[[0, -1]].tolist()
    since = first if now is None else max(first, now)
    parts = [edit._replace(start=max(edit.start, since), end=min(edit.end, last)) for edit in edits]
    return [part for part in parts if part.start < part.end and (part.job != IDLE or part.worker in instance.workers)]


def keeping(edits: Sequence[PlanRow], instance: BaseInstance, revision: Revision) -> Revision:
    """The revision with a price on undoing these edits. Their times must be boundaries of the instance."""
    spans = Spans.of(instance.spans)
    cells = np.zeros(instance.present.shape, bool)
    for edit in edits:
        worker = instance.workers.index(edit.worker)
        first, last = np.searchsorted(instance.timeline.times, [edit.start, edit.end])
        if edit.job == IDLE:
            cells[first:last, worker] = True
            continue

        # Where the worker cannot hold the job, every plan would pay.
        possible = spans.take((spans.worker == worker) & (spans.place == instance.jobs.index(edit.job)))
        for start, end in zip(possible.start, possible.end, strict=True):
            cells[max(first, start) : min(last, end), worker] = True

    if not cells.any():
        return revision
    shortest_hours = instance.timeline.durations[cells.any(axis=1)].min()
    return replace(revision, edited=cells, edit_cost=_price_of_undoing(instance, revision, shortest_hours))


def _price_of_undoing(instance: BaseInstance, revision: Revision, shortest_hours: float) -> float:
    """For each worker-hour. It is a whole number, which keeps the step of the objective."""
    factors = (instance.worker_costs, instance.job_costs, instance.weights)
    dearest_change = math.prod(costs.max(initial=1) for costs in factors)
    dearest_call = max(instance.rules.call_costs.values(), default=0.0)

    once = _CHANGES_THERE_AND_BACK * dearest_change + revision.notify_cost + dearest_call
    by_the_hour = revision.deviation_cost + np.ptp(np.append(instance.skill_costs, 0))
    return float(math.ceil(LIMITS.moves * (once / shortest_hours + by_the_hour)))


def _bare(rows: Iterable[PlanRow]) -> set[PlanRow]:
    return {row._replace(where="") for row in rows}


def _by_worker(rows: Iterable[PlanRow]) -> defaultdict[str, list[PlanRow]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.worker].append(row)
    return grouped


def _edits_of(worker: str, now: list[PlanRow], then: list[PlanRow], kept: list[PlanRow]) -> list[PlanRow]:
    times = sorted({time for row in (*now, *then, *kept) for time in (row.start, row.end)})
    nothing = PlanRow(worker=worker, job=IDLE, start=times[0], end=times[-1])

    edits: list[PlanRow] = []
    for start, end in pairwise(times):
        holds = _row_at(now, start) or nothing
        held = _row_at(then, start) or nothing
        if holds.job == held.job and not _row_at(kept, start):
            continue
        if edits and edits[-1].end == start and edits[-1].job == holds.job:
            edits[-1] = edits[-1]._replace(end=end)
        else:
            edits.append(holds._replace(start=start, end=end))
    return edits


def _row_at(rows: Iterable[PlanRow], time: float) -> PlanRow | None:
    return next((row for row in rows if row.start <= time < row.end), None)
