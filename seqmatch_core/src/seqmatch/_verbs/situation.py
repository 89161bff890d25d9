"""How things stand: the roster, a plan for it, and what has happened since. Every verb begins here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from seqmatch._errors import InputError
from seqmatch._model.measures import BreakRow
from seqmatch._model.rows import Absence, PlanRow
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._revising.absences import clipped, notes_on, rostered_parts, united, with_absences
from seqmatch._revising.edits import edits_in
from seqmatch._revising.published import published_breaks, with_warnings
from seqmatch._verbs.arguments import time_of
from seqmatch._verbs.model import Model
from seqmatch._verbs.remembering import Memory, PlanLike, recall, rows_of


@dataclass(frozen=True, kw_only=True)
class Situation:
    model: Model
    """Its instance is without those who are away."""
    now: float | None = None
    plan: Memory | None = None
    """The plan that is revised or checked."""
    absences: Sequence[Absence] = ()
    absent_rows: Sequence[BreakRow] = ()

    @property
    def instance(self) -> Instance:
        return self.model.instance

    def on(self, instance: Instance) -> "Situation":
        """The same, for a roster that was changed or cut."""
        return replace(self, model=replace(self.model, instance=instance))


@dataclass(frozen=True, kw_only=True)
class News:
    """As the caller gave them."""

    plan: PlanLike | None = None
    now: Any = None
    absent: Iterable[Any] = ()
    back: Iterable[str] = ()
    keep: Iterable[Any] = ()
    encoding: str | None = None

    def situation(self, model: Model, registry: Registry, *, revises: bool = False) -> Situation:
        """One who `revises` the plan needs to know where all its breaks were."""
        roster = model.instance
        memory = Memory() if self.plan is None else recall(self.plan, roster, registry, self.encoding)
        now = time_of(self.now, roster)
        remembered = self._still_away(memory.absences, roster, now)
        new = self._newly_away(roster, now)
        absences = united([*remembered, *new])

        if self.plan is not None and (revises or new or self.back):
            as_published, _ = with_absences(roster, memory.absences)
            absent_then = rostered_parts(memory.absences, roster)
            memory = replace(memory, breaks=published_breaks(as_published, memory.rows, memory.breaks, absent_then))
        if self.keep:
            memory = replace(memory, edits=_with_kept(memory, self.keep, roster))

        instance, _ = with_absences(roster, remembered)  # what these drop was said when they were new
        instance, warnings = with_absences(instance, new)
        if absences:
            instance = with_warnings(instance, warnings, notes=notes_on(remembered, new, instance))
        return Situation(
            model=replace(model, instance=instance),
            now=now,
            plan=None if self.plan is None else memory,
            absences=absences,
            absent_rows=rostered_parts(absences, roster),
        )

    def _still_away(self, remembered: Sequence[Absence], instance: Instance, now: float | None) -> Sequence[Absence]:
        for name in _listed(self.back):
            from seqmatch._revising.sick_calls import worker_named

            worker = worker_named(str(name), instance)
            own = [row for row in remembered if row.worker == worker]
            if not own:
                raise InputError(
                    f"{worker} cannot be back, as the plan remembers no absence of theirs. Leave out --back."
                )
            over = [] if now is None else clipped(own, own[0].start, now)
            remembered = [row for row in remembered if row.worker != worker] + over
        return remembered

    def _newly_away(self, instance: Instance, now: float | None) -> list[Absence]:
        if not self.absent:
            return []
        from seqmatch._revising.sick_calls import absence_of

        return united(absence_of(call, instance, now) for call in _listed(self.absent))


def _listed(given: Any) -> Iterable[Any]:
    return [given] if isinstance(given, str) else given or ()


def _with_kept(memory: Memory, keep: Iterable[Any], roster: Instance) -> list[PlanRow]:
    """The plan's own edits, and what it says wherever a row of `keep` lies."""
    return edits_in(memory.rows, written=None, earlier=[*memory.edits, *rows_of(keep, roster)])
