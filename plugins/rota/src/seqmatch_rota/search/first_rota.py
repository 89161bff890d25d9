"""A first schedule for every worker, which settles how many of their least hours can be given at all."""

import numpy as np

from seqmatch import InfeasibleError
from seqmatch_rota.kernels.responses import answer
from seqmatch_rota.kernels.schedules import TOO_LARGE
from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.records import ALL, OFF, WEEK_END, Penalty, Request, Rota, Workspace
from seqmatch_rota.model.workspace import free_prices

_REACH_IN_SHIFTS = 2


def first_rota(model: Model, space: Workspace) -> Rota:
    """Lowers the least hours that cannot be met to what can. Raises InfeasibleError."""
    rota = model.empty_rota()
    for worker, *others in (workers for group in model.like_workers for workers in group):
        load_before = rota.load.copy()
        if _come_near_least_hours(model, rota, worker, space) == np.inf:
            raise InfeasibleError(
                f"No rota holds the pins and breaks of {model.instance.workers[worker]} within their contract and "
                "the rules of their day. Remove a pin, settle a shift for it, or relax the contract."
            )
        rota.load[:] += len(others) * (rota.load - load_before)
        rota.plan[others] = rota.plan[worker]
        for like in (worker, *others):
            rota.choice[model.stages_of(like)] = rota.choice[model.stages_of(worker)]
            _lower_least_hours(model, rota, like)
    return rota


def reach_of(model: Model) -> int:
    """How far a schedule's running total of paid time may move at once: by one shift."""
    return int(model.problem.options["units"].max(initial=1))


def _come_near_least_hours(model: Model, rota: Rota, worker: int, space: Workspace) -> float:
    """Returns the paid time that stays owed. If the whole program is too large, it is approached step by step."""
    prices = free_prices(model.problem, weight=0.0)
    penalty = Penalty(multipliers=prices.to_add.copy(), strength=0.0)

    def owed_within(reach: int) -> float:
        request = Request(among=ALL, reach=reach, owed_cost=1.0, adopts=True)
        return answer(model.problem, rota, np.array([worker]), penalty, prices, request, space)

    owed = owed_within(0)
    if owed == TOO_LARGE:
        before = np.inf
        while 0 < (owed := owed_within(_REACH_IN_SHIFTS * reach_of(model))) < before:
            before = owed
    return owed


def _lower_least_hours(model: Model, rota: Rota, worker: int) -> None:
    own = model.stages_of(worker)
    units = 0
    for stage, option in zip(model.problem.stages[own], rota.choice[own].tolist(), strict=True):
        if stage["kind"] == WEEK_END:
            stage["least_units"] = min(stage["least_units"], units)
            units = 0
        elif option != OFF:
            units += model.problem.options[option]["units"]
