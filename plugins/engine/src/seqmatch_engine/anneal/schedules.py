"""The two schedules of annealing: `cool` finds prices, for a bound, and `reinforce` finds shares, for a plan.

A *cell* is a job, or idleness, in one period, and has *room* for so many workers. An *edge* is one worker in one cell,
and a *lifeline* is a worker's edges through all periods. The relaxation lets cells overflow, and charges a *price* for
each instead. Each worker alone then draws a lifeline, with weight exp(−priced cost / *heat*). An edge's *share* is the
chance that the lifeline takes it. A *sweep* passes through all periods and back, and moves each price so that the
shares in its cell come nearer to the cell's room.

A schedule is a series of *levels*. Each is built for one heat, and then swept a few times. A schedule pauses (yields)
after every level, so that its caller can report or stop. It works through a `TimeBudget`, which holds the relaxation
and grants fewer levels and sweeps when time is short.
"""

import math
from collections.abc import Generator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from seqmatch_engine.anneal.budget import MOST_UPDATES_A_LEVEL, TimeBudget
from seqmatch_engine.anneal.kernels.messages import StepRule
from seqmatch_engine.anneal.recipes import Recipe
from seqmatch_engine.anneal.relaxation import Feedback, Relaxation
from seqmatch_engine.arrays import Doubles

T = TypeVar("T")


@dataclass(frozen=True)
class Cooling:
    """The tuned numbers of `cool`."""

    heat_ratio: float = 0.68
    """About the ratio of each heat to the one before."""
    extrapolation: float = 0.9
    """The part of the predicted change of prices with which a level starts."""
    step_rule: StepRule = StepRule(damping=0.4, momentum=0.7, stiffness=0.3)  # noqa: RUF009
    reserve: int = 5
    """Cooling ends early when there is time for fewer sweeps than this."""


@dataclass(frozen=True)
class Reinforcing:
    """The tuned numbers that all runs of `reinforce` share. Those that vary from run to run are in its `Recipe`."""

    fewest_levels: int = 2
    levels_per_root: float = 0.8
    """A run of n sweeps has this × √n levels more."""
    reward_curve: float = 0.8
    """The reward grows as the run's progress to this power."""
    runaway_part: float = 0.001
    """A price *runs away* if it rises as far as a level lets it. This part of them may do so without harm."""
    runaway_count: int = 10
    """So may this many, however few prices there are."""
    heat_rise: float = 0.15
    """With k times the harmless count of runaways, the heat rises by k times this part of itself."""
    most_rise: float = 0.6
    """The limit of that rise in one level."""
    most_heat: float = 3.0
    """The limit of all rises together, as a factor."""


COOLING = Cooling()
REINFORCING = Reinforcing()


def ladder(hot: float, cold: float) -> list[float]:
    """The heats from `hot` to `cold`, in equal ratios."""
    between = int(abs(math.log(cold / hot, COOLING.heat_ratio)))
    heats: list[float] = np.geomspace(hot, cold, between + 2).tolist()  # both ends are heats too
    return heats


def cool(
    budget: TimeBudget, heats: list[float], sweeps: int, time_share: float = 1.0
) -> Generator[float, None, Doubles]:
    """Follow the best prices down the heats, with `sweeps` at each. As the heat nears 0, their bound nears the LP's.

    The best prices are nearly linear in the heat. So each level starts on the line through the two before it, and the
    prices that are returned are that line's at heat 0. Yields a lower bound after each level. It skips heats rather
    than take more than `time_share` of the time that is left.
    """
    relaxation = budget.relaxation
    trend = np.zeros(relaxation.chains.cells)  # how much each price rises as the heat falls by 1
    last_heat = heats[0]
    while heats:
        heat = heats[0]
        fall = last_heat - heat
        last_price = relaxation.price
        predicted = last_price + COOLING.extrapolation * fall * trend
        relaxation.price = relaxation.nearest_valid(predicted)  # only a cell that must be full may have one below 0

        bound = budget.build_level(heat, relaxation.chains.cost)
        budget.sweep(sweeps, COOLING.step_rule, levels_left=len(heats))

        if fall:
            trend = (relaxation.price - last_price) / fall
        last_heat = heat
        heats = budget.affordable(heats[1:], sweeps, time_share)
        if budget.sweeps_left < COOLING.reserve:
            break
        yield bound
    return relaxation.price + last_heat * trend


def reinforce(
    budget: TimeBudget, recipe: Recipe, typical_cost: float, sweeps: int, rng: np.random.Generator
) -> Generator[None, None, Doubles]:
    """Reward each edge for its own share, more and more, until the shares are 0 or 1. `sweeps` is for the whole run.

    It starts from the relaxation's prices, which should be cooled. `typical_cost` is that of leaving a place and
    entering another. The reward is for the *mean share*, a moving average over the sweeps.

    Returns each edge's cost less its last reward. Under these costs the workers' cheapest lifelines nearly fit
    together, so one matching a period (`decode.Decoder`) makes a good plan of them.
    """
    relaxation = budget.relaxation
    first_heat = typical_cost * recipe.first_heat
    last_reward = first_heat * recipe.reward_in_heats
    noise = recipe.noise * first_heat * rng.standard_normal(relaxation.chains.edges, np.float32)
    cost = relaxation.chains.cost + noise  # the noise breaks ties, and makes each run differ

    # The first level has no reward, so that the shares settle. Each later one goes on from the reward before it.
    levels = budget.levels(_levels_wanted(relaxation, sweeps))
    rewards = last_reward * np.linspace(0, 1, levels + 1) ** REINFORCING.reward_curve
    feedbacks = [Feedback(first=first, last=last) for first, last in pairwise([0.0, *rewards.tolist()])]

    base_heat = first_heat
    for done, feedback in enumerate(feedbacks):
        heat = base_heat * recipe.heat_fall ** (done / levels)
        budget.build_level(heat, cost, reward=feedback.first)
        budget.sweep(sweeps // levels, recipe.step_rule, feedback, levels_left=len(feedbacks) - done)

        base_heat = min(base_heat * _heat_factor(relaxation), REINFORCING.most_heat * first_heat)
        if budget.sweeps_left <= 0:  # return what there is, or the whole run is lost
            break
        yield
    return cost - last_reward * relaxation.mean_share


def run_through(schedule: Generator[Any, None, T]) -> T:
    """Run a schedule without a pause, and return what it returns."""
    while True:
        try:
            next(schedule)
        except StopIteration as end:
            result: T = end.value
            return result


def _levels_wanted(relaxation: Relaxation, sweeps: int) -> int:
    """Few, as building one costs about six sweeps; but enough that the schedule pauses often."""
    for_quality = REINFORCING.fewest_levels + REINFORCING.levels_per_root * math.sqrt(sweeps)
    updates_a_thread = sweeps * relaxation.chains.edges / relaxation.team.size
    for_pauses = updates_a_thread / MOST_UPDATES_A_LEVEL
    return int(max(for_quality, for_pauses))


def _heat_factor(relaxation: Relaxation) -> float:
    """By how much to raise the heat after a level: 1, unless too many prices ran away in it.

    When it is too cold, the workers in an overfull cell have no other edge left to go to. The cell's price then rises
    without end, and upsets those of its neighbours until the plan is ruined. More heat brings the other edges back.
    """
    harmless = max(REINFORCING.runaway_part * relaxation.chains.cells, REINFORCING.runaway_count)
    excess = relaxation.runaways / harmless
    if excess <= 1:
        return 1.0
    return 1 + min(REINFORCING.heat_rise * excess, REINFORCING.most_rise)
