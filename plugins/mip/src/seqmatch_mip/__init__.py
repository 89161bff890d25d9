"""The compact models on python-mip, for seqmatch."""

from seqmatch.plugin import Solver, hookimpl
from seqmatch_mip.solver import MipCompact


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    return {"mip-compact": MipCompact()}
