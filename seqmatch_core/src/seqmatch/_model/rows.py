"""Plans as rows of names and times, and how they are laid onto an instance's periods."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple

import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Bools, Ints, Spans, depth
from seqmatch._model.widening import widened

NO_ROW = -1


class PlanRow(NamedTuple):
    """A row of a plan file, not yet checked. The times are in the units of `Timeline.times`."""

    worker: str
    job: str
    start: float
    end: float
    where: str = ""
    """The file and row as the user sees them."""


class Absence(NamedTuple):
    """The times are in the units of `Timeline.times`."""

    worker: str
    start: float
    end: float


class Clash(NamedTuple):
    """A row that books the worker of an earlier row again, and the periods in which it does."""

    row: int
    earlier: int
    start: int
    end: int


@dataclass(frozen=True)
class Laid(Generic[AnyInstance]):
    """Rows laid onto an instance that was widened to hold all their names and times."""

    instance: AnyInstance
    plan: Ints
    source: Ints
    """Periods × workers: the row behind each cell of the plan, or NO_ROW."""
    clashes: list[Clash]


def lay(instance: AnyInstance, rows: Sequence[PlanRow], now: float | None = None) -> Laid[AnyInstance]:
    """Turn rows into a plan. `now` becomes a boundary too."""
    for row in rows:
        if not row.start < row.end:
            raise InputError(f"{row.where or row}: the row must end after it starts.")

    times = [time for row in rows for time in (row.start, row.end)]
    instance = widened(
        instance,
        times if now is None else [*times, now],
        workers=(row.worker for row in rows),
        jobs=(row.job for row in rows),
        now=now,
    )
    worker_at = {name: position for position, name in enumerate(instance.workers)}
    job_at = {name: position for position, name in enumerate(instance.jobs)}
    periods = np.searchsorted(instance.timeline.times, times).reshape(-1, 2).tolist()

    source = np.full((instance.periods, len(worker_at)), NO_ROW, np.int32)
    clashes = []
    for index, (row, (start, end)) in enumerate(zip(rows, periods, strict=True)):
        cells = source[start:end, worker_at[row.worker]]
        for earlier in sorted(set(cells.tolist()) - {NO_ROW}):
            other_start, other_end = periods[earlier]
            clashes.append(Clash(row=index, earlier=earlier, start=max(start, other_start), end=min(end, other_end)))
        cells[cells == NO_ROW] = index

    places = np.array([job_at[row.job] for row in rows] + [instance.idle], np.int32)
    return Laid(instance=instance, plan=places[source], source=source, clashes=clashes)


def who_can_hold(instance: BaseInstance, job: int) -> Bools:
    """Periods × workers."""
    spans = Spans.of(instance.spans)
    return depth(spans.take(spans.place == job).by_worker(), instance.periods, len(instance.workers)) > 0


@dataclass(frozen=True)
class Revision:
    """A published plan that is to be revised."""

    published: Ints
    now: int
    """The first period that is not history."""
    deviation_cost: float
    """For each worker-hour that differs from the published plan."""
    notify_cost: float = 0.0
    """For each worker whose plan differs."""
    edited: Bools | None = None
    """Periods × workers: the cells of the published plan that were edited by hand."""
    edit_cost: float = 0.0
    """For each worker-hour that differs in those cells, on top of the deviation cost."""
    standing: Ints | None = None
    """What still holds of the published plan: history, the pins, and each stint that breaks no rule. A search should
    begin with it. Without rules it may cover less than it must."""

    @classmethod
    def of(
        cls, laid: Laid[AnyInstance], now: float | None, deviation_cost: float, notify_cost: float = 0.0
    ) -> "Revision":
        first = 0 if now is None else int(np.searchsorted(laid.instance.timeline.times, now))
        return cls(published=laid.plan, now=first, deviation_cost=deviation_cost, notify_cost=notify_cost)
