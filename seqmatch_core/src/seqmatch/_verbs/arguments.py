"""The arguments that several verbs share, checked and turned into objects."""

import math
from contextlib import suppress
from numbers import Integral
from typing import Any

from seqmatch._errors import InputError
from seqmatch._public.instance import Instance
from seqmatch._revising.spoken_times import as_in_tables


def check_range(name: str, value: Any, kind: type, low: float, high: float) -> None:
    """`kind` is Real or Integral."""
    if not isinstance(value, kind) or not low <= float(value) <= high:  # type: ignore[arg-type]
        sort = "a whole number" if kind is Integral else "a number"
        limits = f"from {low:.10g} to {high:.10g}" if high < math.inf else f"of {low:g} or more"
        raise InputError(f"The {name} is {value!r}, but must be {sort} {limits}.")


def check_is_an_instance(verb: str, given: object) -> None:
    if not isinstance(given, Instance):
        raise InputError(f"{verb} takes an Instance, not a {type(given).__name__}. Get one from seqmatch.read.")


def length_of(value: Any, instance: Instance, flag: str) -> float | None:
    """A length that the user typed, in the units of the instance's timeline."""
    if value is None:
        return None
    from seqmatch._tables import length_on_timeline

    return length_on_timeline(value, instance.timeline, flag)


def step_of(step: Any, instance: Instance) -> float | None:
    """The step that the user typed, or else that of the roster's settings."""
    length = length_of(step, instance, "--step")
    if length == 0:
        raise InputError(f"The step is {step!r}, but must be more than 0.")
    return length or instance.settings.step


def time_of(value: Any, instance: Instance) -> float | None:
    """A time that the user typed, in the units of the instance's timeline."""
    if value is None:
        return None

    from seqmatch._tables import time_on_timeline

    try:
        return time_on_timeline(value, instance.timeline)
    except InputError:
        if not isinstance(value, str):
            raise
        reworded = as_in_tables(value, instance.timeline)
        with suppress(InputError):
            return time_on_timeline(reworded, instance.timeline)
        raise
