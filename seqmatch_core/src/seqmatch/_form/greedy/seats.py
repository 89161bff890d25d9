"""Where people are still wanted, and where there is still room."""

from typing import NamedTuple

import numpy as np

from seqmatch._form.cover import Cover
from seqmatch._form.graphs.problem import Problem
from seqmatch._model.intervals import Ints


class Openings(NamedTuple):
    """One job's periods, each 1 or 0. Bytes are quick to search."""

    is_wanted: bytearray
    has_room: bytearray


class Seats:
    def __init__(self, problem: Problem, cover: Cover, plan: Ints) -> None:
        """The arrays are jobs × periods."""
        self._load = problem.terms.loads(plan).T.copy()
        self._capacity = problem.terms.capacity.T.copy()
        self._wanted = cover.count.sum(axis=0).T.copy()
        self._trainees = problem.instance._book.trainees
        self._free_trainers = {
            job: (plan == job) @ np.where(is_trainee, -1, 1) for job, is_trainee in self._trainees.items()
        }
        """By job with trainees, and by period: the other people on it, less the trainees."""
        self._openings: dict[tuple[int, bool], Openings] = {}

    def openings(self, worker: int, job: int) -> Openings:
        """They are kept up to date."""
        key = job, self._is_trainee(worker, job)
        if key not in self._openings:
            periods = self._load.shape[1]
            self._openings[key] = Openings(is_wanted=bytearray(periods), has_room=bytearray(periods))
            self._update(*key, slice(0, periods))
        return self._openings[key]

    def take(self, worker: int, job: int, start: int, end: int) -> None:
        periods = slice(start, end)
        self._load[job, periods] += 1
        if job in self._trainees:
            self._free_trainers[job][periods] += -1 if self._is_trainee(worker, job) else 1
        for for_trainees in (False, True):
            if (job, for_trainees) in self._openings:
                self._update(job, for_trainees, periods)

    def _is_trainee(self, worker: int, job: int) -> bool:
        return job in self._trainees and bool(self._trainees[job][worker])

    def _update(self, job: int, for_trainees: bool, periods: slice) -> None:
        load = self._load[job, periods]
        has_room = load < self._capacity[job, periods]
        if for_trainees:
            has_room &= self._free_trainers[job][periods] > 0
        openings = self._openings[job, for_trainees]
        openings.has_room[periods] = has_room.tobytes()
        openings.is_wanted[periods] = (has_room & (load < self._wanted[job, periods])).tobytes()
