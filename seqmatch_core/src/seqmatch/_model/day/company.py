"""Who must be with whom: presence and trainees, as arrays."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from seqmatch._model.day.sets import JobSets
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.rules import Presence, Rules
from seqmatch._model.timeline import Timeline


class Needed(NamedTuple):
    """A row of presence."""

    row: Presence
    jobs: Bools
    workers: Bools
    """Who has one of the skills that it needs."""
    people: Ints
    """By period: how many of them are needed on those jobs."""
    weight: float

    def missing(self, plan: Ints) -> Ints:
        """By period. `plan` may be the first periods of one."""
        is_there = np.append(self.jobs, False)[plan[:, self.workers]]
        return np.maximum(self.people[: len(plan)] - is_there.sum(axis=1), 0)


def needed_by(
    rules: Rules,
    workers: Sequence[str],
    sets: JobSets,
    timeline: Timeline,
    headcount: Ints,
    weights: Mapping[int | None, float],
) -> list[Needed]:
    """`weights` are by priority. A period needs presence if any part of it does."""
    found = []
    for row in rules.presence:
        jobs = sets.members(row.on, row.where)
        holders = {name for skill in row.needs for name in rules.holders.get(skill, ())}
        has_begun = timeline.times[1:] > (-math.inf if row.start is None else row.start)
        has_not_ended = timeline.times[:-1] < (math.inf if row.end is None else row.end)
        is_needed = headcount[:, jobs].any(axis=1) & has_begun & has_not_ended
        who = np.array([name in holders for name in workers], bool)
        found.append(
            Needed(row=row, jobs=jobs, workers=who, people=row.count * is_needed, weight=weights[row.priority])
        )
    return found


def trainees_of(rules: Rules, workers: Sequence[str], jobs: Sequence[str]) -> dict[int, Bools]:
    worker_at = {name: position for position, name in enumerate(workers)}
    job_at = {name: position for position, name in enumerate(jobs)}
    by_job: dict[int, Bools] = {}
    for worker, job in rules.trainees:
        by_job.setdefault(job_at[job], np.zeros(len(workers), bool))[worker_at[worker]] = True
    return by_job
