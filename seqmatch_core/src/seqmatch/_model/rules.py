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
ALL_JOBS = "work"
"""The name of the set of all jobs."""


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
    tags: tuple[str, ...] = ()
    """The names of the sets that the job belongs to, beside its location and group."""
    crowding_cost: float | None = None
    """If given, any number may be on the job while it has a row of demand. Each hour costs this × the excess²."""
    where: str = field(default="", compare=False)

    @property
    def limits_stints(self) -> bool:
        return bool(self.shortest) or self._limits_more_than_shortest

    @property
    def _limits_more_than_shortest(self) -> bool:
        return _states_any(self, but={"shortest", "group", "location", "priority", "tags", "crowding_cost", "where"})


@dataclass(frozen=True, kw_only=True)
class DemandRule:
    """A row of demand that has a priority or spare places, or that opens a job with a crowding cost for nobody.

    Its `count` is part of `Instance.headcount` too.
    """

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
    unpaid: bool = False
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class BreakPolicy:
    """A break in every shift longer than `shift_over`. `earliest` and `latest` count from the shift's start."""

    shift_over: float
    length: float
    earliest: float
    latest: float
    unpaid: bool = False
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Limit:
    """Rules on a worker's time on a set of jobs. None is no rule."""

    on: str
    """The set: a job; or else a tag, location or group; or `work`, which is all jobs."""
    longest: float | None = None
    """No run is longer. A run lasts from a first start on the set to a last end, and only a `pause` ends it."""
    pause: float | None = None
    most: float | None = None
    """A worker's total time on the set in one shift."""
    fair_within: float | None = None
    """Each worker costs 2 × ((time on the set − share) / fair_within)²."""
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class StintCost:
    """A point on a curve of a job: the cost of a stint of this `length`, or of a shift with so many `stints`."""

    job: str
    length: float | None = None
    stints: int | None = None
    cost: float
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Presence:
    """While the set has any headcount, `count` people on its jobs have one of the skills in `needs`."""

    on: str
    needs: tuple[str, ...]
    count: int = 1
    start: float | None = None
    end: float | None = None
    priority: int = 1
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
    limits: tuple[Limit, ...] = ()
    stint_costs: tuple[StintCost, ...] = ()
    presence: tuple[Presence, ...] = ()
    holders: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """By skill that `presence` needs: the workers who have it, and are no trainees in it."""
    trainees: tuple[tuple[str, str], ...] = ()
    """Pairs of worker and job. At no time does a job have more trainees than other people."""
    return_cost: float = 0.0
    """Paid each time a worker, after a gap within a shift, takes up another job than the last one."""
    idle_cost: float = 0.0
    """For each hour present without a job. A shift with a call cost that is not called is not idle."""
    priority_names: Mapping[int, str] = field(default_factory=dict, compare=False)
    """By priority: the roster's own word for it, such as "high"."""

    def __bool__(self) -> bool:
        return self._has_priorities or self._has_more_than_priorities

    @property
    def _has_priorities(self) -> bool:
        return any(job.priority for job in self.jobs.values()) or any(row.priority for row in self.demand)

    @property
    def _has_more_than_priorities(self) -> bool:
        has_spare = any(row.spare for row in self.demand)
        return self._restricts_lifelines or has_spare or any(self.call_costs.values()) or self._has_crowding

    @property
    def _has_crowding(self) -> bool:
        return any(job.crowding_cost is not None for job in self.jobs.values())

    @property
    def _beyond_the_day(self) -> list[str]:
        """The tables and columns in use that only a plugin with `knows_tallies` knows."""
        stated = {
            "limits": self.limits,
            "stint_costs": self.stint_costs,
            "presence": self.presence,
            "trainees": self.trainees,
            "crowding_cost": self._has_crowding,
            "return_cost": self.return_cost,
            "idle_cost": self.idle_cost,
        }
        return [name for name, value in stated.items() if value]

    @property
    def _restricts_lifelines(self) -> bool:
        """Whether a lifeline that keeps to skills, hours and pins can be invalid, or pay for more than its call."""
        return any(job.shortest == WHOLE for job in self.jobs.values()) or self._restricts_more_than_whole_tasks

    @property
    def _restricts_more_than_whole_tasks(self) -> bool:
        return (
            any(job._limits_more_than_shortest or 0 < (job.shortest or 0) < WHOLE for job in self.jobs.values())
            or any(way.length for way in self.travel)
            or _states_any(self, but={"jobs", "demand", "travel", "call_costs", "holders", "priority_names"})
        )


def _states_any(record: JobRules | Rules, but: set[str]) -> bool:
    """The harmless fields are the ones that are listed, so that a new rule cannot be overlooked."""
    return any(value for name, value in vars(record).items() if name not in but)
