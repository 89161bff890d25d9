"""The compiled form."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from seqmatch._form.edges import Edges, allowed_only, expand
from seqmatch._form.period import Period
from seqmatch._form.rules import CompiledRules
from seqmatch._form.terms import Terms
from seqmatch._model.intervals import Ints, Spans

TOLERANCE = 1e-10
"""Two values that differ by less than this share of their size count as equal."""
_LOOSEST_TOLERANCE = 1e-7
"""The same, where negative costs nearly cancel the rest and no step is known."""
_LAST_BITS = 1e-15
_ERROR_OF_A_SUM = 1e-11
"""Well above the share by which rounding moves the cost of a plan."""
_SLACK_IN_STEPS = 1e-7
"""A bound that is this little above a value that a plan can have is not rounded up to the next."""


def rounded_up(bound: float, origin: float, step: float, tolerance: float) -> float:
    """The first of the values `origin` + a multiple of `step` that is not below the bound."""
    if not tolerance < step / 4:
        return bound  # there is no step, or it is lost in the rounding errors of so large a value
    slack = _SLACK_IN_STEPS + tolerance / step
    return origin + ceil((bound - origin) / step - slack) * step


@dataclass(frozen=True, eq=False, repr=False)
class CompiledForm(Terms):
    """The whole model, without pins, objectives or history. Solvers must not change its arrays.

    A plan is an integer array, periods × workers. In each period every worker takes one *place* that a span of theirs
    offers: a job, or idleness, which is the last place. No place takes more workers than its capacity. A plan costs

        constant
        + rate of the span × durations[t]                               for each worker and period t
        + weights[t] × worker_costs[w] × (place_costs[p] + place_costs[q])   where w goes from p in t to q ≠ p in t + 1

    and no term but the constant is negative. `rules` add to both what is valid and what it costs.
    """

    rules: CompiledRules | None = None
    """Only a solver with `knows_rules` gets a form that has them."""

    def edges(self) -> Edges:
        """Every (period, worker, place) on offer. Raises InputError if there are too many to hold."""
        return expand(self)

    def allowed_edges(self) -> Edges:
        """Only the edges that some valid plan uses (Dulmage and Mendelsohn), and which places every plan fills."""
        return allowed_only(expand(self))

    def period(self, index: int) -> Period:
        """The edges of one period. This takes little memory at any size."""
        on_offer = np.flatnonzero((self._keyed.start <= index) & (index < self._keyed.end))
        spans = Spans.of(self.spans)
        return Period(
            form=self,
            index=index,
            worker=spans.worker[on_offer],
            place=spans.place[on_offer],
            cost=self.rates[on_offer] * self.durations[index],
        )

    def value(self, plan: Ints) -> float:
        """The objective of a plan. It does not check the plan; `fault` does."""
        value = self._cost_of_lifelines(plan)
        return value if self.rules is None else value + self.rules._cost(plan)

    def shortage(self, plan: Ints) -> float:
        """The weighted shortage of a plan under rules. Without them the capacities settle the cover, and this is 0."""
        return 0.0 if self.rules is None else self.rules._shortage(plan)

    def fault(self, plan: Ints) -> str | None:
        """The first reason why a plan is invalid, or None."""
        fault = self._fault_of_places(plan)
        return fault if fault or self.rules is None else self.rules._fault(plan)

    def tolerance(self, value: float) -> float:
        """How far rounding may have moved a value of this size."""
        # Solvers work on value − constant. That is far larger than the value if a great negative cost goes unearned.
        of_solvers = TOLERANCE * abs(value - self.constant)
        harmless = self.step / 8 or _LOOSEST_TOLERANCE * abs(value)
        return min(of_solvers, max(TOLERANCE * abs(value), harmless)) + _LAST_BITS * abs(self.constant)

    def round_up(self, bound: float) -> float:
        """Raise a lower bound to the next value that a plan could have."""
        origin, step = self._grid
        return rounded_up(bound, origin, step, self.tolerance(bound))

    def __repr__(self) -> str:
        return f"<CompiledForm: {self.workers} workers, {self.places} places, {self.periods} periods>"

    @property
    def _on_two_levels(self) -> bool:
        """Whether the least shortage comes first, and the value second."""
        return self.rules is not None and self.rules.shortage_cost is None

    @cached_property
    def _grid(self) -> tuple[float, float]:
        """An origin and a step for the values of all plans, which lie whole or half steps from the constant.

        The first plan tells which, unless it is so dear that rounding hides half a step. Rules cost whole steps.
        """
        half = self.step / 2
        cost = self._cost_of_lifelines(self.first_plan)
        if not _ERROR_OF_A_SUM * (abs(cost) + abs(self.constant)) < half:
            return self.constant, half
        halves = round((cost - self.constant) / half)
        return self.constant + halves % 2 * half, self.step
