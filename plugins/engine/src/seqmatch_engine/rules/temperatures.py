"""The temperatures of a search, for one or two shortage costs, and the first cooling, which finds prices for them."""

import math
import time
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.arrays import Doubles
from seqmatch_engine.parameters.rules import RuleParameters, Temperatures
from seqmatch_engine.rules.problem import Problem
from seqmatch_engine.rules.relaxation import GraphRelaxation
from seqmatch_engine.rules.scales import CostScales

_BUILDING_ITERATIONS = 5
"""Building a level takes as long as this many iterations."""


@dataclass(frozen=True)
class Schedule:
    """A geometric series of temperatures for one shortage cost. Step 0 is the usual one, and higher ones are hotter."""

    shortage_cost: float
    usual: float
    ratio: float
    change: float
    """What a change costs, or would cost if this shortage cost were mild."""
    top: int
    """A step, from 2 up, that is hot enough to start from any prices."""
    bottom: int
    """A step, below 0, that is cold enough to see the changes."""

    @classmethod
    def of(cls, scales: CostScales, shortage_cost: float, settings: Temperatures) -> "Schedule":
        gap = shortage_cost * scales.low_worth
        usual = settings.usual * max(gap, settings.least_gap * scales.change)
        hottest = settings.hottest * max(shortage_cost * scales.top_worth, scales.dearest, usual)
        return cls(
            shortage_cost=shortage_cost,
            usual=usual,
            ratio=settings.ratio,
            change=max(scales.change, gap / settings.mild_gap),
            top=max(round(math.log(usual / hottest, settings.ratio)), 2),
            bottom=min(round(math.log(usual / settings.coldest / scales.change, settings.ratio)), -1),
        )

    def temperature(self, step: int) -> float:
        return self.usual / self.ratio**step

    def step(self, temperature: float) -> int:
        return round(math.log(self.usual / temperature, self.ratio))


class WarmStart(NamedTuple):
    """The relaxation's prices at one step of a schedule."""

    schedule: Schedule
    step: int
    price: Doubles

    @property
    def temperature(self) -> float:
        return self.schedule.temperature(self.step)


class FirstCooling(NamedTuple):
    starts: list[WarmStart]
    """From hot to cold."""
    last_step: int
    """That of the last level."""
    iteration_seconds: float

    def near(self, step: int) -> WarmStart:
        """The start nearest to this step, of those that are not extrapolated far."""
        trusted = [start for start in self.starts if start.step >= self.last_step - 1]
        return min(trusted, key=lambda start: abs(start.step - step))


def steering_schedules(scales: CostScales, shortage_cost: float, settings: Temperatures) -> list[Schedule]:
    """The schedules that steer the runs, when plans are judged by this shortage cost."""
    mild = max(settings.mild_gap * scales.change, settings.calls * scales.call / scales.shift_length) / scales.low_worth
    harsh = max(settings.harsh_gap * scales.change, 2 * scales.dearest) / scales.low_worth
    if shortage_cost <= 2 * mild:
        return [Schedule.of(scales, shortage_cost, settings)]
    harsh_schedule = Schedule.of(scales, min(shortage_cost, max(harsh, 2 * mild)), settings)
    return [Schedule.of(scales, mild, settings), replace(harsh_schedule, bottom=-1)]


def relaxation_of(problem: Problem, schedule: Schedule, parameters: RuleParameters, search: Search) -> GraphRelaxation:
    correlation = parameters.levels.correlation * problem.typical_shift
    return GraphRelaxation(problem, schedule.shortage_cost, parameters, lambda: search.finished, correlation)


def cool_first(relaxation: GraphRelaxation, schedule: Schedule, pool: ThreadPool, search: Search) -> FirstCooling:
    """Cool from scratch, for a warm start at every step. It ends early if time is short.

    It solves only every second step. The prices of the others, and of the two below its last level, are predicted.
    """
    levels = relaxation.parameters.levels
    reserve = levels.time_reserve * search.time_left
    arcs = int(relaxation.problem.arcs.sum())
    iterations = int(np.clip(levels.first_work // arcs, levels.fewest_iterations, levels.most_iterations))
    last = schedule.bottom + 2
    solved = [*reversed(range(last + 1, schedule.top + 1, 2)), last]
    wanted = list(range(schedule.top, schedule.bottom - 1, -1))
    path = relaxation.price_path()
    starts = []
    for step in solved:
        began = time.perf_counter()
        relaxation.cool(path, schedule.temperature(step), iterations, pool, wide=step != last)
        seconds = time.perf_counter() - began
        if step == solved[0]:  # a prediction needs two
            continue

        is_last = step == last or search.time_left - seconds < reserve
        while wanted and wanted[0] >= (step - 2 if is_last else step):
            own = wanted.pop(0)
            starts.append(WarmStart(schedule, own, path.predict(schedule.temperature(own))))
        if is_last:
            break
    return FirstCooling(starts, last_step=step, iteration_seconds=seconds / (_BUILDING_ITERATIONS + iterations))
