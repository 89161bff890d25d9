"""Reinforcement: from the relaxation's shares to whole lifelines, in several replicas at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.rules.kernels.decoding import follow_wishes, respond
from seqmatch_engine.rules.kernels.merging import merge
from seqmatch_engine.rules.kernels.passes import Pace
from seqmatch_engine.rules.kernels.replicas import REPLICAS
from seqmatch_engine.rules.problem import Frame, Problem, indices
from seqmatch_engine.rules.records import Lifelines
from seqmatch_engine.rules.relaxation import Relaxation, Wishes

_PACE = Pace(
    damping=0.9,
    last_damping=3.8,
    momentum=0.22,
    stiffness=0.045,
    mismatch_weight=1.0,
    longest_step=1.6,
    stride=16.0,
    learning=0.45,
    first_reward=0.17,
    reward=3.1,
    bend=0.72,
)


@dataclass(frozen=True)
class Reinforcing:
    """The tuned numbers of a reinforcement."""

    pace: Pace = _PACE
    reach_in_heats: float = 5.0
    reach_in_changes: float = 1.2
    """Lifelines that cost more than the sum of these two above their shift's cheapest are left out."""
    bonus: float = 25.0
    """What decoding pays for a wished cell, in heats."""
    rounds: int = 5
    """The most rounds of best answers after decoding."""


REINFORCING = Reinforcing()


@dataclass(frozen=True)
class Recipe:
    """The settings of one run."""

    shortage_cost: float
    """The one that steers the run. It need not be the one by which plans are judged."""
    heat: float
    change: float
    """What a change typically costs."""
    sweeps: int
    noise: float
    """The width of the random costs that break ties, in heats."""
    replicas: int = REPLICAS


def prepare(problem: Problem, frame: Frame, price: Doubles, recipe: Recipe, rng: np.random.Generator) -> Relaxation:
    """A level whose sweeps reward each edge for its own share, more and more, until the shares are 0 or 1.

    Outside the frame's periods, its shifts take the cheapest way at these prices.
    """
    reach = REINFORCING.reach_in_heats * recipe.heat + REINFORCING.reach_in_changes * recipe.change
    relaxation = Relaxation(
        problem=problem,
        pruned=problem.pruned(frame.shifts, price, reach, frame.periods),
        copies=np.ones(len(frame.shifts), np.float32),
        price=price,
        shortage_cost=recipe.shortage_cost,
        heat=recipe.heat,
        pace=REINFORCING.pace,
        replicas=recipe.replicas,
    )
    relaxation.break_ties(recipe.noise, rng)
    return relaxation


def adopt(
    problem: Problem, wishes: Wishes, heat: float, shortage_cost: float, plan: Lifelines, stop: Callable[[], bool]
) -> None:
    """Decode each replica, and let `plan` take from them all that is no worse.

    The surest shift chooses first. Then each in turn takes its best answer to the rest.
    """
    network = problem.network
    demand = problem.demand
    bonus = REINFORCING.bonus * heat
    dearest = max(float(np.abs(wishes.price).max()), shortage_cost * float(demand.worth.max()), bonus)
    fine = 4 * (problem.periods + 1) * (dearest + float(network.cost.max()))
    doubt = np.add.reduceat(1 - wishes.firmness, network.first_row[:-1], axis=1)
    orders = np.argsort(doubt, axis=1, kind="stable").astype(np.uint32)

    rivals: list[Lifelines] = []
    for order, price, wish in zip(orders, wishes.price, wishes.cell, strict=True):
        if rivals and stop():
            break
        rival = Lifelines(held=np.empty_like(plan.held), paid=np.empty_like(plan.paid), load=np.zeros_like(plan.load))
        follow_wishes(network, demand, order, price, wish, bonus, fine, rival)
        respond(network, demand, order[::-1].copy(), shortage_cost, fine, REINFORCING.rounds, rival)
        rivals.append(rival)

    rivals.sort(key=lambda rival: rival.paid.sum() + shortage_cost * problem.shortage(rival))
    for rival in rivals:
        merge(network.first_row, demand, shortage_cost, 0.0, indices(problem.shifts), rival, plan)
