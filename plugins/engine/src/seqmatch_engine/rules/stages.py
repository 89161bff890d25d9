"""What `sweep` and `anneal` do under rules, step by step."""

from dataclasses import dataclass

import numpy as np

from seqmatch.plugin import CompiledForm, Search, StateGraphs
from seqmatch_engine import loading
from seqmatch_engine.arrays import Plan
from seqmatch_engine.rules.annealing import search_on
from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.rehearsal import rehearse_anneal, rehearse_sweep
from seqmatch_engine.rules.thinning import stints_of, thin_spans


@dataclass(frozen=True)
class Starting:
    """When a roster is too large to wait for its whole graphs."""

    most_edges: int = 400_000
    """With more edges, the first plan comes from thin graphs."""
    thin_share: float = 0.25
    """Of each worker's jobs."""
    seconds_an_edge: float = 4e-6
    """With less time than this left, the search stays on the thin graphs."""
    rounds: int = 3
    """Of best answers, in `sweep`."""


STARTING = Starting()


def sweep(form: CompiledForm, search: Search) -> None:
    _match(form, search)
    if not search.finished:
        _first_plan(form, search, _first_graphs(form, search), STARTING.rounds)


def anneal(form: CompiledForm, search: Search, patience: float) -> None:
    _match(form, search)
    if search.finished and search.time_left:
        return
    best = _first_plan(form, search, _first_graphs(form, search), 1)
    thin = form.edge_count > STARTING.most_edges
    if thin and not search.finished and search.time_left > STARTING.seconds_an_edge * form.edge_count:
        best = _first_plan(form, search, search.graphs(), 0)
        thin = False
    if best is None or search.finished:
        return

    loading.load(search, rehearse_anneal)
    search.stats["arcs"] = len(best.problem.network.cost)
    search_on(form, search, best, patience, bounding=not thin)


def adopt(form: CompiledForm, search: Search, plan: Plan) -> None:
    search.offer(form.first_plan)
    _first_plan(form, search, search.graphs(within=stints_of(form, plan)), 1)


def _first_graphs(form: CompiledForm, search: Search) -> StateGraphs:
    if form.edge_count <= STARTING.most_edges:
        return search.graphs()
    return search.graphs(within=thin_spans(form, STARTING.thin_share, np.random.default_rng(search.seed)))


def _first_plan(form: CompiledForm, search: Search, graphs: StateGraphs, rounds: int) -> Best | None:
    """Improve the search's plan by best answers. Without a shift there is only one plan, and None is returned."""
    if not len(graphs.worker):
        search.prove_shortage(search.shortage)
        search.prove(search.value)
        return None

    loading.load(search, rehearse_sweep)
    best = Best(form, search, graphs)
    best.respond(rounds)
    best.offer()
    return best


def _match(form: CompiledForm, search: Search) -> None:
    """The bound of one matching a period, and its plan if that happens to obey the rules."""
    assert form.rules
    search.offer(form.first_plan)
    if not form.rules.limits_stints and not form.fault(matched := form.rules.matched_plan()):
        search.offer(matched)

    shortage = form.rules.least_shortage()
    search.prove_shortage(shortage)
    if form.rules.shortage_cost is not None:
        search.prove(form.constant + form.rules.shortage_cost * shortage)
