"""What `explain` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from seqmatch._explaining.causes import Cause
from seqmatch._explaining.clashes import TaskClash
from seqmatch._explaining.remedies import ExtraHours, Remedy, Training
from seqmatch._explaining.shortages import Shortage
from seqmatch._model.solution import RESULT_VERSION


@dataclass(frozen=True)
class Explanation:
    """What `explain` found, from `now` on. Each gain is that of one change, taken alone.

    Where rules limit stints, travel or breaks, the gains and `by_rules` count each worker-hour by its priority's
    weight, and only some gains are exact. Otherwise all are exact, and in the unit of `short`.
    """

    short: float
    """The demand that no plan can meet, even if it ignores the rules."""
    shortages: list[Shortage]
    training: list[Training]
    extra_hours: list[ExtraHours]
    by_rules: float | None = field(default=0.0, kw_only=True)
    """What the rules add to the weighted shortage, in the best plan that was found. None if none was sought."""
    by_rules_bound: float = field(default=0.0, kw_only=True)
    """They add at least this in every plan."""
    causes: list[Cause] = field(default_factory=list, kw_only=True)
    clashes: list[TaskClash] = field(default_factory=list, kw_only=True)
    gain_unit: str = field(default="", kw_only=True)
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    warnings: tuple[str, ...] = field(default=(), kw_only=True)
    _is_under_rules: bool = field(default=False, kw_only=True, repr=False)
    _words: Mapping[Remedy, str] = field(default_factory=dict, kw_only=True, repr=False)
    _estimates: frozenset[Remedy] = field(default=frozenset(), kw_only=True, repr=False)

    def describe(self, remedy: Remedy) -> str:
        """A remedy in words: "Ben stays on from 15:00 to 17:00"."""
        return self._words.get(remedy, "")

    def is_exact(self, remedy: Remedy) -> bool:
        """Whether a remedy's gain is proven, rather than estimated."""
        return remedy not in self._estimates

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch explain --json` prints."""
        return {
            "version": RESULT_VERSION,
            "short": self.short,
            "shortages": [shortage._asdict() for shortage in self.shortages],
            "by_rules": self.by_rules,
            "by_rules_bound": self.by_rules_bound,
            "causes": [cause._asdict() for cause in self.causes],
            "clashes": [clash._asdict() for clash in self.clashes],
            "training": [self._remedy_as_dict(remedy) for remedy in self.training],
            "extra_hours": [self._remedy_as_dict(remedy) for remedy in self.extra_hours],
            "warnings": list(self.warnings),
        }

    def _remedy_as_dict(self, remedy: Remedy) -> dict[str, Any]:
        return remedy._asdict() | {"exact": self.is_exact(remedy), "reason": self.describe(remedy)}
