"""What `sweep` and `anneal` do under rules, step by step."""

from dataclasses import replace

from seqmatch.plugin import CompiledForm, Search, StateGraphs
from seqmatch_engine import loading
from seqmatch_engine.arrays import Plan
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.parameters.resolutions import Resolutions
from seqmatch_engine.rules import precompile
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.resolutions import Resolution, choose, lifted_arcs
from seqmatch_engine.rules.rough_bounds import prove_roughly
from seqmatch_engine.rules.search import improve
from seqmatch_engine.rules.thinning import stints_of


def sweep(form: CompiledForm, search: Search) -> None:
    if _is_settled_without_graphs(form, search):
        return
    sizes = Resolutions()
    with loading.ahead(search, *precompile.for_responses(form)):
        choice = choose(form, search, sizes)
        _respond(*(choice.first or choice.main).open(form, search), sizes.response_rounds)


def anneal(form: CompiledForm, search: Search, parameters: Parameters) -> None:
    if _is_settled_without_graphs(form, search):
        return
    sizes = parameters.resolutions
    with loading.ahead(search, *precompile.for_responses(form), *precompile.for_annealing(form)):
        choice = choose(form, search, sizes)
        if choice.first:
            briefly = replace(parameters, patience=min(parameters.patience, sizes.coarsest_patience))
            _anneal_at(choice.first, form, search, briefly, sizes.coarsest_time * search.time_left)
        seconds = search.time_left - choice.last_seconds if choice.last else None
        _anneal_at(choice.main, form, search, parameters, seconds)
        if choice.last and not search.finished:
            incumbent = _respond(*choice.last.open(form, search), sizes.response_rounds)
            if incumbent and choice.last.is_whole and not search.finished:
                loading.load(search, *precompile.for_annealing(form, incumbent.problem))
                prove_roughly(incumbent, search, parameters)


def adopt(form: CompiledForm, search: Search, plan: Plan) -> None:
    search.offer(form.first_plan)
    _respond(form, search, search.graphs(within=stints_of(form, plan)), 1)


def _anneal_at(
    resolution: Resolution, form: CompiledForm, search: Search, parameters: Parameters, seconds: float | None
) -> None:
    if search.finished:
        return
    form, search, graphs = resolution.open(form, search, seconds)
    incumbent = _respond(form, search, graphs, 1, lifted_arcs(search, parameters.resolutions))
    if incumbent is None or search.finished:
        return
    loading.load(search, *precompile.for_annealing(form, incumbent.problem))
    search.stats.update(arcs=len(graphs.head), periods=form.periods, whole_graphs=resolution.is_whole)
    improve(incumbent, search, parameters, bounding=resolution.is_whole)


def _respond(
    form: CompiledForm, search: Search, graphs: StateGraphs, rounds: int, most_arcs: int = 0
) -> Incumbent | None:
    """Improve the search's plan by best responses. Without a shift there is only one plan, and None is returned.

    Tallies are lifted into the graphs as far as `most_arcs` allows.
    """
    if not len(graphs.worker):
        search.prove_shortage(search.shortage)
        search.prove(search.value)
        return None

    loading.load(search, *precompile.for_responses(form))
    incumbent = Incumbent(form, search, graphs, most_arcs)
    if not incumbent.problem.counts_time:  # as when all such tallies were lifted
        loading.load(search, precompile.respond)
    incumbent.respond(rounds)
    incumbent.offer()
    return incumbent


def _is_settled_without_graphs(form: CompiledForm, search: Search) -> bool:
    """Report the bound of one matching a period, and its plan if that happens to obey the rules."""
    assert form.rules
    search.offer(form.first_plan)
    search.offer(form.rules.greedy_plan())
    if not form.rules.limits_stints and not form.fault(matched := form.rules.matched_plan()):
        search.offer(matched)

    shortage = form.rules.least_shortage()
    search.prove_shortage(shortage)
    if form.rules.shortage_cost is not None:
        search.prove(form.constant + form.rules.shortage_cost * shortage)
    return search.finished
