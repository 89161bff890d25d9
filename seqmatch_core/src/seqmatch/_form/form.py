"""The compiled form."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from seqmatch._form.edges import Edges, allowed_only, expand
from seqmatch._form.period import Period
from seqmatch._model.intervals import Floats, Intervals, Ints, loads, overlaps, pair_key, ranges, runs, unite

TOLERANCE = 1e-10
"""Two values that differ by less than this share of their size count as equal."""


@dataclass(frozen=True, eq=False, repr=False)
class CompiledForm:
    """The whole model, without pins, objectives or history. Solvers must not change its arrays.

    A plan is an integer array, periods × workers. In each period every worker takes one *place* that a span of theirs
    offers: a job, or idleness, which is the last place. No place takes more workers than its capacity. A plan costs

        constant
        + rate of the span × durations[t]                               for each worker and period t
        + weights[t] × worker_costs[w] × (place_costs[p] + place_costs[q])   where w goes from p in t to q ≠ p in t + 1

    and no term but the constant is negative.
    """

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
    """A valid plan, found while the required sizes were."""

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
        return int((self.spans[:, 3] - self.spans[:, 2]).sum(dtype=np.int64))

    def joined_spans(self) -> Ints:
        """`spans`, with those of one pair that touch made one."""
        key, start, end = unite(self._keyed)
        return np.column_stack([*np.divmod(key, self.places), start, end]).astype(np.int32)

    def edges(self) -> Edges:
        """Every (period, worker, place) on offer. Raises InputError if there are too many to hold."""
        return expand(self)

    def allowed_edges(self) -> Edges:
        """Only the edges that some valid plan uses (Dulmage and Mendelsohn), and which places every plan fills."""
        return allowed_only(expand(self))

    def period(self, index: int) -> Period:
        """The edges of one period. This takes little memory at any size."""
        now = np.flatnonzero((self._keyed.start <= index) & (index < self._keyed.end))
        return Period(self, index, self.spans[now, 0], self.spans[now, 1], self.rates[now] * self.durations[index])

    def loads(self, plan: Ints) -> Ints:
        """Periods × places: how many workers a plan puts in each."""
        return loads(plan, self.places)

    def value(self, plan: Ints) -> float:
        """The objective of a plan. It does not check the plan; `fault` does."""
        held = 0.0
        if self.rates.any():
            _, _, span, start, end = self._pieces(plan)
            piece, period = ranges(start, end)
            held = float(self.rates[span[piece]] @ self.durations[period])
        period, worker = np.nonzero(plan[1:] != plan[:-1])
        places = self.place_costs[plan[period, worker]] + self.place_costs[plan[period + 1, worker]]
        return self.constant + held + float((self.weights[period] * self.worker_costs[worker]) @ places)

    def fault(self, plan: Ints) -> str | None:
        """The first reason why a plan is invalid, or None."""
        shape = (self.periods, self.workers)
        if not isinstance(plan, np.ndarray) or plan.shape != shape or plan.dtype.kind not in "iu":
            return f"it is no integer array of the shape {shape}"
        if plan.size and not 0 <= plan.min() <= plan.max() < self.places:
            return f"it holds a place outside 0 to {self.idle}"
        plan = plan.astype(np.int32, copy=False)
        stays, stay, _, start, end = self._pieces(plan)
        outside = np.bincount(stay, end - start, len(stays.key)) < stays.end - stays.start
        if outside.any():
            key, first, last = (column[outside][0] for column in stays)
            return (
                f"worker {key // self.places} may not take place {key % self.places} in periods {first} to {last - 1}"
            )
        if (over := loads(plan, self.places) > self.capacity).any():
            period, place = np.argwhere(over)[0]
            return f"period {period} " + ("covers too little" if place == self.idle else f"overfills place {place}")
        return None

    def tolerance(self, value: float) -> float:
        """How far rounding may have moved a value of this size."""
        # Solvers work on value − constant. That is far larger than the value if a great negative cost goes unearned.
        shifted, harmless = abs(value - self.constant), self.step / 8 or 1000 * TOLERANCE * abs(value)
        return min(TOLERANCE * shifted, max(TOLERANCE * abs(value), harmless)) + 1e-15 * abs(self.constant)

    def round_up(self, bound: float) -> float:
        """Raise a lower bound to the next value that a plan could have."""
        if not self.tolerance(bound) < self.step / 4:
            return bound  # there is no step, or it is lost in the rounding errors of so large a value
        slack = 1e-7 + self.tolerance(bound) / self.step
        return self._origin + ceil((bound - self._origin) / self.step - slack) * self.step

    def __repr__(self) -> str:
        return f"<CompiledForm: {self.workers} workers, {self.places} places, {self.periods} periods>"

    @cached_property
    def _origin(self) -> float:
        """The lowest value on the grid of `step`. Steps count in half or whole steps from the constant."""
        halves = (self.value(self.first_plan) - self.constant) / (self.step / 2)
        return self.constant + (round(halves) % 2) * self.step / 2

    @cached_property
    def _keyed(self) -> Intervals:
        return Intervals(pair_key(self.spans[:, 0], self.spans[:, 1], self.places), *self.spans[:, 2:].T.copy())

    def _pieces(self, plan: Ints) -> tuple[Intervals, Ints, Ints, Ints, Ints]:
        """The plan's stays in one place, and their overlaps with the spans."""
        stays, place = runs(plan)
        stays = stays._replace(key=pair_key(stays.key, place, self.places))
        return stays, *overlaps(stays, self._keyed)
