"""What pricers and branch rules see of a branch-and-price search."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import NamedTuple

from seqmatch._form.edges import Edges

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

    @classmethod
    def of(cls, edges: Edges) -> list["PricingProblem"]:
        """Each worker's problem with no duals and no bans, in which a lifeline costs what it adds to the objective."""
        form = edges.form
        first, place, cost = edges.first.tolist(), edges.place.tolist(), edges.cost.tolist()
        rows = [dict(zip(place[a:b], cost[a:b], strict=True)) for a, b in itertools.pairwise(first)]
        place_costs = form.place_costs.tolist()
        return [
            cls(worker, rows[worker :: form.workers], (form.weights * own).tolist(), place_costs)
            for worker, own in enumerate(form.worker_costs)
        ]

    def change_cost(self, boundary: int, before: int, after: int) -> float:
        """The cost of being in `before` in period `boundary`, and in `after` in the next."""
        return 0.0 if before == after else self.weights[boundary] * (self.place_costs[before] + self.place_costs[after])

    def cost(self, lifeline: Lifeline) -> float:
        held = sum(costs[place] for costs, place in zip(self.costs, lifeline, strict=True))
        return held + sum(map(self.change_cost, range(len(self.weights)), lifeline, lifeline[1:]))

    def allows(self, lifeline: Lifeline) -> bool:
        """Whether it has a place on offer for every period, and breaks no ban."""
        return (
            len(lifeline) == len(self.costs)
            and all(isinstance(p, int | Integral) and p in costs for costs, p in zip(self.costs, lifeline, strict=True))
            and not any(ban.excludes(self.worker, lifeline) for ban in self.bans)
        )
