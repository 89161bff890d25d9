"""A plan with its bound. Every measure is derived from the plan itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np

from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, loads, runs
from seqmatch._model.rows import PlanRow, Revision
from seqmatch._model.timeline import Time

if TYPE_CHECKING:
    import networkx as nx

RESULT_VERSION = 1


class Assignment(NamedTuple):
    """One stint."""

    worker: str
    job: str
    start: Time
    end: Time


class Notice(NamedTuple):
    """A stretch in which a revised plan differs from the published one. None is idleness."""

    worker: str
    start: Time
    end: Time
    old_job: str | None
    new_job: str | None


def tidy(value: float) -> float:
    """Drop the last digits, which hold only rounding error."""
    return float(f"{value:.14g}") + 0.0


def relative_gap(objective: float, bound: float) -> float:
    return (objective - bound) / max(abs(objective), abs(bound)) if objective > bound else 0.0


@dataclass(frozen=True, eq=False, repr=False)
class Measured:
    """A plan and what can be counted in it."""

    instance: BaseInstance
    plan: Ints
    """Periods × workers: the position of the job held, or `instance.idle`."""
    objective: float

    @cached_property
    def stint_rows(self) -> Ints:
        """The stints as rows of worker, job, first period, period after the last; by worker, then time."""
        stints, job = runs(self.plan)
        return np.column_stack([stints.key, job, stints.start, stints.end])[job != self.instance.idle]

    @cached_property
    def assignments(self) -> list[Assignment]:
        workers, jobs, at = self.instance.workers, self.instance.jobs, self.instance.timeline.boundary
        return [Assignment(workers[w], jobs[j], at(start), at(end)) for w, j, start, end in self.stint_rows.tolist()]

    @cached_property
    def lacking(self) -> Ints:
        """Periods × jobs: how many workers each job is short of."""
        return np.maximum(self.instance.headcount - loads(self.plan, self.instance.idle + 1)[:, :-1], 0)

    @property
    def matchings(self) -> list["nx.Graph"]:
        """Each period's matching as a networkx graph."""
        from seqmatch._model.graphs import to_graphs

        return to_graphs(self.instance, self.plan)

    @property
    def stints(self) -> int:
        return len(self.stint_rows)

    @property
    def kept(self) -> int:
        return int((self.stint_rows[:, 3] - self.stint_rows[:, 2]).sum()) - self.stints

    @property
    def changes(self) -> int:
        return int((self.stint_rows[:, 2] > 0).sum() + (self.stint_rows[:, 3] < len(self.plan)).sum())

    @property
    def moves(self) -> int:
        before, after = self.stint_rows[:-1], self.stint_rows[1:]
        return int(((before[:, 0] == after[:, 0]) & (before[:, 3] == after[:, 2])).sum())

    @property
    def switches(self) -> int:
        return self.changes - self.moves

    @property
    def covered(self) -> float:
        return tidy(self.instance.timeline.durations @ (self.instance.headcount - self.lacking).sum(axis=1))

    @property
    def short(self) -> float:
        return tidy(self.instance.timeline.durations @ self.lacking.sum(axis=1))

    def _measures(self) -> dict[str, float]:
        names = ("changes", "switches", "stints", "kept", "moves", "covered", "short")
        return {name: getattr(self, name) for name in names}


@dataclass(frozen=True, eq=False, repr=False)
class BaseSolution(Measured):
    """What `solve` returns: a valid plan, its value, and a proven lower bound on the value of any plan."""

    bound: float
    objective_name: str = "changes"
    solver: str = ""
    seconds: float = 0.0
    stats: Mapping[str, Any] = field(default_factory=dict)
    """The solver's own figures."""
    _revision: Revision | None = None

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if self.bound >= self.objective else "feasible"

    @property
    def gap(self) -> float:
        """The share of the objective that a better plan could save at most."""
        return relative_gap(self.objective, self.bound)

    @property
    def deviation(self) -> float | None:
        """The worker-hours that differ from the published plan; None unless this is a revision."""
        if self._revision is None:
            return None
        return tidy(self.instance.timeline.durations @ (self.plan != self._revision.published).sum(axis=1))

    @cached_property
    def notices(self) -> list[Notice]:
        """What to tell whom, if this is a revision."""
        if self._revision is None:
            return []
        jobs, at = [*self.instance.jobs, None], self.instance.timeline.boundary
        stretches, both = runs(self._revision.published.astype(np.int64) * len(jobs) + self.plan)
        rows = np.column_stack([*stretches, *np.divmod(both, len(jobs))]).tolist()
        workers = self.instance.workers
        return [Notice(workers[w], at(a), at(b), jobs[old], jobs[new]) for w, a, b, old, new in rows if old != new]

    @property
    def notify(self) -> list[str]:
        """The workers whose plan differs from the published one."""
        return list(dict.fromkeys(notice.worker for notice in self.notices))

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch run --json` prints."""
        result: dict[str, Any] = {"version": RESULT_VERSION, "status": self.status, "objective": self.objective}
        result |= {"bound": self.bound, **self._measures(), "objective_name": self.objective_name}
        result |= {"solver": self.solver, "seconds": round(self.seconds, 3), "stats": dict(self.stats)}
        if self._revision is not None:
            result |= {"deviation": self.deviation, "notify": self.notify}
            result["notices"] = [notice._asdict() for notice in self.notices]
        if self.instance.timeline.kind == "graph":
            result["periods"] = list(self.instance.timeline.labels)
        return result | {"assignments": [row._asdict() for row in self.assignments]}

    def _rows(self) -> list[PlanRow]:
        workers, jobs, times = self.instance.workers, self.instance.jobs, self.instance.timeline.times.tolist()
        return [PlanRow(workers[w], jobs[j], times[a], times[b]) for w, j, a, b in self.stint_rows.tolist()]

    def __repr__(self) -> str:
        return (
            f"<Solution: {self.status}, objective {self.objective:g}, bound {self.bound:g}, {self.stints} stints, "
            f"{self.covered:g} covered, {self.short:g} short>"
        )
