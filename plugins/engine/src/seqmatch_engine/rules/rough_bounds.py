"""Bounds from one quick cooling each on the whole graphs, where the search for plans is on smaller ones."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from seqmatch.plugin import Search
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.problem import Problem
from seqmatch_engine.rules.temperatures import Schedule, relaxation_of

_LEAP = 2
"""The steps from one hot level to the next."""
_COLD_STEPS = (0, -1)
"""So few iterations cannot follow the prices any further down."""


def prove_roughly(incumbent: Incumbent, search: Search, parameters: Parameters) -> None:
    """Where cover comes first, a low shortage cost gives the best bound on the objective while a gap is left."""
    scales = incumbent.scales
    temperatures = parameters.rules.temperatures

    def bound(problem: Problem, schedule: Schedule) -> float:
        relaxation = relaxation_of(problem, schedule, parameters.rules, search)
        path = relaxation.price_path()
        with ThreadPoolExecutor(search.threads) as executor:
            pool = ThreadPool(search.threads, executor)
            for step in [*range(schedule.top, 0, -_LEAP), *_COLD_STEPS]:
                iterations = parameters.rules.levels.fewest_iterations
                relaxation.cool(path, schedule.temperature(step), iterations, pool, wide=True)
        return incumbent.translation.bound(problem, path.price, schedule.shortage_cost)

    shortage_cost = incumbent.shortage_cost
    if incumbent.two_levels:
        shift_worth = scales.low_worth * scales.shift_length
        shortage_cost = parameters.resolutions.bound_shift_cost * scales.change / shift_worth
    incumbent.prove(bound(incumbent.problem, Schedule.of(scales, shortage_cost, temperatures)), shortage_cost)

    if not search.shortage_settled and not search.finished:
        of_shortage = replace(scales, change=scales.low_worth / temperatures.mild_gap, dearest=0.0)
        search.prove_shortage(bound(incumbent.translation.without_costs(), Schedule.of(of_shortage, 1.0, temperatures)))
