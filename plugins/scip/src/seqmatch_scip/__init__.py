"""Branch-and-price on SCIP, for seqmatch."""

from seqmatch.plugin import BranchRule, Pricer, Solver, hookimpl
from seqmatch_scip.pricers import MipPricer, ShortestPath
from seqmatch_scip.rules import RyanFoster, Smp
from seqmatch_scip.solver import BranchAndPrice


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    return {"scip-bnp": BranchAndPrice()}


@hookimpl
def seqmatch_pricers() -> dict[str, Pricer]:
    return {"shortest-path": ShortestPath(), "mip": MipPricer()}


@hookimpl
def seqmatch_branch_rules() -> dict[str, BranchRule]:
    return {"smp": Smp(), "ryan-foster": RyanFoster()}
