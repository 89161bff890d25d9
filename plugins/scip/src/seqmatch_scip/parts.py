"""What the opening and the tree both work with. Here alone it matters whether the roster has rules."""

from collections.abc import Callable
from dataclasses import dataclass

from seqmatch.plugin import CompiledForm, PricingProblem, Search
from seqmatch_scip.plans.rounding import Rounding
from seqmatch_scip.pricers.asking import ChosenPricer, Problems
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.building import network_of_edges
from seqmatch_scip.relaxation.lagrangian import Lagrangian


@dataclass(frozen=True, eq=False)
class Parts:
    lagrangian: Lagrangian
    problems: Problems
    pricer: ChosenPricer
    rounded: Callable[[Floats], Ints]
    """A valid plan near these shares of the network's edges."""


def parts_of(form: CompiledForm, search: Search, pricer: ChosenPricer) -> Parts:
    edges = form.allowed_edges()
    lagrangian = Lagrangian(form, network_of_edges(edges), edges.full)
    return Parts(
        lagrangian=lagrangian,
        problems=Problems(lagrangian, lambda: PricingProblem.of(edges)),
        pricer=pricer,
        rounded=Rounding(edges, lagrangian.network),
    )
