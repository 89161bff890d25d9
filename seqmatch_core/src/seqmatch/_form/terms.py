"""The arrays of a compiled form, and what follows from them alone."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seqmatch._model.intervals import (
    Floats,
    Intervals,
    Ints,
    Overlaps,
    Spans,
    loads,
    overlaps,
    pair_key,
    ranges,
    runs,
    unite,
)


class _Stays(NamedTuple):
    """A plan's longest runs in one place, and where they meet the spans."""

    runs: Intervals
    in_spans: Overlaps


@dataclass(frozen=True, eq=False, repr=False)
class Terms:
    """The part of `CompiledForm` that its views are built from."""

    spans: Ints
    """Rows of worker, place, first period, period after the last. Sorted; those of one pair may touch."""
    rates: Floats
    capacity: Ints
    """Periods × places. That of idleness is the workers less the required size."""
    durations: Floats
    weights: Floats
    worker_costs: Floats
    place_costs: Floats
    constant: float
    step: float
    """The values of any two plans differ by a multiple of this; 0 if no such step is known."""
    first_plan: Ints
    """A valid plan, found while the required sizes were. Under rules it holds little more than pins and history."""

    @property
    def periods(self) -> int:
        return len(self.capacity)

    @property
    def workers(self) -> int:
        return len(self.worker_costs)

    @property
    def places(self) -> int:
        return len(self.place_costs)

    @property
    def idle(self) -> int:
        return self.places - 1

    @cached_property
    def edge_count(self) -> int:
        """The size of `edges()`, known without expanding them."""
        spans = Spans.of(self.spans)
        return int((spans.end - spans.start).sum(dtype=np.int64))

    def joined_spans(self) -> Ints:
        """`spans`, with those of one pair that touch made one."""
        return Spans.from_keyed(unite(self._keyed), self.places).rows()

    def loads(self, plan: Ints) -> Ints:
        """Periods × places: how many workers a plan puts in each."""
        return loads(plan, self.places)

    @cached_property
    def _keyed(self) -> Intervals:
        return Spans(*self.spans.T.copy()).keyed(self.places)

    def _cost_of_lifelines(self, plan: Ints) -> float:
        """The constant, the places held and the changes."""
        held = 0.0
        if self.rates.any():
            pieces = self._stays(plan).in_spans
            piece, period = ranges(pieces.start, pieces.end)
            held = float(self.rates[pieces.other[piece]] @ self.durations[period])

        boundary, worker = np.nonzero(plan[1:] != plan[:-1])
        both_places = self.place_costs[plan[boundary, worker]] + self.place_costs[plan[boundary + 1, worker]]
        changes = float((self.weights[boundary] * self.worker_costs[worker]) @ both_places)
        return self.constant + held + changes

    def _fault_of_places(self, plan: Ints) -> str | None:
        """The first way in which a plan leaves the spans or the capacities."""
        shape = (self.periods, self.workers)
        if not isinstance(plan, np.ndarray) or plan.shape != shape or plan.dtype.kind not in "iu":
            return f"it is no integer array of the shape {shape}"
        if plan.size and not 0 <= plan.min() <= plan.max() < self.places:
            return f"it holds a place outside 0 to {self.idle}"

        plan = plan.astype(np.int32, copy=False)
        stays, in_spans = self._stays(plan)
        outside = in_spans.shared_periods(len(stays.key)) < stays.end - stays.start
        if outside.any():
            worker, place, start, end = Spans.from_keyed(stays.take(outside), self.places).rows()[0]
            return f"worker {worker} may not take place {place} in periods {start} to {end - 1}"

        overfilled = self.loads(plan) > self.capacity
        if overfilled.any():
            period, place = np.argwhere(overfilled)[0]
            return f"period {period} " + ("covers too little" if place == self.idle else f"overfills place {place}")
        return None

    def _stays(self, plan: Ints) -> _Stays:
        by_worker, place = runs(plan)
        keyed = by_worker._replace(key=pair_key(by_worker.key, place, self.places))
        return _Stays(runs=keyed, in_spans=overlaps(keyed, self._keyed))
