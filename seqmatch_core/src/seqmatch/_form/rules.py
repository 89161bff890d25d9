"""What rules add to a compiled form."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from seqmatch._checking.rules import RuleCheck
from seqmatch._form.cover import Cover
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.graphs.resources import Resources
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.sizes import cover_by_rank
from seqmatch._form.tallies import Tallies
from seqmatch._form.tallying import tallies_of
from seqmatch._model.day.costs import cost_of_shifts
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Floats, Ints, overlaps, stints_of


class Calls(NamedTuple):
    """The shifts that are not over. Each cost is paid once if the worker holds any job in those periods."""

    worker: Ints
    start: Ints
    end: Ints
    cost: Floats


class CompiledRules:
    """The state graphs and the tallies describe the rules in full. The rest is what a solver can use without them."""

    cover: Cover
    tallies: Tallies
    """Empty, unless the solver has `knows_tallies`."""
    shortage_cost: float | None
    """What the value counts for each unit of weighted shortage. None if the least shortage comes first."""
    calls: Calls
    whole: Bools
    """By place: whether a stint there must last a whole stretch of demand, unless it holds a pin."""
    limits_stints: bool
    """Whether more than `whole` and `calls` bears on a plan. If not, the graphs and tallies add nothing to them."""

    def __init__(self, problem: Problem, fixed: Ints, shortage_cost: float | None) -> None:
        instance = problem.instance
        history = fixed[: problem.now]
        self.cover = Cover._of(instance, history)
        self.tallies = tallies_of(instance, problem.terms, problem.now, problem.totals.as_tallies)
        self.shortage_cost = shortage_cost
        self.calls = _calls(instance, history)
        self.whole = np.append(instance._book.limits.whole, False)
        restricts_lifelines = instance.rules._restricts_more_than_whole_tasks or problem.notify_cost > 0
        self.limits_stints = restricts_lifelines or len(self.tallies) > 0
        self._problem = problem
        self._fixed = fixed
        self._check = RuleCheck(instance, history)
        self._graphs: StateGraphs | None = None

    def graphs(self, within: Ints | None = None) -> StateGraphs:
        """Built on first use, and kept. A solver calls `search.graphs`, which does not charge for compiling.

        `within` are rows of worker, place, start and end. With it, only those spans are on offer beside idleness and
        the first plan, so no bound may rest on the result. Raises InputError if the graphs grow past their limit.
        """
        return self._build(within, Resources())

    def greedy_plan(self) -> Ints:
        """A valid plan that covers most of the demand, found quickly at any size. A revision keeps what still holds."""
        return self._greedy_plan.copy()

    def matched_plan(self) -> Ints:
        """A plan that obeys the pins but no other rule, and is as little short as such a plan can be."""
        return self._matched_plan.copy()

    def least_shortage(self) -> float:
        """A lower bound on the weighted shortage: that of `matched_plan` on the jobs, and what no tally can avoid."""
        return self.cover.shortage(self._matched_plan) + self.tallies._weighted_shortage(self.tallies.highest)

    def _build(self, within: Ints | None, resources: Resources) -> StateGraphs:
        from seqmatch._form.graphs.building import build_graphs

        if within is not None:
            return build_graphs(self._problem, resources, within=within)
        if self._graphs is None:
            self._graphs = build_graphs(self._problem, resources)
        return self._graphs

    @cached_property
    def _matched_plan(self) -> Ints:
        return cover_by_rank(self._problem.instance, self._fixed)

    @cached_property
    def _greedy_plan(self) -> Ints:
        from seqmatch._form.greedy.filling import filled

        terms = self._problem.terms
        standing = self._problem.revision.standing if self._problem.revision else None
        begins_with = terms.first_plan
        if standing is not None and not terms._fault_of_places(standing) and not self._fault(standing):
            begins_with = standing
        plan = filled(self._problem, self.cover, begins_with)
        while offenders := self._offenders(plan):  # none is known, but the checker has the last word
            if (plan[:, offenders] == begins_with[:, offenders]).all():
                return begins_with
            plan[:, offenders] = begins_with[:, offenders]
        return plan

    @property
    def _has_greedy_plan(self) -> bool:
        return "_greedy_plan" in vars(self)

    def _cost(self, plan: Ints) -> float:
        """What a plan pays beside its places and changes."""
        instance = self._problem.instance
        cost = self.tallies._soft_cost(self.tallies.sums(plan))
        if self.calls.cost.any() or instance.rules._beyond_the_day:
            stints = stints_of(plan, instance.idle)
            durations = self._problem.terms.durations
            now = self._problem.now
            cost += cost_of_shifts(instance._book, instance.rules, stints, durations, instance.present, now)
        revision = self._problem.revision
        if revision and revision.notify_cost:
            cost += revision.notify_cost * (plan != revision.published).any(axis=0).sum()
        if self.shortage_cost:
            cost += self.shortage_cost * self._shortage(plan)
        return float(cost)

    def _shortage(self, plan: Ints) -> float:
        shortage = self.cover.shortage(plan)
        if self.tallies.shortage.any():
            shortage += self.tallies._weighted_shortage(self.tallies.sums(plan))
        return shortage

    def _offenders(self, plan: Ints) -> list[int]:
        """The workers whose lifeline breaks a rule."""
        return sorted({breach.worker for breach in self._check.breaches(plan)})

    def _fault(self, plan: Ints) -> str | None:
        breach = next(self._check.breaches(plan), None)
        return None if breach is None else breach.message.rstrip(".")


def _calls(instance: BaseInstance, history: Ints) -> Calls:
    book = instance._book
    now = len(history)
    cost = book.call_costs[book.shifts.key]
    paid_already = overlaps(stints_of(history, instance.idle).by_worker(), book.shifts).other
    cost[paid_already] = 0

    ahead = book.shifts.end > now
    shifts = book.shifts.take(ahead)
    return Calls(worker=shifts.key, start=np.maximum(shifts.start, now), end=shifts.end, cost=cost[ahead])
