"""Cooling: following the best prices from heat to heat."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.kernels.passes import Pace
from seqmatch_engine.rules.problem import Problem
from seqmatch_engine.rules.relaxation import Relaxation

_PACE = Pace(
    damping=1.0, last_damping=1.0, momentum=0.45, stiffness=0.07, mismatch_weight=0.6, longest_step=1.0, stride=4.0
)


@dataclass(frozen=True)
class Cooling:
    """The tuned numbers of a cooling."""

    pace: Pace = _PACE
    reach: float = 10.0
    """Lifelines that cost more heats than this above their shift's cheapest sit a level out."""
    leap_reach: float = 22.0
    leap_stride: float = 11.0
    """In a *leap* the prices start far from the best. So it has this reach, and they may move this many heats."""
    foresight: float = 0.97
    """Prices are nearly linear in the heat. A level starts this share of the way along the line."""
    overlap: float = 0.1
    """A stretch of time looks this far into its neighbours, in typical shifts. Its ends are too rough to keep."""
    arcs_a_thread: int = 40_000
    """With fewer, sharing a level between threads gains nothing."""
    arcs_at_once: int = 2_000_000
    """A shared level is cut into stretches of time of at most about this size, to save memory."""


COOLING = Cooling()


class Cooler:
    """The prices of one problem at one shortage cost."""

    def __init__(self, problem: Problem, shortage_cost: float, price: Doubles, stop: Callable[[], bool]) -> None:
        self._problem = problem
        self._shortage_cost = shortage_cost
        self._stop = stop
        self._highest = shortage_cost * problem.demand.worth[:, 0]
        self._slope = np.zeros(len(price))
        self.price = np.minimum(price, self._highest)
        self.heat = 0.0
        self.arcs = int(problem.arcs[problem.unlike[0]].sum())
        """The size of the last level."""

    def cool(self, heat: float, sweeps: int, crew: Crew | None = None, *, leap: bool = False) -> None:
        """Move to this heat. A crew shares the work by stretches of time, which is too rough for low heats."""
        if self._stop():
            return
        fall = self.heat - heat if self.heat else 0.0
        guess = self.guess(heat)
        stretches = self._stretches(crew)
        tasks = [partial(self._level, guess, heat, sweeps, periods, leap) for periods in stretches]
        results = crew.together(tasks) if crew else [tasks[0]()]

        price = guess.copy()
        for periods, (moved, _) in zip(stretches, results, strict=True):
            own = self._problem.cells_in(periods)
            price[own] = moved[own]
        if fall:
            self._slope = (price - self.price) / fall
        self.price = price
        self.heat = heat
        self.arcs = sum(arcs for _, arcs in results)

    def guess(self, heat: float) -> Doubles:
        """What the prices will be at this heat."""
        return np.minimum(self.price + COOLING.foresight * (self.heat - heat) * self._slope, self._highest)

    def _stretches(self, crew: Crew | None) -> list[range]:
        problem = self._problem
        if crew is None:
            return [range(problem.periods)]
        return problem.stretches(problem.unlike[0], crew.threads, COOLING.arcs_a_thread, COOLING.arcs_at_once)

    def _level(self, price: Doubles, heat: float, sweeps: int, periods: range, leap: bool) -> tuple[Doubles, int]:
        problem = self._problem
        periods = problem.widened(periods, COOLING.overlap)
        shifts, copies = problem.unlike
        inside = problem.meets(periods)[shifts]
        if self._stop() or not inside.any():
            return price, 0

        reach = COOLING.leap_reach if leap else COOLING.reach
        pace = COOLING.pace._replace(stride=COOLING.leap_stride) if leap else COOLING.pace
        pruned = problem.pruned(shifts[inside], price, reach * heat, periods)
        relaxation = Relaxation(problem, pruned, copies[inside], price, self._shortage_cost, heat, pace)
        relaxation.sweep(sweeps, self._stop)
        return relaxation.prices()[0], relaxation.arcs
