"""The `scip-bnp` solver."""

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Search


class BranchAndPrice:
    """Branch-and-price over lifelines on SCIP (thesis, chapters 4 and 5): exact."""

    knows_rules = True
    knows_tallies = True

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

        With "none" there is no opening either: the master starts empty, by Farkas pricing.
        `smoothing` is how far the duals are pulled towards the best so far; 0 does not stabilise them.
        """
        chosen_rule = search.branch_rule(branching)
        chosen_pricer = search.pricer(pricer)
        if not 0 <= smoothing < 1:
            raise InputError(f"The option smoothing is {smoothing}, but must be at least 0 and below 1.")

        search.stats.update(nodes=0, columns=0, root_bound=form.constant)
        if start == "first" or not form.workers:
            search.offer(form.first_plan)
        elif start != "none":
            search.delegate(start, search.time_left / 3)
        if search.finished:
            return

        from seqmatch_scip.method import Method, Options
        from seqmatch_scip.pricers.asking import ChosenPricer
        from seqmatch_scip.tree.bans import ChosenRule

        options = Options(
            pricer=ChosenPricer(chosen_pricer, pricer),
            rule=ChosenRule(chosen_rule, branching),
            opens=start != "none",
            smoothing=smoothing,
        )
        Method(form, search, options).run()
