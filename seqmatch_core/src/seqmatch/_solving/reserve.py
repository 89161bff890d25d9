"""The core's own plans, so that no run ends with nobody at work and no revision forgets what was published."""

from typing import Any

import numpy as np

from seqmatch._model.rows import Revision
from seqmatch._solving.incumbent import Incumbent

_POOR = 0.1
"""A plan is poor if it is this share of the way from the bound on the shortage to the shortage of doing nothing."""


def offer_what_stands(incumbent: Incumbent, solver: str, revision: Revision | None) -> None:
    """Before the search: what still holds of the published plan, as it is and with its gaps filled."""
    form = incumbent.form
    if revision is None or revision.standing is None:
        return
    if not form.fault(revision.standing):
        incumbent.offer(solver, revision.standing)
    incumbent.offer(solver, form.first_plan if form.rules is None else form.rules.greedy_plan())


def fall_back(incumbent: Incumbent, solver: str, *, got_plan: bool, ran_out: bool, interrupted: bool) -> dict[str, Any]:
    """After the search, if the solver has offered nothing or was cut short with a poor plan. Returns its stats."""
    form = incumbent.form
    if not got_plan:
        incumbent.offer(solver, form.first_plan)
    stats = {} if got_plan else {"fallback": True}
    if form.rules is None:
        return stats

    if incumbent.shortage > incumbent.shortage_bound:
        incumbent.prove_shortage(solver, form.rules.least_shortage())
    if incumbent.closed or (got_plan and not ran_out and not interrupted):
        return stats

    bound = incumbent.shortage_bound
    if form.rules._has_greedy_plan or incumbent.shortage - bound > _POOR * (form.shortage(form.first_plan) - bound):
        greedy = form.rules.greedy_plan()
        incumbent.offer(solver, greedy)
        if incumbent.plan is not None and np.array_equal(incumbent.plan, greedy):
            stats["fallback" if interrupted or not got_plan else "greedy"] = True
    return stats
