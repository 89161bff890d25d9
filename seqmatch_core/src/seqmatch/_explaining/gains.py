"""How much less one plan is short than another."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from seqmatch._errors import listed
from seqmatch._model.instance import BaseInstance
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.spoken import say_amount

_NOISE = 1e-9
"""A smaller share of the shortage is rounding error."""
_DECIMALS = 9


def less(first: float, second: float) -> float:
    """By how much the second shortage is less than the first, if at all."""
    difference = first - second
    return tidy(round(difference, _DECIMALS)) if difference > _NOISE * max(first, 1) else 0.0


@dataclass(frozen=True, kw_only=True)
class Gain:
    """The hours are those of `Timeline.unit`. A priority may lose some to a weightier one."""

    weighted: float
    by_priority: Mapping[int | None, float] = field(default_factory=dict)
    presence: Mapping[str, float] = field(default_factory=dict)
    """By the skill that must be present."""

    @classmethod
    def plain(cls, hours: float) -> "Gain":
        return cls(weighted=hours, by_priority={None: hours})

    @classmethod
    def between(cls, before: Measured, after: Measured) -> "Gain":
        ranks = zip(before.short_by_priority, after.short_by_priority, strict=True)
        still_missing = presence_missing(after)
        return cls(
            weighted=less(before.weighted_short, after.weighted_short),
            by_priority={old.priority: round(old.short - new.short, _DECIMALS) for old, new in ranks},
            presence={
                skill: round(hours - still_missing[skill], _DECIMALS)
                for skill, hours in presence_missing(before).items()
            },
        )

    @property
    def hours(self) -> float:
        """Of demand."""
        return tidy(sum(self.by_priority.values()))

    def in_words(self, instance: BaseInstance) -> str:
        """What follows "covers": "2 h more", or "1 h more at high priority and 2 h less at low priority"."""
        changed = {f" at {say_priority(instance, rank)}": hours for rank, hours in self.by_priority.items() if hours}
        if min(changed.values(), default=0) > 0:
            changed = {"": self.hours}
        changed |= {f" of the time that needs {skill}": hours for skill, hours in self.presence.items() if hours}
        return listed(
            f"{say_amount(instance.timeline, abs(hours))} {'more' if hours > 0 else 'less'}{what}"
            for what, hours in sorted(changed.items(), key=lambda entry: entry[1] < 0)
        )


def presence_missing(plan: Measured, first: int = 0) -> dict[str, float]:
    """By skill, in hours, from period `first` on."""
    durations = plan.instance.timeline.durations[first:]
    hours: dict[str, float] = defaultdict(float)
    for row, missing in zip(plan.instance.rules.presence, plan._presence_missing, strict=True):
        hours[" or ".join(row.needs)] += float(durations @ missing[first:])
    return hours


def say_priority(instance: BaseInstance, priority: int | None) -> str:
    """As the roster names it: "high priority", "priority 2" or "no priority"."""
    if priority is None:
        return "no priority"
    name = instance.rules.priority_names.get(priority, str(priority))
    if "prio" in name.casefold():
        return name
    return f"{name} priority" if name.isalpha() else f"priority {name}"
