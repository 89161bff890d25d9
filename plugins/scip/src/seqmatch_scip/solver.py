"""The `scip-bnp` solver."""

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Search

_RESCALE = 16
"""Start again if the plan has become this much cheaper than the costs were scaled for."""


class BranchAndPrice:
    """Branch-and-price over lifelines on SCIP (thesis, chapters 4 and 5): exact."""

    def solve(
        self,
        form: CompiledForm,
        search: Search,
        *,
        branching: str = "smp",
        pricer: str = "shortest-path",
        start: str = "first",
        smoothing: float = 0.7,
    ) -> None:
        """`start` is "first" (the core's first plan), "none", or a solver, which gets a third of the time.

        `smoothing` is how far the duals are pulled towards the best so far; 0 does not stabilise them.
        """
        rule, method = search.branch_rule(branching), search.pricer(pricer)
        if not 0 <= smoothing < 1:
            raise InputError(f"The option smoothing is {smoothing}, but must be at least 0 and below 1.")
        search.stats.update(nodes=0, columns=0, root_bound=form.constant)
        if start == "first" or not form.workers:
            search.offer(form.first_plan)
        elif start != "none":
            search.delegate(start, search.time_left / 3)
        if search.finished:
            return
        from seqmatch_scip.master import Master
        from seqmatch_scip.pricing import Pricing
        from seqmatch_scip.tree import Tree

        edges, worth = form.allowed_edges(), min(search.value, form.value(form.first_plan))
        while not search.finished:
            pricing = Pricing(edges, method, pricer, smoothing, lambda: search.finished)
            Tree(Master(edges, pricing.plain, worth, search.seed), pricing, rule, branching, search).run()
            if not _RESCALE * (search.value - form.constant) < worth - form.constant:
                return
            worth = search.value
