"""Among rotas of equal cost: puts owed hours where there is work."""

from collections.abc import Callable

import numpy as np

from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.records import OFF, Floats, Rota, Workspace
from seqmatch_rota.search.chain import Chain
from seqmatch_rota.search.incumbent import Goal
from seqmatch_rota.search.scales import first_penalty

_TIE_BREAK = 1e-5
"""What a person on shift for each one wanted costs, as a share of the hourly scale."""
_NOBODY_WANTED = 0.2
"""Stands for a headcount of 0."""
_SWEEPS = 10


def follow_the_work(
    model: Model, rota: Rota, goal: Goal, random: np.random.Generator, space: Workspace, must_stop: Callable[[], bool]
) -> Rota:
    """Beside the true costs, each period costs a trifle × the people on shift², divided by the people wanted."""
    problem = model.problem
    penalty = first_penalty(model, goal.shortage_cost)
    chain = Chain(model, rota, penalty, 1.0, random, space)
    chain.set_prices()
    wanted = np.maximum(model.instance.headcount.sum(axis=1), _NOBODY_WANTED)
    rate = _TIE_BREAK * penalty.hourly_scale * problem.hours / wanted

    def on_shift(stages: slice) -> Floats:
        choice = chain.rota.choice[stages]
        options = problem.options[choice[choice != OFF]]
        size = len(problem.seconds)
        return np.cumsum(np.bincount(options["start"], minlength=size) - np.bincount(options["end"], minlength=size))[
            :-1
        ]

    people = on_shift(slice(None))
    for worker in random.permuted(np.tile(np.arange(len(problem.workers)), (_SWEEPS, 1)), axis=1).flat:
        if must_stop():
            break
        people -= on_shift(model.stages_of(worker))
        chain.prices.on_shift[1:] = np.cumsum(rate * (2 * people + 1))
        chain.let_answer(np.array([worker]))
        people += on_shift(model.stages_of(worker))
    return rota if goal.is_better(model.score(rota), model.score(chain.rota)) else chain.rota
