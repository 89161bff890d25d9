"""The prices from which runs start: for one or two shortage costs, and for each at a ladder of heats."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.rules.cooling import Cooler
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.problem import Problem
from seqmatch_engine.rules.scales import Scales


@dataclass(frozen=True)
class Warming:
    """The tuned numbers of the first cooling. A *gap* is one person missing for one period of the last rank."""

    mild: float = 10.0
    """The cost of a gap, in changes. If it is much higher, a run no longer sees the changes."""
    harsh: float = 50.0
    """So a run is then steered by the mild cost or, to look for cover, by at most this one."""
    usual_heat: float = 0.045
    """The heat at which reinforcing mostly does best, as a share of the cost of a gap."""
    least_gap: float = 3.0
    """For that heat, a gap counts as at least this many changes."""
    hottest: float = 0.3
    """As a share of the largest cost."""
    ratio: float = 0.75
    """Of the heat on one rung of the ladder to that on the rung above. The first cooling takes every second rung."""
    sweeps: int = 6


WARMING = Warming()


@dataclass(frozen=True)
class Ladder:
    """The heats for one shortage cost. Rung 0 has the usual heat, and higher rungs are hotter."""

    shortage_cost: float
    usual_heat: float
    top: int
    """An even rung that is hot enough to start from any prices."""

    @classmethod
    def of(cls, scales: Scales, shortage_cost: float) -> "Ladder":
        gap = shortage_cost * scales.low_worth
        usual_heat = WARMING.usual_heat * max(gap, WARMING.least_gap * scales.change)
        hottest = WARMING.hottest * max(shortage_cost * scales.top_worth, scales.dearest, usual_heat)
        top = 2 * max(round(math.log(usual_heat / hottest, WARMING.ratio) / 2), 1)
        return cls(shortage_cost=shortage_cost, usual_heat=usual_heat, top=top)

    def heat(self, rung: int) -> float:
        return self.usual_heat / WARMING.ratio**rung

    def rung(self, heat: float) -> int:
        return round(math.log(self.usual_heat / heat, WARMING.ratio))

    def cooler(self, problem: Problem, stop: Callable[[], bool]) -> Cooler:
        return Cooler(problem, self.shortage_cost, np.zeros(problem.cells), stop)


@dataclass(frozen=True)
class Climate:
    """The relaxation's prices on one rung."""

    ladder: Ladder
    rung: int
    price: Doubles

    @property
    def heat(self) -> float:
        return self.ladder.heat(self.rung)


def steering_ladders(scales: Scales, shortage_cost: float) -> list[Ladder]:
    """The ladders that steer the runs, when plans are judged by this shortage cost."""
    mild = WARMING.mild * scales.change / scales.low_worth
    harsh = max(WARMING.harsh * scales.change, 2 * scales.dearest) / scales.low_worth
    costs = [shortage_cost] if shortage_cost <= 2 * mild else [mild, min(shortage_cost, harsh)]
    return [Ladder.of(scales, cost) for cost in costs]


def warm_up(problem: Problem, ladder: Ladder, crew: Crew, stop: Callable[[], bool]) -> list[Climate]:
    """Cool from scratch to the usual heat. Returns a climate for every second rung, and one for the next below."""
    cooler = ladder.cooler(problem, stop)
    climates = []
    for rung in range(ladder.top, -1, -2):
        cooler.cool(ladder.heat(rung), WARMING.sweeps, crew)
        climates.append(Climate(ladder=ladder, rung=rung, price=cooler.price))
    return [*climates, Climate(ladder=ladder, rung=-2, price=cooler.guess(ladder.heat(-2)))]
