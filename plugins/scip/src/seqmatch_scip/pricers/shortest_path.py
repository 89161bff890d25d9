"""The pricer `shortest-path`."""

from typing import NamedTuple

from seqmatch.plugin import Lifeline, PricingProblem, StateGraph, Visit

_NOWHERE = -1
"""The place of a label that occupies none, as of a node between two places."""


class _Label(NamedTuple):
    """The cheapest known way to a place."""

    cost: float
    place: int
    before: "_Label | None"

    def lifeline(self) -> Lifeline:
        places = []
        label: _Label | None = self
        while label:
            if label.place != _NOWHERE:
                places.append(label.place)
            label = label.before
        return tuple(reversed(places))


_START = _Label(cost=0.0, place=_NOWHERE, before=None)


class _OpenBans:
    """A ban is *open* while a path has made all its visits so far. A set of open bans is an integer, with a bit each.

    A ban on neighbouring periods is open for one step, and so only deletes arcs. Bans on periods far apart make pricing
    NP-hard (4.4): in the worst case the sets double with each one that is open at the same time.
    """

    def __init__(self, problem: PricingProblem) -> None:
        self._opens = [0] * len(problem.costs)
        self._closes = [0] * len(problem.costs)
        self._visits: list[list[tuple[int, Visit]]] = [[] for _ in problem.costs]

        for index, ban in enumerate(problem.bans):
            if any(visit.taken and visit.place not in problem.costs[visit.period] for visit in ban.visits):
                continue  # no lifeline of this worker can break it
            bit = 1 << index
            self._opens[min(ban.visits).period] |= bit
            self._closes[max(ban.visits).period] |= bit
            for visit in ban.visits:
                self._visits[visit.period].append((bit, visit))

    def after(self, open_bans: int, period: int, place: int) -> int | None:
        """The open bans once a path has taken this place too, or None if that breaks one."""
        open_bans |= self._opens[period]
        for bit, visit in self._visits[period]:
            if (visit.place == place) != visit.taken:
                open_bans &= ~bit
        return None if open_bans & self._closes[period] else open_bans


class ShortestPath:
    """A shortest path through the periods, or through the worker's states under rules, in linear time."""

    knows_rules = True
    knows_tallies = True

    def price(self, problem: PricingProblem) -> list[Lifeline]:
        last = _through_periods(problem) if problem.graph is None else _through_graph(problem, problem.graph)
        return [last.lifeline()] if last else []


def _through_periods(problem: PricingProblem) -> _Label | None:
    """A worker stays, or comes from the cheapest place to leave. Labels are kept by their open bans, then by place."""
    bans = _OpenBans(problem)
    place_costs = problem.place_costs
    groups = {0: {_NOWHERE: _START}}

    for period, costs in enumerate(problem.costs):
        weight = problem.weights[period - 1] if period else 0.0
        reached: dict[int, dict[int, _Label]] = {}
        for open_bans, labels in groups.items():
            leaver = min(labels.values(), key=lambda label: label.cost + weight * place_costs[label.place])
            left = leaver.cost + weight * place_costs[leaver.place]
            for place, cost in costs.items():
                still_open = bans.after(open_bans, period, place)
                if still_open is None:
                    continue

                before = leaver
                arrival = left + weight * place_costs[place]
                stayer = labels.get(place)
                if stayer and stayer.cost <= arrival:
                    before = stayer
                    arrival = stayer.cost

                group = reached.setdefault(still_open, {})
                if place not in group or arrival + cost < group[place].cost:
                    group[place] = _Label(cost=arrival + cost, place=place, before=before)
        groups = reached

    return min(groups[0].values(), key=lambda label: label.cost) if groups else None


def _through_graph(problem: PricingProblem, graph: StateGraph) -> _Label | None:
    """Each node has a label for each set of open bans, and passes them on along its arcs."""
    bans = _OpenBans(problem)
    labels: list[dict[int, _Label]] = [{} for _ in graph.place]
    labels[0][0] = _START

    for tail, arcs in enumerate(graph.arcs):
        for open_bans, label in labels[tail].items():
            for head, arc_cost in arcs:
                place = graph.place[head]
                cost = label.cost + problem.graph_weight * arc_cost
                still_open: int | None = open_bans
                if place != _NOWHERE:
                    cost += problem.costs[graph.period[head]][place]
                    still_open = bans.after(open_bans, graph.period[head], place)
                if still_open is None:
                    continue

                known = labels[head].get(still_open)
                if known is None or cost < known.cost:
                    labels[head][still_open] = _Label(cost=cost, place=place, before=label)

    return labels[-1].get(0)
