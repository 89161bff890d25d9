"""Thin graphs, which offer each worker only a few spans. They are quick to build, but no bound may rest on them."""

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Integers, Plan

_NOISE = 2.0
"""The ranking of a worker's jobs is blurred by up to this factor, lest all workers keep the same ones."""


def stints_of(form: CompiledForm, plan: Plan) -> Integers:
    """The spans that a plan holds on jobs."""
    edged = np.pad(plan.T, ((0, 0), (1, 1)), constant_values=form.idle)
    changes = edged[:, 1:] != edged[:, :-1]
    worker, start = np.nonzero(changes & (edged[:, 1:] != form.idle))
    _, end = np.nonzero(changes & (edged[:, :-1] != form.idle))
    return np.column_stack([worker, plan[start, worker], start, end])


def thin_spans(form: CompiledForm, share: float, rng: np.random.Generator) -> Integers:
    """The spans of about this share of each worker's jobs, and of one at least. Jobs that few can do are preferred."""
    assert form.rules
    spans = form.spans[form.spans[:, 1] != form.idle]
    worker, place, start, end = spans.T.astype(np.int64)
    pairs, pair_of_span = np.unique(worker * form.places + place, return_inverse=True)
    pair_worker, pair_place = np.divmod(pairs, form.places)

    offered = np.bincount(place, end - start, form.places)
    wanted = form.rules.cover.count.sum(axis=(0, 1))
    need = wanted[pair_place] / offered[pair_place] * _NOISE ** rng.uniform(-1, 1, len(pairs))
    need *= np.sqrt(np.bincount(pair_of_span, end - start))

    order = np.lexsort((-need, pair_worker))
    rank = np.empty(len(pairs), np.int64)
    rank[order] = np.arange(len(pairs)) - np.searchsorted(pair_worker, pair_worker)
    kept = rank < share * np.bincount(pair_worker)[pair_worker]
    return spans[kept[pair_of_span]]
