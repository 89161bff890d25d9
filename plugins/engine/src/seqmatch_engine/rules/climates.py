"""The prices from which runs start: for one or two shortage costs, and for each at a ladder of heats."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from seqmatch.plugin import Search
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
    calls: float = 4.0
    """But under the mild cost, a shift of gaps costs at least this many calls."""
    harsh: float = 50.0
    """Above it, a run is steered by the mild cost or, to look for cover, by at most this one."""
    usual_heat: float = 0.045
    """The heat at which reinforcing mostly does best, as a share of the cost of a gap."""
    least_gap: float = 3.0
    """For that heat, a gap counts as at least this many changes."""
    hottest: float = 0.3
    """As a share of the largest cost."""
    coldest: float = 0.3
    """In changes. At this heat a run tells changes apart."""
    ratio: float = 0.75
    """Of the heat on one rung of the ladder to that on the rung above. The first cooling takes every second rung."""
    sweeps: int = 6
    time_share: float = 0.25
    """The first cooling hurries if it would take more than this share of the time that is left."""


WARMING = Warming()


@dataclass(frozen=True)
class Ladder:
    """The heats for one shortage cost. Rung 0 has the usual heat, and higher rungs are hotter."""

    shortage_cost: float
    usual_heat: float
    change: float
    """What a change costs, or would cost if this shortage cost were mild."""
    top: int
    """An even rung that is hot enough to start from any prices."""
    bottom: int
    """An even rung, below 0, that is cold enough to see the changes."""

    @classmethod
    def of(cls, scales: Scales, shortage_cost: float) -> "Ladder":
        gap = shortage_cost * scales.low_worth
        usual_heat = WARMING.usual_heat * max(gap, WARMING.least_gap * scales.change)
        hottest = WARMING.hottest * max(shortage_cost * scales.top_worth, scales.dearest, usual_heat)
        top = 2 * max(round(math.log(usual_heat / hottest, WARMING.ratio) / 2), 2)
        bottom = 2 * min(round(math.log(usual_heat / WARMING.coldest / scales.change, WARMING.ratio) / 2), -1)
        change = max(scales.change, gap / WARMING.mild)
        return cls(shortage_cost=shortage_cost, usual_heat=usual_heat, change=change, top=top, bottom=bottom)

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
    mild = max(WARMING.mild * scales.change, WARMING.calls * scales.call / scales.shift_length) / scales.low_worth
    harsh = max(WARMING.harsh * scales.change, 2 * scales.dearest) / scales.low_worth
    if shortage_cost <= 2 * mild:
        return [Ladder.of(scales, shortage_cost)]
    harsh_ladder = Ladder.of(scales, min(shortage_cost, max(harsh, 2 * mild)))
    return [Ladder.of(scales, mild), replace(harsh_ladder, bottom=-2)]


def warm_up(problem: Problem, ladder: Ladder, crew: Crew, search: Search) -> tuple[list[Climate], float]:
    """Cool from scratch. Returns a climate for every second rung, and the seconds that a level takes.

    The prices of the last two climates are only guessed. If time is short, so are those of every other one.
    """
    cooler = ladder.cooler(problem, lambda: search.finished)
    climates = []
    level_seconds = 0.0
    may_skip = False
    for rung in range(ladder.top, ladder.bottom - 1, -2):
        levels_left = (rung - ladder.bottom) // 2 - 1
        hurried = level_seconds * levels_left > WARMING.time_share * search.time_left
        if levels_left <= 0 or (hurried and may_skip and levels_left > 1):
            may_skip = False
        else:
            began = time.perf_counter()
            cooler.cool(ladder.heat(rung), WARMING.sweeps, crew)
            level_seconds = time.perf_counter() - began
            may_skip = True
        climates.append(Climate(ladder=ladder, rung=rung, price=cooler.guess(ladder.heat(rung))))
    return climates, level_seconds
