"""`with_rules`."""

from dataclasses import replace
from numbers import Real
from typing import Any

from seqmatch._model.limits import MAX_COST
from seqmatch._model.settings import COSTS_OF_THE_RULES, with_shared_rules, without_shared_rules
from seqmatch._public.instance import Instance
from seqmatch._verbs.arguments import check_range, length_of


def with_rules(
    instance: Instance,
    *,
    shortest: Any = None,
    longest: Any = None,
    rest: Any = None,
    call_cost: float | None = None,
    return_cost: float | None = None,
    idle_cost: float | None = None,
) -> Instance:
    """The instance, with these rules for every job or worker that has none of its own.

    Each wins over the same name in the roster's settings. Lengths are written as in a roster: "1:30", "90 min", a
    timedelta, or a number where the times are plain numbers. `shortest` may also be "whole".
    """
    values: dict[str, Any] = {}
    for name, length in {"shortest": shortest, "longest": longest, "rest": rest}.items():
        if length is not None:
            values[name] = length_of(length, instance, f"--{name}")
    for name, cost in {"call_cost": call_cost, "return_cost": return_cost, "idle_cost": idle_cost}.items():
        if cost is not None:
            check_range(name.replace("_", " "), cost, Real, 0, MAX_COST)
            values[name] = float(cost)
    if not values:
        return instance

    costs = {name: values.pop(name) for name in COSTS_OF_THE_RULES if name in values}
    shared = instance.settings.shared_rules
    rules = without_shared_rules(instance.rules, [rule for rule in shared if rule.name in values])
    flags = {name: f"--{name}" for name in values}
    rules, _ = with_shared_rules(
        rules, values, flags, workers=instance.workers, jobs=instance.jobs, timeline=instance.timeline
    )
    settings = replace(instance.settings, shared_rules=tuple(rule for rule in shared if rule.name not in values))
    return instance._replace(rules=replace(rules, **costs), settings=settings)
