"""What everybody is doing while a job is short, and so why it is short."""

from collections import defaultdict
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from seqmatch._explaining.contracts import ContractHours
from seqmatch._explaining.openings import Obstacle, WorkerDay, may_join
from seqmatch._model.day.company import Needed
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.recorded import RecordedPlan, cells_of
from seqmatch._model.rows import who_can_hold

_NEAREST_FIRST = ("travel", "break", "trainee", "rest", "longest", "most", "shortest", "whole")
"""Of several causes, the first is named."""

_FREE = Obstacle("free", "{who} could do it, but {is} not planned for it")
_ABSENT = Obstacle("absent", "{who} {is} absent")
_BREAK = Obstacle("break", "{who} {is} on a break")
_TRAINEE = Obstacle("trainee", "{who} {is} still in training, and would have nobody beside them")
_NO_SHIFT = Obstacle("shift", "{who} {is} available, but {has} no shift then")
_NO_HOURS = Obstacle("contract", "{who} {is} available, but {has} no contract hours left")
_BUSY = Obstacle("busy", "everyone who can do it is on a job already")
_TOO_FEW = Obstacle("nobody", "too few people who can do it are at work")
_TOO_FEW_TRAINED = Obstacle("trainee", f"{_TOO_FEW.words}, and {{who}} may not work alone")
_NOBODY = Obstacle("nobody", "nobody who can do it is at work")
_ELSEWHERE = Obstacle("busy", "{who} {is} at work, but on no job that counts for it")
_TOO_FEW_HOLDERS = Obstacle("nobody", "too few people who have that skill are at work")
_NO_HOLDER = Obstacle("nobody", "nobody who has that skill is at work")


class Reason(NamedTuple):
    """For the gap of one period."""

    obstacle: Obstacle
    workers: list[int]


class Activities:
    """What everybody is doing in each period."""

    def __init__(self, plan: RecordedPlan) -> None:
        self._plan = plan
        self._instance = plan.instance
        self._places = plan.plan
        self._is_idle = plan.plan == plan.instance.idle

    @cached_property
    def _absent(self) -> Bools:
        return cells_of(self._plan.absent_rows, self._instance) & self._is_idle

    @cached_property
    def _on_a_break(self) -> Bools:
        return cells_of(self._plan.break_rows, self._instance) & self._instance.present

    @cached_property
    def _skilled(self) -> Bools:
        """Places × workers."""
        skilled = np.zeros((self._instance._places, len(self._instance.workers)), bool)
        worker, job = self._instance.skills.T
        skilled[job, worker] = True
        return skilled

    @cached_property
    def _contracts(self) -> ContractHours | None:
        return ContractHours.of(self._instance)

    def causes_on_a_job(self, job: int) -> dict[int, Reason]:
        """By period in which the job is short."""
        lacking = self._plan.lacking[:, job]
        could = who_can_hold(self._instance, job)

        idle = self._idle_workers(job, could & self._is_idle & (lacking > 0)[:, None])
        return {
            period: self._cause_on_a_job(job, period, could[period], idle[period])
            for period in np.flatnonzero(lacking).tolist()
        }

    def causes_of_no_presence(self, needed: Needed, missing: Ints) -> dict[int, Reason]:
        causes = {}
        for period in np.flatnonzero(missing).tolist():
            is_there = needed.workers & np.append(needed.jobs, False)[self._places[period]]
            others = needed.workers & ~is_there
            causes[period] = (
                _first_that_holds(
                    (_ABSENT, others & self._absent[period]),
                    (_BREAK, others & self._on_a_break[period]),
                    (_ELSEWHERE, others & self._instance.present[period]),
                )
                or self._off_duty(period, others)
                or Reason(_TOO_FEW_HOLDERS if is_there.any() else _NO_HOLDER, [])
            )
        return causes

    def _idle_workers(self, job: int, candidates: Bools) -> dict[int, dict[Obstacle, list[int]]]:
        """By period and obstacle: the idle workers who have the skill. One who is free ends the search there."""
        found: dict[int, dict[Obstacle, list[int]]] = defaultdict(lambda: defaultdict(list))
        is_settled = np.zeros(len(candidates), bool)
        workers, periods = np.nonzero(candidates.T)
        for worker, cells in groupby(zip(workers.tolist(), periods.tolist(), strict=True), key=itemgetter(0)):
            own = [period for _, period in cells]
            if all(is_settled[period] for period in own):
                continue
            day = WorkerDay(self._instance, worker, self._plan.stint_rows)
            has_company = may_join(self._instance, self._places, worker, job)

            waiting = []
            for period in own:
                if self._on_a_break[period, worker]:
                    found[period][day.walk(job, period) or _BREAK].append(worker)  # a walk counts as a break too
                elif not has_company[period]:
                    found[period][_TRAINEE].append(worker)
                else:
                    waiting.append(period)

            for start, end, obstacle in day.fill(job, waiting):
                for period in range(start, end):
                    is_settled[period] |= obstacle is None
                    found[period][obstacle or _FREE].append(worker)
        return found

    def _cause_on_a_job(self, job: int, period: int, could: Bools, idle: dict[Obstacle, list[int]]) -> Reason:
        if _FREE in idle:
            return Reason(_FREE, idle[_FREE][:1])

        places = self._places[period]
        busy = could & (places != job) & ~self._is_idle[period]
        skilled = self._skilled[job]
        could_relieve = self._skilled[places[busy]].any(axis=0)
        if self._plan.absent_rows and (absent := (skilled | could_relieve) & self._absent[period]).any():
            return Reason(_ABSENT, np.flatnonzero(absent).tolist())

        if resting := np.flatnonzero(could_relieve & ~could & self._on_a_break[period]).tolist():
            idle = {**idle, _BREAK: idle.get(_BREAK) or resting}
        if sum(map(len, idle.values())) >= self._plan.lacking[period, job]:
            obstacle = min(idle, key=lambda obstacle: _NEAREST_FIRST.index(obstacle.cause))
            return Reason(obstacle, idle[obstacle])

        if off_duty := self._off_duty(period, skilled):
            return off_duty
        if _TRAINEE in idle:
            return Reason(_TOO_FEW_TRAINED, idle[_TRAINEE])
        if busy.any() and not idle:
            return Reason(_BUSY, [])
        return Reason(_TOO_FEW if could.any() else _NOBODY, [])

    def _off_duty(self, period: int, skilled: Bools) -> Reason | None:
        """Under contracts: those who could have been given a shift."""
        if self._contracts is None:
            return None
        available = skilled & self._contracts.could_work[period] & ~self._instance.present[period]
        has_hours = self._contracts.has_hours_left[period]
        return _first_that_holds((_NO_SHIFT, available & has_hours), (_NO_HOURS, available))


def _first_that_holds(*candidates: tuple[Obstacle, Bools]) -> Reason | None:
    for obstacle, workers in candidates:
        if workers.any():
            return Reason(obstacle, np.flatnonzero(workers).tolist())
    return None
