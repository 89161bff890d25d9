"""Sets of jobs, and the limits on a worker's time on them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seqmatch._errors import did_you_mean
from seqmatch._model.day.ticks import Ticks
from seqmatch._model.day.validation import refusal
from seqmatch._model.intervals import Bools
from seqmatch._model.rules import ALL_JOBS, WHOLE, JobRules, Limit
from seqmatch._model.timeline import Timeline


class JobSets:
    """A set is named by a job; or else by a tag, location or group; or by the word `work`."""

    def __init__(self, jobs: Sequence[str], by_job: Sequence[JobRules]) -> None:
        self._jobs = jobs
        self._by_job = by_job
        self._members: dict[str, list[int]] = {}
        for position, job in enumerate(by_job):
            for name in {ALL_JOBS, job.location, job.group, *job.tags}:
                self._members.setdefault(name, []).append(position)
        self._members.update({name: [position] for position, name in enumerate(jobs)})

    def members(self, name: str, where: str = "") -> Bools:
        """By job: whether it is in the set. Raises InputError if no set has this name."""
        if name not in self._members:
            hint = did_you_mean(str(name), self._members) or f" Name a job, tag, location or group, or {ALL_JOBS}."
            raise refusal(where, f"A rule is on {name!r}, but no job is in a set of that name.{hint}")
        is_member = np.zeros(len(self._jobs), bool)
        is_member[self._members[name]] = True
        return is_member

    def check(self, limit: Limit, timeline: Timeline) -> None:
        """Refuse a limit on no set, and one that is under the shortest stint of one of its jobs."""
        for position in np.flatnonzero(self.members(limit.on, limit.where)).tolist():
            shortest = self._by_job[position].shortest or 0
            for rule, length in {"longest": limit.longest, "most": limit.most}.items():
                if length and length < shortest < WHOLE:
                    raise refusal(
                        limit.where,
                        f"The shortest stint on {self._jobs[position]} is {timeline._say_length(shortest)}, but the "
                        f"{rule} on {limit.on} is {timeline._say_length(length)}. Lower shortest, or raise {rule}.",
                    )


class RunLimit(NamedTuple):
    """No run on these jobs is longer than `longest`. Only a gap of at least `pause` ends one. Both are in ticks."""

    name: str
    jobs: Bools
    longest: int
    pause: int
    where: str


class TotalLimit(NamedTuple):
    """No worker spends more than `most` ticks on these jobs in one shift."""

    name: str
    jobs: Bools
    most: int
    where: str


def run_limits(limits: Sequence[Limit], sets: JobSets, ticks: Ticks) -> list[RunLimit]:
    return [
        RunLimit(
            name=limit.on,
            jobs=sets.members(limit.on),
            longest=int(ticks.of_length(limit.longest)),
            pause=max(int(ticks.of_length(limit.pause or 0)), 1),
            where=limit.where,
        )
        for limit in limits
        if limit.longest
    ]


def total_limits(limits: Sequence[Limit], sets: JobSets, by_job: Sequence[JobRules], ticks: Ticks) -> list[TotalLimit]:
    of_groups: dict[str, TotalLimit] = {}
    for job in by_job:
        if job.most and job.group not in of_groups:
            jobs = np.array([other.group == job.group for other in by_job])
            most = int(ticks.of_length(job.most))
            of_groups[job.group] = TotalLimit(name=job.group, jobs=jobs, most=most, where=job.where)
    of_sets = [
        TotalLimit(name=limit.on, jobs=sets.members(limit.on), most=int(ticks.of_length(limit.most)), where=limit.where)
        for limit in limits
        if limit.most
    ]
    return [*of_groups.values(), *of_sets]
