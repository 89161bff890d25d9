"""How much less one plan is short than another."""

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
    presence: float = 0.0

    @classmethod
    def plain(cls, hours: float) -> "Gain":
        return cls(weighted=hours, by_priority={None: hours})

    @classmethod
    def between(cls, before: Measured, after: Measured) -> "Gain":
        ranks = zip(before.short_by_priority, after.short_by_priority, strict=True)
        return cls(
            weighted=less(before.weighted_short, after.weighted_short),
            by_priority={old.priority: round(old.short - new.short, _DECIMALS) for old, new in ranks},
            presence=round(presence_missing(before) - presence_missing(after), _DECIMALS),
        )

    @property
    def hours(self) -> float:
        """Of demand."""
        return tidy(sum(self.by_priority.values()))

    def in_words(self, instance: BaseInstance) -> str:
        """What follows "covers": "2 h more", or "1 h more of high priority and 2 h less of low priority"."""
        changed = {_priority(instance, rank): hours for rank, hours in self.by_priority.items() if hours}
        if min(changed.values(), default=0) > 0:
            changed = {"": self.hours}
        if self.presence:
            changed[" of the time in which a skill must be present"] = self.presence
        return listed(
            f"{say_amount(instance.timeline, abs(hours))} {'more' if hours > 0 else 'less'}{what}"
            for what, hours in sorted(changed.items(), key=lambda entry: entry[1] < 0)
        )


def presence_missing(plan: Measured, first: int = 0) -> float:
    """In hours, from period `first` on."""
    durations = plan.instance.timeline.durations[first:]
    return tidy(sum(float(durations @ missing[first:]) for missing in plan._presence_missing))


def _priority(instance: BaseInstance, rank: int | None) -> str:
    if rank is None:
        return " of the work without a priority"
    name = instance.rules.priority_names.get(rank)
    return f" of {name} priority" if name else f" of priority {rank}"
