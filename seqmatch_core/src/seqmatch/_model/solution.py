"""A plan with its bounds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from seqmatch._model.intervals import Ints, runs
from seqmatch._model.measures import Assignment, BreakRow, TimeOff
from seqmatch._model.measures import Measured as Measured
from seqmatch._model.measures import tidy as tidy
from seqmatch._model.recorded import RecordedPlan, less
from seqmatch._model.rows import Revision
from seqmatch._model.timeline import Time

RESULT_VERSION = 1


class Notice(NamedTuple):
    """A stretch in which a revised plan differs from the published one. None is idleness."""

    worker: str
    start: Time
    end: Time
    old_job: str | None
    new_job: str | None


def relative_gap(objective: float, bound: float) -> float:
    return (objective - bound) / max(abs(objective), abs(bound)) if objective > bound else 0.0


@dataclass(frozen=True, eq=False, repr=False)
class BaseSolution(RecordedPlan):
    """The data of the public `Solution`."""

    bound: float
    """Where cover comes first: for every plan that is no more short than this one."""
    objective_name: str = "changes"
    solver: str = ""
    seconds: float = 0.0
    stats: Mapping[str, Any] = field(default_factory=dict)
    """The solver's own figures."""
    _revision: Revision | None = None
    weighted_short_bound: float = field(default=0.0, kw_only=True)
    """No plan has a lower `weighted_short`."""
    shortage_cost: float | None = field(default=None, kw_only=True)
    """What the objective counts for each weighted worker-hour short. None where cover comes first."""
    absences: tuple[TimeOff, ...] = field(default=(), kw_only=True)
    """Those that were reported since the roster was written, for a later revision to remember."""
    edits: tuple[Assignment, ...] = field(default=(), kw_only=True)
    """The edits by hand that a revision kept."""
    _on_two_levels: bool = field(default=False, kw_only=True)
    """Whether the least shortage had to be searched for, rather than following from maximum matchings."""
    _is_valid: bool = field(default=True, kw_only=True)
    """Only a plan that was taken as it is can be invalid."""

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        is_proven = self._is_valid and self.bound >= self.objective and not self._shortage_gap
        return "optimal" if is_proven else "feasible"

    @property
    def gap(self) -> float:
        """The share that a better plan could save at most: of the objective, or of the shortage if that is more."""
        return max(relative_gap(self.objective, self.bound), self._shortage_gap)

    @property
    def deviation(self) -> float | None:
        """The worker-hours that differ from the published plan; None unless this is a revision."""
        if self._revision is None:
            return None
        return self._hours(self.plan != self._revision.published)

    @cached_property
    def notice_rows(self) -> Ints:
        """The notices as rows of worker, first period, period after the last, old place and new place."""
        published = self.plan if self._revision is None else self._revision.published
        places = self.instance._places
        stretches, pair = runs(published.astype(np.int64) * places + self.plan)
        old, new = np.divmod(pair, places)
        return np.column_stack([*stretches, old, new])[old != new]

    @cached_property
    def notices(self) -> list[Notice]:
        """What to tell whom, if this is a revision."""
        workers = self.instance.workers
        jobs = [*self.instance.jobs, None]
        at = self.instance.timeline.boundary
        return [
            Notice(worker=workers[worker], start=at(start), end=at(end), old_job=jobs[old], new_job=jobs[new])
            for worker, start, end, old, new in self.notice_rows.tolist()
        ]

    @cached_property
    def break_notice_rows(self) -> list[tuple[BreakRow, bool]]:
        """The breaks ahead that are new (True), and the published ones that are gone (False) but for an absence."""
        if self._revision is None:
            return []
        published = set(less(self.published_break_rows, self.absent_rows))
        now = self.instance.timeline.times[self._revision.now]
        changed = sorted(published.symmetric_difference(self.break_rows))
        return [(row, row not in published) for row in changed if row.end > now]

    @property
    def notify(self) -> list[str]:
        """The workers whose jobs or breaks differ from the published plan."""
        workers = {*self.notice_rows[:, 0].tolist(), *(row.worker for row, _ in self.break_notice_rows)}
        return [self.instance.workers[worker] for worker in sorted(workers)]

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch run --json` prints."""
        result: dict[str, Any] = {
            "version": RESULT_VERSION,
            "status": self.status,
            "objective": self.objective,
            "bound": self.bound,
            "weighted_short_bound": self.weighted_short_bound,
            **self._measures(),
            "objective_name": self.objective_name,
            "shortage_cost": self.shortage_cost,
            "solver": self.solver,
            "seconds": round(self.seconds, 3),
            "stats": dict(self.stats),
        }
        if self._revision is not None:
            result["deviation"] = self.deviation
            result["notify"] = self.notify
            result["notices"] = [notice._asdict() for notice in self.notices]
            result["break_notices"] = self._break_notices()
        if self.absences:
            result["absences"] = [row._asdict() for row in self.absences]
        if self.edits:
            result["edits"] = [row._asdict() for row in self.edits]
        if self.instance.timeline.kind == "graph":
            result["periods"] = list(self.instance.timeline.labels)
        result["assignments"] = [row._asdict() for row in self.assignments]
        return result

    def __repr__(self) -> str:
        return (
            f"<Solution: {self.status}, objective {self.objective:g}, bound {self.bound:g}, {self.stints} stints, "
            f"{self.covered:g} covered, {self.short:g} short>"
        )

    @property
    def _shortage_gap(self) -> float:
        return relative_gap(self.weighted_short, self.weighted_short_bound) if self._on_two_levels else 0.0

    def _break_notices(self) -> list[dict[str, Any]]:
        show = self.instance.timeline.show
        return [
            {"worker": self.instance.workers[row.worker], "start": show(row.start), "end": show(row.end), "new": is_new}
            for row, is_new in self.break_notice_rows
        ]
