"""Every gap of one plan, with its cause. Nothing is solved: the cause is read off what people are doing then."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from seqmatch._errors import listed
from seqmatch._explaining.activities import Activities, Reason
from seqmatch._explaining.gains import say_priority
from seqmatch._explaining.openings import Obstacle
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.rules import ALL_JOBS
from seqmatch._model.spoken import say_people

NO_JOB = -1
_NAMED = 3


class Gap(NamedTuple):
    """A stretch in which a job lacks people, or a set of jobs lacks people with a skill."""

    job: int
    """Its position, or -1 for missing presence."""
    on: str
    """The name of the job, or of the set."""
    needs: str
    """The skill that the set lacks; empty for a job."""
    start: int
    end: int
    """The first period, and that after the last."""
    people: int
    priority: int | None
    cause: str
    """free, absent, break, travel, rest, longest, most, shortest, whole, trainee, shift, contract, busy or nobody."""
    because: str
    """The cause in a few words."""
    reason: str
    """The whole gap as a sentence."""


class _Want(NamedTuple):
    """The demand of one job at one priority, or one row of presence."""

    job: int
    on: str
    needs: str
    priority: int | None
    aside: str = ""

    def in_words(self, lacking: int) -> str:
        if not self.needs:
            return f"{self.on} is {say_people(lacking)} short{self.aside}"
        return f"{'The team' if self.on == ALL_JOBS else self.on} lacks {say_people(lacking)} with {self.needs}"


def gaps_of(plan: RecordedPlan, since: int = 0) -> list[Gap]:
    """In the order of time, from period `since` on. Those of jobs add up to the plan's `short`."""
    instance = plan.instance
    demand = instance._book.demand
    activities = Activities(plan)
    counts = np.arange(instance.periods) >= since
    lacking_by_rank = list(zip(demand.priorities, demand.lacking_by_rank(plan._load), strict=True))

    gaps: list[Gap] = []
    for job in np.flatnonzero(plan.lacking.any(axis=0)).tolist():
        causes = activities.causes_on_a_job(job)
        ranks = [(priority, lacking[:, job] * counts) for priority, lacking in lacking_by_rank if lacking[:, job].any()]
        for priority, lacking in ranks:
            aside = f" at {say_priority(instance, priority)}" if len(ranks) > 1 else ""
            gaps += _joined(instance, _Want(job, instance.jobs[job], "", priority, aside), lacking, causes)
    for needed, missing in zip(instance._book.presence, plan._presence_missing, strict=True):
        want = _Want(NO_JOB, needed.row.on, " or ".join(needed.row.needs), needed.row.priority)
        gaps += _joined(instance, want, missing * counts, activities.causes_of_no_presence(needed, missing))
    return sorted(gaps, key=lambda gap: gap.start)


def _joined(instance: BaseInstance, want: _Want, lacking: Ints, causes: dict[int, Reason]) -> Iterator[Gap]:
    """A gap for each run of periods with as many people missing, for the same cause."""

    def kind(numbered: tuple[int, int]) -> tuple[int, int, Obstacle]:
        count, period = numbered
        return period - count, int(lacking[period]), causes[period].obstacle

    for (_, people, obstacle), run in groupby(enumerate(np.flatnonzero(lacking).tolist()), key=kind):
        periods = [period for _, period in run]
        workers = dict.fromkeys(instance.workers[worker] for period in periods for worker in causes[period].workers)
        verbs = {"is": "is", "has": "has"} if len(workers) == 1 else {"is": "are", "has": "have"}
        who = listed(workers) if len(workers) <= _NAMED else say_people(len(workers))
        because = obstacle.words.format(who=who, **verbs)

        start, end = periods[0], periods[-1] + 1
        conjunction = "because of" if obstacle.cause == "travel" else "because"
        reason = f"{want.in_words(people)} {instance.timeline.stretch(start, end)}, {conjunction} {because}."
        yield Gap(want.job, want.on, want.needs, start, end, people, want.priority, obstacle.cause, because, reason)
