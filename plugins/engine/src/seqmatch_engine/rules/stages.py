"""What `sweep` and `anneal` do under rules, step by step."""

from dataclasses import dataclass

import numpy as np

from seqmatch.plugin import CompiledForm, Search, StateGraphs
from seqmatch_engine import loading
from seqmatch_engine.arrays import Plan
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.rules import precompile
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.search import improve
from seqmatch_engine.rules.thinning import stints_of, thin_spans


@dataclass(frozen=True)
class Starting:
    """When there is no time for a roster's whole graphs."""

    least_edges: int = 200_000
    """With fewer edges, the whole graphs are always built."""
    seconds_an_edge: float = 5e-6
    """With more, they are built if there is this much time left. Otherwise the search stays on thin graphs."""
    thin_margin: float = 0.6
    """Those get this part of the edges that the time would allow, since they have the matched plan's jobs too."""
    least_share: float = 0.1
    """But at least this share of the edges."""
    rounds: int = 3
    """Of best responses, in `sweep`."""


STARTING = Starting()


def sweep(form: CompiledForm, search: Search) -> None:
    if _is_settled_by_matching(form, search):
        return
    graphs, _ = _affordable_graphs(form, search)
    _first_plan(form, search, graphs, STARTING.rounds)


def anneal(form: CompiledForm, search: Search, parameters: Parameters) -> None:
    if _is_settled_by_matching(form, search):
        return
    graphs, whole = _affordable_graphs(form, search)
    incumbent = _first_plan(form, search, graphs, 1)
    if incumbent is None or search.finished:
        return

    loading.load(search, *precompile.for_annealing(incumbent.problem))
    search.stats["arcs"] = len(graphs.head)
    improve(incumbent, search, parameters, bounding=whole)


def adopt(form: CompiledForm, search: Search, plan: Plan) -> None:
    search.offer(form.first_plan)
    _first_plan(form, search, search.graphs(within=stints_of(form, plan)), 1)


def _affordable_graphs(form: CompiledForm, search: Search) -> tuple[StateGraphs, bool]:
    """The whole graphs or thin ones, and whether they are whole."""
    affordable = search.time_left / STARTING.seconds_an_edge
    if form.edge_count < max(affordable, STARTING.least_edges):
        return search.graphs(), True

    share = max(STARTING.thin_margin * affordable / form.edge_count, STARTING.least_share)
    spans = thin_spans(form, share, np.random.default_rng(search.seed))
    return search.graphs(within=spans), False


def _first_plan(form: CompiledForm, search: Search, graphs: StateGraphs, rounds: int) -> Incumbent | None:
    """Improve the search's plan by best responses. Without a shift there is only one plan, and None is returned."""
    if not len(graphs.worker):
        search.prove_shortage(search.shortage)
        search.prove(search.value)
        return None

    loading.load(search, *precompile.for_responses(form))
    incumbent = Incumbent(form, search, graphs)
    incumbent.respond(rounds)
    incumbent.offer()
    return incumbent


def _is_settled_by_matching(form: CompiledForm, search: Search) -> bool:
    """Report the bound of one matching a period, and its plan if that happens to obey the rules.

    Running out of time settles nothing: a first plan is still worth a short wait.
    """
    assert form.rules
    search.offer(form.first_plan)
    if not form.rules.limits_stints and not form.fault(matched := form.rules.matched_plan()):
        search.offer(matched)

    shortage = form.rules.least_shortage()
    search.prove_shortage(shortage)
    if form.rules.shortage_cost is not None:
        search.prove(form.constant + form.rules.shortage_cost * shortage)
    return search.finished and search.time_left > 0
