"""The pricer `mip`."""

import math
import threading
from typing import Any

from seqmatch.plugin import Lifeline, PricingProblem, StateGraph

_LARGEST_COST = 1e18
"""SCIP refuses coefficients from 1e20."""
_per_thread = threading.local()

Held = list[dict[int, Any]]
"""By period and place: the binary variable that says whether the worker is there."""


class MipPricer:
    """The pricing problem as a small integer program, as the thesis solved it."""

    knows_rules = True
    knows_tallies = True

    def price(self, problem: PricingProblem) -> list[Lifeline]:
        from pyscipopt import quicksum

        model = _empty_model()
        held = _add_periods(model, problem) if problem.graph is None else _add_flow(model, problem, problem.graph)
        for ban in problem.bans:
            made = []
            for visit in ban.visits:
                there = held[visit.period].get(visit.place, 0)
                made.append(there if visit.taken else 1 - there)
            model.addCons(quicksum(made) <= len(made) - 1)

        model.optimizeNogil()
        if not model.getNSols():
            return []
        return [tuple(max(places, key=lambda place: model.getVal(places[place])) for places in held)]


def _add_periods(model: Any, problem: PricingProblem) -> Held:
    """Each place pays for a change on both sides, and a stay wins two of them back."""
    from pyscipopt import quicksum

    weights = [0.0, *problem.weights, 0.0]
    held: Held = []
    before: dict[int, Any] = {}
    for period, costs in enumerate(problem.costs):
        both_sides = weights[period] + weights[period + 1]
        now = {
            place: model.addVar(vtype="B", obj=_tame(cost + both_sides * problem.place_costs[place]))
            for place, cost in costs.items()
        }
        model.addCons(quicksum(now.values()) == 1)

        for place in now.keys() & before.keys():
            stay = model.addVar(ub=1, obj=_tame(-2 * weights[period] * problem.place_costs[place]))
            model.addCons(stay <= now[place])
            model.addCons(stay <= before[place])
        held.append(now)
        before = now
    return held


def _add_flow(model: Any, problem: PricingProblem, graph: StateGraph) -> Held:
    """One unit flows from the source to the sink, and a place is held by as much as enters its states."""
    from pyscipopt import quicksum

    entering: list[list[Any]] = [[] for _ in graph.place]
    through: list[dict[int, list[Any]]] = [{place: [] for place in costs} for costs in problem.costs]
    for node, arcs in enumerate(graph.arcs[:-1]):
        leaving = []
        for head, cost in arcs:
            flow = model.addVar(ub=1, obj=_tame(problem.graph_weight * cost))
            leaving.append(flow)
            entering[head].append(flow)
        model.addCons(quicksum(leaving) == (quicksum(entering[node]) if node else 1))
        if graph.place[node] >= 0:
            through[graph.period[node]][graph.place[node]] += leaving

    held: Held = []
    for costs, flows in zip(problem.costs, through, strict=True):
        now = {place: model.addVar(vtype="B", obj=_tame(cost)) for place, cost in costs.items()}
        for place, there in now.items():
            model.addCons(there == quicksum(flows[place]))
        held.append(now)
    return held


def _empty_model() -> Any:
    """Starting SCIP takes longer than a solve, so each thread keeps one."""
    from pyscipopt import SCIP_PARAMSETTING, Model

    if model := getattr(_per_thread, "model", None):
        model.freeProb()
        model.createProbBasic()
        return model

    model = Model()
    model.hideOutput()
    model.setParam("misc/catchctrlc", False)
    for switch in (model.setPresolve, model.setHeuristics, model.setSeparating):
        switch(SCIP_PARAMSETTING.OFF)
    _per_thread.model = model
    return model


def _tame(cost: float) -> float:
    return math.copysign(min(abs(cost), _LARGEST_COST), cost)
