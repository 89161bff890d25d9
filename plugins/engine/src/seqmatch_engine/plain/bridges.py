"""Links across breaks, so that among plans of equal value annealing leans to those in which people return to their job.

A link costs nothing, so no value and no bound changes. But a lifeline that keeps its place across the break can now do
so in two ways, by the link or from "anywhere". That doubles its weight, which is a reward of temperature × ln 2.
"""

from dataclasses import replace

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Integers
from seqmatch_engine.plain.chains import Chains

_LONGEST_BREAK = 3.0
"""In hours."""


def bridged(chains: Chains, form: CompiledForm, positions: Integers, places: Integers) -> Chains:
    """`positions` is by row and `places` by edge, as in `Presolved`."""
    period, worker = np.divmod(positions, form.workers)
    by_worker = np.argsort(worker, kind="stable")
    before = by_worker[:-1]
    after = by_worker[1:]
    elapsed = np.r_[0, np.cumsum(form.durations)]
    pause = elapsed[period[after]] - elapsed[period[before] + 1]
    is_break = (worker[before] == worker[after]) & (pause > 0) & (pause <= _LONGEST_BREAK)
    before = before[is_break]
    after = after[is_break]

    forward = chains.forward._replace(link=chains.forward.link.copy(), row_link=chains.forward.row_link.copy())
    backward = chains.backward._replace(link=chains.backward.link.copy(), row_link=chains.backward.row_link.copy())
    forward.row_link[after] = before
    backward.row_link[before] = after

    leaving, leaving_keys = _edges_of(before, chains, places, form.places)
    returning, returning_keys = _edges_of(after, chains, places, form.places)
    _, left, right = np.intersect1d(leaving_keys, returning_keys, assume_unique=True, return_indices=True)
    forward.link[returning[right]] = leaving[left]
    backward.link[leaving[left]] = returning[right]
    return replace(chains, forward=forward, backward=backward)


def _edges_of(rows: Integers, chains: Chains, places: Integers, place_count: int) -> tuple[Integers, Integers]:
    """The edges of these rows, and for each a key of its row's index in `rows` and its place."""
    first_edge = chains.graph.first_edge.astype(np.int64)
    degree = first_edge[rows + 1] - first_edge[rows]
    index = np.repeat(np.arange(len(rows)), degree)
    edges = np.arange(len(index)) + (first_edge[rows] - (np.cumsum(degree) - degree))[index]
    return edges, index * place_count + places[edges]
