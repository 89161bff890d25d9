"""The sizes of a problem's costs, from which the search takes its own."""

import numpy as np

from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.records import Floats, Penalty

_USUAL_SHIFT = 8
"""In hours. A call cost is spread over it."""
COVER_FIRST = 1e4
"""Where cover comes first, the search takes an hour short to cost this many usual hours."""
_EXCESS = 1e3
"""A person beyond a capacity costs this many times the dearest shortage."""
_PARTS_OF_A_COST = 100 * 60
"""A cent an hour for a minute."""
_MOST_PARTS = 1e11
_LAST_BITS = 1e-12


def hourly_scale(model: Model, shortage_cost: float | None) -> float:
    """What an hour of work usually costs."""
    problem = model.problem
    crowding = problem.loads.crowding / problem.hours[:, None]
    by_importance = [
        problem.workers["wage"] + problem.workers["call_cost"] / _USUAL_SHIFT,
        crowding,
        np.abs(model.instance.skill_costs),
        problem.options["extra_cost"] / _USUAL_SHIFT,
        np.array([model.instance.rules.idle_cost]),
        np.array([shortage_cost or 1.0]),
    ]
    costs = next(costs for costs in by_importance if costs.any())
    return float(costs[costs > 0].mean())


def first_penalty(model: Model, shortage_cost: float | None) -> Penalty:
    """At first an hour of cover is worth the lowest wage, and an hour of crowding costs what the first one does."""
    problem = model.problem
    loads = problem.loads
    scale = hourly_scale(model, shortage_cost)
    cost = COVER_FIRST * scale if shortage_cost is None else shortage_cost
    is_wanted = loads.wanted[..., 0] > 0
    is_wanted[:, model.instance.idle :] = False
    return Penalty(
        multipliers=loads.crowding - is_wanted * problem.hours[:, None] * min(problem.workers["wage"].min(), cost),
        hourly_scale=scale,
        shortage_cost=cost,
        excess_cost=_EXCESS * float(max(cost, scale) * max(loads.worth.max(initial=0), problem.hours.max())),
    )


def objective_step(model: Model, shortage_cost: float | None) -> float:
    """Beside the pay of the settled shifts, every rota costs a multiple of this. It is 0 if none is known."""
    terms = [*_cost_terms(model), (shortage_cost or 0.0) * model.problem.loads.worth]
    parts = np.unique(np.abs(np.concatenate([term.ravel() for term in terms]))) * _PARTS_OF_A_COST
    if parts.max() > _MOST_PARTS or not np.allclose(parts, np.rint(parts), rtol=_LAST_BITS, atol=0):
        return 0.0
    return float(np.gcd.reduce(np.rint(parts).astype(np.int64)) / _PARTS_OF_A_COST)


def is_free(model: Model) -> bool:
    """Whether every rota costs the same."""
    return not any(term.any() for term in _cost_terms(model))


def _cost_terms(model: Model) -> list[Floats]:
    problem = model.problem
    options, workers = problem.options, problem.workers
    return [
        np.outer(np.unique(workers["wage"]), np.unique(options["paid_hours"])),
        np.outer(np.unique(problem.rates), np.unique(problem.hours)),
        options["extra_cost"],
        options["idle_cost"],
        workers["call_cost"],
        problem.loads.crowding,
    ]
