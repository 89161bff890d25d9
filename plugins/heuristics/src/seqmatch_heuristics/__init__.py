"""The four heuristics of Karichery's thesis, for seqmatch. They prove no bound."""

from seqmatch.plugin import Solver, hookimpl
from seqmatch_heuristics.cycles import AugmentingCycle
from seqmatch_heuristics.intersection import EdgeIntersection
from seqmatch_heuristics.matchings import Greedy, WeightedEdge


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    return {
        "greedy": Greedy(),
        "edge-intersection": EdgeIntersection(),
        "weighted-edge": WeightedEdge(),
        "augmenting-cycle": AugmentingCycle(),
    }
