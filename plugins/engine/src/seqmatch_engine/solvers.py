"""The solvers `sweep`, `anneal` and `auto`: which stage runs when. numba loads only once a stage needs it."""

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine import loading
from seqmatch_engine.sweep.bounds import counting_bound, matching_bound
from seqmatch_engine.sweep.spans import job_spans
from seqmatch_engine.tasks.tasks import tasks_of


@dataclass(frozen=True)
class Thresholds:
    """The sizes at which the stages take over from each other."""

    small_edges: int = 1800
    """Up to this many edges to jobs, HiGHS is mostly done before numba has loaded."""
    exact_edges: int = 60_000
    """Beyond this, HiGHS needs minutes for its first LP."""
    most_edges: int = 8_000_000
    """Annealing takes about 300 bytes an edge."""
    long_span: int = 30
    """From this mean count of periods a span, working on spans is far cheaper than working on edges."""
    task_efforts: tuple[int, ...] = (1, 3, 9)
    """Of the attempts at a plan without handovers."""
    patience: int = 100_000
    """The sweeps without progress after which annealing has stalled."""


THRESHOLDS = Thresholds()


class Sweep:
    """One pass over the spans, with a counting bound: a plan at once, at any size."""

    def solve(self, form: CompiledForm, search: Search) -> None:
        _sweep(form, search)
        if not search.finished:
            search.prove(matching_bound(form))


class Anneal:
    """Anneals the lifeline relaxation: near-optimal plans and the LP bound, fast."""

    def solve(
        self,
        form: CompiledForm,
        search: Search,
        *,
        patience: int = THRESHOLDS.patience,
        edges: int = THRESHOLDS.most_edges,
    ) -> None:
        """Ends after `patience` sweeps without progress (0: never). Above `edges` it anneals one window at a time."""
        if patience < 0:
            raise InputError(f"The option patience is {patience}, but must be 0 or more.")
        _sweep(form, search)
        with _stage("anneal", search):
            _anneal(form, search, patience or math.inf, edges)


class Auto:
    """Sweeps, anneals and finishes exactly, and stops as soon as the plan is proven."""

    def solve(self, form: CompiledForm, search: Search, *, edges: int = THRESHOLDS.most_edges) -> None:
        """Above `edges` it anneals one window at a time, which saves memory but proves less."""
        stages: list[str] = search.stats.setdefault("stages", ["sweep"])
        _sweep(form, search)
        exact = form.edge_count <= THRESHOLDS.exact_edges and search.has_solver("highs")

        if exact and not search.finished and job_spans(form).edges <= THRESHOLDS.small_edges:
            stages.append("highs")
            with _stage("highs", search):
                search.delegate("highs", search.time_left / 2, nodes=1)
        if not search.finished:
            stages.append("anneal")
            with _stage("anneal", search):
                _anneal(form, search, THRESHOLDS.patience if exact else math.inf, edges)
        if exact and not search.finished:
            stages.append("highs")
            with _stage("highs", search):
                search.stats.update(search.delegate("highs"))


@contextmanager
def _stage(name: str, search: Search) -> Iterator[None]:
    """If the stage's arithmetic fails, or its memory, the search goes on with the plan and bound that it has."""
    try:
        yield
    except (ArithmeticError, MemoryError) as error:
        search.stats.setdefault("failed", []).append(name)
        logging.getLogger("seqmatch").warning(f"The stage {name} failed ({error!r}). The best plan so far is kept.")


def _sweep(form: CompiledForm, search: Search) -> None:
    search.offer(form.first_plan)
    search.prove(counting_bound(form))


def _anneal(form: CompiledForm, search: Search, patience: float, most_edges: int) -> None:
    rng = np.random.default_rng(search.seed)
    if form.edge_count >= THRESHOLDS.long_span * len(form.spans) and not form.rates.any():
        _avoid_handovers(form, search, rng)
    if search.finished:
        return

    with loading.importing(search):
        from seqmatch_engine.runs import rounds, windows
    loading.load(search, rounds.rehearse)
    if form.edge_count <= most_edges:
        rounds.anneal(form, search, patience)
    else:
        search.prove(matching_bound(form))
        windows.anneal_windows(form, search, rng, patience)


def _avoid_handovers(form: CompiledForm, search: Search, rng: np.random.Generator) -> None:
    """Look for a plan in which no task changes hands, with more and more effort."""
    if search.finished or (tasks := tasks_of(form, form.first_plan)) is None:
        return
    with loading.importing(search):
        from seqmatch_engine.tasks import handovers
    loading.load(search, handovers.rehearse)

    for effort in THRESHOLDS.task_efforts:
        plan = handovers.plan_without_handovers(form, tasks, rng, effort, lambda: search.finished)
        if plan is not None:
            if not form.fault(plan):  # it may break a pin, which tasks do not know
                search.offer(plan)
            return
