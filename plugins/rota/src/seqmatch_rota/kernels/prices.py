"""The prices of the loads under an augmented Lagrangian.

A load y with the true cost f, the multiplier λ and the penalty ρ costs the least of f(z) + λ(y - z) + ρ(y - z)² / 2
over all z. A worker pays the slope of that. It is λ for a small ρ, and the true marginal cost for a large one.
"""

import numpy as np

from seqmatch_rota.kernels import entry, kernel
from seqmatch_rota.kernels.references import refer
from seqmatch_rota.model.records import Ints, Penalty, Prices, Problem


@kernel
def _marginal_cost(problem: Problem, penalty: Penalty, period: int, load: int, people: int) -> float:
    """Of one more person."""
    loads = problem.loads
    if people >= loads.capacity[period, load]:
        return penalty.excess_cost
    if people >= loads.free[period, load]:
        return float(loads.crowding[period, load] * (2 * (people - loads.free[period, load]) + 1))
    wanted = 0
    for tier in range(loads.wanted.shape[2]):
        wanted += loads.wanted[period, load, tier]
        if people < wanted:
            return float(-penalty.shortage_cost * loads.worth[period, load, tier])
    return 0.0


@kernel
def _slope(problem: Problem, penalty: Penalty, period: int, load: int, at: float, strength: float) -> float:
    """Walk from `at` to the z at which the slope of f meets that of the penalty."""
    people = int(np.floor(at))
    slope = _marginal_cost(problem, penalty, period, load, people)
    if strength == np.inf:
        return slope
    multiplier = penalty.multipliers[period, load]
    rho = strength * (penalty.hourly_scale * problem.hours[period] + abs(multiplier))
    while slope > multiplier + rho * (at - people):
        people -= 1
        slope = _marginal_cost(problem, penalty, period, load, people)
        if slope <= multiplier + rho * (at - people - 1):
            return float(multiplier + rho * (at - people - 1))
    while slope < multiplier + rho * (at - people - 1):
        people += 1
        slope = _marginal_cost(problem, penalty, period, load, people)
        if slope >= multiplier + rho * (at - people):
            return float(multiplier + rho * (at - people))
    return slope


@kernel
def reprice(problem: Problem, penalty: Penalty, people: Ints, period: int, load: int, prices: Prices) -> None:
    now = people[period, load]
    prices.to_add[period, load] = _slope(problem, penalty, period, load, now + 0.5, penalty.strength)
    if load >= problem.rates.shape[1] - 1:  # nobody counts against the load of a job
        prices.to_remove[period, load] = -_slope(problem, penalty, period, load, now - 0.5, penalty.strength)


@entry
def step_multipliers(problem: Problem, penalty: Penalty, people: Ints, step: float, prices: Prices) -> None:
    """A proximal step of the dual ascent, unless `step` is 0. Then all prices are worked out anew."""
    _step_multipliers(refer(problem), refer(penalty), people, step, refer(prices))


@kernel
def _step_multipliers(problem: Problem, penalty: Penalty, people: Ints, step: float, prices: Prices) -> None:
    for period in range(people.shape[0]):
        for load in range(people.shape[1]):
            if step:
                at = float(people[period, load])
                penalty.multipliers[period, load] = _slope(problem, penalty, period, load, at, step)
            reprice(problem, penalty, people, period, load, prices)
