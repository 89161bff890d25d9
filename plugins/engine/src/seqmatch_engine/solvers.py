"""The solvers `sweep`, `anneal` and `auto`: which stage runs when. numba loads only once a stage needs it."""

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine import loading, rules
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.staffing.problem import is_staffing, problem_of
from seqmatch_engine.staffing.standing import Standings
from seqmatch_engine.sweep.bounds import counting_bound, matching_bound
from seqmatch_engine.sweep.spans import job_spans
from seqmatch_engine.tasks.tasks import owners_in, plan_of, tasks_of


@dataclass(frozen=True)
class ExactSizes:
    """The instances that HiGHS gets."""

    first: int
    """Up to this many edges to jobs, it is mostly done before numba has loaded."""
    last: int
    """Beyond this many edges, it needs minutes for its first LP."""


@dataclass(frozen=True)
class Thresholds:
    """When the stages take over from each other."""

    on_edges: ExactSizes = ExactSizes(first=1800, last=60_000)
    on_states: ExactSizes = ExactSizes(first=500, last=6000)
    """Where rules limit the stints, an edge becomes about ten arcs."""
    on_shares: ExactSizes = ExactSizes(first=150, last=6000)
    """Tallies of time make its LP weak and slow."""
    most_edges: int = 8_000_000
    """Annealing takes about 300 bytes an edge."""
    long_span: int = 30
    """From this mean count of periods a span, working on spans is far cheaper than working on edges."""
    task_efforts: tuple[int, ...] = (1, 3, 9)
    """Of the attempts at a plan without handovers."""
    staffing_rounds: int = 4
    """Staffing hands over after this many rounds without a better plan, if a later stage can do more."""
    staffing_time: float = 0.5
    """Or after this share of the time."""
    staffing_alone: int = 2_000_000
    """Beyond this many edges, the state graphs are built only if the plan of staffing breaks a rule."""


THRESHOLDS = Thresholds()


class Sweep:
    """One pass over the spans, with a counting bound: a plan at once, at any size."""

    knows_rules = True
    knows_tallies = True

    def solve(self, form: CompiledForm, search: Search) -> None:
        standings = _sweep(form, search)
        if search.finished:
            return
        if form.rules is None:
            search.prove(matching_bound(form))
        elif standings is None or not standings.obeys_rules:
            rules.sweep(form, search)
        elif not search.shortage_settled:
            search.prove_shortage(form.rules.least_shortage())


@dataclass(frozen=True)
class Anneal:
    """Anneals the lifeline relaxation: near-optimal plans and the LP bound, fast."""

    parameters: Parameters = field(default_factory=Parameters)
    knows_rules = True
    knows_tallies = True

    def solve(
        self,
        form: CompiledForm,
        search: Search,
        *,
        patience: int = int(Parameters.patience),
        edges: int = THRESHOLDS.most_edges,
    ) -> None:
        """Ends after `patience` iterations without progress (0: never). Above `edges` it anneals by windows."""
        if patience < 0:
            raise InputError(f"The option patience is {patience}, but must be 0 or more.")
        standings = _sweep(form, search)
        if standings is not None and not search.finished:
            with _guarded("staffing", search):
                _staff(form, search, standings)
        if not search.finished and _needs_annealing(form, standings):
            with _guarded("anneal", search):
                _anneal(form, search, replace(self.parameters, patience=patience or math.inf), edges)


@dataclass(frozen=True)
class Auto:
    """Sweeps, anneals and finishes exactly, and stops as soon as the plan is proven."""

    parameters: Parameters = field(default_factory=Parameters)
    knows_rules = True
    knows_tallies = True

    def solve(self, form: CompiledForm, search: Search, *, edges: int = THRESHOLDS.most_edges) -> None:
        """Above `edges` it anneals one window at a time, which saves memory but proves less."""
        stages: list[str] = search.stats.setdefault("stages", ["sweep"])
        standings = _sweep(form, search)
        sizes = _exact_sizes(form)
        exact = form.edge_count <= sizes.last and search.has_solver("highs")

        if exact and not search.finished and job_spans(form).edges <= sizes.first:
            stages.append("highs")
            with _guarded("highs", search):
                search.delegate("highs", search.time_left / 2, nodes=1)
        if standings is not None and not search.finished:
            stages.append("staffing")
            with _guarded("staffing", search):
                _staff(form, search, standings)
        if not search.finished and _needs_annealing(form, standings):
            stages.append("anneal")
            # On state graphs HiGHS soon gets slow, so the larger they are, the longer it waits for its turn.
            patience = self.parameters.patience * max(
                form.edge_count / THRESHOLDS.on_states.first if form.rules else 1, 1
            )
            with _guarded("anneal", search):
                _anneal(form, search, replace(self.parameters, patience=patience if exact else math.inf), edges)
        if exact and not search.finished:
            stages.append("highs")
            with _guarded("highs", search):
                search.stats.update(search.delegate("highs"))


def _exact_sizes(form: CompiledForm) -> ExactSizes:
    if form.rules is None or not form.rules.limits_stints:
        return THRESHOLDS.on_edges
    tallies = form.rules.tallies
    return THRESHOLDS.on_shares if (tallies.worker != tallies.SEVERAL).any() else THRESHOLDS.on_states


@contextmanager
def _guarded(stage: str, search: Search) -> Iterator[None]:
    """If the stage's arithmetic fails, or its memory, the search goes on with the plan and bound that it has."""
    try:
        yield
    except (ArithmeticError, MemoryError) as error:
        search.stats.setdefault("failed", []).append(stage)
        logging.getLogger("seqmatch").warning(f"The stage {stage} failed ({error!r}). The best plan so far is kept.")


def _sweep(form: CompiledForm, search: Search) -> Standings | None:
    """What can be had with no kernel. If all jobs are whole tasks, it returns the start of staffing."""
    search.offer(form.first_plan)
    if form.rules is None:
        search.prove(counting_bound(form))
    elif form.rules.limits_stints:
        search.offer(form.rules.greedy_plan())
    if not is_staffing(form) or (problem := problem_of(form)) is None:
        return None
    standings = Standings(form, search, problem)
    standings.report()
    return standings


def _staff(form: CompiledForm, search: Search, standings: Standings) -> None:
    with loading.importing(search):
        from seqmatch_engine.staffing import stage
    loading.load(search, stage.precompile)

    time_for_others = (1 - THRESHOLDS.staffing_time) * search.time_left

    def hands_over() -> bool:
        return search.finished or (_needs_annealing(form, standings) and search.time_left < time_for_others)

    rounds = THRESHOLDS.staffing_rounds if _needs_annealing(form, standings) else math.inf
    stage.improve(standings, search, rounds, hands_over)
    if not standings.obeys_rules and not search.finished:
        rules.adopt(form, search, standings.plan())


def _needs_annealing(form: CompiledForm, standings: Standings | None) -> bool:
    if standings is None or not standings.obeys_rules:
        return True
    return form.edge_count <= (THRESHOLDS.on_edges.last if standings.are_exact else THRESHOLDS.staffing_alone)


def _anneal(form: CompiledForm, search: Search, parameters: Parameters, most_edges: int) -> None:
    if form.rules is not None:
        rules.anneal(form, search, parameters)
        return
    rng = np.random.default_rng(search.seed)
    if form.edge_count >= THRESHOLDS.long_span * len(form.spans) and not form.rates.any():
        _avoid_handovers(form, search, rng)
    if search.finished:
        return

    with loading.importing(search):
        from seqmatch_engine.plain import search as plain
        from seqmatch_engine.plain import windows
    loading.load(search, plain.precompile_messages, plain.precompile_decoding)
    if form.edge_count <= most_edges:
        plain.anneal(form, search, parameters)
    else:
        search.prove(matching_bound(form))
        windows.anneal_windows(form, search, rng, parameters)


def _avoid_handovers(form: CompiledForm, search: Search, rng: np.random.Generator) -> None:
    """Look for a plan in which no task changes hands, with more and more effort."""
    if (tasks := tasks_of(form, form.first_plan)) is None:
        return
    with loading.importing(search):
        from seqmatch_engine.tasks import handovers
    loading.load(search, handovers.precompile)

    first_owners = owners_in(tasks, form.first_plan)
    for effort in THRESHOLDS.task_efforts:
        owner = handovers.all_owners(tasks, form.workers, first_owners, rng, effort, lambda: search.finished)
        if owner is not None:
            plan = plan_of(form, tasks, owner)
            if not form.fault(plan):  # it may break a pin, which tasks do not know
                search.offer(plan)
            return
