"""The best owners and bounds of each part, and what they mean for the whole search."""

import math
from functools import partial

import numpy as np

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.arrays import Longs, Plan
from seqmatch_engine.staffing.bounds import MARGIN, Goal, Prices, common_step, most_saved, peak_prices, round_up
from seqmatch_engine.staffing.greedy import greedy_owners
from seqmatch_engine.staffing.parts import Part
from seqmatch_engine.staffing.problem import Problem

_TOLERANCE = 1e-10
"""Two figures that differ by less than this share count as equal."""
_NOISE = 1e-14
"""The share of all worth by which rounding can move a sum of shortages."""


class Standing:
    """Of one part. With a shortage cost, its value counts that; without, the least shortage comes first."""

    def __init__(self, part: Part, shortage_cost: float | None, shortage_step: float) -> None:
        self.part = part
        self.shortage_cost = shortage_cost
        self.shortage_goal = Goal.of_shortage(part)
        self.value_goal = Goal.of_value(part, math.inf if shortage_cost is None else shortage_cost)
        self._shortage_step = shortage_step
        self._has_extras = bool(part.extra.any())
        self._call_step = common_step(part.call)
        self._base_step = common_step(part.base)

        self.owner = greedy_owners(part)
        self.shortage = part.shortage(self.owner)
        self.value = self._value_of(self.owner)

        self.peak_prices = peak_prices(part, part.call)
        self._prices = self.peak_prices
        self._call_prices = self.peak_prices
        self._counting_prices = peak_prices(part, np.where(part.pinned, 0.0, 1.0))
        self.shortage_bound = 0.0

    @property
    def cover_is_settled(self) -> bool:
        return self.shortage <= self.shortage_bound * (1 + _TOLERANCE)

    @property
    def value_is_settled(self) -> bool:
        return self.value <= self.value_bound(self.shortage) + _TOLERANCE * abs(self.value)

    def least_calls(self, allowance: float) -> float:
        """A lower bound on the calls of all owners whose shortage is within the allowance."""
        return round_up(self._bound_within(self._call_prices, allowance), self._call_step)

    def fewest_shifts(self, allowance: float) -> int:
        """The same on the count of the shifts, beside the pinned ones."""
        part = self.part
        by_count = self._bound_within(self._counting_prices, allowance)
        by_cost = self.least_calls(allowance) / part.call.max() if part.call.any() else 0.0
        return int(round_up(max(by_count, by_cost, 0.0), 1.0))

    def value_bound(self, allowance: float) -> float:
        """For all owners with a shortage cost, and else for those whose shortage is within the allowance."""
        part = self.part
        bound = self._priced_bound(self._prices, allowance)
        if self.shortage_cost is None:  # the calls and the bases, each rounded to a step of its own, may give more
            unpaid_bases = round_up(-most_saved(part, part.base, allowance), self._base_step)
            bound = max(bound, self.least_calls(allowance) + unpaid_bases)
        return bound + float(part.base.sum())

    def offer(self, owner: Longs) -> None:
        """Keep the owners unless they are worse. Equal ones are a fresh start for the next move."""
        shortage = self.part.shortage(owner)
        value = self._value_of(owner)
        same_cover = self.shortage_cost is not None or math.isclose(shortage, self.shortage, rel_tol=_TOLERANCE)
        if value <= self.value if same_cover else shortage < self.shortage:
            self.owner = owner
            self.shortage = shortage
            self.value = value

    def offer_shortage_prices(self, prices: Prices) -> None:
        bound = prices.bound_for(self.shortage_goal)
        if bound > MARGIN * self.part.worth.sum():  # then some task is undone
            self.shortage_bound = max(self.shortage_bound, round_up(bound, self._shortage_step), self.part.worth.min())

    def offer_value_prices(self, prices: Prices) -> None:
        """Keep the prices for each bound that they raise: on the value, on the calls, and on the count of shifts."""
        self._prices = max(self._prices, prices, key=partial(self._priced_bound, allowance=self.shortage))
        strength = partial(self._bound_within, allowance=self.shortage)
        if prices.is_clique or not self._has_extras:
            self._call_prices = max(self._call_prices, prices, key=strength)
        if prices.is_clique:
            self._counting_prices = max(
                self._counting_prices, prices._replace(price=np.sign(prices.price)), key=strength
            )

    def _bound_within(self, prices: Prices, allowance: float) -> float:
        """On what the prices stand for, without the bases."""
        return prices.bound(saving=most_saved(self.part, prices.price, allowance))

    def _priced_bound(self, prices: Prices, allowance: float) -> float:
        if self.shortage_cost is not None:
            return prices.bound_for(self.value_goal)
        return prices.bound(saving=most_saved(self.part, prices.price + self.part.base, allowance))

    def _value_of(self, owner: Longs) -> float:
        return self.part.cost(owner) + (self.shortage_cost or 0.0) * self.part.shortage(owner)


class Standings:
    """Of all parts. It starts with greedy owners and the bounds of the peaks, which need no kernel."""

    def __init__(self, form: CompiledForm, search: Search, problem: Problem) -> None:
        assert form.rules is not None
        self.parts = [Standing(part, form.rules.shortage_cost, form.rules.cover.step) for part in problem.parts]
        self.obeys_rules = True
        """False once a plan has broken a rule that the tasks do not know."""
        self._form = form
        self._search = search
        self._problem = problem
        self._shortage_cost = form.rules.shortage_cost
        self._offered: tuple[float, float] | None = None

    @property
    def figures(self) -> tuple[float, float]:
        """The shortage and the value of the parts' owners together."""
        return sum(part.shortage for part in self.parts), sum(part.value for part in self.parts)

    @property
    def are_exact(self) -> bool:
        """Whether the tasks are the whole of the form, with its true costs."""
        assert self._form.rules is not None
        changes_add_up = self._form.place_costs[self._form.idle] == 0
        return self._problem.relaxes_form and not self._form.rules.limits_stints and bool(changes_add_up)

    def plan(self) -> Plan:
        return self._problem.plan([part.owner for part in self.parts])

    def report(self) -> None:
        """Offer the plan, if it is new and valid, and prove the bounds."""
        assert self._form.rules is not None
        if self.figures != self._offered:
            self._offered = self.figures
            plan = self.plan()
            may_be_invalid = self._form.rules.limits_stints or not self._problem.relaxes_form
            self.obeys_rules = not (may_be_invalid and self._form.fault(plan))
            if self.obeys_rules:
                self._search.offer(plan)
        if self._problem.relaxes_form:
            self._prove()

    def _prove(self) -> None:
        problem = self._problem
        search = self._search
        shortage_bound = problem.fixed_shortage + sum(part.shortage_bound for part in self.parts)
        noise = _NOISE * (problem.fixed_shortage + sum(part.part.worth.sum() for part in self.parts))
        search.prove_shortage(shortage_bound - noise)

        # A plan with no more shortage than the best may have all that is not proven in any one part.
        unproven = search.shortage - shortage_bound
        unproven = unproven + noise if unproven > noise else 0.0
        bound = sum(part.value_bound(part.shortage_bound + unproven) for part in self.parts)
        search.prove(problem.fixed_value + (self._shortage_cost or 0.0) * problem.fixed_shortage + bound)

        if self._shortage_cost is None:  # else a later plan may be more short, and call fewer
            shifts = sum(part.fewest_shifts(part.shortage_bound + unproven) for part in self.parts)
            search.stats["called_bound"] = problem.fixed_calls + shifts
