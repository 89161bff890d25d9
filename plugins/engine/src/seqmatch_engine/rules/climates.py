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
    """Of the heat on one rung of the ladder to that on the rung above."""
    level_work: int = 12_000_000
    """The arcs × sweeps of a level, within the next two. Errors that a level leaves are frozen in by the next."""
    fewest_sweeps: int = 12
    most_sweeps: int = 40
    building_sweeps: int = 5
    """Building a level takes as long as this many sweeps."""


WARMING = Warming()
_STEP = 2
"""The rungs from one climate to the next."""
_LEAP = 4
"""The rungs from one level of the first cooling to the next, but for the last."""


@dataclass(frozen=True)
class Ladder:
    """The heats for one shortage cost. Rung 0 has the usual heat, and higher rungs are hotter."""

    shortage_cost: float
    usual_heat: float
    change: float
    """What a change costs, or would cost if this shortage cost were mild."""
    top: int
    """An even rung, from 4 up, that is hot enough to start from any prices."""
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


@dataclass(frozen=True)
class Warmth:
    """What the first cooling has found on one ladder."""

    climates: list[Climate]
    """From hot to cold."""
    last_rung: int
    """That of the last level."""
    sweep_seconds: float

    def near(self, rung: int) -> Climate:
        """The climate nearest to this rung, of those that are at most one step beyond the last level."""
        trusted = [climate for climate in self.climates if climate.rung >= self.last_rung - _STEP]
        return min(trusted, key=lambda climate: abs(climate.rung - rung))


def steering_ladders(scales: Scales, shortage_cost: float) -> list[Ladder]:
    """The ladders that steer the runs, when plans are judged by this shortage cost."""
    mild = max(WARMING.mild * scales.change, WARMING.calls * scales.call / scales.shift_length) / scales.low_worth
    harsh = max(WARMING.harsh * scales.change, 2 * scales.dearest) / scales.low_worth
    if shortage_cost <= 2 * mild:
        return [Ladder.of(scales, shortage_cost)]
    harsh_ladder = Ladder.of(scales, min(shortage_cost, max(harsh, 2 * mild)))
    return [Ladder.of(scales, mild), replace(harsh_ladder, bottom=-2)]


def warm_up(problem: Problem, ladder: Ladder, crew: Crew, search: Search, reserve: float) -> Warmth:
    """Cool from scratch, for a climate on every second rung. It ends early to leave `reserve` seconds.

    The prices of the rungs that are leapt over, and of the two climates below the last level, are only guessed.
    """
    cooler = ladder.cooler(problem, lambda: search.finished)
    arcs = int(problem.arcs.sum())
    sweeps = int(np.clip(WARMING.level_work // arcs, WARMING.fewest_sweeps, WARMING.most_sweeps))
    last = ladder.bottom + 2 * _STEP
    levels = [*reversed(range(last + _STEP, ladder.top + 1, _LEAP)), last]
    rungs = list(range(ladder.top, ladder.bottom - 1, -_STEP))
    climates = []
    for level in levels:
        began = time.perf_counter()
        cooler.cool(ladder.heat(level), sweeps, crew, leap=level != last)
        level_seconds = time.perf_counter() - began
        if level == levels[0]:  # a guess needs two
            continue

        is_last = level == last or search.time_left - level_seconds < reserve
        coldest = level - 2 * _STEP if is_last else level
        while rungs and rungs[0] >= coldest:
            rung = rungs.pop(0)
            climates.append(Climate(ladder=ladder, rung=rung, price=cooler.guess(ladder.heat(rung))))
        if is_last:
            break
    sweep_seconds = level_seconds / (WARMING.building_sweeps + sweeps)
    return Warmth(climates=climates, last_rung=level, sweep_seconds=sweep_seconds)
