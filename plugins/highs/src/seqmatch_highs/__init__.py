"""The compact model on HiGHS, for seqmatch."""

from seqmatch.plugin import Solver, hookimpl
from seqmatch_highs.solver import Highs


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    return {"highs": Highs()}
