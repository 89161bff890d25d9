"""The two branch rules of the thesis."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from seqmatch.plugin import Ban, Column, CompiledForm, Visit

_WHOLE = 1e-6
"""Shares closer than this count as equal."""


class Smp:
    """Branches where two lifelines of one worker part (lemma 4.4.2); pricing stays a shortest path."""

    def branch(self, form: CompiledForm, point: Sequence[Column]) -> list[list[Ban]]:
        """The worker takes both ends of an arc between neighbouring periods, or not both. That partitions the plans.

        Lifelines may part after a shared place or before it. Stays go first, as the objective rests on them. Where no
        two lifelines of a worker meet, it branches on one place.
        """
        nodes = _worker_shares(point)
        arcs: defaultdict[tuple[int, Visit, Visit], float] = defaultdict(float)
        for worker, lifeline, share in point:
            for t in range(len(lifeline) - 1) if share < 1 - _WHOLE else ():
                arcs[worker, Visit(t, lifeline[t]), Visit(t + 1, lifeline[t + 1])] += share
        parting = [(w, a, b) for (w, a, b), share in arcs.items() if share < max(nodes[w, a], nodes[w, b]) - _WHOLE]
        if not parting:
            return _on_one_place(nodes)
        worker, a, b = min(parting, key=lambda arc: abs(arcs[arc] - 0.5) + (arc[1].place != arc[2].place) / 4)
        return [[Ban((_missed(a),), worker), Ban((_missed(b),), worker)], [Ban((a, b), worker)]]


class RyanFoster:
    """Two places are held by the same worker, or by different ones (4.3.8)."""

    def branch(self, form: CompiledForm, point: Sequence[Column]) -> list[list[Ban]]:
        """That needs two rows with room for one. Without such a pair, a place's row is paired with a worker's own."""
        rows: defaultdict[Visit, float] = defaultdict(float)
        pairs: defaultdict[tuple[Visit, Visit], float] = defaultdict(float)
        for _, lifeline, share in point:
            single = [Visit(t, p) for t, p in enumerate(lifeline) if share < 1 - _WHOLE and form.capacity[t, p] == 1]
            for visit in single:
                rows[visit] += share
            for pair in combinations(single, 2):
                pairs[pair] += share
        split = [(a, b) for (a, b), share in pairs.items() if share < max(rows[a], rows[b]) - _WHOLE]
        if not split:
            return _on_one_place(_worker_shares(point))
        a, b = min(
            split,
            key=lambda pair: (
                round(abs(pairs[pair] - 0.5) + (pair[0].place != pair[1].place) / 4, 6),
                pair[1].period - pair[0].period,
            ),
        )
        return [[Ban((a, _missed(b))), Ban((_missed(a), b))], [Ban((a, b))]]


def _missed(visit: Visit) -> Visit:
    return visit._replace(taken=False)


def _worker_shares(point: Sequence[Column]) -> dict[tuple[int, Visit], float]:
    shares: defaultdict[tuple[int, Visit], float] = defaultdict(float)
    for worker, lifeline, share in point:
        for t, place in enumerate(lifeline):
            shares[worker, Visit(t, place)] += share
    return shares


def _on_one_place(shares: dict[tuple[int, Visit], float]) -> list[list[Ban]]:
    worker, visit = min(shares, key=lambda key: abs(shares[key] - 0.5))
    return [[Ban((_missed(visit),), worker)], [Ban((visit,), worker)]]
