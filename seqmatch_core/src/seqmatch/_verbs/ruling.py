"""`with_rules`."""

from dataclasses import replace
from numbers import Real
from typing import Any

from seqmatch._model.limits import MAX_COST
from seqmatch._model.rules import JobRules
from seqmatch._public.instance import Instance
from seqmatch._verbs.arguments import check_range, length_of


def with_rules(
    instance: Instance,
    *,
    shortest: Any = None,
    longest: Any = None,
    rest: Any = None,
    call_cost: float | None = None,
) -> Instance:
    """The instance, with these rules for every job or worker that has none of its own.

    Lengths are written as in a roster: "1:30", "90 min", a timedelta, or a number where the times are plain numbers.
    `shortest` may also be "whole".
    """
    typed = {"shortest": shortest, "longest": longest, "rest": rest}
    lengths = {rule: length_of(value, instance, f"--{rule}") for rule, value in typed.items() if value is not None}
    if not lengths and call_cost is None:
        return instance

    jobs = dict(instance.rules.jobs)
    for name, with_its_group in zip(instance.jobs, instance._book.by_job, strict=True):
        empty: dict[str, Any] = {rule: lengths[rule] for rule in lengths if getattr(with_its_group, rule) is None}
        if empty:
            own = jobs.get(name, JobRules())
            sources = [own.where, *(f"--{rule}" for rule in empty)]
            jobs[name] = replace(own, where=", ".join(filter(None, sources)), **empty)

    call_costs = instance.rules.call_costs
    if call_cost is not None:
        check_range("call cost", call_cost, Real, 0, MAX_COST)
        call_costs = {**dict.fromkeys(instance.workers, float(call_cost)), **call_costs}
    return instance._replace(rules=replace(instance.rules, jobs=jobs, call_costs=call_costs))
