"""From the parts of an explanation to the whole."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from seqmatch._errors import listed
from seqmatch._explaining.causes import causes_of
from seqmatch._explaining.clashes import clashes_in
from seqmatch._explaining.excess import Excess, limits_cover
from seqmatch._explaining.remedies import MoreHours, NewSkill, more_hours, new_skills
from seqmatch._explaining.result import Explanation
from seqmatch._explaining.shortages import Bottlenecks, analyse
from seqmatch._explaining.trials import Trials, best_of
from seqmatch._form.pins import fixed_places
from seqmatch._form.sizes import MAXIMUM, check_minimum, cover, minimum_sizes
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.measures import Measured
from seqmatch._model.rows import Revision
from seqmatch._model.solution import BaseSolution

_FEWEST_CANDIDATES = 20
"""Under rules an estimate may come to nothing, so at least this many of each kind are tried while there is time."""


@dataclass(frozen=True, kw_only=True)
class Question:
    instance: BaseInstance
    first: int
    """The first period that lies ahead."""
    away: Bools
    """Periods × workers: who was reported absent, and so cannot be asked to come in."""
    min_size: int | None
    top: int

    @property
    def reachable(self) -> Bools:
        return ~self.instance.present & ~self.away


def by_matchings(question: Question) -> Explanation:
    """All is exact, where no rule limits cover. Raises InfeasibleError if no plan exists."""
    instance = question.instance
    bottlenecks = _bottlenecks(question, _fixed(question))
    worth = bottlenecks.wanting.astype(float)
    skills = new_skills(instance, worth, bottlenecks.free, question.top)
    hours = more_hours(instance, worth, question.reachable, question.top)

    explanation = _explanation(instance, bottlenecks, skills, hours)
    if limits_cover(instance.rules):
        return replace(explanation, by_rules=None, _estimates=frozenset(explanation._words), _is_under_rules=True)
    return explanation


def by_trials(question: Question, trials: Trials) -> Explanation:
    """Under rules. The question's instance is that of the trials' base plan."""
    instance = question.instance
    plan = trials.base
    fixed = _fixed(question)
    bottlenecks = _bottlenecks(question, fixed)
    excess = Excess(plan, fixed, question.first)
    causes = causes_of(excess, trials)

    worth = np.maximum(excess.worth(), bottlenecks.wanting)
    free = (bottlenecks.free | (plan.plan == instance.idle)) & instance.present & ~_on_a_break(plan)
    candidates = max(question.top, _FEWEST_CANDIDATES) if question.top else 0
    estimates = zip_longest(
        more_hours(instance, worth, question.reachable, candidates), new_skills(instance, worth, free, candidates)
    )

    skills = []
    hours = []
    for stretch, skill in estimates:  # by turns, since time may run out
        if stretch:
            hours.append(trials.tested(stretch))
        if skill:
            skills.append(trials.tested(skill))

    explanation = _explanation(instance, bottlenecks, best_of(skills, question.top), best_of(hours, question.top))
    if len(plan.short_by_priority) > 1:
        explanation = replace(explanation, gain_unit=f"weighted {explanation.gain_unit}", notes=(_weights(plan),))
    return replace(
        explanation,
        by_rules=excess.found,
        by_rules_bound=excess.proven if trials.can_prove else 0.0,
        causes=causes,
        clashes=clashes_in(plan, question.first),
        _is_under_rules=True,
    )


def _fixed(question: Question) -> Ints:
    """The pins ahead. What went before has no bearing on a matching, so everyone counts as idle there."""
    instance = question.instance
    nobody_works = np.full(instance.present.shape, instance.idle, np.int32)
    return fixed_places(instance, Revision(published=nobody_works, now=question.first, deviation_cost=0.0))


def _bottlenecks(question: Question, fixed: Ints) -> Bottlenecks:
    instance = question.instance
    plan = cover(instance, fixed, np.full(instance.periods, MAXIMUM))
    check_minimum(instance, minimum_sizes(instance, question.min_size), plan, fixed, question.first)
    return analyse(Measured(instance=instance, plan=plan, objective=0.0), fixed, question.first)


def _weights(plan: BaseSolution) -> str:
    counts = [
        f"{rank.weight:,.10g} " + (f"at priority {rank.priority}" if rank.priority else "without a priority")
        for rank in plan.short_by_priority
    ]
    return f"A shortage is weighted by {listed(counts)}."


def _on_a_break(plan: BaseSolution) -> Bools:
    grid = np.zeros(plan.plan.shape, bool)
    for row in plan.break_rows:
        start, end = np.searchsorted(plan.instance.timeline.times, [row.start, row.end])
        grid[start:end, row.worker] = True
    return grid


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
        _words={change.shown(instance): change.in_words(instance) for change in changes},
        _estimates=frozenset(change.shown(instance) for change in changes if not change.is_exact),
    )
