"""How fairly a plan shares out each set of jobs, in hours."""

import math
from collections import defaultdict

from seqmatch._model.instance import BaseInstance
from seqmatch._model.measures import Measured
from seqmatch._model.rules import ALL_JOBS
from seqmatch._model.spoken import say_amount

_QUARTERS = 4
"""The margin that everyone is within is rounded up to a quarter of an hour."""
_NOTICEABLE = 1 / 120
"""Half a minute, in hours."""


def fairness_of(plan: Measured) -> list[str]:
    """A sentence for each set that is shared."""
    differences: defaultdict[str, dict[str, float]] = defaultdict(dict)
    aims: dict[str, float] = {}
    for share in plan.shares:
        if share.fair_within is not None and share.difference is not None:
            differences[share.on][share.worker] = share.difference
            aims[share.on] = share.fair_within
    return [_sentence(plan.instance, name, by_worker, aims[name]) for name, by_worker in differences.items()]


def say_set(instance: BaseInstance, name: str) -> str:
    """A set as the subject of a sentence: "Heavy work" for the tag heavy, "All work", or a job's own name."""
    if name in instance.jobs:
        return name
    if name == ALL_JOBS:
        return "All work"
    return name[0].upper() + name[1:] + ("" if name.casefold().endswith(ALL_JOBS) else " work")


def _sentence(instance: BaseInstance, name: str, differences: dict[str, float], aim: float) -> str:
    timeline = instance.timeline
    furthest = max(map(abs, differences.values()))
    if furthest < _NOTICEABLE:
        return f"{say_set(instance, name)}: everyone has exactly their share."

    margin = math.ceil(furthest * _QUARTERS) / _QUARTERS
    sentence = f"{say_set(instance, name)}: everyone within {say_amount(timeline, margin)} of their share"
    if furthest >= aim + _NOTICEABLE:
        sentence += f", though the aim is {say_amount(timeline, aim)}"

    extremes = []
    for side, sign in [("over", 1), ("under", -1)]:
        worker = max(differences, key=lambda worker: sign * differences[worker])
        if sign * differences[worker] >= _NOTICEABLE:
            extremes.append(f"{worker} is {say_amount(timeline, abs(differences[worker]))} {side}")
    return f"{sentence}. Furthest from it: {', and '.join(extremes)}."
