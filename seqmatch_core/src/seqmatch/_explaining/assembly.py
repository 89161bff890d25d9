"""From the parts of an explanation to the whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, zip_longest

import numpy as np

from seqmatch._explaining.causes import causes_of
from seqmatch._explaining.clashes import clashes_in
from seqmatch._explaining.contracts import ContractHours
from seqmatch._explaining.estimates import more_hours, new_skills, skills_for_presence, worth_of_each
from seqmatch._explaining.excess import Excess
from seqmatch._explaining.findings import findings_of
from seqmatch._explaining.gains import less
from seqmatch._explaining.gaps import gaps_of
from seqmatch._explaining.relaxations import limits_cover
from seqmatch._explaining.remedies import MoreHours, NewSkill
from seqmatch._explaining.result import Explanation, RemedyFacts
from seqmatch._explaining.shortages import Bottlenecks, analyse
from seqmatch._explaining.trials import Change, Trials
from seqmatch._form.pins import fixed_places
from seqmatch._form.sizes import MAXIMUM, check_minimum, cover, minimum_sizes
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.measures import BreakRow, Measured, tidy
from seqmatch._model.recorded import RecordedPlan, cells_of
from seqmatch._model.rows import Revision

_FEWEST_CANDIDATES = 20
"""Under rules an estimate may come to nothing, so up to this many of each kind are tried, even if fewer are shown."""


@dataclass(frozen=True, kw_only=True)
class Question:
    instance: BaseInstance
    now: float | None
    """One of the instance's boundaries."""
    absent: Sequence[BreakRow]
    """Who was reported absent, and so cannot be asked to come in."""
    min_size: int | None
    top: int
    plan: RecordedPlan | None
    """The user's own."""

    @property
    def first(self) -> int:
        """The first period that lies ahead."""
        return 0 if self.now is None else int(np.searchsorted(self.instance.timeline.times, self.now))

    @cached_property
    def away(self) -> Bools:
        return cells_of(self.absent, self.instance)

    @property
    def reachable(self) -> Bools:
        cells = ~self.instance.present & ~self.away
        cells[: self.first] = False
        return cells

    @cached_property
    def fixed(self) -> Ints:
        """The pins ahead. What went before has no bearing on a matching, so everyone counts as idle there."""
        nobody_works = np.full(self.instance.present.shape, self.instance.idle, np.int32)
        return fixed_places(self.instance, Revision(published=nobody_works, now=self.first, deviation_cost=0.0))


def by_matchings(question: Question) -> Explanation:
    """All is exact where no rule limits cover; otherwise no remedy can be shown. Raises InfeasibleError."""
    instance = question.instance
    bottlenecks = _bottlenecks(question)
    if limits_cover(instance):
        return _completed(replace(_explanation(instance, bottlenecks, [], []), by_rules=None), question, best=None)

    worth = bottlenecks.wanting.astype(float)
    skills = new_skills(instance, worth, bottlenecks.free, question.top)
    hours = list(islice(more_hours(instance, worth_of_each(instance, worth), question.reachable), question.top))
    return _completed(_explanation(instance, bottlenecks, skills, hours), question, best=None)


def by_trials(question: Question, trials: Trials) -> Explanation:
    """Under rules. The question's instance is that of the trials' base plan."""
    plan = trials.base
    bottlenecks = _bottlenecks(question)
    excess = Excess(plan, question.fixed, question.first)
    causes = causes_of(excess, trials)
    remedies = _remedies(question, trials, excess, bottlenecks)

    skills = [remedy for remedy in remedies if isinstance(remedy, NewSkill)]
    hours = [remedy for remedy in remedies if isinstance(remedy, MoreHours)]
    explanation = _explanation(plan.instance, bottlenecks, skills[: question.top], hours[: question.top])
    is_weighted = len(plan.instance._book.demand.priorities) > 1
    proven = less(excess.gain.weighted, plan.weighted_short - trials.least_short)
    explanation = replace(
        explanation,
        by_rules=excess.gain.weighted,
        by_rules_bound=proven if trials.can_prove else 0.0,
        causes=causes,
        clashes=clashes_in(plan, question.first),
        gain_unit=f"weighted {explanation.gain_unit}" if is_weighted else explanation.gain_unit,
    )
    return _completed(explanation, question, best=plan)


def _remedies(
    question: Question, trials: Trials, excess: Excess, bottlenecks: Bottlenecks
) -> list[NewSkill | MoreHours]:
    """Those that were shown to help, the best first."""
    instance = question.instance
    plan = trials.base
    worth = excess.worth()
    free = plan.plan == instance.idle
    if trials.can_solve_for_remedies:  # a search can move others too
        worth = np.maximum(worth, bottlenecks.wanting)
        free |= bottlenecks.free
    free &= instance.present & ~cells_of(plan.break_rows, instance)

    count = max(question.top, _FEWEST_CANDIDATES) if question.top else 0
    kinds: list[Iterable[NewSkill | MoreHours]] = [
        islice(more_hours(instance, worth_of_each(instance, worth, plan), question.reachable), count),
        new_skills(instance, worth, free, count) if instance.is_roster else [],
        skills_for_presence(plan, question.first, count),
    ]
    by_turns = chain.from_iterable(zip_longest(*(_tried(kind, trials, question.top) for kind in kinds)))
    helpful = {remedy.shown(instance)[:-1]: remedy for remedy in by_turns if remedy}
    return sorted(helpful.values(), key=lambda remedy: (-remedy.gain.weighted, not remedy.is_exact))


def _tried(estimates: Iterable[Change], trials: Trials, top: int) -> Iterator[Change | None]:
    """The result of each trial, until `top` remedies gain as much as the next estimate promises."""
    gains: list[float] = []
    for estimate in estimates:
        if sum(gain >= estimate.gain.weighted for gain in gains) >= top:
            return
        remedy = trials.shown_to_help(estimate)
        gains.append(remedy.gain.weighted if remedy else 0.0)
        yield remedy


def _bottlenecks(question: Question) -> Bottlenecks:
    instance = question.instance
    plan = cover(instance, question.fixed, np.full(instance.periods, MAXIMUM))
    check_minimum(instance, minimum_sizes(instance, question.min_size), plan, question.fixed, question.first)
    return analyse(Measured(instance=instance, plan=plan, objective=0.0), question.fixed, question.first)


def _explanation(
    instance: BaseInstance, bottlenecks: Bottlenecks, skills: Sequence[NewSkill], hours: Sequence[MoreHours]
) -> Explanation:
    changes: list[NewSkill | MoreHours] = [*skills, *hours]
    return Explanation(
        short=bottlenecks.short,
        shortages=bottlenecks.shortages,
        training=[skill.shown(instance) for skill in skills],
        extra_hours=[stretch.shown(instance) for stretch in hours],
        gain_unit=instance.timeline.unit,
        notes=instance.notes,
        warnings=instance.warnings,
        _facts={
            change.shown(instance): RemedyFacts(
                words=change.in_words(instance),
                advice=f"{change.as_advice(instance)}. That covers {change.gain.in_words(instance)}.",
                hours=change.gain.hours,
                is_exact=change.is_exact,
            )
            for change in changes
        },
    )


def _completed(found: Explanation, question: Question, best: RecordedPlan | None) -> Explanation:
    """With the gaps, what contracts have to do with them, and the findings."""
    if plan := question.plan or best:
        found = replace(found, gaps=gaps_of(plan, since=plan._now), _gaps_timeline=plan.instance.timeline)

    instance = question.instance
    if contracts := ContractHours.of(instance):
        everybody = instance._replace(present=(instance.present | contracts.could_work) & ~question.away)
        most = Measured(everybody, cover(everybody, question.fixed, np.full(instance.periods, MAXIMUM)), 0.0)
        people = tidy(instance.timeline.durations[question.first :] @ most.lacking[question.first :].sum(axis=1))
        hours = less(contracts.least_short(question.first, question.away), people)
        found = replace(found, lack_of_people=people, lack_of_hours=hours)
    return replace(found, findings=tuple(findings_of(found, instance, question.now, question.plan, best)))
