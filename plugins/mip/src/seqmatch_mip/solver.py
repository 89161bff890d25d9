"""The `mip-compact` solver."""

from importlib.util import find_spec

import numpy as np

from seqmatch.plugin import CompactModel, CompiledForm, LinearModel, Search

_RESERVE_SHARE = 0.1
"""Of the time left, CBC leaves this share for handing in its result."""
_LONGEST_RESERVE = 1.0
_LONGEST_RUN = 1e9
"""In seconds. CBC takes no infinite limit."""


class MipCompact:
    """The compact model on python-mip and CBC: exact."""

    knows_rules = True
    knows_tallies = True

    def missing(self) -> str | None:
        if find_spec("mip"):
            return None
        return (
            "The solver mip-compact needs python-mip (about 640 MB). In your seqmatch clone, run: pip install '.[mip]'"
        )

    def solve(self, form: CompiledForm, search: Search, *, formulation: str = "thesis") -> None:
        """`formulation` is "thesis" (4.2.1) or "flow". CBC prints and cannot be stopped, so it gets its own process."""
        search.offer(form.first_plan)
        if form.rules is not None:
            search.graphs()  # here, where compiling the builder is not charged; the child gets them with the form
        search.isolate(optimise, formulation=formulation)


def optimise(form: CompiledForm, search: Search, formulation: str) -> None:
    CompactModel.solve(form, search, _run, formulation)


def _run(model: LinearModel, search: Search) -> bool:
    """Returns whether CBC finished its tree."""
    import mip

    assert search.plan is not None
    if not len(model.cost):
        search.prove(search.value)  # there is only one plan
        return True
    costs = model.scaled(search.value)
    cbc = mip.Model(solver_name=mip.CBC)
    cbc.verbose = 0
    cbc.max_mip_gap = 0.0
    cbc.max_mip_gap_abs = costs.gap
    cbc.seed = search.seed
    cbc.threads = 1

    columns = [
        cbc.add_var(ub=upper, obj=cost, var_type=mip.INTEGER if index < model.integers else mip.CONTINUOUS)
        for index, (cost, upper) in enumerate(zip(costs.cost.tolist(), costs.upper.tolist(), strict=True))
    ]
    first = model.row_start.tolist()
    column = model.column.tolist()
    coefficient = model.coefficient.tolist()
    for row, (lower, upper) in enumerate(zip(model.row_lower.tolist(), model.row_upper.tolist(), strict=True)):
        own = slice(first[row], first[row + 1])
        sense = mip.EQUAL if lower == upper else mip.LESS_OR_EQUAL
        cbc.add_constr(mip.LinExpr([columns[index] for index in column[own]], coefficient[own], -upper, sense))
    cbc.start = list(zip(columns, model.values(search.plan).tolist(), strict=True))

    reserve = min(_RESERVE_SHARE * search.time_left, _LONGEST_RESERVE)
    status = cbc.optimize(max_seconds=min(search.time_left - reserve, _LONGEST_RUN))
    if status not in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
        return False  # stopped in the root LP, CBC reports a bound of 1.8e308
    search.offer(model.plan(np.array([variable.x for variable in columns])))

    finished = status == mip.OptimizationStatus.OPTIMAL and search.time_left > reserve
    if finished:
        search.prove(costs.bound(cbc.objective_value - costs.gap))
    elif (
        cbc.objective_bound < cbc.objective_value - costs.gap
    ):  # a stopped run that seems proven has a cut-off LP in it
        search.prove(costs.bound(cbc.objective_bound))
    return bool(finished)
