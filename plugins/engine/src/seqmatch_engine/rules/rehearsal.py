"""Runs of the kernels on a toy, which load or compile them."""

import math

import numpy as np

from seqmatch_engine.rules.cooling import Cooler
from seqmatch_engine.rules.kernels.decoding import respond, trace
from seqmatch_engine.rules.problem import Problem, indices
from seqmatch_engine.rules.records import NO_CELL, Demand, Lifelines, Network
from seqmatch_engine.rules.reinforcing import Recipe, adopt, prepare


def _toy() -> tuple[Problem, Lifelines]:
    """One shift of one period, which can hold one cell."""
    network = Network(
        graph=indices(1),
        first_row=indices(2),
        first_node=np.array([0, 3], np.uint32),
        cell=np.array([NO_CELL, 1, NO_CELL], np.uint32),
        period=np.array([0, 0, 1], np.uint32),
        first_arc=np.array([0, 1, 2, 2], np.uint32),
        tail=np.array([0, 1], np.uint32),
        head=np.array([1, 2], np.uint32),
        cost=np.zeros(2),
    )
    demand = Demand(first_cell=np.array([1, 2], np.uint32), filled=np.ones((2, 1), np.int64), worth=np.ones((2, 1)))
    plan = Lifelines(held=np.ones(1, np.uint32), paid=np.zeros(1), load=np.arange(2, dtype=np.int64))
    return Problem(network, demand), plan


def rehearse_sweep() -> None:
    problem, plan = _toy()
    trace(problem.network, indices(1), plan)
    respond(problem.network, problem.demand, indices(1), 1.0, math.inf, 1, plan)


def rehearse_anneal() -> None:
    problem, plan = _toy()
    cooler = Cooler(problem, 1.0, np.zeros(problem.cells), lambda: False)
    cooler.cool(1.0, 1)

    frame = problem.frame(range(1))
    recipe = Recipe(shortage_cost=1.0, heat=1.0, change=1.0, sweeps=1, noise=0.0)
    relaxation = prepare(problem, frame, cooler.price, recipe, np.random.default_rng(0))
    relaxation.sweep(1, lambda: False)
    adopt(problem, relaxation.wishes(), 1.0, 1.0, plan, lambda: False)
