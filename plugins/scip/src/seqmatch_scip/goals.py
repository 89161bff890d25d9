"""What one run of the method minimises, and how its bounds reach the search."""

from seqmatch.plugin import CompiledForm, Search
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.lagrangian import Prices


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
