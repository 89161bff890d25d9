"""The four heuristics of Karichery's thesis, for seqmatch. They prove no bound."""

from __future__ import annotations

from typing import TYPE_CHECKING

from seqmatch.plugin import hookimpl

if TYPE_CHECKING:
    from seqmatch.plugin import Solver


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    from seqmatch_heuristics.cycles import AugmentingCycle
    from seqmatch_heuristics.intersection import EdgeIntersection
    from seqmatch_heuristics.matchings import Greedy, WeightedEdge

    return {
        "greedy": Greedy(),
        "edge-intersection": EdgeIntersection(),
        "weighted-edge": WeightedEdge(),
        "augmenting-cycle": AugmentingCycle(),
    }
