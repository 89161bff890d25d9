"""One change to the roster that may cover more: a new skill, or extra hours."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from seqmatch._explaining.gains import Gain
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.timeline import Time


class Training(NamedTuple):
    """The shortage that goes if this worker learns this job, or this skill that presence needs."""

    worker: str
    job: str
    gain: float


class ExtraHours(NamedTuple):
    """The shortage that goes if this absent worker comes in, or stays on."""

    worker: str
    start: Time
    end: Time
    gain: float


Remedy = Training | ExtraHours


@dataclass(frozen=True, kw_only=True)
class NewSkill:
    """A `Training`, by the worker's position. For a trainee it means the end of their training."""

    worker: int
    skill: str
    gain: Gain
    is_exact: bool = True

    def shown(self, instance: BaseInstance) -> Training:
        return Training(worker=instance.workers[self.worker], job=self.skill, gain=self.gain.weighted)

    def in_words(self, instance: BaseInstance) -> str:
        name = instance.workers[self.worker]
        is_trainee = (name, self.skill) in instance.rules.trainees
        return f"{name} {'finishes training for' if is_trainee else 'learns'} {self.skill}"

    def as_advice(self, instance: BaseInstance) -> str:
        name = instance.workers[self.worker]
        is_trainee = (name, self.skill) in instance.rules.trainees
        return f"{'Finish training' if is_trainee else 'Train'} {name} for {self.skill}"

    def applied(self, instance: AnyInstance) -> AnyInstance:
        name = instance.workers[self.worker]
        rules = instance.rules
        holders = dict(rules.holders)
        if any(self.skill in row.needs for row in rules.presence):
            holders[self.skill] = (*holders.get(self.skill, ()), name)
        trainees = tuple(pair for pair in rules.trainees if pair != (name, self.skill))

        skills, costs = instance.skills, instance.skill_costs
        if self.skill in instance.jobs and instance.is_roster:
            pair = [self.worker, instance.jobs.index(self.skill)]
            if not (skills == pair).all(axis=1).any():
                skills, costs = np.vstack([skills, pair]), np.append(costs, 0.0)
        rules = replace(rules, holders=holders, trainees=trainees)
        return instance._replace(skills=skills, skill_costs=costs, rules=rules)


@dataclass(frozen=True, kw_only=True)
class MoreHours:
    """`ExtraHours` by positions."""

    worker: int
    start: int
    end: int
    gain: Gain
    is_exact: bool = True

    def shown(self, instance: BaseInstance) -> ExtraHours:
        at = instance.timeline.boundary
        name = instance.workers[self.worker]
        return ExtraHours(worker=name, start=at(self.start), end=at(self.end), gain=self.gain.weighted)

    def in_words(self, instance: BaseInstance) -> str:
        verb, rest = self._request(instance)
        return f"{instance.workers[self.worker]} {verb}s {rest}"

    def as_advice(self, instance: BaseInstance) -> str:
        verb, rest = self._request(instance)
        return f"Ask {instance.workers[self.worker]} to {verb} {rest}"

    def applied(self, instance: AnyInstance) -> AnyInstance:
        present = instance.present.copy()
        present[self.start : self.end, self.worker] = True
        return instance._replace(present=present)

    def _request(self, instance: BaseInstance) -> tuple[str, str]:
        present = instance.present[:, self.worker]
        was_there = self.start > 0 and present[self.start - 1]
        is_expected = self.end < instance.periods and present[self.end]
        when = instance.timeline.stretch(self.start, self.end)
        if was_there:
            return ("work", f"through {when}") if is_expected else ("stay", f"on {when}")
        return "come", f"in early, {when}" if is_expected else f"in {when}"
