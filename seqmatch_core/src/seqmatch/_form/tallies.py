"""Tallies: the rules that no single path through a state graph can keep, as sums over edges with a convex cost."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from seqmatch._form.terms import Terms
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints, Spans, depth, overlaps, ranges

SEVERAL = -1
"""In place of one worker or one place."""


class Entries(NamedTuple):
    """If the worker holds the place in the period, the tally gains the amount. Sorted by tally."""

    tally: Ints
    period: Ints
    worker: Ints
    place: Ints
    amount: Ints


class Family(NamedTuple):
    """Tallies on the same places. Each counts the people in one period, or each counts one worker's time."""

    places: Bools
    sign: Ints
    """By worker: whether they count for the tallies (1), against them (-1), or not at all."""
    extent: Intervals
    """By tally: its worker or SEVERAL, and its periods. They are sorted, and do not overlap."""
    target: Floats
    under: float = 0.0
    over: Floats | float = 0.0
    shortage: Floats | float = 0.0

    @property
    def counts_people(self) -> bool:
        return bool((self.extent.key == SEVERAL).all())

    def sums(self, holds: Bools, lengths: Ints) -> Ints:
        """`holds` is periods × workers: who is on one of the places. `lengths` are those of the periods."""
        worker, start, end = self.extent
        if self.counts_people:
            return holds[start] @ self.sign
        time_so_far = np.cumsum(np.pad(holds * lengths[:, None], [(1, 0), (0, 0)]), axis=0)
        return time_so_far[end, worker] - time_so_far[start, worker]


class Tallies:
    """A tally is a sum x over the edges that a plan holds, and always a whole number. It adds to the plan

        under × (target − x)²   and   a weighted shortage of shortage × (target − x)     if x < target,
        over × (x − target)²                                                             if x > target.

    Where `over` is infinite, no valid plan exceeds the target. History is in the targets already.

    To relax them, give each tally a price of any sign, and add price × amount to the cost of each entry's edge.
    A bound on that problem, plus `dual_value(prices)`, is a bound on this one.
    """

    SEVERAL: ClassVar[int] = SEVERAL

    worker: Ints
    """By tally: the worker whose time it counts; or SEVERAL, and then it counts people in a single period."""
    place: Ints
    """By tally: the place, if it simply counts everybody there; else SEVERAL."""
    start: Ints
    end: Ints
    target: Floats
    under: Floats
    over: Floats
    shortage: Floats
    families: list[Family]
    """The same tallies in their order, grouped. This is far smaller than `entries`."""

    def __init__(self, terms: Terms, families: Sequence[Family], lengths: Ints) -> None:
        self._terms = terms
        self.families = [family for family in families if len(family.target)]
        self._lengths = lengths
        self.worker = self._joined([family.extent.key for family in self.families])
        self.start = self._joined([family.extent.start for family in self.families])
        self.end = self._joined([family.extent.end for family in self.families])
        self.place = self._joined([_only_place(family) for family in self.families])
        self.target = self._joined([family.target for family in self.families]).astype(float)
        self.under = self._joined([family.under for family in self.families]).astype(float)
        self.over = self._joined([family.over for family in self.families]).astype(float)
        self.shortage = self._joined([family.shortage for family in self.families]).astype(float)

    def __len__(self) -> int:
        return len(self.target)

    def __repr__(self) -> str:
        return f"<Tallies: {len(self)}>"

    @cached_property
    def entries(self) -> Entries:
        """Only edges that the form offers have one."""
        none = Entries(*np.zeros((len(Entries._fields), 0), np.int64))
        return Entries(*map(np.concatenate, zip(none, *self._entries_by_family(), strict=True)))

    @cached_property
    def lowest(self) -> Ints:
        """By tally: no plan has a lower sum."""
        return self._sums_if_all_hold(sign=-1)

    @cached_property
    def highest(self) -> Ints:
        """By tally: no plan has a higher sum."""
        return self._sums_if_all_hold(sign=1)

    @cached_property
    def worker_class(self) -> Ints:
        """By worker: a number that is the same only for those whom no tally tells apart."""
        own_number = np.full(self._terms.workers, SEVERAL)
        counted_alone = self.worker[self.worker != SEVERAL]
        own_number[counted_alone] = counted_alone
        traits = np.column_stack([own_number, *(family.sign for family in self.families)])
        return np.unique(traits, axis=0, return_inverse=True)[1].ravel()

    def sums(self, plan: Ints) -> Ints:
        return self._joined([family.sums(family.places[plan], self._lengths) for family in self.families])

    def costs(
        self, sums: Ints | Floats, shortage_cost: float = 0.0, weight: float = 1.0, which: Ints | None = None
    ) -> Floats:
        """By tally: weight × its cost + shortage_cost × its shortage. Infinite beyond a hard limit, at any weight.

        With `which`, the sums and costs are only of those tallies.
        """
        own = slice(None) if which is None else which
        is_hard = np.isinf(self.over[own])
        below = np.maximum(self.target[own] - sums, 0)
        above = np.maximum(sums - self.target[own], 0)
        cost = weight * (self.under[own] * below**2 + np.where(is_hard, 0, self.over[own]) * above**2)
        return np.where(is_hard & (above > 0), np.inf, cost + shortage_cost * self.shortage[own] * below)

    def best_sums(self, prices: Floats, shortage_cost: float = 0.0, weight: float = 1.0) -> Floats:
        """By tally: the possible sum x with the least `costs(x)` − price × x."""
        over = np.where(np.isinf(self.over), np.inf, weight * np.nan_to_num(self.over, posinf=0))
        beyond_the_shortage = -prices - shortage_cost * self.shortage
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            above = np.where(prices > 0, prices / (2 * over), 0)
            below = np.where(beyond_the_shortage > 0, beyond_the_shortage / (2 * weight * self.under), 0)
        best = (self.target + above - below).clip(self.lowest, self.highest)

        down, up = np.floor(best), np.ceil(best)
        dearer_by = self.costs(up, shortage_cost, weight) - self.costs(down, shortage_cost, weight)
        return np.where(dearer_by < prices, up, down)

    def dual_value(self, prices: Floats, shortage_cost: float = 0.0, weight: float = 1.0) -> float:
        """The tallies' part of a Lagrangian bound on weight × objective + shortage_cost × shortage."""
        best = self.best_sums(prices, shortage_cost, weight)
        return float((self.costs(best, shortage_cost, weight) - prices * best).sum())

    def _weighted_shortage(self, sums: Ints | Floats) -> float:
        return float((self.shortage * np.maximum(self.target - sums, 0)).sum())

    def _soft_cost(self, sums: Ints | Floats) -> float:
        """A plan beyond a hard limit still has a value, as has one that breaks any other rule."""
        within_limits = np.where(np.isinf(self.over), np.minimum(sums, self.target), sums)
        return float(self.costs(within_limits).sum())

    def _joined(self, by_family: Sequence[Ints | Floats | float]) -> Ints:
        """One array by tally. A family may give one number for all of its own."""
        parts = zip(self.families, by_family, strict=True)
        return np.concatenate([np.zeros(0, np.int64), *(np.broadcast_to(own, len(f.target)) for f, own in parts)])

    def _offers(self, family: Family) -> Spans:
        spans = Spans.of(self._terms.spans)
        return spans.take(family.places[spans.place] & (family.sign[spans.worker] != 0))

    def _sums_if_all_hold(self, sign: int) -> Ints:
        sums = []
        for family in self.families:
            can_hold = depth(self._offers(family).by_worker(), self._terms.periods, self._terms.workers) > 0
            sums.append(family.sums(can_hold & (family.sign == sign), self._lengths))
        return self._joined(sums)

    def _entries_by_family(self) -> Iterator[Entries]:
        first = 0
        for family in self.families:
            offers = self._offers(family)
            key = np.full(len(offers.worker), SEVERAL) if family.counts_people else offers.worker
            met = overlaps(Intervals(key, offers.start, offers.end), family.extent)
            order = np.argsort(met.other, kind="stable")
            piece, period = ranges(met.start[order], met.end[order])
            offer = met.this[order][piece]
            worker = offers.worker[offer]
            amount = family.sign[worker] if family.counts_people else self._lengths[period]
            yield Entries(first + met.other[order][piece], period, worker, offers.place[offer], amount)
            first += len(family.target)


def _only_place(family: Family) -> int:
    is_plain = family.counts_people and family.places.sum() == 1 and (family.sign == 1).all()
    return int(family.places.argmax()) if is_plain else SEVERAL
