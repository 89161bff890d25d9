"""The sizes of an instance's costs. Temperatures are multiples of these, so the unit of cost does not matter."""

from dataclasses import dataclass

import numpy as np

from seqmatch_engine.plain.chains import Chains

_SAMPLE = 50_000
"""About this many edges are looked at."""
_SMALL_QUANTILE = 0.02


@dataclass(frozen=True)
class ChangeCosts:
    """Of what a worker saves by staying in a place: the cost of leaving it, and of entering it again."""

    largest: float
    typical: float
    small: float

    @classmethod
    def of(cls, chains: Chains) -> "ChangeCosts":
        forward = chains.forward
        dearest_edge = float(chains.cost.max())
        sample = slice(None, None, chains.edges // _SAMPLE + 1)
        savings = 2 * forward.arrive[sample] * (forward.link[sample] < chains.edges)
        savings = savings[savings > 0] if savings.any() else np.array([dearest_edge or 1.0])

        small, typical = np.quantile(savings, [_SMALL_QUANTILE, 0.5]).tolist()
        largest = max(2 * float(forward.arrive.max()), dearest_edge / 2, typical)
        return cls(largest=largest, typical=typical, small=small)
