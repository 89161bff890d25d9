"""The spans of a compiled form, expanded to one edge a period."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.terms import Terms
from seqmatch._model.intervals import Bools, Floats, Ints, Spans, loads, ranges
from seqmatch._model.limits import MAX_EDGES


@dataclass(frozen=True, eq=False, repr=False)
class Edges:
    """Parallel arrays over the edges, sorted by period, worker and place. Idleness has edges too.

    With x[e] = 1 for the edges that a plan takes, it costs

        form.constant + Σ take_cost[e]·x[e] − Σ reward[e]·x[e]·x[next[e]]

    `cost`, `enter` and `leave` give the same value without subtracting, which keeps tiny costs beside huge ones.
    """

    form: Any
    """The `CompiledForm` that this is a view of."""
    period: Ints
    worker: Ints
    place: Ints
    cost: Floats
    """Paid for holding the place in this period."""
    next: Ints
    """The edge of the same worker and place in the next period, or -1."""
    full: Bools
    """Periods × places: True only where every valid plan fills the place to its capacity."""

    def __len__(self) -> int:
        return len(self.period)

    @cached_property
    def previous(self) -> Ints:
        """The edge of the same worker and place in the period before, or -1."""
        previous = np.full(len(self), -1, np.int32)
        linked = np.flatnonzero(self.next >= 0)
        previous[self.next[linked]] = linked
        return previous

    @cached_property
    def first(self) -> Ints:
        """The edges of worker w in period t run from `first[t·workers + w]` up to the next entry."""
        cells = self.form.periods * self.form.workers
        counts = np.bincount(self.period * self.form.workers + self.worker, minlength=cells)
        return np.r_[0, np.cumsum(counts)]

    @property
    def enter(self) -> Floats:
        """Paid if the worker was elsewhere in the period before."""
        return self._change_cost(np.r_[0.0, self.form.weights])

    @property
    def leave(self) -> Floats:
        """Paid if the worker is elsewhere in the next period."""
        return self._change_cost(np.r_[self.form.weights, 0.0])

    @property
    def take_cost(self) -> Floats:
        return self.cost + self.enter + self.leave

    @property
    def reward(self) -> Floats:
        """Won back by staying in the place for the next period."""
        return np.where(self.next >= 0, 2 * self.leave, 0.0)

    def taken(self, plan: Ints) -> Bools:
        """Which edges a plan takes."""
        return np.asarray(plan[self.period, self.worker] == self.place)

    def plan(self, taken: Bools | Ints) -> Ints:
        """The plan that takes these edges, given as a mask or as indices. Workers without one are idle."""
        plan = np.full((self.form.periods, self.form.workers), self.form.idle, np.int32)
        plan[self.period[taken], self.worker[taken]] = self.place[taken]
        return plan

    def _change_cost(self, weights: Floats) -> Floats:
        return weights[self.period] * self.form.worker_costs[self.worker] * self.form.place_costs[self.place]


def expand(form: Terms) -> Edges:
    if form.edge_count > MAX_EDGES:
        raise InputError(
            f"This needs all {form.edge_count:,} edges of the instance in memory, and the limit is {MAX_EDGES:,}. "
            "The solvers auto and sweep do without."
        )

    worker, place, start, end = Spans.of(form.spans)
    span, period = ranges(start, end)
    fits_16_bits = form.periods <= np.iinfo(np.uint16).max  # numpy sorts those in linear time
    period = period.astype(np.uint16 if fits_16_bits else np.int32)
    order = np.argsort(period, kind="stable")

    # Before sorting, an edge's next one stands right behind it, unless its span ends and no other carries it on.
    position = np.empty(len(order) + 1, np.int32)
    position[order] = np.arange(len(order), dtype=np.int32)
    following = position[1:]
    goes_on = np.zeros(len(start), bool)
    goes_on[:-1] = (worker[1:] == worker[:-1]) & (place[1:] == place[:-1]) & (start[1:] == end[:-1])
    last_of_span = np.cumsum(end - start) - 1
    following[last_of_span[~goes_on]] = -1

    span = span[order]
    period = period[order].astype(np.int32)
    return Edges(
        form=form,
        period=period,
        worker=worker[span],
        place=place[span],
        cost=form.rates[span] * form.durations[period],
        next=following[order],
        full=np.zeros(form.capacity.shape, bool),
    )


def residual_parts(plan: Ints, capacity: Ints, period: Ints, worker: Ints, place: Ints) -> Ints:
    """Periods × (places + 1): the strongly connected part of each node in the residual graphs of a valid plan.

    Each period has a node per place, and a last one for spare capacity. A worker's edge leads from the place they hold
    to the edge's place; a place with room leads to the spare node, and that leads to every place that holds somebody.
    An edge is in some valid plan exactly if its two ends lie in one part.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    periods, places = capacity.shape
    spare = places
    size = places + 1
    load = loads(plan, places)
    roomy_period, roomy = np.nonzero(load < capacity)
    held_period, held = np.nonzero(load)

    tails = [period * size + plan[period, worker], roomy_period * size + roomy, held_period * size + spare]
    heads = [period * size + place, roomy_period * size + spare, held_period * size + held]
    tail = np.concatenate(tails, dtype=np.int32)
    head = np.concatenate(heads, dtype=np.int32)
    graph = csr_array((np.ones(len(tail), bool), (tail, head)), shape=(periods * size, periods * size))
    _, parts = connected_components(graph, connection="strong")
    return parts.reshape(periods, size)


def allowed_only(edges: Edges) -> Edges:
    form = edges.form
    part = residual_parts(form.first_plan, form.capacity, edges.period, edges.worker, edges.place)
    held = form.first_plan[edges.period, edges.worker]
    keep = part[edges.period, held] == part[edges.period, edges.place]
    cannot_be_spared = part[:, :-1] != part[:, -1:]

    new_number = np.where(keep, np.cumsum(keep, dtype=np.int32) - 1, -1)
    new_number = np.append(new_number, np.int32(-1))
    return Edges(
        form=form,
        period=edges.period[keep],
        worker=edges.worker[keep],
        place=edges.place[keep],
        cost=edges.cost[keep],
        next=new_number[edges.next[keep]],
        full=(form.loads(form.first_plan) == form.capacity) & cannot_be_spared,
    )
