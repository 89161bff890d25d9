"""Branch-and-price on SCIP, for seqmatch."""

from __future__ import annotations

from typing import TYPE_CHECKING

from seqmatch.plugin import hookimpl

if TYPE_CHECKING:
    from seqmatch.plugin import BranchRule, Pricer, Solver


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    from seqmatch_scip.solver import BranchAndPrice

    return {"scip-bnp": BranchAndPrice()}


@hookimpl
def seqmatch_pricers() -> dict[str, Pricer]:
    from seqmatch_scip.pricers import MipPricer, ShortestPath

    return {"shortest-path": ShortestPath(), "mip": MipPricer()}


@hookimpl
def seqmatch_branch_rules() -> dict[str, BranchRule]:
    from seqmatch_scip.rules import RyanFoster, Smp

    return {"smp": Smp(), "ryan-foster": RyanFoster()}
