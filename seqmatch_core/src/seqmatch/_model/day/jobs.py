"""The limits on stints, and the ways between them, as arrays by job."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from seqmatch._model.day.ticks import Ticks
from seqmatch._model.day.validation import refusal
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.rules import WHOLE, JobRules, Rules, Way
from seqmatch._model.timeline import Timeline

SHARED_BY_A_GROUP = ("longest", "rest", "most")
NOWHERE = -1
"""The location of a job that travel does not name."""


def rules_by_job(rules: Rules, jobs: Sequence[str], timeline: Timeline) -> list[JobRules]:
    """Each job's rules, with its group and location named, and with what its group states filled in."""
    no_rules = JobRules()
    named = []
    for name in jobs:
        own = rules.jobs.get(name, no_rules)
        named.append(replace(own, group=own.group or name, location=own.location or name))

    stated: dict[tuple[str, str], tuple[str, float]] = {}
    for name, job in zip(jobs, named, strict=True):
        for rule in SHARED_BY_A_GROUP:
            length = getattr(job, rule)
            if length is None:
                continue
            other, agreed = stated.setdefault((job.group, rule), (name, length))
            if agreed != length:
                raise refusal(
                    job.where,
                    f"The {rule} of {name} is {timeline._say_length(length)}, but that of {other} is "
                    f"{timeline._say_length(agreed)}, and both are in the group {job.group}. "
                    "Make them agree, or leave one empty.",
                )

    filled = []
    for job in named:
        shared = {rule: stated[job.group, rule][1] for rule in SHARED_BY_A_GROUP if (job.group, rule) in stated}
        filled.append(replace(job, **shared) if shared else job)  # type: ignore[arg-type]
    return filled


def check_shortest(name: str, job: JobRules, timeline: Timeline) -> None:
    """Refuse a shortest stint that another rule of the job forbids."""
    if not job.shortest or job.shortest == WHOLE:
        return
    for rule, length in {"longest": job.longest, "most": job.most}.items():
        if length and length < job.shortest:
            raise refusal(
                job.where,
                f"The shortest stint on {name} is {timeline._say_length(job.shortest)}, but its {rule} is "
                f"{timeline._say_length(length)}. Lower shortest, or raise {rule}.",
            )


@dataclass(frozen=True)
class JobLimits:
    """Arrays by job. Lengths are in ticks, and 0 is no rule."""

    shortest: Ints
    whole: Bools
    longest: Ints
    rest: Ints
    most: Ints
    group: Ints
    """The position of the group's first job."""

    @classmethod
    def of(cls, jobs: Sequence[JobRules], ticks: Ticks) -> "JobLimits":
        first: dict[str, int] = {}
        return cls(
            shortest=ticks.of_length([job.shortest or 0 for job in jobs]),
            whole=np.array([job.shortest == WHOLE for job in jobs], bool),
            longest=ticks.of_length([job.longest or 0 for job in jobs]),
            rest=ticks.of_length([job.rest or 0 for job in jobs]),
            most=ticks.of_length([job.most or 0 for job in jobs]),
            group=np.array([first.setdefault(job.group, position) for position, job in enumerate(jobs)], np.int64),
        )


@dataclass(frozen=True)
class Travel:
    location: Ints
    """By job: its row in `length`, or NOWHERE."""
    length: Ints
    """Locations × locations, in ticks. The last row and column are those of NOWHERE, and 0."""

    @classmethod
    def of(cls, ways: Sequence[Way], jobs: Sequence[JobRules], ticks: Ticks) -> "Travel":
        stated: dict[tuple[str, str], Way] = {}
        for way in ways:
            if stated.setdefault((way.origin, way.destination), way).length != way.length:
                raise refusal(way.where, f"The way from {way.origin} to {way.destination} has two lengths. Keep one.")

        on_a_way = {name for ends in stated for name in ends}
        names = dict.fromkeys(job.location for job in jobs if job.location in on_a_way)
        position = {name: index for index, name in enumerate(names)}
        used = [way for way in stated.values() if way.origin in position and way.destination in position]
        origin = [position[way.origin] for way in used]
        destination = [position[way.destination] for way in used]
        lengths = ticks.of_length([way.length for way in used])

        length = np.zeros((len(names) + 1, len(names) + 1), np.int64)
        length[destination, origin] = lengths
        length[origin, destination] = lengths
        return cls(location=np.array([position.get(job.location, NOWHERE) for job in jobs], np.int64), length=length)

    def between(self, first: Ints, second: Ints) -> Ints:
        """The ways from these jobs to those."""
        return self.length[self.location[first], self.location[second]]
