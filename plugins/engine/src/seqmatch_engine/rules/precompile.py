"""Runs of the kernels on a toy, which load or compile them. Those for tallies are apart, as most rosters have none."""

import math
from collections.abc import Callable

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.parameters.rules import RuleParameters
from seqmatch_engine.rules.kernels.paths import trace
from seqmatch_engine.rules.level import Marginals
from seqmatch_engine.rules.problem import Problem, indices
from seqmatch_engine.rules.records import CURVE, NO_CELL, TERM, Demand, Lifelines, Network, Sums
from seqmatch_engine.rules.relaxation import GraphRelaxation, Run
from seqmatch_engine.rules.rounding import adopt, swap_pieces

Precompiler = Callable[[], None]


def for_responses(form: CompiledForm) -> list[Precompiler]:
    """What `Incumbent.respond` needs."""
    assert form.rules
    counts_time = (form.rules.tallies.worker != form.rules.tallies.SEVERAL).any()
    return [respond_with_totals if counts_time else respond]


def for_annealing(form: CompiledForm, problem: Problem | None = None) -> list[Precompiler]:
    """What `search.improve` needs beyond that. Without the problem, it is what it is likely to need."""
    assert form.rules
    has_tallies = problem.tallies if problem else (form.rules.tallies.place == form.rules.tallies.SEVERAL).any()
    return [respond, *([swap, anneal_with_tallies] if has_tallies else []), anneal]


def respond(tallies: int = 0) -> None:
    problem, plan = _toy(tallies)
    trace(problem.network, indices(1), plan)
    problem.respond(plan, indices(1), 1.0, math.inf, 1)


def respond_with_totals() -> None:
    respond(tallies=1)


def anneal() -> None:
    problem, plan = _toy(tallies=0)
    adopt(problem, _reinforced(problem), 1.0, 1.0, plan, lambda: False)


def anneal_with_tallies() -> None:
    _reinforced(_toy(tallies=1)[0])


def swap() -> None:
    swap_pieces(*_toy(tallies=1), shortage_cost=1.0, temperature=1.0, tries=0, seed=0, stop=lambda: False)


def _reinforced(problem: Problem) -> Marginals:
    relaxation = GraphRelaxation(problem, 1.0, RuleParameters(), lambda: False, 1.0)
    path = relaxation.price_path()
    relaxation.cool(path, 1.0, 1)
    return relaxation.reinforce(range(1), path.price, Run(temperature=1.0, change=1.0, iterations=1, noise=0.0, seed=0))


def _toy(tallies: int) -> tuple[Problem, Lifelines]:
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
    demand = Demand(
        first_cell=np.array([1, 2], np.uint32),
        filled=np.ones((2, 1), np.int64),
        worth=np.ones((2, 1)),
        crowding=np.full(2, np.inf),
        surplus=np.zeros(2, np.int64),
    )
    none = np.zeros(2, np.uint32)
    problem = Problem(network, demand, Sums(none, np.zeros(tallies, CURVE), none, np.zeros(0, TERM)))
    return problem, problem.lifelines(np.ones(1, np.uint32), np.zeros(1))
