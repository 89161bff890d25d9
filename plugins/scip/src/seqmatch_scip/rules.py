"""The two branch rules of the thesis. Their children partition the plans, whether or not capacities must be filled."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from seqmatch.plugin import Ban, Column, CompiledForm, Visit

_DIGITS = 6
_WHOLE = 10.0**-_DIGITS
"""Shares closer than this count as equal."""
_CHANGE_HANDICAP = 0.25
"""The objective rests on stays, so a pair of two different places must be this much nearer to a half to be chosen."""


class _Pair(NamedTuple):
    """Two visits, by one worker or with None by anyone."""

    worker: int | None
    first: Visit
    second: Visit

    def distance_from_half(self, share: float) -> float:
        handicap = _CHANGE_HANDICAP if self.first.place != self.second.place else 0.0
        return round(abs(share - 0.5) + handicap, _DIGITS)


class Smp:
    """Branches where two lifelines of one worker part (lemma 4.4.2); pricing stays a shortest path."""

    knows_rules = True
    knows_tallies = True

    def branch(self, form: CompiledForm, point: Sequence[Column]) -> list[list[Ban]]:
        """The worker takes both ends of an arc between neighbouring periods, or not both.

        Lifelines may part after a shared place or before it. Where no two lifelines of a worker meet, it branches on
        one place.
        """
        columns = _fractional(point)
        visits = _visit_shares(columns)
        arcs: defaultdict[_Pair, float] = defaultdict(float)
        for column in columns:
            for first, second in pairwise(_visits(column)):
                arcs[_Pair(column.worker, first, second)] += column.share

        parting = [
            arc
            for arc, share in arcs.items()
            if share < max(visits[arc.worker, arc.first], visits[arc.worker, arc.second]) - _WHOLE
        ]
        if not parting:
            return _on_one_place(point)

        arc = min(parting, key=lambda arc: arc.distance_from_half(arcs[arc]))
        both = [Ban((_missed(arc.first),), arc.worker), Ban((_missed(arc.second),), arc.worker)]
        not_both = [Ban((arc.first, arc.second), arc.worker)]
        return [both, not_both]


class RyanFoster:
    """Two places are held by the same worker, or by different ones (4.3.8)."""

    knows_rules = True
    knows_tallies = True

    def branch(self, form: CompiledForm, point: Sequence[Column]) -> list[list[Ban]]:
        """That needs two rows with room for one. Without such a pair, a place's row is paired with a worker's own."""
        rows: defaultdict[Visit, float] = defaultdict(float)
        pairs: defaultdict[_Pair, float] = defaultdict(float)
        for column in _fractional(point):
            single = [visit for visit in _visits(column) if form.capacity[visit.period, visit.place] == 1]
            for visit in single:
                rows[visit] += column.share
            for first, second in combinations(single, 2):
                pairs[_Pair(None, first, second)] += column.share

        split = [pair for pair, share in pairs.items() if share < max(rows[pair.first], rows[pair.second]) - _WHOLE]
        if not split:
            return _on_one_place(point)

        def rank(pair: _Pair) -> tuple[float, int]:
            return pair.distance_from_half(pairs[pair]), pair.second.period - pair.first.period

        pair = min(split, key=rank)
        together = [Ban((pair.first, _missed(pair.second))), Ban((_missed(pair.first), pair.second))]
        apart = [Ban((pair.first, pair.second))]
        return [together, apart]


def _on_one_place(point: Sequence[Column]) -> list[list[Ban]]:
    """A worker takes a place in a period, or does not."""
    shares = _visit_shares(point)
    worker, visit = min(shares, key=lambda key: abs(shares[key] - 0.5))
    return [[Ban((_missed(visit),), worker)], [Ban((visit,), worker)]]


def _fractional(point: Sequence[Column]) -> list[Column]:
    return [column for column in point if column.share < 1 - _WHOLE]


def _visits(column: Column) -> list[Visit]:
    return [Visit(period, place) for period, place in enumerate(column.lifeline)]


def _visit_shares(columns: Sequence[Column]) -> dict[tuple[int | None, Visit], float]:
    """By worker and visit."""
    shares: defaultdict[tuple[int | None, Visit], float] = defaultdict(float)
    for column in columns:
        for visit in _visits(column):
            shares[column.worker, visit] += column.share
    return shares


def _missed(visit: Visit) -> Visit:
    return visit._replace(taken=False)
