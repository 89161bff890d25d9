"""The two pricers of the thesis (4.3.4 and 4.3.5). Both are exact under any bans."""

import math
import threading
from typing import Any

from seqmatch.plugin import Lifeline, PricingProblem, Visit

Label = tuple[float, int, Any]
"""The cost so far, the place, and the label before."""
_per_thread = threading.local()


class ShortestPath:
    """A shortest path through the periods, linear in the worker's edges."""

    def price(self, problem: PricingProblem) -> list[Lifeline]:
        """A worker stays, or comes from the cheapest place to leave.

        Labels are grouped by the bans that their path has broken in part so far. A ban on neighbouring periods is open
        for one step, and so only deletes arcs. Bans on periods far apart make pricing NP-hard (4.4): in the worst case
        the groups double with each one that is open at the same time.
        """
        opens, closes, visits = _by_period(problem)
        place_costs, groups = problem.place_costs, {0: {-1: (0.0, -1, None)}}
        for t, costs in enumerate(problem.costs):
            weight, reached = problem.weights[t - 1] if t else 0.0, dict[int, dict[int, Label]]()
            for open_bans, labels in groups.items():
                leaver = min(labels.values(), key=lambda label: label[0] + weight * place_costs[label[1]])
                left = leaver[0] + weight * place_costs[leaver[1]]
                for place, cost in costs.items():
                    still = open_bans | opens[t]
                    for bit, visit in visits[t]:
                        if (visit.place == place) != visit.taken:
                            still &= ~bit
                    if still & closes[t]:
                        continue
                    total, before, stayer = left + weight * place_costs[place], leaver, labels.get(place)
                    if stayer and stayer[0] <= total:
                        total, before = stayer[0], stayer
                    group = reached.setdefault(still, {})
                    if place not in group or total + cost < group[place][0]:
                        group[place] = total + cost, place, before
            groups = reached
        if not groups:
            return []
        label, places = min(groups[0].values(), key=lambda label: label[0]), list[int]()
        while label[2]:
            places.append(label[1])
            label = label[2]
        return [tuple(reversed(places))]


def _by_period(problem: PricingProblem) -> tuple[list[int], list[int], list[list[tuple[int, Visit]]]]:
    """With a bit for each ban: the bans whose first visit is in each period, those whose last is, and the visits."""
    opens, closes = [0] * len(problem.costs), [0] * len(problem.costs)
    visits: list[list[tuple[int, Visit]]] = [[] for _ in problem.costs]
    possible = (
        ban for ban in problem.bans if all(v.place in problem.costs[v.period] or not v.taken for v in ban.visits)
    )
    for index, ban in enumerate(possible):
        opens[min(ban.visits).period] |= 1 << index
        closes[max(ban.visits).period] |= 1 << index
        for visit in ban.visits:
            visits[visit.period].append((1 << index, visit))
    return opens, closes, visits


class MipPricer:
    """The pricing problem as a small integer program, as the thesis solved it."""

    def price(self, problem: PricingProblem) -> list[Lifeline]:
        from pyscipopt import quicksum

        model = _empty_model()
        weights, x = [0.0, *problem.weights, 0.0], []
        for t, costs in enumerate(problem.costs):
            both = weights[t] + weights[t + 1]
            x.append(
                {p: model.addVar(vtype="B", obj=_tame(c + both * problem.place_costs[p])) for p, c in costs.items()}
            )
            model.addCons(quicksum(x[t].values()) == 1)
            for place in x[t].keys() & x[t - 1].keys() if t else ():
                stay = model.addVar(ub=1, obj=_tame(-2 * weights[t] * problem.place_costs[place]))
                model.addCons(stay <= x[t][place])
                model.addCons(stay <= x[t - 1][place])
        for ban in problem.bans:
            taken = [(x[visit.period].get(visit.place, 0), visit.taken) for visit in ban.visits]
            model.addCons(quicksum(there if wanted else 1 - there for there, wanted in taken) <= len(taken) - 1)
        model.optimizeNogil()
        if not model.getNSols():
            return []
        return [tuple(next(place for place, there in row.items() if model.getVal(there) > 0.5) for row in x)]


def _empty_model() -> Any:
    """Starting SCIP takes longer than a solve, so each thread keeps one."""
    from pyscipopt import SCIP_PARAMSETTING, Model

    if model := getattr(_per_thread, "model", None):
        model.freeProb()
        model.createProbBasic()
        return model
    model = _per_thread.model = Model()
    model.hideOutput()
    model.setParam("misc/catchctrlc", False)
    for switch in (model.setPresolve, model.setHeuristics, model.setSeparating):
        switch(SCIP_PARAMSETTING.OFF)
    return model


def _tame(cost: float) -> float:
    """SCIP refuses coefficients from 1e20."""
    return math.copysign(min(abs(cost), 1e18), cost)
