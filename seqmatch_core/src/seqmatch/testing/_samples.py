"""Instances small enough to enumerate."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from seqmatch._errors import InfeasibleError
from seqmatch._form.compiler import OBJECTIVES, compile_instance
from seqmatch._form.form import CompiledForm
from seqmatch._model.rules import Break, DemandRule, JobRules, Limit, Presence, Rules, StintCost, Way
from seqmatch._model.timeline import HOUR, Timeline
from seqmatch._public.instance import Instance

_WORKERS = ["Ann", "007", "Zoë", "A, B"]
_JOBS = ["Sort", "=2+3", "Ann"]
_HALF_HOUR = HOUR / 2
_MORNING = 6 * HOUR


class Sample(NamedTuple):
    instance: Instance
    objective: str
    form: CompiledForm

    @property
    def shortage_cost(self) -> float | None:
        return None if self.form.rules is None else self.form.rules.shortage_cost


def require(condition: object, message: str) -> None:
    if not condition:
        raise AssertionError(message)


def samples(count: int) -> Iterator[Sample]:
    """Rosters without rules that have a plan. Every third has no costs, pins or minimum either."""
    rng = np.random.default_rng(0)
    while count:
        instance = _roster(rng, plain=count % 3 == 0)
        objective = OBJECTIVES[count % 2]
        with suppress(InfeasibleError):
            form = compile_instance(instance, objective)
            count -= 1
            yield Sample(instance=instance, objective=objective, form=form)


def samples_with_rules(count: int, *, tallies: bool = False) -> Iterator[Sample]:
    """Rosters with rules that have a plan. Every second has a shortage cost.

    With `tallies` they also have the rules that need `knows_tallies`.
    """
    rng = np.random.default_rng(0)
    while count:
        instance = _roster_with_rules(rng)
        if tallies:
            instance = instance._replace(rules=_with_tallies(instance.rules, rng))
        objective = OBJECTIVES[count % 3 == 0]
        with suppress(InfeasibleError):
            form = compile_instance(instance, objective, shortage_cost=3.0 if count % 2 else None)
            count -= 1
            yield Sample(instance=instance, objective=objective, form=form)


def _roster(rng: np.random.Generator, plain: bool) -> Instance:
    workers = len(_WORKERS)
    jobs = len(_JOBS)
    periods = int(rng.integers(1, 6))
    skills = np.argwhere((rng.random((workers, jobs)) < 0.6) | np.eye(workers, jobs, dtype=bool))
    extras: dict[str, Any] = {
        "skill_costs": rng.choice([0, 0, 0.25, 1.5, -0.5], len(skills)),
        "worker_costs": rng.choice([1, 0.5, 3], workers),
        "job_costs": rng.choice([1, 2.5], jobs),
        "weights": rng.choice([1, 1, 0, 2], periods - 1),
        "minimum": rng.choice([-1, -1, -1, 1], periods),
        "pins": [(*rng.choice(skills), periods - 1, periods)] * int(rng.random() < 0.5),
    }
    half_hours = np.cumsum(rng.integers(1, 4, periods + 1), dtype=np.float64)
    return Instance(
        workers=_WORKERS,
        jobs=_JOBS,
        timeline=Timeline("clock", _MORNING + _HALF_HOUR * half_hours),
        headcount=rng.choice([0, 1, 1, 1, 2], (periods, jobs)),
        skills=skills,
        present=rng.random((periods, workers)) < 0.85,
        **({} if plain else extras),
    )


def _roster_with_rules(rng: np.random.Generator) -> Instance:
    periods = 5
    workers = _WORKERS[:3]
    times = _MORNING + _HALF_HOUR * np.arange(periods + 1, dtype=np.float64)
    headcount = rng.choice([0, 1, 1, 1, 2], (periods, len(_JOBS)))
    headcount[:, 0] = 2
    skills = [(worker, (worker + offset) % len(_JOBS)) for worker in range(len(workers)) for offset in (0, 1)]

    def some(*half_hours: int) -> float:
        return float(_HALF_HOUR * rng.choice(half_hours))

    first, second, third = _JOBS
    rules = Rules(
        jobs={
            first: JobRules(longest=some(2, 3), rest=some(1, 2)),
            second: JobRules(shortest=some(0, 2), priority=1),
            third: JobRules(most=some(0, 2)),
        },
        demand=(DemandRule(job=first, start=times[0], end=times[-1], count=1, priority=2, spare=int(rng.integers(2))),),
        travel=(Way(origin=first, destination=third, length=some(0, 1)),),
        breaks=(Break(worker=workers[0], length=_HALF_HOUR, earliest=times[1], latest=times[4]),),
        call_costs={workers[1]: float(rng.choice([0, 2.5]))},
    )
    return Instance(
        workers=workers,
        jobs=_JOBS,
        timeline=Timeline("clock", times),
        headcount=headcount,
        skills=skills,
        skill_costs=rng.choice([0, 0, 0, 0.5, -0.5], len(skills)),
        present=rng.random((periods, len(workers))) < 0.9,
        pins=[(0, 0, 1, 2)] * int(rng.random() < 0.5),
        rules=rules,
    )


def _with_tallies(rules: Rules, rng: np.random.Generator) -> Rules:
    first, second, third = _JOBS
    crowded = replace(rules.jobs[second], tags=("heavy",), crowding_cost=float(rng.choice([0.5, 2])))
    return replace(
        rules,
        jobs={**rules.jobs, second: crowded, third: replace(rules.jobs[third], tags=("heavy",))},
        limits=(
            Limit(on="heavy", fair_within=float(rng.choice([_HALF_HOUR, HOUR]))),
            Limit(on="work", longest=4 * _HALF_HOUR, pause=_HALF_HOUR),
        ),
        stint_costs=(StintCost(job=first, length=_HALF_HOUR, cost=1), StintCost(job=first, length=HOUR, cost=0)),
        presence=(Presence(on="heavy", needs=("First aid",), priority=int(rng.integers(1, 3))),),
        holders={"First aid": (_WORKERS[1],)},
        trainees=((_WORKERS[2], first),),
        return_cost=float(rng.choice([0, 1])),
        idle_cost=float(rng.choice([0, 1])),
    )
