"""The arguments that several verbs share, checked and turned into objects."""

import math
from numbers import Integral, Real
from typing import Any

from seqmatch._errors import InputError
from seqmatch._form.compiler import Goal
from seqmatch._model.limits import MAX_COST
from seqmatch._model.preparing import Prepared, prepare
from seqmatch._public.instance import Instance


def check_range(name: str, value: Any, kind: type, low: float, high: float) -> None:
    """`kind` is Real or Integral."""
    if not isinstance(value, kind) or not low <= float(value) <= high:  # type: ignore[arg-type]
        sort = "a whole number" if kind is Integral else "a number"
        limits = f"from {low:.10g} to {high:.10g}" if high < math.inf else f"of {low:g} or more"
        raise InputError(f"The {name} is {value!r}, but must be {sort} {limits}.")


def goal_of(objective: str, min_size: int | None, shortage_cost: float | None) -> Goal:
    if shortage_cost is not None:
        check_range("shortage cost", shortage_cost, Real, 0, MAX_COST)
        shortage_cost = float(shortage_cost)
    return Goal(objective=objective, min_size=min_size, shortage_cost=shortage_cost)


def length_of(value: Any, instance: Instance, flag: str) -> float | None:
    """A length that the user typed, in the units of the instance's timeline."""
    if value is None:
        return None
    from seqmatch._tables import length_on_timeline

    return length_on_timeline(value, instance.timeline, flag)


def step_of(step: Any, instance: Instance) -> float | None:
    length = length_of(step, instance, "--step")
    if length == 0:
        raise InputError(f"The step is {step!r}, but must be more than 0.")
    return length


def prepared_for(instance: Instance, goal: Goal, step: Any, notify_cost: float = 0.0) -> Prepared[Instance]:
    priced = goal.shortage_cost is not None or notify_cost > 0
    return prepare(instance, step=step_of(step, instance), min_size=goal.min_size, priced=priced)
