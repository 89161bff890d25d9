"""From marginals to plans, and from those to better ones by swaps."""

from collections.abc import Callable

import numpy as np

from seqmatch_engine.rules.kernels.decoding import round_marginals
from seqmatch_engine.rules.kernels.swaps import swap
from seqmatch_engine.rules.level import Marginals
from seqmatch_engine.rules.problem import Problem
from seqmatch_engine.rules.records import Lifelines

_BONUS = 25.0
"""What rounding pays for a row's likeliest cell, in temperatures."""
_ROUNDS = 5
"""The most rounds of best responses after it."""
_TRIES_A_CALL = 50_000
_SWAP_LEVELS = 10


def adopt(
    problem: Problem,
    marginals: Marginals,
    temperature: float,
    shortage_cost: float,
    plan: Lifelines,
    stop: Callable[[], bool],
) -> None:
    """Round each replica, and let `plan` take from them all that is no worse.

    The surest shift chooses first. Then each in turn takes its best response to the rest.
    """
    network = problem.network
    bonus = _BONUS * temperature
    top_worth = float(problem.demand.worth.max()) + float(problem.sums.curve["worth"].max(initial=0))
    dearest = max(float(np.abs(marginals.price).max()), shortage_cost * top_worth, bonus)
    penalty = 4 * (problem.periods + 1) * (dearest + float(network.cost.max()))
    doubt = np.add.reduceat(1 - marginals.marginal, network.first_row[:-1], axis=1)
    orders = np.argsort(doubt, axis=1, kind="stable").astype(np.uint32)

    rivals: list[Lifelines] = []
    for order, price, likeliest in zip(orders, marginals.price, marginals.likeliest, strict=True):
        if rivals and stop():
            break
        rival = Lifelines(*map(np.zeros_like, plan))
        round_marginals(network, problem.demand, problem.sums, order, price, likeliest, bonus, penalty, rival)
        problem.respond(rival, order[::-1].copy(), shortage_cost, penalty, _ROUNDS)
        rivals.append(rival)

    for rival in sorted(rivals, key=lambda rival: problem.value(rival, shortage_cost)):
        problem.merge(plan, rival, shortage_cost)


def swap_pieces(
    problem: Problem,
    plan: Lifelines,
    shortage_cost: float,
    temperature: float,
    tries: int,
    seed: int,
    stop: Callable[[], bool],
) -> None:
    """Anneal by swaps from this temperature down to 0, and let `plan` take all that is no worse."""
    rival = plan.copy()
    calls = tries // _TRIES_A_CALL + 1
    for call, temperatures in enumerate(np.linspace(temperature, 0, calls * _SWAP_LEVELS).reshape(calls, -1)):
        if stop():
            break
        each = tries // (calls * _SWAP_LEVELS)
        swap(problem.network, problem.sums, problem.start, shortage_cost, temperatures, each, seed + call, rival)
    problem.merge(plan, rival, shortage_cost)
