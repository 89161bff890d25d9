"""What `explain` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from seqmatch._explaining.causes import Cause
from seqmatch._explaining.clashes import TaskClash
from seqmatch._explaining.gaps import Gap
from seqmatch._explaining.remedies import ExtraHours, Remedy, Training
from seqmatch._explaining.shortages import Shortage
from seqmatch._model.solution import RESULT_VERSION
from seqmatch._model.timeline import Timeline


class RemedyFacts(NamedTuple):
    """What a remedy's released tuple has no room for."""

    words: str
    advice: str
    hours: float
    is_exact: bool


@dataclass(frozen=True)
class Explanation:
    """What `explain` found, from `now` on. Each gain is that of one change, taken alone.

    Where rules can cost cover, the gains and `by_rules` count each worker-hour by its priority's weight. Each gain is
    then that of a valid plan, but only some are proven to be the greatest. Otherwise all are exact, and in the unit of
    `short`.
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
    gaps: list[Gap] = field(default_factory=list, kw_only=True)
    """Those of the plan that was given, or else of the one that was found under rules."""
    lack_of_people: float | None = field(default=None, kw_only=True)
    """Under contracts: what would be short even if everybody who is available came in."""
    lack_of_hours: float | None = field(default=None, kw_only=True)
    """Under contracts: about how much more their most hours leave short, whatever the shifts."""
    findings: tuple[str, ...] = field(default=(), kw_only=True)
    """How much is short and why, in a few sentences."""
    gain_unit: str = field(default="", kw_only=True)
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    warnings: tuple[str, ...] = field(default=(), kw_only=True)
    _facts: Mapping[Remedy, RemedyFacts] = field(default_factory=dict, kw_only=True, repr=False)
    _gaps_timeline: Timeline | None = field(default=None, kw_only=True, repr=False, compare=False)

    @property
    def advice(self) -> list[str]:
        """Each remedy as what to do and what it gains. Extra hours come first, since they help today."""
        remedies: list[Remedy] = [*self.extra_hours, *self.training]
        return [self._facts[remedy].advice for remedy in remedies if remedy in self._facts]

    def describe(self, remedy: Remedy) -> str:
        """A remedy in words: "Ben stays on from 15:00 to 17:00"."""
        return self._facts[remedy].words if remedy in self._facts else ""

    def is_exact(self, remedy: Remedy) -> bool:
        """Whether it is proven that the remedy gains neither more nor less, between the best plans."""
        return remedy not in self._facts or self._facts[remedy].is_exact

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch explain --json` prints."""
        return {
            "version": RESULT_VERSION,
            "short": self.short,
            "shortages": [shortage._asdict() for shortage in self.shortages],
            "gaps": [self._gap_as_dict(gap) for gap in self.gaps],
            "by_rules": self.by_rules,
            "by_rules_bound": self.by_rules_bound,
            "lack_of_people": self.lack_of_people,
            "lack_of_hours": self.lack_of_hours,
            "causes": [cause._asdict() for cause in self.causes],
            "clashes": [clash._asdict() for clash in self.clashes],
            "training": [self._remedy_as_dict(remedy) for remedy in self.training],
            "extra_hours": [self._remedy_as_dict(remedy) for remedy in self.extra_hours],
            "warnings": list(self.warnings),
        }

    def _gap_as_dict(self, gap: Gap) -> dict[str, Any]:
        assert self._gaps_timeline is not None
        at = self._gaps_timeline.boundary
        fields = gap._asdict() | {"start": at(gap.start), "end": at(gap.end)}
        return {name: value for name, value in fields.items() if name not in ("job", "because")}

    def _remedy_as_dict(self, remedy: Remedy) -> dict[str, Any]:
        hours = self._facts[remedy].hours if remedy in self._facts else remedy.gain
        return remedy._asdict() | {"covered": hours, "exact": self.is_exact(remedy), "reason": self.describe(remedy)}
