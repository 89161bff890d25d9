"""What pricers and branch rules see of a branch-and-price search."""

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import NamedTuple, Protocol, overload

from seqmatch._form.edges import Edges
from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.graphs.worker_graph import StateGraph, graph_of_worker

Lifeline = tuple[int, ...]
"""One worker's place in every period."""


class Column(NamedTuple):
    """A lifeline with its share in an LP solution. Each worker's shares add up to 1."""

    worker: int
    lifeline: Lifeline
    share: float


class Visit(NamedTuple):
    """The statement that a lifeline takes this place in this period, or with `taken=False` that it does not."""

    period: int
    place: int
    taken: bool = True

    def holds(self, lifeline: Lifeline) -> bool:
        return (lifeline[self.period] == self.place) == self.taken


class Ban(NamedTuple):
    """A branching decision: no lifeline may make all these visits. It binds one worker, or with None all of them."""

    visits: tuple[Visit, ...]
    worker: int | None = None

    def excludes(self, worker: int, lifeline: Lifeline) -> bool:
        return self.worker in (None, worker) and all(visit.holds(lifeline) for visit in self.visits)


@dataclass(frozen=True)
class PricingProblem:
    """Find one worker's cheapest lifeline. It pays `costs[t][place]` in each period, and `change_cost` between them."""

    worker: int
    costs: Sequence[Mapping[int, float]]
    """By period: the places on offer, each with its cost less its dual."""
    weights: Sequence[float]
    """By boundary, with the worker's own cost in them. All 0 while the master has no solution (Farkas pricing)."""
    place_costs: Sequence[float]
    bans: Sequence[Ban] = ()
    """Those that bind this worker."""
    threshold: float = float("inf")
    """The dual of the worker's own row. A lifeline is of use only if it costs less."""
    graph: StateGraph | None = None
    """Under rules: a lifeline must be a path of it, and pays for that path too. `costs` are then only duals."""
    graph_weight: float = 1.0
    """What the path's cost is multiplied by: 0 in Farkas pricing, and while only the shortage counts."""

    @classmethod
    def of(cls, edges: Edges) -> list["PricingProblem"]:
        """Each worker's problem with no duals and no bans, in which a lifeline costs what it adds to the objective."""
        form = edges.form
        place = edges.place.tolist()
        cost = edges.cost.tolist()
        rows = [
            dict(zip(place[first:end], cost[first:end], strict=True))
            for first, end in itertools.pairwise(edges.first.tolist())
        ]
        place_costs = form.place_costs.tolist()
        return [
            cls(
                worker=worker,
                costs=rows[worker :: form.workers],
                weights=(form.weights * own_cost).tolist(),
                place_costs=place_costs,
            )
            for worker, own_cost in enumerate(form.worker_costs)
        ]

    @classmethod
    def under_rules(cls, form: CompiledForm, graphs: StateGraphs) -> Sequence["PricingProblem"]:
        """The same under rules, where lifelines cost `graphs.constant` less. Each is built when it is asked for."""
        return _UnderRules(form, graphs)

    def change_cost(self, boundary: int, before: int, after: int) -> float:
        """The cost of being in `before` in period `boundary`, and in `after` in the next."""
        return 0.0 if before == after else self.weights[boundary] * (self.place_costs[before] + self.place_costs[after])

    def cost(self, lifeline: Lifeline) -> float:
        held = sum(costs[place] for costs, place in zip(self.costs, lifeline, strict=True))
        changes = sum(map(self.change_cost, range(len(self.weights)), lifeline, lifeline[1:]))
        if self.graph is None or not self.graph_weight:
            return held + changes
        return held + changes + self.graph_weight * self.graph.cost(lifeline)

    def allows(self, lifeline: Lifeline) -> bool:
        """Whether it has a place on offer for every period, obeys the rules, and breaks no ban."""
        if len(lifeline) != len(self.costs):
            return False
        for costs, place in zip(self.costs, lifeline, strict=True):
            if not isinstance(place, int | Integral) or place not in costs:
                return False
        if any(ban.excludes(self.worker, lifeline) for ban in self.bans):
            return False
        return self.graph is None or self.graph.cost(lifeline) < math.inf


class Pricer(Protocol):
    def price(self, problem: PricingProblem) -> Iterable[Lifeline]:
        """Return cheap lifelines that `problem` allows: one, several or none.

        A pricer may miss the cheapest, for no bound rests on it. A lifeline that is not allowed is an error.
        """


class BranchRule(Protocol):
    def branch(self, form: CompiledForm, point: Sequence[Column]) -> Sequence[Sequence[Ban]]:
        """Split a node whose LP solution `point` is fractional. Return the bans of each child.

        Each child must exclude a column of the point, which is checked. Every plan must obey all bans of at least one
        child, which cannot be checked during a run: the proof rests on it, so test it with `check_branch_rule`.
        """


class _UnderRules(Sequence[PricingProblem]):
    def __init__(self, form: CompiledForm, graphs: StateGraphs) -> None:
        self._form = form
        self._graphs = graphs
        self._built: dict[int, PricingProblem] = {}

    def __len__(self) -> int:
        return self._form.workers

    @overload
    def __getitem__(self, index: int) -> PricingProblem: ...
    @overload
    def __getitem__(self, index: slice) -> list[PricingProblem]: ...
    def __getitem__(self, index: int | slice) -> PricingProblem | list[PricingProblem]:
        if isinstance(index, slice):
            return [self[worker] for worker in range(len(self))[index]]
        worker = range(len(self))[index]
        if worker not in self._built:
            self._built[worker] = self._problem(worker)
        return self._built[worker]

    def _problem(self, worker: int) -> PricingProblem:
        form = self._form
        graph = graph_of_worker(self._graphs, worker, form.first_plan[:, worker].tolist())
        costs: list[dict[int, float]] = [{} for _ in range(form.periods)]
        for period, place in zip(graph.period, graph.place, strict=True):
            if place != StateGraphs.BETWEEN:
                costs[period][place] = 0.0
        return PricingProblem(
            worker=worker,
            costs=costs,
            weights=[0.0] * (form.periods - 1),
            place_costs=form.place_costs.tolist(),
            graph=graph,
        )
