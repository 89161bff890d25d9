"""What one run of the method minimises, and how its bounds reach the search."""

import math

from seqmatch.plugin import CompiledForm, Search
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.lagrangian import Prices

_SLACK = 1e-6
"""In steps: a bound this little above one is not rounded up to the next."""
_SAME_SHORTAGE = 1e-12
"""Shortages that differ by less than this part of their size differ by rounding alone."""


class Goal:
    """The least value. This is the whole objective of a roster without rules, or with a shortage cost."""

    counts_value = True

    def __init__(self, form: CompiledForm, search: Search, shortage_cost: float = 0.0) -> None:
        self.form = form
        self.search = search
        self.shortage_cost = shortage_cost
        self.shortage_limit: float | None = None
        """No plan with more shortage counts."""

    @property
    def step(self) -> float:
        """Two plans differ by a multiple of this; 0 if no such step is known."""
        return self.form.step

    @property
    def best(self) -> float:
        """The figure of the search's best plan; infinite while it has none."""
        return self.search.value

    @property
    def reached(self) -> bool:
        """Whether to stop working on this goal."""
        return self.search.finished

    def figure(self, plan: Ints) -> float:
        return self.form.value(plan)

    def round_up(self, bound: float) -> float:
        return self.form.round_up(bound)

    def prove(self, bound: float) -> None:
        self.search.prove(bound)

    def note_root(self, bound: float) -> None:
        """Keep the statistics' bound before any branching, which is not rounded."""
        stats = self.search.stats
        stats["root_bound"] = max(stats["root_bound"], min(bound, self.best))

    def prices(self, rows: Floats) -> Prices:
        """The point of this goal's dual with these prices on the rows."""
        return Prices(rows=rows, counts_value=self.counts_value, shortage_cost=self.shortage_cost)


class Blend(Goal):
    """On two levels: the value plus a moderate cost of shortage. It finds plans, and its bounds bound the value."""

    @property
    def step(self) -> float:
        return 0.0

    @property
    def best(self) -> float:
        return self.search.value + self.shortage_cost * self.search.shortage

    def figure(self, plan: Ints) -> float:
        return self.form.value(plan) + self.shortage_cost * self.form.shortage(plan)

    def round_up(self, bound: float) -> float:
        return bound

    def prove(self, bound: float) -> None:
        self.search.prove(bound, shortage_cost=self.shortage_cost)

    def note_root(self, bound: float) -> None:
        """This is no bound on the value alone."""


class LeastShortage(Goal):
    """The first level. Its figure is the shortage times `shortage_cost`, which only gives the prices their scale."""

    counts_value = False

    @property
    def step(self) -> float:
        return self.shortage_cost * self.form.rules.cover.step if self.form.rules else 0.0

    @property
    def best(self) -> float:
        return self.shortage_cost * self.search.shortage

    @property
    def reached(self) -> bool:
        return self.search.finished or self.search.shortage_settled

    def figure(self, plan: Ints) -> float:
        return self.shortage_cost * self.form.shortage(plan)

    def round_up(self, bound: float) -> float:
        """This only steers SCIP. The search rounds the bounds that it is given for itself."""
        return math.ceil(bound / self.step - _SLACK) * self.step if self.step and math.isfinite(bound) else bound

    def prove(self, bound: float) -> None:
        self.search.prove_shortage(bound / self.shortage_cost)

    def note_root(self, bound: float) -> None:
        """This is no bound on the value."""


class ValueAtShortage(Goal):
    """The second level: the least value among the plans that are no more short than the search's best."""

    def __init__(self, form: CompiledForm, search: Search) -> None:
        super().__init__(form, search)
        self.shortage_limit = search.shortage
        self._limit = search.shortage

    @property
    def reached(self) -> bool:
        """A plan with less shortage makes this goal an old one."""
        return self.search.finished or self.search.shortage < self._limit * (1 - _SAME_SHORTAGE)

    def figure(self, plan: Ints) -> float:
        too_short = self.form.shortage(plan) > self._limit * (1 + _SAME_SHORTAGE)
        return math.inf if too_short else self.form.value(plan)
