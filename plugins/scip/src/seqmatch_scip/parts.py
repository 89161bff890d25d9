"""What the opening and the tree both work with. It is built in one way without rules, and in another with them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch.plugin import CompiledForm, PricingProblem, Search
from seqmatch_scip.plans.rounding import Rounding
from seqmatch_scip.plans.seating import Seating, SeatingParams
from seqmatch_scip.pricers.asking import ChosenPricer, Problems
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.from_edges import network_of_edges
from seqmatch_scip.relaxation.from_graphs import network_of_graphs
from seqmatch_scip.relaxation.lagrangian import Lagrangian

_COVER_FIRST = 1000
"""On two levels, the rounding gives this many changes for the least seat."""


@dataclass(frozen=True, eq=False)
class Parts:
    """None of them depends on the goal."""

    lagrangian: Lagrangian
    problems: Problems
    pricer: ChosenPricer
    rounded: Callable[[Floats], Ints]
    """A valid plan near these shares of the network's edges."""


def without_rules(form: CompiledForm, pricer: ChosenPricer) -> Parts:
    edges = form.allowed_edges()
    lagrangian = Lagrangian(form, network_of_edges(edges), edges.full)
    return Parts(
        lagrangian=lagrangian,
        problems=Problems(lagrangian, lambda: PricingProblem.of(edges)),
        pricer=pricer,
        rounded=Rounding(edges, lagrangian.network),
    )


def under_rules(form: CompiledForm, search: Search, pricer: ChosenPricer, shortage_cost: float | None) -> Parts:
    graphs = search.graphs()
    lagrangian = Lagrangian(form, network_of_graphs(form, graphs), full=np.zeros(form.capacity.shape, bool))
    if shortage_cost is None:
        shortage_cost = lagrangian.shortage_cost_of(_COVER_FIRST)
    return Parts(
        lagrangian=lagrangian,
        problems=Problems(lagrangian, lambda: PricingProblem.under_rules(form, graphs)),
        pricer=pricer,
        rounded=Seating(lagrangian, shortage_cost, lambda: search.finished, SeatingParams()),
    )
