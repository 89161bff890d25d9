"""The rules of a worker's day, as the user states them.

They name workers and jobs, and give times and lengths in the units of `Timeline.times`. So they stay as they are when
periods are cut. Each record's `where` is its file and row, for messages.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

WHOLE = math.inf
"""As a job's `shortest`: a stint lasts a whole stretch of the job's demand."""
LAST_RANK = 99
"""A priority is a rank from 1, which comes first, to this."""


@dataclass(frozen=True, kw_only=True)
class JobRules:
    """The rules of one job. None and "" stand for an empty cell, which is no rule."""

    shortest: float | None = None
    """No stint is shorter, unless it holds a pin or lasts a whole stretch of demand. Infinite for a whole task."""
    longest: float | None = None
    rest: float | None = None
    """After a stint, the worker does not return to the job for this long."""
    most: float | None = None
    """A worker's total time on the job in one shift."""
    group: str = ""
    """The jobs of a group count as one for `longest`, `rest` and `most`."""
    location: str = ""
    """For travel; by default the job's own name."""
    priority: int | None = None
    """The rank of all the job's demand that has none of its own."""
    where: str = field(default="", compare=False)

    @property
    def limits_stints(self) -> bool:
        return bool(self.shortest) or self._limits_more_than_shortest

    @property
    def _limits_more_than_shortest(self) -> bool:
        return _states_any(self, but={"shortest", "group", "location", "priority", "where"})


@dataclass(frozen=True, kw_only=True)
class DemandRule:
    """A row of demand that has a priority or spare places. Its `count` is part of `Instance.headcount` too."""

    job: str
    start: float
    end: float
    count: int
    priority: int | None = None
    spare: int = 0
    """This many more people may be on the job. They are no cover."""
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Way:
    """The least gap between consecutive stints at two locations. It holds both ways, unless the other has its own."""

    origin: str
    destination: str
    length: float
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Break:
    """The worker holds no job for `length` on end, wholly between the times `earliest` and `latest`."""

    worker: str
    length: float
    earliest: float
    latest: float
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class BreakPolicy:
    """A break in every shift longer than `shift_over`. `earliest` and `latest` count from the shift's start."""

    shift_over: float
    length: float
    earliest: float
    latest: float
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Rules:
    """All the rules of an instance. It is false if none of them can bear on a plan."""

    jobs: Mapping[str, JobRules] = field(default_factory=dict)
    demand: tuple[DemandRule, ...] = ()
    travel: tuple[Way, ...] = ()
    breaks: tuple[Break, ...] = ()
    policies: tuple[BreakPolicy, ...] = ()
    call_costs: Mapping[str, float] = field(default_factory=dict)
    """By worker: paid for each shift in which they hold any job."""

    def __bool__(self) -> bool:
        return self._has_priorities or self._has_more_than_priorities

    @property
    def _has_priorities(self) -> bool:
        return any(job.priority for job in self.jobs.values()) or any(row.priority for row in self.demand)

    @property
    def _has_more_than_priorities(self) -> bool:
        has_spare = any(row.spare for row in self.demand)
        return self._restricts_lifelines or has_spare or any(self.call_costs.values())

    @property
    def _restricts_lifelines(self) -> bool:
        """Whether some lifeline is invalid that keeps to skills, hours and pins."""
        return any(job.shortest == WHOLE for job in self.jobs.values()) or self._restricts_more_than_whole_tasks

    @property
    def _restricts_more_than_whole_tasks(self) -> bool:
        return (
            any(job._limits_more_than_shortest or 0 < (job.shortest or 0) < WHOLE for job in self.jobs.values())
            or any(way.length for way in self.travel)
            or _states_any(self, but={"jobs", "demand", "travel", "call_costs"})
        )


def _states_any(record: JobRules | Rules, but: set[str]) -> bool:
    """The harmless fields are the ones that are listed, so that a new rule cannot be overlooked."""
    return any(value for name, value in vars(record).items() if name not in but)
