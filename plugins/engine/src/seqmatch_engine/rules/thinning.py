"""Thin graphs, which offer each worker only a few spans. They are quick to build, but no bound may rest on them."""

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Integers, Longs, Plan


def stints_of(form: CompiledForm, plan: Plan) -> Integers:
    """The spans that a plan holds on jobs."""
    edged = np.pad(plan.T, ((0, 0), (1, 1)), constant_values=form.idle)
    changes = edged[:, 1:] != edged[:, :-1]
    worker, start = np.nonzero(changes & (edged[:, 1:] != form.idle))
    _, end = np.nonzero(changes & (edged[:, :-1] != form.idle))
    return np.column_stack([worker, plan[start, worker], start, end])


def thin_spans(form: CompiledForm, share: float, rng: np.random.Generator) -> Integers:
    """The spans of each shift's jobs in the matched and the greedy plan, and of about this share of the others.

    The matched plan spreads the workers well over the jobs, and the greedy one is a start.
    The others give room for what the rules spoil.
    """
    assert form.rules
    shifts = form.rules.calls
    shift_starts = shifts.worker.astype(np.int64) * form.periods + shifts.start

    def job_in_shift(rows: Integers) -> Longs:
        worker, place, _, end = rows.T.astype(np.int64)
        return np.searchsorted(shift_starts, worker * form.periods + end) * form.places + place

    spans = form.spans[form.spans[:, 1] != form.idle]
    pairs, pair_of_span = np.unique(job_in_shift(spans), return_inverse=True)
    held = np.concatenate([stints_of(form, plan) for plan in (form.rules.matched_plan(), form.rules.greedy_plan())])
    kept = np.isin(pairs, job_in_shift(held)) | (rng.random(len(pairs)) < share)
    return spans[kept[pair_of_span]]
