"""The choices that a roster makes for its own plans, and the rules that it states once for all jobs or workers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from seqmatch._errors import InputError
from seqmatch._model.day.jobs import rules_by_job
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT
from seqmatch._model.rules import JobRules, Rules
from seqmatch._model.timeline import Timeline

FOR_ALL_JOBS = ("shortest", "longest", "rest")
CALL_COST = "call_cost"
COSTS_OF_THE_RULES = ("return_cost", "idle_cost")
"""These settings are fields of `Rules`."""
_HIGHEST = {
    "min_size": MAX_HEADCOUNT,
    "shortage_cost": MAX_COST,
    "step": math.inf,
    "deviation_cost": MAX_COST,
    "notify_cost": MAX_COST,
}


@dataclass(frozen=True, kw_only=True)
class SharedRule:
    """A setting that is in the rules already, as the own rule of each job or worker that had none."""

    name: str
    value: float
    filled: tuple[str, ...]
    """Those jobs or workers. With them it can be taken out again, when a flag overrides it or a file is written."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What the table `settings` says for the arguments of `solve` of the same names. None leaves one as it is."""

    objective: Literal["changes", "switches"] | None = None
    min_size: int | None = None
    shortage_cost: float | None = None
    step: float | None = None
    """In the units of `Timeline.times`."""
    deviation_cost: float | None = None
    notify_cost: float | None = None
    shared_rules: tuple[SharedRule, ...] = ()

    def __post_init__(self) -> None:
        for name, highest in _HIGHEST.items():
            value = getattr(self, name)
            if value is not None and not 0 <= value <= highest:
                raise InputError(f"The setting {name} is {value!r}, but must be from 0 to {highest:,.0f}.")
        if self.step == 0:
            raise InputError("The setting step is 0, but must be more. Leave it empty for the default.")


def with_shared_rules(
    rules: Rules,
    values: Mapping[str, float],
    where: Mapping[str, str],
    *,
    workers: Sequence[str],
    jobs: Sequence[str],
    timeline: Timeline,
) -> tuple[Rules, tuple[SharedRule, ...]]:
    """Put each of `values` into the empty cells of its column. `where` says for each where it was stated."""
    shared = []
    for name, value in values.items():
        if name == CALL_COST:
            empty = [worker for worker in workers if worker not in rules.call_costs]
            rules = replace(rules, call_costs={**dict.fromkeys(empty, value), **rules.call_costs})
        else:
            by_job = zip(jobs, rules_by_job(rules, jobs, timeline), strict=True)
            empty = [job for job, with_its_group in by_job if getattr(with_its_group, name) is None]
            rules = _with_cells(rules, empty, name, value, where[name])
        shared.append(SharedRule(name=name, value=value, filled=tuple(empty)))
    return rules, tuple(shared)


def without_shared_rules(rules: Rules, shared_rules: Sequence[SharedRule]) -> Rules:
    for shared in shared_rules:
        if shared.name == CALL_COST:
            filled = set(shared.filled)
            own = {worker: cost for worker, cost in rules.call_costs.items() if worker not in filled}
            rules = replace(rules, call_costs=own)
        else:
            rules = _with_cells(rules, shared.filled, shared.name, None, "")
    return rules


def _with_cells(rules: Rules, jobs: Sequence[str], column: str, value: Any, where: str) -> Rules:
    changed = dict(rules.jobs)
    for job in jobs:
        own = changed.get(job, JobRules())
        changed[job] = replace(own, where=", ".join(filter(None, [own.where, where])), **{column: value})
    return replace(rules, jobs={job: own for job, own in changed.items() if own != JobRules()})
