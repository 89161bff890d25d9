"""The solvers `sweep`, `anneal` and `auto`. numba loads only once a stage needs it."""

import math

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine import loading
from seqmatch_engine.counting import counting_bound, matching_bound
from seqmatch_engine.spans import job_spans
from seqmatch_engine.tasks import tasks_of

MOST_EDGES = 8_000_000
"""Annealing takes about 300 bytes an edge."""
_SMALL_EDGES = 1800
"""Up to this many edges to jobs, HiGHS is mostly done before numba has loaded."""
_EXACT_EDGES = 60_000
"""Beyond this, HiGHS needs minutes for its first LP."""
_LONG_SPAN = 30
"""From this mean count of periods a span, working on spans is far cheaper than working on edges."""
_PATIENCE = 100_000


class Sweep:
    """One pass over the spans, with a counting bound: a plan at once, at any size."""

    def solve(self, form: CompiledForm, search: Search) -> None:
        _sweep(form, search)
        if not search.finished:
            search.prove(matching_bound(form))


class Anneal:
    """Anneals the lifeline relaxation: near-optimal plans and the LP bound, fast."""

    def solve(self, form: CompiledForm, search: Search, *, patience: int = _PATIENCE, edges: int = MOST_EDGES) -> None:
        """Ends after `patience` sweeps without progress (0: never). Above `edges` it anneals one window at a time."""
        if patience < 0:
            raise InputError(f"The option patience is {patience}, but must be 0 or more.")
        _sweep(form, search)
        _anneal(form, search, patience or math.inf, edges)


class Auto:
    """Sweeps, anneals and finishes exactly, and stops as soon as the plan is proven."""

    def solve(self, form: CompiledForm, search: Search, *, edges: int = MOST_EDGES) -> None:
        """Above `edges` it anneals one window at a time, which saves memory but proves less."""
        stages: list[str] = search.stats.setdefault("stages", ["sweep"])
        _sweep(form, search)
        exact = search.has_solver("highs") and form.edge_count <= _EXACT_EDGES
        if exact and not search.finished and np.diff(job_spans(form)[:, 2:]).sum() <= _SMALL_EDGES:
            stages.append("highs")
            search.delegate("highs", search.time_left / 2, nodes=1)
        if not search.finished:
            stages.append("anneal")
            _anneal(form, search, _PATIENCE if exact else math.inf, edges)
        if exact and not search.finished:
            stages.append("highs")
            search.stats.update(search.delegate("highs"))


def _sweep(form: CompiledForm, search: Search) -> None:
    search.offer(form.first_plan)
    search.prove(counting_bound(form))


def _anneal(form: CompiledForm, search: Search, patience: float, most_edges: int) -> None:
    rng, long_spans = np.random.default_rng(search.seed), form.edge_count >= _LONG_SPAN * len(form.spans)
    for effort in (1, 3, 9) if long_spans and not form.rates.any() else ():
        if not _without_handovers(form, search, rng, effort):
            break
    if search.finished:
        return
    loading.load(search, loading.annealing)
    from seqmatch_engine.annealing import anneal
    from seqmatch_engine.windows import improve_window

    if form.edge_count <= most_edges:
        anneal(form, search, patience)
        return
    search.prove(matching_bound(form))
    search.stats["windows"] = 0
    while not search.finished:
        improve_window(form, search, rng)
        search.stats["windows"] += 1


def _without_handovers(form: CompiledForm, search: Search, rng: np.random.Generator, effort: int) -> bool:
    """Look for a plan in which no task changes hands. Returns whether more effort might still find one."""
    if search.finished or (tasks := tasks_of(form, form.first_plan)) is None:
        return False
    loading.load(search, loading.handovers)
    from seqmatch_engine.handovers import attempts

    for plan in attempts(form, tasks, rng, effort, lambda: search.finished):
        if not form.fault(plan):  # it may break a pin, which tasks do not know
            search.offer(plan)
        return False
    return True
